import { Unavailable } from '../../common/errors';
import { isRecoveryEnabled, parametersOf, type Protection, type Recovery } from '../../model/description/protection';
import { failFlagsOf, isKeyed } from '../../model/description/second-level';
import type { Limit } from '../../model/description/setting';
import { PINS } from '../../config/routes';
import { endCharge, passLightCurrent, restoreChargeLevel } from './charge-state';
import type { RestoreOptions, TestContext } from './context';
import type { GaugeView } from './gauge-view';

/** For an average to fall from amperes to milliamperes with the default filter. */
const DECISIONS_TO_DIE_DOWN = 150;
const DECISIONS_TO_REACT = 3;
/** A little over the 255 s that one byte holds. */
const LONGEST_DWELL_DECISIONS = 260;

export type Access = Pick<TestContext, 'bench' | 'gauge' | 'findings'> & RestoreOptions;

/** The temperature that a test asks for, or a stack that the charge voltage does not suit, can rightly hold a trip. */
function isHeldByBench(protection: Protection, gauge: GaugeView): boolean {
  const { recoveries } = protection;
  if (!parametersOf(protection).every((name) => gauge.configuration.isKnown(name))) return true;
  const isShortOf = ({ quantity, side, level, otherwise }: Limit): boolean =>
    /temperature|stack/i.test(quantity) &&
    [level, otherwise?.level ?? level]
      .flatMap((setting) => gauge.chip.bands.map((band) => setting.valueIn(gauge.configuration, band)))
      .some((value) => (side === 'atOrAbove' ? gauge.quantity(quantity) <= value : gauge.quantity(quantity) >= value));
  return recoveries.some((recovery) => recovery.method === 'level' && isShortOf(recovery.limit));
}

const flagsOf = (protections: readonly Protection[]): string =>
  [...new Set(protections.map(({ flag }) => flag))].join(', ');

function stillTripped({ gauge, leaving = [] }: Access): Protection[] {
  const { protections, inhibits, chargingFaults } = gauge.chip;
  const shown = [...protections, ...inhibits, ...chargingFaults].filter(({ flag }) => gauge.isSet(flag));
  // One flag may stand for several protections.
  const held = shown
    .filter((each) => isHeldByBench(each, gauge))
    .flatMap((each) => [each, ...each.effects.sets].map(({ flag }) => flag));
  return shown.filter(({ flag }) => !held.includes(flag) && !leaving.includes(flag));
}

/** Tries each way of recovery that needs something done. A bench that cannot do one goes on to the next. */
async function coax(access: Access): Promise<void> {
  const { bench, gauge } = access;
  const waitsFor = (suits: (recovery: Recovery) => boolean): boolean =>
    stillTripped(access).some(({ recoveries }) =>
      recoveries.some((each) => isRecoveryEnabled(each, gauge.configuration) && suits(each)),
    );
  const attempt = async (
    suits: (recovery: Recovery) => boolean,
    decisions: number,
    action: () => Promise<void>,
  ): Promise<void> => {
    if (!waitsFor(suits)) return;
    try {
      await action();
      await gauge.waitUntil(() => !waitsFor(suits), decisions);
    } catch (error) {
      if (!(error instanceof Unavailable)) throw error;
    }
    await bench.rest();
  };

  await attempt(
    (recovery) => recovery.method === 'level' && recovery.onlyWhileChargingIf !== undefined,
    DECISIONS_TO_REACT,
    () => passLightCurrent(access, 'charge'),
  );
  await attempt(
    ({ method }) => method === 'reinsertion',
    DECISIONS_TO_REACT,
    async () => {
      await bench.setPresent(false);
      await gauge.wait(1);
      await bench.setPresent(true);
    },
  );
  await attempt(
    ({ method }) => method === 'discharge',
    DECISIONS_TO_DIE_DOWN,
    () => passLightCurrent(access, 'discharge'),
  );
  await attempt(
    (recovery) => 'limit' in recovery && recovery.limit.quantity.startsWith('average'),
    DECISIONS_TO_DIE_DOWN,
    () => bench.rest(),
  );
  for (const recovery of stillTripped(access).flatMap(({ recoveries }) => recoveries)) {
    if (recovery.method !== 'current') continue;
    const { quantity, level } = recovery.limit;
    const reverse = -level.valueIn(gauge.configuration, 'standard');
    await attempt(
      (each) => each === recovery,
      LONGEST_DWELL_DECISIONS,
      () => passLightCurrent(access, quantity === 'chargeCurrent' ? 'discharge' : 'charge', Math.max(0, reverse)),
    );
  }
  await attempt(
    ({ method }) => method === 'time',
    LONGEST_DWELL_DECISIONS,
    () => bench.rest(),
  );
}

/** A reset could wipe out a permanent fail, which is evidence. Only the test that has caused one may clear it. */
async function requireNoPermanentFail({ gauge, findings }: Access, mayClear: boolean): Promise<void> {
  const failed = (): string[] => failFlagsOf(gauge.chip).filter((flag) => gauge.isSet(flag));
  if (failed().length === 0) return;
  if (!mayClear) findings.fail(`the unit has a permanent fail: ${failed().join(', ')}`);
  await gauge.clearPermanentFail();
  if (await gauge.waitUntil(() => failed().length === 0, DECISIONS_TO_REACT)) return;
  findings.check(false, `${failed().join(', ')} stayed set after the key`);
  await gauge.reset();
}

/** A gauge that has begun to log permanent fails goes on until its next reset, whatever its flash says. */
export async function restoreLogging({ gauge, findings }: Access): Promise<void> {
  const { chip } = gauge;
  if (!isKeyed(chip.secondLevel)) return;
  const { loggingFlag, logsIf } = chip.secondLevel;
  const isWrong = (): boolean =>
    loggingFlag !== undefined && gauge.isSet(loggingFlag) !== gauge.configuration.bit(logsIf);
  if (!isWrong()) return;
  await gauge.reset();
  if (isWrong()) findings.check(false, `${loggingFlag} differs from ${logsIf} after a reset`);
}

/**
 * Brings the bench back to where tests start, and the unit with it: by the ways of recovery that its configuration
 * offers if possible, and otherwise by a reset, so that one stuck protection does not fail every later test.
 */
export async function restore(
  access: Access,
  celsius: number,
  cellMillivolts: number,
  mayClearFails: boolean,
): Promise<void> {
  const { bench, gauge, findings } = access;
  const isClear = (): boolean => stillTripped(access).length === 0;

  await bench.rest();
  await bench.setCells({ mV: cellMillivolts });
  for (const pin of PINS) await bench.setPin(pin, pin === 'PRES');
  await bench.soak({ celsius });
  await gauge.wait(2);
  await requireNoPermanentFail(access, mayClearFails);
  // Such a gauge would hold its alarms.
  if (gauge.chip.secondsToNotice !== undefined) await endCharge(access);
  await restoreChargeLevel(access);
  if (isClear()) return;

  await coax(access);
  if (await gauge.waitUntil(isClear, DECISIONS_TO_REACT)) return;
  findings.note(`${flagsOf(stillTripped(access))} stayed set, so the gauge was reset.`);
  await gauge.reset();
  if (gauge.chip.startsEmpty) await restoreChargeLevel(access);
  if (!(await gauge.waitUntil(isClear, DECISIONS_TO_REACT))) {
    findings.fail(`${flagsOf(stillTripped(access))} is set after a reset, with nothing to cause it`);
  }
}
