/** Definite-length blocks: `#`, a digit n, n digits of byte count, then the bytes. Text here is one character a byte. */

/** Where the data of the block that opens `text` starts and ends. The end may lie beyond what has come so far. */
export function blockExtent(text: string): { start: number; end: number } | undefined {
  if (text[0] !== '#' || !/^#[1-9]/.test(text)) return undefined;
  const start = 2 + Number(text[1]);
  const count = text.slice(2, start);
  return text.length >= start && /^\d+$/.test(count) ? { start, end: start + Number(count) } : undefined;
}

export function parseBlock(text: string): string | undefined {
  const extent = blockExtent(text);
  return extent?.end === text.length ? text.slice(extent.start) : undefined;
}

export function formatBlock(data: string): string {
  const count = String(data.length);
  return `#${count.length}${count}${data}`;
}
