import { isUnavailable, type Decision } from '../../rig/api';
import { hasGap, recordDuring } from '../support/recording';
import { DECISIONS_TO_RAMP, type FirmwareTrial } from './firmware-trial';

/** A chamber cannot make an excursion of seconds, so the delay is raised to the most that the manuals allow. */
const SLOW_DELAY_SECONDS = 240;
/** The board goes on warming for a good while after the chamber has turned round. */
const SLOW_DECISIONS_BEYOND = 5;
/** One excursion that overruns may be a hiccup on a link. After this many, it is the bench that is slow. */
const OVERRUNS_OF_A_SLOW_BENCH = 2;
const MOST_OVERRUNS = 4;

const longestAllowed = (trial: FirmwareTrial): number => trial.delayDecisions - trial.context.tolerances.delayPeriods;

/** Goes beyond the threshold for `wanted` decisions and comes back. Returns those that the gauge really took beyond it. */
async function makeExcursion(trial: FirmwareTrial, wanted: number): Promise<Decision[]> {
  const { gauge, findings } = trial.context;
  const isBeyond = (decision: Decision): boolean => trial.excessIn(decision) >= 0;
  const isBack = (decision: Decision): boolean => trial.excessIn(decision) < -trial.tolerance / 2;

  const decisions = await recordDuring(gauge, async (soFar) => {
    const hasEnded = (decision: Decision): boolean =>
      soFar.filter(isBeyond).length >= wanted || trial.isTripped(decision);
    if (!(await trial.goBeyondUntil(hasEnded, wanted + trial.decisionsToReact))) {
      findings.fail(`the gauge's reading did not follow the bench past the threshold of ${trial.protection.name}`);
    }
    await trial.axis.approach(trial.axis.idle);
    if (!(await gauge.waitUntil(isBack, DECISIONS_TO_RAMP)))
      findings.giveUp('the reading did not come back after an excursion');
  });
  if (hasGap(decisions)) findings.giveUp('the host or an instrument stalled during an excursion');
  return decisions.filter(isBeyond);
}

/** Until they outlast the delay together, or one overruns, or it trips. Returns the length of each. */
async function makeExcursions(trial: FirmwareTrial, wanted: number): Promise<{ lengths: number[]; tripped: boolean }> {
  const { gauge, findings, tolerances } = trial.context;
  const lengths: number[] = [];
  let isInjecting = false;
  await trial.arm();
  // Recorded, because a protection that recovers by level is clear again by the end of the excursion.
  const decisions = await recordDuring(gauge, async (soFar) => {
    for (let total = 0; total <= trial.delayDecisions + tolerances.delayPeriods && !soFar.some(trial.isTripped);) {
      const beyond = await makeExcursion(trial, wanted);
      lengths.push(beyond.length);
      if (beyond.length > longestAllowed(trial)) return;
      // Another sensor's protection may trip and cut the current. No timer runs then, faulty or not.
      const armed = beyond.filter((decision) => trial.isArmedIn(decision)).length;
      total += armed;
      if (armed === beyond.length || soFar.some(trial.isTripped)) continue;
      if ((await trial.rearm()) || armed > 0) continue;
      // It is cut only while the level is beyond, as by charge suspend in the cold.
      if (isInjecting) findings.giveUp('the gauge showed no current during an excursion');
      await trial.arm({ injects: (isInjecting = true) });
    }
  });
  return { lengths, tripped: decisions.some(trial.isTripped) };
}

async function lengthenDelay(trial: FirmwareTrial, seconds: number): Promise<void> {
  const { gauge, findings } = trial.context;
  const [parameter] = trial.protection.delaySeconds?.parameters ?? [];
  if (trial.delaySeconds >= seconds) return;
  const need = `on this bench an excursion needs a delay of ${seconds} s`;
  if (parameter === undefined)
    return findings.skip(
      `${need}, and this one is fixed; it takes faster instruments or fewer tolerances.delayPeriods`,
    );
  await gauge.reconfigure(trial.configuration.with(parameter, seconds)).catch((error: unknown) => {
    if (isUnavailable(error)) findings.skip(`${need}; ${error.message}`);
    throw error;
  });
}

/** Together the excursions outlast the delay, so a timer that does not restart is caught too. */
export async function checkShortExcursions(trial: FirmwareTrial): Promise<void> {
  const { gauge, findings, tolerances, restore } = trial.context;
  const secondsToHold = (decisions: number): number =>
    Math.min(SLOW_DELAY_SECONDS, (decisions + tolerances.delayPeriods) * gauge.chip.decisionPeriodSeconds);
  await lengthenDelay(trial, trial.axis.isSlow ? SLOW_DELAY_SECONDS : secondsToHold(1));

  let wanted = trial.axis.isSlow ? SLOW_DECISIONS_BEYOND : longestAllowed(trial);
  for (let overruns = 1; overruns <= MOST_OVERRUNS; overruns++) {
    const { lengths, tripped } = await makeExcursions(trial, wanted);
    const longest = Math.max(...lengths);
    if (longest <= longestAllowed(trial)) {
      return findings.check(
        !tripped,
        `${trial.protection.name} ${tripped ? 'tripped' : 'did not trip'} on excursions of ${lengths.join(', ')} ` +
          `decisions, with a delay of ${trial.delaySeconds} s`,
      );
    }
    findings.note(`An excursion lasted ${longest} decisions, which is too long to prove anything.`);
    await restore();
    if (wanted > 1) wanted = Math.max(1, wanted - (longest - longestAllowed(trial)));
    // With a decision to spare, since the bench is not equally slow each time.
    else if (overruns >= OVERRUNS_OF_A_SLOW_BENCH) await lengthenDelay(trial, secondsToHold(longest + 1));
  }
  findings.skip(
    `the bench cannot keep an excursion to ${longestAllowed(trial)} decisions; it needs faster instruments`,
  );
}
