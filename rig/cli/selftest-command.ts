import { InvalidArgumentError, type Command } from 'commander';
import { UsageError } from '../../common/errors';
import { printable } from '../../common/text';
import { CHIPS, findChip } from '../../model/chips';
import type { FlawResult, Score } from '../selftest/selftest';
import { EXIT_CODES } from '../verdict';
import { chemistryOption, chipOption, quickChamberOption } from './options';

interface Options {
  readonly chip?: string;
  readonly chemistry?: string;
  readonly sample?: number;
  readonly seeds: number;
  readonly firstSeed: number;
  readonly quickChamber?: boolean;
  readonly grep?: string;
  readonly smallest?: boolean;
  readonly json?: boolean;
}

function parseCount(text: string): number {
  if (/^\d{1,6}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It takes a whole number.');
}

function printResult({ fault, outcome, reason }: FlawResult): void {
  console.log(printable(`${outcome.padEnd(12)}  ${fault.padEnd(36)}  ${reason}`));
}

function printHealthy(seed: number, falseAlarms: readonly string[]): void {
  if (falseAlarms.length === 0) console.log(`passed        the healthy gauge with seed ${seed}`);
  for (const alarm of falseAlarms) console.log(printable(`false alarm   ${alarm}`));
}

function printScore({ chip, faultCount, faults, healthy, smallest = [] }: Score): void {
  const counts = (['caught', 'misnamed', 'survived', 'unobservable'] as const).map(
    (outcome) => `${faults.filter((each) => each.outcome === outcome).length} ${outcome}`,
  );
  console.log(`\n${chip} (SIMULATED): ${faults.length} of ${faultCount} faults tried: ${counts.join(', ')}`);
  console.log(`${healthy.falseAlarms.length} false alarms in ${healthy.tests} tests of healthy gauges`);
  for (const { subject, unit, tolerance, error } of smallest) {
    const found = error === null ? 'no error is' : `an error of ${error} ${unit} is`;
    console.log(`${subject}, with a tolerance of ${tolerance} ${unit}: ${found} caught every time`);
  }
  console.log();
}

async function selftest({ chip, json, ...options }: Options): Promise<void> {
  if (chip === undefined && options.chemistry !== undefined) throw new UsageError('--chemistry needs --chip CHIP.');
  // Loaded here, so that the other commands start without the drivers.
  const { isPerfect, scoreChip } = await import('../selftest/selftest.js');
  const scores: Score[] = [];
  for (const each of chip === undefined ? CHIPS : [findChip(chip)]) {
    const score = await scoreChip(
      each,
      { ...options, ...(!json && { onResult: printResult, onHealthy: printHealthy }) },
      new AbortController(),
    );
    if (!json) printScore(score);
    scores.push(score);
  }
  if (!options.smallest && scores.every(({ faults, healthy }) => faults.length + healthy.tests === 0)) {
    throw new UsageError('That leaves no fault and no healthy gauge to try.');
  }
  if (json) console.log(JSON.stringify({ format: 1, simulated: true, chips: scores }, null, 2));
  if (!scores.every(isPerfect)) process.exitCode = EXIT_CODES.failed;
}

export function addSelftestCommand(program: Command): void {
  program
    .command('selftest')
    .description('score the rig against faulty and healthy virtual gauges, of one chip or of all')
    .addOption(chipOption())
    .addOption(chemistryOption())
    .option('--sample <n>', 'try only so many of the faults, always the same ones', parseCount)
    .option('--grep <text>', 'try only the faults whose --fault option contains this')
    .option('--seeds <n>', 'how many healthy gauges to run every suite on', parseCount, 1)
    .option('--first-seed <n>', 'the seed of the first of those, to share them among processes', parseCount, 1)
    .addOption(quickChamberOption())
    .option('--smallest', 'also find the smallest threshold and delay errors that are caught every time')
    .option('--json', 'print JSON, for scripts')
    .action(selftest);
}
