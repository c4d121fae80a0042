// Divisors, modular arithmetic, powers near a number, and factorials.
import { method, since, topic } from "../../registry/definitions";
import { builtInFunction } from "../../runtime/calls";
import { BigIntType, Int64 } from "../../runtime/core-types";
import { raise } from "../../runtime/errors";
import { elementsOf } from "../../runtime/iteration";
import { convert, eltypeOf, toIndex } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import type { DataType, Type } from "../../runtime/types";
import { int64, Tuple, tuple, typeOf, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { checkSize, tick } from "../../runtime/world";
import { checked } from "./checked";
import { concrete } from "./conversion";
import { absolute, gcd, integerRoot, modulo, power, roundedQuotient } from "./fractions";
import { doubtedValue } from "./last-digits";
import {
  abs,
  isAtMost,
  isEqual,
  isFiniteNumber,
  isLess,
  isNegative,
  isWhole,
  isZero,
  minus,
  oftype,
  one,
  over,
  promoted,
  raised,
  real,
  rem,
  sqrt,
  times,
  zero,
} from "./operations";
import { modularPower } from "./powers";
import { bigintOf, fits, isSignedType, isUnsignedType, makeInteger, widthOf } from "./primitives";
import { exactOf, isInteger, throwDomainError, throwOverflow } from "./reals";

/** How a negative operand meets an unsigned one differs between releases. */
function promotedAlike(...operands: Value[]): readonly Value[] {
  const isMixed = operands.some((x) => isUnsignedType(typeOf(x))) && operands.some((x) => isNegative(x));
  return isMixed ? unsupported("this function of a negative and an unsigned integer") : promoted(...operands);
}

/** Works on the promoted operands, and gives a result of their type. */
const onPromoted = (operation: (x: bigint, y: bigint, type: DataType) => bigint) => (a: Value, b: Value) => {
  const [x, y] = promotedAlike(a, b);
  const result = operation(bigintOf(x), bigintOf(y), typeOf(x));
  return fits(typeOf(x), result) ? makeInteger(typeOf(x), result) : unsupported("the text of this OverflowError");
};

const fittingDivisor = (x: bigint, y: bigint, type: DataType) =>
  fits(type, gcd(x, y)) ? gcd(x, y) : unsupported("the text of this OverflowError");

/** `[g, u, v]` with `u x + v y = g`, by Euclid's algorithm. */
function bezout(x: bigint, y: bigint): bigint[] {
  let [older, newer] = [
    [x, 1n, 0n],
    [y, 0n, 1n],
  ];
  while (newer[0] !== 0n) {
    const [quotient, last] = [older[0] / newer[0], newer];
    [older, newer] = [newer, older.map((entry, at) => entry - quotient * last[at])];
  }
  return older[0] < 0n ? older.map((entry) => -entry) : older;
}

function extendedGcd(operands: Value[]): Tuple {
  const all = promotedAlike(...operands);
  if (all.length > 2 && !has("variadicGcdx")) unsupported("`gcdx` of more than two numbers in this version");
  if (all.every((x) => isZero(x))) unsupported("`gcdx` of zeros");
  let result = [bigintOf(all[0]), 1n];
  for (const next of all.slice(1)) {
    const [divisor, u, v] = bezout(result[0], bigintOf(next));
    result = [divisor, ...result.slice(1).map((coefficient) => coefficient * u), v];
  }
  return new Tuple(result.map((entry) => makeInteger(typeOf(all[0]), entry)));
}

function modularInverse(n: bigint, m: bigint, type: DataType): bigint {
  const [divisor, inverse] = bezout(n, m);
  if (m === 0n || (divisor !== 1n && type !== Int64)) unsupported("the text of this DomainError");
  if (divisor !== 1n) throwDomainError(tuple(int64(n), int64(m)), `Greatest common divisor is ${divisor}.`);
  return modulo(inverse, m);
}

/** Julia's own steps wrap around for a modulus in the top half of its type, and choose a type in ways that have changed. */
function inverseModulo(n: Value, m: Value): Value {
  const [type, size] = [typeOf(m), absolute(bigintOf(m))];
  if (typeOf(n) !== type && typeOf(n) !== BigIntType && type !== BigIntType) unsupported("`invmod` of two types");
  if (typeOf(n) !== BigIntType && !fits(type, 2n * size)) unsupported("`invmod` with so large a modulus");
  return onPromoted(modularInverse)(n, m);
}

function powerModulo(x: Value, p: Value, m: Value): Value {
  if (isUnsignedType(typeOf(m)) && typeOf(x) !== typeOf(m) && (isNegative(x) || !fits(typeOf(m), 2n * bigintOf(m))))
    unsupported("this signed power with an unsigned modulus");
  const exponent = bigintOf(p);
  const base = bigintOf(exponent < 0n ? inverseModulo(x, m) : x);
  const modulus =
    bigintOf(m) ||
    (exponent === 0n || typeOf(x) === BigIntType ? unsupported("a power modulo zero") : raise("DivideError"));
  return makeInteger(typeOf(m), modulo(modularPower(base, absolute(exponent), modulus), modulus));
}

const wrappingInverse = (n: Value, type: Type) =>
  bigintOf(n) % 2n !== 0n && has("wrappingInverses")
    ? makeInteger(concrete(type), modularInverse(bigintOf(n), 1n << BigInt(widthOf(concrete(type))), BigIntType))
    : unsupported("this use of `invmod`");

/** The exponent of the first power of `base` that passes a test. */
function firstExponent(base: Value, isReached: (value: Value) => boolean): number {
  if (!isFiniteNumber(base)) unsupported("powers of a base that is not finite");
  if (isAtMost(base, 1)) throwDomainError(base, "`a` must be greater than 1.");
  const wide = isInteger(base) ? convert(BigIntType, base) : base;
  let exponent = 0;
  for (; !isReached(raised(wide, exponent)); exponent++) tick();
  return exponent;
}

function powerAs(base: Value, exponent: number, x: Value): Value {
  const factor = base === 2 && isInteger(x) ? oftype(x, 2) : base;
  const isInRange = !isInteger(factor) || fits(typeOf(factor), power(bigintOf(factor), exponent));
  return isInRange ? raised(factor, exponent) : unsupported("a power that overflows");
}

function nextPower(base: Value, x: Value): Value {
  if (isAtMost(x, 0)) throwDomainError(x, "`x` must be positive.");
  return powerAs(
    base,
    firstExponent(base, (value) => !isLess(value, x)),
    x,
  );
}

function previousPower(base: Value, x: Value): Value {
  if (isLess(x, 1)) throwDomainError(x, "`x` must be ≥ 1.");
  return powerAs(base, firstExponent(base, (value) => !isAtMost(value, x)) - 1, x);
}

function nextProduct(factors: readonly bigint[], least: bigint): bigint {
  if (least <= 1n) return 1n;

  tick();
  const withFirst = factors[0] * nextProduct(factors, roundedQuotient(least, factors[0], "Up"));
  const without = factors.length > 1 ? nextProduct(factors.slice(1), least) : withFirst;
  return withFirst < without ? withFirst : without;
}

function nextProductOf(factors: Value, least: Value): Value {
  const list = eltypeOf(factors) === Int64 ? elementsOf(factors).map(bigintOf) : [];
  if (!list.length || list.some((factor) => factor < 2n) || bigintOf(least) < 1n)
    unsupported("these arguments of `nextprod`");
  return int64(nextProduct(list, bigintOf(least)));
}

function productOfRange(from: bigint, to: bigint): bigint {
  tick();
  if (to <= from) return to === from ? to : 1n;
  return productOfRange(from, (from + to) / 2n) * productOfRange((from + to) / 2n + 1n, to);
}

function factorial(x: Value): Value {
  const [type, n] = [typeOf(x), bigintOf(x)];
  if (n < 0n)
    return type === BigIntType
      ? unsupported("the factorial of a negative `BigInt`")
      : throwDomainError(x, "`n` must not be negative.");
  if (type !== BigIntType && n > (widthOf(type) < 128 ? 20n : isSignedType(type) ? 33n : 34n)) {
    throwOverflow(`${n} is too large to look up in the table; consider using \`factorial(big(${n}))\` instead`);
  }
  checkSize(n * 30n);
  return makeInteger(widthOf(type) < 64 ? Int64 : type, productOfRange(1n, n));
}

function binomial(n: bigint, k: bigint, type: DataType): bigint {
  const top = n < 0n ? k - n - 1n : n;
  if (k < 0n || k > top) return 0n;
  let result = 1n;
  for (let i = 1n; i <= k && i <= top - k; i++) {
    tick();
    result = (result * (top + 1n - i)) / i;
    if (!fits(type, result)) throwOverflow(`binomial(${n}, ${k}) overflows`);
  }
  return n < 0n && k % 2n !== 0n ? -result : result;
}

function generalBinomial(x: Value, k: Value): Value {
  if (!has("binomialOfReals")) unsupported("`binomial` of a non-integer in this version");
  let result = over(one(x), one(k));
  for (let i = 0; i < toIndex(k); i++) {
    tick();
    result = times(result, over(minus(x, i), i + 1));
  }
  return isNegative(k) ? zero(result) : doubtedValue(result, 2);
}

const isPowerOfTwo = (x: bigint) => x > 0n && (x & (x - 1n)) === 0n;
const hasRemainder = (x: Value, remainder: number) => isWhole(x) && isEqual(abs(rem(real(x), 2)), remainder);

const folding = (name: string, neutral: number) => [
  method(`${name}(a::Real, b::Real, c::Real, rest::Real...)`, (a: Value, b: Value, c: Value, rest: Value[]) =>
    [b, c, ...rest].reduce((result, next) => builtInFunction(name)(result, next), a),
  ),
  method(`${name}(x::Union{KnownInteger,Rational})`, (x) =>
    isNegative(x) ? unsupported(`\`${name}\` of one negative number`) : x,
  ),
  method(`${name}(xs::AbstractArray{<:Union{KnownInteger,Rational}})`, (xs) =>
    elementsOf(xs).reduce((result, next) => builtInFunction(name)(result, next), convert(eltypeOf(xs), neutral)),
  ),
];

export const integerFunctions = topic("Base", () => [
  method("iseven(x::KnownInteger)", (x) => (typeof x === "number" ? x % 2 === 0 : bigintOf(x) % 2n === 0n)),
  method("isodd(x::KnownInteger)", (x) => (typeof x === "number" ? x % 2 !== 0 : bigintOf(x) % 2n !== 0n)),
  method("iseven(x::Integer)", (x) => isZero(rem(x, 2))),
  method("isodd(x::Integer)", (x) => !isZero(rem(x, 2))),
  method("ispow2(x::Union{BitInteger,BigInt})", (x) => isPowerOfTwo(bigintOf(x))),
  since(
    "parityOfFloats",
    method("iseven(x::Number)", (x) => hasRemainder(x, 0)),
    method("isodd(x::Number)", (x) => hasRemainder(x, 1)),
    method("ispow2(x::Union{IEEEFloat,BigFloat,Rational})", (x) => {
      const exact = exactOf(x);
      return typeof exact !== "number" && isPowerOfTwo(exact.n) && isPowerOfTwo(exact.d);
    }),
  ),

  method("gcd(a::KnownInteger, b::KnownInteger)", onPromoted(gcd)),
  method(
    "lcm(a::KnownInteger, b::KnownInteger)",
    onPromoted((x, y, type) =>
      x === 0n || y === 0n ? 0n : absolute(checked(type, x, "*", y / fittingDivisor(x, y, type))),
    ),
  ),
  folding("gcd", 0),
  folding("lcm", 1),
  method("gcdx(a::KnownInteger, b::KnownInteger, rest::KnownInteger...)", (a: Value, b: Value, rest: Value[]) =>
    extendedGcd([a, b, ...rest]),
  ),
  method("invmod(n::KnownInteger, m::KnownInteger)", inverseModulo),
  method("invmod(n::BitInteger, type::Type{<:BitInteger})", wrappingInverse),
  method("invmod(n::BitInteger)", (n) => wrappingInverse(n, typeOf(n))),
  method("powermod(x::KnownInteger, p::Union{BitInteger,BigInt}, m::KnownInteger)", powerModulo),
  method("widemul(a::Number, b::Number)", (a, b) => {
    const [x, y] = [a, b].map((each) => (typeof each === "boolean" ? each : builtInFunction("widen")(each)));
    if (typeof a === "boolean" || typeof b === "boolean") return times(a, b);
    const isMixed = isInteger(a) && isInteger(b) && isSignedType(typeOf(a)) !== isSignedType(typeOf(b));
    return isMixed ? builtInFunction("signed")(times(x, y)) : times(x, y);
  }),

  method("nextpow(base::Real, x::Real)", nextPower),
  method("prevpow(base::Real, x::Real)", previousPower),
  method("nextprod(factors::Vector, least::KnownInteger)", nextProductOf),
  since(
    "numbersMeetCollections",
    method("nextprod(factors::Union{Tuple,AbstractVector}, least::KnownInteger)", nextProductOf),
  ),
  method("isqrt(x::KnownInteger)", (x) => {
    if (!isNegative(x)) return makeInteger(typeOf(x), integerRoot(bigintOf(x)));
    return typeOf(x) === BigIntType ? unsupported("the error for the root of a negative BigInt") : sqrt(x);
  }),
  method("factorial(n::Union{BitInteger,BigInt})", factorial),
  method("binomial(n::KnownInteger, k::KnownInteger)", (n, k) =>
    typeOf(n) === typeOf(k) || typeOf(n) === BigIntType || has("binomialOfReals")
      ? onPromoted(binomial)(n, k)
      : unsupported("`binomial` of two types in this version"),
  ),
  method("binomial(x::Union{AbstractFloat,Rational}, k::KnownInteger)", generalBinomial),
]);
