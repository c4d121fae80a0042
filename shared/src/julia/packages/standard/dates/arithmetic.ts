// Moving, comparing and rounding moments, and ranges of them.
import { modulo } from "../../../base/numbers/fractions";
import { minus, plus, times } from "../../../base/numbers/operations";
import { roundingOf } from "../../../base/numbers/rounding-modes";
import { method, since, topic } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { raise } from "../../../runtime/errors";
import { unsupported } from "../../../runtime/signals";
import { type Struct, tuple, type Value } from "../../../runtime/values";
import { dayInMonth, monthNumber } from "./calendar";
import { negated, termsOf } from "./compound";
import { commonSizes, millisecondsIn, unitNamedBy } from "./periods";
import { combine, PARTS } from "./types";
import {
  countOf,
  DATED,
  dateOf,
  DAY,
  elapsedOf,
  isMonthly,
  kindOf,
  KINDS,
  makeDate,
  makeMoment,
  makePeriod,
  MILLISECOND,
  nanosecondsOf,
  sizeOf,
  UNIT_SIZES,
  unitOf,
} from "./values";

function moved(moment: Value, period: Value): Struct {
  const [kind, start] = [kindOf(moment), nanosecondsOf(moment)];
  if (!isMonthly(unitOf(period))) {
    return makeMoment(kind, start + (kind === "DateTime" ? millisecondsIn(period) * MILLISECOND : sizeOf(period)));
  }
  const date = dateOf(moment);
  return makeMoment(kind, dayInMonth(monthNumber(date) + sizeOf(period), date.day) * DAY + modulo(start, DAY));
}

function distance(a: Value, b: Value): bigint {
  if ((kindOf(a) === "Time") !== (kindOf(b) === "Time")) unsupported("comparing a time of day with a date");
  return nanosecondsOf(a) - nanosecondsOf(b);
}

function checkPrecision(precision: Value): void {
  if (countOf(precision) < 1n) raise("DomainError", precision, "");
}

/** Multiples count from the start of year 0, and weeks from its first Monday. */
function floorOfMoment(moment: Value, precision: Value): Value {
  checkPrecision(precision);
  const [kind, unit, size] = [kindOf(moment), unitOf(precision), sizeOf(precision)];
  if (isMonthly(unit)) {
    const months = monthNumber(dateOf(moment));
    return makeMoment(kind, dayInMonth(months - modulo(months, size), 1) * DAY);
  }
  if (kind === "DateTime" && size % MILLISECOND) unsupported("a precision finer than milliseconds");
  const epoch = kind === "Time" ? 0n : nanosecondsOf(makeDate(0, 1, unit === "Week" ? 3 : 1));
  return makeMoment(kind, nanosecondsOf(moment) - modulo(nanosecondsOf(moment) - epoch, size));
}

function floorOfPeriod(period: Value, precision: Value): Value {
  if ([period, precision].some((each) => isMonthly(unitOf(each)))) unsupported("rounding months or years");
  checkPrecision(precision);
  const [size, step] = commonSizes(period, precision);
  return makePeriod(unitOf(precision), (size - modulo(size, step)) / UNIT_SIZES[unitOf(precision)]);
}

/** `floor`, `ceil` and `round` for a type, given its floor and the position of each value on a line. */
function roundings(type: string, precisionType: string, floor: typeof floorOfMoment, position: (x: Value) => bigint) {
  const ceil = (x: Value, precision: Value) => {
    const below = floor(x, precision);
    return position(below) === position(x) ? below : plus(below, precision);
  };
  const round = (x: Value, precision: Value, mode?: Value) => {
    const [below, above] = [floor(x, precision), ceil(x, precision)];
    const rounding = mode === undefined ? "NearestTiesUp" : roundingOf(mode);
    if (rounding === "Down" || rounding === "Up") return rounding === "Down" ? below : above;
    if (rounding !== "NearestTiesUp") raise("DomainError", precision, "");
    return position(x) - position(below) < position(above) - position(x) ? below : above;
  };
  const one = (unit: Value) => makePeriod(unitNamedBy(unit), 1);
  return [
    Object.entries({ floor, ceil }).map(([name, body]) => [
      method(`Base.${name}(x::${type}, precision::${precisionType})`, body),
      method(`Base.${name}(x::${type}, unit::Type{<:${precisionType}})`, (x, unit) => body(x, one(unit))),
    ]),
    method(`Base.round(x::${type}, precision::${precisionType}, mode::RoundingMode=_)`, round),
    method(
      `Base.round(x::${type}, unit::Type{<:${precisionType}}, mode::RoundingMode=_)`,
      (x: Value, unit: Value, mode?: Value) => round(x, one(unit), mode),
    ),
    method(`floorceil(x::${type}, precision::${precisionType})`, (x, precision) =>
      tuple(floor(x, precision), ceil(x, precision)),
    ),
  ];
}

