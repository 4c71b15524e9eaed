import type { Configuration } from '../configuration';
import { fetFlag, type FamilyChip } from '../description/chip';
import type { ParameterValue } from '../description/parameter';
import type { Fet } from '../description/protection';
import type { RegisterValues } from '../description/register';
import type { ConfigurationBit } from '../description/setting';
import type { Broadcast, Guide, Model, Output, Signal, Stimulus } from '../model';
import { merged } from '../parts/blank';
import { grown } from '../parts/grown';
import { PredictionBuilder } from '../parts/prediction-builder';
import { quantitiesOf } from '../parts/quantities';
import { asTaken, disputed, type Truth } from '../parts/truth';
import type { Prediction } from '../prediction';
import { Alarms } from './alarms';
import { ChargeModes } from './charge-modes';
import { ChargeRequest } from './charge-request';
import { CurrentModeTracker } from './current-mode';
import { NO_FAILURE, type Failure } from './fail-actions';
import { ALL_OPEN, driveFets } from './fets';
import { Guards } from './guards';
import type { GaugingPart } from './part';
import { Parts } from './parts';
import type { Measured, Outcome, Situation } from './situation';
import { BANDS_OF, nextTemperatureRange, TEMPERATURE_RANGES, type TemperatureRange } from './temperature-range';
import { Taper } from './termination';

const FETS = ['CHG', 'DSG', 'ZVCHG'] as const;

/** The firmware of the bq3060, the bq3050 and the bq20z6x. The chip's description supplies what differs. */
export class Engine implements Model {
  broadcasts: Broadcast[] = [];
  private readonly currentMode = new CurrentModeTracker();
  private readonly taper = new Taper();
  private readonly alarms = new Alarms();
  private readonly chargeModes = new ChargeModes();
  private readonly chargeRequest = new ChargeRequest(this.chargeModes, this.alarms);
  private readonly guards: Guards;
  private readonly gauging: GaugingPart;
  private readonly prediction: PredictionBuilder;
  private readonly parts: Parts<Outcome>;
  private range: TemperatureRange | undefined;
  private fets = ALL_OPEN;
  private last: Prediction = { values: {}, doubts: [] };
  private wasRemoved = false;
  private justJoined = false;

  constructor(
    private readonly chip: FamilyChip,
    public configuration: Configuration,
    private readonly signals = new Set<Signal>(['PRES']),
    logged: Failure = NO_FAILURE,
  ) {
    this.prediction = new PredictionBuilder(chip);
    this.guards = new Guards(chip, configuration, this.chargeModes, logged);
    this.gauging = chip.gauging.createCounter(configuration);
    this.parts = new Parts([this.gauging, ...chip.topics.flatMap((topic) => topic.createParts?.(configuration) ?? [])]);
  }

  get isFlashLocked(): boolean {
    return this.guards.failActions.logged.flags.length > 0;
  }

  decide(readings: RegisterValues, guide?: Guide): Prediction {
    const { parts, alarms } = this;
    const measured = this.measure(readings);
    this.broadcasts = [];
    if (parts.skips(measured)) return this.last;

    const situation = this.assess(measured, guide);
    const terminates = this.taper.step(situation, guide);
    const capacity = this.gauging.count(situation, { terminates, isTerminated: alarms.isFull }, guide);
    const now = this.guards.step(grown(situation, { capacity }), this.gateDrive(), guide);
    alarms.step(now, terminates, guide);
    this.chargeModes.step(now, alarms.isFull, guide);
    parts.step(now, guide);
    this.fets = driveFets(now, this.chargeModes, alarms);

    this.last = this.predict(now);
    const registers = merged(this.chip, readings, this.last.values);
    this.broadcasts = parts.afterwards(now, registers);
    if (now.failed.length > 0) this.guards.failActions.log(now, registers, !this.drives('POWER'));
    this.justJoined = false;
    return this.last;
  }

