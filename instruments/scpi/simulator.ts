import type { Clock } from '../../common/clock';
import { memoisedByText } from '../../common/memo';
import { Inbox } from '../links/inbox';
import type { Send, SimulatedDevice } from '../links/link';
import { Call, Refusal } from './call';
import { ErrorQueue, ERRORS, formatError, type QueuedError } from './error-queue';
import { headerMatcher } from './header';
import { decodeLine, encodeLine, lines } from './lines';
import { formatUnit, parseMessage, type ProgramUnit } from './message';

/** A query returns its reply. What a setting returns is not used. */
export type Handler = (call: Call) => unknown;

/** Handlers by header, as `headerMatcher` reads them. */
export type Commands = Readonly<Record<string, Handler>>;

export interface Personality {
  readonly identity: string;
  readonly commands: Commands;
  /** False for a device without `*OPC?`, `*CLS` and `SYST:ERR?`. */
  readonly reportsStatus: boolean;
  /** Messages that may wait their turn before the input buffer overruns. */
  readonly inputCapacity?: number;
  readonly replySeparator?: string;
  readonly formatError?: (error: QueuedError) => string;
  /** For a device whose syntax is its own: rewrites a message as one of `commands`. */
  readonly translate?: (message: string) => string;
  /** Runs after each setting, which is the instant that it takes effect. */
  readonly applySettings?: () => void;
  queryMs(header: string): number;
  settingMs(): number;
}

const ERROR_CAPACITY = 20;
const INPUT_CAPACITY = 64;

const unitsOf = memoisedByText(parseMessage);

/** A SCPI device that carries out one command at a time, each after its latency. */
export class ScpiSimulator implements SimulatedDevice {
  private readonly errors = new ErrorQueue(ERROR_CAPACITY);
  /** Null for a header that it does not have. */
  private readonly handlerOf: (header: string) => { handler: Handler; suffixes: number[] } | null;
  /** The first is being carried out. */
  private readonly backlog: { message: string; reply: Send }[] = [];

  constructor(
    private readonly clock: Clock,
    private readonly personality: Personality,
  ) {
    const status: Commands = {
      '*OPC?': () => 1,
      '*CLS': () => this.errors.clear(),
      'SYSTem:ERRor[:NEXT]?': () => (personality.formatError ?? formatError)(this.errors.shift()),
    };
    const commands: Commands = {
      '*IDN?': () => personality.identity,
      ...(personality.reportsStatus && status),
      ...personality.commands,
    };
    const handlers = Object.entries(commands).map(([pattern, handler]) => ({ match: headerMatcher(pattern), handler }));
    this.handlerOf = memoisedByText((header) => {
      for (const { match, handler } of handlers) {
        const suffixes = match(header);
        if (suffixes) return { handler, suffixes };
      }
      return null;
    });
  }

  accept(reply: Send): Send {
    const inbox = new Inbox(lines);
    return (bytes) => {
      if (!inbox.add(bytes)) {
        inbox.empty();
        this.errors.push(ERRORS.inputOverrun);
      }
      for (let line = inbox.take(); line; line = inbox.take()) this.enqueue(decodeLine(line), reply);
    };
  }

  private enqueue(message: string, reply: Send): void {
    if (message === '') return;
    if (this.backlog.length > (this.personality.inputCapacity ?? INPUT_CAPACITY)) this.errors.push(ERRORS.inputOverrun);
    else if (this.backlog.push({ message, reply }) === 1) void this.workThroughBacklog();
  }

  private async workThroughBacklog(): Promise<void> {
    for (let next = this.backlog[0]; next; next = this.backlog[0]) {
      const replies = await this.carryOut(next.message);
      this.backlog.shift();
      if (replies.length > 0) next.reply(encodeLine(replies.join(this.personality.replySeparator ?? ';')));
    }
  }

  private async carryOut(message: string): Promise<unknown[]> {
    const units = unitsOf(this.personality.translate?.(message) ?? message);
    if (!units) this.errors.push({ ...ERRORS.syntax, command: message });
    const replies: unknown[] = [];
    for (const unit of units ?? []) {
      const isQuery = unit.header.endsWith('?');
      await this.clock.sleep(isQuery ? this.personality.queryMs(unit.header) : this.personality.settingMs());
      try {
        const result = this.dispatch(unit);
        if (isQuery) replies.push(result);
        else this.personality.applySettings?.();
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        this.errors.push({ ...error.error, command: formatUnit(unit.header, ...unit.parameters) });
        break;
      }
    }
    return replies;
  }

  private dispatch({ header, parameters }: ProgramUnit): unknown {
    const found = this.handlerOf(header);
    if (found === null) throw new Refusal(ERRORS.undefinedHeader);
    return found.handler(new Call(found.suffixes, parameters));
  }
}
