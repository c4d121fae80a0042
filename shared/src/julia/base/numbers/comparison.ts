// Equality and order of real numbers. Numbers of different types are compared exactly.
import { type Definition, method, topic } from "../../registry/definitions";
import { builtInFunction } from "../../runtime/calls";
import { isIdentical } from "../../runtime/identity";
import { type Bits, tuple, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { onFloats, withAFloat } from "./arithmetic";
import { afterPromotion, haveOneType, isEqual, isLess, isNan, isNegative, promoted } from "./operations";

/** JavaScript compares a `number` and a `bigint` exactly. */
function plain(x: Value): number | bigint {
  return typeof x === "object" ? (x as Bits).value : typeof x === "boolean" ? Number(x) : (x as number | bigint);
}

const isNegativeZero = (x: number | bigint) => Object.is(x, -0);
const areEqual = (x: number | bigint, y: number | bigint) => x <= y && x >= y;

function isPlainEqual(a: Value, b: Value): boolean {
  const [x, y] = [plain(a), plain(b)];
  return Object.is(x, y) || (areEqual(x, y) && isNegativeZero(x) === isNegativeZero(y));
}

function isPlainLess(a: Value, b: Value): boolean {
  const [x, y] = [plain(a), plain(b)];
  if (x < y) return true;
  return Number.isNaN(y) ? !Number.isNaN(x) : isNegativeZero(x) && areEqual(y, 0) && !isNegativeZero(y);
}

const isAnyEqual = (a: Value, b: Value) => (isNan(a) && isNan(b)) || (isEqual(a, b) && isNegative(a) === isNegative(b));
const isAnyLess = (a: Value, b: Value) => !isNan(a) && (isNan(b) || (isNegative(a) && !isNegative(b)) || isLess(a, b));

const withAnyFloat = (name: string, body: (a: Value, b: Value) => Value): Definition =>
  ["a::AbstractFloat, b::AbstractFloat", "a::AbstractFloat, b::Real", "a::Real, b::AbstractFloat"].map((operands) =>
    method(`${name}(${operands})`, body),
  );

/** For these `cmp` takes `-0.0` for zero, as it does not elsewhere. */
const EXACTLY_COMPARED = [
  ["BigFloat", "KnownReal"],
  ["BigInt", "IEEEFloat"],
  ["Rational", "Union{IEEEFloat,BigFloat}"],
];

function compareValues(a: Value, b: Value): number {
  return isNan(a) || isNan(b) ? Number(isNan(a)) - Number(isNan(b)) : Number(isLess(b, a)) - Number(isLess(a, b));
}

const [min, max] = ["min", "max"].map(builtInFunction);

export const comparison = topic("Base", () => [
  method("==(a::KnownReal, b::KnownReal)", (a, b) => areEqual(plain(a), plain(b))),
  method("<(a::KnownReal, b::KnownReal)", (a, b) => plain(a) < plain(b)),
  method("<=(a::KnownReal, b::KnownReal)", (a, b) => plain(a) <= plain(b)),
  method("isequal(a::KnownReal, b::KnownReal)", isPlainEqual),
  method("isless(a::KnownReal, b::KnownReal)", isPlainLess),
  method("min(a::Int, b::Int)", (a, b) => (b < a ? b : a)),
  method("max(a::Int, b::Int)", (a, b) => (b < a ? a : b)),
  withAFloat(
    "min",
    onFloats((x, y) => Math.min(x, y)),
  ),
  withAFloat(
    "max",
    onFloats((x, y) => Math.max(x, y)),
  ),

  method("==(a::Number, b::Number)", (a, b) => (haveOneType(a, b) ? isIdentical(a, b) : isEqual(...promoted(a, b)))),
  method("<(a::Real, b::Real)", afterPromotion("<")),
  method("<=(a::Real, b::Real)", (a, b) =>
    haveOneType(a, b) && has("orderNeedsOnlyLess") ? isLess(a, b) || isEqual(a, b) : afterPromotion("<=")(a, b),
  ),
  withAnyFloat("isequal", isAnyEqual),
  withAnyFloat("isless", isAnyLess),
  method("isless(a::Real, b::Real)", (a, b) => isLess(a, b)),
  method("min(a::Real, b::Real)", (a, b) => (haveOneType(a, b) ? (isLess(b, a) ? b : a) : min(...promoted(a, b)))),
  method("max(a::Real, b::Real)", (a, b) => (haveOneType(a, b) ? (isLess(b, a) ? a : b) : max(...promoted(a, b)))),
  ["min", "max"].map((name) => method(`${name}(x::Real)`, (x) => x)),
  method("minmax(a::Real, b::Real)", (a, b) => tuple(min(a, b), max(a, b))),
  EXACTLY_COMPARED.flatMap(([one, other]) => [`a::${one}, b::${other}`, `a::${other}, b::${one}`]).map((operands) =>
    method(`cmp(${operands})`, compareValues),
  ),
  method("minmax(x::Real)", (x) => tuple(x, x)),
]);
