// `BigFloat`: making one, correctly rounded arithmetic, and the choice of precision.
import { type Definition, method, opaqueType, topic } from "../../registry/definitions";
import { apply, call } from "../../runtime/calls";
import { BigIntType, Integer } from "../../runtime/core-types";
import { isless, toIndex } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import type { Type } from "../../runtime/types";
import { tuple, type Value } from "../../runtime/values";
import { checkSize } from "../../runtime/world";
import { BigFloat, bigFloatSettings, BigFloatType } from "./big-float";
import { concrete, exactInteger } from "./conversion";
import { precisionInBase } from "./floats";
import { absolute, bitLength, type Dyadic, fractionOfDyadic, roundedQuotient, type Rounding } from "./fractions";
import { abs, isLess, isWhole } from "./operations";
import { productOf, sumOf } from "./precise";
import { bigintOf, fits, hasSignBit, makeFloat } from "./primitives";
import {
  compareExact,
  exactOf,
  isHardwareFloat,
  isInteger,
  isRational,
  roundedTo,
  throwInexact,
  toBigInt,
  toNumber,
} from "./reals";
import { roundToInteger } from "./rounding";
import { commonRoundingOf, conversionRoundingOf, modeNamed, roundingOf } from "./rounding-modes";

type Settings = ReturnType<typeof bigFloatSettings>;

/** Any built-in integer, float or rational, rounded once. */
export function toBigFloat(x: Value, settings = bigFloatSettings()): BigFloat {
  if (x instanceof BigFloat) return x.isRegular ? BigFloat.of(x, settings) : BigFloat.special(x.outline, settings);
  if (isHardwareFloat(x) && x.value === 0) return BigFloat.special(x.value, settings);
  const exact = exactOf(x);
  if (typeof exact === "number") return BigFloat.special(exact, settings);
  // Julia may round the two terms before it divides.
  if (isRational(x) && Math.max(bitLength(exact.n), bitLength(exact.d)) > settings.precision)
    unsupported("a rational with terms beyond the precision");
  return BigFloat.rounded(exact, 0, settings);
}

/** An operand, which is not rounded before it is used. */
function operandOf(x: Value): BigFloat {
  if (x instanceof BigFloat) return x;
  return toBigFloat(x, {
    precision: isHardwareFloat(x) ? 53 : Math.max(2, bitLength(bigintOf(x))),
    rounding: "Nearest",
  });
}

/** The settings that a constructor's rounding mode and `precision` keyword ask for. */
export function settingsFrom(mode: Value | undefined, precision: Value | undefined): Settings {
  const current = bigFloatSettings();
  const bits = precision === undefined ? current.precision : toIndex(precision);
  if (bits < 2) unsupported("a precision below 2 bits");
  checkSize(bits);
  const rounding = mode === undefined ? current.rounding : roundingOf(mode);
  return rounding.startsWith("NearestTies")
    ? unsupported("this rounding mode for a `BigFloat`")
    : { precision: bits, rounding };
}

const negated = (x: BigFloat) =>
  x.isRegular
    ? BigFloat.of({ mantissa: -x.mantissa, exponent: x.exponent }, { precision: x.precision, rounding: "Nearest" })
    : BigFloat.special(-x.outline);

function add(a: BigFloat, b: BigFloat): BigFloat {
  const isSpecial = !a.isFinite || !b.isFinite || (!a.isRegular && !b.isRegular);
  return isSpecial ? BigFloat.special(a.outline + b.outline) : BigFloat.of(sumOf(a, b));
}

const multiply = (a: BigFloat, b: BigFloat) =>
  a.isRegular && b.isRegular ? BigFloat.of(productOf(a, b)) : BigFloat.special(a.outline * b.outline);

function divide(a: BigFloat, b: BigFloat, settings = bigFloatSettings()): BigFloat {
  if (!a.isRegular || !b.isRegular) return BigFloat.special(a.outline / b.outline);
  return BigFloat.rounded(
    { n: a.mantissa * BigInt(b.outline), d: absolute(b.mantissa) },
    a.exponent - b.exponent,
    settings,
  );
}

function remainder(a: BigFloat, b: BigFloat, mode: Rounding): BigFloat {
  if (!a.isFinite || b.outline === 0 || Number.isNaN(b.outline)) return BigFloat.special(NaN);
  if (!b.isFinite) unsupported("a remainder by an infinite `BigFloat`");
  const [x, y] = [fractionOfDyadic(a), fractionOfDyadic(b)];
  const rest = sumOf(a, productOf(b, { mantissa: -roundedQuotient(x.n * y.d, y.n * x.d, mode), exponent: 0 }));
  return rest.mantissa === 0n ? BigFloat.special(0 * (mode === "Down" ? b : a).outline) : BigFloat.of(rest);
}

