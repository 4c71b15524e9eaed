import { endsWithin } from '../../common/clock';
import { messageOf, RigError, UsageError } from '../../common/errors';
import { printable } from '../../common/text';
import { Expectation } from '../../config/golden/expectation';
import type { Keys } from '../../config/keys';
import { cellMisfitOf } from '../../config/rig-layout';
import { Bench } from '../../fixtures/bench/bench';
import type { Envelope } from '../../fixtures/bench/envelope';
import { Hardware } from '../../fixtures/bench/hardware';
import type { BenchObserver } from '../../fixtures/bench/observer';
import { powerUp, type Approach } from '../../fixtures/bench/power-up';
import { judgeFitness } from '../../fixtures/fitness';
import { resetFailData } from '../../fixtures/gauge/data-reset';
import { GaugeClient, type Identity } from '../../fixtures/gauge/gauge-client';
import { Security } from '../../fixtures/gauge/security';
import { SmbusClient } from '../../fixtures/gauge/smbus-client';
import type { Station } from '../../fixtures/station';
import { findChip } from '../../model/chips';
import { longestPeriodOf, type Chip } from '../../model/description/chip';
import { isRecording } from '../../model/description/second-level';
import type { Wired } from '../check/wiring';
import { backupFolderOf } from '../flash/backup-file';
import type { FlashKeeper } from '../flash/flash-keeper';
import { readFlash, type OpenedFlash } from '../flash/open-flash';
import { layoutFor } from '../flash/source';
import { startGuardian, type Guardian } from '../guardian/guardian';
import type { Permission } from '../permissions';
import { nominalCellMillivolts } from '../testing/baseline';

/** INIT is set about a period after a reset (SLUU319B A.23). */
const START_UP_PERIODS = 1.5;
export const startUpMs = (chip: Chip): number => START_UP_PERIODS * 1000 * longestPeriodOf(chip);
/** How long the cells stay up at the end, for the flash to be restored. */
const RESTORE_PATIENCE_MS = 3000;
const PATIENCE_PER_BLOCK_MS = 600;
const PATIENCE_FOR_CLEARING_MS = 2000;

export interface SessionOptions {
  readonly station: Station;
  /** The bench is inside this process, and so needs no lock, guardian or lasting backup. */
  readonly isInProcess: boolean;
  readonly permissions: readonly Permission[];
  readonly keys: Keys;
  /** Without it, nothing is expected of the unit but what its flash says. */
  readonly expectation?: Expectation;
  /** No journal, backup or warning is written, for a virtual run whose caller learns all it needs as that goes. */
  readonly keepsNothing?: boolean;
  /** Aborting it makes the bench safe at once, whatever is under way. */
  readonly run: AbortController;
}

/** The gauge once it is powered, identified and back to its own configuration. */
export interface FoundUnit extends Wired, OpenedFlash {
  readonly hardware: Hardware;
  readonly identity: Identity;
  readonly security: Security;
}

/** The bench from its lock to its safe state. `close` is right at any point, also half way through the rest. */
export class Session {
  private guardian: Guardian | undefined;
  private recovering: Promise<OpenedFlash> | undefined;
  private found:
    { keeper: FlashKeeper; envelope: Envelope; security: Security; clearFail: () => Promise<void> } | undefined;
  private shutdown: Promise<string[]> | undefined;

  constructor(private readonly options: SessionOptions) {
    options.run.signal.addEventListener('abort', () => void this.shutDown());
  }

  async lock(folder: string | undefined): Promise<void> {
    const { station, isInProcess, run } = this.options;
    if (!isInProcess) this.guardian = await startGuardian(station.rig, folder, run);
    run.signal.throwIfAborted();
  }

  /** Energises nothing. */
  async connect(): Promise<{ identities: Record<string, string>; warnings: string[] }> {
    const { station } = this.options;
    const identities = await station.connect();
    const { errors, warnings } = judgeFitness(station);
    if (errors.length > 0) throw new UsageError(`The rig file does not fit its instruments. ${errors.join('; ')}.`);
    return { identities, warnings };
  }

