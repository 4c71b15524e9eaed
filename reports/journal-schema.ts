import { z } from 'zod';
import { printable } from '../common/text';
import { JOURNAL_FORMAT, MOST_SHARDS, type JournalLine } from './journal-format';

/** Characters that XML forbids or that reorder the text around them, and that `printable` lets through. */
const MISLEADING_CHARACTERS = /[\ufffe\uffff\u202a-\u202e\u2066-\u2069]/g;

/** Any string may quote a gauge, an instrument or a user's file. Each is made printable here, once, for every report. */
const text = z.string().transform((raw) => printable(raw).replace(MISLEADING_CHARACTERS, '\ufffd'));
const number = z.number();
const numbersByName = z.record(text, number);
const parameterValue = z.union([number, text]);
const outcome = z.enum(['passed', 'failed', 'inconclusive']);
const waiver = z.object({ covers: text, reason: text });
const placement = z.object({
  declaredName: text,
  unit: text.nullable(),
  corner: z.object({ celsius: number.nullable(), cellMillivolts: number.nullable() }),
  repeat: z.int().positive().nullable(),
  waiver: waiver.nullable(),
});

function line<Type extends JournalLine['type'], Fields extends z.ZodRawShape>(
  type: Type,
  fields: Fields,
): z.ZodObject<{ type: z.ZodLiteral<Type>; atSeconds: z.ZodNumber } & Fields> {
  return z.object({ type: z.literal(type), atSeconds: number, ...fields });
}

/** Fields that it does not know are dropped, so a line may gain one without a new format. */
export const journalLineSchema: z.ZodType<JournalLine> = z.discriminatedUnion('type', [
  line('part', { format: z.literal(JOURNAL_FORMAT), name: text, of: z.int().positive() }),
  line('run-start', {
    format: z.literal(JOURNAL_FORMAT),
    kind: z.enum(['run', 'replay']),
    chip: text,
    simulated: z.boolean(),
    startedAt: z.iso.datetime({ offset: true }),
    softwareVersion: text,
    registers: z.array(z.object({ name: text, unit: text, flags: numbersByName })),
  }),
  line('plan', {
    suites: z.array(z.string()),
    grep: z.string().nullable(),
    tests: z.array(text),
    conditions: z.record(text, text),
    file: z.string().optional(),
    shard: z
      .object({ index: z.int().positive(), count: z.int().positive().max(MOST_SHARDS), planSha256: text })
      .optional(),
    waivers: z.array(waiver).optional(),
  }),
  line('unit', { name: text.optional(), identitySha256: text, configurationSha256: text }),
  line('run-resumed', { resumedAt: z.iso.datetime({ offset: true }), kept: z.array(text) }),
  line('environment', { unit: text.optional(), facts: z.record(text, text) }),
  line('configuration', {
    unit: text.optional(),
    values: z.record(text, parameterValue),
    windowDecisions: z.int().nonnegative().optional(),
  }),
  line('scope', { notJudged: z.array(z.object({ subject: text, reason: text })), caveat: text.optional() }),
  line('coverage', {
    sections: z.array(
      z.object({
        section: text,
        title: text,
        status: z.enum(['judged', 'adopted', 'ambiguous', 'not modelled', 'not reachable']),
        reason: text.nullable(),
      }),
    ),
  }),
  line('instruments', {
    instruments: z.array(
      z.object({
        name: text,
        driver: text,
        identity: text,
        calibratedOn: text.nullable(),
        calibrationDue: text.nullable(),
      }),
    ),
  }),
  line('test-start', {
    name: text,
    suite: text,
    subject: text,
    source: text,
    plot: z.object({ signals: z.array(text), flags: z.array(text) }),
    attempt: z.int().positive(),
    placement: placement.optional(),
  }),
  line('step-start', { name: text }),
  line('step-end', {}),
  line('stimulus', { text }),
  line('applied', { signals: numbersByName }),
  line('pulse', { milliamps: number, widthMicroseconds: number }),
  line('parameter-written', { name: text, value: parameterValue, expected: parameterValue.optional() }),
  line('decision', { gauge: numbersByName, model: numbersByName, afterGap: z.boolean().optional() }),
  line('measurement', {
    name: text,
    value: number,
    unit: text,
    expected: number,
    low: number,
    high: number,
    uncertainty: number,
    outcome,
    text,
  }),
  line('check', { witness: z.enum(['limits', 'meter', 'model']).optional(), outcome, text }),
  line('note', { text }),
  line('ambiguity', { id: text, question: text.optional(), observed: text.optional(), text }),
  line('divergence', {
    divergence: z.object({
      atSeconds: number,
      register: text,
      flag: text.nullable(),
      model: number,
      gauge: number,
      line: number.optional(),
    }),
    text,
    context: numbersByName,
  }),
  line('heard', { stimulus: z.record(z.string(), z.unknown()) }),
  line('transcript', {
    exchanges: z.array(
      z.object({ atSeconds: number, instrument: text, direction: z.enum(['sent', 'received']), text }),
    ),
  }),
  line('test-end', {
    verdict: z.enum([...outcome.options, 'skipped', 'broken']),
    reason: text.nullable(),
    compared: number,
  }),
  line('run-end', { verdict: z.enum([...outcome.options, 'broken']), reason: text.nullable() }),
]);

const PLAIN_NAME = /^[A-Za-z]\w*$/;

function isPlainRecord(json: unknown): json is Record<string, number> {
  if (typeof json !== 'object' || json === null || Array.isArray(json)) return false;
  const record = json as Record<string, unknown>;
  for (const name in record) if (!PLAIN_NAME.test(name) || !Number.isFinite(record[name])) return false;
  return true;
}

/**
 * Nearly every line is a decision that the schema would pass unchanged. The schema leaves 1.5 kB in the old heap for
 * each, which was 130 MiB at the peak of a long run. Undefined for any other line.
 */
export function asPlainDecision(json: unknown): JournalLine | undefined {
  const { type, atSeconds, gauge, model, afterGap } = (json ?? {}) as Record<string, unknown>;
  if (type !== 'decision' || afterGap !== undefined || typeof atSeconds !== 'number') return undefined;
  return Number.isFinite(atSeconds) && isPlainRecord(gauge) && isPlainRecord(model)
    ? { type, atSeconds, gauge, model }
    : undefined;
}
