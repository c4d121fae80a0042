// Periods and moments as Julia lays them out, for TypeScript code to make and read.
import { modulo } from "../../../base/numbers/fractions";
import { type TypeHandle, typeNamed } from "../../../registry/type-handles";
import { unsupported } from "../../../runtime/signals";
import { int64, Struct, type Value } from "../../../runtime/values";
import { calendarDate, type CalendarDate, dayNumber, floorDivide } from "./calendar";

export const datesType = (name: string): TypeHandle => typeNamed(`Dates.${name}`);

export const [DAY, MILLISECOND] = [86_400_000_000_000n, 1_000_000n];

/** From the coarsest to the finest: in months for the first three, and in nanoseconds for the rest. */
export const UNIT_SIZES = {
  Year: 12n,
  Quarter: 3n,
  Month: 1n,
  Week: 7n * DAY,
  Day: DAY,
  Hour: DAY / 24n,
  Minute: 60_000n * MILLISECOND,
  Second: 1000n * MILLISECOND,
  Millisecond: MILLISECOND,
  Microsecond: 1000n,
  Nanosecond: 1n,
} as const;

export type Unit = keyof typeof UNIT_SIZES;
export type Kind = "Date" | "DateTime" | "Time";

export const UNITS = Object.keys(UNIT_SIZES) as Unit[];
export const KINDS: readonly Kind[] = ["Date", "DateTime", "Time"];
export const DATED = "Union{Date,DateTime}";
/** The unit in which each kind of moment counts. */
export const RESOLUTIONS: Readonly<Record<Kind, Unit>> = { Date: "Day", DateTime: "Millisecond", Time: "Nanosecond" };

const handles = new Map([...UNITS, ...KINDS, "UTInstant"].map((name) => [name, datesType(name)]));
export const handleOf = (name: Unit | Kind | "UTInstant"): TypeHandle => handles.get(name)!;

export const isMonthly = (unit: Unit): boolean => UNITS.indexOf(unit) < UNITS.indexOf("Week");
export const isTimeUnit = (unit: Unit): boolean => UNITS.indexOf(unit) > UNITS.indexOf("Day");

function builtInName(value: Value): string {
  const { name } = (value as Struct).type;
  return name.isUserDefined ? unsupported("a program's own kind of date or period") : name.name;
}

export const unitOf = (period: Value): Unit => builtInName(period) as Unit;
export const kindOf = (moment: Value): Kind => builtInName(moment) as Kind;

export const makePeriod = (unit: Unit, count: bigint | number): Struct => handleOf(unit).make(int64(BigInt(count)));
export const countOf = (period: Value): bigint => (unitOf(period), BigInt((period as Struct).fields[0] as number));
/** In months or nanoseconds. */
export const sizeOf = (period: Value): bigint => countOf(period) * UNIT_SIZES[unitOf(period)];

export const instantOf = (period: Struct): Struct => new Struct(handleOf("UTInstant").of(period.type), [period]);

/** From nanoseconds since the start of day 0, or since midnight. What is finer than the kind is dropped. */
export function makeMoment(kind: Kind, nanoseconds: bigint): Struct {
  if (kind === "Time") return handleOf(kind).make(makePeriod("Nanosecond", modulo(nanoseconds, DAY)));
  const unit = RESOLUTIONS[kind];
  return handleOf(kind).make(instantOf(makePeriod(unit, floorDivide(nanoseconds, UNIT_SIZES[unit]))));
}

/** The period since the epoch that a moment holds. */
export function elapsedOf(moment: Value): Struct {
  const instant = (moment as Struct).fields[0] as Struct;
  return kindOf(moment) === "Time" ? instant : (instant.fields[0] as Struct);
}

export const nanosecondsOf = (moment: Value): bigint => sizeOf(elapsedOf(moment));
export const daysOf = (moment: Value): bigint => floorDivide(nanosecondsOf(moment), DAY);
export const dateOf = (moment: Value): CalendarDate => calendarDate(daysOf(moment));

/** The reading of a clock in one unit. */
export function clockPart(moment: Value, unit: Unit): number {
  const coarser = UNITS[UNITS.indexOf(unit) - 1];
  return Number(modulo(nanosecondsOf(moment), UNIT_SIZES[coarser]) / UNIT_SIZES[unit]);
}

export const CLOCK_UNITS = UNITS.filter(isTimeUnit);

/** @param parts Hours, minutes, and so on down to nanoseconds. */
const clockTime = (parts: readonly number[]) =>
  parts.reduce((sum, part, index) => sum + BigInt(part) * UNIT_SIZES[CLOCK_UNITS[index]], 0n);

/** These three do not check their parts. The clock is hours, minutes, seconds, milliseconds and so on. */
export const makeDate = (year: number, month: number, day: number): Struct =>
  makeMoment("Date", dayNumber({ year, month, day }) * DAY);
export const makeDateTime = (year: number, month: number, day: number, ...clock: number[]): Struct =>
  makeMoment("DateTime", dayNumber({ year, month, day }) * DAY + clockTime(clock));
export const makeTime = (...clock: number[]): Struct => makeMoment("Time", clockTime(clock));
