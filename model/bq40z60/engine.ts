import type { Configuration } from '../configuration';
import { fetFlag } from '../description/chip';
import type { ParameterValue } from '../description/parameter';
import type { Fet } from '../description/protection';
import type { RegisterValues } from '../description/register';
import { CurrentModeTracker } from '../engine/current-mode';
import { ALL_OPEN } from '../engine/fets';
import { Parts } from '../engine/parts';
import type { Assessed, Measured } from '../engine/situation';
import type { Broadcast, ChargeRequest, Guide, Model, Output, Signal, Stimulus } from '../model';
import { merged } from '../parts/blank';
import { grown } from '../parts/grown';
import { PredictionBuilder } from '../parts/prediction-builder';
import { quantitiesOf } from '../parts/quantities';
import { asTaken, disputed, either, type Truth } from '../parts/truth';
import type { Prediction } from '../prediction';
import { ChargeControl } from './charging/charge-control';
import { driveFets } from './charging/fets';
import { Gauge } from './gauging/gauge';
import { Guards } from './guards';
import { Presence } from './power/presence';
import { toggled } from './second-level/fet-tests';
import { MANUFACTURING_INIT, TOGGLES } from './switches';
import type { Bq40z60, Moment } from './topic';

const FETS = ['CHG', 'DSG', 'ZVCHG'] as const;

/** The firmware of the bq40z60. Its topics add their parts. */
export class Engine implements Model {
  broadcasts: Broadcast[] = [];
  private readonly currentMode = new CurrentModeTracker();
  private readonly charging = new ChargeControl();
  private readonly presence = new Presence();
  private readonly gauge: Gauge;
  private readonly guards: Guards;
  private readonly prediction: PredictionBuilder;
  private readonly parts: Parts<Moment>;
  /** ManufacturingStatus. */
  private enabled: number;
  private fets = ALL_OPEN;
  private byHand = ALL_OPEN;
  private last: Prediction = { values: {}, doubts: [] };
  private wasRemoved = false;
  private justJoined = false;

  constructor(
    private readonly chip: Bq40z60,
    public configuration: Configuration,
    private readonly signals = new Set<Signal>(['PRES']),
    failedBefore: readonly string[] = [],
  ) {
    this.prediction = new PredictionBuilder(chip);
    this.guards = new Guards(chip, configuration, { isEnabled: this.isEnabled, store: this.store }, failedBefore);
    this.gauge = new Gauge(chip.gauging, configuration);
    const ofTopics = chip.topics.flatMap((topic) => topic.createParts?.(configuration) ?? []);
    this.parts = new Parts([this.gauge, this.guards.fails, ...ofTopics]);
    this.enabled = configuration.number(MANUFACTURING_INIT);
  }

  get isFlashLocked(): boolean {
    return this.guards.failed.length > 0;
  }

  get chargerSetting(): ChargeRequest | undefined {
    return this.charging.charger.setting;
  }

  decide(readings: RegisterValues, guide?: Guide): Prediction {
    const { charging, guards, parts, configuration, isEnabled } = this;
    // 3.1: the decision of a permanent fail is the last that may write the flash.
    const store = this.isFlashLocked ? () => undefined : this.store;
    // A log does not hold the commands that toggle these.
    if (guide?.pulsesUnseen) this.enabled = readings.ManufacturingStatus ?? this.enabled;
    this.presence.step(this.signals.has('PRES'), guide);
    const measured = this.measure(readings);
    this.broadcasts = [];
    if (parts.skips(measured)) return this.last;

    const assessed = this.gauge.count(this.assess(measured, guide), { isEnabled, store }, guide);
    const { isPrecharging } = charging;
    const { capacity } = assessed;
    guards.step(assessed, { capacity, isPrecharging, fets: this.fets }, guide);
    const now: Moment = grown(assessed, { ...guards.outcome(), isEnabled, store });
    charging.step(now, guide);
    parts.step(now, guide);

    const isLockedOut = now.removed || !this.isEnabled('FET_EN') || this.isFlashLocked;
    const disables = (fet: Fet): Truth =>
      parts.all.reduce(
        (truth, part) => either(truth, part.disables?.(fet) ?? false),
        guards.disables(fet, configuration),
      );
    const disabled = {
      CHG: isLockedOut || either(disables('CHG'), charging.disablesCharge),
      DSG: isLockedOut || disables('DSG'),
    };
    const isByHand = !this.isEnabled('FET_EN') && !this.isFlashLocked;
    this.fets = isByHand ? this.byHand : driveFets(now, disabled, isPrecharging, isLockedOut);

    const { prediction } = this;
    guards.raiseFlags(now, prediction);
    this.raiseStatus(now, prediction);
    prediction.flag('OperationStatus.XCHG', disabled.CHG);
    prediction.flag('OperationStatus.XDSG', disabled.DSG);
    charging.predict(now, disabled.CHG, prediction);
    parts.predict(now, prediction);
    this.last = prediction.build();
    const registers = merged(this.chip, readings, this.last.values);
    this.broadcasts = parts.afterwards(now, registers);
    this.justJoined = false;
    return this.last;
  }

