import type { Tolerances } from '../../config/rig-schema';
import type { Configuration } from '../../model/configuration';
import type { FirmwareProtection } from '../../model/description/protection';
import type { TestDefinition } from '../testing/context';
import { toleranceOf } from './protection-flaws';
import { runVirtual, type Setting } from './virtual-run';

/** Each error is tried both ways on so many gauges. */
const GAUGES = 10;
/** In tolerances. Lockstep goes by the gauge's own readings, so it may catch an error that is within one. */
const THRESHOLD_ERRORS = Array.from({ length: 20 }, (_, step) => (1 + step) / 10);
const DELAY_ERRORS_PERIODS = [1, 2];
const AXES = [
  { quantities: /cell|voltage/i, unit: 'mV', storedPerUnit: 1 },
  { quantities: /current/i, unit: 'mA', storedPerUnit: 1 },
  { quantities: /temperature/i, unit: '°C', storedPerUnit: 10 },
];

export interface SmallestError {
  /** Such as `CUV threshold`. */
  readonly subject: string;
  readonly unit: string;
  readonly tolerance: number;
  /** Null if even the largest got through once, or if a healthy gauge did not pass. */
  readonly error: number | null;
}

interface Ladder extends Omit<SmallestError, 'error'> {
  readonly test: TestDefinition;
  /** A `--fault` option without its figure. */
  readonly fault: string;
  readonly storedPerUnit: number;
  /** Smallest first, since one that gets through is dismissed after a run or two. */
  readonly errors: readonly number[];
  readonly tolerances: Tolerances;
}

/** For a threshold of each kind, and for one delay: at the rig's tolerance, and at none. */
function laddersOf(configuration: Configuration, tolerances: Tolerances, tests: readonly TestDefinition[]): Ladder[] {
  const { protections, decisionPeriodSeconds: period } = configuration.chip;
  const timed = protections.filter(
    (each): each is FirmwareProtection => each.kind === 'firmware' && !each.trips.level.dependsOnBand,
  );
  const firstOf = (kind: string, among: readonly FirmwareProtection[]): [FirmwareProtection, TestDefinition][] =>
    among
      .flatMap((protection) =>
        tests
          .filter(({ subject, measures }) => subject === protection.name && measures?.includes(kind))
          .map((test): [FirmwareProtection, TestDefinition] => [protection, test]),
      )
      .slice(0, 1);
  const about = (kind: string, { name }: FirmwareProtection): Pick<Ladder, 'subject' | 'fault'> => ({
    subject: `${name} ${kind}`,
    fault: `${kind}:${name}`,
  });

  const thresholds = AXES.flatMap(({ quantities, unit, storedPerUnit }) => {
    const among = timed.filter(({ trips }) => quantities.test(trips.quantity));
    return firstOf('threshold', among).map(([protection, test]): Ladder => {
      const tolerance = toleranceOf(protection.trips, configuration, tolerances) / storedPerUnit;
      const errors = THRESHOLD_ERRORS.map((share) => Number((share * tolerance).toPrecision(3)));
      return { ...about('threshold', protection), test, unit, storedPerUnit, tolerance, errors, tolerances };
    });
  });
  const delays = firstOf('delay', timed).flatMap(([protection, test]) =>
    [tolerances.delayPeriods, 0].map((delayPeriods): Ladder => ({
      ...about('delay', protection),
      test,
      unit: 's',
      storedPerUnit: 1,
      tolerance: delayPeriods * period,
      errors: DELAY_ERRORS_PERIODS.map((periods) => periods * period),
      tolerances: { ...tolerances, delayPeriods },
    })),
  );
  return [...thresholds, ...delays];
}

/** The smallest errors that fail the unit on every gauge, both ways. An inconclusive test has not caught one. */
export async function findSmallestErrors(
  configuration: Configuration,
  rigTolerances: Tolerances,
  tests: readonly TestDefinition[],
  setting: Setting,
): Promise<SmallestError[]> {
  const found: SmallestError[] = [];
  for (const ladder of laddersOf(configuration, rigTolerances, tests)) {
    const { subject, unit, tolerance, test, tolerances } = ladder;
    const alwaysEnds = async (verdict: string, faults: readonly (string | undefined)[]): Promise<boolean> => {
      for (let seed = 1; seed <= GAUGES; seed++) {
        for (const fault of faults) {
          const [result] = await runVirtual(setting, [test], { seed, fault, tolerances });
          if (result?.verdict !== verdict) return false;
        }
      }
      return true;
    };
    let error: number | null = null;
    for (const each of (await alwaysEnds('passed', [undefined])) ? ladder.errors : []) {
      const bothWays = ['+', '-'].map((sign) => `${ladder.fault}:${sign}${each * ladder.storedPerUnit}`);
      if (error === null && (await alwaysEnds('failed', bothWays))) error = each;
    }
    found.push({ subject, unit, tolerance, error });
  }
  return found;
}