  async powerUp(
    observer: BenchObserver,
    runFolder: string,
    onIdentified?: (identity: Identity) => void,
    approach?: Approach,
  ): Promise<FoundUnit> {
    const { station, run, keys, permissions, isInProcess, keepsNothing } = this.options;
    const { rig, clock } = station;
    const chip = findChip(rig.chip);
    const { expectation = new Expectation(chip) } = this.options;
    const hardware = new Hardware(station, observer, run);
    const bench = new Bench(hardware, run);
    await powerUp(hardware, approach);
    await clock.sleep(startUpMs(chip));

    const bus = new SmbusClient(station.get('smbus', rig.smbus), chip.address, clock);
    const client = new GaugeClient(chip, bus);
    const security = new Security(chip, bus, clock, keys);
    const identity = await client.identify();
    onIdentified?.(identity);
    await security.open();
    await client.refuseLookalike();
    const restart = async (): Promise<void> => {
      await client.reset();
      await clock.sleep(startUpMs(chip));
      await security.open();
    };
    const clearFail = (): Promise<void> =>
      isRecording(chip.secondLevel)
        ? resetFailData({ client, clock, restart }, chip.secondLevel)
        : security.clearPermanentFail();
    const reading = await readFlash(
      { client, bus, clock },
      {
        expectation,
        layout: layoutFor(expectation, isInProcess),
        mayWrite: permissions.includes('flash-writes'),
        runFolder,
        keepsNothing,
        backupFolder: isInProcess ? undefined : backupFolderOf(rig),
        isProvokingFails: () => hardware.envelope.allowsPermanentFails,
        clearPermanentFail: permissions.includes('permanent-fail') ? clearFail : undefined,
        restart,
      },
    );
    const misfit = cellMisfitOf(reading.configuration, rig);
    if (misfit !== undefined)
      throw new UsageError(`The unit is set up for ${misfit.wanted}, and the rig file has ${misfit.given}.`);

    // The gauge takes no write until it has measured a stack that is high enough.
    hardware.envelope.noteConfiguration(reading.configuration);
    await bench.setCells({ mV: nominalCellMillivolts(reading.configuration) });
    await clock.sleep(startUpMs(chip));
    const flash = await (this.recovering = reading.recover());
    const { configuration } = flash.keeper.original;
    hardware.envelope.noteConfiguration(configuration);

    this.found = { keeper: flash.keeper, envelope: hardware.envelope, security, clearFail };
    const checkSafety = (): Promise<void> => hardware.guard(() => hardware.router.checkInterlock());
    return { ...flash, rig, clock, bench, client, configuration, checkSafety, hardware, identity, security };
  }

  /** Leaves the unit as it was found and without power, so that another can be powered up. The lock is kept. */
  async powerDown(): Promise<void> {
    await this.restoreFlash();
    this.found = undefined;
    await this.options.station.powerDown();
  }

  /** Makes the bench safe and lets go of it. Returns, and prints, whatever could not be confirmed. */
  async close(): Promise<string[]> {
    const problems = await this.shutDown();
    await this.guardian?.release([...this.options.station.unconfirmed]);
    return problems;
  }

  private shutDown(): Promise<string[]> {
    return (this.shutdown ??= this.options.station
      .shutDown(() => this.restoreFlash())
      .then((problems) => problems.map((problem) => `CHECK THE BENCH BY HAND: ${problem}`))
      .then((warnings) => {
        if (!this.options.keepsNothing) for (const warning of warnings) console.error(printable(warning));
        return warnings;
      }));
  }

  private async restoreFlash(): Promise<void> {
    const { clock } = this.options.station;
    // The cells must not go down in the middle of a write.
    if (this.found === undefined)
      return void (await endsWithin(clock, RESTORE_PATIENCE_MS, this.recovering ?? Promise.resolve()));
    const { keeper, envelope, security, clearFail } = this.found;
    envelope.noteRest();
    const risk = envelope.riskWith(keeper.original.configuration);
    let cause = risk === undefined ? 'it did not answer in time' : `the bench is too near the permanent fail ${risk}`;
    const restore = async (): Promise<void> => {
      await keeper.close();
      if (risk !== undefined || !keeper.isAltered) return;
      await security.open();
      // A logged permanent fail locks the flash. One that no test asked for is evidence, and stays.
      if (keeper.provokesFails) await clearFail();
      await keeper.restore();
    };
    const restoring = restore().catch((error: unknown) => (cause = messageOf(error)));
    const patienceMs = Math.max(RESTORE_PATIENCE_MS, keeper.alteredBlocks * PATIENCE_PER_BLOCK_MS);
    await endsWithin(clock, patienceMs + (keeper.provokesFails ? PATIENCE_FOR_CLEARING_MS : 0), restoring);
    if (!keeper.isAltered) return;
    throw new RigError(
      `the unit's flash is NOT restored (${cause}). The next run on it will do that from ${keeper.backupPath}`,
    );
  }
}
