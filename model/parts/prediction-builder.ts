import { memoised } from '../../common/memo';
import type { Chip } from '../description/chip';
import type { RegisterValues } from '../description/register';
import type { Range } from '../model';
import type { Doubt, Prediction } from '../prediction';
import { blankOf } from './blank';
import { asTaken, either, type Truth } from './truth';

const predictedOf = memoised(({ registers }: Chip) =>
  blankOf(
    registers.filter(({ treatment }) => treatment.as === 'predicted').map(({ name }) => name),
    0,
  ),
);

/** Collects the registers of one decision after another. A flag with several causes is set if any of them sets it. */
export class PredictionBuilder {
  private values: Record<string, number>;
  private doubts: Doubt[] = [];
  private raised = new Map<string, Truth>();
  /** The registers that the first decision gave, which are those that every later one gives. */
  private blank: RegisterValues | undefined;

  constructor(private readonly chip: Chip) {
    this.values = { ...predictedOf(chip) };
  }

  flag(name: string, truth: Truth): void {
    if (truth !== false) this.raised.set(name, either(this.raised.get(name) ?? false, truth));
  }

  /** `otherwise` is what the other readings of `ambiguity` give. */
  word(register: string, value: number, ambiguity: string | undefined, otherwise: readonly number[] = []): void {
    this.values[register] = value;
    if (ambiguity === undefined || otherwise.every((other) => other === value)) return;
    this.doubts.push({ register, mask: 0xffff, ambiguity, allowed: [value, ...otherwise] });
  }

  /** A number that may be anything in a range, or one of `others`. */
  within(register: string, range: Range & { taken: number }, others: readonly number[], ambiguity?: string): void {
    const { numberMask: mask = 0xffff } = this.chip.names.registers.get(register);
    this.values[register] = range.taken;
    this.doubts.push({ register, mask, ambiguity, allowed: others, range });
  }

  build(): Prediction {
    for (const [name, truth] of this.raised) {
      const { register, mask } = this.chip.names.flags.get(name);
      if (asTaken(truth)) this.values[register] = ((this.values[register] ?? 0) | mask) >>> 0;
      if (typeof truth !== 'boolean') this.doubts.push({ register, mask, ambiguity: truth.ambiguity });
    }
    const { values, doubts } = this;
    this.blank ??= blankOf(Object.keys(values), 0);
    this.values = { ...this.blank };
    this.doubts = [];
    this.raised = new Map();
    return { values, doubts };
  }
}
