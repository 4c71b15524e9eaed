import { stripVTControlCharacters } from 'node:util';
import { isUnavailable, messageOf, RigError, Unavailable } from '../../common/errors';
import { ROOM_CELSIUS } from '../../config/rig-layout';
import { PINS } from '../../config/routes';
import { Bench } from '../../fixtures/bench/bench';
import type { Placement, Verdict } from '../../reports/journal-format';
import type { Journal } from '../journal';
import type { Unit } from '../run/unit';
import { nominalCellMillivolts } from './baseline';
import { endCharge } from './charge-state';
import type { RestoreOptions, StartSetting, TestDefinition } from './context';
import { GaugeView } from './gauge-view';
import { leaveEmergencyShutdown } from './leave-emergency-shutdown';
import { restore, restoreLogging, type Access } from './restore';
import { prepareSwitches } from './switches';
import { TestEnded, TestRecord } from './test-record';

/** A change can be waiting for its counterpart only this long, unless flags keep changing. */
const MOST_CLOSING_DECISIONS = 10;

export interface TestResult {
  readonly verdict: Verdict;
  readonly reason: string | null;
}

type Test = TestDefinition & { readonly timeoutSeconds: number; readonly placement?: Placement };

/** A failed unit has kept a permanent fail, which locks its flash. That ends the run, and is no fault of the rig's. */
class LockedByUnit extends RigError {}

function isJestAssertion(error: unknown): boolean {
  return typeof error === 'object' && error !== null && 'matcherResult' in error;
}

/** One attempt at one test, between a prepared bench and a restored one, with all three witnesses watching. */
class Attempt {
  readonly record: TestRecord;
  private readonly bench: Bench;
  private readonly gauge: GaugeView;
  private celsius = ROOM_CELSIUS;

  constructor(
    private readonly unit: Unit,
    journal: Journal,
    private readonly test: Test,
  ) {
    const { hardware } = unit;
    this.record = new TestRecord(journal);
    this.bench = new Bench(hardware, hardware.run);
    this.gauge = new GaugeView(unit, this.record, hardware.run.signal);
  }

  async perform(): Promise<void> {
    const { unit, record } = this;
    const { run, envelope } = unit.hardware;
    unit.startWatching(record);
    try {
      await record.step('Prepare', () => this.prepare());
      await this.runBody();
      this.celsius = this.test.endCelsius?.(this.setting) ?? this.celsius;
    } catch (error) {
      this.recordError(error);
    }
    record.closeSteps();

    // What goes wrong while the unit recovers is this test's finding, not the next one's.
    let lock: LockedByUnit | undefined;
    try {
      if (!run.signal.aborted) await record.step('Restore', () => this.tidy());
    } catch (error) {
      if (error instanceof LockedByUnit) lock = error;
      else this.recordError(error);
      // No other test may follow on a bench that could not be brought back.
      if (lock === undefined && !(error instanceof TestEnded)) run.abort(error);
    }
    envelope.allowsPermanentFails = false;
    await unit.stopWatching();
    if (record.verdict === 'failed' && !run.signal.aborted) {
      await record
        .step('Check the wiring before the unit is blamed', () => unit.requireSoundWiring())
        .catch((error: unknown) => run.abort(error));
    }
    if (run.signal.aborted) record.worsen('broken', messageOf(run.signal.reason));
    else if (lock !== undefined) run.abort(lock);
  }

  /** A test that judged nothing, or less than it declared, has not passed. */
  checkCompleteness(compared: number): void {
    const { record } = this;
    if (record.verdict !== 'passed') return;
    const missing = this.test.measures?.find((name) => !record.measured.has(name));
    if (missing !== undefined)
      record.worsen('broken', `the test declares the measurement "${missing}", and did not take it`);
    else if (record.judgements === 0) record.worsen('inconclusive', 'the test made no measurement and no check');
    else if (compared === 0) record.worsen('inconclusive', 'lockstep compared nothing');
    else
      record.conclude(
        'passed',
        `The model agreed in ${compared} comparisons, and the meters in ${record.meterComparisons}`,
      );
  }

  private get setting(): StartSetting {
    const { tolerances, envelope } = this.unit.rig;
    return { configuration: this.unit.configuration, tolerances, envelope, bench: this.bench };
  }

  private get nominalMillivolts(): number {
    return this.test.placement?.corner.cellMillivolts ?? nominalCellMillivolts(this.unit.configuration);
  }

