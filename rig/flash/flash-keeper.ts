import { randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Unavailable } from '../../common/errors';
import { Mutex } from '../../common/mutex';
import { dumpOf } from '../../config/golden/dump';
import { listNames } from '../../config/golden/golden-file';
import type { DataFlash } from '../../fixtures/gauge/data-flash';
import type { Configuration } from '../../model/configuration';
import { qualifiedName, type Parameter, type ParameterValue } from '../../model/description/parameter';
import { valuesIn } from '../../model/flash/image';
import { blocksOf } from '../../model/flash/layout';
import { hashLayout, saveBackup, spellImage, type Backup } from './backup-file';
import type { FlashContents } from './read-unit';
import { unplacedSwitches, type FlashWriter } from './unplaced-switches';

export interface KeeperOptions {
  readonly mayWrite: boolean;
  readonly runFolder: string;
  /** Undefined for a virtual gauge that ends with this process. */
  readonly backupFolder: string | undefined;
  /** The run's folder gets no copy of the backup. */
  readonly keepsNothing?: boolean | undefined;
  /** Whether the test that is under way may provoke a permanent fail. */
  isProvokingFails(): boolean;
}

/** An EEPROM has to be connected three times for a write, and a gauge needs seconds to restart. */
const SLOW_RESTORE_BLOCKS = 15;

const namesOf = (parameters: readonly Parameter[]): string => listNames(parameters.map(({ name }) => name));

/** The only way to a unit's flash. What it is about to write is on the disk first, and stays there until it is undone. */
export class FlashKeeper {
  /** Whether the writes that are still to be undone belong to a test that may provoke a permanent fail. */
  provokesFails = false;
  private readonly written = new Map<Parameter, ParameterValue[]>();
  private readonly turns = new Mutex();
  private readonly pendingPath: string | undefined;
  private isClosed = false;

  /** `flash` is undefined where it cannot be reached. `lastWriter` may reset the gauge. */
  constructor(
    private readonly flash: DataFlash | undefined,
    readonly original: FlashContents,
    private readonly options: KeeperOptions,
    private readonly lastWriter: FlashWriter | undefined = flash,
  ) {
    const name = `${original.configuration.chip.name}-${Date.now()}-${randomBytes(3).toString('hex')}.json`;
    this.pendingPath = options.backupFolder && join(options.backupFolder, name);
  }

  get backupPath(): string {
    return this.pendingPath ?? this.copyPath;
  }

  get isAltered(): boolean {
    return this.written.size > 0;
  }

  /** How many subclasses or rows a restore may have to write, or what takes as long. */
  get alteredBlocks(): number {
    if (this.flash === undefined) return 0;
    const { layout } = this.flash;
    const isSlow = layout.chip.eeprom !== undefined || this.owesReset;
    return blocksOf(layout, [...this.written.keys()]).length + (isSlow ? SLOW_RESTORE_BLOCKS : 0);
  }

  /** Whether the gauge may have stored its switches, where only another reset can undo that. */
  get owesReset(): boolean {
    return this.unplaced !== undefined && this.written.has(this.unplaced);
  }

  /** Throws unless `parameters` may be written. */
  require(parameters: readonly Parameter[], names = namesOf(parameters)): DataFlash {
    const flash = this.reaching('changes', parameters);
    if (!this.options.mayWrite) throw new Unavailable(`it changes ${names}; give --allow flash-writes`);
    const own = parameters.filter((each) => ['identity', 'calibration'].includes(flash.layout.chip.kindOf(each)));
    if (own.length === 0) return flash;
    throw new Unavailable(
      `it changes ${namesOf(own)}, but what a unit is known by could not be restored after a crash`,
    );
  }

  /** The flash as it was found, with `parameters`, or all that has an address, as they are now. */
  async read(parameters?: readonly Parameter[]): Promise<Configuration> {
    const flash = this.reaching('reads', parameters ?? []);
    return this.original.configuration.withValues(valuesIn(flash.layout, await flash.read(parameters), parameters));
  }

  write(configuration: Configuration, parameters: readonly Parameter[]): Promise<void> {
    const flash = this.require(parameters);
    return this.turns.run(async () => {
      const values = parameters.map((each) => [each, [configuration.valueOf(each)]] as const);
      this.record(values, 'writing');
      await flash.write(configuration, parameters);
      this.note(this.settledState);
    });
  }

