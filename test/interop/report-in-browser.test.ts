import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Browser, type Locator, type Page } from 'playwright-core';
import { writeReports } from '../../reports/run-folder';
import { hostileJournal } from '../reports/hostile-journal';
import { gaugerig, tempFolder } from '../support/cli';
import { run } from '../support/run';

const PLAN = join(__dirname, '..', '..', 'config', 'examples', 'plan.yaml');
/** 186 mm at 96 pixels an inch. */
const A4_BETWEEN_MARGINS_PX = 703;

function findChromium(): string {
  const found = (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync);
  if (found === undefined)
    throw new Error('This test needs chromium on PATH; on Debian, install the package chromium.');
  return found;
}

let browser: Browser;
beforeAll(async () => {
  browser = await chromium.launch({ executablePath: findChromium() });
});
afterAll(() => browser.close());

async function newPage(): Promise<Page> {
  const page = await browser.newPage({ offline: true });
  // Only a guard against a hang.
  page.setDefaultTimeout(300_000);
  return page;
}

/** `trouble` collects every request that leaves the machine, every error and every dialog. */
async function open(folder: string, file: string): Promise<{ page: Page; trouble: string[] }> {
  const page = await newPage();
  const trouble: string[] = [];
  page.on('request', (request) => /^(file|data|blob):/.test(request.url()) || trouble.push(request.url()));
  page.on('pageerror', (error) => trouble.push(error.message));
  page.on('dialog', (dialog) => (trouble.push(`a dialog: ${dialog.message()}`), dialog.dismiss()));
  await page.goto(pathToFileURL(join(folder, 'report', file)).href);
  return { page, trouble };
}

/** The words in a plot, once the browser has decoded it. */
async function wordsOfPlot(image: Locator): Promise<string> {
  await image.evaluate((element: { decode(): Promise<void> }) => element.decode());
  return Buffer.from((await image.getAttribute('src'))!.split(',')[1], 'base64').toString();
}

describe('three units at three temperatures, in two shards, merged', () => {
  const FAILURE = 'protections CUV trip threshold (cell 1) [unit 0x0102, 25 °C]';
  const FINDING = /CUV tripped near 22\d\d mV where 2200 ± 20 mV/;
  const merged = join(tempFolder(), 'merged');

  beforeAll(async () => {
    const shards = await Promise.all(
      ['1/2', '2/2'].map((shard) => run(['--plan', PLAN, '--shard', shard, '--quick-chamber'])),
    );
    expect(gaugerig(['report', ...shards.map(({ folder }) => folder), '--out', merged]).code).toBe(1);
  });

  test('Allure leads from the category to the failure, its plot, its registers and its instruments', async () => {
    const { page, trouble } = await open(merged, 'index.html');
    expect(await page.locator('#verdict-banner').innerText()).toMatch(/^SIMULATED bq3060 qualification: FAILED/);
    await page.getByTestId('nav-tab-categories').click();
    await page.getByText('Silicon deviation').first().waitFor();
    await page.getByText(FAILURE).click();
    await page.getByText(FINDING).first().waitFor();

    const description = page.frameLocator('iframe').first();
    await description.getByText('SLUU319B 1.2.1').waitFor();
    expect(await wordsOfPlot(description.locator('img'))).toContain('threshold 2200 mV');
    await page.getByText('Register trace').click();
    await page.getByText(/FINDING +CUV tripped near/).waitFor();
    await page.getByText('Instrument transcript').click();
    await page.getByText(/stack +<- /).waitFor();
    expect(trouble).toEqual([]);
  });

  test('the conformance report names the unit, leads to the plot, and links back to Allure', async () => {
    const { page, trouble } = await open(merged, 'index.html');
    await page.getByRole('link', { name: 'Conformance report' }).click();
    expect(await page.locator('#verdict').innerText()).toMatch(/^FAILED\s+Unit 0x0102 failed CUV\.\s+18 tests/);

    await page.getByRole('link', { name: FINDING }).click();
    const finding = page.locator('article:target');
    expect(await finding.locator('h3').innerText()).toContain('CUV trip threshold (cell 1) [unit 0x0102');
    expect(await finding.locator('img').isVisible()).toBe(true);
    expect(await wordsOfPlot(finding.locator('img'))).toMatch(/measured 22\d\d/);

    await page.locator('article', { hasText: FAILURE }).getByRole('link').click();
    await page.getByText('Register trace').waitFor();
    expect(await page.getByText(FAILURE).count()).toBeGreaterThan(0);
    expect(trouble).toEqual([]);
  });

  test('Allure is whole even if the browser pauses between its program and its data', async () => {
    const [program, data] = readFileSync(join(merged, 'report', 'index.html'), 'utf8').split('<script async>');
    const paused = join(merged, 'report', 'paused.html');
    writeFileSync(paused, `${program}<script src="pause.js"></script><script async>${data}`);
    const page = await newPage();
    await page.route('**/pause.js', async (route) => {
      await page.waitForTimeout(1000);
      await route.fulfill({ body: '' });
    });
    await page.goto(pathToFileURL(paused).href);
    expect(await page.getByTestId('nav-tab-categories').innerText()).toMatch(/^Categories\s+1$/);
  });

  test('in print, nothing is wider than an A4 sheet', async () => {
    const { page } = await open(merged, 'conformance.html');
    await page.emulateMedia({ media: 'print' });
    await page.setViewportSize({ width: A4_BETWEEN_MARGINS_PX, height: 1000 });
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(A4_BETWEEN_MARGINS_PX);
  });
});

test('outside text is shown and never run, in either report and in the history of a test', async () => {
  const runs = tempFolder();
  for (const [name, startedAt] of [['earlier', '2025-03-03T09:00:00.000Z'], ['latest']]) {
    mkdirSync(join(runs, name));
    writeFileSync(join(runs, name, 'journal.jsonl'), String(hostileJournal(startedAt)));
    await writeReports(join(runs, name), { html: name === 'latest' });
  }
  const { page, trouble } = await open(join(runs, 'latest'), 'conformance.html');
  const expectOnlyText = async () => {
    expect(await page.locator('body').innerText()).toContain('<script>alert(1)</script>');
    for (const frame of page.frames()) expect(await frame.locator('#planted').count()).toBe(0);
  };
  await expectOnlyText();

  await page.getByText('Steps and traces').first().click();
  await page.getByText('Instrument transcript').click();
  await page.getByText(/-> =SUM/).waitFor();
  await page.frameLocator('iframe').first().getByText('SIMULATED: these results').waitFor();
  await expectOnlyText();
  await page.getByTestId('test-result-tab-history').click();
  await page.getByTestId('test-result-history-item').waitFor();
  await expectOnlyText();
  expect(trouble).toEqual([]);
});
