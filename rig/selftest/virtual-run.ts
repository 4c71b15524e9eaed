import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { messageOf } from '../../common/errors';
import { NO_PLAN } from '../../config/plan-schema';
import type { Rig, Tolerances } from '../../config/rig-schema';
import { createVirtualBench } from '../../fixtures/virtual/virtual-bench';
import type { Chip } from '../../model/description/chip';
import { flagsSetIn, isStatusWord } from '../../model/description/register';
import { expandPlan } from '../campaign/jobs';
import { chooseBench } from '../run/choose-bench';
import { qualify } from '../run/qualify';
import { DEFAULT_TIMEOUT_SECONDS, type TestDefinition } from '../testing/context';
import type { TestResult } from '../testing/run-test';

export interface Ran extends TestResult {
  readonly test: Pick<TestDefinition, 'name' | 'subject'>;
  /** `Register.FLAG=0` and `Register.FLAG=1`, for each value that a flag had in it. */
  readonly shown: ReadonlySet<string>;
}

/** What all the runs of one self-test share. */
export interface Setting {
  readonly chip: Chip;
  readonly chemistry?: string | undefined;
  readonly quickChamber?: boolean | undefined;
  readonly signal: AbortSignal;
}

export interface VirtualCase {
  readonly seed: number;
  readonly fault?: string | undefined;
  /** Instead of the reference bench's. */
  readonly tolerances?: Tolerances;
  /** Without it, `shown` stays empty. */
  readonly notesFlags?: boolean;
}

/** Runs `tests` on a virtual gauge, and keeps nothing but the results. With a fault it stops at the first failure. */
export async function runVirtual(
  { chip, chemistry, quickChamber, signal }: Setting,
  tests: readonly TestDefinition[],
  { seed, fault, tolerances, notesFlags }: VirtualCase,
): Promise<Ran[]> {
  const run = new AbortController();
  const stop = (): void => run.abort(signal.reason);
  const results: Ran[] = [];
  const statusWords = chip.registers.filter(isStatusWord);
  const words: Record<string, number> = {};
  let shown = new Set<string>();
  const note = (changed: Readonly<Record<string, number>>): void => {
    for (const register of statusWords.filter(({ name }) => name in changed)) {
      const word = (words[register.name] = changed[register.name] ?? 0);
      for (const flag of flagsSetIn(register, word)) shown.add(`${flag}=1`);
      for (const flag of flagsSetIn(register, ~word)) shown.add(`${flag}=0`);
    }
  };

  const choice = {
    chip: chip.name,
    chemistry,
    quickChamber,
    seed: String(seed),
    fault: fault === undefined ? [] : [fault],
  };
  const altered = (rig: Rig): Rig => ({ ...rig, tolerances: tolerances ?? rig.tolerances });
  const folder = mkdtempSync(join(tmpdir(), 'gaugerig-'));
  signal.addEventListener('abort', stop);
  try {
    await qualify({
      ...chooseBench(choice, (rig, unit) => createVirtualBench(altered(rig), unit, { withShortCut: true })),
      keepsNothing: true,
      run,
      jobs: expandPlan(NO_PLAN, tests),
      bail: fault !== undefined,
      timeoutSeconds: DEFAULT_TIMEOUT_SECONDS,
      folder,
      progress: {
        testStarted() {
          shown = new Set();
          note(words);
        },
        ...(notesFlags && { saw: (event) => event.type === 'decision' && note(event.gauge) }),
        testEnded: ({ test }, result) => results.push({ ...result, test, shown }),
      },
    });
  } finally {
    signal.removeEventListener('abort', stop);
    rmSync(folder, { recursive: true, force: true });
  }
  signal.throwIfAborted();
  if (!run.signal.aborted) return results;
  return [
    ...results,
    { test: { name: 'the run', subject: '' }, verdict: 'broken', reason: messageOf(run.signal.reason), shown },
  ];
}
