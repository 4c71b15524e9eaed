import { LEDS, type SensedOutput } from '../../config/routes';
import { whileOutOfTouch } from '../../fixtures/bench/out-of-touch';
import { isProgrammable, type ProgrammableDisplay } from '../../model/description/bar-graph';
import { hasEffects } from '../../model/description/display';
import { isRecording } from '../../model/description/second-level';
import { comesTo, hasFailed, isSet, isStoredOff, mayRiskFails, ONLY_AFTER_A_FAILURE } from './glance';
import { checkSecondLevelInput } from './second-level-input';
import type { Result, Wired } from './wired';

/** The gauge's digital pins, each seen through the gauge itself. */
export class PinCheck {
  constructor(private readonly wired: Wired) {}

  /** Those that the unit's own format lights, and the bench reads. */
  get leds(): SensedOutput[] {
    const { bench, configuration } = this.wired;
    const levels = configuration.chip.display?.levelsIn(configuration, 'DSG') ?? [];
    return LEDS.slice(0, levels.length).filter((led) => bench.canRead(led));
  }

  busLow(): Promise<Result> {
    const { hardware, bench, client } = this.wired;
    const contact = { answers: () => client.answers(), restarted: () => Promise.resolve() };
    return whileOutOfTouch(hardware, contact, async () => {
      await bench.setPin('bus low', true);
      return (await client.answers())
        ? ['miswired', 'the gauge still answers; check the relay and its leads']
        : ['sound', 'the gauge falls silent'];
    });
  }

  async ledInputs(): Promise<Result> {
    const { client } = this.wired;
    const { leds } = this;
    const { display } = client.chip;
    if (display === undefined || !isProgrammable(display)) return ['not checked', 'no command lights them'];
    const obstacle = await this.whyNotLightable(display);
    if (obstacle !== undefined) return ['not checked', obstacle];
    const { allOn, allOff } = display.commands;
    const wrong = async (command: string, wanted: boolean): Promise<string> => {
      await client.command(command);
      await comesTo(this.wired, async () => (await this.whichAre(!wanted, leds)).length === 0);
      return (await this.whichAre(!wanted, leds)).join(', ');
    };
    const [dark, lit] = [await wrong(allOn, true), await wrong(allOff, false)];
    if (dark) return ['miswired', `${allOn} does not show at ${dark}; check relays.inputs and the leads`];
    if (!lit) return ['sound', `${leds.join(', ')} follow ${[...new Set([allOn, allOff])].join(' and ')}`];
    return (await this.isKeptLit(display))
      ? ['not checked', 'the display stays lit in charge']
      : ['miswired', `${allOff} does not show at ${lit}; check relays.inputs and the leads`];
  }

  async button(): Promise<Result> {
    const { bench, client, configuration } = this.wired;
    const { display } = client.chip;
    const isLit = async (): Promise<boolean> => (await this.whichAre(true, this.leds)).length > 0;
    if (display?.button.pin !== 'DISP') return ['not checked', 'its pin is an input only in the tests that use it'];
    if (this.leds.length === 0) return ['not checked', 'the bench reads no LED'];
    if (await isLit()) return ['not checked', 'the display is lit already'];
    const commands = isProgrammable(display) ? display.commands : undefined;
    await bench.setPin('DISP', true);
    const byButton = await comesTo(this.wired, isLit).finally(() => bench.setPin('DISP', false));
    const byCommand =
      !byButton && commands && (await client.command(commands.show).then(() => comesTo(this.wired, isLit)));
    if (commands) await client.command(commands.allOff);
    await comesTo(this.wired, async () => !(await isLit()), display.holdSecondsIn(configuration));
    if (byButton) return ['sound', 'it lights the display'];
    return byCommand
      ? ['miswired', 'the display lights by command, and not by the button; check the relay and the DISP lead']
      : ['not checked', 'the unit lights no LED at this charge level'];
  }

  async fuseInput(): Promise<Result> {
    const { bench, client } = this.wired;
    if (await hasFailed(this.wired)) return ['not checked', 'the unit has a permanent fail'];
    if (await bench.isActive('FUSE')) return ['miswired', 'it is active with nothing to drive it; check its lead'];
    const command = client.chip.commands.manufacturerCommands.find(({ hazard }) => hazard === 'blows the fuse');
    if (!mayRiskFails(this.wired) || command?.endedBy === undefined)
      return ['not checked', `it is off; ${ONLY_AFTER_A_FAILURE}`];
    try {
      await client.command(command.name);
      if (await comesTo(this.wired, () => bench.isActive('FUSE'))) return ['sound', `it follows ${command.name}`];
      const { secondLevel } = client.chip;
      return isRecording(secondLevel) && !(await isSet(this.wired, secondLevel.fuse.flag))
        ? ['not checked', `by its own flag, the gauge ignores ${command.name}`]
        : ['miswired', `it does not follow ${command.name}; check relays.inputs.FUSE and its lead`];
    } finally {
      await client.command(command.endedBy);
    }
  }

  secondLevelInput(): Promise<Result> {
    return checkSecondLevelInput(this.wired);
  }

  private async whyNotLightable(display: ProgrammableDisplay): Promise<string | undefined> {
    const { configuration } = this.wired;
    const { enabledBy, flag } = display;
    const enabled = `${configuration.chip.switches?.register}.${enabledBy}`;
    if (enabledBy && (isStoredOff(this.wired, enabled) || !(await isSet(this.wired, enabled))))
      return `${enabledBy} is clear`;
    if (flag && (await isSet(this.wired, flag))) return 'the display is lit already';
    if (hasEffects(display) && (await isSet(this.wired, 'SafetyStatus.CUV'))) return 'CUV disables the display';
    return display.whyDark(configuration);
  }

  private async isKeptLit({ inCharge }: ProgrammableDisplay): Promise<boolean> {
    return this.wired.configuration.bit(inCharge) && !(await isSet(this.wired, 'BatteryStatus.DSG'));
  }

  private async whichAre(active: boolean, outputs: readonly SensedOutput[]): Promise<SensedOutput[]> {
    const found: SensedOutput[] = [];
    for (const output of outputs) if ((await this.wired.bench.isActive(output)) === active) found.push(output);
    return found;
  }
}
