import { measurement, topicOf, Unavailable } from '../../rig/api';
import type { BuiltInCharger, Reading, TestContext } from '../../rig/api';
import type { Settings } from '../support/fit';
import { askingFor, checkFlag, DECISIONS_TO_REACT, inKnownRange, middleRange, prepare } from './setup';

/** Little enough that the leads' resistance does not blur a voltage, and well over a step of the charger. */
export const SMALL_MILLIAMPS = 400;
/** For a soft start, which the manual does not time. */
const DECISIONS_TO_START = 2 * DECISIONS_TO_REACT;

/** A unit's built-in charger, switched on, with the board in the middle of a range. */
export class ChargerTrial {
  private constructor(
    readonly context: TestContext,
    readonly charger: BuiltInCharger,
  ) {}

  /** It asks for `SMALL_MILLIAMPS`, unless the request is to be as programmed. */
  static async prepare(
    context: TestContext,
    request: 'small' | 'as programmed',
    settings: Settings = {},
  ): Promise<ChargerTrial> {
    const { bench, gauge, findings } = context;
    const [{ charger }, row] = [topicOf(gauge.chip, 'charging'), middleRange(gauge.chip)?.row];
    if (charger === undefined || row === undefined) throw new Unavailable(`the ${gauge.chip.name} has no charger`);
    if (!bench.hasRoute('adapter')) findings.skip('the rig file has no route "adapter"');
    await prepare(context, () => ({
      ...inKnownRange(context),
      ...(request === 'small' && askingFor(row, SMALL_MILLIAMPS)),
      ...settings,
    }));
    await gauge.switchOn(charger.enabledBy);
    const asked = gauge.value('ChargingVoltage', await gauge.wait(DECISIONS_TO_REACT));
    const { low, high } = charger.reachMillivolts(gauge.configuration);
    if (asked < low || asked > high)
      findings.skip(
        `its flash gives the charger ${low} to ${high} mV, and it asks for ${asked} mV; set that up for these cells`,
      );
    return new ChargerTrial(context, charger);
  }

  get usualMillivolts(): number {
    return this.charger.adapterMillivolts(this.context.gauge.configuration);
  }

  /** Leaves room for `milliamps`, and gives the charger time to start or stop. Returns the voltage as measured. */
  async plugIn(mV = this.usualMillivolts, milliamps = SMALL_MILLIAMPS): Promise<Reading> {
    const reading = await this.context.bench.setAdapter({ mV, chargeMilliamps: milliamps });
    await this.context.gauge.wait(DECISIONS_TO_START);
    return reading;
  }

  /** Whether it gives over half of `SMALL_MILLIAMPS`. */
  async isDelivering(): Promise<boolean> {
    return (await this.context.bench.measureCurrent()).value > SMALL_MILLIAMPS / 2;
  }

  /** The manual does not say which way a request is rounded to the charger's steps. */
  async measureDelivery(name: string, when: string): Promise<void> {
    const { bench, gauge, findings, tolerances } = this.context;
    const asked = gauge.value('ChargingCurrent');
    const step = Math.max(1, gauge.parameter(this.charger.stepMilliamps));
    const tolerance = (asked * tolerances.chargerCurrentPercent) / 100 + tolerances.currentMilliamps;
    const taken = measurement(name, 'mA', await bench.measureCurrent(), asked, step + tolerance);
    // No lower than the step below, or a charger that gives nothing would pass for a small request.
    findings.measure(`${when}, the charger delivered`, { ...taken, low: step * Math.floor(asked / step) - tolerance });
  }

  async measureStop(when: string): Promise<void> {
    const { bench, findings, tolerances } = this.context;
    const found = await bench.measureCurrent();
    findings.measure(
      `${when}, the charger delivered`,
      measurement('stopped', 'mA', found, 0, tolerances.currentMilliamps),
    );
  }

  checkRunning(): void {
    const { adapterLow, ...others } = this.charger.flags;
    checkFlag(this.context, adapterLow, false, 'with a sound adapter');
    for (const flag of Object.values(others)) checkFlag(this.context, flag, true, 'while the charger runs');
  }
}
