import { referenceRigFor } from '../../config/rig-file';
import { findChip } from '../../model/chips';
import { exampleOf } from '../../model/flash/examples';
import { suiteContextOf } from '../../rig/run/plan';
import { resolveSuites } from '../../rig/run/suite-files';
import { runVirtual, type Setting, type VirtualCase } from '../../rig/selftest/virtual-run';
import { builtInTests } from '../support/built-in-tests';

type Case = Partial<Setting & VirtualCase>;

async function resultsOf(
  chipName: string,
  isWanted: (name: string) => boolean,
  { fault, chemistry, seed = 1, quickChamber = true }: Case = {},
) {
  const chip = findChip(chipName);
  const all = builtInTests(suiteContextOf(referenceRigFor(exampleOf(chip, chemistry))), resolveSuites([]));
  const setting = { chip, chemistry, quickChamber, signal: new AbortController().signal };
  return runVirtual(
    setting,
    all.filter(({ name }) => isWanted(name)),
    { seed, fault },
  );
}

async function failuresOf(chip: string, fault: string, grep: string, chemistry?: string) {
  const results = await resultsOf(chip, (name) => name.includes(grep), { fault, chemistry });
  return results.filter(({ verdict }) => verdict === 'failed').map(({ reason }) => reason);
}

test.each([
  ['threshold:COV:-45', 'COV trip threshold (cell 2, standard', /COV tripped near 44[56]\d mV where 4500 ± 20/],
  ['threshold:OTD:+45', 'OTD trip threshold', /OTD tripped near 6[345](\.\d+)? °C where 60 ± 2/],
  ['threshold:SCD:-1', 'SCD trip threshold', /SCD tripped near (39|40)\d{3} mA where 45000/],
  ['recovery:CUV:-80', 'CUV recovery (cell 1)', /CUV recovered near 29[12]\d mV where 3000 ± 20/],
  ['recovery:OCC:+30', 'OCC recovery by low current', /OCC recovered near 2[23]\d\S* mA where 200 ± 12/],
  ['delay:OCD:+2', 'protections OCD delay', /OCD tripped after 4 s where 2 ± 1 s/],
  ['delay:CUV:-2', 'CUV delay (cell 1)', /CUV tripped after 0 s where 2 ± 1 s/],
  ['delay:SCC:+0.0001', 'SCC delay', /SCC tripped on a pulse width near 5[123]\d\S* µs where 427/],
  ['never-trips:OTC', 'protections OTC trip threshold', /OTC did not trip as far as 6\d/],
  ['never-trips:AOCD', 'AOCD effects', /AOCD did not trip on/],
  ['never-recovers:COV', 'COV recovery (cell 1, standard', /COV did not recover/],
  ['never-recovers:SCD', 'SCD recovery by reinsertion', /SCD did not recover when the pack was put back/],
  ['stuck:BatteryStatus.TDA=0', 'CUV effects (cell 1)', /BatteryStatus.TDA is clear while CUV is tripped/],
  ['stuck:SafetyAlert.OTD=1', 'Current at rest', /SafetyAlert.OTD was set where the model has it clear/],
  ['offset:CellVoltage2:+40', 'CellVoltage2 accuracy', /CellVoltage2 read 31[34]\d mV where 3(09|10)\d ± 20/],
  ['offset:AverageVoltage:+5', 'AverageVoltage after a step', /AverageVoltage was \d+ where the model has it/],
  ['gain:Current:1.05', 'Current accuracy in discharge', /Current read -3\d\d mA where -\d+\S* ± 13/],
  ['fet:DSG:stuck-on', 'CUV effects (cell 1)', /the DSG FET conducts while CUV is tripped/],
  ['fet:CHG:stuck-off', 'Current accuracy in charge', /the CHG FET does not conduct/],
])('%s fails, and the finding names it', async (fault, grep, finding) => {
  expect(await failuresOf('bq3060', fault, grep)).toEqual([expect.stringMatching(finding)]);
});

