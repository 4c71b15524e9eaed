import type { Clock } from '../../common/clock';
import { RigError } from '../../common/errors';
import { hex } from '../../common/text';
import type { HidLink, Link, LinkListener, Send, SimulatedDevice, SimulatedHidDevice } from './link';

export const USB_FRAME_MS = 1;

/** One direction of a link. Chunks take turns, and each takes `transitMs`. */
export function inTurns(clock: Clock, transitMs: (byteCount: number) => number, deliver: Send): Send {
  // One queue, because real timers that are nearly due together may fire out of order.
  const inTransit: Uint8Array[] = [];
  const start = (bytes: Uint8Array): unknown => clock.schedule(transitMs(bytes.length), arrive);
  const arrive = (): void => {
    const bytes = inTransit.shift();
    if (inTransit[0]) start(inTransit[0]);
    if (bytes) deliver(bytes);
  };
  return (bytes) => {
    if (inTransit.push(bytes) === 1) start(bytes);
  };
}

/** A link to a simulator in this process. */
export class MemoryLink implements Link {
  readonly address = 'simulated';
  private toDevice?: Send;

  constructor(
    private readonly device: SimulatedDevice,
    protected readonly clock: Clock,
    private readonly transitMs: (byteCount: number) => number,
  ) {}

  open(listener: LinkListener): Promise<void> {
    const toHost = inTurns(this.clock, this.transitMs, (bytes) => listener.received(bytes));
    this.toDevice = inTurns(this.clock, this.transitMs, this.device.accept(toHost));
    return Promise.resolve();
  }

  send(bytes: Uint8Array): void {
    this.toDevice?.(bytes);
  }

  close(): Promise<void> {
    this.toDevice = undefined;
    return Promise.resolve();
  }
}

/** Full-speed USB moves one report a frame in each direction. */
export class MemoryHidLink extends MemoryLink implements HidLink {
  constructor(
    private readonly hidDevice: SimulatedHidDevice,
    clock: Clock,
  ) {
    super(hidDevice, clock, () => USB_FRAME_MS);
  }

  async setFeature(report: Uint8Array): Promise<void> {
    await this.clock.sleep(USB_FRAME_MS);
    this.hidDevice.setFeature(report);
  }

  async getFeature(reportId: number, length: number): Promise<Uint8Array> {
    await this.clock.sleep(USB_FRAME_MS);
    const report = this.hidDevice.getFeature(reportId);
    if (!report) throw new RigError(`the device has no feature report ${hex(reportId, 2)}`);
    return report.subarray(0, length);
  }
}
