// The types of Dates, and the constructors and conversions of moments.
import { constant, exported, internalType, method, record, since, topic, type } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { Int64 } from "../../../runtime/core-types";
import { exception, raise, throwArgumentError } from "../../../runtime/errors";
import { convert, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import { int64, nothing, type Struct, sym, type Value } from "../../../runtime/values";
import { dayNumber, daysInMonth } from "./calendar";
import {
  CLOCK_UNITS,
  countOf,
  datesType,
  elapsedOf,
  handleOf,
  instantOf,
  isTimeUnit,
  type Kind,
  KINDS,
  makeDate,
  makeDateTime,
  makeMoment,
  makePeriod,
  makeTime,
  MILLISECOND,
  nanosecondsOf,
  RESOLUTIONS,
  type Unit,
  unitOf,
  UNITS,
} from "./values";

const DATE_PARTS: readonly Unit[] = ["Year", "Month", "Day"];

/** The arguments of each constructor. */
export const PARTS: Readonly<Record<Kind, readonly Unit[]>> = {
  Date: DATE_PARTS,
  DateTime: [...DATE_PARTS, ...CLOCK_UNITS.slice(0, 4)],
  Time: CLOCK_UNITS,
};

export type Parts = Partial<Record<Unit, number>>;

const withDefaults = (kind: Kind, parts: Parts) => PARTS[kind].map((unit) => parts[unit] ?? (isTimeUnit(unit) ? 0 : 1));

/** What is wrong with the parts of a moment, if anything. */
export function complaintAbout(kind: Kind, parts: Parts): string | undefined {
  const values = withDefaults(kind, parts);
  const isEndOfDay = kind === "DateTime" && values[3] === 24 && values.slice(4).every((part) => part === 0);
  const limits: Parts = { Month: 12, Day: daysInMonth(values[0], values[1]), Hour: 23, Minute: 59, Second: 59 };
  for (const [index, unit] of PARTS[kind].entries()) {
    if (unit === "Year" || (unit === "Hour" && isEndOfDay)) continue;
    const [value, least, most] = [values[index], isTimeUnit(unit) ? 0 : 1, limits[unit] ?? 999];
    if (value < least || value > most) return `${unit}: ${value} out of range (${least}:${most})`;
  }
  return undefined;
}

export function momentFrom(kind: Kind, parts: Parts): Struct {
  const complaint = complaintAbout(kind, parts);
  if (complaint) throwArgumentError(complaint);
  const [a, b, c, ...rest] = withDefaults(kind, parts);
  return kind === "Date" ? makeDate(a, b, c) : (kind === "Time" ? makeTime : makeDateTime)(a, b, c, ...rest);
}

/** @param start 0 for AM and 12 for PM. */
export function inHalfDay(parts: Parts, start: number): Parts {
  const { Hour: hour = 0 } = parts;
  return hour >= 1 && hour <= 12 ? { ...parts, Hour: (hour % 12) + start } : unsupported("such an hour with AM or PM");
}

export function partsFrom(kind: Kind, values: readonly Value[]): Parts {
  if (values.length > PARTS[kind].length) unsupported(`so many arguments of \`${kind}\``);
  return Object.fromEntries(values.map((value, index) => [PARTS[kind][index], toIndex(convert(Int64, value))]));
}

function fromPeriods(kind: Kind, periods: readonly Value[]): Struct {
  if (periods.some((period) => !PARTS[kind].includes(unitOf(period)))) unsupported(`such a period in a \`${kind}\``);
  return momentFrom(kind, Object.fromEntries(periods.map((period) => [unitOf(period), Number(countOf(period))])));
}

export function combine(date: Value, time: Value): Struct {
  if (nanosecondsOf(time) % MILLISECOND) raise("InexactError", sym("DateTime"), handleOf("DateTime").whole, time);
  return makeMoment("DateTime", nanosecondsOf(date) + nanosecondsOf(time));
}

const EXTREMES: Readonly<Record<Kind, readonly (() => Struct)[]>> = {
  Date: [() => makeDate(-252522163911150, 1, 1), () => makeDate(252522163911149, 12, 31)],
  DateTime: [() => makeDateTime(-146138511, 1, 1), () => makeDateTime(146138512, 12, 31, 23, 59, 59)],
  Time: [() => makeTime(0), () => makeMoment("Time", -1n)],
};

/** Whether an element shows its type, so that its array need not. */
const isImplicit = ({ name }: DataType) => !name.isUserDefined && ["Date", "DateTime", ...UNITS].includes(name.name);

const periodType = (unit: Unit) =>
  type(`struct ${unit} <: ${isTimeUnit(unit) ? "Time" : "Date"}Period; value::Int64; end`);

function ofKind(kind: Kind) {
  const either = [kind, `Type{${kind}}`];
  return [
    method(`${kind}(first::Real, others::Real...)`, (first: Value, others: Value[]) =>
      momentFrom(kind, partsFrom(kind, [first, ...others])),
    ),
    method(`${kind}(first::Period, others::Period...)`, (first: Value, others: Value[]) =>
      fromPeriods(kind, [first, ...others]),
    ),
    kind === "Time" ? [] : method(`${kind}(x::${kind})`, (x) => x),
    method(
      `validargs(::Type{${kind}}, parts::Vararg{Int,${PARTS[kind].length}})`,
      (_, ...parts: (Value | Value[])[]) => {
        const complaint = complaintAbout(kind, partsFrom(kind, parts.flat()));
        return complaint ? exception("ArgumentError", complaint) : nothing;
      },
    ),
    either.map((type) =>
      ["typemin", "typemax"].map((name, end) => method(`Base.${name}(::${type})`, EXTREMES[kind][end])),
    ),
    method(`Base.eps(::${kind})`, () => makePeriod(RESOLUTIONS[kind], 1)),
    since(
      "zeroOfDates",
      method(`Base.eps(::Type{${kind}})`, () => makePeriod(RESOLUTIONS[kind], 1)),
      either.map((type) => method(`Base.zero(::${type})`, () => makePeriod(RESOLUTIONS[kind], 0))),
    ),
    either.map((type) => method(`Base.isfinite(::${type})`, () => true)),
    method(`value(x::${kind})`, (x) => elapsedOf(x).fields[0]),
  ];
}

function conversion(to: Kind, from: Kind) {
  const body = (x: Value) => makeMoment(to, nanosecondsOf(x));
  return [method(`${to}(x::${from})`, body), method(`Base.convert(::Type{${to}}, x::${from})`, (_, x) => body(x))];
}

export const types = topic("Dates", () => [
  exported("Period DatePeriod TimePeriod TimeZone UTC TimeType DateTime Date Time"),
  exported(UNITS.filter((unit) => unit !== "Quarter").join(" ")),
  since("quarters", exported("Quarter"), periodType("Quarter")),
  type("abstract type AbstractTime end"),
  type("abstract type Period <: AbstractTime end"),
  type("abstract type DatePeriod <: Period end"),
  type("abstract type TimePeriod <: Period end"),
  UNITS.filter((unit) => unit !== "Quarter").map(periodType),
  type("abstract type Instant <: AbstractTime end"),
  record("struct UTInstant{P<:Period} <: Instant; periods::P; end"),
  type("abstract type TimeZone end"),
  record("struct UTC <: TimeZone end"),
  type("abstract type TimeType <: AbstractTime end"),
  type("abstract type AbstractDateTime <: TimeType end"),
  type("struct DateTime <: AbstractDateTime; instant::UTInstant{Millisecond}; end"),
  type("struct Date <: TimeType; instant::UTInstant{Day}; end"),
  type("struct Time <: TimeType; instant::Nanosecond; end"),
  constant("FixedPeriod", "Union{Week,Day,Hour,Minute,Second,Millisecond,Microsecond,Nanosecond}"),

  KINDS.map(ofKind),
  since(
    "twelveHourClock",
    internalType("struct AMPM; hours::Int; end"),
    Object.entries({ AM: 0, PM: 12 }).map(([name, hours]) => constant(name, () => datesType("AMPM").make(hours))),
    (["DateTime", "Time"] as const).map((kind) =>
      method(`${kind}(${"::Int, ".repeat(PARTS[kind].length)}::AMPM)`, (...args) =>
        momentFrom(kind, inHalfDay(partsFrom(kind, args.slice(0, -1)), (args.at(-1) as Struct).fields[0] as number)),
      ),
    ),
  ),
  method("Date(instant::UTInstant{Day})", (instant) => handleOf("Date").make(instant)),
  method("DateTime(instant::UTInstant{Millisecond})", (instant) => handleOf("DateTime").make(instant)),
  method("Time(instant::Nanosecond)", (instant) => makeMoment("Time", countOf(instant))),
  since("dateTimeFromParts", method("DateTime(date::Date, time::Time)", combine)),
  constant("UTD", "days_instant"),
  constant("UTM", "milliseconds_instant"),
  method("days_instant(days::Int)", (days: number) => instantOf(makePeriod("Day", days))),
  method("milliseconds_instant(milliseconds::Int)", (milliseconds: number) =>
    instantOf(makePeriod("Millisecond", milliseconds)),
  ),
  method("totaldays(year::Int, month::Int, day::Int)", (year: number, month: number, day: number) =>
    month < 1 || month > 12 ? unsupported("such a month") : int64(dayNumber({ year, month, day })),
  ),

  conversion("Date", "DateTime"),
  conversion("DateTime", "Date"),
  conversion("Time", "DateTime"),
  (["Date", "DateTime"] as const).map((kind) => [
    method(`Base.convert(::Type{${RESOLUTIONS[kind]}}, x::${kind})`, (_, x) => elapsedOf(x)),
    method(`Base.convert(::Type{${kind}}, x::${RESOLUTIONS[kind]})`, (_, x: Struct) =>
      handleOf(kind).make(instantOf(x)),
    ),
  ]),
  method("Base.promote_rule(::Type{Date}, T::Type{DateTime})", (_, type) => type),
  ["AbstractTime", "TimeZone"].map((type) =>
    method(`Base.Broadcast.broadcastable(x::${type})`, (x) => builtInFunction("Ref")(x)),
  ),
  method("Base.typeinfo_implicit(T::Type{<:AbstractTime})", isImplicit),
]);
