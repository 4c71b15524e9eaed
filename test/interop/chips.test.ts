import { notPassed, run } from '../support/run';
import { testHealthy, testRandom } from '../support/whole-runs';

// One run for each manual, besides the main job's bq3060, the self-test's bq20z60 and the bq40z60's real flash.
// test/sweep has the rest.
testRandom('bq3050', 2, { cells: 4, nonRemovable: true });
testHealthy('bq2060');
testHealthy('bq2060a', '--chemistry', 'nimh');

test('a bq20z60 that runs Impedance Track has its lifetime data judged', async () => {
  const { code, summary } = await run(['sbs', '--chip', 'bq20z60', '--grep', 'lifetime', '--set', 'Update Status=4']);
  expect(notPassed(summary)).toEqual([]);
  expect(code).toBe(0);
});
