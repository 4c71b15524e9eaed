import { isUnavailable } from '../../common/errors';
import type { Configuration } from '../../model/configuration';
import type { Switches } from '../../model/description/chip';
import type { Access } from './restore';

/** The model takes the switches from the gauge. They are as the flash has them after a reset, and after every test. */
function checkAgainstFlash({ gauge, findings }: Access, { all, storedIn }: Switches, inFlash: Configuration): void {
  if (!inFlash.isKnown(storedIn)) return;
  for (const { flag } of all) {
    const [isShown, isStored] = [
      gauge.isSet(flag),
      (inFlash.number(storedIn) & gauge.chip.names.flags.get(flag).mask) !== 0,
    ];
    if (isShown !== isStored)
      findings.fail(`${flag} is ${isShown ? 'set' : 'clear'}, though ${storedIn} has it ${isStored ? 'set' : 'clear'}`);
  }
}

/** A part that is fresh from the factory keeps its FETs off. This lets them on until the test ends. */
export async function prepareSwitches(access: Access, inFlash: Configuration): Promise<void> {
  const { gauge, findings } = access;
  const { switches } = gauge.chip;
  if (switches === undefined) return;
  const { fets } = switches;
  await gauge.wait(1);
  checkAgainstFlash(access, switches, inFlash);
  if (gauge.isSet(fets.flag)) return;
  await gauge.command(fets.command).catch((error: unknown) => {
    if (isUnavailable(error)) findings.skip(`${fets.flag} is clear, which keeps the FETs off; ${error.message}`);
    throw error;
  });
  findings.note(`${fets.flag} is clear, which keeps the FETs off. For this test only, it is set.`);
}
