import type { Framing } from '../links/inbox';
import { blockExtent } from './block';

const LINE_FEED = 0x0a;
const BLOCK_MARK = 0x23;
const LONGEST_BLOCK_HEADER = 11;

/** A message ends at a line feed, but not at one inside the block that it opens with. */
export const lines: Framing = (bytes) => {
  const block = bytes[0] === BLOCK_MARK ? blockExtent(decode(bytes.subarray(0, LONGEST_BLOCK_HEADER))) : undefined;
  const end = bytes.indexOf(LINE_FEED, block?.end ?? 0);
  return end < 0 ? undefined : end + 1;
};

export function encodeLine(text: string): Uint8Array {
  return Buffer.from(`${text}\n`, 'latin1');
}

export function decodeLine(bytes: Uint8Array): string {
  const text = decode(bytes);
  const block = blockExtent(text);
  return block ? text.slice(0, block.end) : text.trim();
}

/** Not for a reading: a serial port also gives NUL for a byte that it could not read, such as the first digit. */
export function withoutPadding(line: string): string {
  return line.replace(/^\0+/, '');
}

function decode(bytes: Uint8Array): string {
  return (Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes)).toString('latin1');
}
