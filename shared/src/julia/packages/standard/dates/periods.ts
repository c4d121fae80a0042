// Single periods: making, converting, comparing and arithmetic.
import { guessed } from "../../../base/collections/hashing/guesses";
import { over, times } from "../../../base/numbers/operations";
import { method, since, topic } from "../../../registry/definitions";
import { builtIn, builtInFunction } from "../../../runtime/calls";
import { Int64, UInt64 } from "../../../runtime/core-types";
import { raise } from "../../../runtime/errors";
import { throwMethodError } from "../../../runtime/method-errors";
import { convert } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import { Bottom, DataType } from "../../../runtime/types";
import { Bits, Float, int64, type Struct, sym, tuple, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import {
  countOf,
  DAY,
  handleOf,
  isMonthly,
  isTimeUnit,
  makePeriod,
  MILLISECOND,
  sizeOf,
  type Unit,
  UNIT_SIZES,
  unitOf,
  UNITS,
} from "./values";

export function unitNamedBy(type: Value): Unit {
  const isKnown = type instanceof DataType && type.isConcrete && !type.name.isUserDefined;
  return isKnown ? (type.name.name as Unit) : unsupported("this type of period");
}

const valueOf = (period: Value) => int64(countOf(period));
const fromNumber = (unit: Unit, count: Value) => handleOf(unit).make(convert(Int64, count));
const areComparable = (a: Value, b: Value) => isMonthly(unitOf(a)) === isMonthly(unitOf(b));
const finerOf = (a: Unit, b: Unit) => (UNITS.indexOf(a) > UNITS.indexOf(b) ? a : b);

export function converted(unit: Unit, period: Value): Struct {
  if (isMonthly(unit) !== isMonthly(unitOf(period))) throwMethodError(builtIn("convert"), handleOf(unit).whole, period);
  const [size, divisor] = [sizeOf(period), UNIT_SIZES[unit]];
  if (size % divisor) {
    const ratio = over(valueOf(period), int64(divisor / UNIT_SIZES[unitOf(period)]));
    raise("InexactError", sym("divexact"), Int64, ratio);
  }
  const result = makePeriod(unit, size / divisor);
  return countOf(result) * divisor === size ? result : unsupported("a period that overflows");
}

/** The sizes of two periods, where converting both to the finer unit does not overflow. */
export function commonSizes(a: Value, b: Value): bigint[] {
  const unit = finerOf(unitOf(a), unitOf(b));
  return [a, b].map((period) => sizeOf(converted(unit, period)));
}

function areEqual(a: Value, b: Value): boolean {
  if (areComparable(a, b)) return commonSizes(a, b).reduce((x, y) => x - y) === 0n;
  return !countOf(a) && !countOf(b) && has("emptyPeriodsEqual");
}

function isShorter(a: Value, b: Value): boolean {
  if (areComparable(a, b)) return commonSizes(a, b).reduce((x, y) => x - y) < 0n;
  // Dates throws this itself, which changes the explanation.
  if (has("methodErrorsExplained")) unsupported("the error for ordering months and days");
  return throwMethodError(builtIn("isless"), a, b);
}

/** Whole milliseconds of a period that is not monthly. */
export function millisecondsIn(period: Value): bigint {
  const size = sizeOf(period);
  const [whole, twiceRest] = [size / MILLISECOND, (size < 0n ? -2n : 2n) * (size % MILLISECOND)];
  const isNearerAbove = twiceRest > MILLISECOND || (twiceRest === MILLISECOND && whole % 2n !== 0n);
  return isNearerAbove && has("submillisecondsRounded") ? whole + (size < 0n ? -1n : 1n) : whole;
}

const DAYS_IN = { Year: 365.2425, Quarter: 91.310625, Month: 30.436875 };
const averageDays = (period: Value) => DAYS_IN[unitOf(period) as keyof typeof DAYS_IN];

/** Applies a function of integers to two periods, in the finer unit if their units may differ. */
function onCounts(name: string, a: Value, b: Value, ...rest: Value[]): [Unit, Value] {
  const unit = finerOf(unitOf(a), unitOf(b));
  if (unitOf(a) !== unitOf(b) && (!areComparable(a, b) || !has("mixedPeriodsDivided")))
    unsupported(`\`${name}\` of different periods`);
  return [unit, builtInFunction(name)(valueOf(converted(unit, a)), valueOf(converted(unit, b)), ...rest)];
}

const scaled = (period: Value, factor: Value) => fromNumber(unitOf(period), times(valueOf(period), factor));

const constantOf = (name: string, count: (unit: Unit) => bigint | number, ofValues = true) => [
  method(`${name}(::Type{P}) where P<:Period`, (_, P) => makePeriod(unitNamedBy(P), count(unitNamedBy(P)))),
  ofValues ? method(`${name}(p::Period)`, (p) => makePeriod(unitOf(p), count(unitOf(p)))) : [],
];

export const periods = topic("Dates", () => [
  UNITS.map((unit) => {
    const methods = [
      method(`${unit}(count::Number)`, (count) => fromNumber(unit, count)),
      method(`${unit}(text::AbstractString)`, (text) => fromNumber(unit, builtInFunction("parse")(Int64, text))),
      method(`${unit}(p::Period)`, (p) => converted(unit, p)),
    ];
    return unit === "Quarter" ? since("quarters", methods) : methods;
  }),
  method("value(p::Period)", valueOf),
  method("Base.convert(::Type{P}, p::Period) where P<:Period", (_, p, P) =>
    isa(p, P as DataType) ? p : converted(unitNamedBy(P), p),
  ),
  method("Base.promote_rule(::Type{A}, ::Type{B}) where {A<:Period,B<:Period}", (_a, _b, A: DataType, B: DataType) => {
    if (![A, B].every((type) => type.isConcrete && !type.name.isUserDefined)) return Bottom;
    const [a, b] = [A, B].map(unitNamedBy);
    return isMonthly(a) === isMonthly(b) ? handleOf(finerOf(a, b)).whole : Bottom;
  }),

  constantOf("Base.zero", () => 0),
  constantOf("Base.oneunit", () => 1),
  constantOf("Base.typemin", () => -(2n ** 63n), false),
  constantOf("Base.typemax", () => 2n ** 63n - 1n, false),
  constantOf("default", (unit) => Number(!isTimeUnit(unit))),
  ["Period", "Type{<:Period}"].map((type) => method(`Base.one(::${type})`, () => 1)),
  method("Base.iszero(p::Period)", (p) => countOf(p) === 0n),
  method("Base.sign(p::Period)", (p) => builtInFunction("sign")(valueOf(p))),
  ["-", "abs"].map((name) =>
    method(`Base.${name}(p::Period)`, (p) => fromNumber(unitOf(p), builtInFunction(name)(valueOf(p)))),
  ),
  since(
    "periodsAreFinite",
    method("Base.isfinite(::Period)", () => true),
  ),
  method("Base.sleep(p::FixedPeriod)", (p) => builtInFunction("sleep")(over(int64(millisecondsIn(p)), 1000))),
  method("Base.+(p::Period)", (p) => p),

  method("Base.==(a::Period, b::Period)", areEqual),
  method("Base.isless(a::Period, b::Period)", isShorter),
  method(
    "Base.hash(p::Period, seed::UInt64)",
    (p, seed: Bits) => new Bits(UInt64, guessed(BigInt.asUintN(64, sizeOf(p) + 3n * BigInt(seed.value)))),
  ),

  ["+", "-", "gcd", "lcm"].map((name) =>
    method(`Base.${name}(a::P, b::P) where P<:Period`, (a, b) => fromNumber(...onCounts(name, a, b))),
  ),
  ["rem", "mod"].map((name) =>
    method(`Base.${name}(a::Period, b::Period)`, (a, b) => fromNumber(...onCounts(name, a, b))),
  ),
  ["/", "div", "fld", "cld"].map((name) =>
    method(`Base.${name}(a::Period, b::Period)`, (a, b) => onCounts(name, a, b)[1]),
  ),
  method("Base.divrem(a::Period, b::Union{Period,Integer})", (a, b) =>
    tuple(builtInFunction("div")(a, b), builtInFunction("rem")(a, b)),
  ),
  method("Base.div(a::Period, b::Period, mode::RoundingMode)", (a, b, mode) => onCounts("div", a, b, mode)[1]),
  ["div", "fld", "cld", "rem", "mod"].map((name) =>
    method(`Base.${name}(p::Period, n::Integer)`, (p, n) =>
      fromNumber(unitOf(p), builtInFunction(name)(valueOf(p), convert(Int64, n))),
    ),
  ),
  method("Base./(p::Period, x::Real)", (p, x) => fromNumber(unitOf(p), over(valueOf(p), x))),
  method("Base.*(p::Period, x::Real)", scaled),
  method("Base.*(x::Real, p::Period)", (x, p) => scaled(p, x)),
  method("Base.*(p::Period, a::Array)", (p, a) => builtInFunction("broadcast")(times.value(), p, a)),
  method("Base.*(a::Array, p::Period)", (a, p) => builtInFunction("broadcast")(times.value(), a, p)),

  method("toms(p::Period)", (p) =>
    isMonthly(unitOf(p)) ? new Float(86_400_000 * averageDays(p) * Number(countOf(p))) : int64(millisecondsIn(p)),
  ),
  method("tons(p::FixedPeriod)", (p) => int64(sizeOf(p))),
  method("days(p::Union{DatePeriod,Hour,Minute,Second,Millisecond})", (p) =>
    isMonthly(unitOf(p)) ? new Float(averageDays(p) * Number(countOf(p))) : int64(sizeOf(p) / DAY),
  ),
]);
