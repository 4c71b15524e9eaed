import { findChip } from '../../model/chips';
import { allProtections, type Chip } from '../../model/description/chip';
import { isReachable } from '../../model/description/protection';
import { isRecording } from '../../model/description/second-level';
import type { Summary } from '../../reports/summary';
import { asSetOptions, randomConfiguration } from './random-configuration';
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

/** `args` are the options after `--chip CHIP`. */
export function testHealthy(chip: string, ...args: string[]): void {
  test(`a healthy ${[chip, ...args].join(' ')} passes every suite, and has every figure measured`, async () => {
    const { code, summary } = await run(['--chip', chip, '--quick-chamber', ...args]);
    expect(notPassed(summary)).toEqual(unavoidableSkips(chip));
    expect(unmeasured(findChip(chip), summary)).toEqual(args.includes('nimh') ? OF_SINGLE_CELLS : []);
    expect(code).toBe(0);
  });
}

export function testRandom(chip: string, seed: number, pack: { cells: number; nonRemovable: boolean }): void {
  test(`a ${chip} with ${pack.cells} cells and the random configuration ${seed} passes every suite`, async () => {
    const settings = asSetOptions(randomConfiguration(findChip(chip), seed, pack));
    const { code, summary } = await run(['--chip', chip, '--quick-chamber', '--seed', String(seed), ...settings]);
    expect(notPassed(summary)).toEqual(unavoidableSkips(chip));
    expect(code).toBe(0);
  });
}
