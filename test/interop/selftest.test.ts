import { start } from '../support/run';

test.each(['bq3060', 'bq20z60', 'bq40z60', 'bq2060a'])(
  'a seeded sample of faulty %ss is caught by name',
  async (chip) => {
    const { code, stdout } = await start(['selftest', '--chip', chip, '--sample', '6', '--seeds', '0']).ended;
    expect(stdout).toMatch(/6 of \d+ faults tried: [3-6] caught, 0 misnamed, 0 survived/);
    expect(code).toBe(0);
  },
);

test('a healthy bq20z60 with the seed that is asked for passes every suite', async () => {
  const seeds = ['--sample', '0', '--first-seed', '2', '--quick-chamber'];
  const { code, stdout } = await start(['selftest', '--chip', 'bq20z60', ...seeds]).ended;
  expect(stdout.match(/^passed .*/gm)).toEqual([expect.stringMatching(/seed 2$/)]);
  expect(stdout).toMatch(/^0 false alarms in \d{3} tests of healthy gauges/m);
  expect(code).toBe(0);
});
