// `Rational`. An infinite one has the denominator 0.
import { type Definition, method, procedure, since, topic, type } from "../../registry/definitions";
import { builtInFunction, call } from "../../runtime/calls";
import { AbstractFloat, BigIntType, Bool, Float16, Int16, Int64, Integer, Signed } from "../../runtime/core-types";
import { raise, throwArgumentError } from "../../runtime/errors";
import { applyType } from "../../runtime/instantiate";
import { show } from "../../runtime/output";
import { convert, promoteTypes } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { isa } from "../../runtime/subtype";
import type { DataType, Type } from "../../runtime/types";
import { Struct, tuple, Tuple, typeOf, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { writeText } from "../../show/printing";
import { checked } from "./checked";
import { concrete, exactInteger } from "./conversion";
import { absolute, type Fraction, gcd, roundedQuotient, type Rounding } from "./fractions";
import {
  float,
  inv,
  isFiniteNumber,
  isNegative,
  isOne,
  isZero,
  minus,
  oftype,
  one,
  over,
  raised,
  zero,
} from "./operations";
import { powerBySquaring } from "./powers";
import {
  bigintOf,
  fits,
  isIntegerType,
  isSignedType,
  isUnsignedType,
  makeInteger,
  promotePrimitives,
} from "./primitives";
import { compareExact, exactOf, isComplex, isInteger, isRational, Rational, throwInexact } from "./reals";
import { roundToInteger } from "./rounding";
import { commonRoundingOf } from "./rounding-modes";
import { isTypeImplied } from "./showing";

function partsOf(x: Value): Fraction {
  if (isInteger(x)) return { n: bigintOf(x), d: 1n };
  const [n, d] = isRational(x) ? x.fields : [x];
  return isInteger(n) ? { n: bigintOf(n), d: bigintOf(d) } : unsupported("a rational of the program's own integers");
}

const partType = (x: Value) => (isRational(x) ? (x.type.params[0] as DataType) : typeOf(x));

/** `n // d` in lowest terms. */
export function reduced(type: DataType, n: bigint, d: bigint): Struct {
  if (n === 0n && d === 0n) throwArgumentError(`invalid rational: zero(${type.name.name})//zero(${type.name.name})`);
  const divisor = gcd(n, d) * (d < 0n ? -1n : 1n);
  const parts = [n / divisor, d / divisor];
  if (![absolute(divisor), ...parts].every((part) => fits(type, part))) unsupported("a rational whose sign overflows");
  return new Struct(
    Rational.of(type),
    parts.map((part) => makeInteger(type, part)),
  );
}

function construct(type: Type, n: Value, d: Value): Struct {
  const [x, y] = [n, d].map((part) => partsOf(convert(type, part)).n);
  return isIntegerType(concrete(type))
    ? reduced(concrete(type), x, y)
    : unsupported("a rational of the program's own integers");
}

type Operation = (type: DataType, a: Fraction, b: Fraction) => Value;

function onParts(operation: Operation): (a: Value, b: Value) => Value {
  return (a, b) => {
    const types = [a, b].map(partType);
    if (types.some(isUnsignedType) && types.some(isSignedType)) {
      const isSafe = [a, b].every((x) => !isNegative(x)) && isSignedType(promotePrimitives(types[0], types[1]));
      if (!isSafe) unsupported("arithmetic on a signed and an unsigned rational");
    }
    const type = promotePrimitives(types[0], types[1]);
    return operation(type === Bool ? Int64 : type, partsOf(a), partsOf(b));
  };
}

/** Common factors go first, so that an overflow is thrown only where Julia throws one. */
function withoutCommonFactor(a: bigint, b: bigint): [bigint, bigint] {
  const divisor = gcd(a, b) || unsupported("this arithmetic on infinite rationals");
  if (divisor === 1n << 63n) unsupported("a rational whose sign overflows");
  return [a / divisor, b / divisor];
}

/** The order of the factors in the error depends on whether the operand was an integer. */
function expanded(type: DataType, { n, d }: Fraction, factor: bigint): bigint {
  return d === 1n && !fits(type, n * factor)
    ? unsupported("the text of this OverflowError")
    : checked(type, n, "*", factor);
}

const overCommonDenominator =
  (combine: (type: DataType, x: bigint, y: bigint) => bigint): Operation =>
  (type, a, b) => {
    const [left, right] = withoutCommonFactor(a.d, b.d);
    const n = combine(type, expanded(type, a, right), expanded(type, b, left));
    return reduced(type, n, checked(type, a.d, "*", right));
  };

function addition(operator: "+" | "-"): Operation {
  const add = overCommonDenominator((type, x, y) => checked(type, x, operator, y));
  return (type, a, b) => {
    const isOneInfinity = a.d === 0n && b.d === 0n && (a.n === b.n) === (operator === "+");
    return isOneInfinity && has("infiniteRationalsAdd") ? reduced(type, a.n, 0n) : add(type, a, b);
  };
}

const multiply: Operation = (type, a, b) => {
  const [an, bd] = withoutCommonFactor(a.n, b.d);
  const [ad, bn] = withoutCommonFactor(a.d, b.n);
  return reduced(type, checked(type, an, "*", bn), checked(type, ad, "*", bd));
};

const divide = onParts((type, a, b) => multiply(type, a, { n: b.d, d: b.n }));
const quotient = (x: bigint, y: bigint, mode: Rounding) =>
  y === 0n ? raise("DivideError") : roundedQuotient(x, y, mode);
const remainderIn = (mode: Rounding) => onParts(overCommonDenominator((_, x, y) => x - y * quotient(x, y, mode)));
const fitting = (type: DataType, x: bigint) => (fits(type, x) ? x : unsupported("an overflow in a rational"));
const exactly = (type: DataType, x: bigint) => makeInteger(type, fitting(type, x));
const leastMultiple = (a: bigint, b: bigint) => (a === 0n || b === 0n ? 0n : absolute(a * b) / gcd(a, b));

function toFloat(type: Type, x: Struct): Value {
  const wide = promoteTypes(type, partType(x));
  if (type === Float16 && !fits(Int16, partsOf(x).n * partsOf(x).d)) unsupported("so large a rational as a `Float16`");
  return convert(type, over(convert(wide, x.fields[0]), convert(wide, x.fields[1])));
}

function showRational(io: Value, x: Struct): void {
  show(io, x.fields[0]);
  if (isOne(x.fields[1]) && isTypeImplied(io, Rational.whole) && has("wholeRationalsShownBare")) return;
  writeText(io, "//");
  show(io, x.fields[1]);
}

const withARational = (name: string, body: (a: Value, b: Value) => Value, other = "KnownInteger"): Definition =>
  ["a::Rational, b::Rational", `a::Rational, b::${other}`, `a::${other}, b::Rational`].map((operands) =>
    method(`${name}(${operands})`, body),
  );

const comparing = (name: string, holds: (order: number) => boolean) =>
  withARational(name, (a, b) => holds(compareExact(exactOf(a), exactOf(b))), "Union{KnownReal,BigFloat}");

function extendedGcd(a: Value, b: Value): Value {
  const divisor = builtInFunction("gcd")(a, b);
  if (isZero(divisor) || !isFiniteNumber(divisor)) unsupported("`gcdx` of zeros or infinities");
  const { n, d } = partsOf(divisor);
  const multiples = [a, b].map(partsOf).map((x) => exactly(partType(divisor), (x.n * d) / (x.d * n)));
  return tuple(divisor, ...(builtInFunction("gcdx")(...multiples) as Tuple).items.slice(1));
}

function rationalPower(x: Value, p: Struct): Value {
  const part = isComplex(x) ? x.fields[0] : x;
  return raised(x, isa(part, AbstractFloat) ? oftype(part, p) : over(p.fields[0], p.fields[1]));
}

const fromIntegers = (n: Value, d: Value) => construct(promoteTypes(typeOf(n), typeOf(d)) as Type, n, d);
const parameterOf = (type: Type) => concrete(type).params[0] as Type;

export const rationals = topic("Base", () => [
  type("struct Rational{T<:Integer} <: Real; num::T; den::T; end"),
  method("Rational(n::Integer, d::Integer)", fromIntegers),
  method("Rational(n::Integer)", (n) => fromIntegers(n, one(n))),
  method("Rational(x::Rational)", (x) => x),
  method("Rational{T}(n::Integer, d::Integer=1) where T", (n, d, T: Type) => construct(T, n, d)),
  method("Rational{T}(x::Rational) where T", (x: Struct, T: Type) => construct(T, x.fields[0], x.fields[1])),
  method("//(n::Integer, d::Integer)", fromIntegers),
  procedure("show(io::IO, x::Rational)", showRational),
  method("numerator(x::Rational)", (x: Struct) => x.fields[0]),
  method("denominator(x::Rational)", (x: Struct) => x.fields[1]),
  method("numerator(x::Integer)", (x) => x),
  method("denominator(x::Integer)", (x) => one(x)),

  method("(type::Type{<:KnownInteger})(x::Rational)", (type: DataType, x: Struct) =>
    isOne(x.fields[1]) && type !== Bool ? convert(type, x.fields[0]) : exactInteger(concrete(type), x),
  ),
  method("Signed(x::Rational{<:Signed})", (x: Struct) => (isOne(x.fields[1]) ? x.fields[0] : throwInexact(Signed, x))),
  method("Integer(x::Rational)", (x: Struct) => (isOne(x.fields[1]) ? x.fields[0] : throwInexact(Integer, x))),
  method("(type::Type{<:AbstractFloat})(x::Rational)", toFloat),
  method("AbstractFloat(x::Rational)", (x: Struct) => call(float(partType(x)), x)),
  method("big(x::Rational)", (x) => convert(Rational.of(BigIntType), x)),
  method("big(::Type{<:Rational})", () => Rational.of(BigIntType)),
  method("widen(type::Type{<:Rational})", (type: Type) => Rational.of(builtInFunction("widen")(parameterOf(type)))),
  method("promote_rule(::Type{Rational{T}}, b::Type{<:Integer}) where T", (_, b: Type, T: Type) =>
    applyType(Rational.whole, [promoteTypes(T, b)]),
  ),
  method("promote_rule(::Type{Rational{T}}, ::Type{Rational{S}}) where {T,S}", (_, __, T: Type, S: Type) =>
    Rational.of(promoteTypes(T, S)),
  ),
  method("promote_rule(::Type{Rational{T}}, b::Type{<:AbstractFloat}) where T", (_, b: Type, T: Type) =>
    promoteTypes(T, b),
  ),

  withARational("+", onParts(addition("+"))),
  withARational("-", onParts(addition("-"))),
  withARational("*", onParts(multiply)),
  withARational("/", divide),
  withARational("//", divide),
  withARational("rem", remainderIn("ToZero")),
  withARational("mod", remainderIn("Down")),
  method("div(a::Rational, b::Rational, mode::RoundingMode)", (a, b, mode) =>
    onParts((type, x, y) =>
      exactly(type, quotient(fitting(type, x.n * y.d), fitting(type, x.d * y.n), commonRoundingOf(mode))),
    )(a, b),
  ),
  since(
    "divisionInModes",
    withARational(
      "gcd",
      onParts((type, a, b) => reduced(type, gcd(a.n, b.n), leastMultiple(a.d, b.d))),
    ),
    withARational(
      "lcm",
      onParts((type, a, b) => reduced(type, leastMultiple(a.n, b.n), gcd(a.d, b.d))),
    ),
    withARational("gcdx", extendedGcd),
  ),
  method("-(x::Rational)", (x) => reduced(partType(x), -partsOf(x).n, partsOf(x).d)),
  method("inv(x::Rational)", (x) => reduced(partType(x), partsOf(x).d, partsOf(x).n)),
  method("^(x::Rational, p::Integer)", (x, p) =>
    isNegative(p) ? powerBySquaring(inv(x), minus(p)) : powerBySquaring(x, p),
  ),
  method("^(x::Number, p::Rational)", rationalPower),
  comparing("==", (order) => order === 0),
  comparing("<", (order) => order < 0),
  comparing("<=", (order) => order <= 0),

  method("abs(x::Rational)", (x) => (isNegative(x) ? minus(x) : x)),
  method("isfinite(x::Rational)", (x: Struct) => !isZero(x.fields[1])),
  method("isinteger(x::Rational)", (x: Struct) => isOne(x.fields[1])),
  method("typemax(type::Type{<:Rational})", (type: Type) => reduced(concrete(parameterOf(type)), 1n, 0n)),
  method("typemin(type::Type{<:Rational{<:Signed}})", (type: Type) => reduced(concrete(parameterOf(type)), -1n, 0n)),
  method("typemin(type::Type{<:Rational{<:Unsigned}})", (type: Type) => zero(type)),
  method("round(x::Rational, mode::RoundingMode)", (x: Struct, mode: Value) =>
    isZero(x.fields[1]) ? x : oftype(x, roundToInteger(partType(x), x, mode)),
  ),
  ["Real", "Integer"].map((kind) =>
    method(`round(type::Type{<:${kind}}, x::Rational, mode::RoundingMode)`, (type: Type, x, mode) => {
      const whole = roundToInteger(BigIntType, x, mode);
      return convert(type, fits(partType(x), bigintOf(whole)) ? convert(partType(x), whole) : whole);
    }),
  ),
]);
