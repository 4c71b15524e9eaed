import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { RealClock } from '../../common/clock';
import { readRigFile } from '../../config/rig-file';
import { EXAMPLES, having, rigFile } from '../bench/support/rigs';
import { gaugerig, tempFile, tempFolder } from '../support/cli';
import { faults, FaultyProxy, type Fault } from '../support/faulty-proxy';
import { notPassed, run, start, suiteFile } from '../support/run';
import { testServedAsInProcess } from '../support/served-runs';
import { FAST, startSim } from '../support/sim';

// test/sweep has each threshold with each verdict.
testServedAsInProcess('passed', 'protections OCD trip threshold');
testServedAsInProcess('failed', 'CUV trip threshold (cell 2)');

test.each(EXAMPLES)('the %s bench can be served and run on, and every report says SIMULATED', async (example) => {
  const sim = await startSim(['--rig', rigFile(example), '--serial', ...FAST]);
  const html = example === 'desk';
  const { code, stdout, summary, folder } = await run(
    ['measurement', '--rig', sim.rigPath, '--grep', 'Current at rest'],
    { html },
  );
  expect([code, summary.simulated, ...notPassed(summary)]).toEqual([0, true]);
  expect(stdout).toContain('SIMULATED');
  for (const file of ['junit.xml', ...(html ? ['report/index.html'] : [])])
    expect(readFileSync(join(folder, file), 'utf8').includes('SIMULATED')).toBe(true);
  expect(sim.output().includes('smbus is served as a cp2112')).toBe(example === 'metered');
  expect((await sim.stop()).code).toBe(143);
});

test('check finds swapped cells on a served bench', async () => {
  const bench = rigFile('reference', having({ chamber: undefined }));
  const sim = await startSim(['--rig', bench, ...FAST, '--miswire', 'swap-cells:1,2']);
  const { code, stdout } = await start(['check', '--rig', sim.rigPath]).ended;
  expect(stdout).toContain('FAULT cell 1: it moves CellVoltage2');
  expect([code, sim.state().energised]).toEqual([3, false]);
  await sim.stop();
});

test.each<[string, Fault, number, RegExp[]]>([
  ['a dropped link', faults.droppedLink, 0, []],
  ['garbage', faults.garbageLine('\x1b[2J?'), 3, [/^broken .*: load\b/]],
])('a run over a socket with %s blames no unit', async (_, fault, exitCode, complaints) => {
  const sim = await startSim();
  const proxy = await FaultyProxy.start(readRigFile(sim.rigPath).instruments.load.address!, new RealClock());
  try {
    // Only the test itself draws over 6 A.
    proxy.inject(fault, { after: /CURR\S* 6\.\d/ });
    const rig = sim.editedRig(having({ 'instruments.load.address': proxy.address }));
    const { code, summary } = await run(['protections', '--rig', rig, '--grep', 'protections OCD delay']);
    expect(notPassed(summary)).toEqual(complaints.map((complaint) => expect.stringMatching(complaint)));
    expect([code, proxy.withdraw(), sim.state().energised]).toEqual([exitCode, false, false]);
  } finally {
    await Promise.all([proxy.close(), sim.stop()]);
  }
});

test.each(['0', '51', 'fast'])('sim refuses --speed %s', (speed) => {
  const { code, stderr } = gaugerig(['sim', '--chip', 'bq3060', '--dir', tempFolder(), '--speed', speed]);
  expect([code, stderr]).toEqual([2, expect.stringContaining('--speed takes a number from 1 to 50')]);
});

test('a fast sim waits for a run that stalls, which then misses no decision', async () => {
  const sim = await startSim(['--rig', rigFile('desk'), ...FAST]);
  const suite = suiteFile(`rigTest('times', about, async ({ gauge, findings }) => {
    const watch = gauge.watch(() => false, 2);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
    await watch;
    findings.check(true, 'timed');
  });`);
  expect((await run([suite, '--rig', sim.rigPath])).summary.tests).toMatchObject([
    { verdict: 'passed', retried: false },
  ]);
  await sim.stop();
});

test("sim leaves a user's own rig.yaml alone", () => {
  const path = tempFile('rig.yaml', 'mine');
  expect(gaugerig(['sim', '--chip', 'bq3060', '--dir', join(path, '..')]).code).toBe(2);
  expect(readFileSync(path, 'utf8')).toBe('mine');
});
