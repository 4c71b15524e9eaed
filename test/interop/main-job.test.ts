import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bq3060 } from '../../model/bq3060';
import { notPassed, readJournal, run } from '../support/run';
import { unmeasured } from '../support/whole-runs';

describe('the main job', () => {
  let result: Awaited<ReturnType<typeof run>>;
  beforeAll(async () => {
    result = await run(['--chip', 'bq3060'], { html: true });
  });

  const measured = (name: string, measurement: string) =>
    result.summary.tests.find((test) => test.name === name)?.measurements.find((each) => each.name === measurement);

  test('passes every test on a healthy virtual bq3060, and skips none', () => {
    expect(notPassed(result.summary)).toEqual([]);
    expect(result.summary).toMatchObject({ chip: 'bq3060', simulated: true, verdict: 'passed' });
    expect(result.summary.lockstep.divergences).toBe(0);
    expect(unmeasured(bq3060, result.summary)).toEqual([]);
    expect(result.summary.tests.filter(({ compared }) => compared === 0)).toEqual([]);
    expect(result.code).toBe(0);
  });

  test('prints its progress, a table, the verdict and the path of the report', () => {
    expect(result.stdout).toMatch(/\[ +1\/\d+\] passed +measurement CellVoltage1 accuracy/);
    expect(result.stdout).toMatch(/^ {2}CUV +\d+ passed +2\d{3}/m);
    expect(result.stdout).toContain('PASSED (SIMULATED)');
    expect(result.stdout).toContain(join(result.folder, 'report', 'index.html'));
    expect(result.stderr).toBe('');
  });

  test('leaves a whole run folder, with a plot for each test that moves the bench', () => {
    expect(readdirSync(result.folder)).toEqual(
      expect.arrayContaining(['journal.jsonl', 'summary.json', 'junit.xml', 'allure-results', 'report']),
    );
    const plots = readdirSync(join(result.folder, 'allure-results')).filter((name) => name.endsWith('.svg'));
    expect(plots).toHaveLength(result.summary.tests.filter(({ name }) => !/^(sbs|security) /.test(name)).length);
    expect(readFileSync(join(result.folder, 'report', 'index.html'), 'utf8')).toContain('SIMULATED');
  });

  // SLUU319B Table C-246, and Tables C-17 to C-29 with a 10 mΩ sense resistor.
  test.each([
    ['COV', ' (cell 1, low temperature)', 4300, 'mV', 2, 'recovery', 4100],
    ['COV', ' (cell 2, standard temperature)', 4500, 'mV', 2, 'recovery', 4300],
    ['COV', ' (cell 3, high temperature)', 4200, 'mV', 2, 'recovery', 4000],
    ['CUV', ' (cell 3)', 2200, 'mV', 2, 'recovery', 3000],
    ['OCC', '', 6000, 'mA', 2, 'recovery by low current', 200],
    ['OCD', '', 6000, 'mA', 2, 'recovery by low current', 200],
    ['AOCD', '', 12000, 'mA', 0.015, 'recovery by low current', 5],
    ['SCC', '', 25000, 'mA', 0.000427, 'recovery by low current', 1],
    ['SCD', '', 45000, 'mA', 0.000427, 'recovery by low current', 1],
    ['OTC', '', 55, '°C', 2, 'recovery', 50],
    ['OTD', '', 60, '°C', 2, 'recovery', 55],
  ])('measures threshold, delay and recovery of %s%s', (name, where, threshold, unit, delay, method, recovery) => {
    const test = (aspect: string) => `protections ${name} ${aspect}${where}`;
    expect(measured(test('trip threshold'), 'threshold')).toMatchObject({ expected: threshold, unit });
    expect(measured(test('delay'), 'delay')).toMatchObject({ expected: delay, unit: 's' });
    expect(measured(test(method), 'recovery')).toMatchObject({ expected: recovery, unit });
  });

  test('says which parameters it changed, and puts each one back', () => {
    const journal = readJournal(result.folder);
    const original = journal.find((line) => line.type === 'configuration')?.values ?? {};
    const last = Object.fromEntries(
      journal.flatMap((line) => (line.type === 'parameter-written' ? [[line.name, line.value]] : [])),
    );
    expect(Object.keys(last)).toContain('Registers:Non-Removable Cfg');
    expect(original).toMatchObject(last);
    expect(
      result.summary.tests.find(({ name }) => name === 'protections OCD recovery by low current')?.notes,
    ).toContain('For this test only, Non-Removable Cfg is 0x2000 instead of 0x0000.');
  });
});
