import type { RegisterValues } from '../../model/description/register';
import type { Doubt } from '../../model/prediction';
import type { EdgeMatcher } from './edge-matcher';

/** One register of gauge and model, and which of its bits are worth comparing again. */
export class Word {
  gauge = NaN;
  model = NaN;
  doubts: Doubt[] = [];
  /** The bits that have changed on either side since the last decision, or are or were in doubt. */
  stirred = -1;
  private inDoubt = -1;

  constructor(private readonly register: string) {}

  /** Its doubts are still to be added. */
  takeUp(gauges: RegisterValues, models: RegisterValues): void {
    const gauge = gauges[this.register] ?? NaN;
    const model = models[this.register] ?? NaN;
    this.stirred = (gauge ^ this.gauge) | (model ^ this.model) | this.inDoubt;
    this.gauge = gauge;
    this.model = model;
    this.inDoubt = 0;
    if (this.doubts.length > 0) this.doubts = [];
  }

  addDoubt(doubt: Doubt): void {
    this.doubts.push(doubt);
    this.inDoubt |= doubt.mask;
    this.stirred |= doubt.mask;
  }

  /** Has every bit looked at again. */
  stir(): void {
    this.inDoubt = -1;
  }

  doubtOn({ flag, mask = 0xffff }: EdgeMatcher): Doubt | undefined {
    for (const doubt of this.doubts)
      if ((doubt.mask & mask) !== 0 && (flag === null || doubt.range === undefined)) return doubt;
    return undefined;
  }
}