function roundToWhole(x: BigFloat, mode: Rounding): BigFloat {
  if (!x.isRegular) return x;
  const { n, d } = fractionOfDyadic(x);
  const mantissa = roundedQuotient(n, d, mode);
  return mantissa === 0n ? BigFloat.special(0 * x.outline) : BigFloat.of({ mantissa, exponent: 0 });
}

function wholeQuotient(a: BigFloat, b: BigFloat, mode: Rounding): BigFloat {
  if (mode.includes("Ties")) unsupported("a quotient in this rounding mode");
  if (!a.isRegular || !b.isRegular) unsupported("this quotient of a zero or an infinite `BigFloat`");
  if (mode !== "ToZero") return roundToWhole(divide(add(a, negated(remainder(a, b, mode))), b), "Nearest");
  return roundToWhole(divide(a, b, { ...bigFloatSettings(), rounding: mode }), mode);
}

function withSettings(f: Value, changed: Settings): Value {
  const saved = { ...bigFloatSettings() };
  Object.assign(bigFloatSettings(), changed);
  try {
    return call(f);
  } finally {
    Object.assign(bigFloatSettings(), saved);
  }
}

const bitsFor = (digits: Value, base: Value) =>
  base === 2 ? digits : Math.ceil(toIndex(digits) * Math.log2(toNumber(base)));

function setPrecision(digits: Value, base: Value): Value {
  bigFloatSettings().precision = settingsFrom(undefined, bitsFor(digits, base)).precision;
  return digits;
}

const setPrecisionFor = (f: Value, digits: Value, base: Value) =>
  withSettings(f, settingsFrom(undefined, bitsFor(digits, base)));
const unitOf = (magnitude: number, precision: number): Dyadic => ({
  mantissa: 1n,
  exponent: magnitude + 1 - precision,
});

function neighbour(x: BigFloat, direction: bigint): BigFloat {
  if (!x.isRegular) unsupported("the neighbour of this `BigFloat`");
  const nudge = { mantissa: direction, exponent: x.magnitude - x.precision - 2 };
  return BigFloat.of(sumOf(x, nudge), { precision: x.precision, rounding: direction > 0n ? "Up" : "Down" });
}

const scaledBy = (x: BigFloat, by: number) =>
  x.isRegular ? BigFloat.of({ mantissa: x.mantissa, exponent: x.exponent + by }) : x;
const regular = (x: BigFloat) => (x.isRegular ? x : unsupported("this function of a zero or non-finite `BigFloat`"));

/** The methods of `name` for a `BigFloat` and any built-in integer or float, in either order. */
export function withABigFloat(name: string, body: (a: BigFloat, b: BigFloat) => Value): Definition {
  return ["a::BigFloat, b::BigFloat", "a::BigFloat, b::KnownReal", "a::KnownReal, b::BigFloat"].map((operands) =>
    method(`${name}(${operands})`, (a, b) => {
      const [x, y] = [operandOf(a), operandOf(b)];
      const isSumOfZeros = /[+-]/.test(name) && x.outline === 0 && y.outline === 0 && (isInteger(a) || isInteger(b));
      // An integer zero has no sign, and leaves that of the other operand.
      return !isSumOfZeros ? body(x, y) : isInteger(b) ? x : name === "-" ? negated(y) : y;
    }),
  );
}

const order = (a: BigFloat, b: BigFloat) => compareExact(exactOf(a), exactOf(b));
const extreme = (sign: number) => (a: BigFloat, b: BigFloat) => {
  if (Number.isNaN(order(a, b))) return BigFloat.special(NaN);
  return toBigFloat(isless(a, b) === sign > 0 ? b : a);
};

