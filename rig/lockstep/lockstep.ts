import type { Configuration } from '../../model/configuration';
import type { Register, RegisterValues } from '../../model/description/register';
import type { Guide, Model, Signal, Stimulus } from '../../model/model';
import type { Prediction } from '../../model/prediction';
import type { AmbiguityObserved, DivergenceFound } from '../../reports/journal-format';
import { ArithmeticCheck, type ArithmeticTally } from './arithmetic-check';
import { formulaFor } from './formulas';
import { describeDisagreement, nameOf, toDivergence, type Disagreement, type Frame } from './frame';
import { describeInputs } from './inputs';
import { StatusCheck } from './status-check';

export interface LockstepOptions {
  /** Every frame must hold these, and what they need. */
  readonly judged: readonly Register[];
  /** How many decisions apart the same change may come in gauge and model. */
  readonly windowDecisions: number;
  /** Nobody will tell of pulses, pins or commands, as in a recorded log. */
  readonly pulsesUnseen: boolean;
  report(event: DivergenceFound | AmbiguityObserved, register: string): void;
}

/** Steps the reference model on the gauge's own readings, and compares the two at every decision. */
export class Lockstep {
  private model: Model;
  /** The front end keeps the settings that it found at the last reset. */
  private configurationAtReset: Configuration;
  private readonly signals = new Map<Signal, boolean>();
  private adapter: Stimulus | undefined;
  private joined = false;
  private lastSeconds = NaN;
  private last: { prediction: Prediction; workedOut: (number | undefined)[] } = {
    prediction: { values: {}, doubts: [] },
    workedOut: [],
  };
  private readonly status: StatusCheck;
  private readonly arithmetic: readonly ArithmeticCheck[];
  /** What has been said already, so that one fault gives one finding. */
  private readonly said = new Set<string>();
  private readonly firstDifferences = new Map<string, Disagreement>();

  constructor(
    private configuration: Configuration,
    private readonly options: LockstepOptions,
  ) {
    const { chip } = configuration;
    this.configurationAtReset = configuration;
    this.model = this.createModel();
    this.status = new StatusCheck(
      chip,
      options.judged.filter(({ treatment }) => treatment.as === 'predicted'),
      options.windowDecisions,
      (ambiguity, field, value, isRange) => this.noteAmbiguity(ambiguity, field, value, isRange),
    );
    this.arithmetic = options.judged
      .filter((register) => formulaFor(register, configuration) !== undefined)
      .map((register) => new ArithmeticCheck(register, configuration, (found) => this.reportOnce([found])));
  }

  /** Register comparisons so far. */
  get compared(): number {
    return this.arithmetic.reduce((sum, check) => sum + check.compared, this.status.compared);
  }

  /** Whether a change on one side is still waiting for the other, so that one more decision could be a finding. */
  get isUndecided(): boolean {
    return this.status.isUndecided;
  }

  /** The changes that are still waiting. */
  get undecided(): Disagreement[] {
    return this.status.unmatched;
  }

  /** Where a register first differed, whether that was reported or was part of another register's finding. */
  firstDifferenceIn(register: string): Disagreement | undefined {
    return this.firstDifferences.get(register);
  }

  tallyOf(register: string): ArithmeticTally | undefined {
    return this.arithmetic.find((check) => check.register.name === register)?.tally;
  }

  /** As the last step left them. */
  get modelRegisters(): RegisterValues {
    const { prediction, workedOut } = this.last;
    const values: Record<string, number> = Object.assign({}, prediction.values);
    this.arithmetic.forEach(({ register }, index) => {
      const expected = workedOut[index];
      if (expected !== undefined) values[register.name] = expected;
    });
    return values;
  }

  step(frame: Frame): void {
    const joins = !this.joined || frame.afterGap;
    if (joins) this.model = this.joinGauge(frame);
    const elapsedSeconds = joins ? undefined : frame.atSeconds - this.lastSeconds;
    [this.joined, this.lastSeconds] = [true, frame.atSeconds];
    const prediction = this.model.decide(frame.registers, this.guideFor(frame, elapsedSeconds));
    const differences = this.status.observe(frame, prediction);
    if (differences.length > 0) {
      this.reportOnce(differences);
      this.resynchronise(frame, prediction);
    }
    this.last = { prediction, workedOut: this.arithmetic.map((check) => check.observe(frame)) };
  }

