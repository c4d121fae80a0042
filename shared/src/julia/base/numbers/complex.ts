// `Complex`: making one, printing it, and its arithmetic.
import { constant, method, procedure, since, topic, type } from "../../registry/definitions";
import { apply, builtIn, builtInFunction, call } from "../../runtime/calls";
import { AbstractFloat, Bool, Float16, Float32, Float64, Integer, Missing } from "../../runtime/core-types";
import { applyType } from "../../runtime/instantiate";
import type { Keywords } from "../../runtime/method-table";
import { show } from "../../runtime/output";
import { convert, isequal, promoteTypes } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { isa } from "../../runtime/subtype";
import { DataType, type Type } from "../../runtime/types";
import { unionOf } from "../../runtime/unions";
import { Float, Struct, tuple, typeOf, type Value } from "../../runtime/values";
import { has, mayHave } from "../../runtime/version-table";
import { writeText } from "../../show/printing";
import { concrete } from "./conversion";
import { doubtedValue } from "./last-digits";
import {
  abs,
  abs2,
  conj,
  float,
  imag,
  inv,
  isAtMost,
  isEqual,
  isFiniteNumber,
  isInfinite,
  isLess,
  isNan,
  isNegative,
  isWhole,
  isZero,
  minus,
  oftype,
  over,
  plus,
  promoted,
  real,
  times,
  zero,
} from "./operations";
import { numberOf } from "./primitives";
import { Complex, isComplex, isHardwareFloat, isInteger, throwInexact } from "./reals";
import { isCompact } from "./showing";

/** `Complex(re, im)` */
export function complexOf(re: Value, im: Value): Struct {
  const parts = typeOf(re) === typeOf(im) ? [re, im] : [...promoted(re, im)];
  return new Struct(Complex.of(typeOf(parts[0])), parts);
}

const withParts = (type: Type, re: Value, im: Value) =>
  new Struct(Complex.of(type), [convert(type, re), convert(type, im)]);
const fromReal = (x: Value) => complexOf(x, zero(x));
const mapParts = ({ fields: [re, im] }: Struct, change: (part: Value) => Value): Struct =>
  complexOf(change(re), change(im));

/** For a result that was computed by other steps than Julia's. */
export const doubtedParts = (z: Value): Struct => mapParts(z as Struct, (part) => doubtedValue(part, 2));

function showComplex(io: Value, { type, fields: [re, im] }: Struct): void {
  if (type.params[0] === Bool) return writeText(io, !re && im ? "im" : `Complex(${re},${im})`);
  const isBelow = isNegative(im) && !isNan(im);
  const sign = isBelow ? "-" : "+";
  show(io, re);
  writeText(io, isCompact(io) ? sign : ` ${sign} `);
  show(io, isBelow ? minus(isInteger(im) ? builtInFunction("widen")(im) : im) : im);
  const isPlain = (isa(im, Integer) && typeof im !== "boolean") || (isa(im, AbstractFloat) && isFiniteNumber(im));
  writeText(io, isPlain ? "im" : "*im");
}

const multiply = ({ fields: [a, b] }: Struct, { fields: [c, d] }: Struct) =>
  complexOf(minus(times(a, c), times(b, d)), plus(times(a, d), times(b, c)));

const isModerate = (x: Value) =>
  !isHardwareFloat(x) || x.value === 0 || Math.abs(Math.log10(Math.abs(numberOf(x)))) < 140;
const widened = (z: Value) => convert(Complex.of(Float64), z) as Struct;
const isNarrow = (z: Struct) => z.type.params[0] === Float32 || z.type.params[0] === Float16;

/** Smith's method, which divides through by the larger part of the divisor. */
function divide(z: Struct, w: Struct): Value {
  if (isNarrow(z)) return oftype(z, times(widened(z), inv(widened(w))));
  if (![...z.fields, ...w.fields].every(isModerate)) unsupported("dividing complex numbers of extreme size");
  const [[a, b], [c, d]] = [z.fields, w.fields];
  const isDouble = a instanceof Float;
  const isRealLarger = isDouble ? isAtMost(abs(d), abs(c)) : isLess(abs(d), abs(c));
  const [large, small] = isRealLarger ? [c, d] : [d, c];
  const ratio = over(small, large);
  const size = plus(large, times(small, ratio));
  const parts = isRealLarger
    ? complexOf(plus(a, times(b, ratio)), minus(b, times(a, ratio)))
    : complexOf(plus(b, times(a, ratio)), isDouble ? minus(minus(a, times(b, ratio))) : minus(times(b, ratio), a));
  return isDouble ? times(parts, inv(size)) : over(parts, size);
}

