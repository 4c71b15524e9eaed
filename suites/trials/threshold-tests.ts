import { formatQuantity, type FirmwareProtection } from '../../rig/api';
import { measureEdge } from '../support/edge-search';
import { caseTest, type Case } from './case';
import { FirmwareTrial } from './firmware-trial';
import { JUST_INSIDE_TOLERANCES } from './trial';

export function declareThresholdTest(testCase: Case<FirmwareProtection>): void {
  const { name } = testCase.protection;
  caseTest(testCase, 'trip threshold', { measures: ['threshold'] }, async (context) => {
    const trial = new FirmwareTrial(context, testCase);
    const { gauge } = context;
    // A charging fault that comes short of the threshold has not been in the way, and may take a minute to clear.
    let leaving: string[] = [];
    await trial.arm();
    const { flag } = trial.protection;
    const shownBy = flag.endsWith(`.${name}`) ? '' : `, which ${flag} shows,`;
    await measureEdge(context.findings, {
      name: 'threshold',
      unit: trial.axis.unit,
      expected: trial.threshold,
      tolerance: trial.tolerance,
      resolution: context.resolution[trial.axis.unit],
      direction: trial.outward,
      // A current that went past zero would flow the other way.
      reach: Math.min(
        trial.axis.reachTolerances * trial.tolerance,
        trial.axis.flow ? Math.max(trial.threshold, 2 * trial.tolerance) : Infinity,
      ),
      end: trial.lastOwnLevel,
      wording: { crossed: `${name} tripped`, notCrossed: `${name}${shownBy} did not trip` },
      async probe(level) {
        const probe = await trial.probe(level);
        if (!probe.crossed)
          leaving = gauge.chip.chargingFaults.map(({ flag }) => flag).filter((flag) => gauge.isSet(flag));
        return probe;
      },
      reset: () => context.restore({ leaving }).then(() => trial.arm()),
    });
  });
}

export function declareThresholdTests(testCase: Case<FirmwareProtection>): void {
  const { name } = testCase.protection;
  declareThresholdTest(testCase);
  caseTest(testCase, 'no trip just inside the threshold', {}, async (context) => {
    const trial = new FirmwareTrial(context, testCase);
    const { threshold, tolerance, outward, axis } = trial;
    await trial.arm();
    const { level, crossed } = await trial.probe(
      axis.nearest(threshold - outward * JUST_INSIDE_TOLERANCES * tolerance, -outward),
      2 * trial.decisionsToTrip,
    );
    context.findings.check(
      !crossed,
      `${name} ${crossed ? 'tripped' : 'did not trip'} at ${formatQuantity(level.value, axis.unit)}, ` +
        `inside its threshold of ${formatQuantity(threshold, axis.unit, tolerance)}`,
    );
  });
}
