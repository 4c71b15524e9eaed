import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import V8_FLAGS from './v8-flags';

export const MAIN = join(__dirname, '..', '..', 'dist', 'rig', 'cli', 'main.js');
/** Node's arguments for it. */
export const PROGRAM = [...V8_FLAGS, MAIN];

export interface CliResult {
  /** Null where a signal ended the program. */
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

const folders: string[] = [];

afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** A new, empty folder, which is removed when the test file ends. */
export function tempFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'gaugerig-test-'));
  folders.push(folder);
  return folder;
}

/** Writes a file in a folder of its own, and returns its path. */
export function tempFile(name: string, content: string | Uint8Array): string {
  const path = join(tempFolder(), name);
  writeFileSync(path, content);
  return path;
}

/** Runs the built program to its end, by default in an empty folder. */
export function gaugerig(args: readonly string[], cwd = tempFolder()): CliResult {
  const result = spawnSync(process.execPath, [...PROGRAM, ...args], { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (result.error !== undefined) throw result.error;
  return { code: result.status, stdout: result.stdout, stderr: result.stderr };
}
