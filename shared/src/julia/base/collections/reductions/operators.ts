// What a reduction gives for no elements and for one, and the widening `+` and `*` of `sum` and `prod`.
import { method, topic } from "../../../registry/definitions";
import { binary, builtIn, builtInFunction, call } from "../../../runtime/calls";
import {
  Any,
  Bool,
  CharType,
  Int16,
  Int32,
  Int64,
  Int8,
  StringType,
  UInt16,
  UInt32,
  UInt64,
  UInt8,
} from "../../../runtime/core-types";
import { runsOwnMethod } from "../../../runtime/dispatch";
import { throwArgumentError } from "../../../runtime/errors";
import { getField } from "../../../runtime/fields";
import { MethodErrorValue, throwMethodError } from "../../../runtime/method-errors";
import { eltypeOf } from "../../../runtime/protocols";
import { JuliaError, unsupported } from "../../../runtime/signals";
import { Bottom, type TypeLike } from "../../../runtime/types";
import { Bits, Char, Float, type Struct, Tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { isBitArray } from "../../arrays/common/results";
import { isArray } from "../../arrays/common/types";
import { isIdentity } from "../../core/inference";
import { ManualMethodError } from "../../errors/method-errors";
import { known } from "../../known-types";
import { Generator, isBuiltIn } from "../common";
import { hasEltype } from "../iterators/wrapper";

const [plus, times, zero, one, string] = ["+", "*", "zero", "one", "string"].map(builtInFunction);

const [reduceFirst, reduceNone, mapReduceNone] = ["reduce_first", "reduce_empty", "mapreduce_empty"].map(
  builtInFunction,
);

export const isSum = (op: Value): boolean => isBuiltIn(op, "add_sum") || isBuiltIn(op, "+");
export const isProduct = (op: Value): boolean => isBuiltIn(op, "mul_prod") || isBuiltIn(op, "*");
export const isExtreme = (op: Value): boolean => isBuiltIn(op, "max") || isBuiltIn(op, "min");
const isWidening = (op: Value) => isBuiltIn(op, "add_sum") || isBuiltIn(op, "mul_prod");

function widerType(type: TypeLike): TypeLike {
  if (type === Int8 || type === Int16 || type === Int32) return Int64;
  return type === UInt8 || type === UInt16 || type === UInt32 ? UInt64 : type;
}

const widened = (x: Value) => (x instanceof Bits && widerType(x.type) !== x.type ? call(widerType(x.type), x) : x);

/** Applies an operator, after widening two small integers of one sign. */
const widening = (op: (a: Value, b: Value) => Value) => (a: Value, b: Value) =>
  a instanceof Bits && b instanceof Bits && widerType(a.type) === widerType(b.type)
    ? op(widened(a), widened(b))
    : op(a, b);

const addWidening = widening(plus);

function addQuickly(add: (a: Value, b: Value) => Value) {
  return (a: Value, b: Value): Value => {
    if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a + b)) return a + b;
    return a instanceof Float && b instanceof Float ? new Float(a.value + b.value) : add(a, b);
  };
}

/** A Julia operator as a function. */
export function combiner(op: Value): (a: Value, b: Value) => Value {
  return isSum(op) ? addQuickly(binary(op)) : binary(op);
}

/** The reduction of one element. */
export function firstOfReduction(op: Value, x: Value): Value {
  return typeOf(x).isTransient || typeOf(op).isTransient ? reduceFirst(op, x) : plainFirst(op, x);
}

function plainFirst(op: Value, x: Value): Value {
  if (typeof x === "boolean" && isSum(op)) return Number(x);
  if (x instanceof Char && isProduct(op)) return string(x);
  return isWidening(op) ? widened(x) : x;
}

export function throwEmptyReduction(): never {
  const message = "reducing over an empty collection is not allowed";
  if (!has("emptyReductionSuggestsInit")) throwArgumentError(message);
  if (!has("emptyReductionIsArgumentError")) throwMethodError(builtIn("reduce_empty"));
  throwArgumentError(`${message}; consider supplying \`init\` to the reducer`);
}

