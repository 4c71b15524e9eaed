import { randomBytes } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fdatasyncSync,
  mkdirSync,
  openSync,
  readSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { messageOf, RigError, UsageError } from '../common/errors';
import type { Chip } from '../model/description/chip';
import { isPolled, type RegisterValues } from '../model/description/register';
import { JOURNAL_FORMAT, type JournalEvent, type RunStart } from '../reports/journal-format';
import { softwareVersion } from './version';

export const JOURNAL_FILE = 'journal.jsonl';
const CHUNK_BYTES = 64 * 1024;
const LINE_FEED = 0x0a;

/** Sorts by time, and is never the same twice. */
export function newRunFolder(label: string): string {
  const stamp = new Date().toISOString().slice(0, 19).replace(/[T:]/g, '-');
  return join('runs', `${stamp}-${label}-${randomBytes(2).toString('hex')}`);
}

/** A journal's length up to the end of its last whole line. */
export function wholeLinesBytes(path: string): number {
  const file = openSync(path, 'r');
  try {
    const chunk = Buffer.alloc(CHUNK_BYTES);
    for (let end = statSync(path).size; end > 0; end -= CHUNK_BYTES) {
      const start = Math.max(0, end - CHUNK_BYTES);
      const last = chunk.subarray(0, readSync(file, chunk, 0, end - start, start)).lastIndexOf(LINE_FEED);
      if (last >= 0) return start + last + 1;
    }
    return 0;
  } finally {
    closeSync(file);
  }
}

function changedSince(before: RegisterValues, now: RegisterValues): RegisterValues {
  // Runs twice for every decision, where a plain loop is several times cheaper than a filter.
  const changed: Record<string, number> = {};
  for (const name in now) if (before[name] !== now[name]) changed[name] = now[name] ?? NaN;
  return changed;
}

export interface JournalOptions {
  /** Goes on from the last whole line of the folder's journal. Nothing is written until `release`. */
  readonly resume?: boolean;
  /** Is told of the first line that cannot be written, and later ones are dropped. Without it, that throws. */
  onFailure?(error: RigError): void;
  /** Nothing reaches the file. */
  readonly isDiscarded?: boolean | undefined;
  /** Is told of each line first, and may write others ahead of it. */
  readonly beforeWrite?: ((event: JournalEvent, atSeconds: number) => void) | undefined;
}

/** Appends to a run's journal. Each line is handed to the system at once, so a killed run keeps what it found. */
export class Journal {
  failure: RigError | undefined;
  private readonly path: string;
  private readonly file: number;
  private held: string[] | undefined;
  private lastGauge: RegisterValues = {};
  private lastModel: RegisterValues = {};

  constructor(
    readonly folder: string,
    private readonly nowSeconds: () => number,
    private readonly options: JournalOptions = {},
  ) {
    this.path = join(folder, JOURNAL_FILE);
    this.held = options.resume ? [] : undefined;
    try {
      mkdirSync(folder, { recursive: true });
      if (!options.resume && existsSync(this.path)) throw new Error('it holds a run already');
      this.file = openSync(this.path, options.resume ? 'a' : 'ax');
    } catch (error) {
      throw new UsageError(`Cannot start a run in ${folder}: ${messageOf(error)}. Give --out another folder.`);
    }
  }

  get goesUnread(): boolean {
    return this.options.isDiscarded === true && this.options.beforeWrite === undefined;
  }

  get isHeld(): boolean {
    return this.held !== undefined;
  }

  /** Cuts the journal back to its first `keptBytes`, and writes what has been held back. */
  release(keptBytes: number): void {
    const { held } = this;
    this.held = undefined;
    if (held === undefined) return;
    this.attempt(() => truncateSync(this.path, keptBytes));
    this.attempt(() => writeFileSync(this.file, held.join('')));
  }

  start(kind: RunStart['kind'], chip: Chip, simulated: boolean): void {
    this.write({
      type: 'run-start',
      format: JOURNAL_FORMAT,
      kind,
      chip: chip.name,
      simulated,
      startedAt: new Date().toISOString(),
      softwareVersion: softwareVersion(),
      registers: chip.registers.filter(isPolled).map(({ name, unit, flags }) => ({ name, unit, flags })),
    });
  }

  write(event: JournalEvent, atSeconds = this.nowSeconds()): void {
    this.options.beforeWrite?.(event, atSeconds);
    if (this.options.isDiscarded) return;
    const line = `${JSON.stringify({ atSeconds: Number(atSeconds.toFixed(3)), ...event })}\n`;
    if (this.held !== undefined) return void this.held.push(line);
    this.attempt(() => writeFileSync(this.file, line));
    // A finished test should outlast a power cut too.
    if (event.type === 'test-end') this.attempt(() => fdatasyncSync(this.file));
  }

  writeDecision(gauge: RegisterValues, model: RegisterValues, atSeconds: number, afterGap = false): void {
    const changes = { gauge: changedSince(this.lastGauge, gauge), model: changedSince(this.lastModel, model) };
    this.lastGauge = gauge;
    this.lastModel = model;
    this.write({ type: 'decision', ...changes, ...(afterGap && { afterGap }) }, atSeconds);
  }

  close(): void {
    closeSync(this.file);
  }

  private attempt(action: () => void): void {
    if (this.failure !== undefined) return;
    try {
      action();
    } catch (error) {
      this.failure = new RigError(`Cannot write the journal in ${this.folder}: ${messageOf(error)}`);
      if (this.options.onFailure === undefined) throw this.failure;
      this.options.onFailure(this.failure);
    }
  }
}
