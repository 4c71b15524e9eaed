import type { Clock } from '../../common/clock';
import type { Rig } from '../../config/rig-schema';
import type { Bench } from '../../fixtures/bench/bench';
import type { Hardware } from '../../fixtures/bench/hardware';
import type { GaugeClient } from '../../fixtures/gauge/gauge-client';
import type { Security } from '../../fixtures/gauge/security';
import type { Configuration } from '../../model/configuration';
import type { FlashKeeper } from '../flash/flash-keeper';
import type { Permission } from '../permissions';

export interface WiringFinding {
  readonly subject: string;
  readonly outcome: 'sound' | 'not checked' | 'miswired';
  readonly text: string;
}

export type Result = [WiringFinding['outcome'], string];

/** What a check of the wiring works with. */
export interface Wired {
  readonly rig: Rig;
  readonly clock: Clock;
  readonly bench: Bench;
  readonly hardware: Hardware;
  readonly client: GaugeClient;
  readonly security: Security;
  readonly keeper: FlashKeeper;
  readonly configuration: Configuration;
  /** Given after a failed test, when it is worth driving the fuse output and writing the flash to clear the bench. */
  readonly permissions?: readonly Permission[];
  /** The test that has just failed saw the second-level input trip the gauge. */
  readonly hasPfinWorked?: boolean;
  /** Throws if the interlock is open. */
  checkSafety(): Promise<void>;
}
