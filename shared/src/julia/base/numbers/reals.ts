// Any real number as TypeScript sees it: exactly, as a JavaScript number, or as a number of a given type.
import { typeNamed } from "../../registry/type-handles";
import { builtInFunction } from "../../runtime/calls";
import { Float64 } from "../../runtime/core-types";
import { raise } from "../../runtime/errors";
import { unsupported } from "../../runtime/signals";
import type { DataType } from "../../runtime/types";
import { Bits, Float, Struct, sym, typeOf, type Value } from "../../runtime/values";
import { BigFloat } from "./big-float";
import {
  compareFractions,
  type Fraction,
  fractionOf,
  fractionOfDyadic,
  type Rounding,
  roundToFloat,
} from "./fractions";
import { bigintOf, isFloatType, isIntegerType, numberOf } from "./primitives";

export const Rational = typeNamed("Rational");
export const Complex = typeNamed("Complex");

const isInstance = (value: Value, name: string): value is Struct =>
  value instanceof Struct && value.type.name.name === name && !value.type.name.isUserDefined;

/** Its fields are the numerator and the denominator. */
export const isRational = (value: Value): value is Struct => isInstance(value, "Rational");
/** Its fields are the real and the imaginary part. */
export const isComplex = (value: Value): value is Struct => isInstance(value, "Complex");
/** A `Bool`, a fixed-width integer or a `BigInt`. */
export const isInteger = (value: Value): boolean => isIntegerType(typeOf(value));
export const isHardwareFloat = (value: Value): value is Float | Bits => isFloatType(typeOf(value));

/** A finite value is a fraction. A `number` is `NaN` or an infinity. */
export type Exact = Fraction | number;

/** The value of a built-in integer, float or rational. */
export function exactOf(value: Value): Exact {
  if (isHardwareFloat(value)) return Number.isFinite(value.value) ? fractionOf(numberOf(value)) : numberOf(value);
  if (value instanceof BigFloat) return value.isFinite ? fractionOfDyadic(value) : value.outline;
  if (isInteger(value)) return { n: bigintOf(value), d: 1n };
  if (!isRational(value) || !isInteger(value.fields[0])) unsupported(`the exact value of a ${typeOf(value).name.name}`);
  const [n, d] = value.fields.map(bigintOf);
  return d === 0n ? Number(n) / 0 : { n, d };
}

/** -1, 0 or 1, or `NaN` if they have no order. */
export function compareExact(a: Exact, b: Exact): number {
  if (typeof a !== "number" && typeof b !== "number") return compareFractions(a, b);
  return a === b ? 0 : Math.sign((typeof a === "number" ? a : 0) - (typeof b === "number" ? b : 0));
}

/** A built-in integer, float or rational, rounded once to a hardware float type. */
export function roundedTo(type: DataType, value: Value, mode: Rounding = "Nearest"): number {
  if (value instanceof BigFloat && !value.isRegular) return value.outline;
  if (isHardwareFloat(value) && value.value === 0) return value.value;
  if (
    type === Float64 &&
    mode === "Nearest" &&
    (typeof value !== "object" || value instanceof Float || value instanceof Bits)
  ) {
    return numberOf(value);
  }
  const exact = exactOf(value);
  return typeof exact === "number" ? exact : roundToFloat(type, exact, mode);
}

const toFloat64 = builtInFunction("Float64");
const toBig = builtInFunction("BigInt");

/** `Float64(value)`, for any real. */
export function toNumber(value: Value): number {
  return typeof value === "number" ? value : numberOf(value instanceof Float ? value : toFloat64(value));
}

/** `BigInt(value)`, for any real. */
export const toBigInt = (value: Value): bigint => bigintOf(isInteger(value) ? value : toBig(value));

/** @param name The function that the message names, if it is not the type's constructor. */
export function throwInexact(type: DataType, value: Value, name = type.name.name): never {
  raise("InexactError", sym(name), type, value);
}

export function throwDomainError(value: Value, message: string): never {
  raise("DomainError", value, message);
}

export function throwOverflow(message: string): never {
  raise("OverflowError", message);
}
