import type { Configuration } from '../configuration';
import type { Part } from '../engine/part';
import type { Outcome } from '../engine/situation';
import type { Register } from './register';

/** A place where the manual contradicts itself or is silent. What depends on it is reported, and not judged. */
export interface Ambiguity {
  readonly id: string;
  readonly sections: readonly string[];
  readonly question: string;
  /** What the model does when it has no gauge to watch. */
  readonly reading: string;
}

/** What becomes of one section of the manual. A subsection that is not listed goes with the section above it. */
export interface Coverage {
  readonly section: string;
  readonly title: string;
  /** `not reachable` is modelled and tested on the model, but no bench can provoke or see it. */
  readonly status: 'judged' | 'adopted' | 'ambiguous' | 'not reachable' | 'not modelled';
  readonly reason: string;
}

/** One subject of a manual, such as gauging or the display. A chip is the sum of its topics. */
export interface Topic<Now = Outcome> {
  readonly coverage: readonly Coverage[];
  readonly ambiguities?: readonly Ambiguity[];
  readonly registers?: readonly Register[];
  /** `Register.FLAG` → why lockstep leaves it alone. */
  readonly unjudgedFlags?: Readonly<Record<string, string>>;
  /** What it adds to the engine, as it is just after a reset. */
  createParts?(configuration: Configuration): readonly Part<Now>[];
}

export function covered(section: string, title: string, status: Coverage['status'], reason: string): Coverage {
  return { section, title, status, reason };
}

/** For `unjudgedFlags`: several flags of one register, separated by spaces. */
export function flagsOf(register: string, names: string, reason: string): Record<string, string> {
  return Object.fromEntries(names.split(' ').map((name) => [`${register}.${name}`, reason]));
}

/** Each heading is a section and its title, such as `2.4 Cell overvoltage`. */
export function rows(status: Coverage['status'], reason: string, ...headings: string[]): Coverage[] {
  return headings.map((heading) => rowOf(heading, status, reason));
}

export function rowOf(heading: string, status: Coverage['status'], reason: string): Coverage {
  const [section = '', ...title] = heading.split(' ');
  return covered(section, title.join(' '), status, reason);
}

const IN_MANUAL_ORDER = new Intl.Collator('en', { numeric: true });

function registersOf(topics: readonly Topic<never>[]): Register[] {
  const unjudged = topics.flatMap(({ unjudgedFlags = {} }) => Object.entries(unjudgedFlags));
  return topics
    .flatMap(({ registers = [] }) => registers)
    .map((register) => {
      const prefix = `${register.name}.`;
      const own = unjudged.flatMap(([flag, why]) =>
        flag.startsWith(prefix) ? [[flag.slice(prefix.length), why] as const] : [],
      );
      return { ...register, unjudgedFlags: { ...register.unjudgedFlags, ...Object.fromEntries(own) } };
    })
    .sort((first, second) => first.command - second.command);
}

/** What the topics make of a chip together. */
export function sumOf<Now>(topics: readonly Topic<Now>[]): {
  topics: readonly Topic<Now>[];
  registers: Register[];
  ambiguities: Ambiguity[];
  coverage: Coverage[];
} {
  return {
    topics,
    registers: registersOf(topics),
    ambiguities: topics.flatMap(({ ambiguities = [] }) => ambiguities),
    coverage: topics
      .flatMap(({ coverage }) => coverage)
      .sort((first, second) => IN_MANUAL_ORDER.compare(first.section, second.section)),
  };
}
