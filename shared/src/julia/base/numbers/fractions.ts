// Exact quotients of integers, and rounding them to integers and to binary floats.
import type { DataType } from "../../runtime/types";
import { checkSize } from "../../runtime/world";
import { exponentOf, formatOf, powerOfTwo } from "./primitives";

/** The denominator is positive. It need not be in lowest terms. */
export interface Fraction {
  readonly n: bigint;
  readonly d: bigint;
}

/** `mantissa * 2^exponent` */
export interface Dyadic {
  readonly mantissa: bigint;
  readonly exponent: number;
}

/** The parameter of a `RoundingMode`. */
export type Rounding = (typeof ROUNDINGS)[number];
export const ROUNDINGS = ["Nearest", "ToZero", "Up", "Down", "FromZero", "NearestTiesAway", "NearestTiesUp"] as const;

export const absolute = (x: bigint): bigint => (x < 0n ? -x : x);
export const signOf = (x: bigint): number => (x < 0n ? -1 : x > 0n ? 1 : 0);

export function bitLength(x: bigint): number {
  if (x === 0n) return 0;
  const near = Math.abs(Number(x));
  // Rounding can only mislead by reaching a power of two.
  if (near < Infinity && near !== powerOfTwo(exponentOf(near))) return exponentOf(near) + 1;
  const digits = absolute(x).toString(16);
  return digits.length * 4 + 28 - Math.clz32(parseInt(digits[0], 16));
}

export function shifted(x: bigint, by: number): bigint {
  checkSize(by);
  return x << BigInt(by);
}

export function power(base: bigint, exponent: bigint | number): bigint {
  if (absolute(base) > 1n) checkSize(bitLength(base) * Number(exponent));
  return base ** BigInt(exponent);
}

/** `mod(a, b)` */
export const modulo = (a: bigint, b: bigint): bigint => ((a % b) + b) % b;

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return absolute(a);
}

/** The largest integer whose power of this degree is at most `x`. */
export function integerRoot(x: bigint, degree = 2): bigint {
  if (x < 2n) return x;
  const k = BigInt(degree);
  for (let root = 1n << BigInt(Math.ceil(bitLength(x) / degree)); ;) {
    const next = ((k - 1n) * root + x / root ** (k - 1n)) / k;
    if (next >= root) return root;
    root = next;
  }
}

/** `div(n, d, mode)` */
export function roundedQuotient(n: bigint, d: bigint, mode: Rounding): bigint {
  const [quotient, remainder] = [n / d, n % d];
  if (remainder === 0n || mode === "ToZero") return quotient;
  const isPositive = n < 0n === d < 0n;
  const away = quotient + (isPositive ? 1n : -1n);
  if (mode === "FromZero") return away;
  if (mode === "Up" || mode === "Down") return isPositive === (mode === "Up") ? away : quotient;
  const excess = 2n * absolute(remainder) - absolute(d);
  if (excess !== 0n) return excess > 0n ? away : quotient;
  if (mode === "Nearest") return quotient % 2n === 0n ? quotient : away;
  return mode === "NearestTiesAway" || isPositive ? away : quotient;
}

export const scaled = ({ n, d }: Fraction, by: number): Fraction =>
  by >= 0 ? { n: shifted(n, by), d } : { n, d: shifted(d, -by) };

export const fractionOfDyadic = ({ mantissa, exponent }: Dyadic): Fraction => scaled({ n: mantissa, d: 1n }, exponent);

/** For a finite `x`. */
export function dyadicOf(x: number): Dyadic {
  if (Number.isSafeInteger(x)) return { mantissa: BigInt(x), exponent: 0 };
  const exponent = Math.max(exponentOf(x) - 52, -1074);
  return { mantissa: BigInt(x / powerOfTwo(exponent)), exponent };
}

export const fractionOf = (x: number): Fraction => fractionOfDyadic(dyadicOf(x));
export const compareFractions = (a: Fraction, b: Fraction): number => signOf(a.n * b.d - b.n * a.d);

/** The `e` for which `2^e <= |x| < 2^(e+1)`. */
export function binaryExponent(x: Fraction): number {
  const estimate = bitLength(x.n) - bitLength(x.d);
  const { n, d } = scaled(x, -estimate);
  return absolute(n) >= d ? estimate : estimate - 1;
}

export function roundToBits(x: Fraction, precision: number, mode: Rounding, leastExponent = -Infinity): Dyadic {
  if (x.n === 0n) return { mantissa: 0n, exponent: 0 };
  const exponent = Math.max(binaryExponent(x) - precision + 1, leastExponent);
  const { n, d } = scaled(x, -exponent);
  return { mantissa: roundedQuotient(n, d, mode), exponent };
}

/** Rounds once, to a hardware float type. */
export function roundToFloat(type: DataType, x: Fraction, mode: Rounding = "Nearest"): number {
  const { precision, mostExponent, leastExponent } = formatOf(type);
  const { mantissa, exponent } = roundToBits(x, precision, mode, leastExponent);
  const sign = x.n < 0n ? -1 : 1;
  if (bitLength(mantissa) + exponent <= mostExponent + 1)
    return sign * Number(absolute(mantissa)) * powerOfTwo(exponent);
  const staysFinite = mode === "ToZero" || mode === (sign > 0 ? "Down" : "Up");
  return sign * (staysFinite ? (2 - powerOfTwo(1 - precision)) * powerOfTwo(mostExponent) : Infinity);
}

/** `digits * 10^exponent` */
export function decimalFraction(digits: bigint, exponent: number): Fraction {
  return exponent >= 0 ? { n: digits * power(10n, exponent), d: 1n } : { n: digits, d: power(10n, -exponent) };
}