test.each([
  ['bq3060', 'threshold:SOV:+50', 'SOV trip threshold (cell 2', /SOV tripped near 46[45]\d mV where 4600 ± 20/],
  ['bq3060', 'delay:PFIN:+2', 'PFIN delay', /PFIN tripped after 5 s where 3 ± 1 s/],
  ['bq3060', 'never-trips:DFETF', 'DFETF delay', /DFETF did not trip/],
  ['bq3060', 'never-recovers:SOCD', 'SOCD actions', /SOCD did not recover after the key/],
  ['bq3060', 'stuck:SafetyStatus.PF=0', 'SOV log', /SafetyStatus.PF is clear after SOV/],
  ['bq3050', 'threshold:CIM:-100', 'CIM trip threshold', /CIM tripped near [89]\d\d\S* mV where 1000 ± 40/],
  ['bq3050', 'delay:FCMTO:+3', 'FCMTO effects', /FCMTO tripped after 23 s where 20 ± 1 s/],
  ['bq3050', 'threshold:OC:+6', 'charging OC effects', /OC tripped near 2[01]\S* mAh where 15/],
  ['bq3050', 'recovery:XCHGLV:+150', 'XCHGLV recovery', /XCHGLV recovered near 66\d\d\S* mV where 6500 ± 60/],
  ['bq3050', 'stuck:ChargingStatus.CB=0', 'CB threshold', /CB did not set/],
  ['bq20z60', 'threshold:OCD2:-250', 'OCD2 trip threshold', /OCD2 tripped near 7[67]\d\d\S* mA where 8000 ± 90/],
  ['bq20z60', 'delay:HWDG:-2', 'HWDG delay', /HWDG opened the DSG FET after [78]\S* s where 10 ± 1.3/],
  ['bq20z60', 'threshold:OCHGV:-200', 'OCHGV trip threshold', /OCHGV tripped near 17[01]\d\d\S* mV where 17300 ± 80/],
  ['bq20z60', 'stuck:BatteryStatus.FC=0', 'termination delay', /the charge did not terminate/],
])('on a %s, %s fails, and the finding names it', async (chip, fault, grep, finding) => {
  expect(await failuresOf(chip, fault, grep)).toEqual([expect.stringMatching(finding)]);
});

test.each([
  ['bq3060', 'stuck:PFAlert.PFIN=0', 'PFIN delay', /PFAlert.PFIN was clear/],
  ['bq3060', 'stuck:PFStatus.PFIN=0', 'PFIN delay', /PFIN did not trip/],
  ['bq20z60', 'never-recovers:FBF', 'FBF trip threshold', /FBF stayed set after the key/],
  ['bq40z60', 'stuck:PFAlert.2LVL=0', '2LVL delay', /PFAlert.2LVL was clear/],
  ['bq40z60', 'stuck:ManufacturingStatus.PF_EN=0', 'SOV delay (cell 1)', /PF_EN/],
  [
    'bq40z60',
    'stuck:ManufacturingStatus.PF_EN=1',
    'Current at rest',
    /PF_EN is set, though Mfg Status init has it clear/,
  ],
  ['bq40z60', 'stuck:ManufacturingStatus.LED_EN=1', 'Current at rest', /LED_EN is set, though Mfg Status init/],
])('on a %s, %s is not taken for a fault of the rig', async (chip, fault, grep, finding) => {
  expect(await failuresOf(chip, fault, grep)).toEqual([expect.stringMatching(finding)]);
});

test.each([
  ['bq40z60', 'stuck:ChargingStatus.MCHG=1', 'Current at rest', /follows from ChargingStatus.MCHG/, undefined],
  ['bq2060', 'stuck:PackStatus.COK=1', 'POV effects', /blocks while POV is tripped and PackStatus.COK is set/, 'nimh'],
  ['bq2060', 'stuck:PackStatus.CVOV=0', 'POV trip threshold', /POV, which PackStatus.CVOV shows, did not/, 'nimh'],
])('on a %s, the finding on what follows from %s names the flag too', async (chip, fault, grep, finding, chemistry) => {
  expect(await failuresOf(chip, fault, grep, chemistry)).toEqual([expect.stringMatching(finding)]);
});

test('a test that ends in charge mode does not fail the next, which needs a discharge', async () => {
  const results = await resultsOf('bq20z60', (name) => /Current accuracy in charge|wake by a low cell/.test(name));
  expect(results.map(({ verdict }) => verdict)).toEqual(['passed', 'passed']);
});

test("a timer that does not restart is caught, though the other sensor's protection cuts the current", async () => {
  const faulty = { fault: 'never-restarts:OT1C', seed: 87, quickChamber: false };
  const results = await resultsOf(
    'bq20z65',
    (name) => name.startsWith('protections OT1C no trip on a shorter'),
    faulty,
  );
  expect(results).toMatchObject([{ verdict: 'failed', reason: expect.stringContaining('OT1C tripped on excursions') }]);
});
