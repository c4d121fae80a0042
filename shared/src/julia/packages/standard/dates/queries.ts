// The parts of a moment, facts about its day, and other ways of counting time.
import { modulo } from "../../../base/numbers/fractions";
import { over, times } from "../../../base/numbers/operations";
import { exported, method, since, topic } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { Int64 } from "../../../runtime/core-types";
import { unsupported } from "../../../runtime/signals";
import { int64, Tuple, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { sandboxState, vary } from "../../../runtime/world";
import {
  type CalendarDate,
  dayInMonth,
  dayOfWeek,
  dayOfYear,
  daysInMonth,
  isLeapYear,
  isoWeek,
  monthNumber,
} from "./calendar";
import {
  CLOCK_UNITS,
  clockPart,
  DATED,
  dateOf,
  DAY,
  daysOf,
  type Kind,
  makeDateTime,
  makeMoment,
  makePeriod,
  MILLISECOND,
  nanosecondsOf,
  type Unit,
} from "./values";

const quarterOf = ({ month }: CalendarDate) => Math.ceil(month / 3);
const daysInYear = (year: number) => (isLeapYear(year) ? 366 : 365);

const FACTS: Readonly<Record<string, (date: CalendarDate, days: bigint) => Value>> = {
  yearmonthday: ({ year, month, day }) => new Tuple([year, month, day]),
  yearmonth: ({ year, month }) => new Tuple([year, month]),
  monthday: ({ month, day }) => new Tuple([month, day]),
  dayofmonth: ({ day }) => day,
  dayofweek: (_, days) => dayOfWeek(days),
  dayofyear: dayOfYear,
  dayofquarter: (date, days) => Number(days - dayInMonth(monthNumber(date) - modulo(monthNumber(date), 3n), 1)) + 1,
  dayofweekofmonth: ({ day }) => Math.ceil(day / 7),
  daysofweekinmonth: ({ year, month, day }) => Math.ceil((daysInMonth(year, month) - ((day - 1) % 7)) / 7),
  daysinmonth: ({ year, month }) => daysInMonth(year, month),
  daysinyear: ({ year }) => daysInYear(year),
  isleapyear: ({ year }) => isLeapYear(year),
  quarterofyear: quarterOf,
  datetime2rata: (_, days) => int64(days),
};

/** `year(x)` and `Year(x)` */
function part(unit: Unit, type: string, read: (moment: Value) => number) {
  return [
    method(`${unit.toLowerCase()}(x::${type})`, read),
    method(`${unit}(x::${type})`, (x) => makePeriod(unit, read(x))),
  ];
}

/** Counts of some unit since an epoch, to and from `DateTime`. */
function counting(name: string, milliseconds: number, epoch: () => Value, roundings: readonly string[]) {
  const toDateTime = (count: Value) => {
    const results = roundings.map((rounding) => builtInFunction(rounding)(Int64, times(milliseconds, count)));
    const chosen =
      results.every((each) => each === results[0]) || !has("datesRevised") ? results[0] : unsupported("this rounding");
    return makeMoment("DateTime", nanosecondsOf(epoch()) + BigInt(chosen as number) * MILLISECOND);
  };
  return [
    exported(`${name}2datetime datetime2${name}`),
    method(`${name}2datetime(count::Real)`, toDateTime),
    method(`datetime2${name}(x::DateTime)`, (x) =>
      over(int64((nanosecondsOf(x) - nanosecondsOf(epoch())) / MILLISECOND), milliseconds),
    ),
  ];
}

const yearZero = () => nanosecondsOf(makeDateTime(0, 1, 1));
const since0 = (x: Value, unit: bigint) => int64((nanosecondsOf(x) - yearZero()) / unit);

/** One for each run, unlike in every part. */
const PRESENTS = [
  [2026, 6, 17, 12, 34, 56, 789],
  [2011, 1, 1, 0, 0, 0, 0],
  [2140, 12, 31, 23, 59, 59, 999],
  [2032, 2, 29, 6, 7, 8, 9],
  [2025, 9, 11, 18, 45, 30, 120],
  [2027, 3, 23, 9, 15, 2, 500],
];
const PAUSES = [1n, 0n, 61_000n, 17n, 1003n, 250n];
const clock = sandboxState(() => ({ readings: 0n }));

function now(kind: Kind): Value {
  const run = vary("arbitrary", "the present time") % PRESENTS.length;
  const [year, month, day, ...time] = PRESENTS[run];
  const start = nanosecondsOf(makeDateTime(year, month, day, ...time));
  return makeMoment(kind, start + (kind === "Date" ? 0n : clock().readings++ * PAUSES[run] * MILLISECOND));
}

export const queries = topic("Dates", () => [
  exported(`${Object.keys(FACTS).join(" ")} year month week day now today rata2datetime`),
  exported(CLOCK_UNITS.join(" ").toLowerCase()),
  part("Year", DATED, (x) => dateOf(x).year),
  since(
    "quarters",
    part("Quarter", DATED, (x) => quarterOf(dateOf(x))),
  ),
  part("Month", DATED, (x) => dateOf(x).month),
  part("Week", DATED, (x) => (daysOf(x) < 1n ? unsupported("the weeks of a year before 1") : isoWeek(daysOf(x)))),
  part("Day", DATED, (x) => dateOf(x).day),
  CLOCK_UNITS.map((unit, index) => part(unit, index < 4 ? "Union{DateTime,Time}" : "Time", (x) => clockPart(x, unit))),
  Object.entries(FACTS).map(([name, fact]) => method(`${name}(x::${DATED})`, (x) => fact(dateOf(x), daysOf(x)))),
  method(`days(x::${DATED})`, (x) => int64(daysOf(x))),
  method("dayofyear(year::Int, month::Int, day::Int)", (year: number, month: number, day: number) =>
    month < 1 || month > 12 ? unsupported("such a month") : dayOfYear({ year, month, day }),
  ),
  method("isleapyear(year::Int)", (year) => isLeapYear(Number(year))),
  method("daysinyear(year::Int)", (year) => daysInYear(Number(year))),
  method("daysinmonth(year::Int, month::Int)", (year: number, month: number) =>
    month < 1 || month > 12 ? unsupported("such a month") : daysInMonth(Number(year), month),
  ),

  counting("unix", 1000, () => makeDateTime(1970, 1, 1), ["round", "trunc"]),
  counting("julian", 86_400_000, () => makeDateTime(-4713, 11, 24, 12), ["round"]),
  method("rata2datetime(days::Int)", (days: number) => makeMoment("DateTime", BigInt(days) * DAY)),
  method("date2epochdays(x::Date)", (x) => since0(x, DAY)),
  method("datetime2epochms(x::DateTime)", (x) => since0(x, MILLISECOND)),
  method("epochdays2date(n::Int)", (n: number) => makeMoment("Date", yearZero() + BigInt(n) * DAY)),
  method("epochms2datetime(n::Int)", (n: number) => makeMoment("DateTime", yearZero() + BigInt(n) * MILLISECOND)),
  method("now(::Type{UTC}=_)", () => now("DateTime")),
  method("today()", () => now("Date")),
]);
