import { isUnavailable } from '../../common/errors';
import { isNear } from '../../fixtures/bench/reading';
import { lightMilliamps } from './baseline';
import type { Access } from './restore';

/** Outside these the alarms for a full or an empty pack come into play. */
const USUAL_PERCENT = { low: 15, high: 90 };
/** The same, on a gauge whose level can be written. FULLY_DISCHARGED lasts up to 20 %. */
const WRITTEN_PERCENT = { low: 25, high: 75 };
const DECISIONS_TO_SHOW = 3;

function unlessUnavailable(error: unknown): void {
  if (!isUnavailable(error)) throw error;
}

/** Through the pack if that lets it through, and otherwise across the sense resistor. */
export async function passLightCurrent(
  { bench, gauge }: Access,
  flow: 'charge' | 'discharge',
  more = 0,
): Promise<void> {
  const mA = lightMilliamps(gauge.configuration, flow) + more;
  const signed = flow === 'charge' ? mA : -mA;
  const canInject = bench.hasRoute(`inject-${flow}`);
  if ((bench.hasRoute(flow) || !canInject) && (isNear(await bench[flow]({ mA }), signed) || !canInject)) return;
  await bench.inject({ mA: signed });
}

/** At rest a gauge stays in charge mode for a minute or more, and holds what goes with that. A discharge ends it. */
export async function endCharge(access: Access): Promise<void> {
  const { bench, gauge } = access;
  const { chip, configuration } = gauge;
  const hasEnded = (): boolean => gauge.isSet('BatteryStatus.DSG');
  if (hasEnded()) return;
  const seconds = chip.secondsToNotice?.(configuration, lightMilliamps(configuration, 'discharge')) ?? 0;
  await passLightCurrent(access, 'discharge')
    .then(() => gauge.waitUntil(hasEnded, DECISIONS_TO_SHOW + seconds / chip.decisionPeriodSeconds))
    .catch(unlessUnavailable);
  await bench.rest();
  await gauge.wait(2);
}

/** Supplies never fill or run down. Most gauges take their charge level from the voltage again at a reset. */
export async function restoreChargeLevel({ gauge }: Access): Promise<void> {
  const { startsEmpty } = gauge.chip;
  const { low, high } = startsEmpty ? WRITTEN_PERCENT : USUAL_PERCENT;
  const percent = gauge.value('RelativeStateOfCharge');
  if (percent >= low && percent <= high) return;
  if (!startsEmpty) return gauge.reset();
  // A sealed gauge does not take it, and is tested at the level that it has.
  await gauge
    .write('RemainingCapacity', Math.round(gauge.value('FullChargeCapacity') / 2))
    .then(() => gauge.wait(2))
    .catch(unlessUnavailable);
}