function invert(z: Struct): Value {
  if (isa(z.fields[0], Integer)) return inv(float(z));
  if (isNarrow(z)) return oftype(z, inv(widened(z)));
  if (!z.fields.every(isModerate)) unsupported("inverting a complex number of extreme size");
  if (!(z.fields[0] instanceof Float)) return over(conj(z), abs2(z));
  const [c, d] = z.fields;
  const isRealLarger = isAtMost(abs(d), abs(c));
  const [large, small] = isRealLarger ? [c, d] : [d, c];
  if (mayHave("directComplexInverse") !== false && !isZero(z)) {
    const result = over(conj(z), builtInFunction("muladd")(large, large, times(small, small))) as Struct;
    return mayHave("directComplexInverse") ? result : doubtedParts(result);
  }
  const ratio = over(small, large);
  const major = inv(plus(large, times(small, ratio)));
  return conj(isRealLarger ? complexOf(major, times(ratio, major)) : complexOf(times(ratio, major), major));
}

function areIndistinguishable(a: Value, b: Value): boolean {
  const byParts = isequal(real(a), real(b)) && isequal(imag(a), imag(b));
  const isSettled = (isComplex(a) && isComplex(b)) || byParts === isEqual(a, b);
  return isSettled || has("realsEqualComplexByParts") ? byParts : !byParts;
}

function roundParts(z: Struct, forReal: Value, forImaginary: Value | undefined, options: Keywords): Value {
  const round = builtIn("round");
  return complexOf(
    apply(round, [z.fields[0], forReal], options),
    apply(round, [z.fields[1], forImaginary ?? forReal], options),
  );
}

const exactQuotient = builtInFunction("//");
const overComplex = (x: Value, w: Value) => times(x, exactQuotient(conj(w), abs2(w)));
const complexType = (part: Value) => applyType(Complex.whole, [part]);
const some = (test: (x: Value) => boolean) => (z: Struct) => z.fields.some((part) => test(part));

