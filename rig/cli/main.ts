#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { Command, CommanderError } from 'commander';
import { messageOf, RigError, UsageError } from '../../common/errors';
import { printable } from '../../common/text';
import { EXIT_CODES } from '../verdict';
import { softwareVersion } from '../version';
import { addCheckCommand } from './check-command';
import { addDescribeCommand } from './describe-command';
import { addFlashCommand } from './flash-command';
import { addInitCommand } from './init-command';
import { addPredictCommand } from './predict-command';
import { addReplayCommand } from './replay-command';
import { addReportCommand } from './report-command';
import { addRunCommand } from './run-command';
import { addSafeCommand } from './safe-command';
import { addSelftestCommand } from './selftest-command';
import { addSimCommand } from './sim-command';

/** Each command adds itself to the program, and sets `process.exitCode` if that is not 0. */
const COMMANDS: readonly ((program: Command) => void)[] = [
  addRunCommand,
  addReplayCommand,
  addPredictCommand,
  addDescribeCommand,
  addReportCommand,
  addFlashCommand,
  addInitCommand,
  addCheckCommand,
  addSafeCommand,
  addSimCommand,
  addSelftestCommand,
];

function exitCodeFor(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_CODES.usage;
  if (error instanceof UsageError || error instanceof RigError) {
    console.error(`gaugerig: ${printable(messageOf(error))}`);
    return error instanceof UsageError ? EXIT_CODES.usage : EXIT_CODES.broken;
  }
  console.error('gaugerig: internal error; please report it.\n', error);
  return EXIT_CODES.broken;
}

// V8 would let the heap grow to four times what is in use, which a long run and its report have the time to fill.
setFlagsFromString('--heap-growing-percent=30');

const program = new Command('gaugerig')
  .description('Qualifies TI smart-battery gauges against their configuration and a reference model.')
  .version(softwareVersion())
  .exitOverride();
for (const addCommand of COMMANDS) addCommand(program);

// A reader that has gone away, as with `| head`, must not end the process half way.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
program.parseAsync().catch((error: unknown) => (process.exitCode = exitCodeFor(error)));
