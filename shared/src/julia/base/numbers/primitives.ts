// How the integer types and the hardware floats are held, made and promoted among themselves.
import {
  BigIntType,
  Bool,
  Float16,
  Float32,
  Float64,
  Int128,
  Int16,
  Int32,
  Int64,
  Int8,
  Signed,
  UInt128,
  UInt16,
  UInt32,
  UInt64,
  UInt8,
  Unsigned,
} from "../../runtime/core-types";
import type { DataType } from "../../runtime/types";
import { Bits, Float, int64, typeOf, type Value } from "../../runtime/values";

/** `Infinity` for `BigInt`, and 1 for `Bool`. */
export const widthOf = (type: DataType): number => (type === Bool ? 1 : (type.name.traits.bits ?? Infinity));
export const isSignedType = (type: DataType): boolean => type.name.layout.supertype === Signed;
export const isFloatType = (type: unknown): boolean => type === Float64 || type === Float32 || type === Float16;

export function isIntegerType(type: DataType): boolean {
  return !type.name.isUserDefined && (type === Bool || isSignedType(type) || isUnsignedType(type));
}

export const isUnsignedType = (type: DataType): boolean => type.name.layout.supertype === Unsigned;

export function integerType(width: number, isSigned: boolean): DataType {
  const family = isSigned ? [Int8, Int16, Int32, Int64, Int128] : [UInt8, UInt16, UInt32, UInt64, UInt128];
  return family.find((type) => widthOf(type) >= width) ?? BigIntType;
}

export const largestOf = (type: DataType): bigint => (1n << BigInt(widthOf(type) - Number(isSignedType(type)))) - 1n;
export const smallestOf = (type: DataType): bigint => (isSignedType(type) ? -largestOf(type) - 1n : 0n);

/** The value of a `Bool`, a fixed-width integer or a `BigInt`. */
export function bigintOf(value: Value): bigint {
  return BigInt(typeof value === "object" ? (value as Bits).value : value);
}

/** The value of a hardware float, or the nearest `Float64` to a built-in integer. */
export function numberOf(value: Value): number {
  return Number(typeof value === "object" ? (value as Float | Bits).value : value);
}

function wrapped(type: DataType, value: bigint): bigint {
  if (type === BigIntType) return value;
  return isSignedType(type) ? BigInt.asIntN(widthOf(type), value) : BigInt.asUintN(widthOf(type), value);
}

export const fits = (type: DataType, value: bigint): boolean => wrapped(type, value) === value;

/** `value % type` */
export function makeInteger(type: DataType, value: bigint): Value {
  if (type === Int64) return int64(value);
  const result = wrapped(type, value);
  return type === Bool ? result === 1n : new Bits(type, widthOf(type) > 32 ? result : Number(result));
}

export interface FloatFormat {
  /** The bits of the significand, the hidden one included. */
  readonly precision: number;
  /** The exponent of the largest finite value. */
  readonly mostExponent: number;
  /** The exponent of the smallest subnormal value. */
  readonly leastExponent: number;
}

const DOUBLE = { precision: 53, mostExponent: 1023, leastExponent: -1074 };
const SINGLE = { precision: 24, mostExponent: 127, leastExponent: -149 };
const HALF = { precision: 11, mostExponent: 15, leastExponent: -24 };

export const formatOf = (type: DataType): FloatFormat => (type === Float64 ? DOUBLE : type === Float32 ? SINGLE : HALF);

