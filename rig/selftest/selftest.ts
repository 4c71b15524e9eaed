import { Random } from '../../common/random';
import { referenceRigFor } from '../../config/rig-file';
import type { Chip } from '../../model/description/chip';
import { exampleOf } from '../../model/flash/examples';
import { withSuites } from '../jest/with-suites';
import { suiteContextOf } from '../run/plan';
import { resolveSuites, suiteFileOf } from '../run/suite-files';
import type { TestDefinition } from '../testing/context';
import type { Flaw } from './flaw';
import { flawsOf } from './flaws';
import { findSmallestErrors, type SmallestError } from './smallest';
import { runVirtual, type Ran, type Setting } from './virtual-run';

/** How many of the tests in which a healthy gauge shows a flag otherwise are tried with that flag stuck. */
const MOST_TESTS_FOR_A_FLAG = 12;

export interface FlawResult {
  readonly fault: string;
  /** `misnamed` is caught by a finding that names something else. */
  readonly outcome: 'caught' | 'misnamed' | 'survived' | 'unobservable';
  readonly test: string | null;
  readonly reason: string;
}

export interface Score {
  readonly chip: string;
  /** How many there are; `faults` holds those that were tried. */
  readonly faultCount: number;
  readonly faults: readonly FlawResult[];
  readonly healthy: { readonly seeds: number; readonly tests: number; readonly falseAlarms: readonly string[] };
  /** Only if they were asked for. */
  readonly smallest?: readonly SmallestError[];
}

export interface SelftestOptions {
  readonly chemistry?: string;
  readonly sample?: number;
  readonly seeds: number;
  readonly firstSeed?: number;
  readonly quickChamber?: boolean;
  /** Only the faults whose `--fault` option holds this. */
  readonly grep?: string;
  readonly smallest?: boolean;
  onResult?(result: FlawResult): void;
  onHealthy?(seed: number, falseAlarms: readonly string[]): void;
}

function judge({ spec: fault, subject }: Flaw, results: readonly Ran[]): FlawResult {
  const failed = results.find(({ verdict }) => verdict === 'failed');
  if (failed === undefined) {
    const other = results.find(({ verdict }) => verdict !== 'passed');
    const reason = other ? `${other.verdict}: ${other.reason}` : `${results.length} tests passed`;
    return { fault, outcome: 'survived', test: other?.test.name ?? null, reason };
  }
  const reason = failed.reason ?? '';
  const isNamed = subject === undefined || failed.test.subject === subject || reason.includes(subject);
  return { fault, outcome: isNamed ? 'caught' : 'misnamed', test: failed.test.name, reason };
}

class Scorer {
  private healthyRun: Ran[] | undefined;

  constructor(
    private readonly setting: Setting,
    private readonly tests: readonly TestDefinition[],
  ) {}

  /** Each test of a healthy gauge that neither passed nor was skipped. */
  async falseAlarmsOf(seed: number): Promise<string[]> {
    const results = (seed === 1 && this.healthyRun) || (await runVirtual(this.setting, this.tests, { seed }));
    return results
      .filter(({ verdict }) => verdict !== 'passed' && verdict !== 'skipped')
      .map(({ test, verdict, reason }) => `seed ${seed}: ${test.name} ${verdict}: ${reason}`);
  }

  /** The likeliest tests come first, and every suite is run only on a fault that has passed those. */
  async attempt(flaw: Flaw, seed: number): Promise<FlawResult> {
    const { spec: fault, whyUnobservable, stuck } = flaw;
    const { setting, tests } = this;
    if (whyUnobservable !== undefined) return { fault, outcome: 'unobservable', test: null, reason: whyUnobservable };
    const tryOn = async (some: readonly TestDefinition[]): Promise<FlawResult> =>
      judge(flaw, some.length === 0 ? [] : await runVirtual(setting, some, { seed, fault }));

    // Lockstep compares every register in every test, so the first test of all may be enough.
    const atOnce = stuck !== undefined || /^(offset|gain)/.test(fault) ? await tryOn(tests.slice(0, 1)) : undefined;
    if (atOnce?.outcome === 'caught') return atOnce;
    const meant = await tryOn(tests.filter((test) => flaw.isMeantFor(test)));
    // A test that is broken ends the run, so no later one could catch it.
    if (meant.outcome !== 'survived' || meant.reason.startsWith('broken')) return meant;

    const others = await this.otherTestsFor(flaw);
    if (stuck !== undefined && others.length === 0)
      return { ...meant, reason: 'no test makes a healthy gauge show it otherwise' };
    const other = await tryOn(others);
    if (other.outcome !== 'survived') return other;
    return atOnce?.outcome === 'misnamed' ? atOnce : tryOn(tests);
  }

  private async otherTestsFor(flaw: Flaw): Promise<TestDefinition[]> {
    const { stuck, subject } = flaw;
    if (stuck === undefined) return this.tests.filter((test) => test.subject === subject && !flaw.isMeantFor(test));
    this.healthyRun ??= await runVirtual(this.setting, this.tests, { seed: 1, notesFlags: true });
    const showing = this.healthyRun.filter(({ shown }) => shown.has(`${stuck.flag}=${Number(!stuck.isSet)}`));
    const names = showing.slice(0, MOST_TESTS_FOR_A_FLAG).map(({ test }) => test.name);
    return this.tests.filter(({ name }) => names.includes(name));
  }
}

function sampleOf(flaws: readonly Flaw[], count: number): Flaw[] {
  const random = new Random(1);
  const drawn = flaws
    .map((flaw) => ({ flaw, lot: random.between(0, 1) }))
    .sort((first, second) => first.lot - second.lot);
  const chosen = drawn.slice(0, count).map(({ flaw }) => flaw);
  return flaws.filter((flaw) => chosen.includes(flaw));
}

/** Runs the built-in suites on faulty and on healthy virtual gauges of one chip. */
export function scoreChip(chip: Chip, options: SelftestOptions, run: AbortController): Promise<Score> {
  const configuration = exampleOf(chip, options.chemistry);
  const rig = referenceRigFor(configuration);
  const all = flawsOf(configuration, rig.tolerances);
  const matching = all.filter(({ spec }) => spec.toLowerCase().includes(options.grep?.toLowerCase() ?? ''));

  return withSuites(resolveSuites([]).map(suiteFileOf), suiteContextOf(rig), run, async (tests) => {
    const setting = { chip, chemistry: options.chemistry, quickChamber: options.quickChamber, signal: run.signal };
    const scorer = new Scorer(setting, tests);
    const faults: FlawResult[] = [];
    for (const flaw of sampleOf(matching, options.sample ?? Infinity)) {
      // Each has imperfections of its own.
      const result = await scorer.attempt(flaw, all.indexOf(flaw) + 1);
      faults.push(result);
      options.onResult?.(result);
    }
    const falseAlarms: string[] = [];
    const { seeds, firstSeed = 1 } = options;
    for (let seed = firstSeed; seed < firstSeed + seeds; seed++) {
      const found = await scorer.falseAlarmsOf(seed);
      falseAlarms.push(...found);
      options.onHealthy?.(seed, found);
    }
    return {
      chip: chip.name,
      faultCount: all.length,
      faults,
      healthy: { seeds, tests: seeds * tests.length, falseAlarms },
      ...(options.smallest && {
        smallest: await findSmallestErrors(configuration, rig.tolerances, tests, setting),
      }),
    };
  });
}

export function isPerfect({ faults, healthy }: Score): boolean {
  return (
    healthy.falseAlarms.length === 0 &&
    faults.every(({ outcome }) => outcome === 'caught' || outcome === 'unobservable')
  );
}
