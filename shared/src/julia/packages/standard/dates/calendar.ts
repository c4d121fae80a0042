// The proleptic Gregorian calendar. Day 1 is 0001-01-01, a Monday.
import { modulo } from "../../../base/numbers/fractions";

export interface CalendarDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export const floorDivide = (a: bigint, b: bigint): bigint => (a - modulo(a, b)) / b;

export const isLeapYear = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return isLeapYear(year) ? 29 : 28;
  return [4, 6, 9, 11].includes(month) ? 30 : 31;
}

function daysBeforeYear(year: number): bigint {
  const past = BigInt(year - 1);
  return 365n * past + floorDivide(past, 4n) - floorDivide(past, 100n) + floorDivide(past, 400n);
}

export function dayOfYear({ year, month, day }: CalendarDate): number {
  for (let earlier = 1; earlier < month; earlier++) day += daysInMonth(year, earlier);
  return day;
}

export const dayNumber = (date: CalendarDate): bigint => daysBeforeYear(date.year) + BigInt(dayOfYear(date));

const DAYS_IN_400_YEARS = 146_097n;

export function calendarDate(days: bigint): CalendarDate {
  let year = Number(floorDivide(days * 400n, DAYS_IN_400_YEARS)) + 2;
  while (daysBeforeYear(year) >= days) year--;
  let [month, day] = [1, Number(days - daysBeforeYear(year))];
  while (day > daysInMonth(year, month)) day -= daysInMonth(year, month++);
  return { year, month, day };
}

/** 1 for Monday */
export const dayOfWeek = (days: bigint): number => Number(modulo(days - 1n, 7n)) + 1;

/** An ISO week belongs to the year of its Thursday. */
export function isoWeek(days: bigint): number {
  return Math.ceil(dayOfYear(calendarDate(days + BigInt(4 - dayOfWeek(days)))) / 7);
}

/** Months since January of year 0. */
export const monthNumber = ({ year, month }: CalendarDate): bigint => BigInt(year) * 12n + BigInt(month - 1);

/** That day of a month, or its last if it is shorter. */
export function dayInMonth(months: bigint, day: number): bigint {
  const [year, month] = [Number(floorDivide(months, 12n)), Number(modulo(months, 12n)) + 1];
  return dayNumber({ year, month, day: Math.min(day, daysInMonth(year, month)) });
}
