// How instances of a type are stored.
import { beingLaidOut, fieldTypesOf } from "./instantiate";
import { DataType, type TypeLike } from "./types";

function everyField(type: TypeLike, holds: (field: TypeLike) => boolean, seen: readonly TypeLike[]): boolean {
  if (!(type instanceof DataType) || !type.isConcrete || seen.includes(type) || beingLaidOut.has(type)) return false;
  const { mutable, opaque, internal } = type.name.traits;
  return !mutable && !opaque && !internal && fieldTypesOf(type).every(holds);
}

/** `isbitstype` */
export function isBitsType(type: TypeLike, outer: readonly TypeLike[] = []): boolean {
  return everyField(type, (field) => isBitsType(field, [...outer, type]), outer);
}

/** `Base.issingletontype` */
export function isSingletonType(type: TypeLike, outer: readonly TypeLike[] = []): boolean {
  if (type instanceof DataType && type.name.traits.bits) return false;
  return everyField(type, (field) => isSingletonType(field, [...outer, type]), outer);
}

/** Whether Julia's fields of this type are hidden from us. */
export function isOpaque(type: DataType): boolean {
  return Boolean(type.name.traits.opaque ?? type.name.traits.internal);
}
