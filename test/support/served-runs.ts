import { join } from 'node:path';
import { readRigFile } from '../../config/rig-file';
import type { Summary } from '../../reports/summary';
import { having, rigFile } from '../bench/support/rigs';
import { reasons, run } from './run';
import { FAST, startSim } from './sim';

const FAULTS = { passed: [], failed: ['threshold:CUV:+35', 'threshold:OCD:-130', 'threshold:OTD:+30'] };

const each = (option: string, values: string[]) => values.flatMap((value) => [option, value]);
const verdictsOf = ({ tests }: Summary) => tests.map(({ name, verdict }) => `${verdict} ${name}`);

export function testServedAsInProcess(verdict: keyof typeof FAULTS, name: string): void {
  test(`behind sockets and serial ports, ${name} has ${verdict}, as it has in process`, async () => {
    const bench = rigFile('reference', having({ 'chamber.boardLagSeconds': 0.5, 'chamber.celsiusPerMinute': 60 }));
    const unit = [...each('--set', ['Over Temp Dsg=340', 'OT Dsg Recovery=290']), ...each('--fault', FAULTS[verdict])];
    const inProcess = await run(['protections', '--rig', bench, '--simulate', '--grep', name, ...unit]);
    const sim = await startSim(['--rig', bench, '--serial', ...FAST, ...unit]);
    const before = sim.state();
    const served = await run(['protections', '--rig', sim.rigPath, '--grep', name]);

    expect(readRigFile(sim.rigPath).instruments).toMatchObject({
      relays: { address: `serial://${join(sim.folder, 'relays')}` },
      load: { address: expect.stringMatching(/^tcp:\/\/127\.0\.0\.1:/) },
    });
    expect(reasons(served.summary, 'broken')).toEqual([]);
    expect(verdictsOf(served.summary)).toEqual([expect.stringMatching(`^${verdict} `)]);
    expect([served.code, ...verdictsOf(served.summary)]).toEqual([inProcess.code, ...verdictsOf(inProcess.summary)]);
    const [here, there] = [inProcess, served].map(({ summary }) => summary.tests[0].measurements[0]);
    expect(Math.abs(here.value - there.value)).toBeLessThanOrEqual(here.uncertainty + there.uncertainty);
    expect(sim.state()).toEqual({ ...before, energised: false });
    await sim.stop();
  });
}
