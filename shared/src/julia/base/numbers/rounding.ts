// `round`, `floor`, `ceil` and `trunc`: to a whole number, to a type, or to a number of digits.
import { constant, method, record, since, topic } from "../../registry/definitions";
import { apply, builtIn, builtInFunction } from "../../runtime/calls";
import {
  AbstractFloat,
  BigIntType,
  Bool,
  Float32,
  Float64,
  Int64,
  Integer,
  Signed,
  UInt64,
  Unsigned,
} from "../../runtime/core-types";
import { raise, throwArgumentError } from "../../runtime/errors";
import { throwMethodError } from "../../runtime/method-errors";
import type { Keywords } from "../../runtime/method-table";
import { convert, toIndex } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { isa } from "../../runtime/subtype";
import type { DataType, Type } from "../../runtime/types";
import { Float, JuliaArray, nothing, sym, typeOf, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { BigFloat } from "./big-float";
import { concrete } from "./conversion";
import { significantDigits } from "./float-text";
import { binaryExponent, type Fraction, roundedQuotient, type Rounding, ROUNDINGS } from "./fractions";
import { abs, float, isFiniteNumber, isLess, isZero, oftype, over, raised, rem, times } from "./operations";
import { fits, makeFloat, makeInteger, numberOf, roundHalfEven, withSignOf } from "./primitives";
import { exactOf, isHardwareFloat, isRational, roundedTo, throwInexact, toNumber } from "./reals";
import { commonRoundingOf, conversionRoundingOf, modeNamed, roundingOf } from "./rounding-modes";

export const WHOLE: Record<Rounding, (x: number) => number> = {
  Nearest: roundHalfEven,
  ToZero: Math.trunc,
  Up: Math.ceil,
  Down: Math.floor,
  FromZero: (x) => withSignOf(Math.ceil(Math.abs(x)), x),
  NearestTiesAway: (x) => withSignOf(Math.round(Math.abs(x)), x),
  NearestTiesUp: Math.round,
};

const round = builtInFunction("round");

function checkMode(x: Value, mode: Value): void {
  if (!(x instanceof BigFloat)) commonRoundingOf(mode);
  else if (roundingOf(mode).includes("Ties")) unsupported("rounding a `BigFloat` in this mode");
}

export function roundToInteger(type: DataType, x: Value, mode: Value): Value {
  if (type === Bool && !isRational(x) && !has("anyRealRoundsToType"))
    unsupported("rounding a float to a `Bool` in this version");
  checkMode(x, mode);
  if (type === Int64 && x instanceof Float && Math.abs(x.value) < 2 ** 52) return WHOLE[roundingOf(mode)](x.value) + 0;
  const exact = exactOf(x);
  const whole = typeof exact === "number" ? undefined : roundedQuotient(exact.n, exact.d, roundingOf(mode));
  if (whole !== undefined && fits(type, whole)) return makeInteger(type, whole);
  if (type === Bool || type === BigIntType || (typeOf(x) !== Float64 && typeOf(x) !== Float32))
    unsupported("the error of this rounding");
  const truncates = roundingOf(mode) === "ToZero";
  if (!has("roundingConverts")) throwInexact(type, truncates ? x : round(x, mode), "trunc");
  return truncates ? raise("InexactError", sym("round"), type, x, mode) : throwInexact(type, round(x, mode));
}

/** Before any real could be rounded to a type, only floats and rationals could. */
function checkRoundable(name: string, type: Value, x: Value, ...mode: Value[]): void {
  if (isa(x, AbstractFloat) || isRational(x) || has("anyRealRoundsToType")) return;
  if (typeOf(x).name.isUserDefined) unsupported("rounding a number of this type in this version");
  throwMethodError(builtIn(name), type, x, ...mode);
}

/** Julia scales, rounds and scales back, all in floating point. */
function roundToDigits(x: Value, mode: Value, digits: number, base: Value): Value {
  const scale = raised(oftype(x, base), Math.abs(digits));
  if (!isFiniteNumber(scale) && digits > 0)
    return isLess(1e-30, abs(x)) || isZero(x) ? x : unsupported("rounding so far");
  const result = digits >= 0 ? over(round(times(x, scale), mode), scale) : times(round(over(x, scale), mode), scale);
  return isFiniteNumber(result) ? result : digits > 0 ? x : unsupported("rounding beyond the range of the type");
}

/** How many digits stand before the point. */
function leadingDigits(x: Value, base: Value): number {
  if (isZero(x)) return 0;
  if (base === 2) return 1 + binaryExponent(exactOf(x) as Fraction);
  // Julia takes a logarithm, which reaches a power of ten a little early.
  if (base === 10) return 1 + significantDigits(exactOf(x) as Fraction, typeOf(x) === Float64 ? 16 : 7).exponent;
  return 1 + Math.floor(Math.log(Math.abs(toNumber(x))) / Math.log(toNumber(base)));
}

/** `round` with its keywords, for any real. */
function roundReal(x: Value, mode: Value, digits: Value, sigdigits: Value, base: Value): Value {
  if (digits === nothing && sigdigits === nothing)
    return isa(x, Integer) ? x : unsupported("rounding a number of this type");
  if (digits !== nothing && sigdigits !== nothing) {
    throwArgumentError("`round` cannot use both `digits` and `sigdigits` arguments.");
  }
  const [value, radix] = [float(x), base === nothing ? 10 : base];
  if (toIndex(radix) < 2) unsupported("rounding in a base below 2");
  if (!isFiniteNumber(x) || !isFiniteNumber(value)) return value;
  return roundToDigits(
    value,
    mode,
    digits === nothing ? toIndex(sigdigits) - leadingDigits(value, radix) : toIndex(digits),
    radix,
  );
}

const isUnroundable = (x: Value) => typeof x === "string" || x instanceof JuliaArray;

/** Julia may have methods that we lack for any other type. */
const own = (x: Value) =>
  typeOf(x).name.isUserDefined || isUnroundable(x) ? x : unsupported("rounding a value of this type");

const DIRECTED = { floor: "Down", ceil: "Up", trunc: "ToZero" } as const;
const OPTIONS =
  "digits::Union{Nothing,Integer}=nothing, sigdigits::Union{Nothing,Integer}=nothing, base::Union{Nothing,Int}=nothing";

function roundInMode(x: Value, mode: Value, digits: Value, sigdigits: Value, base: Value): Value {
  return digits === nothing && sigdigits === nothing ? round(x, mode) : roundReal(x, mode, digits, sigdigits, base);
}

export const rounding = topic("Base", () => [
  record("struct RoundingMode{T} end"),
  ROUNDINGS.map((name) => constant(`Round${name}`, () => modeNamed(name))),

  method("round(x::IEEEFloat, mode::RoundingMode)", (x, mode) => {
    checkMode(x, mode);
    return makeFloat(typeOf(x), WHOLE[roundingOf(mode)](numberOf(x)));
  }),
  method(`round(x::Real, mode::RoundingMode; ${OPTIONS})`, roundReal),
  method("round(type::Type{<:KnownInteger}, x::IEEEFloat, mode::RoundingMode)", (type: Type, x, mode) =>
    roundToInteger(concrete(type), x, mode),
  ),
  method("round(type::Type{<:Integer}, x::Real, mode::RoundingMode)", (type: Type, x, mode) => {
    checkRoundable("round", type, x, mode);
    const usual = type === Integer || type === Signed ? Int64 : type === Unsigned ? UInt64 : undefined;
    return usual && isHardwareFloat(x) ? round(usual, x, mode) : convert(type, round(x, mode));
  }),
  method("round(type::Type{<:IEEEFloat}, x::KnownReal, mode::RoundingMode)", (type: Type, x, mode) =>
    has("roundingToFloatTypes")
      ? makeFloat(concrete(type), roundedTo(concrete(type), round(x, mode), roundingOf(mode)))
      : unsupported("rounding to a float type in this version"),
  ),
  Object.entries({ round: "Nearest", ...DIRECTED } as const).map(([name, mode]) => [
    method(`${name}(x::Real; ${OPTIONS})`, (x, digits, sigdigits, base) =>
      roundInMode(x, modeNamed(mode), digits, sigdigits, base),
    ),
    method(`${name}(type::Type{<:Real}, x::Real)`, (type, x) => {
      checkRoundable(name, type, x);
      return round(type, x, modeNamed(mode));
    }),
    method(`${name}(type::Type{<:Integer}, x::Integer)`, (type: Type, x) => convert(type, x)),
  ]),
  since(
    "roundingIsInterface",
    Object.entries({ round: "Nearest", ...DIRECTED } as const).map(([name, mode]) => [
      method(`${name}(x; options...)`, (x: Value, options: Keywords) =>
        apply(round.value(), [own(x), modeNamed(mode)], options),
      ),
      method(`${name}(type::Type, x)`, (type, x) => round(type, own(x), modeNamed(mode))),
    ]),
    method("round(type::Type, x, mode::RoundingMode)", (type: Type, x, mode) => convert(type, round(own(x), mode))),
  ),
  method("unsafe_trunc(type::Type{<:BitInteger}, x::IEEEFloat)", (type: Type, x) =>
    Number.isFinite(numberOf(x)) && fits(concrete(type), BigInt(Math.trunc(numberOf(x))))
      ? round(type, x, modeNamed("ToZero"))
      : unsupported("`unsafe_trunc` of a value that does not fit"),
  ),
  method("unsafe_trunc(type::Type{<:BitInteger}, x::KnownInteger)", (type, x) => rem(x, type)),
  method("(type::Type{<:IEEEFloat})(x::KnownReal, mode::RoundingMode)", (type: Type, x, mode) =>
    makeFloat(concrete(type), roundedTo(concrete(type), x, conversionRoundingOf(mode))),
  ),
  method("rounding(::Type{<:Union{Float32,Float64}})", () => modeNamed("Nearest")),
]);
