import type { Configuration } from '../configuration';
import { fetFlag } from '../description/chip';
import type { ParameterValue } from '../description/parameter';
import type { Fet } from '../description/protection';
import type { RegisterValues } from '../description/register';
import { Parts } from '../engine/parts';
import type { Measured } from '../engine/situation';
import type { Broadcast, Guide, Model, Output, Signal, Stimulus } from '../model';
import { merged } from '../parts/blank';
import { grown } from '../parts/grown';
import { PredictionBuilder } from '../parts/prediction-builder';
import { quantitiesOf } from '../parts/quantities';
import { asTaken, either, type Truth } from '../parts/truth';
import type { Prediction } from '../prediction';
import { Activity } from './activity';
import { PACK_CONFIGURATION_BITS } from './eeprom';
import { Guards, UNGAUGED } from './guards';
import type { Bq2060, Checked, Level, Moment, Part } from './topic';

const ONE_BAND = { taken: 'standard' } as const;
const OPTIONS = Object.keys(PACK_CONFIGURATION_BITS).map(
  (bit) => [`PackStatus.${bit}`, `Pack Configuration[${bit}]`] as const,
);

/** The firmware of the bq2060 and the bq2060A. Its topics add their parts. */
export class Engine implements Model {
  readonly isFlashLocked = false;
  broadcasts: Broadcast[] = [];
  private readonly activity = new Activity();
  private readonly guards: Guards;
  private readonly prediction: PredictionBuilder;
  private readonly parts: Parts<Moment, Part>;
  private pins: Record<Fet, Truth> = { CHG: true, DSG: true };
  /** ChargingCurrent as the last decision left it. */
  private requestedMilliamps = NaN;
  private last: Prediction = { values: {}, doubts: [] };
  private justJoined = false;

  constructor(
    private readonly chip: Bq2060,
    public configuration: Configuration,
    private readonly signals = new Set<Signal>(),
  ) {
    this.prediction = new PredictionBuilder(chip);
    this.guards = new Guards(chip, configuration);
    this.parts = new Parts(chip.topics.flatMap((topic) => topic.createParts?.(configuration) ?? []));
  }

  decide(readings: RegisterValues, guide?: Guide): Prediction {
    const { parts, guards, configuration, signals } = this;
    const quantities = quantitiesOf(readings, configuration, this.requestedMilliamps);
    const measured: Measured = { configuration, readings, quantities, signals, removed: false };
    this.broadcasts = [];
    if (parts.skips(measured)) return this.last;

    const now = this.gauge(this.check(measured, guide), guide);
    parts.step(now, guide);
    this.pins = guards.pins(now);

    const { prediction } = this;
    guards.raiseFlags(now, prediction);
    this.raiseStatus(now, prediction);
    parts.predict(now, prediction);
    this.last = prediction.build();
    this.requestedMilliamps = readings.ChargingCurrent ?? this.last.values.ChargingCurrent ?? NaN;
    const registers = merged(this.chip, readings, this.last.values);
    this.broadcasts = parts.afterwards(now, registers);
    this.justJoined = false;
    return this.last;
  }

  join(registers: RegisterValues): void {
    const shown = (flag: string): boolean | undefined => this.chip.names.isSet(flag, registers);
    this.guards.join(shown);
    this.activity.charging.join(shown(this.activity.charging.flag));
    this.parts.join(registers, this.configuration);
    this.requestedMilliamps = registers.ChargingCurrent ?? NaN;
    this.justJoined = true;
  }

  reconfigure(configuration: Configuration): void {
    this.configuration = configuration;
  }

  hear(stimulus: Stimulus): void {
    if (stimulus.kind === 'signal') this.signals[stimulus.on ? 'add' : 'delete'](stimulus.signal);
    this.parts.hear(stimulus);
  }

  drives(output: Output, sinceDecisionMs = 0): boolean {
    if (output === 'CHG' || output === 'DSG') return asTaken(this.pinOf(output));
    return this.parts.drives(output, sinceDecisionMs);
  }

  restarted(): Model {
    return new Engine(this.chip, this.configuration, this.signals);
  }

  private readonly store = (parameter: string, value: ParameterValue): void => {
    this.configuration = this.configuration.with(parameter, value);
  };

  private pinOf(fet: Fet): Truth {
    return this.parts.gate(fet, this.pins[fet]);
  }

  private check(measured: Measured, guide: Guide | undefined): Checked {
    const { chip, justJoined, store } = this;
    const seconds = guide?.elapsedSeconds ?? chip.decisionPeriodSeconds;
    const mode = this.activity.step(measured, seconds, guide);
    const pulsesUnseen = guide?.pulsesUnseen ?? false;
    const assessed = grown(measured, { mode, bands: ONE_BAND, reinserted: false, pulsesUnseen, justJoined });
    const tripped = this.guards.step(assessed, guide);
    const isSuspended = tripped.some(({ effects }) => effects.request !== 'as usual');
    return grown(assessed, { chip, seconds, tripped, isSuspended, store });
  }

  private gauge(now: Checked, guide: Guide | undefined): Moment {
    let terminates: Truth = false;
    for (const part of this.parts.all) terminates = either(terminates, part.terminates?.(now, guide) ?? false);
    let level: Level = { capacity: UNGAUGED, isEmpty: false };
    for (const part of this.parts.all) level = part.count?.(now, terminates, guide) ?? level;
    return grown(now, { terminates, capacity: level.capacity, isEmpty: level.isEmpty });
  }

  private raiseStatus({ mode, configuration }: Moment, prediction: PredictionBuilder): void {
    prediction.flag('BatteryStatus.INIT', true);
    prediction.flag('BatteryStatus.DSG', mode !== 'charge');
    for (const fet of ['CHG', 'DSG'] as const) prediction.flag(fetFlag(this.chip, fet), this.pinOf(fet));
    for (const [flag, bit] of OPTIONS) prediction.flag(flag, configuration.bit(bit));
  }
}
