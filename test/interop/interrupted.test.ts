import fc from 'fast-check';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { readRun } from '../../reports/read-run';
import { Journal } from '../../rig/journal';
import { readEarlierRun, requireUntouched } from '../../rig/run/resume';
import { gaugerig, tempFile, tempFolder } from '../support/cli';
import { readJournal, readSummary, run, start, suiteFile } from '../support/run';

const CHIP = ['--chip', 'bq3060'];
const TESTS = ['first °', 'second µ', 'third \\x07']
  .map((name) => `rigTest('${name}', about, async ({ findings }) => findings.check(true, '25 °C'));`)
  .join('\n');

let suite: string;
let whole: Buffer;

beforeAll(async () => {
  const { folder, code } = await run([(suite = suiteFile(TESTS)), ...CHIP]);
  expect(code).toBe(0);
  whole = readFileSync(join(folder, 'journal.jsonl'));
});

const journalOf = (folder: string) => join(folder, 'journal.jsonl');
const cutAt = (bytes: number) => dirname(tempFile('journal.jsonl', whole.subarray(0, bytes)));
const inLast = (type: string) => whole.lastIndexOf(`"type":"${type}"`);
const resume = (folder: string, ...args: string[]) => gaugerig(['run', ...args, '--resume', folder, '--no-report']);

describe('a journal that is cut', () => {
  const anyByte = () => {
    const lineEnds = [...whole.keys()].filter((index) => whole[index] === 0x0a).slice(0, -1);
    const nearLineEnd = fc.tuple(fc.constantFrom(...lineEnds.slice(1)), fc.integer({ min: -1, max: 2 }));
    const anywhere = fc.noBias(fc.integer({ min: lineEnds[0]! + 1, max: whole.length - 1 }));
    return fc.oneof(anywhere, fc.noBias(nearLineEnd.map(([end, by]) => end + by)));
  };

  test('at any byte after its first line is incomplete, never passed, and can be gone on with', async () => {
    const property = fc.asyncProperty(anyByte(), async (bytes) => {
      const folder = cutAt(bytes);
      expect(await readRun(journalOf(folder))).toMatchObject({ complete: false, verdict: 'broken' });

      const finished = readJournal(folder).filter(({ type }) => type === 'test-end').length;
      const { plan, kept, keptBytes } = await readEarlierRun(folder);
      expect(kept.size).toBe(finished);
      if (plan === undefined) return void expect(keptBytes).toBe(0);
      const journal = new Journal(folder, () => 0, { resume: true });
      journal.write({ type: 'run-resumed', resumedAt: new Date().toISOString(), kept: [...kept.keys()] });
      journal.release(keptBytes);
      journal.close();
      const { tests, complete } = await readRun(journalOf(folder));
      expect([tests.map(({ verdict }) => verdict), complete]).toEqual([Array(finished).fill('passed'), false]);
    });
    await fc.assert(property, { seed: 4, numRuns: 200, examples: [[whole.length - 1], [whole.lastIndexOf('°') + 1]] });
  });

  test.each([
    ['in its plan', () => inLast('plan'), 0],
    ['in its last test', () => inLast('decision'), 2],
    ['before its last line feed', () => whole.length - 1, 3],
  ])('%s is reported as incomplete, and resumed without repeating a finished test', (_, bytes, keptCount) => {
    const folder = cutAt(bytes());
    expect(gaugerig(['report', folder, '--no-report'])).toMatchObject({
      code: 3,
      stdout: expect.stringContaining('incomplete'),
    });
    expect(readSummary(folder)).toMatchObject({ complete: false, verdict: 'broken' });

    const { code, stdout } = resume(folder, suite, ...CHIP);
    expect(stdout.match(/^\[\d\/3\]/gm) ?? []).toHaveLength(3 - keptCount);
    expect(readSummary(folder)).toMatchObject({ complete: true, verdict: 'passed', counts: { passed: 3, broken: 0 } });
    expect(code).toBe(0);
  });

  test('in its first line has nothing to report, and is resumed from the start', () => {
    const folder = cutAt(20);
    expect(gaugerig(['report', folder])).toMatchObject({
      code: 3,
      stderr: expect.stringMatching(/cut off before it had written its first line.*--resume/),
    });
    expect(resume(folder, suite, ...CHIP).code).toBe(0);
  });
});