  join(registers: RegisterValues): void {
    const shown = (flag: string): boolean | undefined => this.chip.names.isSet(flag, registers);
    this.guards.join(shown);
    this.parts.join(registers, this.configuration);
    this.charging.join(shown);
    this.currentMode.charging.join(shown(this.currentMode.charging.flag));
    const [CHG = true, DSG = true, ZVCHG = false] = FETS.map((fet) => shown(fetFlag(this.chip, fet)));
    this.fets = { CHG, DSG, ZVCHG };
    this.enabled = registers.ManufacturingStatus ?? this.enabled;
    if (!this.isEnabled('FET_EN')) this.byHand = this.fets;
    this.wasRemoved = shown('OperationStatus.PRES') === false && !this.chip.ignoresPresence(this.configuration);
    this.justJoined = true;
  }

  reconfigure(configuration: Configuration): void {
    this.configuration = configuration;
  }

  hear(stimulus: Stimulus): void {
    if (stimulus.kind === 'signal') this.signals[stimulus.on ? 'add' : 'delete'](stimulus.signal);
    if (stimulus.kind === 'pulse') this.guards.frontEnd.pulse(stimulus);
    this.charging.hear(stimulus);
    this.parts.hear(stimulus);
    if (stimulus.kind !== 'command') return;
    const flag = TOGGLES[stimulus.name];
    if (flag !== undefined) this.enabled ^= this.maskOf(flag);
    this.byHand = this.isEnabled('FET_EN') ? ALL_OPEN : toggled(this.byHand, stimulus.name);
    // 11.1.18: a reset by command copies the status to the flash.
    if (stimulus.name === 'Reset' && !this.isFlashLocked) this.store(MANUFACTURING_INIT, this.enabled);
  }

  drives(output: Output, sinceDecisionMs = 0): boolean {
    if (output === 'CHG' || output === 'DSG' || output === 'ZVCHG') {
      return asTaken(this.driveOf(output)) && !this.guards.frontEnd.holdsFetsOpen;
    }
    return this.parts.drives(output, sinceDecisionMs);
  }

  restarted(): Model {
    if (!this.drives('POWER')) for (const part of this.parts.all) part.shutDown?.();
    return new Engine(this.chip, this.configuration, this.signals, this.guards.failed);
  }

  private maskOf(flag: string): number {
    return this.chip.names.flags.get(`ManufacturingStatus.${flag}`).mask;
  }

  private readonly isEnabled = (flag: string): boolean => (this.enabled & this.maskOf(flag)) !== 0;

  private readonly store = (parameter: string, value: ParameterValue): void => {
    this.configuration = this.configuration.keptOrWith(parameter, value);
  };

  private driveOf(fet: Fet | 'ZVCHG'): Truth {
    return this.parts.gate(fet, this.fets[fet]);
  }

  private measure(readings: RegisterValues): Measured {
    const { configuration, signals } = this;
    const quantities = quantitiesOf(readings, configuration, this.charging.request?.milliamps ?? NaN);
    const removed = !this.presence.isPresent && !this.chip.ignoresPresence(configuration);
    return { configuration, readings, quantities, signals, removed };
  }

  private assess(measured: Measured, guide: Guide | undefined): Assessed {
    const { justJoined } = this;
    const reinserted = this.wasRemoved && !measured.removed;
    this.wasRemoved = measured.removed;
    const mode = this.currentMode.step(measured, false, guide);
    return grown(grown(measured, this.charging.assess(measured, mode === 'charge', justJoined, guide)), {
      mode,
      reinserted,
      pulsesUnseen: guide?.pulsesUnseen ?? false,
      justJoined,
    });
  }

  /** SLUUA04B 4.8.2 and 5.2.1. */
  private raiseStatus({ mode, removed, configuration }: Assessed, prediction: PredictionBuilder): void {
    const pinIsIgnored = this.chip.ignoresPresence(configuration);
    prediction.flag(
      'OperationStatus.PRES',
      pinIsIgnored ? disputed('pres-when-non-removable', true) : this.presence.isPresent,
    );
    prediction.flag('BatteryStatus.TCA', removed);
    prediction.flag('BatteryStatus.TDA', removed);
    prediction.flag('BatteryStatus.INIT', true);
    prediction.flag('BatteryStatus.DSG', mode !== 'charge');
    for (const fet of FETS) prediction.flag(fetFlag(this.chip, fet), this.driveOf(fet));
    prediction.word('ManufacturingStatus', this.enabled, undefined);
  }
}
