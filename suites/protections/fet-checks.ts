import { fetFlag, isNear, lightMilliamps } from '../../rig/api';
import { FLOW_THROUGH, startCurrent } from '../support/flow';
import { fetOf } from '../trials/case';
import type { Trial } from '../trials/trial';

/** Undefined where the manual leaves it open. */
function mustOpen({ protection, configuration, context: { gauge } }: Trial): boolean | undefined {
  const { opens, opensOnlyIf, opensUnless, opensDisputed } = protection.effects;
  if (opensDisputed !== undefined || (opensOnlyIf !== undefined && !configuration.bit(opensOnlyIf))) return undefined;
  if (opensUnless === undefined || !configuration.bit(opensUnless)) return opens !== 'none';
  // What is left to open it then is heat.
  return gauge.isSet('BatteryStatus.OTA') ? undefined : false;
}

/** By the bench's own meter, whatever the gauge says. */
export async function checkFet(trial: Trial): Promise<void> {
  const { bench, gauge, findings, board } = trial.context;
  const { name, effects } = trial.protection;
  const [fet, flow] = [fetOf(trial.protection), FLOW_THROUGH[fetOf(trial.protection)]];
  const [isShownOn, opens] = [gauge.drives(fet), mustOpen(trial)];
  if (opens !== undefined)
    findings.check(
      isShownOn !== opens,
      `${fetFlag(gauge.chip, fet)} is ${isShownOn ? 'set' : 'clear'} while ${name} is tripped`,
    );
  if (!board.fets) return findings.note('The rig file says that the gauge drives no FETs, so none was tried.');

  // A lighter current would end an overcurrent that opens nothing.
  const mA = effects.opens === 'none' ? gauge.value('Current') : lightMilliamps(trial.configuration, flow);
  const reading = await (effects.opens === 'none' ? bench.measureCurrent() : bench[flow]({ mA }));
  const conducts = !isNear(reading, 0);
  await gauge.wait(1);
  if (trial.isClear())
    findings.skip(`${name} recovered before the bench could try its FET; lengthen its recovery time`);
  const byFlag = opens === undefined ? ` and ${fetFlag(gauge.chip, fet)} is ${isShownOn ? 'set' : 'clear'}` : '';
  findings.check(
    conducts === (opens === undefined ? isShownOn : !opens),
    `the ${fet} FET ${conducts ? 'conducts' : 'blocks'} while ${name} is tripped${byFlag}: ${Math.abs(reading.value)} of ${mA} mA flows`,
  );
}

export async function checkBodyDiodeRule(trial: Trial): Promise<void> {
  const { bench, gauge, findings } = trial.context;
  const { name } = trial.protection;
  const fet = fetOf(trial.protection);
  const reverse = fet === 'CHG' ? 'discharge' : 'charge';
  if (!bench.hasRoute(reverse) && !bench.hasRoute(`inject-${reverse}`)) {
    return findings.note(`The body-diode rule was not tried: the bench has no route for a ${reverse}.`);
  }
  const { value } = await startCurrent(trial.context, reverse, lightMilliamps(trial.configuration, reverse));
  if (Math.abs(value) < 1.5 * gauge.chip.modeMilliamps(trial.configuration)[reverse]) {
    return findings.note(
      `The body-diode rule was not tried: the pack lets only ${Math.abs(value)} mA of ${reverse} through.`,
    );
  }
  const closes = await gauge.waitUntil((decision) => gauge.drives(fet, decision), trial.decisionsToReact);
  if (trial.isClear()) return findings.note(`The body-diode rule was not tried: ${name} had recovered by then.`);
  findings.check(
    closes,
    `the ${fet} FET ${closes ? 'closes' : 'stays open'} during a ${reverse}, when it has to spare its body diode`,
  );
}
