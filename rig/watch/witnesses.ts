import type { Hardware } from '../../fixtures/bench/hardware';
import type { Configuration } from '../../model/configuration';
import type { Stimulus } from '../../model/model';
import { judgedRegisters } from '../flash/source';
import type { Journal } from '../journal';
import { Lockstep } from '../lockstep/lockstep';
import { DECISIONS_IN_DOUBT, type TestRecord } from '../testing/test-record';
import type { Decision } from './decision-finder';
import { MeterWitness } from './meter-witness';
import { PfinWitness } from './pfin-witness';
import { SafetyWatch } from './safety-watch';

/** All that is shown each decision. What they find goes on the record of the test that is under way. */
export class Witnesses {
  readonly lockstep: Lockstep;
  readonly safety: SafetyWatch;
  readonly pfin: PfinWitness;
  private readonly meter: MeterWitness;
  private record: TestRecord | undefined;
  private wasPaused = true;
  /** The number of the first decision after the host last missed one. */
  private lastStall = -Infinity;

  constructor(
    expected: Configuration,
    hardware: Hardware,
    private readonly journal: Journal,
  ) {
    this.meter = new MeterWitness(expected, hardware, (found) => this.record?.fromMeter(found));
    this.safety = new SafetyWatch(hardware);
    this.pfin = new PfinWitness(expected.chip);
    this.lockstep = new Lockstep(expected.withStandIns, {
      judged: judgedRegisters(expected),
      windowDecisions: hardware.station.rig.tolerances.delayPeriods,
      pulsesUnseen: false,
      report: (event) => this.record?.fromLockstep(event),
    });
  }

  begin(record: TestRecord): void {
    this.record = record;
    this.pfin.hasSeenTrip = false;
  }

  async finish(): Promise<void> {
    await Promise.all([this.meter.finish(), this.safety.finish()]);
    this.lockstep.closeTest();
    this.record = undefined;
  }

  hear(stimulus: Stimulus): void {
    this.lockstep.hear(stimulus);
    this.pfin.hear(stimulus);
  }

  /** A gap that the rig makes itself, to reset, seal or reconfigure the gauge, casts no doubt. */
  expectGap(): void {
    this.wasPaused = true;
  }

  observe(decision: Decision, isAfterPause: boolean): void {
    if (decision.afterGap && !this.wasPaused && !isAfterPause) this.lastStall = decision.number;
    this.wasPaused = false;
    if (this.record) this.record.isJustAfterStall = decision.number - this.lastStall < DECISIONS_IN_DOUBT;
    if (decision.afterGap && decision.number > 1 && !isAfterPause) {
      this.record?.note(
        `Decisions before ${decision.atSeconds.toFixed(1)} s went unread, so the model took up the gauge's state there.`,
      );
    }
    const { journal } = this;
    this.lockstep.step(decision);
    if (!journal.goesUnread)
      journal.writeDecision(decision.registers, this.lockstep.modelRegisters, decision.atSeconds, decision.afterGap);
    this.meter.observe(decision);
    this.pfin.observe(decision);
    this.safety.observe(decision);
  }
}