export const bigFloats = topic("Base", () => [
  opaqueType("mutable struct BigFloat <: AbstractFloat end"),
  ["KnownReal", "Rational"].map((source) =>
    method(`BigFloat(x::${source}, mode::RoundingMode=_; precision::Integer=_)`, (x, mode, precision) =>
      toBigFloat(x, settingsFrom(mode, precision)),
    ),
  ),
  method("BigFloat(x::BigFloat, mode::RoundingMode=_; precision::Integer=_)", (x, mode, precision) =>
    toBigFloat(x, settingsFrom(mode, precision)),
  ),
  method(
    "BigFloat(x::Union{Real,AbstractString}, precision::Int, mode::RoundingMode...)",
    (x: Value, precision: Value, mode: Value[]) =>
      apply(BigFloatType.of(), [x, ...mode], new Map([["precision", precision]])),
  ),
  method("(type::Type{<:IEEEFloat})(x::BigFloat, mode::RoundingMode=RoundNearest)", (type: Type, x, mode) =>
    makeFloat(concrete(type), roundedTo(concrete(type), x, conversionRoundingOf(mode))),
  ),
  method("(type::Type{<:KnownInteger})(x::BigFloat)", (type: Type, x) =>
    isWhole(x) && !fits(concrete(type), toBigInt(exactInteger(BigIntType, x)))
      ? unsupported("the error for a `BigFloat` out of range")
      : exactInteger(concrete(type), x),
  ),
  method("Integer(x::BigFloat)", (x) => (isWhole(x) ? exactInteger(BigIntType, x) : throwInexact(Integer, x))),
  method("promote_rule(::Type{BigFloat}, ::Type{<:Real})", () => BigFloatType.of()),
  method("widen(::Type{BigFloat})", () => BigFloatType.of()),
  withABigFloat("+", add),
  withABigFloat("-", (a, b) => add(a, negated(b))),
  withABigFloat("*", multiply),
  withABigFloat("/", divide),
  withABigFloat("rem", (a, b) => remainder(a, b, "ToZero")),
  withABigFloat("mod", (a, b) => remainder(a, b, "Down")),
  withABigFloat("div", (a, b) => wholeQuotient(a, b, "ToZero")),
  method("div(a::BigFloat, b::BigFloat, mode::RoundingMode)", (a: BigFloat, b: BigFloat, mode: Value) =>
    roundingOf(mode) === "ToZero" && isLess(abs(a), abs(b))
      ? unsupported("the sign of this zero")
      : wholeQuotient(a, b, commonRoundingOf(mode)),
  ),
  method("fma(a::BigFloat, b::BigFloat, c::BigFloat)", (a: BigFloat, b: BigFloat, c: BigFloat) =>
    a.isRegular && b.isRegular && c.isFinite ? BigFloat.of(sumOf(productOf(a, b), c)) : add(multiply(a, b), c),
  ),
  method("-(x::BigFloat)", (x: BigFloat) => toBigFloat(negated(x))),
  withABigFloat("==", (a, b) => order(a, b) === 0),
  withABigFloat("<", (a, b) => order(a, b) < 0),
  withABigFloat("<=", (a, b) => order(a, b) <= 0),
  withABigFloat("min", extreme(-1)),
  withABigFloat("max", extreme(1)),
  method("signbit(x::BigFloat)", (x: BigFloat) => hasSignBit(x.outline)),
  method("isfinite(x::BigFloat)", (x: BigFloat) => x.isFinite),
  method("round(x::BigFloat, mode::RoundingMode)", (x: BigFloat, mode: Value) => roundToWhole(x, roundingOf(mode))),
  method("round(type::Type{<:KnownInteger}, x::BigFloat, mode::RoundingMode)", (type: Type, x, mode) =>
    roundToInteger(concrete(type), x, mode),
  ),

  method("typemin(::Type{BigFloat})", () => BigFloat.special(-Infinity)),
  method("typemax(::Type{BigFloat})", () => BigFloat.special(Infinity)),
  method("eps(::Type{BigFloat})", () => BigFloat.of(unitOf(0, bigFloatSettings().precision))),
  method("eps(x::BigFloat)", (x: BigFloat) => BigFloat.of(unitOf(regular(x).magnitude, x.precision))),
  method("maxintfloat(::Type{BigFloat})", () => BigFloat.of({ mantissa: 1n, exponent: bigFloatSettings().precision })),
  method("nextfloat(x::BigFloat)", (x: BigFloat) => neighbour(x, 1n)),
  method("prevfloat(x::BigFloat)", (x: BigFloat) => neighbour(x, -1n)),
  method("exponent(x::BigFloat)", (x: BigFloat) => regular(x).magnitude),
  method("significand(x::BigFloat)", (x: BigFloat) => scaledBy(x, -x.magnitude)),
  method("frexp(x::BigFloat)", (x: BigFloat) => tuple(scaledBy(x, -x.magnitude - 1), regular(x).magnitude + 1)),
  method("ldexp(x::BigFloat, by::Integer)", (x: BigFloat, by: Value) => scaledBy(x, toIndex(by))),

  method("precision(x::BigFloat; base=2)", (x: BigFloat, base: Value) => precisionInBase(x.precision, base)),
  method("precision(::Type{BigFloat}; base=2)", (_, base) => precisionInBase(bigFloatSettings().precision, base)),
  method("setprecision(digits::Integer; base=2)", setPrecision),
  method("setprecision(::Type{BigFloat}, digits::Integer; base=2)", (_, digits, base) => setPrecision(digits, base)),
  method("setprecision(f::Function, digits::Integer; base=2)", setPrecisionFor),
  method("setprecision(f::Function, ::Type{BigFloat}, digits::Integer; base=2)", (f, _, digits, base) =>
    setPrecisionFor(f, digits, base),
  ),
  method("rounding(::Type{BigFloat})", () => modeNamed(bigFloatSettings().rounding)),
  method("setrounding(f::Function, ::Type{BigFloat}, mode::RoundingMode)", (f, _, mode) =>
    withSettings(f, settingsFrom(mode, undefined)),
  ),
]);
