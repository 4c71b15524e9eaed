import type { FlagEffect, Protection } from '../description/protection';
import type { Guide } from '../model';
import { Latch } from '../parts/latch';
import type { PredictionBuilder } from '../parts/prediction-builder';
import { both, disputed, type Truth } from '../parts/truth';
import { Clearance } from './clearance';
import { recoveryTriggers } from './recoveries';
import type { Measured } from './situation';
import { tripTrigger, type Watched } from './trips';

function applies({ onlyIf, disputed: ambiguity }: FlagEffect, { configuration }: Measured): Truth {
  if (onlyIf !== undefined && !configuration.bit(onlyIf)) return false;
  return ambiguity === undefined || disputed(ambiguity, true);
}

/** One protection's way through alert, trip and recovery. */
export class ProtectionState {
  private readonly latch: Latch<Watched>;
  private readonly clearance: Clearance | undefined;
  private decisionsTripped = 0;
  /** It has not tripped, and its condition did not hold at the last decision. */
  private isAtRest = false;

  constructor(readonly protection: Protection) {
    this.clearance = Clearance.of(protection);
    this.latch = new Latch(protection.flag, {
      sets: [tripTrigger(protection)],
      clears: protection.recoveries.flatMap((recovery) => recoveryTriggers(recovery, () => this.decisionsTripped)),
    });
  }

  get tripped(): boolean {
    return this.latch.active;
  }

  /** Whether its delay is running. */
  get pending(): Truth {
    return !this.isAtRest && this.latch.pending;
  }

  step(now: Watched, guide: Guide | undefined): void {
    if (this.isAtRest && this.clearance?.holdsIn(now)) return;
    const wasTripped = this.tripped;
    this.decisionsTripped = wasTripped ? this.decisionsTripped + 1 : 0;
    this.latch.step(now, guide);
    this.isAtRest = !wasTripped && !this.tripped && this.latch.pending === false;
  }

  join(shown: boolean | undefined): void {
    this.latch.join(shown);
    this.decisionsTripped = Infinity;
    this.isAtRest = false;
  }

  raiseFlags(now: Measured, prediction: PredictionBuilder): void {
    if (this.isAtRest) return;
    const { flag, alert, effects } = this.protection;
    if (alert !== undefined) {
      prediction.flag(alert.flag, both(this.latch.pending, applies(alert, now)));
      for (const effect of effects.alertSets ?? [])
        prediction.flag(effect.flag, both(this.latch.pending, applies(effect, now)));
      if (this.tripped && alert.disputed !== undefined) prediction.flag(alert.flag, disputed(alert.disputed, false));
    }
    if (!this.tripped) return;
    prediction.flag(flag, true);
    for (const effect of effects.sets) prediction.flag(effect.flag, applies(effect, now));
  }
}

export function trippedAmong(states: readonly ProtectionState[]): Protection[] {
  const protections: Protection[] = [];
  for (const state of states) if (state.tripped) protections.push(state.protection);
  return protections;
}
