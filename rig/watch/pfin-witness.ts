import type { Chip } from '../../model/description/chip';
import { secondLevelInputOf } from '../../model/description/second-level';
import type { Stimulus } from '../../model/model';
import type { Decision } from './decision-finder';

/** Sees whether the second-level input trips its permanent fail. If it does, its relay works, whatever else is wrong. */
export class PfinWitness {
  hasSeenTrip = false;
  private readonly flag: string | undefined;
  private isSignalled = false;
  private wasClear = false;

  constructor(private readonly chip: Chip) {
    this.flag = secondLevelInputOf(chip)?.flag;
  }

  hear(stimulus: Stimulus): void {
    if (stimulus.kind === 'signal' && stimulus.signal === 'PFIN') this.isSignalled = stimulus.on;
  }

  observe({ registers }: Decision): void {
    const isSet = this.isSignalled && this.flag !== undefined ? this.chip.names.isSet(this.flag, registers) : undefined;
    this.hasSeenTrip ||= this.wasClear && isSet === true;
    this.wasClear = isSet === false;
  }
}
