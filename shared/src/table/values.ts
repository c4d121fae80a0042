import type { ColumnType } from "./dialect";

/**
 * A cell that is not missing. An `Int64` is a `bigint` only past 2^53. A `Date`, `DateTime` or `Time` is the text that
 * Julia prints for it, which sorts in the order of time.
 */
export type Value = number | bigint | boolean | string;

export const isNumeric = (type: ColumnType) => type === "Int64" || type === "Float64";

/** Converts text whose kind is readable as `type`, and whose decimal mark is a point. */
export function parseValue(text: string, type: ColumnType): Value {
  switch (type) {
    case "Int64": {
      const value = Number(text);
      return Number.isSafeInteger(value) ? value + 0 : BigInt(text);
    }
    case "Float64": {
      const value = Number(text);
      if (!Number.isNaN(value) || !/inf/i.test(text)) return value;
      return text.startsWith("-") ? -Infinity : Infinity;
    }
    case "Bool":
      return /^[t1]/i.test(text);
    case "Date":
      return text.length === 10 ? text : text.replace(/\b\d\b/g, "0$&");
    case "DateTime": {
      const [date, time = "00:00"] = text.split(/[T ]/);
      const [clock, fraction] = splitTime(time);
      return `${parseValue(date, "Date")}T${clock}${fraction && `.${fraction.padEnd(3, "0")}`}`;
    }
    case "Time": {
      const [clock, fraction] = splitTime(text);
      return fraction ? `${clock}.${fraction}` : clock;
    }
    default:
      return text;
  }
}

/** The `Float64` for text such as `-3//4`. */
export function parseRational(text: string): number | undefined {
  const [, sign, numerator, denominator] = /^(-?)(\d+)\/\/(\d+)$/.exec(text) ?? [];
  if (!numerator) return undefined;
  // Both parts of a `Rational{BigInt}` may be too large for a float, while their ratio is not.
  const shift = Math.max(0, Math.max(numerator.length, denominator.length) - 300);
  return Number(`${sign}${numerator}e-${shift}`) / Number(`${denominator}e-${shift}`);
}

function splitTime(text: string): [clock: string, fraction: string] {
  const [clock, fraction = ""] = text.split(".");
  const padded = clock[1] === ":" ? `0${clock}` : clock;
  return [padded.length === 5 ? `${padded}:00` : padded, fraction.replace(/0+$/, "")];
}

/** As Julia's `print` writes it. */
export function printValue(value: Value, type: ColumnType): string {
  return type === "Float64" ? printFloat(Number(value)) : String(value);
}

export function printFloat(value: number): string {
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "Inf");
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const withPoint = (digits: string) => (digits.includes(".") ? digits : `${digits}.0`);
  if (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e6) return withPoint(String(value));
  const [mantissa, exponent] = value.toExponential().split("e");
  return `${withPoint(mantissa)}e${Number(exponent)}`;
}

/** What `<` orders as Julia's `isless` orders the values, but for NaN. */
export type SortKey = number | bigint | string;

// UTF-16 puts surrogates below the last few thousand characters, and code points put them above.
const upperUnits = /[\ud800-\uffff]/g;
const rotated = (text: string, by: number) =>
  text.replace(upperUnits, (unit) => String.fromCharCode(0xd800 + ((unit.charCodeAt(0) - 0xd800 + by) % 0x2800)));

export function toSortKey(value: Value): SortKey {
  return typeof value === "boolean" ? Number(value) : typeof value === "string" ? rotated(value, 0x2000) : value;
}

export function fromSortKey(key: SortKey, type: ColumnType): Value {
  return type === "Bool" ? key === 1 : typeof key === "string" ? rotated(key, 0x800) : key;
}
