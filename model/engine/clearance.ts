import type { Configuration } from '../configuration';
import type { Protection } from '../description/protection';
import type { Limit } from '../description/setting';
import type { Quantity } from '../parts/quantities';
import type { Assessed } from './situation';

/** These keep time, so they must be asked at every decision. */
const TIMED_CONDITIONS = ['rest', 'just woken'];

/** Tells with one comparison that a limit is met in no band and on no reading. Nearly all are not, nearly always. */
export class Clearance {
  private readonly quantity: Quantity;
  private readonly sign: number;
  private configuration: Configuration | undefined;
  /** The nearest of its levels, times `sign`. */
  private nearest = NaN;

  private constructor(private readonly limit: Limit) {
    this.quantity = limit.quantity;
    this.sign = limit.side === 'atOrAbove' ? 1 : -1;
  }

  /** Undefined where more than a limit has to be followed. */
  static of(protection: Protection): Clearance | undefined {
    if (protection.kind !== 'firmware' || protection.provided?.some(({ is }) => TIMED_CONDITIONS.includes(is))) return;
    return new Clearance(protection.trips);
  }

  holdsIn({ configuration, quantities, spreads }: Assessed): boolean {
    if (configuration !== this.configuration) this.takeUp(configuration);
    return this.sign * quantities[this.quantity] < this.nearest && spreads?.[this.quantity] === undefined;
  }

  private takeUp(configuration: Configuration): void {
    const { level, otherwise } = this.limit;
    this.configuration = configuration;
    this.nearest = Infinity;
    for (const band of configuration.chip.bands) {
      this.nearest = Math.min(this.nearest, this.sign * level.valueIn(configuration, band));
      if (otherwise) this.nearest = Math.min(this.nearest, this.sign * otherwise.level.valueIn(configuration, band));
    }
  }
}
