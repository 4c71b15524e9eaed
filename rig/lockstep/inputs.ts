import type { Chip } from '../../model/description/chip';
import type { Disagreement } from './frame';

const CAPACITIES = ['RemainingCapacity', 'FullChargeCapacity'];
/** No manual says when it clears, so the model keeps it for as long as the gauge does. */
const MAINTENANCE = 'ChargingStatus.MCHG';

/**
 * A percentage or a time is worked out from the capacities that the gauge shows, which the model may have had to take
 * on trust. The fault can then be in either, so a finding names both.
 */
export function describeInputs({ names }: Chip, { register, flag, frame }: Disagreement): string {
  const { treatment, unit } = names.registers.get(register);
  if (register === 'ChargingCurrent' && names.flags.find(MAINTENANCE) && names.isSet(MAINTENANCE, frame.registers))
    return `; it follows from ${MAINTENANCE} being set, where the fault may lie instead`;
  const isWorkedOut = flag === null && (unit === 'min' || (unit === '%' && register !== 'MaxError'));
  if (!isWorkedOut || treatment.as !== 'predicted') return '';
  const inputs = CAPACITIES.filter((name) => treatment.needs.includes(name) && frame.registers[name] !== undefined);
  const shown = inputs.map((name) => `${name} at ${frame.registers[name]}`);
  return shown.length === 0 ? '' : `; it follows from ${shown.join(' and ')}, where the fault may lie instead`;
}
