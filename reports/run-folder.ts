import { createHash } from 'node:crypto';
import { mkdir, open, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { readHistory } from './allure/history';
import { writeAllurePage } from './allure/page';
import { writeAllureResults } from './allure/results';
import { formatConformance } from './conformance/page';
import { formatJunit } from './junit';
import { formatMeasurements } from './measurements/csv';
import { drawPlots } from './plot/draw';
import { readRun } from './read-run';
import { summarise, type Summary } from './summary';

const CHUNK_BYTES = 2 ** 20;

/** Makes every report in a run folder afresh from its `journal.jsonl`. See docs/reports.md. */
export async function writeReports(folder: string, options: { html: boolean; asShard?: boolean }): Promise<Summary> {
  const journalPath = join(folder, 'journal.jsonl');
  const run = await readRun(journalPath, options);
  const summary = summarise(run);
  const resultsFolder = join(folder, 'allure-results');
  const allurePath = join(folder, 'report', 'index.html');
  const conformancePath = join(folder, 'report', 'conformance.html');

  // An earlier page must not outlive the results that it was made from.
  for (const path of [allurePath, conformancePath]) await rm(path, { force: true });
  await writeFile(join(folder, 'summary.json'), `${JSON.stringify(summary, null, 2)}\n`);
  await writeFile(join(folder, 'junit.xml'), formatJunit(run));
  await writeFile(join(folder, 'measurements.csv'), formatMeasurements(run));
  const plots = drawPlots(run, { passes: options.html });
  await writeAllureResults(run, plots, resultsFolder);
  if (options.html) {
    await mkdir(join(folder, 'report'), { recursive: true });
    await writeFile(conformancePath, formatConformance(run, plots, await sha256Of(journalPath)));
    await writeAllurePage(run, await readHistory(run, folder), resultsFolder, allurePath);
  }
  return summary;
}

async function sha256Of(path: string): Promise<string> {
  const hash = createHash('sha256');
  // One buffer for all, since a stream's would pile up until the next full collection.
  const [file, chunk] = [await open(path), Buffer.alloc(CHUNK_BYTES)];
  try {
    for (let count; (count = (await file.read(chunk)).bytesRead) > 0;) hash.update(chunk.subarray(0, count));
  } finally {
    await file.close();
  }
  return hash.digest('hex');
}
