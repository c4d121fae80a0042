// The rationals that stand for floats.
import { method, since, topic } from "../../registry/definitions";
import { builtInFunction, call } from "../../runtime/calls";
import { Bool, Float16, Int64 } from "../../runtime/core-types";
import { unsupported } from "../../runtime/signals";
import { DataType, type Type } from "../../runtime/types";
import { Struct, typeOf, type Value } from "../../runtime/values";
import { concrete } from "./conversion";
import { absolute, roundedQuotient } from "./fractions";
import { isEqual, isFiniteNumber, isNegative, oftype } from "./operations";
import { fits, isUnsignedType } from "./primitives";
import { reduced } from "./rationals";
import { Complex, exactOf, Rational } from "./reals";

/** The rational with the smallest terms within `tolerance` of `x`, or the last convergent that the type can hold. */
export function simplestRational(type: DataType, x: Value, tolerance: Value): Struct {
  const [exact, limit] = [exactOf(x), exactOf(tolerance)];
  if (typeof exact === "number" && !Number.isNaN(exact) && !isNegative(tolerance))
    return reduced(type, BigInt(Math.sign(exact)), 0n);
  if (typeof exact === "number" || typeof limit === "number" || limit.n < 0n || limit.n >= limit.d)
    unsupported("these arguments of `rationalize`");
  if (type === Bool || (exact.n < 0n && isUnsignedType(type))) unsupported("`rationalize` to a type without this sign");
  // Julia computes with the float itself, whose rounding errors then matter.
  if (typeOf(x) === Float16 && limit.n > 0n) unsupported("`rationalize` of a `Float16`");
  const [size, sign] = [absolute(exact.n), exact.n < 0n ? -1n : 1n];
  // A convergent p/q with its error |q x - p| and its allowance q * tolerance, over one denominator.
  let older = { p: 0n, q: 1n, error: size * limit.d };
  let newer = { p: 1n, q: 0n, error: exact.d * limit.d };
  const allowance = (q: bigint) => q * limit.n * exact.d;
  for (;;) {
    const most = older.error / newer.error;
    const enough = roundedQuotient(older.error - allowance(older.q), newer.error + allowance(newer.q), "Up");
    const step = enough > most ? most : enough < 0n ? 0n : enough;
    const next = { p: older.p + step * newer.p, q: older.q + step * newer.q, error: older.error - step * newer.error };
    if (!fits(type, sign * next.p) || !fits(type, next.q)) return reduced(type, sign * newer.p, newer.q);
    if (enough <= most) return reduced(type, sign * next.p, next.q);
    [older, newer] = [newer, next];
  }
}

function fromFloat(type: Type, x: Value): Value {
  const result = simplestRational(concrete(type), x, 0);
  return isEqual(oftype(x, result), x) ? result : unsupported("the InexactError of a rational");
}

const rationalize = (type: Type, x: Value, tol?: Value) =>
  simplestRational(concrete(type), x, tol ?? (isFiniteNumber(x) ? builtInFunction("eps")(x) : 0));

export const rationalizing = topic("Base", () => [
  method("rationalize(x::AbstractFloat; tol::Real=_)", (x, tol) => rationalize(Int64, x, tol)),
  method("rationalize(type::Type{<:KnownInteger}, x::AbstractFloat; tol::Real=_)", rationalize),
  method("rationalize(type::Type{<:KnownInteger}, x::AbstractFloat, tol::Real)", rationalize),
  since(
    "anyNumberRationalized",
    method("rationalize(x::Union{KnownInteger,Rational})", (x) => call(Rational.whole, x)),
    method("rationalize(z::Complex{<:AbstractFloat}; tol::Real=_)", (z: Struct, tol?: Value) =>
      call(Complex.whole, ...z.fields.map((part) => rationalize(Int64, part, tol))),
    ),
  ),
  method("Rational(x::Float64)", (x) => fromFloat(Int64, x)),
  method("Rational(x::Float32)", (x) => fromFloat(Int64, x)),
  method("Rational{T}(x::AbstractFloat) where T", (x, T: Type) => fromFloat(T, x)),
]);
