import type { Clock } from '../../common/clock';
import { RigError } from '../../common/errors';
import type { GaugeClient } from '../../fixtures/gauge/gauge-client';
import { isPolled, type Register, type RegisterValues } from '../../model/description/register';
import type { Frame } from '../lockstep/frame';
import { PeriodEstimate } from './period-estimate';

/** At least one of these moves at nearly every decision, if only by noise. One inside a block is too slow to poll. */
const MARKERS = ['Voltage', 'PackVoltage', 'Current', 'AverageCurrent'];

/** In decision periods. */
const TIMING = {
  poll: 0.1,
  /** A gauge does not update all its registers at once. */
  settle: 0.12,
  /** A change sooner than this after a decision still belongs to it. */
  sameDecision: 0.55,
  /** Polls start here after a decision that was timed well. An earlier change is still seen, but timed less well. */
  firstPoll: 0.85,
  /** With no change by then, the decision is taken to have come on time and left the markers alone. */
  overdue: 1.3,
  /** Reads that end later than this after the last decision may have skipped one. */
  missed: 1.85,
  /** A full read that takes longer may run into the next decision. */
  longestRead: 0.4,
};
const MOST_REREADS = 8;
/** So many in a row, with decisions lost to them, are no passing stall. */
const MOST_SLOW_READS = 30;

interface Instant {
  readonly atMs: number;
  readonly uncertaintyMs: number;
}

/** One of the gauge's decisions, as the host saw it. */
export interface Decision extends Frame {
  /** Counts decisions, and is right only between two with no gap between them. */
  readonly number: number;
  /** How far `atSeconds` may be off; infinite where the instant was inferred from the last one. */
  readonly uncertaintySeconds: number;
}

/**
 * Locks on to the gauge's own clock. It polls a few registers until they change, waits for the rest to follow, and
 * then reads everything once, so that each decision gives exactly one untorn frame.
 */
export class DecisionFinder {
  private readonly markers: readonly Register[];
  private readonly registers: readonly Register[];
  private readonly period: PeriodEstimate;
  private last: Decision | undefined;
  private lastMs = -Infinity;
  private slowReads = 0;
  /** The earliest that the last decision can have been taken, and the latest that it was still seen to stand. */
  private known = { fromMs: -Infinity, untilMs: -Infinity };

  constructor(
    private readonly gauge: GaugeClient,
    private readonly clock: Clock,
    /** The journal's time when `clock` started. */
    private readonly startSeconds = 0,
  ) {
    this.registers = gauge.chip.registers.filter(isPolled);
    this.markers = this.registers.filter(({ name, inBlock }) => MARKERS.includes(name) && inBlock === undefined);
    this.period = new PeriodEstimate(gauge.chip);
  }

  get periodSeconds(): number {
    return this.period.seconds;
  }

  private get periodMs(): number {
    return 1000 * this.period.seconds;
  }

  async next(): Promise<Decision> {
    const { last, clock } = this;
    const { lastMs } = this;
    // A decision that is still being published was taken before the host spoke, perhaps asleep.
    if (lastMs === -Infinity) await this.readMarkers().then(() => clock.sleep(this.ms(TIMING.settle)));
    const isLocked = clock.nowMs() - lastMs < this.ms(TIMING.overdue);
    let instant = await this.awaitChange(isLocked ? last : undefined);

    let readAtMs = clock.nowMs();
    let registers = await this.readEverything();
    const readByMs = clock.nowMs();
    for (let reread = 0; reread < MOST_REREADS && (await this.isTorn(registers, instant)); reread++) {
      // The decision came in the middle of the reads after all.
      if (instant.uncertaintyMs === Infinity)
        instant = { atMs: clock.nowMs(), uncertaintyMs: this.ms(2 * TIMING.poll) };
      await clock.sleep(this.ms(TIMING.settle));
      readAtMs = clock.nowMs();
      registers = await this.readEverything();
    }

    // A silent decision is waited for the longest. Its second reading only confirms the first, and may end later.
    const isConfirmedInTime = instant.uncertaintyMs === Infinity && clock.nowMs() - instant.atMs < this.periodMs;
    const endMs = isConfirmedInTime ? readByMs : clock.nowMs();
    const afterGap = endMs - lastMs > this.ms(TIMING.missed) || this.hadTimeForTwo();
    if (!afterGap) this.slowReads = 0;
    // After a stall, what was read may be of a later decision. Starting from now makes the next change count as one.
    const earliestMs = instant.atMs - (instant.uncertaintyMs === Infinity ? 0 : instant.uncertaintyMs);
    if (clock.nowMs() - earliestMs > this.periodMs) instant = { atMs: clock.nowMs(), uncertaintyMs: Infinity };
    this.lastMs = instant.atMs;
    this.known = { fromMs: instant.atMs - instant.uncertaintyMs, untilMs: isConfirmedInTime ? readByMs : readAtMs };
    this.last = {
      number: (last?.number ?? 0) + 1,
      atSeconds: this.startSeconds + instant.atMs / 1000,
      uncertaintySeconds: instant.uncertaintyMs / 1000,
      registers,
      afterGap,
    };
    this.period.observe(this.last);
    return this.last;
  }

