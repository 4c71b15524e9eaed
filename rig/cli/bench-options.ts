import { Option, type Command } from 'commander';
import { UsageError } from '../../common/errors';
import { suggest } from '../../common/suggest';
import { PERMISSIONS, type Permission } from '../permissions';
import {
  addressMapOption,
  chemistryOption,
  chipOption,
  collect,
  goldenOption,
  quickChamberOption,
  setOption,
} from './options';

function collectPermissions(list: string, earlier: readonly Permission[] = []): Permission[] {
  const named = list.split(',').map((text) => {
    const permission = PERMISSIONS.find((name) => name === text.trim().toLowerCase());
    if (permission === undefined) throw new UsageError(`--allow has no "${text}". ${suggest(text, PERMISSIONS)}`);
    return permission;
  });
  return [...earlier, ...named];
}

export function addVirtualOptions(command: Command): Command {
  return command
    .addOption(chipOption())
    .addOption(chemistryOption())
    .addOption(goldenOption())
    .addOption(addressMapOption())
    .addOption(setOption())
    .option('--seed <n>', "the virtual gauge's imperfections (default: 1)")
    .addOption(new Option('--fault <spec>', 'a fault in the virtual gauge; may be repeated').argParser(collect))
    .addOption(new Option('--miswire <spec>', 'a mistake in the virtual bench; may be repeated').argParser(collect))
    .addOption(quickChamberOption());
}

/** How to reach the unit on a bench, and what may be done to it. */
export function addUnitOptions(command: Command): Command {
  return command
    .option('--rig <file>', 'the rig file of a bench')
    .option('--simulate', "put a virtual gauge and simulated instruments behind the rig file's bench")
    .addOption(
      new Option('--allow <list>', `what may be done to the unit: ${PERMISSIONS.join(',')}`).argParser(
        collectPermissions,
      ),
    )
    .option('--keys <file>', "a file with the unit's keys, instead of the environment");
}

export function addBenchOptions(command: Command): Command {
  return addUnitOptions(addVirtualOptions(command));
}
