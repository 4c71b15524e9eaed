import { stringify } from 'yaml';
import { findChip } from '../../model/chips';
import { allProtections, type Chip } from '../../model/description/chip';
import { isReachable } from '../../model/description/protection';
import { isRecording } from '../../model/description/second-level';
import type { Summary } from '../../reports/summary';
import { PERMISSIONS } from '../../rig/permissions';
import { chooseVirtualUnit, type BenchChoice } from '../../rig/run/choose-bench';
import { QUICK_CHAMBER } from '../../rig/selftest/virtual-run';
import { tempFile } from './cli';
import { asSettings, randomConfiguration } from './random-configuration';
import { notPassed, run } from './run';

/** A bq20z6x logs no lifetime data until Impedance Track is started. That cannot be undone, so the rig leaves it. */
function unavoidableSkips(chip: string): unknown[] {
  return chip.startsWith('bq20z6') ? [expect.stringMatching(/^skipped sbs lifetime extremes .*QEN set/)] : [];
}

/** `NAME measurement` for each figure that a protection has, and that the run did not measure. */
export function unmeasured(chip: Chip, { tests }: Summary): string[] {
  return allProtections(chip)
    .filter(isReachable)
    .flatMap((protection) => {
      const taken = tests
        .filter(({ subject }) => subject === protection.name)
        .flatMap(({ measurements }) => measurements.map(({ name }) => name.replace('recovery time', 'recovery')));
      const isTimer = protection.kind === 'counter' && protection.counts.endsWith('seconds');
      const has = {
        threshold: protection.kind !== 'signal' && !isTimer,
        delay: protection.kind === 'hardware' || isTimer || 'delaySeconds' in protection,
        // A watchdog's recovery is checked, and has no figure. SLUUA04B promises none from a permanent fail.
        recovery:
          !/^HWD[GF]$/.test(protection.name) &&
          !(isRecording(chip.secondLevel) && chip.permanentFails.includes(protection)),
      };
      return Object.keys(has).flatMap((name) =>
        has[name] && !taken.includes(name) ? `${protection.name} ${name}` : [],
      );
    });
}

/** A nickel pack's gauge sees only the whole stack. */
const OF_SINGLE_CELLS = ['CVUV threshold', 'CVUV recovery', 'CVOV threshold', 'CVOV recovery'];

type Choice = Pick<BenchChoice, 'chip' | 'chemistry' | 'golden' | 'seed' | 'set'>;

/** Every suite on the bench of `--chip`. Two thirds of that is waiting for the chamber, so that is a quick one. */
function runWhole(choice: Choice) {
  const { rig } = chooseVirtualUnit(choice);
  const path = tempFile('rig.yaml', stringify({ ...rig, chamber: { ...rig.chamber, ...QUICK_CHAMBER } }));
  const options = Object.entries(choice).flatMap(([name, given]) =>
    [given].flat().flatMap((each) => [`--${name}`, each]),
  );
  return run(['--rig', path, '--simulate', '--allow', PERMISSIONS.join(), ...options]);
}

export function testHealthy(chip: string, more: Choice = {}): void {
  test(`a healthy ${[chip, ...Object.values(more)].join(' ')} passes every suite, and has every figure measured`, async () => {
    const { code, summary } = await runWhole({ chip, ...more });
    expect(notPassed(summary)).toEqual(unavoidableSkips(chip));
    expect(unmeasured(findChip(chip), summary)).toEqual(more.chemistry === 'nimh' ? OF_SINGLE_CELLS : []);
    expect(code).toBe(0);
  });
}

export function testRandom(chip: string, seed: number, pack: { cells: number; nonRemovable: boolean }): void {
  test(`a ${chip} with ${pack.cells} cells and the random configuration ${seed} passes every suite`, async () => {
    const set = asSettings(randomConfiguration(findChip(chip), seed, pack));
    const { code, summary } = await runWhole({ chip, seed: String(seed), set });
    expect(notPassed(summary)).toEqual(unavoidableSkips(chip));
    expect(code).toBe(0);
  });
}
