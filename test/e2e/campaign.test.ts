import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { EXAMPLES_FOLDER } from '../../config/rig-file';
import type { Summary } from '../../reports/summary';
import { gaugerig, tempFolder } from '../support/cli';
import { readSummary, reasons, run } from '../support/run';

const PLAN = ['--plan', join(EXAMPLES_FOLDER, 'plan.yaml'), '--grep', 'threshold', '--quick-chamber'];
const verdictsOf = ({ tests }: Summary) => Object.fromEntries(tests.map(({ name, verdict }) => [name, verdict]));

test('three units at three temperatures, as two shards, point at the faulty unit as the whole run does', async () => {
  const whole = await run(PLAN);
  const shards = [await run([...PLAN, '--shard', '1/2']), await run([...PLAN, '--shard', '2/2'])];
  for (const { summary } of shards) expect(summary.benchSeconds).toBeLessThan(0.7 * whole.summary.benchSeconds);

  const out = join(tempFolder(), 'merged');
  const { code, stdout } = gaugerig(['report', ...shards.map(({ folder }) => folder), '--out', out, '--no-report']);
  const merged = readSummary(out);
  expect([code, whole.code, merged.verdict, merged.complete]).toEqual([1, 1, 'failed', true]);
  expect(merged.counts).toMatchObject({ passed: 6, failed: 3 });
  expect(verdictsOf(merged)).toEqual(verdictsOf(whole.summary));
  expect(reasons(merged, 'failed').sort()).toEqual(
    [10, 25, 40].map((celsius) =>
      expect.stringMatching(`\\[unit 0x0102, ${celsius} °C\\]: CUV tripped near 22[56]\\d mV`),
    ),
  );
  expect(stdout).toMatch(/Unit 0x0101: 3 passed\nUnit 0x0102: 3 failed \(CUV\)\nUnit 0x0103: 3 passed\n/);

  expect(gaugerig(['report', shards[0]!.folder, '--no-report'])).toMatchObject({
    code: 3,
    stdout: expect.stringContaining('shard 2/2 is missing'),
  });
});

test('--dry-run reaches no instrument, and leaves no run folder', () => {
  // The example's instruments are at addresses that do not exist.
  const [rig, cwd] = [join(EXAMPLES_FOLDER, 'desk-bench.yaml'), tempFolder()];
  const { code, stdout } = gaugerig(['run', 'protections', '--rig', rig, '--grep', 'CUV delay', '--dry-run'], cwd);
  expect(stdout).toMatch(/would be skipped: .*\nDRY RUN: \d+ tests, \d+ of them skipped; .*of bench time/);
  expect([code, readdirSync(cwd)]).toEqual([0, []]);
});
