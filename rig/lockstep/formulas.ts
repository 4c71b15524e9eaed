import type { Configuration } from '../../model/configuration';
import { cellRegistersIn } from '../../model/description/chip';
import type { Register, RegisterValues } from '../../model/description/register';
import type { Range } from '../../model/model';

/** How a measurement register follows from others. Every formula rises with each of its inputs. */
export interface Formula {
  readonly inputs: readonly string[];
  /** How far the gauge's own rounding may put it from the exact value. */
  readonly rounding: number;
  /** The value depends on the one before. */
  readonly remembers: boolean;
  evaluate(inputs: RegisterValues, previous: number): number;
}

/** Undefined where the register is measured directly. */
export function formulaFor({ treatment }: Register, configuration: Configuration): Formula | undefined {
  const { chip } = configuration;
  switch (treatment.as) {
    case 'sum-of-cells': {
      const cells = cellRegistersIn(configuration);
      if (cells.length === 0) return undefined;
      return {
        inputs: cells,
        // Half a count for each cell, and half for the sum.
        rounding: (cells.length + 1) / 2,
        remembers: false,
        evaluate: (inputs) => cells.reduce((sum, cell) => sum + (inputs[cell] ?? NaN), 0),
      };
    }
    case 'average': {
      const weight = chip.averageWeight(configuration);
      return {
        inputs: [treatment.of],
        // Half a count for the input, and half for the average.
        rounding: 1,
        remembers: true,
        evaluate: (inputs, previous) => weight * previous + (1 - weight) * (inputs[treatment.of] ?? NaN),
      };
    }
    case 'selected-temperature': {
      const inputs = chip.temperatureSources(configuration);
      const evaluate = (values: RegisterValues): number => chip.selectTemperature(configuration, values) ?? NaN;
      return inputs.length === 0 ? undefined : { inputs, rounding: 0.5, remembers: false, evaluate };
    }
    default:
      return undefined;
  }
}

/**
 * The values that the formula can give when each input is anywhere among what `samples` show, widened on each side
 * by `widening` times its own swing.
 */
export function rangeOver(formula: Formula, samples: readonly RegisterValues[], previous: Range, widening = 0): Range {
  const lowest: Record<string, number> = {};
  const highest: Record<string, number> = {};
  for (const input of formula.inputs) {
    let [least, most] = [Infinity, -Infinity];
    for (const sample of samples) {
      const value = sample[input] ?? NaN;
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    lowest[input] = least - widening * (most - least);
    highest[input] = most + widening * (most - least);
  }
  return { low: formula.evaluate(lowest, previous.low), high: formula.evaluate(highest, previous.high) };
}
