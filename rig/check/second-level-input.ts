import { isUnavailable } from '../../common/errors';
import { LOCKOUT_MS } from '../../fixtures/gauge/security';
import type { Configuration } from '../../model/configuration';
import { fetFlag } from '../../model/description/chip';
import type { SignalProtection } from '../../model/description/protection';
import { isKeyed, isRecording, secondLevelInputOf } from '../../model/description/second-level';
import { comesTo, hasFailed, isSet, isStoredOff, mayRiskFails, ONLY_AFTER_A_FAILURE } from './glance';
import type { Result, Wired } from './wired';

/** Armed with so long a time, the fail raises its alert and is nowhere near tripping. */
const HARMLESS_SECONDS = 240;
const TRIP_SECONDS = 1;
const DEAD: Result = ['miswired', 'the gauge sees no change; check the relay and the PFIN lead'];

/** The gauge shows this pin only while its permanent fail is armed, so that takes a write of the flash. */
class SecondLevelInput {
  private readonly alert: string;
  private inFlash: Configuration;
  /** The flag of the switch that arms the fail, where it follows neither the flash nor its command. */
  private stuckSwitch: string | undefined;

  constructor(
    private readonly wired: Wired,
    private readonly fail: SignalProtection,
  ) {
    this.alert = fail.alert?.flag ?? fail.flag;
    this.inFlash = wired.configuration;
  }

  async check(): Promise<Result> {
    const { alert, fail, wired } = this;
    const raisesAlert = (): Promise<boolean> => this.signal(HARMLESS_SECONDS, () => isSet(wired, alert));
    if (await raisesAlert()) return ['sound', `it raises ${alert}`];
    if (this.stuckSwitch !== undefined)
      return ['not checked', `${this.stuckSwitch} is stuck, so the fail may not be armed`];
    // The relay is dead, or else the gauge hides a flag. Only a fail that is sure to be undone may tell which.
    if (!isKeyed(wired.configuration.chip.secondLevel) || !(await this.canClear())) return DEAD;
    await this.clear();
    if (await raisesAlert()) return ['sound', `it raises ${alert}, once a fail that no flag showed has been cleared`];

    const dischargeFet = fetFlag(wired.configuration.chip, 'DSG');
    const wasOn = await isSet(wired, dischargeFet);
    const hasTripped = async (): Promise<boolean> =>
      (await isSet(wired, fail.flag)) || (wasOn && !(await isSet(wired, dischargeFet)));
    const trips = await this.signal(TRIP_SECONDS, hasTripped, TRIP_SECONDS + 1).finally(() => this.clear());
    return trips ? ['sound', `it trips ${fail.name}, though it does not raise ${alert}`] : DEAD;
  }

  /** With this fail alone, and no fuse. */
  private armedFor(seconds: number): Configuration {
    const { configuration } = this.wired;
    const { delaySeconds, enabledBy, blowsFuseIf } = this.fail;
    let armed = configuration;
    for (const mask of configuration.chip.switches?.permanentFails.masks ?? []) armed = armed.with(mask, 0);
    for (const name of delaySeconds?.parameters ?? []) armed = armed.with(name, seconds);
    if (enabledBy) armed = armed.withBit(enabledBy, true);
    return blowsFuseIf ? armed.withBit(blowsFuseIf, false) : armed;
  }

  /** Where a switch keeps every permanent fail off. Returns the command that puts it back. */
  private async switchOn(): Promise<string | undefined> {
    const { client, keeper } = this.wired;
    const { names, switches } = client.chip;
    if (switches === undefined) return undefined;
    const { flag, command } = switches.permanentFails;
    if (await isSet(this.wired, flag)) {
      if (isStoredOff(this.wired, flag)) this.stuckSwitch = flag;
      return undefined;
    }
    const status = (await client.read(switches.register)) ^ names.flags.get(flag).mask;
    await keeper.mayStore(names.parameters.get(switches.storedIn), status);
    await client.command(command);
    if (!(await comesTo(this.wired, () => isSet(this.wired, flag)))) this.stuckSwitch = flag;
    return command;
  }

  private async signal(seconds: number, isSeen: () => Promise<boolean>, moreSeconds = 0): Promise<boolean> {
    const { bench, keeper, client, hardware } = this.wired;
    const armed = this.armedFor(seconds);
    const parameters = armed.differingFrom(this.inFlash);
    let switchOff: string | undefined;
    try {
      // First, so that the backup tells a run after a crash to clear the fail.
      hardware.envelope.allowsPermanentFails = true;
      if (parameters.length > 0) await keeper.write(armed, parameters);
      this.inFlash = armed;
      switchOff = await this.switchOn();
      await bench.setPin('PFIN', true);
      return await comesTo(this.wired, isSeen, moreSeconds);
    } finally {
      hardware.envelope.allowsPermanentFails = false;
      await bench.setPin('PFIN', false);
      await comesTo(this.wired, async () => !(await isSet(this.wired, this.alert)));
      if (switchOff !== undefined) await client.command(switchOff);
    }
  }

  /** It also has the gauge's log backed up. */
  private async canClear(): Promise<boolean> {
    const { security, keeper, client } = this.wired;
    const { chip } = client;
    try {
      client.probe.requireNacks();
      await security.provePermanentFailKey();
      await keeper.alsoRestore(chip.parameters.filter((each) => chip.kindOf(each) === 'learned'));
      return true;
    } catch (error) {
      if (isUnavailable(error)) return false;
      throw error;
    }
  }

  /** Twice, since a transfer that was refused spoils a key. */
  private async clear(): Promise<void> {
    const { security, clock } = this.wired;
    if (!(await security.sendPermanentFailKey()))
      await clock.sleep(LOCKOUT_MS).then(() => security.sendPermanentFailKey());
    await comesTo(this.wired, () => Promise.resolve(false));
  }
}

export async function checkSecondLevelInput(wired: Wired): Promise<Result> {
  const { keeper, configuration } = wired;
  const { secondLevel } = configuration.chip;
  const fail = secondLevelInputOf(configuration.chip);
  if (fail === undefined) return ['not checked', 'no test of this chip uses it'];
  if (wired.hasPfinWorked) return ['sound', `it has just tripped ${fail.name}`];
  if (!mayRiskFails(wired)) return ['not checked', ONLY_AFTER_A_FAILURE];
  // Such a chip has a flag for any permanent fail, which also tells of one that it hides.
  const hasHidden = isRecording(secondLevel) && (await isSet(wired, secondLevel.flag));
  if (keeper.isAltered || hasHidden || (await hasFailed(wired)))
    return ['not checked', 'the unit is not as it was found'];
  return new SecondLevelInput(wired, fail).check().finally(() => keeper.restore());
}
