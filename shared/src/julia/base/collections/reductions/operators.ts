// What a reduction gives for no elements and for one, and the widening `+` and `*` of `sum` and `prod`.
import { method, topic } from "../../../library/definitions";
import { binary, builtIn, builtInFunction, call } from "../../../runtime/calls";
import {
  Any,
  Bool,
  CharType,
  Int8,
  Int16,
  Int32,
  Int64,
  StringType,
  UInt8,
  UInt16,
  UInt32,
  UInt64,
} from "../../../runtime/core-types";
import { throwArgumentError } from "../../../runtime/errors";
import { throwMethodError } from "../../../runtime/method-errors";
import { eltypeOf } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { Bottom, type TypeLike } from "../../../runtime/types";
import { Bits, Char, Float, Tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { isBuiltIn } from "../common";
import { hasEltype } from "../iterators/wrapper";

const [plus, times, zero, one, string] = ["+", "*", "zero", "one", "string"].map(builtInFunction);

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
  return isSum(op) ? addQuickly(isWidening(op) ? addWidening : plus) : binary(op);
}

/** The reduction of one element. */
export function firstOfReduction(op: Value, x: Value): Value {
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
  if (type === Any && has("methodErrorsExplained")) unsupported("the error of reducing no elements of any type");
  if (type === Any) throwMethodError(builtIn(isSum(op) ? "zero" : "one"), Any);
  const result = isWidening(op) ? widerType(type) : type;
  return isSum(op) ? zero(type === Bool ? Int64 : result) : one(type === CharType ? StringType : result);
}

/** The reduction of a collection that turned out to be empty. */
export function reduceEmpty(f: Value, op: Value, collection: Value): Value {
  if (collection instanceof Tuple && isProduct(op)) unsupported("the product of an empty tuple");
  const hasNeutral = isSum(op) || isProduct(op) || isBuiltIn(op, "&") || isBuiltIn(op, "|");
  const isMagnitude = isBuiltIn(f, "abs") || isBuiltIn(f, "abs2");
  if (typeOf(op).name.isUserDefined || (isExtreme(op) && !isMagnitude)) return throwEmptyReduction();
  if (!hasEltype(collection) || !hasNeutral || !(isMagnitude || isBuiltIn(f, "identity"))) {
    if (has("emptyReductionSuggestsInit") || !hasEltype(collection) || isMagnitude)
      unsupported("this reduction of an empty collection");
    return throwEmptyReduction();
  }
  const neutral = neutralElement(op, eltypeOf(collection));
  return neutral === undefined ? throwEmptyReduction() : call(f, neutral);
}

export const reductionOperators = topic("Base", () => [
  method("add_sum(a, b)", addWidening),
  method("mul_prod(a, b)", widening(times)),
  method("reduce_first(op, x)", firstOfReduction),
  method(
    "reduce_empty(op, type::Type)",
    (op, type: TypeLike) => neutralElement(op, type) ?? unsupported("this `reduce_empty`"),
  ),
]);