export function roundHalfEven(x: number): number {
  const nearest = Math.round(x);
  return nearest - x === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

const scratch = new DataView(new ArrayBuffer(8));

/** The `e` for which `2^e <= |x| < 2^(e+1)`, for a finite `x` other than zero. */
export function exponentOf(x: number): number {
  scratch.setFloat64(0, x);
  const field = (scratch.getUint16(0) & 0x7ff0) >> 4;
  return field === 0 ? exponentOf(x * 2 ** 64) - 64 : field - 1023;
}

/** `2^exponent`, exactly, which `**` does not promise. */
export function powerOfTwo(exponent: number): number {
  if (exponent < -1022) return exponent < -1074 ? 0 : powerOfTwo(exponent + 64) / 18446744073709551616;
  if (exponent > 1023) return Infinity;
  scratch.setUint32(0, (exponent + 1023) << 20);
  scratch.setUint32(4, 0);
  return scratch.getFloat64(0);
}

/** The gap between `x` and the next value of the type away from zero. */
export function spacingAt(type: DataType, x: number): number {
  const { precision, leastExponent } = formatOf(type);
  return powerOfTwo(x === 0 ? leastExponent : Math.max(exponentOf(x) - precision + 1, leastExponent));
}

export function roundToType(type: DataType, x: number): number {
  if (type === Float64 || !Number.isFinite(x)) return x;
  if (type === Float32) return Math.fround(x);
  const spacing = spacingAt(type, x);
  const result = roundHalfEven(x / spacing) * spacing;
  return Math.abs(result) > 65504 ? x * Infinity : result;
}

/** The nearest value of a hardware float type. */
export function makeFloat(type: DataType, x: number): Value {
  return type === Float64 ? new Float(x) : new Bits(type, roundToType(type, x));
}

export const hasSignBit = (x: number): boolean => x < 0 || Object.is(x, -0);
export const withSignOf = (x: number, sign: number): number => (hasSignBit(x) === hasSignBit(sign) ? x : -x);

/** The bits of a hardware float, as an unsigned integer. */
export function floatBits(type: DataType, x: number): bigint {
  const { precision, mostExponent, leastExponent } = formatOf(type);
  const shifted = (field: number) => BigInt(field) << BigInt(precision - 1);
  const sign = hasSignBit(x) ? 1n << BigInt(widthOf(type) - 1) : 0n;
  if (!Number.isFinite(x)) return sign + shifted(2 * mostExponent + 1) + (Number.isNaN(x) ? shifted(1) / 2n : 0n);
  const spacing = spacingAt(type, x);
  return sign + shifted(exponentOf(spacing) - leastExponent) + BigInt(Math.abs(x) / spacing);
}

export function floatFromBits(type: DataType, bits: bigint): number {
  const { precision, mostExponent, leastExponent } = formatOf(type);
  const field = Number(BigInt.asUintN(widthOf(type) - 1, bits) >> BigInt(precision - 1));
  const fraction = Number(BigInt.asUintN(precision - 1, bits));
  const sign = BigInt.asIntN(widthOf(type), bits) < 0n ? -1 : 1;
  if (field > 2 * mostExponent) return fraction === 0 ? sign * Infinity : NaN;
  if (field === 0) return sign * fraction * powerOfTwo(leastExponent);
  return sign * (fraction + powerOfTwo(precision - 1)) * powerOfTwo(leastExponent + field - 1);
}

/** `nextfloat(x, steps)` */
export function stepFloat(type: DataType, x: number, steps: bigint): number {
  if (Number.isNaN(x) || steps === 0n) return x;
  const place = floatBits(type, Math.abs(x)) * (hasSignBit(x) ? -1n : 1n) + steps;
  if (place === 0n) return withSignOf(0, x);
  const [distance, limit] = [place < 0n ? -place : place, floatBits(type, Infinity)];
  return floatFromBits(type, distance > limit ? limit : distance) * (place < 0n ? -1 : 1);
}

/** `promote_type` for two integer types, or for two of `Bool`, the fixed-width integers and the hardware floats. */
export function promotePrimitives(a: DataType, b: DataType): DataType {
  if (a === b) return a;
  if (isFloatType(a) !== isFloatType(b)) return isFloatType(a) ? a : b;
  if (widthOf(a) !== widthOf(b)) return widthOf(a) > widthOf(b) ? a : b;
  return isSignedType(a) ? b : a;
}

export const commonType = (a: Value, b: Value): DataType => promotePrimitives(typeOf(a), typeOf(b));
