import type { Configuration } from '../../configuration';
import type { Gauging } from '../../description/gauging';
import type { RegisterValues } from '../../description/register';
import type { Assessed, Capacity } from '../../engine/situation';
import { Counter } from '../../gauging/counter';
import type { Guide, Stimulus } from '../../model';
import { merged } from '../../parts/blank';
import { grown } from '../../parts/grown';
import type { PredictionBuilder } from '../../parts/prediction-builder';
import type { Moment, Part } from '../topic';
import { ImpedanceTrack } from './impedance-track';

/** The part that counts charge. It goes first, since the protections and the charger act on what it finds. */
export class Gauge implements Part {
  private readonly algorithm = new ImpedanceTrack();
  private readonly counter: Counter;
  private wasTerminated = false;
  private terminates = false;

  constructor(rules: Gauging, configuration: Configuration) {
    this.counter = new Counter(rules, configuration, this.algorithm);
  }

  hear(stimulus: Stimulus): void {
    this.counter.hear(stimulus);
  }

  skips(): boolean {
    return this.counter.skips();
  }

  /** Returns the decision with its capacity, and with the registers that a gauge in lockstep would show. */
  count(
    now: Assessed,
    { isEnabled, store }: Pick<Moment, 'isEnabled' | 'store'>,
    guide: Guide | undefined,
  ): Assessed & { readonly capacity: Capacity } {
    this.algorithm.isEnabled = isEnabled('GAUGE_EN');
    const counted = this.counter.count(grown(now, { store }), { terminates: this.terminates }, guide);
    const { remaining, full } = this.counter.words;
    // The protections go by RemainingCapacity as it is shown, which RSOCL may hold below the count.
    const remainingMilliampHours = full === 0 ? 0 : (counted.fullMilliampHours * remaining) / full;
    const capacity = grown(counted, { remainingMilliampHours });
    if (guide !== undefined) return grown(now, { capacity });
    const readings = merged(now.configuration.chip, now.readings, {
      RemainingCapacity: remaining,
      FullChargeCapacity: full,
      RelativeStateOfCharge: capacity.relativePercent,
      AbsoluteStateOfCharge: capacity.absolutePercent,
    });
    return grown(now, { readings, capacity });
  }

  predict(now: Moment, prediction: PredictionBuilder): void {
    this.counter.predict(now, prediction);
  }

  /** 4.7. */
  afterwards({ configuration }: Moment, registers: RegisterValues): void {
    const isTerminated = configuration.chip.names.isSet('ChargingStatus.VCT', registers) === true;
    [this.terminates, this.wasTerminated] = [isTerminated && !this.wasTerminated, isTerminated];
  }
}
