import { gaugerig } from '../support/cli';

const selftest = (...args: string[]) => gaugerig(['selftest', '--chip', 'bq3060', '--seeds', '0', ...args]);

test('a fault is tried each way, and its line gives the finding', () => {
  const { code, stdout } = selftest('--grep', 'delay:OCD:');
  expect(stdout).toMatch(/^caught +delay:OCD:\+2 +From its alert, OCD tripped after 4 s where 2 ± 1 s/m);
  expect(stdout).toMatch(/^caught +delay:OCD:-2 +From its alert, OCD tripped after 0 s where 2 ± 1 s/m);
  expect(stdout).toMatch(/bq3060 \(SIMULATED\): 2 of \d+ faults tried: 2 caught, 0 misnamed, 0 survived/);
  expect(code).toBe(0);
});

test('a fault that no bench can see is counted, with the reason', () => {
  const { chips, simulated } = JSON.parse(selftest('--grep', 'stuck:PFStatus.AFE_C=0', '--json').stdout);
  expect(simulated).toBe(true);
  expect(chips[0].faults).toEqual([
    { fault: 'stuck:PFStatus.AFE_C=0', outcome: 'unobservable', test: null, reason: 'its cause lies inside the chip' },
  ]);
});

test('a gauge that hides PFIN in one register is not taken for a dead relay', () => {
  const { code, stdout } = selftest('--grep', 'PFIN=0');
  expect(stdout).toMatch(/^caught +stuck:PFAlert.PFIN=0 +PFAlert.PFIN was clear/m);
  expect(stdout).toMatch(/^caught +stuck:PFStatus.PFIN=0 +PFIN did not trip/m);
  expect(code).toBe(0);
});

test('options that leave nothing to try are refused', () => {
  const { code, stderr } = selftest('--grep', 'no such fault');
  expect(stderr).toContain('That leaves no fault and no healthy gauge to try.');
  expect(code).toBe(2);
});

test('healthy gauges are run from the first seed on, each with a line of its own', () => {
  const seeds = ['--sample', '0', '--first-seed', '7', '--seeds', '2', '--quick-chamber'];
  const { code, stdout } = gaugerig(['selftest', '--chip', 'bq2060', '--chemistry', 'nimh', ...seeds]);
  expect(stdout.match(/^passed .*/gm)).toEqual([expect.stringMatching(/seed 7$/), expect.stringMatching(/seed 8$/)]);
  expect(stdout).toMatch(/^0 false alarms in \d{3} tests of healthy gauges/m);
  expect(code).toBe(0);
});
