import type { Clock } from '../../common/clock';
import { messageOf, RigError } from '../../common/errors';
import { Mutex } from '../../common/mutex';
import { type Framing, Inbox, MAX_UNREAD_BYTES } from './inbox';
import type { Link } from './link';

/** Is shown every chunk that passes between a driver and its instrument. */
export type Tap = (direction: 'sent' | 'received', bytes: Uint8Array) => void;

/** What every driver is built from. */
export interface Hookup<L extends Link = Link> {
  readonly name: string;
  readonly link: L;
  readonly clock: Clock;
  readonly tap?: Tap;
}

export interface Protocol {
  readonly framing: Framing;
  readonly timeoutMs: number;
}

interface Reader {
  readonly awaited: string;
  readonly timeoutMs: number;
  resolve(message: Uint8Array): void;
  reject(error: RigError): void;
  cancelTimeout: () => void;
}

/** A simulated bench runs on a fast clock, but the computer under it hesitates no less than ever. */
const LEAST_REAL_TIMEOUT_MS = 1000;
const OPEN_TIMEOUT_MS = 10_000;
const NOT_CONNECTED = 'it is not connected. Connect it first.';
const CHECK_THE_LINK = 'Check its power, its cable and its address.';

/** A driver's end of a link: messages, turns, timeouts, and errors that name the instrument. */
export class Connection {
  private readonly turns = new Mutex();
  private inbox: Inbox;
  /** Why nothing can be sent, or undefined while the link is up. */
  private fault: string | undefined = NOT_CONNECTED;
  private reader: Reader | undefined;
  private repliesOwed = 0;

  constructor(
    private readonly hookup: Hookup,
    private readonly protocol: Protocol,
  ) {
    this.inbox = new Inbox(protocol.framing);
  }

  get name(): string {
    return this.hookup.name;
  }

  get isDown(): boolean {
    return this.fault !== undefined;
  }

  get hasUnread(): boolean {
    return !this.inbox.isEmpty;
  }

  /** Starts afresh: nothing from an earlier opening of the link can reach this one. */
  async open(): Promise<void> {
    await this.close();
    const { inbox } = this;
    const lost = (reason: string): void => {
      if (inbox === this.inbox) this.fail(`the link was lost (${reason}). ${CHECK_THE_LINK}`);
    };
    const received = (bytes: Uint8Array): void => {
      if (inbox !== this.inbox || this.fault) return;
      this.hookup.tap?.('received', bytes);
      if (inbox.add(bytes)) this.wakeReader();
      else lost(`over ${MAX_UNREAD_BYTES} bytes came that nothing asked for`);
    };
    this.fault = undefined;
    this.repliesOwed = 0;
    try {
      await this.attempt('open the link', this.hookup.link.open({ received, lost }), OPEN_TIMEOUT_MS);
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  /** Does not wait its turn: an exchange under way fails at once. */
  async close(): Promise<void> {
    this.inbox = new Inbox(this.protocol.framing);
    this.fault = NOT_CONNECTED;
    this.wakeReader();
    await this.attempt('close the link', this.hookup.link.close());
  }

  /** Gives `task` the instrument to itself. Everything that sends or receives belongs inside one. */
  exchange<T>(task: () => Promise<T>): Promise<T> {
    return this.turns.run(task);
  }

  send(bytes: Uint8Array): void {
    if (this.fault) throw this.error(this.fault);
    this.hookup.tap?.('sent', bytes);
    this.hookup.link.send(bytes);
  }

  /** The next message. After a timeout that may be a late one, which the protocol must recognise; or use `ask`. */
  receive(awaited: string, timeoutMs = this.protocol.timeoutMs): Promise<Uint8Array> {
    return new Promise((resolve, reject) => {
      this.reader = {
        awaited,
        timeoutMs,
        resolve,
        reject,
        cancelTimeout: this.startTimeout(timeoutMs, this.lookAgain),
      };
      this.wakeReader();
    });
  }

  /** For requests that are always answered exactly once, so that late replies can be counted off. */
  ask(request: Uint8Array, awaited: string): Promise<Uint8Array> {
    if (this.fault) return Promise.reject(this.error(this.fault));
    this.send(request);
    this.repliesOwed++;
    return this.receive(awaited);
  }

  discardUnread(): Uint8Array {
    return this.inbox.empty();
  }

  /** Puts a timeout and the instrument's name on an operation of the link itself. */
  attempt<T>(action: string, operation: Promise<T>, timeoutMs = this.protocol.timeoutMs): Promise<T> {
    return new Promise((resolve, reject) => {
      const fail = (reason: unknown): void =>
        reject(this.error(`could not ${action}: ${messageOf(reason)}. ${CHECK_THE_LINK}`));
      const cancelTimeout = this.startTimeout(timeoutMs, () => fail(`no answer in ${timeoutMs} ms`));
      operation.finally(cancelTimeout).then(resolve, fail);
    });
  }

  private wakeReader(): void {
    const { reader } = this;
    if (reader === undefined) return;
    let message = this.inbox.take();
    while (message && this.repliesOwed > 0 && --this.repliesOwed > 0) {
      // That was a late reply to an earlier request, and the instrument's time for this one starts now.
      reader.cancelTimeout();
      reader.cancelTimeout = this.startTimeout(reader.timeoutMs, this.lookAgain);
      message = this.inbox.take();
    }
    if (message) reader.resolve(message);
    else if (this.fault) reader.reject(this.error(this.fault));
    else return;
    this.reader = undefined;
    reader.cancelTimeout();
  }

  /** A host that has stalled runs its timers before it reads what came meanwhile. */
  private readonly lookAgain = (): void => {
    if (this.reader) this.reader.cancelTimeout = this.hookup.clock.schedule(0, this.giveUp);
  };

  private readonly giveUp = (): void => {
    const { reader } = this;
    this.reader = undefined;
    reader?.reject(this.error(`expected ${reader.awaited}, but none came in time. ${CHECK_THE_LINK}`));
  };

  private startTimeout(timeoutMs: number, expire: () => void): () => void {
    const { clock } = this.hookup;
    return clock.schedule(Math.max(timeoutMs, Math.min(timeoutMs, LEAST_REAL_TIMEOUT_MS) * (clock.speed ?? 1)), expire);
  }

  error(message: string): RigError {
    return new RigError(`${this.hookup.name} (${this.hookup.link.address}): ${message}`);
  }

  /** Marks the link as down until it is opened again. */
  fail(fault: string): void {
    this.fault ??= fault;
    this.wakeReader();
  }
}
