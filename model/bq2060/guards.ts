import type { Configuration } from '../configuration';
import type { Chip } from '../description/chip';
import type { Fet, Protection } from '../description/protection';
import { ALL_OPEN } from '../engine/fets';
import { FrontEnd } from '../engine/front-end';
import { meets } from '../engine/limits';
import { ProtectionState, trippedAmong } from '../engine/protection-state';
import type { Assessed } from '../engine/situation';
import type { Watched } from '../engine/trips';
import type { Guide } from '../model';
import { grown } from '../parts/grown';
import type { PredictionBuilder } from '../parts/prediction-builder';
import { both, disputed, either, not, type Truth } from '../parts/truth';
import { isByCell, ONLY_BY_HEAT, watchesCells } from './protections';
import type { Checked } from './topic';

const [TCA, CVOV, OTA] = ['BatteryStatus.TCA', 'PackStatus.CVOV', 'BatteryStatus.OTA'];
export const UNGAUGED = {
  remainingMilliampHours: NaN,
  fullMilliampHours: NaN,
  relativePercent: NaN,
  absolutePercent: NaN,
};

const isOvervoltage = ({ flag }: Protection): boolean => flag === CVOV;

/** The limits, with the flags and the two pins that follow from them (SLUS035E, Table 6). */
export class Guards {
  private readonly states: readonly ProtectionState[];
  /** Its protections go by levels alone. */
  private readonly unused: Omit<Watched, keyof Assessed>;
  private readonly hasSafetyTemperature: boolean;
  private hasHadOvervoltageInCharge = false;

  constructor({ protections, names }: Chip, configuration: Configuration) {
    this.states = protections.map((protection) => new ProtectionState(protection));
    this.hasSafetyTemperature = names.bits.find(ONLY_BY_HEAT) !== undefined;
    this.unused = {
      capacity: UNGAUGED,
      frontEnd: new FrontEnd([], configuration),
      counters: { reaches: () => false, hasDischarged: () => false },
      fets: ALL_OPEN,
      fuseIsDriven: false,
      isCleared: false,
      slackDecisions: 0,
    };
  }

  /** One that joins on a flag which another has set recovers at once, since no shared flag has a hysteresis. */
  join(shown: (flag: string) => boolean | undefined): void {
    for (const state of this.states) state.join(shown(state.protection.flag));
    this.hasHadOvervoltageInCharge = shown(TCA) ?? false;
  }

  step(now: Assessed, guide: Guide | undefined): Protection[] {
    const watched = grown(now, this.unused);
    const active = this.states.filter(({ protection }) => !isByCell(protection) || watchesCells(now.configuration));
    for (const state of active) state.step(watched, guide);
    const tripped = trippedAmong(active);
    this.hasHadOvervoltageInCharge =
      now.mode === 'charge' && (this.hasHadOvervoltageInCharge || tripped.some(isOvervoltage));
    return tripped;
  }

  raiseFlags(now: Checked, prediction: PredictionBuilder): void {
    for (const protection of now.tripped) {
      for (const { flag } of [protection, ...protection.effects.sets])
        prediction.flag(flag, this.shows(protection, flag, now));
    }
    prediction.flag(TCA, this.hasHadOvervoltageInCharge && disputed('alarm-after-overvoltage', true));
  }

  /** Whether CFC and DFC are high. */
  pins(now: Checked): Record<Fet, Truth> {
    const isCharging = now.mode === 'charge';
    const isPulled = (fet: Fet): Truth =>
      now.tripped.reduce<Truth>((pulled, protection) => either(pulled, this.pulls(protection, fet, now)), false);
    const isHot = this.hasSafetyTemperature && now.tripped.some(({ flag }) => flag === OTA);
    const chargeCounts = isCharging || (!this.hasSafetyTemperature && disputed('pin-override', false));
    return {
      CHG: not(either(both(isPulled('CHG'), chargeCounts), isHot && disputed('safety-overtemperature', false))),
      DSG: not(both(isPulled('DSG'), !isCharging || disputed('pin-override', false))),
    };
  }

  private shows(protection: Protection, flag: string, now: Checked): Truth {
    if (flag === TCA) return now.mode === 'charge' || disputed('alarm-without-charge', !isOvervoltage(protection));
    if (flag !== CVOV || protection.kind !== 'firmware' || isOvervoltage(protection)) return true;
    return either(meets(protection.trips, now), disputed('cvov-while-cooling', true));
  }

  private pulls(protection: Protection, fet: Fet, now: Checked): Truth {
    const { opens, opensUnless, opensDisputed } = protection.effects;
    if (opens !== fet || (opensUnless !== undefined && now.configuration.bit(opensUnless))) return false;
    const isShown = fet === 'DSG' || this.shows(protection, CVOV, now);
    return both(isShown, opensDisputed === undefined || disputed(opensDisputed, true));
  }
}
