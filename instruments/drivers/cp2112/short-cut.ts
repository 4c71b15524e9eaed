import { Mutex } from '../../../common/mutex';
import type { VirtualClock } from '../../../common/virtual-clock';
import { USB_FRAME_MS } from '../../links/memory-link';
import type { SmbusAdapter } from '../../roles';
import type { SmbusTerminals } from '../../terminals';
import { failedTransfer, wireMs } from '../smbus-transfer';
import { MAX_DATA_BYTES } from './reports';

const NO_DATA = new Uint8Array();
const ROUND_TRIP_MS = 2 * USB_FRAME_MS;
const BYTES_OF_A_NACK = 2;

interface Transfer {
  readonly address: number;
  readonly bytes: Uint8Array;
  /** Zero for a write. */
  readonly readLength: number;
}

/**
 * A simulated CP2112 without its USB reports, which are half of what a virtual run costs. Each transfer reaches the
 * gauge, and ends, when it would through the driver and the simulator.
 */
export class Cp2112ShortCut implements SmbusAdapter {
  readonly role = 'smbus';
  private readonly turns = new Mutex();
  private waiting = 0;
  private endedAtMs = NaN;
  private needsCancel = true;

  /** `whole` is connected as usual, and carries no transfer. */
  constructor(
    private readonly whole: SmbusAdapter,
    private readonly clockHz: number,
    private readonly clock: VirtualClock,
    private readonly bus: SmbusTerminals,
  ) {}

  get name(): string {
    return this.whole.name;
  }

  get limits(): SmbusAdapter['limits'] {
    return this.whole.limits;
  }

  connect(): Promise<string> {
    return this.whole.connect();
  }

  makeSafe(): Promise<void> {
    return this.whole.makeSafe();
  }

  close(): Promise<void> {
    return this.whole.close();
  }

  async write(address: number, bytes: Uint8Array): Promise<void> {
    await this.writeRead(address, bytes, 0);
  }

  writeRead(address: number, bytes: Uint8Array, readLength: number): Promise<Uint8Array> {
    const { clock } = this;
    const transfer = { address, bytes, readLength };
    const restMs = this.restMs(transfer);
    // Right after a transfer, hardly anyone but its caller is awake to be held up by a skip.
    const maySkip = this.waiting === 0 && clock.nowMs() === this.endedAtMs && clock.isIdleFor(this.arrivalMs + restMs);
    if (!maySkip) return this.inTurn(transfer, restMs);
    clock.skip(this.arrivalMs);
    const reply = this.carryOut(transfer);
    clock.skip(reply ? restMs : this.statusMs(BYTES_OF_A_NACK));
    this.endedAtMs = clock.nowMs();
    return reply ? Promise.resolve(reply) : Promise.reject(failedTransfer(this, address, 'a NACK'));
  }

  private get arrivalMs(): number {
    return this.needsCancel ? 2 * USB_FRAME_MS : USB_FRAME_MS;
  }

  private inTurn(transfer: Transfer, restMs: number): Promise<Uint8Array> {
    const { clock } = this;
    this.waiting += 1;
    return this.turns.run(async () => {
      try {
        await clock.sleep(this.arrivalMs);
        const reply = this.carryOut(transfer);
        const leftMs = reply ? restMs : this.statusMs(BYTES_OF_A_NACK);
        if (clock.isIdleFor(leftMs)) clock.skip(leftMs);
        else await clock.sleep(leftMs);
        if (reply) return reply;
        throw failedTransfer(this, transfer.address, 'a NACK');
      } finally {
        this.waiting -= 1;
        this.endedAtMs = clock.nowMs();
      }
    });
  }

  /** Undefined is a NACK. */
  private carryOut({ address, bytes, readLength }: Transfer): Uint8Array | undefined {
    const { bus } = this;
    const reply = readLength > 0 ? bus.writeRead(address, bytes, readLength) : bus.write(address, bytes) && NO_DATA;
    this.needsCancel = !reply;
    return reply || undefined;
  }

  /** From the request's arrival until the host has its data. */
  private restMs({ bytes, readLength }: Transfer): number {
    const addresses = readLength > 0 ? 2 : 1;
    return (
      this.statusMs(addresses + bytes.length + readLength) + ROUND_TRIP_MS * Math.ceil(readLength / MAX_DATA_BYTES)
    );
  }

  /** The first request for the status arrives a frame after the transfer's, and each later one a round trip on. */
  private statusMs(bytesOnBus: number): number {
    const whileBusy = Math.ceil((wireMs(bytesOnBus, this.clockHz) - USB_FRAME_MS) / ROUND_TRIP_MS);
    return ROUND_TRIP_MS * (1 + whileBusy);
  }
}
