import { RigError, Unavailable } from '../../common/errors';
import { Mutex } from '../../common/mutex';
import type { Rig } from '../../config/rig-schema';
import type { Hardware } from '../../fixtures/bench/hardware';
import type { Configuration } from '../../model/configuration';
import { logsByFlash } from '../../model/engine/fail-actions';
import type { Parameter } from '../../model/description/parameter';
import { failFlagsOf, isKeyed, isRecording, secondLevelInputOf } from '../../model/description/second-level';
import type { Stimulus } from '../../model/model';
import { findMiswiring } from '../check/wiring';
import type { Journal } from '../journal';
import type { Lockstep } from '../lockstep/lockstep';
import type { Permission } from '../permissions';
import type { TestRecord } from '../testing/test-record';
import { DecisionFinder } from '../watch/decision-finder';
import { Monitor } from '../watch/monitor';
import { Witnesses } from '../watch/witnesses';
import { clearByDataReset } from './data-reset';
import { Host } from './host';
import { Reconfigurer } from './reconfigurer';
import type { FoundUnit } from './session';
import { lendBus, type Unwatched } from './unwatched';

export interface UnitParts extends FoundUnit {
  readonly journal: Journal;
  /** What the unit is judged against: its own flash, with any `--set` options on top. */
  readonly expected: Configuration;
  readonly permissions: readonly Permission[];
  /** The journal's time when the bench's clock started; not zero in a resumed run. */
  readonly startSeconds: number;
}

/** The gauge under test, with the model that runs beside it and the meters that vouch for its readings. */
export class Unit {
  readonly rig: Rig;
  readonly hardware: Hardware;
  readonly monitor: Monitor;
  readonly lockstep: Lockstep;
  readonly host: Host;
  private readonly finder: DecisionFinder;
  private readonly witnesses: Witnesses;
  private readonly turns = new Mutex();
  private readonly flash: Reconfigurer;
  private startedOnAlteredFlash = false;

  constructor(private readonly parts: UnitParts) {
    const { rig, hardware, expected, client, clock, startSeconds } = parts;
    this.rig = rig;
    this.hardware = hardware;
    this.witnesses = new Witnesses(expected, hardware, parts.journal);
    this.lockstep = this.witnesses.lockstep;
    this.finder = new DecisionFinder(client, clock, startSeconds);
    this.monitor = new Monitor(
      this.finder,
      (decision, isAfterPause) => this.witnesses.observe(decision, isAfterPause),
      (decision) => this.witnesses.safety.observe(decision),
      hardware.run,
    );
    this.host = new Host(parts, this);
    this.flash = new Reconfigurer(parts, this.monitor, this.lockstep, (body) => this.lend(hardware.run.signal, body));
  }

  get configuration(): Configuration {
    return this.flash.expected;
  }

  /** What its flash held when it was found. */
  get ownConfiguration(): Configuration {
    return this.parts.keeper.original.configuration;
  }

  /** Whether it shows a permanent fail that no welded relay could be holding. */
  get hasOwnPermanentFail(): boolean {
    const { chip } = this.configuration;
    const shown = failFlagsOf(chip).filter((flag) => chip.names.isSet(flag, this.monitor.latest.registers));
    return shown.length > 0 && !shown.includes(secondLevelInputOf(chip)?.flag ?? '');
  }

  /** Whether the bench, as it stands, is near a permanent fail that the unit's own configuration arms. */
  get isNearPermanentFail(): boolean {
    return this.hardware.envelope.riskWith(this.ownConfiguration) !== undefined;
  }

  nowSeconds(): number {
    return this.parts.startSeconds + this.parts.clock.nowMs() / 1000;
  }

  /** Tells the model of something that has reached the gauge. */
  hear(stimulus: Stimulus): void {
    this.parts.journal.write({ type: 'heard', stimulus: { ...stimulus } });
    this.witnesses.hear(stimulus);
    if (stimulus.kind === 'command' && stimulus.name === 'Reset')
      this.startedOnAlteredFlash = this.parts.keeper.isAltered;
  }

