import {
  hasEffects,
  measurement,
  rigTest,
  type Display,
  type Glow,
  type Pattern,
  type Spell,
  type TestContext,
} from '../../rig/api';
import type { Settings } from '../support/fit';
import { armFail, failNamed, provokeFail, type HandyFail } from '../support/provoke-fail';
import { press, requireButton } from './activation-tests';
import { checkPattern, periodOf, reactionSeconds, view } from './reading';
import { aboutDisplay, barGraphOf, holdSeconds, ledCount, levelsFor, prepare, setUp } from './setup';

const CODE_LEDS = ['LED1', 'LED2', 'LED3'] as const;
/** The codes' own periods are not given. A flash is taken to be at least this much quicker than a blink. */
const FLASH_RATIO = 1.3;
const MOST_PRESSES = 4;

const pfd = (high: boolean, low: boolean): Settings => ({
  'Operation Cfg B[PFD1]': high,
  'Operation Cfg B[PFD0]': low,
});
const [WHILE_HELD, ALWAYS, NEVER] = [pfd(false, true), pfd(true, true), pfd(true, false)];

/** The charge level lights LED 1 alone, and every code that is tried leaves that one off. */
async function prepareCodes(context: TestContext, settings: Settings): Promise<void> {
  ledCount(context, CODE_LEDS.length);
  if (context.gauge.configuration.bit('Operation Cfg A[SLED]'))
    context.findings.skip('a serial display shows no codes');
  await prepare(context);
  await setUp(context, 'user', { ...levelsFor(context, 'DSG', 1), ...settings });
}

/** What each of the three LEDs does once the charge level has gone. */
async function readCode(context: TestContext, activate?: () => Promise<unknown>): Promise<(readonly Spell[])[]> {
  const seconds = 3.3 * holdSeconds(context) + 2 * reactionSeconds(context);
  const { spells } = await view(context, { seconds, activate, leds: CODE_LEDS });
  const chargeEnd = spells[0]?.[0]?.end?.from ?? 0;
  return spells.map((each, index) =>
    index === 0 ? each.slice(1) : each.filter(({ end }) => (end?.to ?? Infinity) > chargeEnd),
  );
}

function patternOf(code: readonly (readonly Spell[])[]): Pattern {
  // The end of the code may cut the last spell short.
  const periods = code.map((spells) => periodOf(spells.slice(0, -1))?.value ?? 0);
  const pulsing = (period: number): Glow => (period * FLASH_RATIO < Math.max(...periods) ? 'flash' : 'blink');
  return code.map(({ length }, index) => (length === 0 ? 'off' : length === 1 ? 'on' : pulsing(periods[index] ?? 0)));
}

async function checkCode(
  context: TestContext,
  wanted: Pattern,
  when: string,
  activate?: () => Promise<unknown>,
): Promise<void> {
  const { gauge, findings, tolerances } = context;
  const code = await readCode(context, activate);
  await checkPattern(context, patternOf(code), [wanted], when);
  const spells = code.flat();
  if (spells.length === 0) return;

  const expected = 2 * holdSeconds(context);
  if (spells.some(({ end }) => end === undefined))
    findings.fail(`the code was still shown long after its ${expected} s`);
  // A code that only blinks may begin and end in the dark.
  const unseen = wanted.includes('on') ? 0 : Math.min(...code.map((each) => periodOf(each)?.value ?? Infinity));
  const least = Math.max(...spells.map(({ end }) => end?.from ?? 0)) - Math.min(...spells.map(({ start }) => start.to));
  const most =
    Math.max(...spells.map(({ end }) => end?.to ?? 0)) - Math.min(...spells.map(({ start }) => start.from)) + unseen;
  const tolerance =
    (expected * tolerances.clockPercent) / 100 + tolerances.delayPeriods * gauge.chip.decisionPeriodSeconds;
  const found = { value: (least + most) / 2, uncertainty: (most - least) / 2 };
  findings.measure('The code was shown for', measurement('hold time', 's', found, expected, tolerance));
}

async function failWith(context: TestContext, name: HandyFail, settings: Settings): Promise<Pattern> {
  await prepareCodes(context, settings);
  await armFail(context, name, {});
  await provokeFail(context, name);
  const display = barGraphOf(context);
  return (hasEffects(display) && display.failCodes[failNamed(context, name).flag]) || [];
}

const DARK: Pattern = ['off', 'off', 'off'];

/** A pin is moved only just after a decision that could be timed, and a gauge whose readings stand still gives none. */
async function readAfterShortPress(context: TestContext): Promise<Pattern> {
  const { gauge, findings } = context;
  for (let tries = 0; tries < MOST_PRESSES; tries++) {
    const fromSeconds = gauge.latest.atSeconds;
    let heldSeconds = 0;
    const activate = async (): Promise<void> => {
      await press(context);
      heldSeconds = gauge.latest.atSeconds + gauge.periodSeconds - fromSeconds;
    };
    const code = await readCode(context, activate);
    if (code.flat().length === 0 || heldSeconds < holdSeconds(context)) return patternOf(code);
    findings.note(`The button was held for up to ${heldSeconds.toFixed(1)} s, which is no short press.`);
  }
  return findings.giveUp('the bench could not release the button within the hold time');
}

export function declareCodeTests({ sections, noFailCode }: Display): void {
  const about = aboutDisplay(sections.failCodes, { risksPermanentFail: true });

  for (const name of ['PFIN', 'SOV'] as const) {
    rigTest(`code of ${name}`, { ...about, measures: ['hold time'] }, async (context) => {
      await checkCode(context, await failWith(context, name, ALWAYS), `after ${name}`);
    });
  }

  rigTest('code only while the button is held', about, async (context) => {
    requireButton(context);
    const code = await failWith(context, 'SOV', WHILE_HELD);
    await checkPattern(context, await readAfterShortPress(context), [DARK], 'after a short press with PFD1 clear');
    await checkCode(context, code, 'with the button held and PFD1 clear', () => context.bench.setPin('DISP', true));
  });

  rigTest('code never with PFD0 clear', about, async (context) => {
    await failWith(context, 'SOV', NEVER);
    await checkCode(context, DARK, 'after SOV with PFD0 clear');
  });

  if (noFailCode === undefined) return;
  rigTest('code for no failure', aboutDisplay(sections.failCodes, { measures: ['hold time'] }), async (context) => {
    await prepareCodes(context, ALWAYS);
    await checkCode(context, noFailCode, 'with nothing failed');
  });
}
