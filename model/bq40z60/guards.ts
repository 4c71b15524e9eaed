import type { Configuration } from '../configuration';
import { isOfTrips, isSwitchedOff, type CounterProtection, type Fet } from '../description/protection';
import type { FetDrive } from '../engine/fets';
import { FrontEnd } from '../engine/front-end';
import { ProtectionState, trippedAmong } from '../engine/protection-state';
import type { Assessed, Capacity } from '../engine/situation';
import type { Watched } from '../engine/trips';
import type { Guide } from '../model';
import { grown } from '../parts/grown';
import type { PredictionBuilder } from '../parts/prediction-builder';
import { disputed, either, type Truth } from '../parts/truth';
import { Counters } from './counters';
import { Fails, type Firmware } from './second-level/fails';
import type { Bq40z60, Moment } from './topic';

export interface Circumstances {
  readonly capacity: Capacity;
  readonly isPrecharging: Truth;
  /** As the last decision left them. */
  readonly fets: FetDrive;
}

/** The protections with their latches, and the permanent fails. */
export class Guards {
  readonly frontEnd: FrontEnd;
  /** The engine has it among its parts. */
  readonly fails: Fails;
  private readonly counters = new Counters();
  private readonly firstLevel: readonly ProtectionState[];

  constructor(chip: Bq40z60, configuration: Configuration, firmware: Firmware, failedBefore: readonly string[]) {
    const hardware = chip.protections.filter((each) => each.kind === 'hardware');
    this.frontEnd = new FrontEnd(hardware, configuration);
    this.firstLevel = chip.protections.map((each) => new ProtectionState(each));
    this.fails = new Fails(chip, configuration, firmware, failedBefore);
  }

  get failed(): string[] {
    return this.fails.failed.map(({ flag }) => flag);
  }

  outcome(): Pick<Moment, 'tripped' | 'failed'> {
    const { failed } = this.fails;
    return { tripped: [...trippedAmong(this.firstLevel), ...failed], failed };
  }

  join(shown: (flag: string) => boolean | undefined): void {
    for (const state of this.firstLevel) state.join(shown(state.protection.flag));
  }

  step(now: Assessed, circumstances: Circumstances, guide: Guide | undefined): void {
    const { frontEnd, counters } = this;
    counters.step(now, circumstances.capacity, circumstances.isPrecharging);
    const slackDecisions = guide?.slackDecisions ?? 0;
    const watched: Watched = grown(grown(now, circumstances), {
      frontEnd,
      counters,
      fuseIsDriven: false,
      isCleared: false,
      slackDecisions,
    });
    for (const state of this.firstLevel) {
      const { protection, tripped: wasTripped } = state;
      if (protection.kind === 'counter') this.countTrips(protection, wasTripped, watched, guide);
      state.step(watched, guide);
      if (protection.kind === 'counter' && wasTripped && !state.tripped) counters.clear(protection.counts);
    }
    this.fails.check(watched, guide);
    frontEnd.acknowledge();
  }

  /** Whether a protection that has tripped sets XCHG or XDSG. */
  disables(fet: Fet, configuration: Configuration): Truth {
    let truth: Truth = false;
    for (const { effects } of trippedAmong(this.firstLevel)) {
      const effect = effects.sets.find(({ flag }) => flag === `OperationStatus.X${fet}`);
      if (effect === undefined || (effect.onlyIf !== undefined && !configuration.bit(effect.onlyIf))) continue;
      truth = either(truth, effect.disputed === undefined || disputed(effect.disputed, true));
    }
    return truth;
  }

  raiseFlags(now: Assessed, prediction: PredictionBuilder): void {
    this.counters.raiseFlags(prediction);
    for (const state of this.firstLevel) {
      const { protection, tripped } = state;
      state.raiseFlags(now, prediction);
      if (protection.kind !== 'counter') continue;
      const isAlerting =
        !tripped && !isSwitchedOff(protection, now.configuration) && this.counters.hasBegun(protection.counts);
      if (isAlerting !== false) prediction.flag(`SafetyAlert.${protection.name}`, isAlerting);
      if (protection.counts !== 'overcharge mAh') continue;
      prediction.flag('BatteryStatus.TCA', isAlerting);
      prediction.flag('BatteryStatus.OCA', tripped && now.mode === 'charge');
    }
  }

  private countTrips(latch: CounterProtection, isLatched: boolean, now: Watched, guide: Guide | undefined): void {
    if (!isOfTrips(latch.counts)) return;
    const counted = this.firstLevel.find(({ protection }) => latch.counts === `${protection.name} trips`);
    const count = this.counters.tripsOf(latch.counts);
    count.step(now, counted?.tripped ?? false, isLatched, guide?.shows(`SafetyAlert.${latch.name}`));
    if (isSwitchedOff(latch, now.configuration)) count.clear();
  }
}
