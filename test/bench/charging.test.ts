import { PERMISSIONS } from '../../rig/permissions';
import { having, rigFile, without } from './support/rigs';
import { SimulatedBench } from './support/simulated-run';

jest.requireActual('../../suites/charging.suite');

const benchFor = (chip, choice = {}, ...edits) =>
  new SimulatedBench(rigFile('reference', having({ chip, 'unit.fuseDisconnected': true }), ...edits), {
    allow: PERMISSIONS,
    ...choice,
  });

test.each([
  ['bq40z60', 'charger:current:1.3', /host's request/, /the charger delivered 10\d\d mA where 730 to 889 mA/],
  ['bq40z60', 'charger:never-stops', /CHGR_EN is clear/, /the charger delivered 3\d\d.* where 0/],
  ['bq3060', 'request:precharge:+200', /PCHG effects/, /ChargingCurrent is 450 in precharge, and should be 250/],
])('a %s with the fault %s fails, and the cause is named', async (chip, fault, tests, cause) => {
  const { verdict, notPassed } = await benchFor(chip, { fault: [fault] }).run(tests);
  expect([verdict, notPassed]).toEqual(['failed', [expect.stringMatching(cause)]]);
});

test('a rig file without an adapter skips what needs one', async () => {
  const bench = benchFor('bq40z60', {}, without('adapter', 'routes.adapter', 'envelope.maxAdapterMillivolts'));
  const { notPassed } = await bench.run(/requested voltage/);
  expect(notPassed).toEqual([expect.stringMatching(/^skipped .*no route "adapter"/)]);
});

test('an adapter that does not reach the board is the fault of the rig', async () => {
  const bench = benchFor('bq40z60');
  const { gauge } = bench.plant;
  const hear = gauge.hear.bind(gauge);
  gauge.hear = (stimulus) => stimulus.kind === 'adapter' || hear(stimulus);
  const { verdict, reason } = await bench.run(/requested voltage/);
  expect([verdict, reason]).toEqual(['broken', expect.stringContaining('the gauge sees no adapter')]);
});

test.each([
  ['bq3060', 'charger:current:1.2', 'has no charger of its own'],
  ['bq3060', 'request:fast:+200', 'no range of requests "fast"'],
  ['bq40z60', 'charging:Bal Time/mAh Cell 1:+9', 'no charge setting'],
  ['bq40z60', 'charging:T3 Temp', 'Write it like charging:T3 Temp:+2'],
])('on a %s, the fault %s is refused', (chip, fault, message) => {
  expect(() => benchFor(chip, { fault: [fault] })).toThrow(message);
});
