import { NO_PLAN } from '../../config/plan-schema';
import { createVirtualBench } from '../../fixtures/virtual/virtual-bench';
import { expandPlan } from '../../rig/campaign/jobs';
import { chooseBench } from '../../rig/run/choose-bench';
import { suiteContextOf } from '../../rig/run/plan';
import { qualify } from '../../rig/run/qualify';
import { isPerfect } from '../../rig/selftest/selftest';
import { builtInTests } from '../support/built-in-tests';
import { tempFolder } from '../support/cli';
import { readJournal } from '../support/run';

async function journalOf(chip: string, wanted: RegExp, withShortCut: boolean) {
  const bench = chooseBench({ chip, seed: '3' }, (rig, unit) => createVirtualBench(rig, unit, { withShortCut }));
  const tests = builtInTests(suiteContextOf(bench.station.rig)).filter(({ name }) => wanted.test(name));
  const folder = tempFolder();
  const jobs = expandPlan(NO_PLAN, tests);
  await qualify({ ...bench, run: new AbortController(), jobs, timeoutSeconds: 20_000, folder });
  return readJournal(folder).slice(1);
}

// Between them they have words and blocks, writes of the flash, resets and refused transfers.
test.each([
  ['bq3060', /OCD recovery by low current|CUV delay \(cell 1/],
  ['bq40z60', /CUV delay \(cell 1/],
])("the self-test's short cut gives a %s the journal that the CP2112's driver does", async (chip, wanted) => {
  const whole = await journalOf(chip, wanted, false);
  expect(whole.at(-1)).toMatchObject({ type: 'run-end', verdict: 'passed' });
  // Other code may be held up for one transfer.
  const atAboutTheSameTimes = whole.map((line) => ({ ...line, atSeconds: expect.closeTo(line.atSeconds, 1.9) }));
  expect(await journalOf(chip, wanted, true)).toEqual(atAboutTheSameTimes);
});

test.each([
  ['misnamed', [], false],
  ['survived', [], false],
  ['caught', ['seed 1: a test failed'], false],
  ['caught', [], true],
  ['unobservable', [], true],
] as const)('a score with a %s fault and the false alarms %j is perfect: %s', (outcome, falseAlarms, expected) => {
  const faults = [{ fault: 'never-trips:CUV', outcome, test: null, reason: '' }];
  expect(isPerfect({ chip: 'bq3060', faultCount: 1, faults, healthy: { seeds: 1, tests: 1, falseAlarms } })).toBe(
    expected,
  );
});
