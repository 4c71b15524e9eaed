import { ROOM_CELSIUS } from '../config/rig-layout';
import type { JournalLine } from '../reports/journal-format';
import type { Benchmark } from './benchmark';
import { measure } from './measure';
import { journalOf, measureRun, yamlFile } from './runs';

/** Two units, with tests at the corners in no useful order, and others that bring their own temperatures. */
const PLAN = {
  format: 1,
  chip: 'bq3060',
  suites: 'protections',
  grep: ['CUV delay (cell 1)', 'COV delay (cell 1', 'protections OCD delay', 'OTC delay', 'OTD recovery'],
  corners: { celsius: [40, 10, 25, 15, 35] },
  repeats: 2,
  units: [1, 2],
};

/** For each test, in the order of the run. Its first is where it starts. */
function setpointsIn(journal: readonly JournalLine[]): number[][] {
  const tests: number[][] = [];
  let celsius = ROOM_CELSIUS;
  for (const line of journal) {
    const [, moved] = (line.type === 'stimulus' && /^Take the chamber to (\S+) °C/.exec(line.text)) || [];
    if (moved !== undefined) tests.at(-1)?.push((celsius = Number(moved)));
    if (line.type === 'test-start') tests.push([]);
    if (line.type === 'step-end' && tests.at(-1)?.length === 0) tests.at(-1)?.push(celsius);
  }
  return tests;
}

function travelThrough(setpoints: readonly number[]): number {
  return setpoints.reduce((sum, celsius, index) => sum + Math.abs(celsius - (setpoints[index - 1] ?? celsius)), 0);
}

/** No order can do better than to go to the nearer extreme, and then across to the other. */
function leastTravel(setpoints: readonly number[]): number {
  const [up, down] = [Math.max(...setpoints) - ROOM_CELSIUS, ROOM_CELSIUS - Math.min(...setpoints)];
  return up + down + Math.min(up, down);
}

/** How far a plan moves the chamber, and how well `--dry-run` foretells its time. */
export const benchmark: Benchmark = (folder) => {
  const plan = ['--plan', yamlFile(folder, 'plan.yaml', PLAN)];
  const run = measureRun(folder, [...plan, '--no-report']);
  const tests = setpointsIn(journalOf(run));
  const travel = travelThrough([ROOM_CELSIUS, ...tests.flat()]);
  // A thermal protection's test has to pass its threshold and come back, in any order.
  const withinTests = tests.reduce((sum, setpoints) => sum + travelThrough(setpoints), 0);
  const leastBetween = leastTravel([ROOM_CELSIUS, ...tests.map(([first = ROOM_CELSIUS]) => first)]);
  const foretoldSeconds = Number(/of bench time \((\d+) s\)/.exec(measure(['run', ...plan, '--dry-run']).stdout)?.[1]);
  const { benchSeconds } = run.summary;
  return [
    { name: 'Chamber travel', value: travel, unit: '°C' },
    { name: 'Of that, within tests', value: withinTests, unit: '°C' },
    {
      name: 'The rest, against the least possible',
      value: (travel - withinTests) / leastBetween,
      unit: 'times',
      atMost: 1.2,
    },
    { name: 'Bench time', value: benchSeconds, unit: 's' },
    { name: 'Error of --dry-run', value: 100 * Math.abs(foretoldSeconds / benchSeconds - 1), unit: '%', atMost: 20 },
  ];
};
