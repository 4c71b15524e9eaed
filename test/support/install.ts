import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { tempFolder } from './cli';
import { readSummary } from './run';

const CHECKOUT = join(__dirname, '..', '..');
const NOT_SOURCE = ['.git', 'node_modules', 'dist', 'runs'];
const EXAMPLE = 'power-tool.suite.ts';
/** An install from git compiles the whole project, which a busy machine takes many minutes over. */
const HANG_GUARD_MS = 3_600_000;

const MACHINE_WITHOUT_TOOLCHAIN = {
  ...process.env,
  // `npm ci` has left every package in npm's cache.
  npm_config_offline: 'true',
  npm_config_audit: 'false',
  // node-gyp looks for Python first, so every compilation fails before it fetches any headers.
  NODE_GYP_FORCE_PYTHON: 'no-python-here',
  // This optional package of johnny-five's would otherwise look for a binary outside the registry.
  npm_config_build_from_source: '@serialport/bindings',
};

function attempt(cwd: string, program: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd,
    encoding: 'utf8',
    env: MACHINE_WITHOUT_TOOLCHAIN,
  });
  return { status, stdout, output: stdout + stderr };
}

function succeed(cwd: string, program: string, ...args: string[]): string {
  const { status, stdout, output } = attempt(cwd, program, ...args);
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} ended with ${status}:\n${output}`);
  return stdout.trim();
}

/** Of what `pretest:interop` has built. The script that would build it again is the one that the git URL needs. */
export function packedArchive(): string {
  const folder = tempFolder();
  return join(folder, succeed(CHECKOUT, 'npm', 'pack', '--silent', '--ignore-scripts', '--pack-destination', folder));
}

/** Of the working tree, committed or not, with nothing built and nothing installed. */
export function gitUrl(): string {
  const source = tempFolder();
  cpSync(CHECKOUT, source, { recursive: true, filter: (path) => !NOT_SOURCE.includes(relative(CHECKOUT, path)) });
  const git = (...args: string[]) =>
    succeed(source, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', ...args);
  git('init');
  git('add', '--all');
  git('commit', '--no-gpg-sign', '--message', 'Everything');
  return `git+${pathToFileURL(source).href}`;
}

/** With each archive's address, npm has nothing to ask the registry. It drops whatever the package does not need. */
function lockOfWhatIsCached(): string {
  const lock = JSON.parse(readFileSync(join(CHECKOUT, 'package-lock.json'), 'utf8'));
  const registry = succeed(CHECKOUT, 'npm', 'config', 'get', 'registry').replace(/\/$/, '');
  for (const [path, entry] of Object.entries<Record<string, string>>(lock.packages)) {
    const name = entry.name ?? path.replace(/^.*node_modules\//, '');
    if (path !== '') entry.resolved = `${registry}/${name}/-/${basename(name)}-${entry.version}.tgz`;
  }
  return JSON.stringify(lock);
}

/** Installs the package in a new project of this `type`, and declares the tests that every install must pass. */
export function testInstall(specifier: () => string, type: 'commonjs' | 'module'): void {
  const lab = tempFolder();
  const installed = join(lab, 'node_modules', 'gaugerig');
  const gaugerig = (...args: string[]) => succeed(lab, join(lab, 'node_modules', '.bin', 'gaugerig'), ...args);

  beforeAll(() => {
    writeFileSync(join(lab, 'package.json'), JSON.stringify({ name: 'lab', private: true, type }));
    writeFileSync(join(lab, 'package-lock.json'), lockOfWhatIsCached());
    succeed(lab, 'npm', 'install', specifier());
    cpSync(join(installed, 'examples', 'suites', EXAMPLE), join(lab, EXAMPLE));
  }, HANG_GUARD_MS);

  test('it holds the program, the examples and the docs, and needs no TypeScript', () => {
    expect(readdirSync(installed).filter((name) => name !== 'node_modules')).toEqual([
      'README.md',
      'config',
      'dist',
      'docs',
      'examples',
      'package.json',
    ]);
    expect(existsSync(join(lab, 'node_modules', 'typescript'))).toBe(false);
  });

  test('a built-in suite runs, and ends in both reports', () => {
    gaugerig('run', '--chip', 'bq3060', '--grep', 'CUV trip threshold (cell 1)', '--out', 'built-in');
    expect(readSummary(join(lab, 'built-in'))).toMatchObject({ verdict: 'passed', counts: { passed: 1 } });
    expect(readdirSync(join(lab, 'built-in', 'report'))).toEqual(['conformance.html', 'index.html']);
  });

  test("a user's own TypeScript suite runs", () => {
    gaugerig('run', EXAMPLE, '--chip', 'bq3060', '--no-report', '--out', 'own');
    expect(readSummary(join(lab, 'own'))).toMatchObject({ verdict: 'passed', counts: { passed: 3 } });
  });

  test('its types resolve, and catch a slip', () => {
    const slip = readFileSync(join(lab, EXAMPLE), 'utf8').replace('{ mA: 500 }', '{ amps: 0.5 }');
    writeFileSync(join(lab, 'slip.ts'), slip);
    const tsc = [require.resolve('typescript/bin/tsc'), '--noEmit', '--strict', '--module', 'node20'];
    const { stdout } = attempt(lab, process.execPath, ...tsc, EXAMPLE, 'slip.ts');
    expect(stdout.trim().split('\n')).toEqual([expect.stringMatching(/^slip\.ts.*'amps' does not exist/)]);
  });
}
