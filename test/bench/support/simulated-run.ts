import { VirtualClock } from '../../../common/virtual-clock';
import { NO_PLAN } from '../../../config/plan-schema';
import { Station } from '../../../fixtures/station';
import { createWorld } from '../../../fixtures/virtual/virtual-bench';
import { simulateInstrument } from '../../../instruments/catalog';
import type { Terminals } from '../../../instruments/terminals';
import { expandPlan } from '../../../rig/campaign/jobs';
import { checkBench } from '../../../rig/check/check-bench';
import { chooseVirtualUnit, type BenchChoice } from '../../../rig/run/choose-bench';
import { suiteContextOf } from '../../../rig/run/plan';
import { qualify } from '../../../rig/run/qualify';
import { builtInTests } from '../../support/built-in-tests';
import { tempFolder } from '../../support/cli';
import { readJournal } from '../../support/run';

/** `run` and `check` with `--simulate`, inside the test's process, where it can reach the plant meanwhile. */
export class SimulatedBench {
  readonly clock = new VirtualClock();
  readonly plant;
  readonly station: Station;
  /** Called as each test starts. */
  onTest: (name: string) => void = () => undefined;

  /** `alter` comes between an instrument's simulator and the plant. */
  constructor(
    rigPath: string,
    private readonly choice: BenchChoice = {},
    alter: (instrument: string, terminals: Terminals) => Partial<Terminals> | undefined = () => undefined,
  ) {
    const { rig, unit } = chooseVirtualUnit({ ...choice, rig: rigPath });
    const world = createWorld(rig, unit, this.clock);
    this.plant = world.plant;
    this.station = new Station(rig, this.clock, (name, spec, tap) => {
      const simulation = world.simulationFor(name);
      const terminals = { ...simulation.terminals, ...alter(name, simulation.terminals) };
      return simulateInstrument(name, spec, { ...simulation, terminals }, tap);
    });
  }

  /** Runs the built-in tests whose names match. `notPassed` has a line `verdict name: reason` for each of those. */
  async run(wanted: RegExp) {
    const tests = builtInTests(suiteContextOf(this.station.rig)).filter(({ name }) => wanted.test(name));
    if (tests.length === 0) throw new Error(`No test matches ${wanted}.`);
    const [folder, notPassed] = [tempFolder(), [] as string[]];
    await qualify({
      ...this.chosen,
      run: new AbortController(),
      jobs: expandPlan(NO_PLAN, tests),
      timeoutSeconds: 20_000,
      folder,
      progress: {
        testStarted: ({ name }) => this.onTest(name),
        testEnded: ({ name }, { verdict, reason }) =>
          verdict === 'passed' || notPassed.push(`${verdict} ${name}: ${reason}`),
      },
    });
    const journal = readJournal(folder);
    const { verdict, reason } = journal.find((line) => line.type === 'run-end')!;
    return { verdict, reason, notPassed, journal };
  }

  /** `lines` fills as it prints, also where it then throws. */
  async check(lines: string[] = []) {
    const { isSound } = await checkBench(this.chosen, new AbortController(), (line) => lines.push(line));
    return { isSound, lines, faults: lines.filter((line) => line.includes('FAULT')).map((line) => line.slice(8)) };
  }

  private get chosen() {
    const { station, choice } = this;
    return { station, isInProcess: true, simulated: true, permissions: choice.allow ?? [], keys: {}, facts: {} };
  }
}
