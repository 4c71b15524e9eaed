import { currentAllowance, rigTest, type SleepMode, type SuiteContext, type TestContext } from '../../rig/api';
import { nonRemovable, PROBE_MILLIAMPS, requireRoute, shows, watchPack } from './pack';
import {
  aboutSleep,
  fallAsleep,
  holdBus,
  intervalsOf,
  PAST_TOLERANCES,
  patienceForSleep,
  prepareBusSleeper,
  undervoltageOf,
  wakeUp,
  wakingMilliamps,
} from './sleeper';
import { awaitChange, dueSeconds, measureDelay, shorten, timed } from './stopwatch';

const LONGEST_INTERVAL_SECONDS = 240;
/** The manuals give the comparator no tolerance, so it is tried well to each side of its level. */
const WAKE_SHARES = { below: 0.5, above: 1.5 };

async function testWakeFunction(context: TestContext, { wake }: SleepMode): Promise<void> {
  const { bench, gauge, findings, board, envelope } = context;
  const milliamps = (): number => (1000 * (wake.millivoltsIn(gauge.configuration) ?? NaN)) / board.senseMilliohms;
  const isInReach = WAKE_SHARES.above * milliamps() <= envelope.continuousMilliamps;
  const atRest = await prepareBusSleeper(context, {
    ...Object.fromEntries(intervalsOf(context).map((name) => [name, LONGEST_INTERVAL_SECONDS])),
    ...(!isInReach && wake.usual),
  });
  const level = milliamps();

  const wakesAt = async (mA: number): Promise<boolean> => {
    const underLoad = await watchPack(context, ['CHG', 'DSG'], mA);
    await bench.discharge({ mA: PROBE_MILLIAMPS });
    return gauge.unwatched(async (host) => {
      await fallAsleep(context, host, atRest);
      const cause = await timed(host, () => bench.discharge({ mA }));
      const woke = await awaitChange(host, cause, dueSeconds(context), shows(underLoad, 'neither'));
      await bench.discharge({ mA: PROBE_MILLIAMPS });
      await wakeUp(context, host, atRest);
      return woke !== undefined;
    });
  };
  const check = (mA: number, woke: boolean, mustWake: boolean): void =>
    findings.check(
      woke === mustWake,
      `${mA} mA ${woke ? 'woke' : 'did not wake'} the unit, whose wake level is ${Math.round(level)} mA`,
    );

  const [below, above] = [Math.round(WAKE_SHARES.below * level), Math.round(WAKE_SHARES.above * level)];
  // One of its rare measurements of the current may fall into the first try.
  check(below, (await wakesAt(below)) && (await wakesAt(below)), false);
  check(above, await wakesAt(above), true);
}

async function testUndervoltageInSleep(context: TestContext, { voltageTime, hasBars }: SleepMode): Promise<void> {
  const { bench, gauge } = context;
  const { protection, mV } = undervoltageOf(context);
  const look = await prepareBusSleeper(context);
  await shorten(context, voltageTime, ...(protection.delaySeconds?.parameters ?? []));
  const delay = protection.delaySeconds?.valueIn(gauge.configuration, 'standard') ?? 0;
  // Unless its alert wakes the chip, the manuals do not say whether the delay counts seconds or measurements.
  const most = hasBars ? gauge.parameter(voltageTime) + delay : (delay + 1) * gauge.parameter(voltageTime);

  await gauge.unwatched(async (host) => {
    await fallAsleep(context, host, look);
    await measureDelay(context, host, {
      name: 'delay',
      cause: await timed(host, () => bench.setCell(1, { mV })),
      expected: most,
      least: delay,
      wording: ['in sleep, a low cell opened the DSG FET', 'in sleep, a low cell did not open the DSG FET'],
      holds: shows(look, 'DSG'),
    });
  });
}

export function declareWakeTests(suite: SuiteContext, sleep: SleepMode): void {
  const about = { ...aboutSleep(suite, sleep.section), measures: ['delay'] };

  rigTest(`wake by a current within ${sleep.currentTime}`, about, async (context) => {
    const { bench, gauge, tolerances } = context;
    const look = await prepareBusSleeper(context);
    await shorten(context, sleep.currentTime);
    const level = wakingMilliamps(context);
    await gauge.unwatched(async (host) => {
      await fallAsleep(context, host, look);
      const mA = level + 2 * PAST_TOLERANCES * currentAllowance(tolerances, level);
      await measureDelay(context, host, {
        name: 'delay',
        cause: await timed(host, () => bench.discharge({ mA })),
        expected: gauge.parameter(sleep.currentTime),
        least: 0,
        wording: ['a current woke the unit', 'a current did not wake the unit'],
        holds: shows(look, 'neither'),
      });
    });
  });

  rigTest('wake by putting the pack back', about, async (context) => {
    const { bench, gauge } = context;
    requireRoute(context, 'PRES');
    const look = await prepareBusSleeper(context, nonRemovable(context, false));
    await shorten(context, ...intervalsOf(context));
    await bench.setPresent(false);
    await gauge.unwatched(async (host) => {
      await holdBus(context, host, true);
      await host.sleep(patienceForSleep(context));
      const isOpen = (await look()) === 'DSG';
      context.findings.check(isOpen, `the DSG FET ${isOpen ? 'blocks' : 'conducts'} with the pack out and the bus low`);
      await measureDelay(context, host, {
        name: 'delay',
        cause: await timed(host, () => bench.setPresent(true)),
        expected: 0,
        most: Math.max(...intervalsOf(context).map((name) => gauge.parameter(name))),
        wording: ['with the pack back in, both FETs closed', 'with the pack back in, the FETs did not close'],
        holds: shows(look, 'neither'),
      });
    });
  });

  rigTest('wake by a low cell', about, (context) => testUndervoltageInSleep(context, sleep));
  rigTest('wake by the comparator', aboutSleep(suite, sleep.wake.section), (context) =>
    testWakeFunction(context, sleep),
  );
}
