// Reading, writing and filling the fields of composite values.
import { call } from "./calls";
import { Bool, CharType, NumberType, TupleName } from "./core-types";
import { raise, throwBoundsError, throwError, throwTypeError } from "./errors";
import { readGlobal } from "./globals";
import { fieldNamesOf, fieldTypesOf } from "./instantiate";
import { isBitsType, isOpaque } from "./layout";
import { Module } from "./module";
import { convert } from "./protocols";
import { unsupported } from "./signals";
import { isa, isSubtype } from "./subtype";
import type { DataType } from "./types";
import { singleton, Struct, sym, Tuple, typeOf, type Value } from "./values";
import { has } from "./version-table";
import { vary } from "./world";

export function throwNoField(type: DataType, name: string): never {
  if (isOpaque(type)) unsupported(`the field \`${name}\` of a ${type.name.name}`);
  return has("fieldErrors")
    ? raise("FieldError", type, sym(name))
    : throwError(`type ${type.name.name} has no field ${name}`);
}

/** The 0-based position of a field given by its name or its 1-based position. */
export function fieldIndex(object: Value, field: string | number): number {
  const type = typeOf(object);
  if (typeof field === "string") {
    const index = isOpaque(type) ? -1 : fieldNamesOf(type).indexOf(field);
    return index >= 0 ? index : throwNoField(type, field);
  }
  if (isOpaque(type)) unsupported(`the fields of a ${type.name.name}`);
  return field >= 1 && field <= fieldTypesOf(type).length ? field - 1 : throwBoundsError(object, field);
}

export function getField(object: Value, field: string | number): Value {
  if (typeof object === "object" && typeof field === "string") {
    if (object instanceof Module) return readGlobal(object.binding(field));
    const own = object.getField?.(field);
    if (own !== undefined) return own;
  }
  const index = fieldIndex(object, field);
  if (object instanceof Tuple) return object.items[index];
  if (!(object instanceof Struct)) return getField(object, fieldNamesOf(typeOf(object))[index]);
  return object.fields[index] ?? raise("UndefRefError");
}

/** `setfield!`, which does not convert. */
export function setField(object: Value, field: string | number, value: Value): void {
  if (typeof object === "object" && typeof field === "string" && object.setField?.(field, value)) return;
  const type = typeOf(object);
  const index = fieldIndex(object, field);
  const { name } = type.name;
  if (!type.name.traits.mutable) {
    throwError(
      `setfield!${has("colonInSetfieldErrors") ? ":" : ""} immutable struct of type ${name} cannot be changed`,
    );
  }
  if (!(object instanceof Struct)) unsupported(`setting a field of a ${name}`);
  const fieldName = fieldNamesOf(type)[index];
  if (type.name.constFields.has(fieldName)) {
    throwError(`setfield!: const field .${fieldName} of type ${name} cannot be changed`);
  }
  if (type.name.atomicFields?.has(fieldName)) {
    raise("ConcurrencyViolationError", "setfield!: atomic field cannot be written non-atomically");
  }
  const fieldType = fieldTypesOf(type)[index];
  if (!isa(value, fieldType)) throwTypeError("setfield!", "", fieldType, value);
  object.fields[index] = value;
}

/** `new`: converts each value to its field's type, and leaves the remaining fields unset. */
export function newStruct(type: DataType, values: readonly Value[]): Struct {
  const types = fieldTypesOf(type);
  if (values.length > types.length) unsupported("`new` with too many arguments");
  if (types.length === 0 && !type.name.traits.mutable) return singleton(type);
  const fields = new Array<Value>(types.length);
  for (let i = 0; i < types.length; i++) {
    if (i < values.length) fields[i] = convert(types[i], values[i], "new");
    else if (isBitsType(types[i])) fields[i] = arbitraryValue(types[i] as DataType);
  }
  return new Struct(type, fields);
}

/** What memory that was never written holds, for a plain-data type. */
export function arbitraryValue(type: DataType): Value {
  if (type.name === TupleName) return new Tuple(type.params.map((param) => arbitraryValue(param as DataType)));
  if (!type.name.traits.bits) return newStruct(type, []);
  const run = vary("arbitrary", "uninitialized memory");
  if (type === Bool) return run % 2 === 1;
  return isSubtype(type, NumberType) || type === CharType ? call(type, run * 23) : unsupported("uninitialized memory");
}
