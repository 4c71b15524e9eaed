import type { Assessed, Measured } from '../../engine/situation';
import type { ChargeRequest, Range } from '../../model';
import { grown } from '../../parts/grown';
import { NEAR_A_BOUNDARY } from './ranges';

/** Far more than any cell has that could carry the current. */
const MOST_CELL_OHMS = 1;

const spanning = (...values: number[]): Range => ({ low: Math.min(...values), high: Math.max(...values) });

/**
 * The quantities of ACOV, CHGV, CHGC, PCHGC and CUVC, which no register gives exactly. The request of the last decision may
 * count, or that of this one. `last` is undefined at the first decision, and `target` is the voltage that would be asked for.
 */
export function againstRequest(
  { quantities, readings }: Measured,
  last: ChargeRequest | undefined,
  target: Range & { readonly taken: number },
  adapter: { readonly taken: number; readonly spread: Range },
  justJoined: boolean,
): Pick<Assessed, 'quantities' | 'spreads'> {
  const { packVoltage, lowestCell, chargeCurrent } = quantities;
  const { milliamps, millivolts = 0 } = last ?? {};
  const excess = (value: number, before: number | undefined, shown: number | undefined): Range =>
    before === undefined
      ? spanning(-Infinity, justJoined ? value : -Infinity)
      : spanning(value - before, value - (shown ?? before));
  const isAsking = millivolts > 0 && readings.ChargingVoltage !== 0;
  return {
    quantities: grown(quantities, {
      excessPackVoltage: millivolts > 0 ? packVoltage - millivolts : -Infinity,
      packVoltageOverTarget: packVoltage - target.taken,
      adapterVoltage: adapter.taken,
    }),
    spreads: {
      adapterVoltage: adapter.spread,
      compensatedLowestCell: spanning(lowestCell, lowestCell - chargeCurrent * MOST_CELL_OHMS),
      excessChargeCurrent: excess(chargeCurrent, milliamps, readings.ChargingCurrent),
      excessPackVoltage: isAsking
        ? excess(packVoltage, millivolts, readings.ChargingVoltage)
        : { low: -Infinity, high: packVoltage, ambiguity: 'voltage-unasked' },
      packVoltageOverTarget: {
        low: packVoltage - target.high,
        high: packVoltage - target.low,
        ambiguity: NEAR_A_BOUNDARY,
      },
    },
  };
}
