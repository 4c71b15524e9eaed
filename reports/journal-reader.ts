import { createReadStream } from 'node:fs';
import { z } from 'zod';
import { messageOf, UsageError } from '../common/errors';
import { printable } from '../common/text';
import { JOURNAL_FORMAT, type JournalLine } from './journal-format';
import { asPlainDecision, journalLineSchema } from './journal-schema';

/** The longest is the plan's, which names every test of a campaign. */
const MOST_LINE_CHARACTERS = 16 * 2 ** 20;

const newerFormatSchema = z.object({ type: z.enum(['run-start', 'part']), format: z.number().gt(JOURNAL_FORMAT) });

/** Streams a journal's lines, checked for shape and order. Damage is a `UsageError` that names the file and line. */
export async function* readJournal(path: string): AsyncGenerator<JournalLine> {
  const order = new LineOrder();
  let lineNumber = 0;
  for await (const { text, terminated } of splitLines(path)) {
    const place = `${printable(path)}:${++lineNumber}`;
    if (text.length > MOST_LINE_CHARACTERS) throw damaged(place, 'the line is longer than 16 MiB');
    if (!terminated && lineNumber === 1 && !text.startsWith('{')) throw damaged(place, 'the line is not JSON');
    // A run that was killed may have written only part of its last line. A line counts once its end is there.
    if (!terminated) return;
    const json = parseJson(text);
    const line = asPlainDecision(json) ?? checkShape(json, place);
    const problem = order.problemWith(line);
    if (problem !== undefined) throw damaged(place, problem);
    yield line;
  }
}

async function* splitLines(path: string): AsyncGenerator<{ text: string; terminated: boolean }> {
  let rest = '';
  try {
    for await (const chunk of createReadStream(path, 'utf8') as AsyncIterable<string>) {
      const texts = chunk.split('\n');
      texts[0] = rest + texts[0];
      rest = texts.pop() ?? '';
      for (const text of texts) yield { text, terminated: true };
      if (rest.length > MOST_LINE_CHARACTERS) break;
    }
  } catch (error) {
    throw new UsageError(printable(`Cannot read the journal ${path}: ${messageOf(error)}`));
  }
  if (rest !== '') yield { text: rest, terminated: false };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function checkShape(json: unknown, place: string): JournalLine {
  if (json === undefined) throw damaged(place, 'the line is not JSON');
  const parsed = journalLineSchema.safeParse(json);
  if (parsed.success) return parsed.data;
  const newer = newerFormatSchema.safeParse(json);
  if (newer.success) {
    throw new UsageError(
      `${place}: the journal has format ${newer.data.format}, and this gaugerig reads format ${JOURNAL_FORMAT}. ` +
        'Upgrade gaugerig to report on it.',
    );
  }
  const issues = parsed.error.issues.map(({ path, message }) => [...path, message].join(': '));
  throw damaged(place, printable(issues.join('; ')));
}

function damaged(place: string, problem: string): UsageError {
  return new UsageError(`${place}: the journal is damaged: ${problem}.`);
}

/** Catches journals that were spliced, or that lost lines from the middle. */
class LineOrder {
  private phase: 'before the run' | 'between tests' | 'in a test' | 'after the run' = 'before the run';
  private isMerged: boolean | undefined;

  problemWith({ type }: JournalLine): string | undefined {
    this.isMerged ??= type === 'part';
    if (type === 'part') {
      this.phase = 'before the run';
      return this.isMerged ? undefined : 'found a part in a journal that is not merged';
    }
    if (this.phase === 'before the run' && type !== 'run-start') return `expected run-start, found ${type}`;
    if (this.phase !== 'before the run' && type === 'run-start') return 'found a second run-start';
    if (this.phase === 'after the run' && type !== 'run-resumed') return `found ${type} after run-end`;
    if (this.phase !== 'in a test' && type === 'test-end') return 'found test-end with no test-start';

    if (type === 'run-start' || type === 'run-resumed' || type === 'test-end') this.phase = 'between tests';
    if (type === 'test-start') this.phase = 'in a test';
    if (type === 'run-end') this.phase = 'after the run';
    return undefined;
  }
}
