import { longestPeriodOf } from '../../description/chip';
import { scaled, type Estimate } from '../../gauging/estimate';
import type { Moment } from '../../gauging/moment';

const LEVELS = [25, 50, 75];
const MOST_MILLIAMPS = 64;
const SECONDS_APART = 20;
const GROSS_ERROR_PERCENT = 25;
/** Voltage may have moved by this much between a correction and the reading that follows it. */
const NOISE_MILLIVOLTS = 20;

/** Whether the voltage lies on the other side of a level than the count does. */
function pointsTo({ situation }: Moment, level: number, percent: number, millivolts: number, doubt = 0): boolean {
  const above = millivolts - situation.configuration.number(`VOC${level}`);
  return percent < level ? above + doubt >= 0 : above - doubt < 0;
}

/** Corrects the count by the voltage of a resting pack (EEPROM note, VOC25%, VOC50% and VOC75%). */
export class Midrange {
  /** How long ago each recent period began in which a watched gauge may have taken the first measurement. */
  private restedSecondsAgo: number[] = [];
  private secondsSinceJoining = 0;
  /** The first of the two measurements. */
  private first: { readonly millivolts: number; seconds: number } | undefined;

  /** What the count is written to at this decision, if it is. `slack` is how far the register may be from the count. */
  step(now: Moment, count: Estimate, full: Estimate, slack: number): Estimate | undefined {
    const { configuration, quantities } = now.situation;
    const { dischargeCurrent, stackVoltage } = quantities;
    const isResting =
      configuration.bit('Pack Configuration[VCOR]') && dischargeCurrent >= 0 && dischargeCurrent <= MOST_MILLIAMPS;
    if (now.guide !== undefined) {
      const mayRest = configuration.bit('Pack Configuration[VCOR]') && Math.abs(dischargeCurrent) <= MOST_MILLIAMPS;
      return this.mayHaveBoth(now, mayRest) ? this.shownCorrection(now, count, full, slack) : undefined;
    }

    const { first } = this;
    if (first !== undefined && (first.seconds += now.seconds) < SECONDS_APART) return undefined;
    this.first = isResting ? { millivolts: stackVoltage, seconds: 0 } : undefined;
    if (first === undefined || !isResting) return undefined;
    const percent = (100 * count.taken) / full.taken;
    const [level] = LEVELS.filter((each) => Math.abs(each - percent) > GROSS_ERROR_PERCENT)
      .filter((each) =>
        [first.millivolts, stackVoltage].every((millivolts) => pointsTo(now, each, percent, millivolts)),
      )
      .sort((one, other) => Math.abs(other - percent) - Math.abs(one - percent));
    return level === undefined ? undefined : scaled(full, level / 100);
  }

  /** The two measurements are all that count, so a reading between them need not show a rest. */
  private mayHaveBoth({ situation, seconds }: Moment, mayRest: boolean): boolean {
    const leeway = 2 * longestPeriodOf(situation.configuration.chip);
    this.secondsSinceJoining = situation.justJoined ? 0 : this.secondsSinceJoining + seconds;
    this.restedSecondsAgo = [...this.restedSecondsAgo, ...(mayRest ? [0] : [])]
      .map((ago) => ago + seconds)
      .filter((ago) => ago <= SECONDS_APART + 2 * leeway);
    const wasUnseen = this.secondsSinceJoining <= SECONDS_APART + leeway;
    return mayRest && (wasUnseen || this.restedSecondsAgo.some((ago) => ago >= SECONDS_APART - leeway));
  }

  /** No source at hand has the table of how large an error it takes, so any correction that the voltage bears out will do. */
  private shownCorrection(now: Moment, count: Estimate, full: Estimate, slack: number): Estimate | undefined {
    const shown = now.shownCharge.RemainingCapacity;
    if (shown === undefined || (shown >= count.low - slack && shown <= count.high + slack)) return undefined;
    const percent = (100 * count.taken) / full.taken;
    const level = LEVELS.find((each) => Math.abs(shown - (full.taken * each) / 100) <= slack + 1);
    if (level === undefined || !pointsTo(now, level, percent, now.situation.quantities.stackVoltage, NOISE_MILLIVOLTS))
      return undefined;
    now.guide?.observed('midrange-table', 'PackStatus.VCOR', true);
    return scaled(full, level / 100);
  }
}
