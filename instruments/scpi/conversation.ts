import type { Clock } from '../../common/clock';
import { printable } from '../../common/text';
import type { Connection } from '../links/connection';
import { parseError, type ScpiError } from './error-queue';
import { decodeLine, encodeLine, withoutPadding } from './lines';
import { type Identity, parseIdentity } from './values';

/** How one model departs from the next. */
export interface Dialect {
  /** The model as an error message names it. */
  readonly model: string;
  readonly timeoutMs: number;
  readonly hasErrorQueue: boolean;
  /** For a model without `*OPC?`: how long a command is given instead. */
  readonly commandPauseMs?: number;
  /** For a model that cannot keep up with queries in quick succession: how long each is given. */
  readonly queryPauseMs?: number;
  isModel(identity: Identity): boolean;
}

/** What a reply should be, and how to read it. `parse` returns undefined for anything else. */
export interface Reply<T> {
  readonly expected: string;
  readonly advice?: string;
  parse(text: string): T | undefined;
}

const ERROR_ENTRY: Reply<ScpiError> = {
  expected: 'an error code and its text',
  parse: (text) => parseError(withoutPadding(text)),
};
/** How long a marker may take before it counts as lost. On a serial port, a late one would outlive the link. */
const MARKER_TIMEOUTS = 3;
const MAX_QUEUED_ERRORS = 100;
const MAX_QUOTED_CHARACTERS = 120;

/**
 * Pairs each query with its own reply. A bad query gets none and a slow one gets it late, so after any doubt
 * `*IDN?` is sent as a marker and all that comes before its reply is dropped.
 */
export class Conversation {
  private identity = '';
  private isInStep = false;
  private markersOwed = 0;

  constructor(
    protected readonly connection: Connection,
    protected readonly clock: Clock,
    protected readonly dialect: Dialect,
  ) {}

  /** The first words on a link that has just been opened. */
  async identify(): Promise<string> {
    this.isInStep = true;
    this.markersOwed = 0;
    this.identity = await this.ask('*IDN?', {
      expected: this.dialect.model,
      advice: 'Check the driver and the address in the rig file.',
      parse: (text) => {
        const identity = parseIdentity(text);
        return identity && this.dialect.isModel(identity) ? text : undefined;
      },
    });
    return this.identity;
  }

  /** Goes out even when replies have stopped coming, because it may be the one that switches off. */
  send(message: string): void {
    this.connection.send(encodeLine(message));
  }

  async query<T>(query: string, reply: Reply<T>): Promise<T> {
    if (this.mayBeOutOfStep()) await this.getInStep();
    const value = await this.ask(query, reply);
    if (typeof value === 'number') await this.requireNoOtherReply(query);
    return value;
  }

  /** Empties the error queue, oldest first. */
  async takeErrors(): Promise<ScpiError[]> {
    if (!this.dialect.hasErrorQueue) return [];
    if (this.mayBeOutOfStep()) await this.getInStep();
    return this.readErrors();
  }

  private mayBeOutOfStep(): boolean {
    if (!this.isInStep) return true;
    return this.connection.hasUnread && withoutPadding(decodeLine(this.connection.discardUnread())) !== '';
  }

  private async getInStep(): Promise<void> {
    this.isInStep = false;
    await this.skipToMarker();
    // What went wrong has been reported; its entry must not be blamed on the next command.
    if (this.dialect.hasErrorQueue) await this.readErrors();
  }

  /** A stray line can be a number, and so can half a reply. Either way another line comes before the marker. */
  private async requireNoOtherReply(query: string): Promise<void> {
    this.isInStep = false;
    const line = await this.nextLine('*IDN?', this.sendMarker());
    if (!line.endsWith(this.identity)) {
      const came = printable(line.slice(0, MAX_QUOTED_CHARACTERS));
      throw this.connection.error(`expected one reply to ${query}, got "${came}" as well. Check its cable for noise.`);
    }
    this.markersOwed--;
    this.isInStep = true;
  }

  /** Markers are counted, because the reply to an earlier one may itself be late. */
  private async skipToMarker(): Promise<void> {
    let deadlineMs = this.sendMarker();
    let hasAnswered = false;
    try {
      while (this.markersOwed > 0) {
        const isMarker = (await this.nextLine('*IDN?', deadlineMs)).endsWith(this.identity);
        if (isMarker) this.markersOwed--;
        if (isMarker || !hasAnswered) deadlineMs = this.clock.nowMs() + MARKER_TIMEOUTS * this.dialect.timeoutMs;
        hasAnswered = true;
      }
    } catch (error) {
      // A garbled marker would be owed for ever. A link that is merely silent is kept, to carry a switching off.
      if (hasAnswered) this.connection.fail('its replies are out of step. Check its cable for noise.');
      throw error;
    }
  }

  /** Returns the deadline for its reply. */
  private sendMarker(): number {
    this.send('*IDN?');
    this.markersOwed++;
    return this.clock.nowMs() + this.dialect.timeoutMs;
  }

  private async readErrors(): Promise<ScpiError[]> {
    const errors: ScpiError[] = [];
    while (errors.length < MAX_QUEUED_ERRORS) {
      const error = await this.ask('SYST:ERR?', ERROR_ENTRY);
      if (error.code === 0) break;
      errors.push(error);
    }
    return errors;
  }

  private async ask<T>(query: string, reply: Reply<T>): Promise<T> {
    this.isInStep = false;
    this.send(query);
    const text = await this.nextLine(query, this.clock.nowMs() + this.dialect.timeoutMs);
    const value = reply.parse(text);
    if (value === undefined) {
      const came = printable(text.slice(0, MAX_QUOTED_CHARACTERS));
      const advice = reply.advice ?? 'Check its front panel for a fault.';
      throw this.connection.error(`expected ${reply.expected} from ${query}, got "${came}". ${advice}`);
    }
    this.isInStep = true;
    return value;
  }

  /** Skips blank lines: the SDL1020X sends one after each error. */
  private async nextLine(query: string, deadlineMs: number): Promise<string> {
    if (this.dialect.queryPauseMs) await this.clock.sleep(this.dialect.queryPauseMs);
    for (;;) {
      const line = decodeLine(await this.connection.receive(`a reply to ${query}`, deadlineMs - this.clock.nowMs()));
      if (line !== '') return line;
    }
  }
}