/** The neutral element of an operator for a type, or `undefined` if Julia knows none. */
export function neutralElement(op: Value, type: TypeLike): Value | undefined {
  if (type === Bottom) return undefined;
  if (type === Bool && (isBuiltIn(op, "&") || isBuiltIn(op, "|"))) return isBuiltIn(op, "&");
  if (!isSum(op) && !isProduct(op)) return undefined;
  if (type === Any && !isSum(op) && has("methodErrorsExplained"))
    unsupported("the error of multiplying no elements of any type");
  if (type === Any)
    throw new JuliaError(
      new (isSum(op) ? ManualMethodError : MethodErrorValue)(builtIn(isSum(op) ? "zero" : "one"), [Any]),
    );
  const result = isWidening(op) ? widerType(type) : type;
  return isSum(op) ? zero(type === Bool ? Int64 : result) : one(type === CharType ? StringType : result);
}

/** The reduction of a collection that turned out to be empty. */
export function reduceEmpty(f: Value, op: Value, collection: Value): Value {
  const isPlain = isBuiltIn(f, "identity");
  if (collection instanceof Tuple && isProduct(op))
    return isPlain && isWidening(op) ? 1 : unsupported("the product of an empty tuple");
  // A fold looks through a generator or a filter, at the elements of its source.
  if (isPlain && Generator.includes(collection)) {
    const [inner, source] = (collection as Struct).fields;
    return reduceEmpty(isIdentity(inner) ? f : inner, op, source);
  }
  if (
    hasEltype(collection) &&
    eltypeOf(collection) === Bottom &&
    (isSum(op) || isProduct(op)) &&
    has("emptyReductionSuggestsInit") &&
    !has("emptyReductionIsArgumentError")
  )
    unsupported("the error for reducing what can have no elements, in this version");
  if (known.Filter.isTypeOf(collection)) return reduceEmpty(f, op, getField(collection, "itr"));
  if (hasEltype(collection)) {
    const type = eltypeOf(collection);
    if (runsOwnMethod(mapReduceNone.value(), f, op, type)) return mapReduceNone(f, op, type);
    // `sum` and `prod` fall back on the methods for `+` and `*`.
    const found = [op, ...(isWidening(op) ? [builtIn(isSum(op) ? "+" : "*")] : [])].find((each) =>
      runsOwnMethod(reduceNone.value(), each, type),
    );
    if (found !== undefined && isPlain) return reduceNone(found, type);
  }
  if (isPlain && isExtreme(op) && isBitArray(collection)) unsupported("the error for the extreme of no bits");
  const hasNeutral = isSum(op) || isProduct(op) || isBuiltIn(op, "&") || isBuiltIn(op, "|");
  const isMagnitude = isBuiltIn(f, "abs") || isBuiltIn(f, "abs2");
  const isIndexed = isArray(known.SkipMissing.isTypeOf(collection) ? getField(collection, "x") : collection);
  if (isMagnitude && isBuiltIn(op, "max") && isIndexed) return call(f, zero(eltypeOf(collection)));
  if (typeOf(op).name.isUserDefined || (isExtreme(op) && !(isMagnitude && isIndexed))) return throwEmptyReduction();
  if (!hasEltype(collection) || (isMagnitude && !hasNeutral)) unsupported("this reduction of an empty collection");
  const neutral = hasNeutral && (isMagnitude || isPlain) ? neutralElement(op, eltypeOf(collection)) : undefined;
  return neutral === undefined ? throwEmptyReduction() : call(f, neutral);
}

export const reductionOperators = topic("Base", () => [
  method("add_sum(a, b)", addWidening),
  method("mul_prod(a, b)", widening(times)),
  method("reduce_first(op, x)", plainFirst),
  method("mapreduce_first(f, op, x)", (f, op, x) => firstOfReduction(op, call(f, x))),
  method("mapreduce_empty(::typeof(identity), op, type::Type)", (_, op, type) => reduceNone(op, type)),
  method(
    "reduce_empty(op, type::Type)",
    (op, type: TypeLike) => neutralElement(op, type) ?? unsupported("this `reduce_empty`"),
  ),
]);
