import { memoised } from '../../common/memo';
import type { Chip } from '../description/chip';
import { sizeInBytes, type Parameter } from '../description/parameter';
import { EEPROM } from './eeprom';

/** The most that one SMBus block carries: a page of a subclass, or a row. */
export const PAGE_BYTES = 32;

export type ByteOrder = 'big-endian' | 'little-endian';

export interface BytePlace {
  readonly block: number;
  readonly offset: number;
}

/** Where a chip keeps its parameters. A block is whatever the host selects and then reads: a subclass or a row. */
export interface FlashLayout {
  readonly chip: Chip;
  readonly blockNoun: 'subclass' | 'row' | 'EEPROM';
  /** Who vouches for the addresses. */
  readonly origin: 'manual' | 'derived' | 'user' | 'simulator';
  readonly byteOrder: ByteOrder;
  /** Block → how many bytes it has. */
  readonly blockSizes: ReadonlyMap<number, number>;
  /** The place of each byte of a parameter. One that is absent can be neither read nor written. */
  readonly places: ReadonlyMap<Parameter, readonly BytePlace[]>;
}

/** The manuals do not give their float format, so floats are carried as bytes and never read or written. */
export function isOpaque(parameter: Parameter): boolean {
  return parameter.type === 'F4';
}

function offsetsFrom(start: number, { type }: Parameter): number[] {
  return Array.from({ length: sizeInBytes(type) }, (_, index) => start + index);
}

/** The manual gives no byte order. Big-endian is assumed, and that is checked on each unit. */
function subclassLayout(chip: Chip): FlashLayout {
  const blockSizes = new Map<number, number>();
  const places = new Map<Parameter, BytePlace[]>();
  for (const parameter of chip.parameters) {
    const { subclassId: block, offset: start, type } = parameter;
    if (block === undefined || start === undefined) continue;
    blockSizes.set(block, Math.max(blockSizes.get(block) ?? 0, start + sizeInBytes(type)));
    const bytes = offsetsFrom(start, parameter).map((offset) => ({ block, offset }));
    if (!isOpaque(parameter)) places.set(parameter, bytes);
  }
  return { chip, blockNoun: 'subclass', origin: 'manual', byteOrder: 'big-endian', blockSizes, places };
}

/** The whole of it is one block. */
export function eepromLayout(chip: Chip): FlashLayout {
  const placesOf = (each: Parameter): BytePlace[] =>
    offsetsFrom(each.address ?? 0, each).map((offset) => ({ block: EEPROM.block, offset }));
  return {
    chip,
    blockNoun: 'EEPROM',
    origin: 'manual',
    byteOrder: 'little-endian',
    blockSizes: new Map([[EEPROM.block, EEPROM.bytes]]),
    places: new Map(chip.parameters.map((each) => [each, placesOf(each)])),
  };
}

/** Undefined where the chip's manual gives no addresses. */
export function manualLayout(chip: Chip): FlashLayout | undefined {
  if (chip.flashAccess === 'eeprom') return eepromLayout(chip);
  return chip.flashAccess === 'subclasses' ? subclassLayout(chip) : undefined;
}

/** A flat memory, in which row N starts at address 32 × N. A parameter may run on into the next row. */
export function flatLayout(
  about: Pick<FlashLayout, 'chip' | 'origin' | 'byteOrder'>,
  addresses: ReadonlyMap<Parameter, number>,
): FlashLayout {
  const placeOf = (address: number): BytePlace => ({
    block: Math.floor(address / PAGE_BYTES),
    offset: address % PAGE_BYTES,
  });
  const readable = [...addresses].filter(([parameter]) => !isOpaque(parameter));
  const places = new Map(readable.map(([each, address]) => [each, offsetsFrom(address, each).map(placeOf)]));
  const rows = [...places.values()].flatMap((bytes) => bytes.map(({ block }) => block)).sort((a, b) => a - b);
  return { ...about, blockNoun: 'row', blockSizes: new Map(rows.map((row) => [row, PAGE_BYTES])), places };
}

/** The blocks that hold any byte of `parameters`. */
export function blocksOf({ places }: FlashLayout, parameters: readonly Parameter[]): number[] {
  return [...new Set(parameters.flatMap((each) => places.get(each) ?? []).map(({ block }) => block))];
}

const parametersByBlock = memoised(({ places }: FlashLayout) => {
  const byBlock = new Map<number, Parameter[]>();
  for (const [parameter, bytes] of places)
    for (const block of new Set(bytes.map((place) => place.block)))
      byBlock.set(block, [...(byBlock.get(block) ?? []), parameter]);
  return byBlock;
});

export function parametersIn(layout: FlashLayout, block: number): readonly Parameter[] {
  return parametersByBlock(layout).get(block) ?? [];
}