  /** The gauge's clock has started afresh. */
  loseLock(): void {
    this.lastMs = -Infinity;
  }

  private async awaitChange(last: Decision | undefined): Promise<Instant> {
    const { clock } = this;
    const fromMs = last === undefined ? clock.nowMs() : this.lastMs;
    const wasSeen = last !== undefined && last.uncertaintySeconds !== Infinity;
    if (wasSeen) await clock.sleep(fromMs + this.ms(TIMING.sameDecision) - clock.nowMs());
    const isEarly = clock.nowMs() - fromMs < this.ms(TIMING.sameDecision + 2 * TIMING.poll);
    let unchangedAtMs = clock.nowMs();
    const baseline = last === undefined || (wasSeen && isEarly) ? await this.readMarkers() : last.registers;

    const wasTimedWell = wasSeen && 1000 * last.uncertaintySeconds < this.ms(TIMING.settle + TIMING.poll);
    const firstPollMs = wasTimedWell ? fromMs + this.ms(TIMING.firstPoll) : -Infinity;
    while (unchangedAtMs - fromMs < this.ms(TIMING.overdue)) {
      await clock.sleep(Math.max(firstPollMs, unchangedAtMs + this.ms(TIMING.poll)) - clock.nowMs());
      const startMs = clock.nowMs();
      if (this.differ(await this.readMarkers(), baseline)) {
        const halfMs = (clock.nowMs() - unchangedAtMs) / 2;
        await clock.sleep(this.ms(TIMING.settle));
        return { atMs: unchangedAtMs + halfMs, uncertaintyMs: halfMs + this.ms(TIMING.settle) };
      }
      this.known.untilMs = unchangedAtMs = startMs;
    }
    return { atMs: fromMs + this.periodMs, uncertaintyMs: Infinity };
  }

  private async isTorn(registers: RegisterValues, { atMs, uncertaintyMs }: Instant): Promise<boolean> {
    // Reads that end this late may have met the next decision anywhere, also before the markers.
    const isLate = this.clock.nowMs() - (atMs - uncertaintyMs) > this.ms(TIMING.missed - 1);
    const again = isLate ? this.registers : this.markers;
    return this.differ(await this.gauge.readAll(again), registers, again);
  }

  /** Matters where the last instant is in doubt, as after a stall: the next decision may have come right after it. */
  private hadTimeForTwo(): boolean {
    const nextMs = Math.max(this.known.fromMs + this.periodMs, this.known.untilMs);
    return this.clock.nowMs() - nextMs > this.ms(TIMING.missed - 1);
  }

  private async readEverything(): Promise<RegisterValues> {
    const fromMs = this.clock.nowMs();
    const values = await this.gauge.readAll(this.registers);
    const [tookMs, longestMs] = [this.clock.nowMs() - fromMs, this.ms(TIMING.longestRead)];
    this.slowReads = tookMs > longestMs ? this.slowReads + 1 : 0;
    if (this.slowReads < MOST_SLOW_READS) return values;
    throw new RigError(
      `The SMBus adapter cannot keep up with the gauge: reading its ${this.registers.length} registers takes ` +
        `${Math.round(tookMs)} ms, and must end within ${Math.round(longestMs)} ms. ` +
        'Raise its clock or its baud rate, use a faster adapter, or use a less busy computer.',
    );
  }

  private readMarkers(): Promise<RegisterValues> {
    return this.gauge.readAll(this.markers);
  }

  private differ(first: RegisterValues, second: RegisterValues, among = this.markers): boolean {
    return among.some(({ name }) => first[name] !== second[name]);
  }

  private ms(periods: number): number {
    return periods * this.periodMs;
  }
}
