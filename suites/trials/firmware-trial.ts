import { formatQuantity, type Decision, type FirmwareProtection, type Limit, type TestContext } from '../../rig/api';
import type { Probe } from '../support/edge-search';
import { enterMode, signed, sustainMode, type Flow } from '../support/flow';
import { axisOf, type Axis } from './axes';
import type { Case } from './case';
import { neighbourOf } from './shared-flag';
import { JUST_INSIDE_TOLERANCES, Trial } from './trial';

/** Far enough past a threshold to trip any unit that is within tolerance, and short of the permanent fails. */
const BEYOND_TOLERANCES = 2;
/** After this long a ramp that has not got there is waited out by the chamber's own criteria. */
export const DECISIONS_TO_RAMP = 600;

const LONG_DELAY_SECONDS = 10;

export class FirmwareTrial extends Trial<FirmwareProtection> {
  readonly axis: Axis;
  readonly threshold: number;
  readonly tolerance: number;
  /** 1 where a rising level trips it, and -1 where a falling one does. */
  readonly outward: number;

  constructor(context: TestContext, testCase: Case<FirmwareProtection>) {
    super(context, testCase);
    const { trips, delaySeconds } = this.protection;
    this.axis = axisOf(context, testCase);
    this.threshold = this.levelOf(trips) + (this.axis.origin ?? 0);
    this.tolerance = this.axis.toleranceAt(this.threshold);
    this.outward = trips.side === 'atOrAbove' ? 1 : -1;

    if (delaySeconds !== undefined && this.delayDecisions === 0 && this.protection.enabledBy === undefined)
      context.findings.skip(`it is switched off; give ${delaySeconds.parameters.join()} a time`);
    const preempted = this.configuration.chip.preempts(this.configuration, this.protection);
    if (preempted !== undefined) context.findings.skip(preempted);
    if (this.axis.flow !== undefined) this.requireClearOfFrontEnd(this.axis.flow, this.beyond, Infinity);
  }

  get delaySeconds(): number {
    return this.protection.delaySeconds?.valueIn(this.configuration, this.testCase.band) ?? 0;
  }

  get delayDecisions(): number {
    return this.decisionsIn(this.delaySeconds);
  }

  get decisionsToTrip(): number {
    return this.delayDecisions + this.decisionsToReact;
  }

  get beyond(): number {
    return this.axis.nearest(this.threshold + this.outward * BEYOND_TOLERANCES * this.tolerance, this.outward);
  }

  /** The level beyond which another protection would set the same flag, if one would. */
  get lastOwnLevel(): number | undefined {
    const neighbour = neighbourOf(this.context, this.testCase);
    return neighbour && neighbour.level - JUST_INSIDE_TOLERANCES * neighbour.tolerance;
  }

  /** The programmed level of `limit`, in the axis's unit. */
  levelOf({ level }: Limit): number {
    return level.valueIn(this.configuration, this.testCase.band) / this.axis.storedPerUnit;
  }

  /** How far the gauge's own reading is past the programmed threshold. */
  excessIn(decision: Decision): number {
    const reading = this.context.gauge.quantity(this.protection.trips.quantity, decision) / this.axis.storedPerUnit;
    return this.outward * (reading - this.levelOf(this.protection.trips));
  }

  /** Whether the current that it needs, if any, flows. */
  isArmedIn(decision: Decision): boolean {
    const { gate } = this;
    return gate === undefined || signed(gate, this.context.gauge.value('Current', decision)) > 0;
  }

  /** Turns to injection if something else has cut that current, such as charge suspend. Returns whether it had to. */
  async rearm(): Promise<boolean> {
    const { gate } = this;
    return gate !== undefined && sustainMode(this.context, gate);
  }

  /** Meets every condition but the limit, and proves the route that a current will take. */
  async arm({ injects = this.testCase.injects } = {}): Promise<void> {
    const { context, gate, axis } = this;
    await this.testCase.arm?.(context);
    if (gate !== undefined) await enterMode(context, gate, injects);
    else if (axis.flow !== undefined) await axis.hold(axis.idle);
    else if (this.protection.only === 'not yet discharging') await context.bench.rest();
    const rest = this.protection.provided?.find((condition) => condition.is === 'rest');
    const restSeconds = rest?.seconds.valueIn(this.configuration, this.testCase.band);
    await context.gauge.wait(restSeconds === undefined ? 1 : this.decisionsIn(restSeconds) + this.decisionsToReact);
  }

  /** Holds `level` for as long as a trip may take. A long delay is not waited out where no alert shows that it runs. */
  async probe(level: number, decisions = this.decisionsToTrip): Promise<Probe> {
    const { alert } = this.protection;
    const measured = await this.axis.hold(level);
    if (alert !== undefined && alert.disputed === undefined && this.delaySeconds > LONG_DELAY_SECONDS) {
      const hasStarted = (decision: Decision): boolean =>
        this.context.gauge.isSet(alert.flag, decision) || this.isTripped(decision);
      if (!(await this.waitWhileArmed(hasStarted, 2 * this.decisionsToReact)))
        return { level: measured, crossed: false };
    }
    return { level: measured, crossed: await this.waitWhileArmed(this.isTripped, decisions) };
  }

  /** Goes beyond the threshold, and returns as soon as `condition` holds, or false if it does not come to. */
  async goBeyondUntil(condition: (decision: Decision) => boolean, decisions: number): Promise<boolean> {
    await this.axis.approach(this.beyond);
    if (this.axis.isSlow) {
      if (await this.waitWhileArmed(condition, DECISIONS_TO_RAMP)) return true;
      await this.axis.hold(this.beyond);
    }
    if (await this.waitWhileArmed(condition, decisions)) return true;
    // Before the unit is blamed, the meter has to confirm that the stimulus is there.
    await this.axis.hold(this.beyond);
    return false;
  }

  /** Returns whether it tripped. */
  async provoke(): Promise<boolean> {
    await this.arm();
    return this.goBeyondUntil(this.isTripped, this.decisionsToTrip);
  }

  trip(): Promise<void> {
    return this.context.findings.step(`Trip ${this.protection.name}`, async () => {
      if (!(await this.provoke())) this.failToTrip();
    });
  }

  failToTrip(): never {
    const { unit } = this.axis;
    return this.context.findings.fail(
      `${this.protection.name} did not trip in time at ${formatQuantity(this.beyond, unit)}, ` +
        `where ${formatQuantity(this.threshold, unit, this.tolerance)} for ${this.delaySeconds} s was expected`,
    );
  }

  private get gate(): Flow | undefined {
    const { only, provided = [] } = this.protection;
    const needsCharger = provided.some(
      (each) => each.is === 'limit' && ['chargeCurrent', 'packVoltage'].includes(each.limit.quantity),
    );
    if (only === 'charging' || only === 'in charge mode' || needsCharger) return 'charge';
    return only === 'discharging' || only === 'outside charge mode' ? 'discharge' : undefined;
  }

  /** A wait in which the current was cut did not count. */
  private async waitWhileArmed(condition: (decision: Decision) => boolean, decisions: number): Promise<boolean> {
    const { gauge } = this.context;
    return (
      (await gauge.waitUntil(condition, decisions)) || ((await this.rearm()) && gauge.waitUntil(condition, decisions))
    );
  }
}