  private async prepare(): Promise<void> {
    const { unit, test, bench } = this;
    if (test.risksPermanentFail) {
      unit.requirePermission('permanent-fail');
      if (!unit.rig.unit.fuseDisconnected)
        throw new Unavailable('it could blow the fuse; disconnect that, and set unit.fuseDisconnected in the rig file');
    }
    const wanted = test.celsius?.(this.setting) ?? ROOM_CELSIUS;
    await bench.rampTo({ celsius: wanted });
    this.celsius = wanted;
    await prepareSwitches({ bench, gauge: this.gauge, findings: this.record }, unit.ownConfiguration);
    await this.restore({ bench, gauge: this.gauge, findings: this.record });
    // Only now, so that a permanent fail that the unit came with is never cleared as this test's own.
    unit.hardware.envelope.allowsPermanentFails = test.risksPermanentFail ?? false;
  }

  /** The body has the bench on a lease. That ends with it, or sooner, and then nothing that it still does has effect. */
  private async runBody(): Promise<void> {
    const { unit, test, record } = this;
    const { run, station } = unit.hardware;
    const lease = new AbortController();
    const { signal } = lease;
    const followRun = (): void => lease.abort(run.signal.reason);
    const lost = new Promise<never>((_, reject) =>
      signal.addEventListener('abort', () => reject(signal.reason as Error)),
    );
    const timedOut = new RigError(`the test timed out after ${test.timeoutSeconds} s of bench time`);
    const cancelTimeout = station.clock.schedule(test.timeoutSeconds * 1000, () => lease.abort(timedOut));
    run.signal.addEventListener('abort', followRun);

    const findings = record.lentUntil(signal);
    const access = { bench: new Bench(unit.hardware, lease), gauge: new GaugeView(unit, findings, signal), findings };
    const { millivolts, milliamps, celsius } = unit.rig.resolution;
    const context = {
      ...access,
      tolerances: unit.rig.tolerances,
      resolution: { mV: millivolts, mA: milliamps, '°C': celsius },
      board: unit.rig.unit,
      envelope: unit.rig.envelope,
      nominalMillivolts: this.nominalMillivolts,
      restore: ({ leaving }: RestoreOptions = {}) =>
        findings.step('Restore', () => this.restore({ ...access, leaving })),
    };
    try {
      await Promise.race([lost, (async () => test.body(context))()]);
    } finally {
      cancelTimeout();
      run.signal.removeEventListener('abort', followRun);
      lease.abort(new RigError(`"${test.name}" has ended, and has the bench no more. Is an await missing?`));
    }
  }

  private async tidy(): Promise<void> {
    const { unit, bench, gauge, record } = this;
    await bench.rest();
    await unit.settle();
    await bench.setCells({ mV: this.nominalMillivolts });
    // The unit's own flash may give a pin another use.
    for (const pin of PINS) await bench.setPin(pin, pin === 'PRES');
    // A test may have disarmed a permanent fail and heated the board past it. Restoring the flash arms it again.
    if (unit.isNearPermanentFail) await bench.soak({ celsius: (this.celsius = ROOM_CELSIUS) });
    const access = { bench, gauge, findings: record };
    // A permanent fail may have locked the flash.
    if (unit.hardware.envelope.allowsPermanentFails) await this.restore(access);
    await unit.restoreConfiguration().catch((error: unknown) => {
      throw record.verdict === 'failed' && unit.hasOwnPermanentFail ? new LockedByUnit(messageOf(error)) : error;
    });
    await this.restore(access);
    // So that no test depends on the one before it.
    await endCharge(access);
    await restoreLogging(access);
    await gauge.waitUntil(() => !unit.lockstep.isUndecided, MOST_CLOSING_DECISIONS);
  }

  private async restore(access: Access): Promise<void> {
    await restore(access, this.celsius, this.nominalMillivolts, this.unit.hardware.envelope.allowsPermanentFails);
    await leaveEmergencyShutdown(access);
  }

  private recordError(error: unknown): void {
    const { record } = this;
    if (error instanceof TestEnded) return;
    if (isUnavailable(error)) record.worsen('skipped', error.message);
    else if (isJestAssertion(error))
      record.check(false, stripVTControlCharacters(messageOf(error)).replace(/\s+/g, ' '));
    else record.worsen('broken', messageOf(this.unit.hardware.run.signal.reason ?? error).split('\n')[0] ?? '');
  }
}

export async function runTest(unit: Unit, journal: Journal, test: Test, attempt: number): Promise<TestResult> {
  const { name, suite, subject, section, placement, plot = { signals: [], flags: [] } } = test;
  const source = `${unit.configuration.chip.manual} ${section}`;
  journal.write({ type: 'test-start', name, suite, subject, source, plot, attempt, placement });

  const comparedBefore = unit.lockstep.compared;
  const thisAttempt = new Attempt(unit, journal, test);
  await thisAttempt.perform();
  const compared = unit.lockstep.compared - comparedBefore;
  thisAttempt.checkCompleteness(compared);

  const { verdict, reason } = thisAttempt.record;
  journal.write({ type: 'test-end', verdict, reason, compared });
  return { verdict, reason };
}
