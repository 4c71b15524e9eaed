import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { CHIPS } from '../model/chips';
import type { Benchmark } from './benchmark';
import { measureRun } from './runs';

function modelSpeed(chip: string): number {
  return Number(execFileSync(process.execPath, [join(__dirname, 'bare-model.js'), chip], { encoding: 'utf8' }));
}

/** How much faster than real time the simulation runs. */
export const benchmark: Benchmark = (folder) => {
  const { summary, cpuSeconds } = measureRun(folder, ['--chip', 'bq3060', '--no-report']);
  return [
    { name: 'Every suite on a bq3060', value: summary.benchSeconds / cpuSeconds, unit: 'times', atLeast: 500 },
    ...CHIPS.map((chip) => ({
      name: `The bare ${chip.name} model`,
      value: modelSpeed(chip.name),
      unit: 'times',
      atLeast: 200_000,
    })),
  ];
};
