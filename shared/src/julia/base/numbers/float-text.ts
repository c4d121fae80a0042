// The decimal digits of floats.
import { Float16, Float32, Float64 } from "../../runtime/core-types";
import { unsupported } from "../../runtime/signals";
import type { DataType } from "../../runtime/types";
import {
  absolute,
  binaryExponent,
  compareFractions,
  decimalFraction,
  type Fraction,
  fractionOf,
  roundedQuotient,
} from "./fractions";
import { hasSignBit, roundToType } from "./primitives";

/** A magnitude as `d.ddd * 10^exponent`. */
export interface Decimal {
  readonly digits: string;
  readonly exponent: number;
}

/** `|x| * 10^places`, rounded to an integer with ties to even: the digits of `%f`. */
export function fixedDigits({ n, d }: Fraction, places: number): bigint {
  const scale = decimalFraction(1n, places);
  return roundedQuotient(absolute(n) * scale.n, d * scale.d, "Nearest");
}

/** Exactly `count` significant digits, with ties to even: the digits of `%e`. */
export function significantDigits(x: Fraction, count: number): Decimal {
  if (x.n === 0n) return { digits: "0".repeat(count), exponent: 0 };
  let exponent = Math.floor(binaryExponent(x) * Math.log10(2));
  if (compareFractions({ n: absolute(x.n), d: x.d }, decimalFraction(1n, exponent + 1)) >= 0) exponent++;
  const digits = String(fixedDigits(x, count - 1 - exponent));
  return { digits: digits.slice(0, count), exponent: exponent + digits.length - count };
}

export const trimmed = ({ digits, exponent }: Decimal): Decimal => ({
  digits: digits.replace(/(?<=.)0+$/, ""),
  exponent,
});

/** The fewest digits that tell a finite float from its neighbours. */
function shortestDigits(x: number, type: DataType = Float64): Decimal {
  const size = Math.abs(x);
  if (type === Float64 || size === 0) {
    const [digits, exponent] = size.toExponential().split("e");
    return { digits: digits.replace(".", ""), exponent: Number(exponent) };
  }
  const exact = fractionOf(size);
  for (let count = 1; ; count++) {
    const { digits, exponent } = significantDigits(exact, count);
    // At a power of two there is more room above than below, so the nearest digits may fail where the next succeed.
    for (const candidate of [digits, String(Number(digits) + 1)]) {
      if (roundToType(type, Number(`${candidate}e${exponent - count + 1}`)) !== size) continue;
      return trimmed({ digits: candidate, exponent: exponent + candidate.length - count });
    }
  }
}

export function positional({ digits, exponent }: Decimal): string {
  if (exponent < 0) return `0.${"0".repeat(-exponent - 1)}${digits}`;
  return `${digits.slice(0, exponent + 1).padEnd(exponent + 1, "0")}.${digits.slice(exponent + 1) || "0"}`;
}

export const scientificMantissa = ({ digits }: Decimal): string => `${digits[0]}.${digits.slice(1) || "0"}`;

export interface FloatStyle {
  /** At most six significant digits. */
  readonly isCompact?: boolean;
  /** `1.0f0`, `Float16(1.0)`, `Inf32` */
  readonly isTyped?: boolean;
  /** As `show` writes it, with `f` before the exponent of a `Float32`. */
  readonly isShown?: boolean;
}

const COMPACT_DIGITS = 6;

/** Whether writing `.0` after these digits would claim a whole number that `x` is not. */
function misleads({ digits, exponent }: Decimal, x: number): boolean {
  const unit = 10 ** (exponent + 1 - digits.length);
  return unit >= 1 && Math.abs(((Math.abs(x) + 0.05) % unit) - 0.05) > 0.05;
}

/** With no style, what `print` writes. */
export function formatFloat(x: number, type: DataType = Float64, style: FloatStyle = {}): string {
  const sign = hasSignBit(x) ? "-" : "";
  const isTyped = style.isTyped && type !== Float64;
  if (!Number.isFinite(x)) return `${sign}${Number.isNaN(x) ? "NaN" : "Inf"}${isTyped ? type.name.traits.bits : ""}`;
  let decimal = shortestDigits(x, type);
  if (style.isCompact && decimal.digits.length > COMPACT_DIGITS) {
    decimal = trimmed(significantDigits(fractionOf(x), COMPACT_DIGITS));
    // Where floats are whole and a few apart, Julia keeps the zeros of some: `1.20000e16`.
    const [from, to] = type === Float64 ? [2 ** 53, 1e23] : [2 ** 24, 1e11];
    if (decimal.digits.length < COMPACT_DIGITS && Math.abs(x) >= from && Math.abs(x) < to)
      unsupported("the compact form of a float so near a round number");
  }
  const isPositional = decimal.exponent >= -4 && decimal.exponent < (type === Float16 ? 3 : 6) && !misleads(decimal, x);
  const text = isPositional
    ? `${sign}${positional(decimal)}${isTyped && type === Float32 ? "f0" : ""}`
    : `${sign}${scientificMantissa(decimal)}${style.isShown && type === Float32 ? "f" : "e"}${decimal.exponent}`;
  return isTyped && type === Float16 ? `Float16(${text})` : text;
}
