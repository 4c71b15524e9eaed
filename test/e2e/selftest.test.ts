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

test('options that leave nothing to try are refused', () => {
  const { code, stderr } = selftest('--grep', 'no such fault');
  expect(stderr).toContain('That leaves no fault and no healthy gauge to try.');
  expect(code).toBe(2);
});
