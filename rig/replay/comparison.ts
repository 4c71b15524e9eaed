import type { Configuration } from '../../model/configuration';
import { allProtections } from '../../model/description/chip';
import type { Register } from '../../model/description/register';
import type { Flag } from '../../model/names';
import { formulaFor } from '../lockstep/formulas';
import { describeDisagreement, nameOf, toDivergence, type Disagreement } from '../lockstep/frame';
import { Lockstep } from '../lockstep/lockstep';
import { Bridge } from './bridge';
import { Findings } from './findings';
import type { Gap, LogFrame } from './frames';
import { isPresent } from './joined-model';
import type { Pace } from './pace';
import { RowCheck, ROWS_IN_A_FINDING } from './row-check';
import { RowTally } from './row-tally';
import { ROWS_IN_A_WRONG_SUM, SumCheck } from './sum-check';

/** The same change may show one row apart in gauge and model, because a row is not read all at once. */
const WINDOW_DECISIONS = 1;
const MOST_GAPS_LISTED = 1000;

/** How the log's rows fell on the gauge's decisions. */
export interface Timeline {
  readonly pace: Pace;
  decisions: number;
  /** Those at which the model had to take up the gauge's state. */
  joins: number;
  endSeconds: number;
  gapCount: number;
  gapSeconds: number;
  readonly firstGaps: Gap[];
  /** The flags of the protections that tripped after the first row. */
  readonly trips: Set<string>;
}

const lasting = (rows: number): string => `and so on ${rows} rows running`;

/** One pass for all registers, so that a fault which shows in several status words gives one finding. */
export class Comparison {
  readonly timeline: Timeline;
  private readonly findings: ReadonlyMap<string, Findings>;
  private readonly protectionFlags: readonly Flag[];
  private readonly lockstep: Lockstep;
  private readonly rows: RowCheck | undefined;
  private readonly bridge: Bridge | undefined;
  private readonly sums: readonly SumCheck[];
  private previous: LogFrame | undefined;

  constructor(
    private readonly configuration: Configuration,
    judged: readonly Register[],
    pace: Pace,
    durationSeconds: number,
  ) {
    const { chip } = configuration;
    const counts = { decisions: 0, joins: 0, endSeconds: 0, gapCount: 0, gapSeconds: 0 };
    this.timeline = { ...counts, pace, firstGaps: [], trips: new Set() };
    this.findings = new Map(judged.map((each) => [each.name, new Findings(each, configuration, durationSeconds)]));
    this.protectionFlags = allProtections(chip)
      .map(({ flag }) => chip.names.flags.get(flag))
      .filter(({ register }) => this.findings.has(register));

    const rowByRow = pace.isSlow ? judged.filter(({ treatment }) => treatment.as === 'predicted') : [];
    this.sums = (pace.isSlow ? judged : []).flatMap((register) => {
      const formula = formulaFor(register, configuration);
      if (formula === undefined || formula.remembers) return [];
      return new SumCheck(register, formula, (found) => this.diverge([found], lasting(ROWS_IN_A_WRONG_SUM)));
    });
    const inLockstep = ({ treatment }: Register): boolean =>
      !pace.isSlow || (treatment.as === 'average' && !pace.isSparse && !pace.isTorn);
    this.lockstep = new Lockstep(configuration, {
      judged: judged.filter(inLockstep),
      windowDecisions: WINDOW_DECISIONS,
      pulsesUnseen: true,
      report: (event, name) => this.findings.get(name)?.events.push({ atSeconds: this.timeline.endSeconds, event }),
    });
    if (rowByRow.length > 0)
      this.rows = new RowCheck(configuration, rowByRow, (found) => this.diverge(found, lasting(ROWS_IN_A_FINDING)));
    if (pace.isBroken && this.protectionFlags.length > 0) {
      this.bridge = new Bridge(configuration, this.protectionFlags, {
        overdue: (found) => this.diverge([found], 'although the rows had called for that for longer than its delay'),
        unexplained: (found) => {
          const findings = this.findings.get(found.register);
          if (findings !== undefined && pace.isSlow) findings.unexplained ??= found;
        },
      });
    }
  }

  observe(frame: LogFrame): void {
    this.noteOnTimeline(frame);
    this.lockstep.hear({ kind: 'signal', signal: 'PRES', on: isPresent(this.configuration.chip, frame.registers) });
    this.lockstep.step(frame);
    const model = { ...this.lockstep.modelRegisters, ...this.rows?.observe(frame) };
    for (const sum of this.sums) model[sum.register.name] = sum.observe(frame);
    this.bridge?.observe(frame);
    const point = { atSeconds: frame.atSeconds, gauge: frame.registers, model };
    for (const findings of this.findings.values()) findings.trace.add(point);
    this.previous = frame;
  }

  finish(): Findings[] {
    const { lockstep, rows, previous } = this;
    const { undecided } = lockstep;
    lockstep.closeTest();
    for (const [name, findings] of this.findings) {
      findings.tally = lockstep.tallyOf(name);
      findings.firstDifference ??= lockstep.firstDifferenceIn(name);
      findings.undecided = undecided.find(({ register }) => register === name);
      if (this.protectionFlags.some(({ register }) => register === name)) {
        findings.followedSeconds = this.bridge?.followedSeconds;
      }
      if (this.timeline.pace.isSlow && findings.tally === undefined) {
        const predicted = previous && rows?.canRefute(name, previous) ? rows.tallies.get(name) : undefined;
        findings.rowByRow =
          this.sums.find(({ register }) => register.name === name)?.tally ?? predicted ?? new RowTally();
      }
    }
    return [...this.findings.values()];
  }

  private noteOnTimeline({ atSeconds, afterGap, gap, registers }: LogFrame): void {
    const { timeline, previous } = this;
    timeline.decisions += 1;
    timeline.joins += Number(afterGap || previous === undefined);
    timeline.endSeconds = atSeconds;
    if (gap !== undefined) {
      timeline.gapSeconds += gap.seconds;
      if (++timeline.gapCount <= MOST_GAPS_LISTED) timeline.firstGaps.push(gap);
    }
    for (const { name, register, mask } of this.protectionFlags) {
      const wasSet = previous?.registers[register] ?? mask;
      if ((registers[register] ?? 0) & ~wasSet & mask) timeline.trips.add(name);
    }
  }

  /** A finding that lockstep did not make. Each flag gives one at most. */
  private diverge([first, ...others]: readonly Disagreement[], evidence: string): void {
    const findings = first && this.findings.get(first.register);
    if (first === undefined || findings === undefined) return;
    for (const other of others) {
      const theirs = this.findings.get(other.register);
      if (theirs !== undefined) theirs.firstDifference ??= other;
    }
    if (findings.events.some(({ event }) => event.type === 'divergence' && event.divergence.flag === first.flag))
      return;
    const alongWith = others.length > 0 ? `; ${others.map(nameOf).join(', ')} differed with it` : '';
    const text = `${describeDisagreement(first)}, ${evidence}${alongWith}`;
    findings.events.push({
      atSeconds: this.timeline.endSeconds,
      event: { type: 'divergence', divergence: toDivergence(first), text, context: first.frame.registers },
    });
  }
}
