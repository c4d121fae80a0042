// Plain data as the bytes that hold it, least significant first. A byte of padding is `undefined`.
import { builtInFunction } from "../../../runtime/calls";
import { Bool, TupleName, UInt128, UInt16, UInt32, UInt64, UInt8 } from "../../../runtime/core-types";
import { newStruct } from "../../../runtime/fields";
import { fieldTypesOf } from "../../../runtime/instantiate";
import { isBitsType } from "../../../runtime/layout";
import { unsupported } from "../../../runtime/signals";
import type { DataType, TypeLike } from "../../../runtime/types";
import { Bits, type Struct, Tuple, typeOf, type Value } from "../../../runtime/values";

const reinterpret = builtInFunction("reinterpret");

export type Bytes = (number | undefined)[];

const unsignedOf = (size: number) =>
  [UInt8, UInt16, UInt32, UInt64, UInt128][Math.log2(size)] ?? unsupported("data of this size");
const roundUp = (size: number, multiple: number) => Math.ceil(size / multiple) * multiple;

export interface Layout {
  readonly size: number;
  readonly alignment: number;
  readonly offsets: readonly number[];
}

export function layoutOf(type: TypeLike): Layout {
  if (!isBitsType(type)) unsupported("reinterpreting what is not plain data");
  const { bits } = (type as DataType).name.traits;
  if (bits) return { size: bits / 8, alignment: bits / 8, offsets: [] };
  return packed(fieldTypesOf(type as DataType).map(layoutOf));
}

/** Fields in order, each at a multiple of its alignment. */
export function packed(fields: readonly Layout[]): Layout {
  const alignment = Math.max(1, ...fields.map((field) => field.alignment));
  if (alignment > 8) unsupported("the alignment of 128-bit fields");
  let end = 0;
  const offsets = fields.map((field) => (end = roundUp(end, field.alignment) + field.size) - field.size);
  return { size: roundUp(end, alignment), alignment, offsets };
}

/** For each byte, whether it holds data. */
export function usedBytes(type: TypeLike): boolean[] {
  const { size, offsets } = layoutOf(type);
  const used = new Array<boolean>(size).fill(offsets.length === 0);
  offsets.forEach((offset, at) =>
    usedBytes(fieldTypesOf(type as DataType)[at]).forEach((isUsed, byte) => (used[offset + byte] = isUsed)),
  );
  return used;
}

export function bytesOf(value: Value): Bytes {
  const { size, offsets } = layoutOf(typeOf(value));
  if (typeOf(value).name.traits.bits) {
    const pattern = BigInt(typeof value === "boolean" ? value : (reinterpret(unsignedOf(size), value) as Bits).value);
    return Array.from({ length: size }, (_, at) => Number((pattern >> BigInt(8 * at)) & 0xffn));
  }
  const bytes: Bytes = new Array(size).fill(undefined);
  const fields = value instanceof Tuple ? value.items : (value as Struct).fields;
  offsets.forEach((offset, at) => bytesOf(fields[at]).forEach((byte, within) => (bytes[offset + within] = byte)));
  return bytes;
}

export function fromBytes(type: DataType, bytes: Bytes): Value {
  const { size, offsets } = layoutOf(type);
  if (!type.name.traits.bits) {
    const fields = offsets.map((offset, at) => fromBytes(fieldTypesOf(type)[at] as DataType, bytes.slice(offset)));
    return type.name === TupleName ? new Tuple(fields) : newStruct(type, fields);
  }
  const pattern = bytes
    .slice(0, size)
    .reduceRight((high, byte) => (high << 8n) | BigInt(byte ?? unsupported("reading padding")), 0n);
  if (type === Bool) return pattern > 1n ? unsupported("a Bool that is neither 0 nor 1") : pattern === 1n;
  return reinterpret(type, new Bits(unsignedOf(size), size < 8 ? Number(pattern) : pattern));
}