  join(registers: RegisterValues): void {
    const shown = (flag: string): boolean | undefined => this.chip.names.isSet(flag, registers);
    for (const state of [this.guards, this.alarms, this.chargeModes]) state.join(shown);
    this.parts.join(registers, this.configuration);
    this.currentMode.charging.join(shown(this.currentMode.charging.flag));
    this.chargeRequest.join();
    this.range = TEMPERATURE_RANGES.find((range) => shown(`TempRange.${range}`));
    const [CHG, DSG, ZVCHG] = FETS.map((fet) => shown(fetFlag(this.chip, fet)));
    this.fets = { CHG: CHG ?? true, DSG: DSG ?? true, ZVCHG: ZVCHG ?? false };
    this.wasRemoved = shown('OperationStatus.PRES') === false && !this.chip.ignoresPresence(this.configuration);
    this.justJoined = true;
  }

  reconfigure(configuration: Configuration): void {
    this.configuration = configuration;
  }

  hear(stimulus: Stimulus): void {
    if (stimulus.kind === 'signal') this.signals[stimulus.on ? 'add' : 'delete'](stimulus.signal);
    if (stimulus.kind === 'pulse') this.guards.frontEnd.pulse(stimulus);
    this.guards.failActions.hear(stimulus, this.configuration);
    this.parts.hear(stimulus);
  }

  drives(output: Output, sinceDecisionMs = 0): boolean {
    if (output === 'CHG' || output === 'DSG' || output === 'ZVCHG') {
      return asTaken(this.driveOf(output)) && !this.guards.frontEnd.holdsFetsOpen;
    }
    if (output === 'FUSE') return this.guards.failActions.drivesFuse;
    return this.parts.drives(output, sinceDecisionMs);
  }

  restarted(): Model {
    return new Engine(this.chip, this.configuration, this.signals, this.guards.failActions.logged);
  }

  private readonly store = (parameter: string, value: ParameterValue): void => {
    this.configuration = this.configuration.keptOrWith(parameter, value);
  };

  private readonly storeBit = (bit: ConfigurationBit): void => {
    this.configuration = this.configuration.withBit(bit, true);
  };

  private driveOf(fet: Fet | 'ZVCHG'): Truth {
    return this.parts.gate(fet, this.fets[fet]);
  }

  private gateDrive(): typeof ALL_OPEN {
    return { CHG: this.driveOf('CHG'), DSG: this.driveOf('DSG'), ZVCHG: this.driveOf('ZVCHG') };
  }

  private measure(readings: RegisterValues): Measured {
    const { configuration, signals } = this;
    const quantities = quantitiesOf(readings, configuration, this.chargeRequest.milliamps);
    const removed = !signals.has('PRES') && !this.chip.ignoresPresence(configuration);
    return { configuration, readings, quantities, signals, removed };
  }

  private assess(measured: Measured, guide: Guide | undefined): Situation {
    const { justJoined, store, storeBit } = this;
    const reinserted = this.wasRemoved && !measured.removed;
    this.wasRemoved = measured.removed;
    const range = nextTemperatureRange(this.range, measured.quantities.temperature, measured.configuration);
    this.range = range;
    const mode = this.currentMode.step(measured, this.alarms.isFull, guide);
    return grown(measured, {
      mode,
      range,
      bands: BANDS_OF[range],
      reinserted,
      pulsesUnseen: guide?.pulsesUnseen ?? false,
      justJoined,
      store,
      storeBit,
    });
  }

  private predict(now: Outcome): Prediction {
    const { prediction } = this;
    const fets = this.gateDrive();
    this.guards.raiseFlags(now, fets, prediction);
    this.alarms.raiseFlags(prediction);
    this.chargeModes.raiseFlags(now, prediction);
    this.chargeRequest.step(now, prediction);

    const isPresent = now.signals.has('PRES');
    const pinIsIgnored = this.chip.ignoresPresence(now.configuration);
    prediction.flag('OperationStatus.PRES', pinIsIgnored ? disputed('pres-when-non-removable', isPresent) : isPresent);
    prediction.flag('BatteryStatus.TCA', now.removed);
    prediction.flag('BatteryStatus.TDA', now.removed);
    prediction.flag('BatteryStatus.INIT', true);
    prediction.flag('BatteryStatus.DSG', now.mode !== 'charge');
    prediction.flag('OperationStatus.DSG', now.mode !== 'charge');
    prediction.flag(`TempRange.${now.range}`, true);
    for (const fet of FETS) prediction.flag(fetFlag(this.chip, fet), fets[fet]);
    this.parts.predict(now, prediction);
    return prediction.build();
  }
}
