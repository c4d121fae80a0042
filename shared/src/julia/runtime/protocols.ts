// The generic functions that all library code leans on, so that a user's methods are honoured everywhere.
import { builtInFunction } from "./calls";
import { Any, Bool, SelectorName } from "./core-types";
import { throwTypeError } from "./errors";
import { unsupported } from "./signals";
import { isa } from "./subtype";
import { isTypeLike, type TypeLike } from "./types";
import { typeOf, type Value } from "./values";

const baseConvert = builtInFunction("convert");
const baseIsequal = builtInFunction("isequal");
const baseIsless = builtInFunction("isless");
const baseLength = builtInFunction("length");
const baseEltype = builtInFunction("eltype");
const basePromoteType = builtInFunction("promote_type");

/** `==`, which may give `missing`. */
export const equals = builtInFunction("==");
export const getindex = builtInFunction("getindex");

/** A value as a condition. */
export function truth(value: Value): boolean {
  return typeof value === "boolean" ? value : throwTypeError("if", "", Bool, value);
}

export function assertType(value: Value, type: Value): Value {
  if (!isTypeLike(type)) throwTypeError("typeassert", "", SelectorName.wrapper, type);
  return isa(value, type) ? value : throwTypeError("typeassert", "", type, value);
}

/** As an assignment to a typed place converts. `place` is what refuses a `convert` that gives another type. */
export function convert(type: TypeLike, value: Value, place = "typeassert"): Value {
  if (type === Any || typeOf(value) === type || isa(value, type)) return value;
  const converted = baseConvert(type, value);
  return isa(converted, type) ? converted : throwTypeError(place, "", type, converted);
}

export function isequal(a: Value, b: Value): boolean {
  return typeof a !== "object" && typeof a === typeof b ? a === b : truth(baseIsequal(a, b));
}

export function isless(a: Value, b: Value): boolean {
  return typeof a === "number" && typeof b === "number" ? a < b : truth(baseIsless(a, b));
}

export const lengthOf = (collection: Value): number => toIndex(baseLength(collection));
export const eltypeOf = (collection: Value): TypeLike => baseEltype(collection) as TypeLike;
export const promoteTypes = (a: TypeLike, b: TypeLike): TypeLike => (a === b ? a : (basePromoteType(a, b) as TypeLike));

const baseInt = builtInFunction("Int64");

/** Any integer as a count or position. */
export function toIndex(value: Value): number {
  const result = typeof value === "number" ? value : baseInt(value);
  return typeof result === "number" ? result : unsupported("a count or an index beyond 2^53");
}
