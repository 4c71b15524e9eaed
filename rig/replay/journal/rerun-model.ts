import type { Expectation } from '../../../config/golden/expectation';
import { Configuration } from '../../../model/configuration';
import { whyUnstorable } from '../../../model/description/parameter';
import type { RegisterValues } from '../../../model/description/register';
import type { Stimulus } from '../../../model/model';
import type { AmbiguityObserved, DivergenceFound, NotJudged, RunStart } from '../../../reports/journal-format';
import type { LineOf } from '../../../reports/run-record';
import { isNeverAssumed, judgedRegisters } from '../../flash/source';
import { Lockstep } from '../../lockstep/lockstep';
import { DECISIONS_IN_DOUBT } from '../../testing/test-record';
import { describeChanges } from '../assumptions';
import { coverageOf } from '../coverage';

const DEFAULT_WINDOW_DECISIONS = 1;

/** Today's model, from one power-up of an old run to the next. It is told all that the model of that day was. */
export class RerunModel {
  readonly lockstep: Lockstep;
  /** What today's model would judge, had the run read it. */
  readonly notJudged: readonly NotJudged[];
  /** Parameters that the journal does not give, and that have their defaults. */
  readonly assumed: readonly string[];
  /** Those that `--golden` or `--set` changes, as `Name = value`. */
  readonly changed: readonly string[];
  readonly expected: Configuration;
  private readonly recorded: Configuration;
  private current: Configuration;
  private decisionsSinceStall = Infinity;
  private isGapPlanned = true;

  constructor(
    start: RunStart,
    { values, windowDecisions = DEFAULT_WINDOW_DECISIONS }: LineOf<'configuration'>,
    expectation: Expectation,
    report: (event: DivergenceFound | AmbiguityObserved) => void,
  ) {
    const { chip } = expectation;
    const known = new Map(
      Object.entries(values).flatMap(([name, value]) => {
        const parameter = chip.names.parameters.find(name);
        return parameter !== undefined && whyUnstorable(parameter, value) === undefined ? [[parameter, value]] : [];
      }),
    );
    const unknown = chip.parameters.filter(
      (each) => !known.has(each) && !expectation.stated.has(each) && chip.kindOf(each) === 'configuration',
    );
    this.assumed = unknown.filter((each) => !isNeverAssumed(chip, each)).map(({ name }) => name);
    this.recorded = new Configuration(chip, known);
    this.current = this.expected = expectation.ofUnit(this.recorded);
    this.changed = describeChanges(this.recorded, this.expected);

    // What the model needs besides registers, such as the host's writes, is in every journal.
    const isMissing = (name: string): boolean =>
      chip.names.registers.find(name) !== undefined && !start.registers.some((register) => register.name === name);
    const { judged, lacking } = coverageOf(this.expected, 'journal', (name) => (isMissing(name) ? name : undefined));
    const founded = judgedRegisters(this.expected.without(unknown.filter((each) => this.expected.uses(each))));
    const unfounded = judged.filter((each) => !founded.includes(each));
    this.notJudged = [
      ...lacking,
      ...unfounded.map(({ name }) => ({
        subject: name,
        reason: 'the run did not know the EEPROM; give --golden FILE',
      })),
    ];
    this.lockstep = new Lockstep(this.expected, {
      judged: judged.filter((each) => founded.includes(each)),
      windowDecisions,
      pulsesUnseen: false,
      report,
    });
  }

  /** Decisions have just gone unread, and not because the rig had reset the gauge. */
  get isJustAfterStall(): boolean {
    return this.decisionsSinceStall < DECISIONS_IN_DOUBT;
  }

  step(atSeconds: number, registers: RegisterValues, afterGap: boolean): RegisterValues {
    this.decisionsSinceStall = afterGap && !this.isGapPlanned ? 0 : this.decisionsSinceStall + 1;
    this.isGapPlanned = false;
    this.lockstep.step({ atSeconds, registers, afterGap });
    return this.lockstep.modelRegisters;
  }

  hear(line: LineOf<'heard'>): void {
    const stimulus = line.stimulus as Stimulus;
    this.isGapPlanned ||= stimulus.kind === 'command';
    this.lockstep.hear(stimulus);
  }

  write({ name, value, expected = value }: LineOf<'parameter-written'>): void {
    const parameter = this.current.chip.names.parameters.find(name);
    if (parameter === undefined || whyUnstorable(parameter, expected) !== undefined) return;
    // A test that puts a parameter back brings back what --set says of it too.
    const isRestored = expected === this.recorded.valueOf(parameter);
    this.current = this.current.withValues([[parameter, isRestored ? this.expected.valueOf(parameter) : expected]]);
    this.lockstep.reconfigure(this.current);
  }
}
