import { UsageError } from '../../common/errors';
import { Expectation, type ConfigurationOptions } from '../../config/golden/expectation';
import { readKeys, type Keys } from '../../config/keys';
import { readRigFile, referenceRigFor } from '../../config/rig-file';
import { cellCountOf, cellMisfitOf } from '../../config/rig-layout';
import type { Rig } from '../../config/rig-schema';
import { Station } from '../../fixtures/station';
import { parseFault } from '../../fixtures/virtual/faults';
import { parseMiswiring } from '../../fixtures/virtual/miswiring';
import { createVirtualBench, type VirtualUnit } from '../../fixtures/virtual/virtual-bench';
import { VIRTUAL_KEYS } from '../../fixtures/virtual/virtual-security';
import { findChip } from '../../model/chips';
import type { Configuration } from '../../model/configuration';
import { layoutFor, requireKnownLimits, requireUsableMap } from '../flash/source';
import { PERMISSIONS, type Permission } from '../permissions';

/** The options that say which bench and which gauge. */
export interface BenchChoice extends ConfigurationOptions {
  readonly chip?: string;
  readonly rig?: string;
  readonly simulate?: boolean;
  readonly seed?: string;
  readonly fault?: readonly string[];
  readonly quickChamber?: boolean | undefined;
  readonly miswire?: readonly string[];
  readonly allow?: readonly Permission[];
  readonly keys?: string;
}

export interface ChosenBench {
  readonly station: Station;
  readonly isInProcess: boolean;
  readonly simulated: boolean;
  readonly permissions: readonly Permission[];
  readonly keys: Keys;
  readonly expectation: Expectation;
  /** What makes this bench's gauge the one that it is, for the head of the report. */
  readonly facts: Readonly<Record<string, string>>;
}

interface Described {
  readonly rig: Rig;
  readonly expectation: Expectation;
  /** The chip's defaults, then the golden file, then `--set`. */
  readonly configuration: Configuration;
}

/** Two thirds of a run on the reference bench are spent waiting for the chamber. */
const QUICK_CHAMBER = { celsiusPerMinute: 120, boardLagSeconds: 3, minSoakSeconds: 0 };

function describeChoice(choice: BenchChoice): Described {
  const { chip: chipName, rig: path } = choice;
  if (path === undefined) {
    if (chipName === undefined)
      throw new UsageError('Give --chip CHIP for a virtual gauge, or --rig FILE for a bench.');
    const chip = findChip(chipName);
    const expectation = new Expectation(chip, choice);
    const configuration = expectation.over();
    const rig = referenceRigFor(configuration);
    return { rig: { ...rig, unit: { ...rig.unit, fuseDisconnected: true } }, expectation, configuration };
  }
  const rig = readRigFile(path);
  const chip = findChip(rig.chip);
  if (chipName !== undefined && findChip(chipName) !== chip)
    throw new UsageError(`${path} describes a ${chip.name}, and --chip says ${chipName}.`);
  const expectation = new Expectation(chip, choice);
  const example = rig.stack && chip.wholeStack?.exampleFor(rig.stack.cells, rig.stack.nominalCellMillivolts);
  const configuration = expectation.over(
    choice.chemistry === undefined
      ? (example ?? chip.withCellCount(expectation.defaults, cellCountOf(rig)))
      : undefined,
  );
  const misfit = cellMisfitOf(configuration, rig);
  const source = choice.golden ?? (choice.chemistry && `--chemistry ${choice.chemistry}`);
  if (source !== undefined && misfit !== undefined)
    throw new UsageError(`${source} is for ${misfit.wanted}, and ${path} has ${misfit.given}.`);
  return { rig, expectation, configuration };
}

export function chooseVirtualUnit(choice: BenchChoice): { rig: Rig; unit: VirtualUnit; expectation: Expectation } {
  const { seed = '1', fault = [], miswire = [] } = choice;
  const { rig: given, expectation, configuration } = describeChoice(choice);
  const { chamber } = given;
  const rig = choice.quickChamber && chamber ? { ...given, chamber: { ...chamber, ...QUICK_CHAMBER } } : given;
  if (!/^\d{1,15}$/.test(seed)) throw new UsageError(`--seed takes a whole number, not "${seed}".`);
  const faults = fault.map((spec) => parseFault(spec, configuration));
  const unit = { configuration, seed: Number(seed), faults, miswiring: parseMiswiring(miswire, rig) };
  return { rig, unit, expectation };
}

/** Checks every option, and touches no instrument. `build` makes the bench if it is virtual. */
export function chooseBench(choice: BenchChoice, build = createVirtualBench): ChosenBench {
  const { allow = [], fault = [], miswire = [] } = choice;
  if (choice.rig === undefined || choice.simulate) {
    const { rig, unit, expectation } = chooseVirtualUnit(choice);
    requireKnownLimits(expectation, layoutFor(expectation, true));
    const flaws = [...fault, ...miswire].join(' ') || 'no faults';
    return {
      station: build(rig, unit).station,
      isInProcess: true,
      simulated: true,
      permissions: choice.rig === undefined ? PERMISSIONS : allow,
      keys: VIRTUAL_KEYS,
      expectation,
      facts: {
        'Virtual gauge': `seed ${unit.seed}, ${flaws}`,
        ...(choice.quickChamber && { 'Virtual chamber': 'quicker than any real one' }),
      },
    };
  }

  const { rig, expectation } = describeChoice(choice);
  if (choice.seed !== undefined || fault.length + miswire.length > 0) {
    throw new UsageError(
      '--seed, --fault and --miswire shape a virtual bench; give --chip instead of --rig, or add --simulate.',
    );
  }
  if (choice.quickChamber) throw new UsageError('--quick-chamber is for a virtual bench; add --simulate.');
  if (choice.chemistry !== undefined)
    throw new UsageError('--chemistry picks an example pack for a virtual gauge. For a unit, give --golden FILE.');
  const simulated = rig.simulation !== undefined;
  requireUsableMap(expectation, simulated);
  requireKnownLimits(expectation, layoutFor(expectation, false));
  const keys = readKeys(process.env, choice.keys);
  return {
    station: Station.onRealLinks(rig),
    isInProcess: false,
    simulated,
    permissions: allow,
    keys,
    expectation,
    facts: {},
  };
}