export const complexNumbers = topic("Base", () => [
  type("struct Complex{T<:Real} <: Number; re::T; im::T; end"),
  [16, 32, 64].map((bits) => constant(`ComplexF${bits}`, `Complex{Float${bits}}`)),
  constant("im", () => complexOf(false, true)),
  ["Complex", "complex"].map((name) => [
    method(`${name}(re::Real, im::Real)`, complexOf),
    method(`${name}(x::Real)`, fromReal),
    method(`${name}(z::Complex)`, (z) => z),
  ]),
  method("Complex{T}(re, im) where T", (re, im, T: Type) => withParts(T, re, im)),
  method("Complex{T}(x::Real) where T", (x, T: Type) => withParts(T, x, 0)),
  method("Complex{T}(z::Complex) where T", (z: Struct, T: Type) => withParts(T, z.fields[0], z.fields[1])),
  method("(type::Type{<:Real})(z::Complex)", (type: Type, z: Struct) =>
    isZero(z.fields[1]) ? call(type, z.fields[0]) : throwInexact(type instanceof DataType ? type : concrete(type), z),
  ),
  method("complex(type::Type{<:Real})", complexType),
  method("complex(type::Type{Complex{T}}) where T", (type) => type),
  since(
    "complexOfMissingTypes",
    method("complex(type::Type{Union{T,Missing}}) where T<:Number", (_, T) =>
      unionOf([Missing, builtInFunction("complex")(T) as Type]),
    ),
  ),
  method("real(::Type{Complex{T}}) where T", (_, T) => T),
  ["float", "big", "widen"].map((name) =>
    method(`${name}(::Type{Complex{T}}) where T`, (_, T) => complexType(builtInFunction(name)(T))),
  ),
  ["float", "big", "-", "+", "bswap"].map((name) =>
    method(`${name}(z::Complex)`, (z: Struct) => mapParts(z, (part) => builtInFunction(name)(part))),
  ),
  method("promote_rule(::Type{Complex{T}}, b::Type{<:Real}) where T", (_, b: Type, T: Type) =>
    complexType(promoteTypes(T, b)),
  ),
  method("promote_rule(::Type{Complex{T}}, ::Type{Complex{S}}) where {T,S}", (_, __, T: Type, S: Type) =>
    complexType(promoteTypes(T, S)),
  ),
  procedure("show(io::IO, z::Complex)", showComplex),

  method("real(z::Complex)", (z: Struct) => z.fields[0]),
  method("imag(z::Complex)", (z: Struct) => z.fields[1]),
  method("reim(z)", (z) => tuple(real(z), imag(z))),
  method("conj(z::Complex)", ({ fields: [re, im] }: Struct) => complexOf(re, minus(im))),
  method("abs(z::Complex)", (z: Struct) => builtInFunction("hypot")(...z.fields)),
  method("abs2(z::Complex)", ({ fields: [re, im] }: Struct) => plus(times(re, re), times(im, im))),
  method("angle(z::Union{Real,Complex})", (z) => builtInFunction("atan")(imag(z), real(z))),
  method("isreal(z::Complex)", (z: Struct) => isZero(z.fields[1])),
  method("isinteger(z::Complex)", (z: Struct) => isZero(z.fields[1]) && isWhole(z.fields[0])),
  method("isfinite(z::Complex)", (z: Struct) => z.fields.every((part) => isFiniteNumber(part))),
  method("isnan(z::Complex)", some(isNan)),
  method("isinf(z::Complex)", some(isInfinite)),
  method("flipsign(z::Complex, y::Real)", (z, y) => (isNegative(y) ? minus(z) : z)),
  method("round(z::Complex, forReal::RoundingMode=RoundNearest, forImaginary::RoundingMode=_; options...)", roundParts),
  ["a::Complex, b::Complex", "a::Complex, b::Real", "a::Real, b::Complex"].map((operands) => [
    method(`==(${operands})`, (a, b) => isEqual(real(a), real(b)) && isEqual(imag(a), imag(b))),
    method(`isequal(${operands})`, areIndistinguishable),
  ]),

  method("+(z::Complex, w::Complex)", ({ fields: [a, b] }: Struct, { fields: [c, d] }: Struct) =>
    complexOf(plus(a, c), plus(b, d)),
  ),
  method("-(z::Complex, w::Complex)", ({ fields: [a, b] }: Struct, { fields: [c, d] }: Struct) =>
    complexOf(minus(a, c), minus(b, d)),
  ),
  method("*(z::Complex, w::Complex)", multiply),
  method("+(x::Real, z::Complex)", (x: Value, { fields: [re, im] }: Struct) => complexOf(plus(x, re), im)),
  method("+(z::Complex, x::Real)", ({ fields: [re, im] }: Struct, x: Value) => complexOf(plus(x, re), im)),
  method("-(x::Real, z::Complex)", (x: Value, { fields: [re, im] }: Struct) => conj(complexOf(minus(x, re), im))),
  method("-(z::Complex, x::Real)", ({ fields: [re, im] }: Struct, x: Value) => complexOf(minus(re, x), im)),
  method("*(x::Real, z::Complex)", (x: Value, z: Struct) => mapParts(z, (part) => times(x, part))),
  method("*(z::Complex, x::Real)", (z: Struct, x: Value) => mapParts(z, (part) => times(x, part))),
  method("/(z::Complex, x::Real)", (z: Struct, x: Value) => mapParts(z, (part) => over(part, x))),
  method("/(x::Real, z::Complex)", (x, z) => times(x, inv(convert(promoteTypes(typeOf(x), typeOf(z)), z)))),
  method("/(z::Complex, w::Complex)", (z, w) => divide(...(promoted(z, w) as [Struct, Struct]))),
  method("inv(z::Complex)", invert),
  method("//(z::Complex, x::Real)", (z: Struct, x: Value) => mapParts(z, (part) => exactQuotient(part, x))),
  method("//(x::Number, w::Complex)", overComplex),
]);