  requirePermission(permission: Permission): void {
    if (!this.parts.permissions.includes(permission)) throw new Unavailable(`it needs --allow ${permission}`);
  }

  startWatching(record: TestRecord): void {
    this.witnesses.begin(record);
    this.monitor.start();
  }

  async stopWatching(): Promise<void> {
    await this.monitor.stop();
    await this.witnesses.finish();
  }

  /** Between two tests. A relay that has died or welded since the run began looks just like a faulty unit. */
  async requireSoundWiring(): Promise<void> {
    const miswiring = await findMiswiring({ ...this.parts, hasPfinWorked: this.witnesses.pfin.hasSeenTrip });
    if (miswiring !== undefined) throw new RigError(`the bench's wiring has failed during the run (${miswiring})`);
  }

  reset(): Promise<void> {
    return this.unwatched(this.hardware.run.signal, ({ reset }) => reset());
  }

  clearPermanentFail(): Promise<void> {
    const { secondLevel } = this.configuration.chip;
    return isRecording(secondLevel) ? clearByDataReset(this, secondLevel) : this.host.clearPermanentFail();
  }

  /** Keeps off the bus while `body` runs. Afterwards the gauge is unsealed, and the model joins it again. */
  unwatched<T>(lease: AbortSignal, body: (host: Unwatched) => Promise<T>): Promise<T> {
    return this.turns.run(() => this.lend(lease, body));
  }

  /** Backs up all that the gauge learns, and `others`, so that they are put back after the test. */
  willLearn(others: readonly Parameter[]): Promise<void> {
    const { chip } = this.configuration;
    const learned = chip.parameters.filter((each) => chip.kindOf(each) === 'learned');
    return this.flash.alsoRestore([...new Set([...learned, ...others])]);
  }

  /** For a parameter that the gauge may write by itself. It is put back after the test. */
  alsoRestore(parameter: Parameter): Promise<void> {
    return this.flash.alsoRestore([parameter]);
  }

  readFlash(parameters?: readonly Parameter[]): Promise<Configuration> {
    return this.turns.run(() => this.flash.readFlash(parameters));
  }

  /** Writes whatever differs in `configuration`, and returns each change in words. */
  reconfigure(configuration: Configuration): Promise<string[]> {
    return this.turns.run(() => this.flash.apply(configuration));
  }

  /** Resolves once a reset, a sealing or a write that a test left under way is over. */
  settle(): Promise<void> {
    return this.turns.run(() => Promise.resolve());
  }

  async restoreConfiguration(): Promise<void> {
    const { isAltered, original } = this.parts.keeper;
    const { chip } = original.configuration;
    const { names } = chip;
    await this.host.undo();
    if (this.parts.keeper.owesReset && this.startedOnAlteredFlash) await this.reset();
    await this.flash.undo();
    if (!isAltered) return;
    const { registers } = this.monitor.latest;
    // A reset could wipe out a permanent fail, which is evidence.
    if (failFlagsOf(chip).some((flag) => names.isSet(flag, registers))) return;
    const loggingFlag = isKeyed(chip.secondLevel) ? chip.secondLevel.loggingFlag : undefined;
    const stillLogs =
      loggingFlag !== undefined && names.isSet(loggingFlag, registers) && !logsByFlash(original.configuration);
    // Until it is reset, it goes on logging, and on running on what it read from the test's flash.
    if (stillLogs) await this.willLearn([]);
    if (stillLogs || this.startedOnAlteredFlash) await this.reset();
    await this.flash.undo();
    this.startedOnAlteredFlash = false;
  }

  private async lend<T>(lease: AbortSignal, body: (host: Unwatched) => Promise<T>): Promise<T> {
    await this.monitor.stop();
    const acting = lendBus(this.parts, this, lease, body);
    try {
      await this.witnesses.safety.patrolDuring(acting.then(() => undefined));
    } finally {
      this.finder.loseLock();
      this.witnesses.expectGap();
      this.monitor.start();
    }
    await this.monitor.next();
    return acting;
  }
}
