import { startsWith, type Units } from "./codec";
import type { ColumnType } from "./dialect";

/** What one cell looks like. Each is a bit, so that a column's kinds make a set. */
export const Kind = {
  missing: 1,
  /** Spaces alone: missing among numbers, text among text. */
  blank: 2,
  /** `0` or `1`, which may also be a `Bool`. */
  bit: 4,
  integer: 8,
  float: 16,
  bool: 32,
  date: 64,
  dateTime: 128,
  /** With a space for the `T`. */
  spacedDateTime: 256,
  time: 512,
  /** An integer with a leading zero, such as a postal code. */
  zeroLed: 1024,
  /** Any other number that would lose digits: too long for `Int64`, or a fraction with leading zeros. */
  lossy: 2048,
  text: 4096,
} as const;

const absent = Kind.missing | Kind.blank;
const integers = Kind.bit | Kind.integer;
export const identifiers = Kind.zeroLed | Kind.lossy;
export const numbers = integers | Kind.float | identifiers;

/** The kinds that can be read as each type. */
export const readableAs: Readonly<Record<ColumnType, number>> = {
  Missing: 0,
  Int64: integers | Kind.zeroLed,
  Float64: numbers,
  Bool: Kind.bool | Kind.bit,
  Date: Kind.date,
  DateTime: Kind.date | Kind.dateTime | Kind.spacedDateTime,
  Time: Kind.time,
  String: ~Kind.missing,
};

/** As in CSV.jl, the first value picks the type, and only `Int64` widens to anything but `String`. */
export function typeOfKinds(kinds: number, first: number): ColumnType {
  const present = kinds & ~absent;
  if (present === 0) return "Missing";
  if (present & identifiers) return "String";
  const candidates: ColumnType[] =
    first & numbers ? ["Int64", "Float64"] : first === Kind.date ? ["Date"] : ["Bool", "DateTime", "Time"];
  return candidates.find((type) => (present & ~readableAs[type]) === 0) ?? "String";
}

const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const COLON = 58;
const codes = (text: string) => Array.from(text, (character) => character.charCodeAt(0));
const booleans = ["true", "false", "True", "False", "TRUE", "FALSE", "T", "F"].map(codes);
const nonFinite = ["nan", "inf", "infinity"].map(codes);
const isDigit = (unit: number) => unit >= ZERO && unit <= ZERO + 9;

/** The kind of a cell that is not empty and has no spaces around it. This is the scan's inner loop. */
export function kindOf(units: Units, start: number, end: number, decimal: number): number {
  const first = units[start];
  const digitsStart = first === MINUS || first === PLUS ? start + 1 : start;
  let i = skipDigits(units, digitsStart, end);
  const digits = i - digitsStart;
  const hasLeadingZero = digits > 1 && units[digitsStart] === ZERO;
  if (i === end) {
    if (digits === 0) return Kind.text;
    if (digits > 18 && !fitsInt64(units, digitsStart, end, first === MINUS)) return Kind.lossy;
    if (hasLeadingZero) return Kind.zeroLed;
    return end - start === 1 && first <= ZERO + 1 ? Kind.bit : Kind.integer;
  }
  if (digits === 0 && units[i] !== decimal) return kindOfWord(units, start, digitsStart, end);
  if (digitsStart === start) {
    if (units[i] === MINUS && digits === 4) return kindOfDate(units, start, end);
    if (units[i] === COLON) return isTime(units, start, end, 9) ? Kind.time : Kind.text;
  }
  if (units[i] === decimal) {
    const fraction = i + 1;
    i = skipDigits(units, fraction, end);
    if (digits === 0 && i === fraction) return Kind.text;
  }
  if (i < end && (units[i] | 32) === 101) {
    const exponent = i + 1 < end && (units[i + 1] === MINUS || units[i + 1] === PLUS) ? i + 2 : i + 1;
    i = skipDigits(units, exponent, end);
    if (i === exponent) return Kind.text;
  }
  return i < end ? Kind.text : hasLeadingZero ? Kind.lossy : Kind.float;
}

const encoder = new TextEncoder();

export function kindOfText(text: string, decimal = "."): number {
  const units = encoder.encode(text.trim());
  return units.length === 0 ? Kind.missing : kindOf(units, 0, units.length, decimal.charCodeAt(0));
}

function skipDigits(units: Units, from: number, end: number): number {
  let i = from;
  while (i < end && isDigit(units[i])) i++;
  return i;
}

function fitsInt64(units: Units, start: number, end: number, isNegative: boolean): boolean {
  if (end - start > 19) return false;
  const largest = isNegative ? "9223372036854775808" : "9223372036854775807";
  for (let i = 0; i < 19; i++) {
    if (units[start + i] !== largest.charCodeAt(i)) return units[start + i] < largest.charCodeAt(i);
  }
  return true;
}

function kindOfWord(units: Units, start: number, afterSign: number, end: number): number {
  const initial = String.fromCharCode(units[afterSign] | 32);
  if (initial === "t" || initial === "f") {
    for (const word of booleans) if (word.length === end - start && startsWith(units, start, word)) return Kind.bool;
  } else if (initial === "n" || initial === "i") {
    for (const word of nonFinite) {
      let i = 0;
      while (i < word.length && afterSign + i < end && (units[afterSign + i] | 32) === word[i]) i++;
      if (i === word.length && afterSign + i === end) return Kind.float;
    }
  }
  return Kind.text;
}

/** The value of one or two digits; NaN, which fails every comparison, for any other count. */
function smallNumber(units: Units, start: number, end: number): number {
  if (end - start === 1) return units[start] - ZERO;
  return end - start === 2 ? (units[start] - ZERO) * 10 + units[start + 1] - ZERO : NaN;
}

const monthLengths = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

function kindOfDate(units: Units, start: number, end: number): number {
  const monthEnd = skipDigits(units, start + 5, end);
  if (monthEnd === end || units[monthEnd] !== MINUS) return Kind.text;
  const dayEnd = skipDigits(units, monthEnd + 1, end);
  const year = smallNumber(units, start, start + 2) * 100 + smallNumber(units, start + 2, start + 4);
  const month = smallNumber(units, start + 5, monthEnd);
  const day = smallNumber(units, monthEnd + 1, dayEnd);
  if (!(month >= 1 && month <= 12)) return Kind.text;
  const hasLeapDay = month === 2 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  if (!(day >= 1 && day <= monthLengths[month - 1] + (hasLeapDay ? 1 : 0))) return Kind.text;
  if (dayEnd === end) return Kind.date;
  if (!isTime(units, dayEnd + 1, end, 3)) return Kind.text;
  return units[dayEnd] === 84 ? Kind.dateTime : units[dayEnd] === 32 ? Kind.spacedDateTime : Kind.text;
}

function isTime(units: Units, start: number, end: number, fractionDigits: number): boolean {
  let at = start;
  for (let part = 0; part < 3; part++) {
    const partEnd = skipDigits(units, at, end);
    if (!(smallNumber(units, at, partEnd) < (part === 0 ? 24 : 60))) return false;
    if (part > 0 && partEnd - at !== 2) return false;
    if (partEnd === end) return part > 0;
    if (units[partEnd] !== (part < 2 ? COLON : POINT)) return false;
    at = partEnd + 1;
  }
  return end > at && end - at <= fractionDigits && skipDigits(units, at, end) === end;
}
