// The length, ends, step and elements of the built-in ranges.
import { builtInFunction } from "../../../runtime/calls";
import {
  AbstractFloat,
  BigIntType,
  Bool,
  CharType,
  Int128,
  Int64,
  Integer,
  UInt128,
  UInt64,
} from "../../../runtime/core-types";
import { convert, toIndex, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isSubtype } from "../../../runtime/subtype";
import type { TypeLike } from "../../../runtime/types";
import { Bits, Char, Float, int64, Struct, type Tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { known } from "../../known-types";
import { isRational } from "../../numbers/reals";
import { elementTypeOf } from "../common/types";
import { elementAt, type Wide } from "./twice-precision";

export const [plus, minus, times, divide, less] = ["+", "-", "*", "/", "<"].map(builtInFunction);
const [div, fld, promote, oneunit, zero, floor] = ["div", "fld", "promote", "oneunit", "zero", "floor"].map(
  builtInFunction,
);

const RANGES = new Set(["UnitRange", "OneTo", "StepRange", "StepRangeLen", "LinRange", "Slice", "IdentityUnitRange"]);

export const isBuiltInRange = (value: Value): value is Struct =>
  value instanceof Struct && RANGES.has(value.type.name.name) && !value.type.name.isUserDefined;

const kindOf = (range: Struct) => range.type.name.name;
const isWrapper = (range: Struct) => kindOf(range) === "Slice" || kindOf(range) === "IdentityUnitRange";
const unwrapped = (range: Struct) => (isWrapper(range) ? (range.fields[0] as Struct) : range);
export const hasStoredLength = (range: Struct): boolean =>
  kindOf(range) === "StepRangeLen" || kindOf(range) === "LinRange";
export const isUnitRange = (range: Struct): boolean => !hasStoredLength(range) && kindOf(range) !== "StepRange";
export const isNegative = (step: Value): boolean =>
  typeof step === "number" ? step < 0 : truth(less(step, zero(step)));
export const unitOf = (type: TypeLike): Value => (type === Int64 ? 1 : oneunit(type));

/** An integer or a character as an exact number. */
export function exactly(value: Value): bigint | undefined {
  if (value instanceof Char) return BigInt(value.code);
  if (value instanceof Bits) return isSubtype(value.type, Integer) ? BigInt(value.value) : undefined;
  return typeof value === "object" || typeof value === "string" ? undefined : BigInt(value);
}

export function fromExact(type: TypeLike, value: bigint): Value {
  if (type === Int64) return int64(value);
  if (type === CharType) return new Char(Number(value));
  if (type === Bool) return value !== 0n;
  const isWide = [UInt64, Int128, UInt128, BigIntType].some((each) => each === type);
  if (!isWide) return convert(type, Number(value));
  const isUnsigned = type === UInt64 || type === UInt128;
  return isUnsigned && value < 0n ? unsupported("a range that wraps around") : new Bits(type as Bits["type"], value);
}

export const numberIn = (value: Value): number =>
  typeof value === "object" ? Number((value as Float | Bits).value) : Number(value);

export const wideOf = (value: Value): Wide => (value as Struct).fields.map(numberIn) as never;

export function firstOf(whole: Struct): Value {
  const range = unwrapped(whole);
  if (kindOf(range) === "OneTo") return unitOf(elementTypeOf(range));
  return kindOf(range) === "StepRangeLen" ? rangeReader(range)(0) : range.fields[0];
}

export function lastOf(whole: Struct): Value {
  const range = unwrapped(whole);
  if (kindOf(range) === "StepRangeLen") return rangeReader(range)(rangeCount(range) - 1);
  return kindOf(range) === "LinRange" ? range.fields[1] : range.fields.at(-1)!;
}

export function stepOf(range: Struct): Value {
  const type = elementTypeOf(range);
  if (isUnitRange(range)) return type === Bool ? 1 : unitOf(type);
  if (kindOf(range) === "LinRange") return divide(minus(range.fields[1], range.fields[0]), range.fields[3]);
  const step = range.fields[1];
  if (kindOf(range) === "StepRange") return step;
  if (known.TwicePrecision.isTypeOf(step)) return convert(type, new Float(wideOf(step)[0] + wideOf(step)[1]));
  return isSubtype(type, AbstractFloat) && (step instanceof Float || has("scaledRangesKeepLength"))
    ? convert(type, step)
    : step;
}

/** How many steps lie between two values, for a type whose steps vary in size, such as months. */
export function stepsBetween(start: Value, step: Value, stop: Value): number {
  // A time of day wraps at midnight, so it cannot be searched for.
  if (known.Time.isTypeOf(start))
    return Math.max(-1, toIndex(fld(...(promote(minus(stop, start), step) as Tuple).items)));
  const isBeyond = (count: number) => {
    const value = plus(start, times(step, count));
    return truth(isNegative(step) ? less(value, stop) : less(stop, value));
  };
  if (isBeyond(0)) return -1;
  let [within, beyond] = [0, 1];
  while (!isBeyond(beyond)) {
    if (beyond > 2 ** 50) unsupported("a range this long");
    [within, beyond] = [beyond, beyond * 2];
  }
  while (beyond - within > 1) {
    const middle = Math.floor((within + beyond) / 2);
    if (isBeyond(middle)) beyond = middle;
    else within = middle;
  }
  return within;
}

/** The length, however large. */
export function exactLength(range: Struct): bigint {
  if (hasStoredLength(range)) return exactly(range.fields[2])!;
  const [start, step, stop] = [firstOf(range), stepOf(range), lastOf(range)];
  const [a, s, b] = [start, step, stop].map(exactly);
  if (a !== undefined && s !== undefined && b !== undefined) return (s > 0n ? b < a : b > a) ? 0n : (b - a) / s + 1n;
  if (!isUnitRange(range)) return BigInt(stepsBetween(start, step, stop) + 1);
  return BigInt(Math.max(0, toIndex(floor(div(plus(minus(stop, start), step), step)))));
}

export function rangeCount(range: Struct): number {
  const [start, stop] = range.fields;
  if (kindOf(range) === "UnitRange" && typeof start === "number" && typeof stop === "number") {
    if (Number.isSafeInteger(stop - start + 1)) return stop - start + 1;
  }
  return kindOf(range) === "OneTo" && typeof start === "number" ? start : toIndex(int64Exactly(exactLength(range)));
}

const int64Exactly = (length: bigint) => (length < 2n ** 63n ? int64(length) : unsupported("a range this long"));

function interpolating(range: Struct, type: TypeLike): (offset: number) => Value {
  const [start, stop, , divisor] = range.fields;
  return (offset) => {
    if (isRational(start)) {
      return plus(divide(times((divisor as number) - offset, start), divisor), divide(times(offset, stop), divisor));
    }
    const share = offset / (divisor as number);
    return convert(type, plus(times(new Float(1 - share), start), times(new Float(share), stop)));
  };
}

function steppingFromReference(range: Struct, type: TypeLike): (offset: number) => Value {
  const [reference, step] = range.fields;
  const shift = 1 - toIndex(range.fields[3]);
  if (!known.TwicePrecision.isTypeOf(reference))
    return (offset) => convert(type, plus(reference, times(offset + shift, step)));
  const [origin, stride] = [wideOf(reference), wideOf(step)];
  return (offset) => convert(type, new Float(elementAt(origin, stride, offset + shift)));
}

/** The element at an offset from 0, which may lie outside the range. */
export function rangeReader(range: Struct): (offset: number) => Value {
  const type = elementTypeOf(range);
  if (kindOf(range) === "LinRange") return interpolating(range, type);
  if (kindOf(range) === "StepRangeLen") return steppingFromReference(range, type);
  const [start, step] = [firstOf(range), stepOf(range)];
  if (
    typeof start === "number" &&
    typeof step === "number" &&
    Math.abs(start) + Math.abs(Number(lastOf(range))) < 2 ** 52
  ) {
    return (offset) => start + offset * step;
  }
  const [a, s] = [exactly(start), exactly(step)];
  if (a !== undefined && s !== undefined) return (offset) => fromExact(typeOf(start), a + BigInt(offset) * s);
  return (offset) => convert(type, plus(start, times(step, offset)));
}
