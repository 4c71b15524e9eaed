import { Unavailable, UsageError } from '../common/errors';
import type { Chip } from './description/chip';
import { qualifiedName, whyUnstorable, type Parameter, type ParameterValue } from './description/parameter';
import type { ConfigurationBit } from './description/setting';
import { nearestCode } from './flash/coded';
import { pack, unpack } from './flash/packing';

/** A value for each of a chip's parameters. It never changes; `with` makes another. */
export class Configuration {
  /** The model asks for the same few at every decision. */
  readonly #numbers = new Map<string, number>();
  readonly #bits = new Map<ConfigurationBit, boolean>();

  /** Parameters that `values` lacks have their default. Whatever asks for an `unknown` one is skipped. */
  constructor(
    readonly chip: Chip,
    private readonly values: ReadonlyMap<Parameter, ParameterValue> = new Map(),
    readonly unknown: ReadonlySet<Parameter> = new Set(),
  ) {}

  valueOf(parameter: Parameter): ParameterValue {
    if (this.unknown.size > 0 && this.unknown.has(parameter))
      throw new Unavailable(`it needs ${parameter.name}, which the unit does not show over SBS; give --golden FILE`);
    return this.values.get(parameter) ?? parameter.default;
  }

  isKnown(name: string): boolean {
    return !this.unknown.has(this.chip.names.parameters.get(name));
  }

  without(unknown: Iterable<Parameter>): Configuration {
    return new Configuration(this.chip, this.values, new Set([...this.unknown, ...unknown]));
  }

  /** With stand-ins for what is unknown, so that a model can run. Nothing that follows from those may be judged. */
  get withStandIns(): Configuration {
    return this.unknown.size === 0 ? this : new Configuration(this.chip, this.values);
  }

  /** In real units: of a coded parameter, what its code stands for. `valueOf` gives the code. */
  number(name: string): number {
    const known = this.#numbers.get(name);
    if (known !== undefined) return known;
    const parameter = this.chip.names.parameters.get(name);
    const value = this.valueOf(parameter);
    if (typeof value !== 'number') throw new UsageError(`${name} holds text, not a number.`);
    const real = parameter.coding?.toReal(value, this) ?? value;
    this.#numbers.set(name, real);
    return real;
  }

  bit(name: ConfigurationBit): boolean {
    const known = this.#bits.get(name);
    if (known !== undefined) return known;
    const { parameter, mask } = this.chip.names.bits.get(name);
    const isSet = (Number(this.valueOf(parameter)) & mask) !== 0;
    this.#bits.set(name, isSet);
    return isSet;
  }

  /** False where its bytes are, in this configuration, those of another parameter. */
  uses({ onlyIf }: Parameter): boolean {
    return onlyIf === undefined || this.bit(onlyIf.bit) === onlyIf.set;
  }

  /** In the unit that `number` gives. A coded parameter takes the nearest code, so read it back. */
  with(name: string, value: ParameterValue): Configuration {
    const parameter = this.chip.names.parameters.get(name);
    const isCoded = parameter.coding !== undefined && typeof value === 'number';
    return this.withStored(parameter, isCoded ? nearestCode(parameter, value, this) : value);
  }

  /** The same, but this very configuration if it stores that value already, so that what was found in it stays known. */
  keptOrWith(name: string, value: ParameterValue): Configuration {
    return this.valueOf(this.chip.names.parameters.get(name)) === value ? this : this.with(name, value);
  }

  withStored(parameter: Parameter, value: ParameterValue): Configuration {
    const { name, onlyIf } = parameter;
    const objection = whyUnstorable(parameter, value);
    if (objection !== undefined) throw new UsageError(`${name} ${objection}, not "${value}".`);
    if (onlyIf !== undefined && !this.uses(parameter)) {
      throw new UsageError(
        `${name} exists only while ${onlyIf.bit} is ${onlyIf.set ? 'set' : 'clear'}. ` +
          `As it is, its bytes hold ${this.twinOf(parameter)?.name}.`,
      );
    }
    return this.withValues([[parameter, value]]);
  }

  /** For values that were read from a flash or checked by a reader, and so need no check here. */
  withValues(values: Iterable<readonly [Parameter, ParameterValue]>): Configuration {
    const all = new Map(this.values);
    const unknown = new Set(this.unknown);
    const set = (parameter: Parameter, value: ParameterValue): void => {
      all.set(parameter, value);
      unknown.delete(parameter);
    };
    for (const [parameter, value] of values) {
      set(parameter, value);
      const twin = this.twinOf(parameter);
      if (twin !== undefined) set(twin, unpack(twin, pack(parameter, Number(value))));
    }
    return new Configuration(this.chip, all, unknown);
  }

  withBit(name: ConfigurationBit, set: boolean): Configuration {
    const { parameter, mask } = this.chip.names.bits.get(name);
    const word = Number(this.valueOf(parameter));
    return this.with(qualifiedName(parameter), set ? word | mask : word & ~mask);
  }

  differingFrom(other: Configuration): Parameter[] {
    return this.known.filter(
      (each) => !other.unknown.has(each) && this.valueOf(each) !== other.valueOf(each) && this.uses(each),
    );
  }

  /** `Subclass:Name` → value. */
  toRecord(): Record<string, ParameterValue> {
    return Object.fromEntries(this.known.map((each) => [qualifiedName(each), this.valueOf(each)]));
  }

  private get known(): Parameter[] {
    return this.chip.parameters.filter((each) => !this.unknown.has(each));
  }

  /** The other meaning of the same bytes. */
  private twinOf(parameter: Parameter): Parameter | undefined {
    if (parameter.onlyIf === undefined) return undefined;
    return this.chip.parameters.find((each) => each !== parameter && each.address === parameter.address);
  }
}