  /** Backs up parameters that the gauge is about to change by itself, so that they are put back with the rest. */
  alsoRestore(parameters: readonly Parameter[]): Promise<void> {
    this.require(parameters);
    const values = parameters.map((each) => [each, []] as const);
    return this.turns.run(() => Promise.resolve(this.record(values, this.settledState)));
  }

  /** The same, where it is known what the gauge may write: a run after a crash can then tell that the unit is this one. */
  mayStore(parameter: Parameter, value: ParameterValue): Promise<void> {
    this.require(parameter === this.unplaced ? [] : [parameter], parameter.name);
    const values = [[parameter, [value, this.original.configuration.valueOf(parameter)]]] as const;
    return this.turns.run(() => Promise.resolve(this.record(values, this.settledState)));
  }

  /** Returns the parameters that were put back. Until `close`, what `owesReset` is the caller's to undo first. */
  restore(): Promise<Parameter[]> {
    return this.turns.run(async () => {
      if (!this.isAltered) return [];
      const parameters = [...this.written.keys()].filter((each) => this.isClosed || each !== this.unplaced);
      try {
        this.note('restoring');
      } catch {
        // A full disk must not keep the unit altered, and the backup that is there already still serves.
      }
      await this.lastWriter?.write(this.original.configuration, parameters);
      this.keep();
      return parameters;
    });
  }

  /** Leaves the flash as it now is, for good. */
  keep(): void {
    this.written.clear();
    this.provokesFails = false;
    if (this.pendingPath !== undefined) rmSync(this.pendingPath, { force: true });
  }

  /** Refuses every later write but the restore. Resolves once none is under way. */
  close(): Promise<void> {
    this.isClosed = true;
    return this.turns.run(() => Promise.resolve());
  }

  private reaching(verb: string, parameters: readonly Parameter[]): DataFlash {
    const homeless = parameters.filter((each) => !this.flash?.layout.places.has(each));
    if (this.flash !== undefined && homeless.length === 0) return this.flash;
    const { manual, eeprom } = this.original.configuration.chip;
    const what = namesOf(homeless) || 'the flash';
    if (eeprom !== undefined)
      throw new Unavailable(
        `it ${verb} ${what}, and the EEPROM is reached only on an unsealed unit, with --golden FILE`,
      );
    throw new Unavailable(`it ${verb} ${what}, for which ${manual} gives no address; give --address-map FILE`);
  }

  private get unplaced(): Parameter | undefined {
    return unplacedSwitches(this.original.configuration.chip, this.flash?.layout);
  }

  private get copyPath(): string {
    return join(this.options.runFolder, 'flash-backup.json');
  }

  /** Only a changed setting makes it certain that the unit differs: a learned value may drift back. */
  private get settledState(): Backup['state'] {
    const { configuration } = this.original;
    const isChanged = ([each, values]: [Parameter, ParameterValue[]]): boolean =>
      configuration.chip.kindOf(each) === 'configuration' &&
      (values.at(-1) ?? configuration.valueOf(each)) !== configuration.valueOf(each);
    return [...this.written].some(isChanged) ? 'altered' : 'restoring';
  }

  private record(more: Iterable<readonly [Parameter, readonly ParameterValue[]]>, state: Backup['state']): void {
    if (this.isClosed) throw new Unavailable('the run has ended');
    for (const [each, values] of more) this.written.set(each, [...(this.written.get(each) ?? []), ...values]);
    this.provokesFails ||= this.options.isProvokingFails();
    // A virtual gauge does not outlast a power cut either.
    const durable = this.pendingPath !== undefined;
    if (!this.options.keepsNothing) saveBackup(this.copyPath, this.backup(state), { durable });
    this.note(state);
  }

  private note(state: Backup['state']): void {
    if (this.pendingPath !== undefined) saveBackup(this.pendingPath, this.backup(state));
  }

  private backup(state: Backup['state']): Backup {
    const { values, ...head } = dumpOf(this.original.configuration.chip, this.original.read);
    return {
      ...head,
      savedAt: new Date().toISOString(),
      runFolder: resolve(this.options.runFolder),
      state,
      written: Object.fromEntries([...this.written].map(([parameter, given]) => [qualifiedName(parameter), given])),
      provokesFails: this.provokesFails,
      layoutSha256: this.flash === undefined ? '' : hashLayout(this.flash.layout),
      blocks: spellImage(this.original.image),
      values,
    };
  }
}
