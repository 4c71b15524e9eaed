import { spawn, type ChildProcess } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { JournalLine } from '../../reports/journal-format';
import type { Summary } from '../../reports/summary';
import { PROGRAM, tempFile, tempFolder, type CliResult } from './cli';

export interface Started {
  readonly child: ChildProcess;
  readonly ended: Promise<CliResult>;
  /** What it has printed so far, on both streams. */
  output(): string;
}

const children = new Set<ChildProcess>();

afterAll(() => {
  for (const child of children) child.kill('SIGKILL');
});

/**
 * Starts the built program, or a bash script `shell` that has it as "$@". With `detached` it leads a process group.
 * It is killed when the test file ends, if it is still there.
 */
export function start(
  args: readonly string[],
  env: NodeJS.ProcessEnv = {},
  { shell = '', detached = false } = {},
): Started {
  const [program, ...rest] = [...(shell ? ['bash', '-c', shell, 'bash'] : []), process.execPath, ...PROGRAM, ...args];
  const child = spawn(program!, rest, { cwd: tempFolder(), env: { ...process.env, ...env }, detached });
  const text = { stdout: '', stderr: '' };
  children.add(child);
  child.stdout.on('data', (chunk) => (text.stdout += chunk));
  child.stderr.on('data', (chunk) => (text.stderr += chunk));
  const ended = new Promise<CliResult>((resolve) =>
    child.on('close', (code) => {
      children.delete(child);
      resolve({ code, ...text });
    }),
  );
  return { child, ended, output: () => text.stdout + text.stderr };
}

/** A user's suite named `own`. Its tests can use `about` for their options. */
export function suiteFile(tests: string): string {
  return tempFile(
    'own.suite.ts',
    `import { rigSuite, rigTest } from 'gaugerig';
    const about = { subject: 'CUV', section: '1.2.1' };
    rigSuite('own', () => { ${tests} });`,
  );
}

export function readSummary(folder: string): Summary {
  return JSON.parse(readFileSync(join(folder, 'summary.json'), 'utf8'));
}

/** Whole lines only, so that it can be read while the run goes on. */
export function readJournal(folder: string): JournalLine[] {
  const path = join(folder, 'journal.jsonl');
  const lines = existsSync(path) ? readFileSync(path, 'utf8').split('\n').slice(0, -1) : [];
  return lines.map((line) => JSON.parse(line));
}

/** `gaugerig run` to its end, without the HTML unless that is asked for. */
export async function run(args: readonly string[], { html = false, env = {} } = {}) {
  const folder = join(tempFolder(), 'run');
  const result = await start(['run', ...args, '--out', folder, ...(html ? [] : ['--no-report'])], env).ended;
  if (!existsSync(join(folder, 'summary.json'))) throw new Error(`The run left no summary:\n${result.stderr}`);
  return { ...result, folder, summary: readSummary(folder) };
}

/** `name: reason` for each test with that verdict. */
export function reasons({ tests }: Summary, verdict: string): string[] {
  return tests.filter((test) => test.verdict === verdict).map(({ name, reason }) => `${name}: ${reason}`);
}

export function notPassed({ tests }: Summary): string[] {
  return tests
    .filter(({ verdict }) => verdict !== 'passed')
    .map((test) => `${test.verdict} ${test.name}: ${test.reason}`);
}