describe('--resume', () => {
  test('that names no tests goes on with those of the run', () => {
    const folder = cutAt(inLast('decision'));
    expect(resume(folder, ...CHIP).code).toBe(0);
    expect(readSummary(folder).tests).toHaveLength(3);
  });

  test.each([
    ['other tests', () => [suite, '--grep', 'first'], 'it had 3 tests'],
    ['another suite file', () => [suiteFile(TESTS)], 'Content of'],
    ['other settings', () => ['--set', 'CUV Threshold=2300'], '"--set" was not given'],
    ['another virtual gauge', () => ['--seed', '2'], '"Virtual gauge" was seed 1'],
  ])('refuses %s, and leaves the journal as it was', (_, args, difference) => {
    const folder = cutAt(inLast('decision'));
    const { code, stderr } = resume(folder, ...args(), ...CHIP);
    expect(stderr).toMatch(new RegExp(`^gaugerig: Cannot resume with another plan: .*${difference}.*\n$`));
    expect([code, readFileSync(journalOf(folder)).equals(whole.subarray(0, inLast('decision')))]).toEqual([2, true]);
  });

  test('refuses a folder with no run in it', () => {
    expect(resume(tempFolder(), ...CHIP)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('no run to resume'),
    });
  });

  test('refuses a journal that is still growing', async () => {
    const folder = cutAt(inLast('decision'));
    const earlier = await readEarlierRun(folder);
    writeFileSync(journalOf(folder), whole);
    expect(() => requireUntouched(earlier, folder)).toThrow('another run has been writing');
  });
});

describe('report', () => {
  test('with --out and --open leaves the run folder alone, and opens the new page', async () => {
    const [folder, out] = [cutAt(inLast('decision')), join(tempFolder(), 'new')];
    const opener = tempFile(
      process.platform === 'darwin' ? 'open' : 'xdg-open',
      '#!/bin/sh\necho "$1" >"$0.part"; mv "$0.part" "$0.log"\n',
    );
    chmodSync(opener, 0o755);
    const env = { PATH: `${dirname(opener)}:${process.env.PATH}` };
    expect((await start(['report', folder, '--out', out, '--open'], env).ended).code).toBe(3);
    while (!existsSync(`${opener}.log`)) await sleep(20);
    const page = readFileSync(`${opener}.log`, 'utf8').trim();
    expect(page).toBe(join(out, 'report', 'index.html'));
    expect(/id="verdict-banner">(.*?)</.exec(readFileSync(page, 'utf8'))?.[1]).toMatch(/BROKEN.*incomplete/);
    expect(readdirSync(folder)).toEqual(['journal.jsonl']);
  });

  test.each([
    ['a folder with no journal', () => [tempFolder()], 'is not a run folder'],
    ['an --out that holds a run', () => [cutAt(whole.length), '--out', cutAt(9)], 'holds a run already'],
    ['an --out that is a file', () => [cutAt(whole.length), '--out', suite], 'Cannot copy the journal'],
    ['--open with no page to open', () => [cutAt(whole.length), '--open', '--no-report'], 'cannot be used with'],
  ])('refuses %s', (_, args, message) => {
    expect(gaugerig(['report', ...args()])).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  });

  test('says in one line that it cannot write', () => {
    const folder = cutAt(whole.length);
    mkdirSync(join(folder, 'summary.json'));
    const { code, stderr } = gaugerig(['report', folder, '--no-report']);
    expect([code, stderr]).toEqual([3, expect.stringMatching(/^gaugerig: Cannot write the reports in .*\n$/)]);
  });
});

test.each([
  ['an assertion that was not awaited', 'void gauge.wait(1).then(() => expect(1).toBe(2)); await gauge.wait(3000);'],
  ['an exception in a timer', "setTimeout(() => { throw new Error('late'); }); await gauge.wait(3000);"],
])('%s breaks its own test, so that a resume cannot keep it as passed', async (_, body) => {
  const file = suiteFile(
    `rigTest('strays', about, async ({ gauge, findings }) => { findings.check(true, 'fine'); ${body} });`,
  );
  const { code, summary } = await run([file, ...CHIP]);
  expect(summary.tests).toMatchObject([
    { verdict: 'broken', reason: expect.stringContaining('left an error unhandled') },
  ]);
  expect(code).toBe(3);
});

test('a suite that ends the process with code 0 has not passed', () => {
  expect(gaugerig(['run', suiteFile("rigTest('quits', about, async () => process.exit(0));"), ...CHIP]).code).toBe(3);
});
