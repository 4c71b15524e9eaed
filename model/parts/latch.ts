import type { Guide } from '../model';
import { asTaken, type Disputed, type Truth } from './truth';

/** Changes a latch once `when` has held for so many decisions after the one that first saw it. */
export interface Trigger<Situation> {
  when(situation: Situation): Truth;
  after?(situation: Situation): number;
  /** A break stops the count, and does not restart it. */
  readonly keepsCount?: boolean | undefined;
}

/** Counts the decisions for which a condition has held without a break, on each reading of the manual. */
class Timer<Situation> {
  truth: Truth = false;
  private asTaken = 0;
  private onSomeReading = 0;
  private onEveryReading = 0;
  private ambiguity: string | undefined;
  private isOverdue = false;

  constructor(readonly trigger: Trigger<Situation>) {}

  restart(unknownHistory: boolean): void {
    this.truth = false;
    this.asTaken = this.onEveryReading = 0;
    this.onSomeReading = unknownHistory ? Infinity : 0;
    this.ambiguity = undefined;
    this.isOverdue = false;
  }

  /** Counts a decision at which its condition does not hold. */
  interrupt(): void {
    if (this.trigger.keepsCount) this.truth = false;
    else this.restart(false);
  }

  /** Counts one at which it may. `gaugeChanged` is undefined where there is no gauge to consult. */
  expires(
    situation: Situation,
    truth: true | Disputed,
    gaugeChanged: boolean | undefined,
    slackDecisions: number,
  ): boolean {
    this.truth = truth;
    this.onSomeReading += 1;
    this.asTaken = asTaken(truth) ? this.asTaken + 1 : 0;
    this.onEveryReading = truth === true ? this.onEveryReading + 1 : 0;
    if (truth !== true) this.ambiguity = truth.ambiguity;

    const delay = this.trigger.after?.(situation) ?? 0;
    if (gaugeChanged === undefined) return this.asTaken > delay;
    const slack = delay > 0 ? slackDecisions : 0;
    this.isOverdue = this.asTaken > delay + slack;
    if (this.onEveryReading > Math.max(0, delay - slack)) this.ambiguity = undefined;
    return gaugeChanged ? this.onSomeReading > delay - slack : this.onEveryReading > delay + slack;
  }

  /** The ambiguity without which the timer could not have expired. */
  get reliedOn(): string | undefined {
    return this.ambiguity;
  }

  /** The ambiguity without which the timer would have had to expire by now. */
  get excusedBy(): string | undefined {
    return this.isOverdue ? this.ambiguity : undefined;
  }
}

/**
 * A state that is entered by one set of conditions and left by another: a protection, an alarm, a charging mode.
 * With a guide it changes when the gauge does, provided that the manual and the delay tolerance allow a change then,
 * and changes by itself once they demand one.
 */
export class Latch<Situation> {
  active = false;
  /** It was joined on a flag that something else may have set, and its own condition has not been seen since. */
  private unconfirmed = false;
  private readonly setTimers: Timer<Situation>[];
  private readonly clearTimers: Timer<Situation>[];

  /** `flag` is where the gauge shows this state. */
  constructor(
    readonly flag: string,
    rules: { readonly sets: readonly Trigger<Situation>[]; readonly clears: readonly Trigger<Situation>[] },
    private readonly activeWhenFlagIs = true,
  ) {
    this.setTimers = rules.sets.map((trigger) => new Timer(trigger));
    this.clearTimers = rules.clears.map((trigger) => new Timer(trigger));
  }

  /** Whether the condition for setting it holds while the delay runs. */
  get pending(): Truth {
    if (!this.active) for (const { truth } of this.setTimers) if (truth !== false) return truth;
    return false;
  }

  step(situation: Situation, guide: Guide | undefined): void {
    this.unconfirmed &&= !this.setTimers.some(({ trigger }) => trigger.when(situation) === true);
    if (this.unconfirmed && guide?.shows(this.flag) === !this.activeWhenFlagIs) return this.enter(false, false);
    for (const timer of this.active ? this.clearTimers : this.setTimers) {
      const truth = timer.trigger.when(situation);
      if (truth === false) timer.interrupt();
      else if (this.counts(timer, truth, situation, guide)) return this.enter(!this.active, false);
    }
  }

  /** Takes the state from the gauge's flag, if that is known. */
  join(shown: boolean | undefined, flagIsShared = false): void {
    this.enter(shown === this.activeWhenFlagIs, true);
    this.unconfirmed = this.active && flagIsShared;
  }

  /** Returns whether the timer has expired. */
  private counts(
    timer: Timer<Situation>,
    truth: true | Disputed,
    situation: Situation,
    guide: Guide | undefined,
  ): boolean {
    const shown = guide?.shows(this.flag);
    const gaugeChanged = shown === undefined ? undefined : (shown === this.activeWhenFlagIs) !== this.active;
    const expires = timer.expires(situation, truth, gaugeChanged, guide?.slackDecisions ?? 0);
    const ambiguity = expires ? timer.reliedOn : timer.excusedBy;
    if (ambiguity !== undefined && shown !== undefined) guide?.observed(ambiguity, this.flag, shown);
    return expires;
  }

  private enter(active: boolean, unknownHistory: boolean): void {
    this.active = active;
    this.unconfirmed = false;
    for (const timer of active ? this.clearTimers : this.setTimers) timer.restart(unknownHistory);
  }
}
