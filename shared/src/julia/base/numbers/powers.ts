// `^`, and polynomials.
import { callBase } from "../../registry/code";
import { method, topic } from "../../registry/definitions";
import { esc, macro } from "../../registry/macros";
import { builtInFunction, call } from "../../runtime/calls";
import { AbstractFloat, BigIntType, Bool, Float16, Float64 } from "../../runtime/core-types";
import { expr } from "../../runtime/expr";
import { elementsOf } from "../../runtime/iteration";
import { printed } from "../../runtime/output";
import { unsupported } from "../../runtime/signals";
import { isa } from "../../runtime/subtype";
import type { DataType } from "../../runtime/types";
import { typeOf, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { tick } from "../../runtime/world";
import { doubtedParts } from "./complex";
import { asFloat } from "./conversion";
import { asReported } from "./elementary";
import { absolute, dyadicOf, power } from "./fractions";
import { fromTrueValue } from "./last-digits";
import { afterPromotion, float, inv, isOne, minus, one, raised, times } from "./operations";
import { precisePower } from "./precise";
import { bigintOf, commonType, hasSignBit, makeFloat, makeInteger, numberOf, widthOf } from "./primitives";
import { isComplex, isHardwareFloat, isInteger, throwDomainError, toBigInt } from "./reals";

function throwNegativePower(x: Value, p: Value): never {
  if (!isInteger(x)) unsupported("the error of this negative power");
  const n = printed(p);
  const example = `Make x or ${n} a float by adding a zero decimal (e.g., 2.0^${n} or 2^${printed(float(p))} instead of 2^${n})`;
  const others = `or write 1/x^${printed(minus(p))}, float(x)^${n}, x^float(${n}) or (x//1)^${n}`;
  const advice = has("negativePowerAdvice")
    ? `${example}${has("negativePowerAdviceSpaced") ? " " : ""}${others}.`
    : `${example}, ${others}`;
  throwDomainError(p, `Cannot raise an integer x to a negative power ${n}.\n${advice}`);
}

/** `base^exponent` modulo `modulus`, with the sign of the power. */
export function modularPower(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n % modulus;
  for (; exponent > 0n; exponent >>= 1n, base = (base * base) % modulus) {
    tick();
    if (exponent & 1n) result = (result * base) % modulus;
  }
  return result;
}

function integerPower(x: Value, p: Value): Value {
  const [base, exponent] = [bigintOf(x), bigintOf(p)];
  const type = typeOf(p) === BigIntType && typeOf(x) !== Bool ? BigIntType : typeOf(x);
  if (exponent < 0n && type === BigIntType) {
    return absolute(base) === 1n
      ? unsupported("a negative power of a unit")
      : throwDomainError(p, "`y` cannot be negative.");
  }
  if (exponent < 0n && absolute(base) !== 1n) throwNegativePower(x, p);
  if (type === BigIntType) return makeInteger(type, power(base, exponent));
  return makeInteger(type, modularPower(base, absolute(exponent), 1n << BigInt(widthOf(type))));
}

/** For anything that can be multiplied. The lowest bits of the exponent come first, which decides how floats round. */
export function powerBySquaring(x: Value, p: Value): Value {
  if (isComplex(x) && x.type.params[0] === Bool && typeof p !== "boolean") x = times(x, 1);
  let exponent = toBigInt(p);
  if (exponent < 0n) return isOne(x) ? x : throwNegativePower(x, p);
  if (exponent === 0n) return one(x);
  if (exponent === 1n) return builtInFunction("copy")(x);
  let result: Value | undefined;
  for (let square = x; ; square = times(square, square)) {
    if (exponent & 1n) result = result === undefined ? square : times(result, square);
    if ((exponent >>= 1n) === 0n) return result!;
  }
}

const MOST_EXACT_EXPONENT = 64;

function floatPower(type: DataType, x: number, y: number): Value {
  if (x === 1 || (x === -1 && Math.abs(y) === Infinity)) return makeFloat(type, 1);
  const estimate = x ** y;
  const isRootOfInfinity = x === -Infinity && Number.isFinite(y) && !Number.isInteger(y);
  if (isRootOfInfinity ? has("compensatedPowers") : Number.isNaN(estimate) && !Number.isNaN(x + y)) {
    throwDomainError(
      asReported(makeFloat(type, x)),
      "Exponentiation yielding a complex result requires a complex argument.\nReplace x^y with (x+0im)^y, Complex(x)^y, or similar.",
    );
  }
  if (y === 0 || [x, y, estimate].some((each) => each === 0 || !Number.isFinite(each)))
    return makeFloat(type, estimate);
  const base = dyadicOf(Math.abs(x));
  const { mantissa, exponent } =
    Number.isInteger(y) && y > 0 && y <= MOST_EXACT_EXPONENT
      ? { mantissa: base.mantissa ** BigInt(y), exponent: base.exponent * y }
      : precisePower(base, dyadicOf(y), 53);
  return fromTrueValue(type, { mantissa: estimate < 0 ? -mantissa : mantissa, exponent });
}

function floatToInteger(x: Value, p: Value): Value {
  const n = numberOf(p);
  if (n === 2) return times(x, x);
  if (n === -1) return inv(x);
  if (n === 3 && typeOf(x) !== Float16) return times(times(x, x), x);
  if (n === -2 && typeOf(x) !== Float16 && has("compensatedPowers")) return times(inv(x), inv(x));
  const result = floatPower(typeOf(x), Math.abs(numberOf(x)), n);
  return hasSignBit(numberOf(x)) && bigintOf(p) % 2n !== 0n ? minus(result) : result;
}

function floatToFloat(a: Value, b: Value): Value {
  const type = commonType(a, b);
  const [x, y] = [asFloat(type, a), asFloat(type, b)];
  // Newer releases hand a whole exponent to the method for integers, which does not always round these correctly.
  const isHandedOver = (y === 3 || y === -2) && type === Float64 && has("compensatedPowers");
  return isHandedOver ? floatToInteger(makeFloat(type, x), y) : floatPower(type, x, y);
}

/** `x^p` where `p` is written as a literal. */
function literalPower(x: Value, p: Value): Value {
  if (typeof p !== "number") return raised(x, p);
  if (typeof x === "number" && p === 2 && Math.abs(x) < 2 ** 26) return x * x;
  if (p >= 0) return raised(x, p);
  if (p === -1) return inv(x);
  if (isHardwareFloat(x) || isa(x, AbstractFloat)) return raised(x, p);
  if (isInteger(x) && typeOf(x) !== BigIntType && p < -2 && has("literalPowersOfIntegersFloat"))
    return raised(float(x), p);
  return raised(inv(x), -p);
}

const muladd = builtInFunction("muladd");

function evaluatePolynomial(x: Value, coefficients: Value): Value {
  const all = elementsOf(coefficients);
  if (all.length === 0) unsupported("a polynomial without coefficients");
  const value = all.reduceRight((sum, coefficient) => muladd(x, sum, coefficient));
  // Julia takes other steps for a complex argument.
  return isComplex(x) && isComplex(value) ? doubtedParts(value) : value;
}

export const polynomialCall = (x: Value, coefficients: Value[]): Value =>
  callBase("evalpoly", esc(x), expr("tuple", ...coefficients.map(esc)));

export const powers = topic("Base", () => [
  method("^(x::KnownInteger, p::KnownInteger)", integerPower),
  method("^(x::IEEEFloat, p::KnownInteger)", floatToInteger),
  method("^(x::MachineReal, p::IEEEFloat)", floatToFloat),
  method("^(x::Number, p::Integer)", powerBySquaring),
  method("^(x::Number, p::Number)", afterPromotion("^")),
  method(
    "power_by_squaring(x::Union{KnownReal,BigFloat,Rational,Complex,AbstractMatrix}, p::Integer)",
    powerBySquaring,
  ),
  method("power_by_squaring(x, p::Integer)", (x, p) =>
    typeOf(x).name.isUserDefined ? powerBySquaring(x, p) : unsupported("`power_by_squaring` of this type"),
  ),
  method("literal_pow(f, x, p::Val)", (f, x, p) =>
    f === raised.value() ? literalPower(x, typeOf(p).params[0]) : call(f, x, typeOf(p).params[0]),
  ),
  method("evalpoly(x, coefficients::Union{Tuple,AbstractVector})", evaluatePolynomial),
  macro("@evalpoly(x, coefficients...)", polynomialCall),
]);
