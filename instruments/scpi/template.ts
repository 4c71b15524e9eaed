import { z } from 'zod';
import { formatDecimal } from './values';

/** Commands that a rig file spells out, such as `CURR {amps}`. */

export interface TemplateRules {
  /** A query must ask something. Any other command must not, since nothing would read its reply. */
  readonly isQuery?: boolean;
  /** Ways to write the value that it sets, such as `amps` and `milliamps`. Exactly one must be used. */
  readonly oneOf?: readonly string[];
  readonly optional?: readonly string[];
}

export type Placeholders<Value> = Readonly<Partial<Record<string, Value>>>;

const PLACEHOLDER = /\{([^{}]*)\}/g;

export function templateSchema(rules: TemplateRules = {}): z.ZodString {
  return z
    .string()
    .trim()
    .superRefine((template, context) => {
      const expected = unmetExpectation(template, rules);
      if (expected) context.addIssue(`expected ${expected}, got ${JSON.stringify(template)}`);
    });
}

export function placeholdersOf(template: string): string[] {
  return [...template.matchAll(PLACEHOLDER)].map(([, name = '']) => name);
}

export function fillTemplate(template: string, values: Placeholders<number | string>): string {
  if (!template.includes('{')) return template;
  return template.replace(PLACEHOLDER, (placeholder, name: string) => {
    const value = values[name];
    if (value === undefined) throw new RangeError(`${template} has no value for ${placeholder}`);
    return typeof value === 'number' ? formatDecimal(value) : value;
  });
}

/** What stands for each placeholder in a received command, or undefined if it is another. Case does not count. */
export function matchTemplate(template: string, command: string): Placeholders<string> | undefined {
  const literals = template.split(/\{[^{}]*\}/).map((text) => text.replace(/[\\^$.*+?()[\]|]/g, '\\$&'));
  const found = new RegExp(`^${literals.join('([\\w.+-]+)')}$`, 'i').exec(command);
  if (!found) return undefined;
  return Object.fromEntries(placeholdersOf(template).map((name, index) => [name, found[index + 1]]));
}

function unmetExpectation(template: string, rules: TemplateRules): string | undefined {
  const { isQuery = false, oneOf = [], optional = [] } = rules;
  const allowed = [...oneOf, ...optional];
  const used = placeholdersOf(template);
  if (!/^[ -~]+$/.test(template)) return 'a command on one line, in printable ASCII';
  if (/[{}]/.test(template.replace(PLACEHOLDER, ''))) return 'braces only around a placeholder';
  if (used.some((name) => !allowed.includes(name))) {
    return allowed.length > 0 ? `no placeholder but ${braced(allowed)}` : 'no placeholder';
  }
  if (oneOf.length > 0 && used.filter((name) => oneOf.includes(name)).length !== 1) return `${braced(oneOf)} once`;
  if (template.split('?').length - 1 !== Number(isQuery)) return isQuery ? 'one query' : 'a command, not a query';
  return undefined;
}

function braced(names: readonly string[]): string {
  return names.map((name) => `{${name}}`).join(' or ');
}
