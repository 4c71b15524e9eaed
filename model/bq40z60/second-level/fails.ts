import type { Configuration } from '../../configuration';
import { isSwitchedOff, type Count, type Protection } from '../../description/protection';
import type { RegisterValues } from '../../description/register';
import { wordIn, type RecordingSecondLevel } from '../../description/second-level';
import { ProtectionState, trippedAmong } from '../../engine/protection-state';
import type { Watched } from '../../engine/trips';
import type { Guide, Output, Stimulus } from '../../model';
import { grown } from '../../parts/grown';
import type { PredictionBuilder } from '../../parts/prediction-builder';
import { both, disputed, type Truth } from '../../parts/truth';
import type { Bq40z60, Moment, Part } from '../topic';
import { createFailCounts } from './fail-counts';
import { Fuse } from './fuse';
import { Recorder } from './recorder';

const BY_DATA_RESET = disputed('way-back', true);
const BOTH_ON = { CHG: true, DSG: true, ZVCHG: false };

/** What the second level needs of the engine. `store` writes the flash even while that is locked. */
export type Firmware = Pick<Moment, 'isEnabled' | 'store'>;

/** The permanent fails, and what follows from them (SLUUA04B 3). */
export class Fails implements Part {
  /** Those that have tripped. */
  failed: readonly Protection[];
  private readonly level: RecordingSecondLevel;
  private readonly states: readonly ProtectionState[];
  private readonly counts = createFailCounts();
  private readonly fuse: Fuse;
  private readonly recorder: Recorder;
  private isDataReset = false;
  private decisions = 0;
  private isTestingCells: Truth = false;
  private registers: RegisterValues = {};

  /** `failedBefore` are the flags from before a reset, which the flash may have been unable to take. */
  constructor(
    private readonly chip: Bq40z60,
    configuration: Configuration,
    private readonly firmware: Firmware,
    failedBefore: readonly string[],
  ) {
    this.level = chip.secondLevel;
    const slices = this.level.statusSnapshot.filter(({ register }) => register === 'PFStatus');
    const inFlash = { PFStatus: wordIn(configuration, slices) };
    this.states = chip.permanentFails.map((each) => new ProtectionState(each));
    for (const state of this.states) {
      const { flag } = state.protection;
      if (failedBefore.includes(flag) || chip.names.isSet(flag, inFlash)) state.join(true);
    }
    this.failed = trippedAmong(this.states);
    this.fuse = new Fuse(this.level.fuse, this.failed);
    this.recorder = new Recorder(chip, this.level, firmware.store, this.failed.length > 0);
  }

  hear(stimulus: Stimulus): void {
    if (stimulus.kind !== 'command') return;
    const { resetCommand, blackBox, fuse } = this.level;
    const { isEnabled } = this.firmware;
    if (stimulus.name === fuse.toggleCommand) this.fuse.toggle();
    if (stimulus.name === blackBox.resetCommand && isEnabled(blackBox.needs)) this.recorder.erase('Black Box');
    if (stimulus.name !== resetCommand || !isEnabled('PF_EN')) return;
    this.recorder.erase('PF Status');
    this.isDataReset = this.failed.length > 0;
  }

  join(registers: RegisterValues): void {
    const shown = (flag: string): boolean | undefined => this.chip.names.isSet(flag, registers);
    for (const state of this.states) state.join(shown(state.protection.flag));
    this.failed = trippedAmong(this.states);
    this.fuse.join(shown(this.level.fuse.flag), this.failed);
  }

  /** Runs the checks. It comes before every hook of a decision. */
  check(watched: Watched, guide: Guide | undefined): void {
    const now = this.asSeenBy(watched);
    for (const state of this.states) {
      const { protection, tripped: wasTripped } = state;
      const count = protection.kind === 'counter' ? this.counts.get(protection.counts) : undefined;
      if (!wasTripped && !this.isChecked(protection, now.configuration)) {
        count?.clear();
        if (state.pending !== false) state.join(false);
        continue;
      }
      count?.step(now, guide);
      state.step(now, guide);
      if (wasTripped && !state.tripped) count?.clear();
    }
    this.failed = trippedAmong(this.states);
    // A gauge that is being watched may take its time.
    this.isDataReset &&= guide !== undefined && this.failed.length > 0;
    this.isTestingCells = this.testsCells(now, guide);
    this.decisions += 1;
  }

  step(now: Moment, guide: Guide | undefined): void {
    this.fuse.step(now, guide);
  }

  disables(): Truth {
    return this.failed.length > 0 || both(this.isTestingCells, disputed('wake-check', false));
  }

  holdsOpen(): Truth {
    return this.isTestingCells;
  }

  predict(now: Moment, prediction: PredictionBuilder): void {
    this.fuse.predict(now, prediction);
    for (const state of this.states) {
      const { protection, tripped } = state;
      state.raiseFlags(now, prediction);
      if (protection.kind !== 'counter' || tripped || !this.isChecked(protection, now.configuration)) continue;
      prediction.flag(`PFAlert.${protection.name}`, this.counts.get(protection.counts)?.alerts ?? false);
    }
  }

  afterwards(now: Moment, registers: RegisterValues): void {
    this.registers = registers;
    this.recorder.step(now, registers);
  }

  drives(output: Output): boolean | undefined {
    return output === 'FUSE' ? this.fuse.isDriven : undefined;
  }

  private isChecked(fail: Protection, configuration: Configuration): boolean {
    if (fail.enabledBy !== undefined) return this.firmware.isEnabled('PF_EN') && !isSwitchedOff(fail, configuration);
    return fail.name !== 'IFC' || this.decisions === 0;
  }

  private asSeenBy(now: Watched): Watched {
    const { signals, readings } = now;
    const { names } = this.chip;
    const isCharging = names.isSet(
      'ChargingStatus.CHRG',
      readings.ChargingStatus === undefined ? this.registers : readings,
    );
    const reaches = (count: Count, limit: number): Truth => this.counts.get(count)?.reaches(limit) ?? false;
    return grown(
      { ...now },
      {
        counters: { reaches, hasDischarged: () => false },
        // 3.15 and 3.16: no FET counts as off while the charger is on.
        fets: isCharging ? BOTH_ON : now.fets,
        fuseIsDriven: this.fuse.isDriven || signals.has('PFIN'),
        // 3.20: the pin is the same, so the firmware's own drive hides the second level's.
        signals: this.fuse.isDriven ? new Set([...signals].filter((signal) => signal !== 'PFIN')) : signals,
        isCleared: this.isDataReset && BY_DATA_RESET,
      },
    );
  }

  /** 3.3.2. A model that has joined a gauge cannot tell when that woke. */
  private testsCells({ configuration }: Watched, guide: Guide | undefined): Truth {
    const isArmed = this.firmware.isEnabled('PF_EN') && configuration.bit('Enabled PF A[SUV]');
    if (!isArmed || !configuration.bit('Protection Configuration[SUV_MODE]')) return false;
    const isEarly = this.decisions < configuration.number('SUV:Delay') + (guide?.slackDecisions ?? 0);
    return isEarly && (guide === undefined || disputed(undefined, false));
  }
}
