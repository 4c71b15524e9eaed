import { memoised } from '../../common/memo';
import type { Chip } from '../description/chip';
import type { RegisterValues } from '../description/register';

/**
 * A record to spread and then fill. One that grows key by key becomes a hash table, and is ten times slower to use.
 * Each caller spreads it itself, since a spread is quick only where it always meets the same record.
 */
export function blankOf(names: readonly string[], value?: number): RegisterValues {
  return Object.fromEntries(names.map((name) => [name, value])) as RegisterValues;
}

const everyRegisterOf = memoised(({ registers }: Chip) =>
  blankOf(
    registers
      .filter(({ format, treatment }) => format !== 'block' && treatment.as !== 'parameter')
      .map(({ name }) => name),
  ),
);

/** Both sets of registers. Those that neither has are undefined. */
export function merged(chip: Chip, first: RegisterValues, second: RegisterValues): RegisterValues {
  return Object.assign({ ...everyRegisterOf(chip) }, first, second);
}
