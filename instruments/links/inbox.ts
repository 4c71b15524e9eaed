/** The length of the first message in `bytes`, or undefined while it is incomplete. */
export type Framing = (bytes: Uint8Array) => number | undefined;

/** For HID reports, and for a protocol that does its own framing. */
export const wholeChunks: Framing = (bytes) => bytes.length;

/** Room for the longest real reply, a meter's whole memory. */
export const MAX_UNREAD_BYTES = 2 * 1024 * 1024;

/** Cuts the chunks from a link into messages, and holds them until they are read. */
export class Inbox {
  private messages: Uint8Array[] = [];
  private partial?: Uint8Array;
  private unreadBytes = 0;

  constructor(private readonly framing: Framing) {}

  get isEmpty(): boolean {
    return this.unreadBytes === 0;
  }

  /** False if the chunk does not fit. */
  add(chunk: Uint8Array): boolean {
    if (this.unreadBytes + chunk.length > MAX_UNREAD_BYTES) return false;
    this.unreadBytes += chunk.length;
    this.partial = this.partial ? Buffer.concat([this.partial, chunk]) : chunk;
    while (this.partial) {
      const bytes: Uint8Array = this.partial;
      const length = this.framing(bytes);
      if (length === undefined) break;
      const isAll = length === bytes.length;
      this.messages.push(isAll ? bytes : bytes.subarray(0, length));
      this.partial = isAll ? undefined : bytes.subarray(length);
    }
    return true;
  }

  take(): Uint8Array | undefined {
    const message = this.messages.shift();
    this.unreadBytes -= message?.length ?? 0;
    return message;
  }

  /** Returns all that was unread, whole messages or not. */
  empty(): Uint8Array {
    const unread = Buffer.concat(this.partial ? [...this.messages, this.partial] : this.messages);
    this.messages = [];
    this.partial = undefined;
    this.unreadBytes = 0;
    return unread;
  }
}
