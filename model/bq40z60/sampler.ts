import type { Configuration } from '../configuration';
import type { RegisterValues } from '../description/register';
import type { Sampler, Sensors } from '../model';
import { sampleTemperatures } from './temperatures';

/** The manual gives no filter, so this is the older chips'. Nothing is judged by it but where the average settles. */
export const AVERAGE_WEIGHT = 239 / 256;

const within = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** The measurements, with a stand-in for the filter of AverageCurrent. */
export class StandInSampler implements Sampler {
  private averageMilliamps: number | undefined;

  sample(sensors: Sensors, configuration: Configuration): RegisterValues {
    const { chip } = configuration;
    const cells = sensors.cellMillivolts.slice(0, chip.cellCount(configuration)).map(Math.round);
    const milliamps = within(Math.round(sensors.milliamps), -0x8000, 0x7fff) || 0;
    const stack = cells.reduce((sum, millivolts) => sum + millivolts, 0);
    this.averageMilliamps = AVERAGE_WEIGHT * (this.averageMilliamps ?? milliamps) + (1 - AVERAGE_WEIGHT) * milliamps;

    const [CellVoltage1 = 0, CellVoltage2 = 0, CellVoltage3 = 0, CellVoltage4 = 0] = cells;
    const electrical = {
      CellVoltage1,
      CellVoltage2,
      CellVoltage3,
      CellVoltage4,
      Voltage: stack,
      BatVoltage: stack,
      PackVoltage: Math.round(sensors.packMillivolts),
      Current: milliamps,
      AverageCurrent: Math.round(this.averageMilliamps) || 0,
    };
    return Object.assign(electrical, sampleTemperatures(sensors, configuration));
  }
}
