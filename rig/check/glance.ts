import type { Wired } from './wired';

/** One period for the gauge to act, one for a pin that it polls, and a little for its clock. */
const PATIENCE_PERIODS = 2.2;
const POLL_MS = 50;

export const ONLY_AFTER_A_FAILURE = 'it is tried only after a failed test, in a run that may cause permanent fails';

export function mayRiskFails({ permissions = [], rig }: Wired): boolean {
  return permissions.includes('permanent-fail') && rig.unit.fuseDisconnected;
}

export async function isSet({ client }: Wired, flag: string): Promise<boolean> {
  const { register, mask } = client.chip.names.flags.get(flag);
  return ((await client.read(register)) & mask) !== 0;
}

/** Whether the unit's flash has a switch off. If its flag is set all the same, the gauge is at fault and not a lead. */
export function isStoredOff({ keeper }: Wired, flag: string): boolean {
  const { configuration } = keeper.original;
  const { names, switches } = configuration.chip;
  if (switches === undefined || !configuration.isKnown(switches.storedIn)) return false;
  return (configuration.number(switches.storedIn) & names.flags.get(flag).mask) === 0;
}

export async function hasFailed({ client }: Wired): Promise<boolean> {
  const registers = new Set(client.chip.permanentFails.map(({ flag }) => client.chip.names.flags.get(flag).register));
  for (const register of registers) if ((await client.read(register)) !== 0) return true;
  return false;
}

/** Whether `holds` is true by the time that the gauge must have reacted. */
export async function comesTo(wired: Wired, holds: () => Promise<boolean>, moreSeconds = 0): Promise<boolean> {
  const { clock, client } = wired;
  const untilMs = clock.nowMs() + (PATIENCE_PERIODS * client.chip.decisionPeriodSeconds + moreSeconds) * 1000;
  while (!(await holds())) {
    if (clock.nowMs() >= untilMs) return false;
    await clock.sleep(POLL_MS);
    await wired.checkSafety();
  }
  return true;
}
