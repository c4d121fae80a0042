// Functions of angles in degrees and half turns, reciprocal functions, and reduction by full turns.
import { method, topic } from "../../registry/definitions";
import { builtIn, builtInFunction } from "../../runtime/calls";
import { Integer } from "../../runtime/core-types";
import { unsupported } from "../../runtime/signals";
import { isa } from "../../runtime/subtype";
import { Float, tuple, typeOf, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { doubtedParts } from "./complex";
import { throughFloat } from "./elementary";
import { FixedPoint } from "./fixed-point";
import { dyadicOf, roundedQuotient } from "./fractions";
import { doubted, doubtedValue, fromTrueValue, nearestFloat } from "./last-digits";
import {
  abs,
  float,
  inv,
  isEqual,
  isFiniteNumber,
  isInfinite,
  isLess,
  isNegative,
  isWhole,
  isZero,
  minus,
  oftype,
  one,
  over,
  rem,
  times,
  zero,
} from "./operations";
import { type FunctionName, preciseValue } from "./precise";
import { makeFloat, numberOf, withSignOf } from "./primitives";
import { isInteger, isRational, throwDomainError } from "./reals";
import { modeNamed, roundingOf } from "./rounding-modes";

const piAs = (x: Value) => oftype(x, builtIn("pi"));

/** The sine of an angle in units of which `turn` make a full turn, or its cosine. Right angles are exact. */
function periodic(name: FunctionName, argument: Value, turn: number): Value {
  const [type, x] = [typeOf(argument), numberOf(argument)];
  if (Number.isNaN(x)) return argument;
  if (!Number.isFinite(x)) {
    return throwDomainError(
      argument,
      has("infiniteAnglesNamed") ? `\`${name}(x)\` is only defined for finite \`x\`.` : "`x` cannot be infinite.",
    );
  }
  const quarters = (x % turn) / (turn / 4);
  if (x % (turn / 4) !== 0) return fromTrueValue(type, preciseValue(name, dyadicOf(x % turn), 53));
  const value = [0, 1, 0, -1][(quarters + 4 + Number(name.startsWith("cos"))) % 4];
  return makeFloat(type, value === 0 && name.startsWith("sin") ? withSignOf(0, x) : value);
}

function tangentOfHalfTurns(argument: Value): Value {
  const x = numberOf(argument);
  if (x === 0) return argument;
  if (!Number.isFinite(x) || x % 0.5 === 0) unsupported("`tanpi` at a zero or a pole");
  return doubted(typeOf(argument), nearestFloat(typeOf(argument), preciseValue("tanpi", dyadicOf(x % 2), 53)), 2);
}

function remainderOfTurns(argument: Value, mode: Value): Value {
  const [type, x] = [typeOf(argument), numberOf(argument)];
  if (!Number.isFinite(x)) unsupported("reducing an angle that is not finite");
  if (/Ties|From/.test(roundingOf(mode))) unsupported("reducing an angle in this rounding mode");
  const f = new FixedPoint(1300);
  const turns = roundedQuotient(f.of(dyadicOf(x)), 2n * f.pi, roundingOf(mode));
  return turns === 0n ? argument : fromTrueValue(type, f.dyadic(f.of(dyadicOf(x)) - turns * 2n * f.pi));
}

function sinc(x: Value): Value {
  if (isZero(x) || isInfinite(x)) return isZero(x) ? one(x) : zero(x);
  if (isInteger(x)) return zero(x);
  return doubtedValue(over(builtInFunction("sinpi")(x), times(builtIn("pi"), x)));
}

/** The derivative of `sinc`. Its Taylor series stands in where the quotients would cancel. */
function cosc(x: Value): Value {
  if (isZero(x) && has("coscIsOdd")) return minus(x);
  if (isZero(x) || isInfinite(x)) return isNegative(x) && isZero(x) ? unsupported("`cosc` of `-0.0`") : zero(x);
  if (!isLess(abs(x), new Float(0.3))) {
    return doubtedValue(
      minus(over(builtInFunction("cospi")(x), x), over(builtInFunction("sinpi")(x), times(builtIn("pi"), times(x, x)))),
      3,
    );
  }
  if (!has("mathInJulia")) unsupported("`cosc` near zero in this version");
  const angle = Math.PI * numberOf(x);
  let sum = 0;
  for (let k = 12; k > 0; k--) sum = 1 - (sum * angle * angle) / (2 * k * (2 * k + 3));
  return doubted(typeOf(x), (-Math.PI * angle * sum) / 3, 3);
}

const RECIPROCALS = { sec: "cos", csc: "sin", cot: "tan" };

export const angles = topic("Base", () => [
  method("deg2rad(x::AbstractFloat)", (x) => times(x, over(piAs(x), 180))),
  method("rad2deg(x::AbstractFloat)", (x) => times(x, over(180, piAs(x)))),
  method("deg2rad(z::Complex)", (z) => doubtedParts(times(over(z, 180), builtIn("pi")))),
  method("rad2deg(z::Complex)", (z) => doubtedParts(times(over(z, builtIn("pi")), 180))),
  (["sind", "cosd"] as const).map((name) => method(`${name}(x::IEEEFloat)`, (x) => periodic(name, x, 360))),
  (["sinpi", "cospi"] as const).map((name) => method(`${name}(x::IEEEFloat)`, (x) => periodic(name, x, 2))),
  method("tanpi(x::IEEEFloat)", tangentOfHalfTurns),
  ["deg2rad", "rad2deg"].map(throughFloat),
  ["sind", "cosd"].map((name) =>
    method(`${name}(x::Union{KnownInteger,Rational,AbstractIrrational})`, (x) =>
      isFiniteNumber(x)
        ? builtInFunction(name)(float(isa(x, Integer) || isRational(x) ? rem(x, 360) : x))
        : unsupported("an infinite rational angle"),
    ),
  ),
  ["sinpi", "cospi", "tanpi"].map((name) =>
    method(`${name}(x::KnownInteger)`, (x) => builtInFunction(name)(float(rem(x, 2)))),
  ),
  ["sinpi", "cospi"].map((name) =>
    method(`${name}(x::Union{Rational,AbstractIrrational})`, (x) => doubtedValue(builtInFunction(name)(float(x)), 2)),
  ),
  method("tand(x::Real)", (x) => over(builtInFunction("sind")(x), builtInFunction("cosd")(x))),
  ["d", "pi"].map((unit) =>
    method(`sincos${unit}(x::Real)`, (x) => tuple(builtInFunction(`sin${unit}`)(x), builtInFunction(`cos${unit}`)(x))),
  ),
  ["asin", "acos", "atan", "asec", "acsc", "acot"].map((name) =>
    method(`${name}d(x::Real)`, (x) => builtInFunction("rad2deg")(builtInFunction(name)(x))),
  ),
  method("atand(y::Real, x::Real)", (y, x) => builtInFunction("rad2deg")(builtInFunction("atan")(y, x))),
  Object.entries(RECIPROCALS).map(([name, base]) => [
    ["", "h", "d"].map((suffix) =>
      method(`${name}${suffix}(x::Number)`, (x) => inv(builtInFunction(base + suffix)(x))),
    ),
    ["", "h"].map((suffix) =>
      method(`a${name}${suffix}(x::Number)`, (x) => builtInFunction(`a${base}${suffix}`)(inv(x))),
    ),
  ]),
  method("sinc(x::MachineReal)", sinc),
  method("sinc(x::Union{Rational,AbstractIrrational})", (x) =>
    isWhole(x) || isInfinite(x) ? unsupported("`sinc` of a whole or infinite rational") : sinc(float(x)),
  ),
  method("cosc(x::MachineReal)", (x) => cosc(float(x))),
  method("rem2pi(x::IEEEFloat, mode::RoundingMode)", remainderOfTurns),
  method("rem2pi(x::Union{Int32,Int64}, mode::RoundingMode)", (x, mode) =>
    isEqual(x, float(x)) ? remainderOfTurns(float(x), mode) : unsupported("reducing so large an integer"),
  ),
  method("mod2pi(x::Real)", (x) => builtInFunction("rem2pi")(x, modeNamed("Down"))),
]);
