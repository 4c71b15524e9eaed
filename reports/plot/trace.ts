import type { Applied, Decision, Divergence, PlotRequest, RegisterLegend } from '../journal-format';
import { readingOf, unitOfSignal } from '../units';
import { downsample } from './downsample';

/** A plot with more signals, or more flags, is past reading. */
const MOST_OF_A_KIND = 10;
/** With more, a channel is thinned as its plot will be, so that a test of days takes no more memory than a short one. */
const MOST_POINTS = 4000;

export type Point = [seconds: number, value: number];
export type Witness = 'bench' | 'gauge' | 'model';

/** The latest value of everything. The journal lists only changes, and values hold across tests. */
export class HeldValues implements Record<Witness, Map<string, number>> {
  readonly bench = new Map<string, number>();
  readonly gauge = new Map<string, number>();
  readonly model = new Map<string, number>();

  update(line: Applied | Decision): void {
    if (line.type === 'applied') {
      setAll(this.bench, line.signals);
    } else {
      setAll(this.gauge, line.gauge);
      setAll(this.model, line.model);
    }
  }

  copy(): HeldValues {
    const copy = new HeldValues();
    for (const witness of ['bench', 'gauge', 'model'] as const) {
      for (const [name, value] of this[witness]) copy[witness].set(name, value);
    }
    return copy;
  }
}

function setAll(held: Map<string, number>, changes: Readonly<Record<string, number>>): void {
  for (const [name, value] of Object.entries(changes)) held.set(name, value);
}

/** One quantity as one witness saw it. Each point holds until the next. */
export class Channel {
  /** Plain numbers, since a pair for each point of a long test would fill the old heap with garbage. */
  private readonly seconds: number[] = [];
  private readonly values: number[] = [];

  constructor(
    readonly witness: Witness,
    private readonly source: string,
    private readonly convert: (raw: number) => number,
  ) {}

  get points(): Point[] {
    return this.seconds.map((seconds, index) => [seconds, this.values[index] ?? NaN]);
  }

  sample(atSeconds: number, held: HeldValues): void {
    const { seconds, values } = this;
    const raw = held[this.witness].get(this.source);
    if (raw === undefined) return;
    // A value that was replaced at once never held, as with what an earlier test left behind.
    if (seconds.at(-1) === atSeconds) this.cutTo(seconds.length - 1);
    const value = this.convert(raw);
    if (values.at(-1) !== value) this.add([atSeconds, value]);
    if (seconds.length <= MOST_POINTS) return;
    const kept = downsample(this.points, atSeconds - (seconds[0] ?? 0));
    this.cutTo(0);
    for (const point of kept) this.add(point);
  }

  private add([atSeconds, value]: Point): void {
    this.seconds.push(atSeconds);
    this.values.push(value);
  }

  private cutTo(length: number): void {
    this.seconds.length = this.values.length = length;
  }
}

export interface Quantity {
  readonly name: string;
  readonly unit: string;
  readonly channels: readonly Channel[];
}

/** What one test asked to have plotted, and whatever else diverged in it. */
export class Trace {
  readonly signals: Quantity[];
  readonly flags: Quantity[];
  readonly pulses: Point[] = [];
  private readonly channels: Channel[];

  constructor(
    request: PlotRequest,
    private readonly registers: readonly RegisterLegend[],
  ) {
    this.signals = request.signals.map((name) => signalNamed(name, registers));
    this.flags = request.flags.map((name) => flagNamed(name, registers));
    this.channels = [...this.signals, ...this.flags].flatMap(({ channels }) => channels);
  }

  /** Returns the channels that this adds, if any. They have no past yet. */
  include({ register, flag }: Divergence): readonly Channel[] {
    const quantity =
      flag === null ? signalNamed(register, this.registers) : flagNamed(`${register}.${flag}`, this.registers);
    const quantities = flag === null ? this.signals : this.flags;
    if (quantities.length >= MOST_OF_A_KIND || quantities.some(({ name }) => name === quantity.name)) return [];
    quantities.push(quantity);
    this.channels.push(...quantity.channels);
    return quantity.channels;
  }

  sample(atSeconds: number, held: HeldValues): void {
    for (const channel of this.channels) channel.sample(atSeconds, held);
  }
}

function signalNamed(name: string, registers: readonly RegisterLegend[]): Quantity {
  const register = registers.find((legend) => legend.name === name);
  if (register === undefined) return { name, unit: unitOfSignal(name), channels: [new Channel('bench', name, Number)] };
  const { unit, convert } = readingOf(register.unit);
  return { name, unit, channels: modelAndGauge(name, convert) };
}

function flagNamed(name: string, registers: readonly RegisterLegend[]): Quantity {
  const [register = '', flag = ''] = name.split('.');
  const bit = registers.find((legend) => legend.name === register)?.flags[flag];
  return { name, unit: '', channels: bit === undefined ? [] : modelAndGauge(register, (word) => (word >>> bit) & 1) };
}

function modelAndGauge(register: string, convert: (word: number) => number): Channel[] {
  return [new Channel('model', register, convert), new Channel('gauge', register, convert)];
}
