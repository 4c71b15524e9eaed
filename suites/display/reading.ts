import {
  between,
  LEDS,
  longestPeriodOf,
  RigError,
  type Glow,
  type Pattern,
  type Reading,
  type Recording,
  type Spell,
  type TestContext,
} from '../../rig/api';
import { blinks, displayOf, ledCount, secondsOf, waitOutHold } from './setup';

/** Quick enough to see each flash of the shortest period that is taken as readable. */
const PATTERN_EVERY_MS = 50;
const BLINKS_TO_READ = 2.3;
/** Where the manual tells of no blinking, an LED that is lit within this counts as on. */
const STEADY_SECONDS = 1;

export interface Viewing {
  /** The command, if left out. */
  activate?(): Promise<unknown>;
  /** How long to look once the first LED is lit. */
  readonly seconds: number;
  readonly leds?: readonly (typeof LEDS)[number][];
  readonly everyMs?: number;
}

/** How long the gauge may take to act on a command or a pin. */
export function reactionSeconds({ gauge, tolerances }: TestContext): number {
  return (1 + tolerances.delayPeriods) * longestPeriodOf(gauge.chip) * (1 + tolerances.clockPercent / 100);
}

export const firstLight = ({ spells }: Recording): number =>
  Math.min(...spells.map(([first]) => first?.start.to ?? Infinity));

/** Records the LEDs from before the activation. It ends early if they stay dark. */
export async function view(context: TestContext, viewing: Viewing): Promise<Recording> {
  const { bench, gauge, findings } = context;
  const { seconds, everyMs = PATTERN_EVERY_MS, leds = LEDS.slice(0, ledCount(context)) } = viewing;
  let isActivated = false;
  let activatedAt: number | undefined;
  const isDone = (soFar: Recording): boolean => {
    if (isActivated) activatedAt ??= soFar.seconds;
    const litAt = firstLight(soFar);
    return soFar.seconds >= (litAt < Infinity ? litAt + seconds : (activatedAt ?? Infinity) + reactionSeconds(context));
  };
  const [recording] = await Promise.all([
    bench.recordOutputs({ outputs: leds, everyMs, isDone }),
    (viewing.activate?.() ?? gauge.command(displayOf(context).commands.show)).finally(() => (isActivated = true)),
  ]);
  if (recording.longestGapSeconds > (2.5 * PATTERN_EVERY_MS) / 1000)
    findings.giveUp(
      `an LED went unread for ${recording.longestGapSeconds.toFixed(2)} s, and a flash may have been missed`,
    );
  return recording;
}

/** From one end to the next, since the delay between LEDs may cut the first spell short. */
export function periodOf(spells: readonly Spell[]): Reading | undefined {
  const ends = spells.flatMap(({ end }) => end ?? []);
  const [first, last] = [ends[0], ends.at(-1)];
  if (first === undefined || last === undefined || first === last) return undefined;
  const { value, uncertainty } = between(first, last);
  return { value: value / (ends.length - 1), uncertainty: uncertainty / (ends.length - 1) };
}

function glowOf(context: TestContext, spells: readonly Spell[]): Glow {
  if (spells.length <= 1 || !blinks(context)) return spells.length === 0 ? 'off' : 'on';
  const divide = Math.sqrt(secondsOf(context, 'LED Flash Period') * secondsOf(context, 'LED Blink Period'));
  return (periodOf(spells)?.value ?? Infinity) < divide ? 'flash' : 'blink';
}

/** Activates the display, reads it, and waits until it is over. */
export async function readPattern(context: TestContext): Promise<Pattern> {
  const reading = blinks(context) ? BLINKS_TO_READ * secondsOf(context, 'LED Blink Period') : STEADY_SECONDS;
  const seconds = reading + 4 * secondsOf(context, displayOf(context).delay.parameter);
  const { spells } = await view(context, { seconds });
  const pattern = spells.map((each) => glowOf(context, each));
  // Also after a dark one, which lights up if the next levels are written while it lasts.
  await waitOutHold(context, context.tolerances.delayPeriods);
  return pattern;
}

/** A test may light LEDs that the unit's own format has not, and that the wiring check therefore never saw. */
export async function proveInputs(context: TestContext, count: number): Promise<void> {
  const { bench, gauge, tolerances } = context;
  const { commands, flag } = displayOf(context);
  // A toggle would only put out a display that is on.
  if (flag !== undefined && gauge.isSet(flag)) await waitOutHold(context, 2);
  await gauge.command(commands.allOn);
  await gauge.wait(1 + tolerances.delayPeriods);
  for (const led of LEDS.slice(0, count)) {
    if (!(await bench.isActive(led)))
      throw new RigError(`${led} stays dark under ${commands.allOn}. Check relays.inputs.${led} and its lead.`);
  }
  await gauge.command(commands.allOff);
}

/** `allowed` has one pattern for each reading of the manual, as long as the unit's format. */
export async function checkPattern(
  context: TestContext,
  found: Pattern,
  allowed: readonly Pattern[],
  when: string,
  prove = proveInputs,
): Promise<void> {
  const wanted = allowed.map((pattern) => found.map((_, index) => pattern[index] ?? 'off'));
  const isRight = wanted.some((pattern) => pattern.join() === found.join());
  const text = `${when}, the LEDs from the first show ${found.join(', ')}`;
  if (isRight) return context.findings.check(true, text);

  const expected = `${text}, where ${wanted[0]?.join(', ')} was expected`;
  await prove(context, Math.min(found.length, allowed[0]?.length ?? 0));
  if (wanted.some((pattern) => pattern.toSorted().join() === found.toSorted().join()))
    throw new RigError(`${expected}. Have two of relays.inputs changed places?`);
  context.findings.fail(expected);
}
