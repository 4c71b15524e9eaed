import { run } from '../support/run';

test('a seed gives the same measurements every time, and another seed gives others', async () => {
  const measure = async (seed: string) =>
    (await run(['--chip', 'bq3060', '--grep', 'CellVoltage', '--seed', seed])).summary.tests.map(
      (test) => test.measurements,
    );
  const first = await measure('7');
  expect(await measure('7')).toEqual(first);
  expect(await measure('8')).not.toEqual(first);
});

test('--set changes the gauge and what is expected of it alike', async () => {
  const settings = ['--set', 'cuv threshold=2500', '--set', 'Operation Cfg A=0x0328'];
  const { code, summary } = await run([
    'protections',
    '--chip',
    'BQ3060-r1',
    '--grep',
    'cuv trip threshold',
    ...settings,
  ]);
  expect(summary.tests.map(({ measurements }) => measurements[0].expected)).toEqual([2500, 2500, 2500, 2500]);
  expect(code).toBe(0);
});

test('a protection that is switched off is skipped, and a run that judged nothing has not passed', async () => {
  const { code, summary } = await run([
    '--chip',
    'bq3060',
    '--grep',
    'protections OCC',
    '--set',
    'OC (1st Tier) Chg Time=0',
  ]);
  expect(new Set(summary.tests.map(({ verdict, reason }) => `${verdict}: ${reason}`))).toEqual(
    new Set(['skipped: it is switched off; give OC (1st Tier) Chg Time a time']),
  );
  expect(code).toBe(3);
});
