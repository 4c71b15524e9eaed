/** The data that SCPI messages carry. Each parser returns undefined for text that is not of its kind. */

/** From here up, a number stands for overload, infinity or not-a-number. */
const OVERLOAD = 9.9e37;

export interface Identity {
  readonly maker: string;
  readonly model: string;
  readonly serialNumber: string;
  readonly firmware: string;
}

/** NR1, NR2 or NR3. */
export function parseNumber(text: string): number | undefined {
  if (!/^\s*[+-]?(\d+(\.\d*)?|\.\d+)(E[+-]?\d+)?\s*$/i.test(text)) return undefined;
  const value = Number(text);
  return Math.abs(value) < OVERLOAD ? value : undefined;
}

/** Plain decimals to a millionth, which every instrument reads. */
export function formatDecimal(value: number): string {
  return String(Number.isInteger(value) ? value : Number(value.toFixed(6)));
}

/** NR3 as Keysight writes it: `+4.98748741E-01`. */
export function formatScientific(value: number): string {
  const text = value
    .toExponential(8)
    .replace(/e([+-])(\d+)/, (_, sign: string, digits: string) => `E${sign}${digits.padStart(2, '0')}`);
  return value < 0 ? text : `+${text}`;
}

export function parseBoolean(text: string): boolean | undefined {
  if (/^\s*(\+?1|ON)\s*$/i.test(text)) return true;
  return /^\s*(\+?0|OFF)\s*$/i.test(text) ? false : undefined;
}

export function formatBoolean(value: boolean): string {
  return value ? 'ON' : 'OFF';
}

/** In either kind of quotes; a quote inside is doubled. */
export function parseString(text: string): string | undefined {
  const [, double, single] = /^\s*(?:"((?:[^"]|"")*)"|'((?:[^']|'')*)')\s*$/.exec(text) ?? [];
  return double?.replaceAll('""', '"') ?? single?.replaceAll("''", "'");
}

export function formatString(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** The reply to `*IDN?`. Makers add spaces, quotes and a fifth field. */
export function parseIdentity(text: string): Identity | undefined {
  const fields = text.split(',').map((field) => field.replaceAll('"', '').trim());
  const [maker, model, serialNumber = '', firmware] = fields;
  return maker && model && firmware !== undefined ? { maker, model, serialNumber, firmware } : undefined;
}
