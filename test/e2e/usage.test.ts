import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EXAMPLES_FOLDER } from '../../config/rig-file';
import { gaugerig, tempFile, tempFolder } from '../support/cli';

const chip = ['--chip', 'bq3060'];

test.each([
  [['--chip', 'bq9999'], 'Unknown chip "bq9999"'],
  [[], 'Give --chip CHIP'],
  [['protectoins', ...chip], 'Unknown suite "protectoins"'],
  [[...chip, '--fault', 'melts:CUV'], 'Unknown fault "melts"'],
  [[...chip, '--fault', 'threshold:XYZ:+1'], 'Unknown protection "XYZ"'],
  [[...chip, '--fault', 'threshold:CUV'], 'Write it like threshold:CUV:+60'],
  [[...chip, '--fault', 'stuck:BatteryStatus.TDX=0'], 'Unknown flag "BatteryStatus.TDX"'],
  [[...chip, '--fault', 'offset:CellVoltage4:+40'], 'This gauge measures no "CellVoltage4"'],
  [[...chip, '--set', 'CUV Treshold=2500'], 'The nearest is "CUV Threshold"'],
  [[...chip, '--set', 'CUV Threshold=high'], 'takes a whole number'],
  [[...chip, '--seed', 'x'], '--seed takes a whole number'],
  [[...chip, '--allow', 'anything'], '--allow has no "anything"'],
  [[...chip, '--grep', 'no such test'], '--grep "no such test" matches none'],
  [[...chip, '--frobnicate'], "unknown option '--frobnicate'"],
  [['--rig', join(EXAMPLES_FOLDER, 'desk-bench.yaml'), '--quick-chamber'], '--quick-chamber is for a virtual bench'],
  [['--rig', 'missing.yaml'], 'Cannot read the rig file missing.yaml'],
])('run %j exits 2 with one line, and leaves nothing behind', (args, message) => {
  const folder = tempFolder();
  const { code, stdout, stderr } = gaugerig(['run', ...args], folder);
  expect(stderr.trimEnd().split('\n')).toEqual([expect.stringContaining(message)]);
  expect({ code, stdout, files: readdirSync(folder) }).toEqual({ code: 2, stdout: '', files: [] });
});

test('a bad rig file exits 2 with its name and line', () => {
  const { code, stderr } = gaugerig(['run', '--rig', tempFile('bench.yaml', 'format: 1\nchip: [bq3060\n')]);
  expect(stderr).toMatch(/^gaugerig: \S+bench\.yaml line \d+: not valid YAML: .+\n$/);
  expect(code).toBe(2);
});

test('a folder that holds a run is not written over', () => {
  const folder = tempFolder();
  writeFileSync(join(folder, 'journal.jsonl'), 'earlier');
  const { code, stderr } = gaugerig(['run', ...chip, '--out', folder]);
  expect(stderr).toContain('it holds a run already');
  expect({ code, files: readdirSync(folder) }).toEqual({ code: 2, files: ['journal.jsonl'] });
});
