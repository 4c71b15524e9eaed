import { join } from 'node:path';
import { Random } from '../../../common/random';
import { readBackups } from '../../../rig/flash/backup-file';
import { tempFolder } from '../../support/cli';
import { readJournal, readSummary, run, start, suiteFile } from '../../support/run';
import { FAST, startSim, type Sim } from '../../support/sim';
import { CELLS_ONLY, SAFE, signalAt } from './live-run';

const BENCHES = 2;
const KILLS_A_RUN = 9;

/** Each test starts from the values that it finds, so one that took altered flash for the original would show it. */
const SUITE = `
  const raising = (title, names, end) => rigTest(title, about, async ({ gauge, findings }) => {
    const found = names.map((name) => gauge.parameter(name));
    await gauge.reconfigure(names.reduce((sum, name, index) => sum.with(name, found[index] + 10), gauge.configuration));
    end(findings, 'it found ' + found);
  });
  raising('passes', ['CUV Threshold', 'SOC Chg'], (findings, text) => findings.check(text === 'it found 2200,10000', text));
  raising('fails', ['CUV Threshold', 'CUV Recovery', 'SOT Dsg'], (findings, text) => findings.fail(text));
  raising('is skipped', ['SOC Dsg', 'SOT Chg'], (findings, text) => findings.skip(text));`;

/** What a kill waits for, and the most bench time that it then lets pass. */
const AIMS = [
  ['writing', 700],
  ['writing', 700],
  ['restoring', 700],
  ['restoring', 700],
  ['altered', 2000],
  ['test-end', 3000],
  ['start', 15_000],
] as const;

const verdictsIn = (folder: string) =>
  readSummary(folder).tests.map(({ name, verdict, reason }) => [name, verdict, reason]);

const argsFor = (sim: Sim, suite: string) => [suite, '--rig', sim.rigPath, '--allow', 'flash-writes'];

/** Starts or resumes the run, and kills it at a random point. Says what that left, or nothing if the run ended first. */
async function killOnce(sim: Sim, args: string[], folder: string, random: Random) {
  const [aim, mostMs] = AIMS[Math.floor(random.between(0, AIMS.length))]!;
  const [startedAt, backups] = [new Date().toISOString(), join(sim.folder, 'backups')];
  const env = signalAt('SIGKILL', {
    path: aim === 'test-end' ? join(folder, 'journal.jsonl') : backups,
    text: aim === 'start' ? '' : `"${aim}"`,
    afterMs: random.between(0, mostMs),
  });
  const states = () => readBackups(backups).flatMap(({ backup }) => (backup.savedAt > startedAt ? [backup.state] : []));

  const running = start(
    ['run', ...args, readJournal(folder).length > 0 ? '--resume' : '--out', folder, '--no-report'],
    env,
  );
  const { code, stdout, stderr } = await running.ended;
  expect(sim.state()).toMatchObject(SAFE);
  if (code === null) return { state: states()[0] ?? 'none', sha256: sim.state().configSha256 };
  expect({ code, stdout, stderr }).toEqual({ code: 1, stdout: expect.stringContaining('FAILED'), stderr: '' });
  return undefined;
}

/**
 * Kills runs at `count` random points, and expects each to end with the flash and verdicts of an unbroken one.
 * Returns the backup's state after each kill that left the flash altered.
 */
export async function killAtRandom(count: number): Promise<string[]> {
  const suite = suiteFile(SUITE);
  const sims = await Promise.all(Array.from({ length: BENCHES }, () => startSim([...CELLS_ONLY, ...FAST])));
  const original = sims[0]!.state().configSha256;
  const unbroken = verdictsIn((await run(argsFor(sims[0]!, suite))).folder);
  expect(unbroken).toEqual([
    ['own passes', 'passed', null],
    ['own fails', 'failed', 'it found 2200,3000,750'],
    ['own is skipped', 'skipped', 'it found 10000,650'],
  ]);

  const kills: { state: string; sha256: string }[] = [];
  const torment = async (sim: Sim, random: Random) => {
    for (let left = count / BENCHES; left > 0;) {
      const [args, folder] = [argsFor(sim, suite), join(tempFolder(), 'run')];
      for (let inRun = 0; inRun < KILLS_A_RUN && left > 0; inRun++) {
        const kill = await killOnce(sim, args, folder, random);
        if (kill === undefined) break;
        kills.push(kill);
        left--;
      }
      const { code, stderr } = await start(['run', ...args, '--resume', folder, '--no-report']).ended;
      const { reason } = readSummary(folder);
      expect({ code, stderr, reason, verdicts: verdictsIn(folder) }).toEqual({
        code: 1,
        stderr: '',
        reason: null,
        verdicts: unbroken,
      });
      expect(sim.state()).toMatchObject({ ...SAFE, configSha256: original });
    }
  };
  const torments = sims.map((sim, index) => torment(sim, new Random(`kills ${index}`)).finally(() => sim.stop()));
  // If one fails, the others must not go on starting processes after the test.
  await Promise.allSettled(torments);
  await Promise.all(torments);

  expect(kills).toHaveLength(count);
  return kills.filter(({ sha256 }) => sha256 !== original).map(({ state }) => state);
}