function truncated(moment: Value, type: Value): Value {
  const [kind, unit] = [kindOf(moment), unitNamedBy(type)];
  const isAllowed = PARTS[kind].includes(unit) || (unit === "Quarter" && kind !== "Time");
  return isAllowed ? floorOfMoment(moment, makePeriod(unit, 1)) : unsupported(`truncating a \`${kind}\` to this unit`);
}

const SHORTEST_MONTH = 28;
const STEPS = { Date: "DatePeriod", DateTime: "Period", Time: "TimePeriod" };

function shiftedRange(range: Value, shift: (end: Value) => Value): Value {
  const [first, step, last] = ["first", "step", "last"].map((name) => builtInFunction(name)(range));
  return builtInFunction(":")(shift(first), step, shift(last));
}

const scaledRange = (period: Value, range: Value) =>
  builtInFunction(":")(...["first", "step", "last"].map((name) => times(period, builtInFunction(name)(range))));

/** Going back by months, Julia counts the steps forwards from the other end, which may overshoot at a month's end. */
function datedRange(start: Value, step: Value, stop: Value): Value {
  const isBackwards = isMonthly(unitOf(step)) && countOf(step) < 0n;
  if (isBackwards && [start, stop].some((end) => dateOf(end).day > SHORTEST_MONTH)) {
    unsupported("a range that goes back by months from or to the end of one");
  }
  return builtInFunction("StepRange")(start, step, stop);
}

export const arithmetic = topic("Dates", () => [
  KINDS.map((kind) => [
    method(`Base.+(x::${kind}, p::${STEPS[kind]})`, moved),
    method(`Base.+(p::${STEPS[kind]}, x::${kind})`, (p, x) => moved(x, p)),
    method(`Base.-(x::${kind}, p::${STEPS[kind]})`, (x, p) => moved(x, negated(p))),
    method(`Base.-(a::${kind}, b::${kind})`, (a, b) => minus(elapsedOf(a), elapsedOf(b))),
  ]),
  method("Base.+(x::TimeType)", (x) => x),
  method("Base.+(date::Date, time::Time)", combine),
  method("Base.+(time::Time, date::Date)", (time, date) => combine(date, time)),
  method("Base.+(x::TimeType, p::CompoundPeriod)", (x, p) => termsOf(p).reduce((sum, term) => plus(sum, term), x)),
  method("Base.+(p::CompoundPeriod, x::TimeType)", (p, x) => plus(x, p)),
  method("Base.-(x::TimeType, p::CompoundPeriod)", (x, p) => termsOf(p).reduce((sum, term) => minus(sum, term), x)),
  method(
    "Base.+(x::TimeType, a::Period, b::Period, others::Period...)",
    (x: Value, a: Value, b: Value, others: Value[]) => plus(plus(x, plus(a, b)), ...others),
  ),

  method("Base.==(a::TimeType, b::TimeType)", (a, b) => distance(a, b) === 0n),
  method("Base.isless(a::TimeType, b::TimeType)", (a, b) => distance(a, b) < 0n),

  roundings("Date", "DatePeriod", floorOfMoment, nanosecondsOf),
  roundings("DateTime", "Period", floorOfMoment, nanosecondsOf),
  roundings("Period", "Period", floorOfPeriod, sizeOf),
  method("Base.trunc(x::TimeType, unit::Type{<:Period})", truncated),

  since(
    "dateRangesByDay",
    method("Base.:(a::Date, b::Date)", (a, b) => builtInFunction(":")(a, makePeriod("Day", 1), b)),
  ),
  ["Date", "DateTime"].map((kind) => method(`Base.:(start::${kind}, step::DatePeriod, stop::${kind})`, datedRange)),
  method(`Base.reverse(r::StepRange{<:${DATED},<:DatePeriod})`, ({ fields: [start, step, stop] }: Struct) =>
    datedRange(stop, negated(step), start),
  ),
  since(
    "periodsScaleRanges",
    method("Base.*(p::Period, r::AbstractRange{Int})", scaledRange),
    method("Base.*(r::AbstractRange{Int}, p::Period)", (r, p) => scaledRange(p, r)),
  ),
  method("Base.+(r::StepRange{<:TimeType}, p::Period)", (r, p) => shiftedRange(r, (end) => plus(end, p))),
  method("Base.+(p::Period, r::StepRange{<:TimeType})", (p, r) => plus(r, p)),
  method("Base.-(r::StepRange{<:TimeType}, p::Period)", (r, p) => shiftedRange(r, (end) => minus(end, p))),
]);
