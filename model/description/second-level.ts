import { Unavailable } from '../../common/errors';
import type { Configuration } from '../configuration';
import type { Chip } from './chip';
import { sizeInBytes } from './parameter';
import type { SignalProtection } from './protection';
import type { ConfigurationBit, Setting } from './setting';
import type { Topic } from './topic';

/** What a chip does about any permanent fail. */
export interface SecondLevel extends Topic<never> {
  readonly sections: Readonly<Record<'actions' | 'clearing', string>>;
  /** Parameter → the register that it is a copy of, from the first permanent fail. */
  readonly snapshot: Readonly<Record<string, string>>;
  /** The fuse is driven only above this stack voltage, unless a FET has failed. */
  readonly leastFuseVoltage?: string;
}

/** A second level that keeps a log only once it is told to, and that a key clears. */
export interface KeyedSecondLevel extends SecondLevel {
  /** The bit that makes it log permanent fails, lock its flash, and keep them over a reset. */
  readonly logsIf: ConfigurationBit;
  /** Whether it logs for another reason. */
  logsAnyway?(configuration: Configuration): boolean;
  /** The flag that shows that it logs, where the bit takes effect only at a reset. */
  readonly loggingFlag?: string;
  /** The command that starts logging, and clears what has failed so far. */
  readonly enableCommand: string;
  /** For each status register, the parameters that collect every cause, and the first. */
  readonly causes: readonly { readonly register: string; readonly all: string; readonly first: string }[];
  /** What logs, and blows the fuse, when a failed chip shuts down. */
  readonly shutdown: { readonly bit: ConfigurationBit; readonly blowsFuseIf: ConfigurationBit; readonly flag?: string };
  /** A good transfer clears the count of bad ones, which otherwise falls by one each recovery time. */
  readonly forgetsTransferErrors: boolean;
}

/** A parameter that holds as many bits of a status register as it has room for, from bit `shift` up. */
export interface Slice {
  readonly parameter: string;
  readonly register: string;
  readonly shift: number;
}

/** One value of a status register, and the parameter with the seconds until the next. */
export interface BlackBoxEntry {
  readonly slices: readonly Slice[];
  readonly parameter: string;
}

export interface BlackBox {
  readonly section: string;
  /** The switch that turns it on. */
  readonly needs: string;
  readonly resetCommand: string;
  /** The last changes of the protections' status before the first permanent fail. */
  readonly before: readonly BlackBoxEntry[];
  /** The first values of the permanent fails' status. */
  readonly after: readonly BlackBoxEntry[];
}

/** An output that is driven for a time. */
export interface TimedFuse {
  readonly flag: string;
  /** The switch without which the firmware leaves it alone. */
  readonly needs: string;
  readonly seconds: Setting;
  readonly leastMillivolts: Setting;
  /** With this bit, the least voltage is looked for on the charger's side. */
  readonly onPackSideIf: ConfigurationBit;
  readonly toggleCommand: string;
}

/** A second level that records every permanent fail. A command erases the record, and no way back is promised. */
export interface RecordingSecondLevel extends SecondLevel {
  /** It is set after any permanent fail. */
  readonly flag: string;
  readonly resetCommand: string;
  /** The part of the snapshot that holds status flags. */
  readonly statusSnapshot: readonly Slice[];
  /** The part that holds the temperature range, which no register shows. */
  readonly rangeSnapshot: {
    readonly parameter: string;
    /** Several near a boundary. The first is the one without hysteresis. */
    valuesAt(configuration: Configuration, decicelsius: number): number[];
  };
  /** The registers whose later flags are added to it. */
  readonly accumulated: readonly string[];
  readonly blackBox: BlackBox;
  readonly fuse: TimedFuse;
}

export const isKeyed = (level: SecondLevel | undefined): level is KeyedSecondLevel =>
  level !== undefined && 'logsIf' in level;

export const isRecording = (level: SecondLevel | undefined): level is RecordingSecondLevel =>
  level !== undefined && 'blackBox' in level;

/** For what makes sense only on a chip with such a second level. */
export function keyedLevelOf({ name, secondLevel }: Chip): KeyedSecondLevel {
  if (isKeyed(secondLevel)) return secondLevel;
  throw new Unavailable(`the ${name} has no key for its permanent fails, and always logs them`);
}

/** Any of these tells of a permanent fail. A faulty gauge may show only one. */
export function failFlagsOf({ permanentFails, secondLevel }: Chip): string[] {
  return [...permanentFails, ...(isRecording(secondLevel) ? [secondLevel] : [])].map(({ flag }) => flag);
}

/** What the parameter of `slice` holds of `word`. */
export function sliceOf({ names }: Chip, { parameter, shift }: Slice, word: number): number {
  return (word >>> shift) % 256 ** sizeInBytes(names.parameters.get(parameter).type);
}

/** The word that `slices` hold together. */
export function wordIn(flash: Configuration, slices: readonly Slice[]): number {
  return slices.reduce((word, { parameter, shift }) => word + flash.number(parameter) * 2 ** shift, 0);
}

export const FUSE_FIRED = 0x3672;

/** The permanent fail that the bench provokes through the second-level protector's pin. */
export function secondLevelInputOf({ permanentFails }: Chip): SignalProtection | undefined {
  return permanentFails.filter((each) => each.kind === 'signal').find(({ signal }) => signal === 'PFIN');
}
