import type { Configuration } from '../configuration';
import type { Fet } from '../description/protection';
import type { RegisterValues } from '../description/register';
import type { Broadcast, Guide, Output, Stimulus } from '../model';
import type { PredictionBuilder } from '../parts/prediction-builder';
import { both, not, type Truth } from '../parts/truth';
import type { Part } from './part';
import type { Measured } from './situation';

/** An engine's parts. Each hook is passed to all that have it, in their order. */
export class Parts<Now, Own extends Part<Now> = Part<Now>> {
  /** The FETs are asked for many times in a decision, and few parts have a say in them. */
  private readonly gatekeepers: readonly Own[];

  constructor(readonly all: readonly Own[]) {
    this.gatekeepers = all.filter((part) => part.holdsOpen !== undefined);
  }

  hear(stimulus: Stimulus): void {
    for (const part of this.all) part.hear?.(stimulus);
  }

  join(registers: RegisterValues, configuration: Configuration): void {
    for (const part of this.all) part.join?.(registers, configuration);
  }

  /** All are asked, since some count the periods by it. */
  skips(now: Measured): boolean {
    let skips = false;
    for (const part of this.all) if (part.skips?.(now)) skips = true;
    return skips;
  }

  step(now: Now, guide: Guide | undefined): void {
    for (const part of this.all) part.step?.(now, guide);
  }

  /** What is left of the firmware's gate drive. */
  gate(fet: Fet | 'ZVCHG', drive: Truth): Truth {
    for (const part of this.gatekeepers) drive = both(drive, not(part.holdsOpen?.(fet) ?? false));
    return drive;
  }

  predict(now: Now, prediction: PredictionBuilder): void {
    for (const part of this.all) part.predict?.(now, prediction);
  }

  /** Returns what they send. */
  afterwards(now: Now, registers: RegisterValues): Broadcast[] {
    const sent: Broadcast[] = [];
    const send = (broadcast: Broadcast): void => void sent.push(broadcast);
    for (const part of this.all) part.afterwards?.(now, registers, send);
    return sent;
  }

  /** Of the outputs that no part has, only the chip's own supply is on. */
  drives(output: Output, sinceDecisionMs: number): boolean {
    for (const part of this.all) {
      const driven = part.drives?.(output, sinceDecisionMs);
      if (driven !== undefined) return driven;
    }
    return output === 'POWER';
  }
}
