// Throwing Julia's exceptions. Their types and messages are in base/errors.
import { Base } from "./module";
import { JuliaError } from "./signals";
import type { DataType } from "./types";
import { Struct, sym, type Value } from "./values";

export function exception(typeName: string, ...fields: Value[]): Struct {
  return new Struct(Base.library!.find(typeName) as DataType, fields);
}

/** `raise("DomainError", x, "message")`: the fields are those that base/errors/exceptions.ts declares. */
export function raise(typeName: string, ...fields: Value[]): never {
  throw new JuliaError(exception(typeName, ...fields));
}

export function throwError(message: string): never {
  raise("ErrorException", message);
}

export function throwArgumentError(message: string): never {
  raise("ArgumentError", message);
}

/** @param index An index, or a tuple of them. */
export function throwBoundsError(collection: Value, index: Value): never {
  raise("BoundsError", collection, index);
}

export function throwTypeError(inFunction: string, context: string, expected: Value, got: Value): never {
  raise("TypeError", sym(inFunction), context, expected, got);
}
