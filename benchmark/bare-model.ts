/** Prints the speed of one chip's model. It has a process to itself, as in a run, since V8 tunes the code to one chip. */

import { findChip } from '../model/chips';
import { Configuration } from '../model/configuration';
import type { Chip } from '../model/description/chip';
import { CYCLE_SECONDS, sensorsAt } from './cycle';

const CYCLES = 50;

/** Simulated time over CPU time. */
function modelSpeed(chip: Chip): number {
  const configuration = new Configuration(chip);
  const [sampler, model] = [chip.createSampler(), chip.createModel(configuration)];
  const cycle = Array.from({ length: CYCLE_SECONDS / chip.decisionPeriodSeconds }, (_, decision) =>
    sampler.sample(sensorsAt(decision * chip.decisionPeriodSeconds, configuration), configuration),
  );
  const before = process.cpuUsage();
  for (let done = 0; done < CYCLES; done++) for (const readings of cycle) model.decide(readings);
  const { user, system } = process.cpuUsage(before);
  return (CYCLES * CYCLE_SECONDS) / ((user + system) / 1e6);
}

console.log(modelSpeed(findChip(process.argv[2] ?? '')));
