// The anatomy of floating-point numbers: limits, neighbours, exponents and approximate equality.
import { constant, faithful, internalType, method, since, topic } from "../../registry/definitions";
import { typeNamed } from "../../registry/type-handles";
import { builtInFunction, call } from "../../runtime/calls";
import { AbstractFloat, Float16, Float32, Float64 } from "../../runtime/core-types";
import type { Keywords } from "../../runtime/method-table";
import { isequal } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { isSubtype } from "../../runtime/subtype";
import { type DataType, isType, type Type } from "../../runtime/types";
import { Struct, tuple, Tuple, typeOf, type Value } from "../../runtime/values";
import { has, mayHave } from "../../runtime/version-table";
import { vary } from "../../runtime/world";
import { BigFloat } from "./big-float";
import { concrete } from "./conversion";
import { binaryExponent, fractionOf, roundToFloat, scaled } from "./fractions";
import { namedNaN } from "./not-a-number";
import {
  abs,
  isAtMost,
  isEqual,
  isFiniteNumber,
  isInfinite,
  isLess,
  isNan,
  isZero,
  minus,
  one,
  plus,
  promoted,
  real,
  rem,
  sqrt,
  times,
  zero,
} from "./operations";
import {
  bigintOf,
  commonType,
  exponentOf,
  fits,
  formatOf,
  largestOf,
  makeFloat,
  numberOf,
  powerOfTwo,
  spacingAt,
  stepFloat,
  withSignOf,
} from "./primitives";
import { exactOf, isHardwareFloat, isInteger, throwDomainError, toNumber } from "./reals";

const LIMITS: Record<string, (type: DataType) => number> = {
  eps: (type) => spacingAt(type, 1),
  floatmin: (type) => powerOfTwo(1 - formatOf(type).mostExponent),
  floatmax: (type) => stepFloat(type, Infinity, -1n),
  maxintfloat: (type) => powerOfTwo(formatOf(type).precision),
};

const isRegular = (x: number) => Number.isFinite(x) && x !== 0;
const mapFloat = (x: Value, change: (x: number, type: DataType) => number) =>
  makeFloat(typeOf(x), change(numberOf(x), typeOf(x)));
const significand = (x: number) => (isRegular(x) ? x / powerOfTwo(exponentOf(x)) : x);

function exponent(x: Value): number {
  const exact = exactOf(x);
  if (typeof exact === "number") throwDomainError(x, "Cannot be NaN or Inf.");
  return exact.n === 0n
    ? throwDomainError(x, `Cannot be ${has("exponentOfZeroMessage") ? "±0.0" : "subnormal converted to 0"}.`)
    : binaryExponent(exact);
}

function ldexp(x: Value, by: Value): Value {
  const shift = Math.max(-5000, Math.min(5000, numberOf(by)));
  return mapFloat(x, (value, type) =>
    isRegular(value) ? roundToFloat(type, scaled(fractionOf(value), shift)) : value,
  );
}

function fusedMultiplyAdd(...operands: Value[]): Value {
  const all = promoted(...operands);
  const [type, [x, y, z]] = [typeOf(all[0]), all.map(numberOf)];
  if (!isRegular(x) || !isRegular(y)) return makeFloat(type, x * y + z);
  if (!Number.isFinite(z)) return all[2];
  const [a, b, c] = [x, y, z].map(fractionOf);
  return makeFloat(type, roundToFloat(type, { n: a.n * b.n * c.d + c.n * a.d * b.d, d: a.d * b.d * c.d }));
}

/** Whether `muladd` rounds once or twice is left to the processor. */
function multiplyAdd(x: Value, y: Value, z: Value): Value {
  const [a, b, c] = promoted(x, y, z);
  const plain = plus(times(a, b), c);
  if (
    plain instanceof BigFloat &&
    mayHave("mathInJulia") !== false &&
    !isequal(plain, builtInFunction("fma")(a, b, c))
  ) {
    unsupported("whether `muladd` of a `BigFloat` rounds once or twice");
  }
  if (!isHardwareFloat(plain)) return plain;
  const fused = fusedMultiplyAdd(x, y, z);
  return Object.is(numberOf(fused), plain.value) || vary("digits", "whether `muladd` rounds once or twice") % 2 === 0
    ? fused
    : plain;
}

const [eps, max] = ["eps", "max"].map(builtInFunction);
const toleranceOf = (type: Value) => (isSubtype(real(type) as Type, AbstractFloat) ? sqrt(eps(real(type))) : 0);
const typeOrTypeOf = (x: Value) => (isType(x) ? x : typeOf(x));

function defaultTolerance(x: Value, y: Value, atol: Value): Value {
  const tolerance = max(toleranceOf(typeOrTypeOf(x)), toleranceOf(typeOrTypeOf(y)));
  return isLess(0, atol) ? zero(tolerance) : tolerance;
}

function isApproximately(
  x: Value,
  y: Value,
  atol: Value,
  rtol: Value | undefined,
  nans: Value,
  norm: Value | undefined,
): boolean {
  rtol ??= defaultTolerance(x, y, atol);
  if (isEqual(x, y)) return true;
  if (!isFiniteNumber(x) || !isFiniteNumber(y)) return nans === true && isNan(x) && isNan(y);
  const size = (value: Value) => (norm === undefined ? abs(value) : call(norm, value));
  if (isInteger(x) && isInteger(y) && !fits(commonType(x, y), bigintOf(x) - bigintOf(y)))
    unsupported("`isapprox` with an overflow");
  return isAtMost(size(minus(x, y)), max(atol, times(rtol, max(size(x), size(y)))));
}

