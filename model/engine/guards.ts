import type { Configuration } from '../configuration';
import type { Chip } from '../description/chip';
import type { Protection } from '../description/protection';
import type { Guide } from '../model';
import { grown } from '../parts/grown';
import type { PredictionBuilder } from '../parts/prediction-builder';
import { disputed } from '../parts/truth';
import type { ChargeModes } from './charge-modes';
import { Counters } from './counters';
import { FailActions, type Failure } from './fail-actions';
import type { FetDrive } from './fets';
import { FrontEnd } from './front-end';
import { meets } from './limits';
import { ProtectionState, trippedAmong } from './protection-state';
import type { Gauged, Outcome } from './situation';

const statesOf = (protections: readonly Protection[]): ProtectionState[] =>
  protections.map((protection) => new ProtectionState(protection));

/** Everything that trips: the first level, inhibits, charging faults and permanent fails. */
export class Guards {
  readonly frontEnd: FrontEnd;
  readonly failActions: FailActions;
  private readonly counters: Counters;
  private readonly firstLevel: readonly ProtectionState[];
  private readonly chargingFaults: readonly ProtectionState[];
  private readonly permanentFails: readonly ProtectionState[];
  private readonly all: readonly ProtectionState[];

  constructor(chip: Chip, configuration: Configuration, modes: ChargeModes, logged: Failure) {
    const hardware = chip.protections.filter((protection) => protection.kind === 'hardware');
    this.frontEnd = new FrontEnd(hardware, configuration);
    this.failActions = new FailActions(configuration, logged);
    this.counters = new Counters(modes);
    this.firstLevel = statesOf([...chip.protections, ...chip.inhibits]);
    this.chargingFaults = statesOf(chip.chargingFaults);
    this.permanentFails = statesOf(chip.permanentFails);
    this.all = [...this.firstLevel, ...this.chargingFaults, ...this.permanentFails];
    for (const state of this.permanentFails) if (logged.flags.includes(state.protection.flag)) state.join(true);
  }

  join(shown: (flag: string) => boolean | undefined): void {
    for (const state of this.all) state.join(shown(state.protection.flag));
  }

  /** `fets` are as the last decision left them. */
  step(now: Gauged, fets: FetDrive, guide: Guide | undefined): Outcome {
    const { frontEnd, counters, failActions } = this;
    failActions.begin(now, guide);
    counters.step(now);
    const { fuseIsDriven, isCleared, isLogging } = failActions;
    const slackDecisions = guide?.slackDecisions ?? 0;
    const watched = grown(now, { frontEnd, counters, fets, fuseIsDriven, isCleared, slackDecisions });
    for (const state of this.all) {
      const { protection, tripped: wasTripped } = state;
      state.step(watched, guide);
      if (protection.kind === 'counter' && wasTripped && !state.tripped) counters.clear(protection.counts);
    }
    frontEnd.acknowledge();

    const failed = trippedAmong(this.permanentFails);
    const tripped = [...trippedAmong(this.firstLevel), ...failed];
    const outcome = grown(now, { tripped, failed, chargingFaults: trippedAmong(this.chargingFaults), isLogging });
    failActions.step(outcome);
    return outcome;
  }

  /** `fets` are as this decision leaves them. */
  raiseFlags(now: Outcome, fets: FetDrive, prediction: PredictionBuilder): void {
    for (const state of this.all) state.raiseFlags(now, prediction);
    const isAlerting = this.permanentFails.some(({ pending }) => pending !== false);
    this.failActions.raiseFlags(now, isAlerting, prediction);

    // A chip may look at its FETs after it has opened them, with the current of the period before.
    for (const { protection } of this.permanentFails) {
      const condition = protection.kind === 'firmware' ? protection.provided?.[0] : undefined;
      if (protection.kind !== 'firmware' || condition?.is !== 'FET off' || fets[condition.fet] === true) continue;
      const isArmed = protection.delaySeconds?.valueIn(now.configuration, 'standard') !== 0;
      const mayAlert = isArmed && meets(protection.trips, now) !== false;
      if (protection.alert) prediction.flag(protection.alert.flag, mayAlert && disputed(undefined, false));
    }
  }
}