  /** Judges the last frames, and makes the next test report afresh whatever is still wrong. */
  closeTest(): void {
    for (const check of this.arithmetic) check.flush();
    this.said.clear();
    this.status.reopen();
  }

  hear(stimulus: Stimulus): void {
    if (stimulus.kind === 'signal') this.signals.set(stimulus.signal, stimulus.on);
    if (stimulus.kind === 'adapter') this.adapter = stimulus;
    if (stimulus.kind === 'command' && stimulus.name === 'Reset') this.gaugeWasReset();
    else this.model.hear(stimulus);
  }

  reconfigure(configuration: Configuration): void {
    this.configuration = configuration;
    this.model.reconfigure(configuration);
    for (const check of this.arithmetic) check.reconfigure(configuration);
  }

  private gaugeWasReset(): void {
    this.configurationAtReset = this.configuration;
    this.joined = false;
    for (const check of this.arithmetic) check.gaugeWasReset();
  }

  private createModel(): Model {
    const model = this.configuration.chip.createModel(this.configurationAtReset);
    model.reconfigure(this.configuration);
    for (const [signal, on] of this.signals) model.hear({ kind: 'signal', signal, on });
    if (this.adapter !== undefined) model.hear(this.adapter);
    return model;
  }

  private joinGauge(frame: Frame): Model {
    const model = this.createModel();
    model.join(frame.registers);
    return model;
  }

  /** After a finding the model takes up the gauge's state, unless that explains less, as with one stuck bit. */
  private resynchronise(frame: Frame, prediction: Prediction): void {
    const candidate = this.joinGauge(frame);
    const candidates = candidate.decide(frame.registers, { ...this.guideFor(frame), observed: () => undefined });
    const isBetter = this.status.countDifferences(frame, candidates) < this.status.countDifferences(frame, prediction);
    if (isBetter) this.model = candidate;
    this.status.settle(frame, isBetter ? candidates : prediction);
  }

  private guideFor({ registers }: Frame, elapsedSeconds?: number): Guide {
    return {
      elapsedSeconds,
      slackDecisions: this.options.windowDecisions,
      pulsesUnseen: this.options.pulsesUnseen,
      shows: (flag) => this.configuration.chip.names.isSet(flag, registers),
      observed: (ambiguity, flag, set) => {
        const isJudged = this.options.judged.some(({ name }) => flag.startsWith(`${name}.`));
        if (isJudged) this.noteAmbiguity(ambiguity, flag, set);
      },
    };
  }

  private reportOnce([first, ...others]: readonly Disagreement[]): void {
    if (first === undefined) return;
    // An alert and its trip share a flag name, and are one fault.
    const subjectOf = ({ flag, register }: Disagreement): string => flag ?? register;
    const isNew = !this.said.has(subjectOf(first));
    for (const each of [first, ...others]) {
      this.said.add(subjectOf(each));
      if (!this.firstDifferences.has(each.register)) this.firstDifferences.set(each.register, each);
    }
    if (!isNew) return;
    const alongWith = others.length > 0 ? `; ${others.map(nameOf).join(', ')} differed with it` : '';
    const text = describeDisagreement(first) + alongWith + describeInputs(this.configuration.chip, first);
    const context = first.frame.registers;
    this.options.report({ type: 'divergence', divergence: toDivergence(first), text, context }, first.register);
  }

  private noteAmbiguity(id: string, field: string, value: boolean | number, isRange = false): void {
    // A number that moves all the time is noted once.
    const key = `${id} ${field} ${isRange ? '' : value}`;
    if (this.said.has(key)) return;
    this.said.add(key);
    const question = this.configuration.chip.ambiguities.find((ambiguity) => ambiguity.id === id)?.question ?? id;
    const shown = typeof value === 'number' ? value : value ? 'set' : 'clear';
    const text = `${question} Not judged; the gauge had ${field} ${shown}.`;
    this.options.report(
      { type: 'ambiguity', id, text, question, observed: `${field} ${shown}` },
      field.replace(/\..*/, ''),
    );
  }
}
