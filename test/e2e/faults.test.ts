import { run } from '../support/run';

const runWith = (fault: string, grep: string, ...more: string[]) =>
  run(['--chip', 'bq3060', '--fault', fault, '--grep', grep, ...more]);

test('a threshold that is 60 mV high fails in one line that says where it tripped and what was expected', async () => {
  const { code, stdout, summary } = await runWith('threshold:CUV:+60', 'CUV trip threshold');
  expect(stdout).toMatch(/CUV tripped near 22[56]\d mV where 2200 ± 20 mV was expected/);
  expect(summary.tests.map(({ verdict }) => verdict)).toEqual(['failed', 'failed', 'failed']);
  expect(code).toBe(1);
});

test('a protection that never recovers fails its own tests, and leaves the next protection its pass', async () => {
  const { summary } = await runWith('never-recovers:OCD', 'CD delay', 'protections');
  expect(summary.tests.map(({ subject, verdict }) => `${subject} ${verdict}`)).toEqual([
    'OCD failed',
    'AOCD passed',
    'SCD passed',
  ]);
  expect(summary.tests[0].divergences).toEqual([expect.objectContaining({ register: 'SafetyStatus', flag: 'OCD' })]);
});

test('a threshold on the very limit is inconclusive after one retry, and neither passes nor fails', async () => {
  const { code, summary } = await runWith('offset:CellVoltage1:-17', 'CUV trip threshold (cell 1)');
  expect(summary.tests).toEqual([expect.objectContaining({ retried: true })]);
  expect(summary.tests[0].measurements[0]).toMatchObject({ outcome: 'inconclusive' });
  expect(code).not.toBe(0);
});

test('--bail stops at the first failure', async () => {
  const { code, summary } = await runWith('threshold:CUV:+60', 'CUV', '--bail');
  expect(summary.tests).toHaveLength(1);
  expect(code).toBe(1);
});

// The manual does not say whether the first reading past a threshold counts towards the delay.
test.each(['-1', '+1'])('a delay that is off by %s s is within tolerance, and passes', async (seconds) => {
  const { code, summary } = await runWith(`delay:OCD:${seconds}`, 'protections OCD');
  expect(summary.counts).toMatchObject({ passed: 10 });
  expect(code).toBe(0);
});