export function precisionInBase(bits: number, base: Value): number {
  return base === 2 ? bits : Math.floor(bits / Math.log2(toNumber(base)));
}

const EXACT = "Union{KnownInteger,Rational}";
const SUFFIXES = { "": Float64, 64: Float64, 32: Float32, 16: Float16 };

export const floats = topic("Base", () => [
  Object.entries(SUFFIXES).map(([suffix, type]) => [
    constant(`Inf${suffix}`, () => makeFloat(type, Infinity)),
    constant(`NaN${suffix}`, () => namedNaN(type)),
  ]),
  Object.entries(LIMITS).map(([name, limit]) => [
    method(`${name}(type::Type{<:IEEEFloat}=Float64)`, (type: Type) =>
      makeFloat(concrete(type), limit(concrete(type))),
    ),
    name === "eps" ? [] : method(`${name}(x::AbstractFloat)`, (x) => builtInFunction(name)(typeOf(x))),
  ]),
  method("maxintfloat(type::Type{<:IEEEFloat}, integer::Type{<:BitInteger})", (type: DataType, integer: DataType) =>
    makeFloat(type, Math.min(LIMITS.maxintfloat(concrete(type)), Number(largestOf(concrete(integer))))),
  ),
  method("eps(x::IEEEFloat)", (x) =>
    mapFloat(x, (value, type) => (Number.isFinite(value) ? spacingAt(type, value) : NaN)),
  ),
  method("precision(type::Type{<:IEEEFloat}; base=2)", (type: Type, base) =>
    precisionInBase(formatOf(concrete(type)).precision, base),
  ),
  method("precision(x::IEEEFloat; base=2)", (x, base) => precisionInBase(formatOf(typeOf(x)).precision, base)),
  method("nextfloat(x::IEEEFloat, steps::KnownInteger=1)", (x, steps) =>
    mapFloat(x, (value, type) => stepFloat(type, value, bigintOf(steps))),
  ),
  method("prevfloat(x::IEEEFloat, steps::Union{BitSigned,BigInt}=1)", (x, steps) =>
    mapFloat(x, (value, type) => stepFloat(type, value, -bigintOf(steps))),
  ),
  method("issubnormal(x::IEEEFloat)", (x) => numberOf(x) !== 0 && Math.abs(numberOf(x)) < LIMITS.floatmin(typeOf(x))),
  method("get_zero_subnormals()", () => false),
  method("set_zero_subnormals(on::Bool)", (on) => !on || unsupported("treating subnormal numbers as zero")),
  method("exponent(x::IEEEFloat)", exponent),
  method("exponent(x::Union{KnownInteger,Rational})", (x) =>
    isZero(x) || !has("exponentOfIntegers") ? unsupported("this use of `exponent`") : exponent(x),
  ),
  method("significand(x::IEEEFloat)", (x) => mapFloat(x, significand)),
  method("frexp(x::IEEEFloat)", (x) =>
    tuple(
      mapFloat(x, (value) => significand(value) / 2),
      isRegular(numberOf(x)) ? exponent(x) + 1 : 0,
    ),
  ),
  method("ldexp(x::IEEEFloat, by::KnownInteger)", ldexp),
  method("modf(x::IEEEFloat)", (x) =>
    tuple(
      mapFloat(x, (value) => withSignOf(Math.abs(value) === Infinity ? 0 : value % 1, value)),
      mapFloat(x, Math.trunc),
    ),
  ),
  method("modf(x::Real)", (x) =>
    isInfinite(x) ? unsupported("`modf` of this infinity") : tuple(rem(x, one(x)), builtInFunction("trunc")(x)),
  ),
  method("fma(x::MachineReal, y::MachineReal, z::MachineReal)", (x, y, z) =>
    [x, y, z].some(isHardwareFloat) ? fusedMultiplyAdd(x, y, z) : plus(times(x, y), z),
  ),
  method(`fma(x::${EXACT}, y::${EXACT}, z::${EXACT})`, (...operands) => {
    const [x, y, z] = promoted(...operands);
    return plus(times(x, y), z);
  }),
  method("muladd(x::Real, y::Real, z::Real)", multiplyAdd),
  method("muladd(x, y, z)", (x, y, z) => plus(times(x, y), z)),

  faithful(
    method("isapprox(x::Number, y::Number; atol::Real=0, rtol::Real=_, nans::Bool=false, norm=_)", isApproximately),
  ),
  method("rtoldefault(type::Type{<:Real})", toleranceOf),
  method("rtoldefault(x, y, atol::Real)", defaultTolerance),
  internalType("struct Approximating <: Function; y; options; end"),
  since(
    "moreMethodsOnNumbers",
    method("isapprox(y; options...)", (y: Value, options: Keywords) =>
      typeNamed("Approximating").make(y, new Tuple([...options].map(([name, value]) => tuple(name, value)))),
    ),
  ),
  method("(f::Approximating)(x)", ({ fields: [y, options] }: Struct, x: Value) =>
    builtInFunction("isapprox").with(
      [x, y],
      new Map((options as Tuple).items.map((each) => (each as Tuple).items as [string, Value])),
    ),
  ),
  constant("≈", "isapprox"),
  method("≉(x, y; options...)", (x: Value, y: Value, options: Keywords) =>
    builtInFunction("!")(builtInFunction("isapprox").with([x, y], options)),
  ),
]);
