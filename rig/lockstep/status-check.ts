import { allProtections, type Chip } from '../../model/description/chip';
import { isStatusWord, type Register } from '../../model/description/register';
import { allows, type Doubt, type Prediction } from '../../model/prediction';
import { EdgeMatcher } from './edge-matcher';
import { nameOf, type Disagreement, type Frame } from './frame';
import { Word } from './word';

function matchersFor(register: Register): EdgeMatcher[] {
  const { name, numberMask } = register;
  const hasNumber = !isStatusWord(register) || numberMask !== undefined;
  const flags = Object.entries(register.flags)
    .filter(([flag]) => !(flag in register.unjudgedFlags))
    .map(([flag, bit]) => new EdgeMatcher(name, flag, 2 ** bit));
  return hasNumber ? [new EdgeMatcher(name, null, numberMask), ...flags] : flags;
}

function needsOf({ names }: Chip, register: string): readonly string[] {
  const treatment = names.registers.find(register)?.treatment;
  return treatment?.as === 'predicted' ? treatment.needs : [];
}

/** Causes come before their effects, so that a finding names the protection and not the FET that it opened. */
function rank(chip: Chip, matcher: EdgeMatcher): number {
  const needs = needsOf(chip, matcher.register);
  const isNumber = (need: string): boolean => chip.registers.some((each) => each.name === need && !isStatusWord(each));
  // A number comes after those that it is worked out from, such as a percentage after its capacity.
  const sources = matcher.flag === null ? needs.filter(isNumber).map((need) => needsOf(chip, need)) : [];
  const depths = sources.filter((theirs) => !theirs.includes(matcher.register)).map(({ length }) => length);
  const dependencies = needs.length + Math.max(0, ...depths);
  const isTrip = allProtections(chip).some(({ flag }) => flag === nameOf(matcher));
  return dependencies + (isTrip ? -0.5 : 0) + (matcher.flag === null ? 0.5 : 0);
}

interface Field {
  readonly matcher: EdgeMatcher;
  readonly word: Word;
  /** For how many decisions a number in doubt has had a value that no reading of the manual gives. */
  unexplained: number;
}

/** Compares every predicted flag and number with the gauge's, at every decision. */
export class StatusCheck {
  compared = 0;
  private readonly words = new Map<string, Word>();
  private readonly fields: readonly Field[];
  private decision = 0;

  constructor(
    chip: Chip,
    registers: readonly Register[],
    private readonly windowDecisions: number,
    private readonly onDoubt: (ambiguity: string, field: string, gauge: number | boolean, isRange: boolean) => void,
  ) {
    const fieldsOf = (register: Register): Field[] => {
      const word = new Word(register.name);
      this.words.set(register.name, word);
      return matchersFor(register).map((matcher) => ({ matcher, word, unexplained: 0 }));
    };
    const ranked = registers.flatMap(fieldsOf).map((field) => ({ field, place: rank(chip, field.matcher) }));
    this.fields = ranked.sort((first, second) => first.place - second.place).map(({ field }) => field);
  }

  /** If a change has waited out the window, returns it first, and then every other difference that stands. */
  observe(frame: Frame, prediction: Prediction): Disagreement[] {
    let isWaiting = false;
    this.decision += 1;
    this.compared += this.words.size;
    this.takeUp(frame, prediction);
    for (const field of this.fields) {
      const { matcher, word } = field;
      if (matcher.flag === null || (word.stirred & (matcher.mask ?? 0)) !== 0) this.follow(field, frame);
      isWaiting ||= matcher.oldestUnmatched !== undefined;
    }
    if (!isWaiting) return [];
    const { unmatched } = this;
    return this.decision - (unmatched[0]?.decision ?? Infinity) >= this.windowDecisions ? unmatched : [];
  }

  /** The changes that are waiting for their counterparts, oldest first. */
  get unmatched(): (Disagreement & { readonly decision: number })[] {
    return this.fields
      .flatMap(({ matcher }) => matcher.oldestUnmatched ?? [])
      .sort((first, second) => first.decision - second.decision);
  }

  /** Whether a change is still waiting for its counterpart. */
  get isUndecided(): boolean {
    return this.fields.some(
      ({ matcher, unexplained }) =>
        (unexplained > 0 && unexplained <= this.windowDecisions) || matcher.oldestUnmatched !== undefined,
    );
  }

  countDifferences(frame: Frame, prediction: Prediction): number {
    return this.sidesOf(frame, prediction).filter(({ gauge, model }) => gauge !== model).length;
  }

  settle(frame: Frame, prediction: Prediction): void {
    for (const { matcher, gauge, model } of this.sidesOf(frame, prediction)) matcher.settle(gauge, model);
  }

  reopen(): void {
    for (const { matcher } of this.fields) matcher.reopen();
    for (const word of this.words.values()) word.stir();
  }

  private takeUp({ registers }: Frame, { values, doubts }: Prediction): void {
    for (const word of this.words.values()) word.takeUp(registers, values);
    for (const doubt of doubts) this.words.get(doubt.register)?.addDoubt(doubt);
  }

  private follow(field: Field, frame: Frame): void {
    const { matcher, word } = field;
    const [gauge, doubt] = [matcher.valueIn(word.gauge), word.doubtOn(matcher)];
    if (matcher.flag === null)
      field.unexplained = doubt === undefined || allows(doubt, gauge) ? 0 : field.unexplained + 1;
    const isExplained = this.explains(doubt, field, gauge);
    matcher.observe(frame, this.decision, gauge, isExplained ? gauge : matcher.valueIn(word.model));
    if (isExplained && doubt?.ambiguity !== undefined)
      this.onDoubt(
        doubt.ambiguity,
        nameOf(matcher),
        matcher.flag === null ? gauge : Boolean(gauge),
        doubt.range !== undefined,
      );
  }

  private sidesOf(frame: Frame, prediction: Prediction): { matcher: EdgeMatcher; gauge: number; model: number }[] {
    this.takeUp(frame, prediction);
    return this.fields.map((field) => {
      const { matcher, word } = field;
      const gauge = matcher.valueIn(word.gauge);
      word.stir();
      return {
        matcher,
        gauge,
        model: this.explains(word.doubtOn(matcher), field, gauge) ? gauge : matcher.valueIn(word.model),
      };
    });
  }

  /** Where a doubt can explain the gauge's value, or has only just ceased to, that value stands in for the model's. */
  private explains(doubt: Doubt | undefined, { unexplained }: Field, gauge: number): boolean {
    return doubt !== undefined && (unexplained <= this.windowDecisions || allows(doubt, gauge));
  }
}
