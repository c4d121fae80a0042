// Sums of periods in different units.
import { plus } from "../../../base/numbers/operations";
import { exported, method, since, topic, type } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { elementsOf } from "../../../runtime/iteration";
import { unsupported } from "../../../runtime/signals";
import { Float, type JuliaArray, type Struct, type Value, vectorOf } from "../../../runtime/values";
import { converted, unitNamedBy } from "./periods";
import {
  CLOCK_UNITS,
  clockPart,
  countOf,
  datesType,
  isMonthly,
  makePeriod,
  sizeOf,
  type Unit,
  UNIT_SIZES,
  unitOf,
  UNITS,
} from "./values";

const [Compound, Period] = ["CompoundPeriod", "Period"].map(datesType);

/** The periods of a compound one, coarsest first, or a single one. */
export const termsOf = (period: Value): readonly Value[] =>
  Compound.includes(period) ? ((period as Struct).fields[0] as JuliaArray).data : [period];

function compoundOf(periods: readonly Value[]): Struct {
  const totals = new Map<Unit, bigint>();
  for (const period of periods) totals.set(unitOf(period), (totals.get(unitOf(period)) ?? 0n) + countOf(period));
  const terms = UNITS.filter((unit) => totals.get(unit)).map((unit) => makePeriod(unit, totals.get(unit)!));
  return Compound.make(vectorOf(Period.whole, terms));
}

export const negated = (period: Value): Value => makePeriod(unitOf(period), -countOf(period));

const negatedTerms = (period: Value) =>
  termsOf(period).length ? termsOf(period).map(negated) : unsupported("negating an empty period");

/** The months and the nanoseconds, which never convert to each other. */
function totalsOf(period: Value): bigint[] {
  const terms = termsOf(period);
  return [true, false].map((monthly) =>
    terms.filter((term) => isMonthly(unitOf(term)) === monthly).reduce<bigint>((sum, term) => sum + sizeOf(term), 0n),
  );
}

function canonical(period: Value): Struct {
  if (termsOf(period).some((term) => unitOf(term) === "Quarter")) unsupported("the canonical form of quarters");
  const rests = totalsOf(period);
  const units = UNITS.filter((unit) => unit !== "Quarter");
  return compoundOf(
    units.flatMap((unit) => {
      const group = isMonthly(unit) ? 0 : 1;
      const count = rests[group] / UNIT_SIZES[unit];
      rests[group] %= UNIT_SIZES[unit];
      return count ? [makePeriod(unit, count)] : [];
    }),
  );
}

const spelling = (period: Value) =>
  String(termsOf(compoundOf(termsOf(period))).map((term) => [unitOf(term), countOf(term)]));

function isShorter(a: Value, b: Value): boolean {
  const [[aMonths, aTime], [bMonths, bTime]] = [a, b].map(totalsOf);
  return aMonths || bMonths ? unsupported("ordering periods that have months") : aTime < bTime;
}

function asSingle(type: Value, period: Value): Value {
  const [unit, [months, time]] = [unitNamedBy(type), totalsOf(period)];
  const terms = termsOf(period).map((term) => countOf(converted(unit, term)));
  return months && time
    ? unsupported("this conversion")
    : makePeriod(
        unit,
        terms.reduce((a, b) => a + b, 0n),
      );
}

/** The pairs of periods of which at least one is compound. */
const PAIRS = ["a::CompoundPeriod, b::CompoundPeriod", "a::CompoundPeriod, b::Period", "a::Period, b::CompoundPeriod"];

export const compounds = topic("Dates", () => [
  exported("canonicalize"),
  type("struct CompoundPeriod <: AbstractTime; periods::Vector{Period}; end"),
  method("CompoundPeriod(periods::Period...)", compoundOf),
  method("CompoundPeriod(periods::Vector{<:Period})", (periods) => compoundOf(elementsOf(periods))),
  method("CompoundPeriod(time::Time)", (time) =>
    compoundOf(CLOCK_UNITS.map((unit) => makePeriod(unit, clockPart(time, unit)))),
  ),
  method("Base.convert(::Type{CompoundPeriod}, p::Period)", (_, p) => compoundOf([p])),
  since(
    "periodsOfCompounds",
    method("periods(p::CompoundPeriod)", (p: Struct) => p.fields[0]),
  ),
  method("canonicalize(p::CompoundPeriod)", canonical),
  since("singlePeriodsCanonicalized", method("canonicalize(p::Period)", canonical)),

  ["toms", "tons"].map((name) =>
    method(`${name}(p::CompoundPeriod)`, (p) =>
      termsOf(p).reduce<Value>((sum, term) => plus(sum, builtInFunction(`Dates.${name}`)(term)), new Float(0)),
    ),
  ),
  method("Base.+(p::CompoundPeriod)", (p) => p),
  method("Base.-(p::CompoundPeriod)", (p) => compoundOf(negatedTerms(p))),
  [...PAIRS, "a::Period, b::Period"].map((pair) => [
    method(`Base.+(${pair})`, (a, b) => compoundOf([...termsOf(a), ...termsOf(b)])),
    method(`Base.-(${pair})`, (a, b) => compoundOf([...termsOf(a), ...negatedTerms(b)])),
  ]),
  PAIRS.map((pair) => [
    method(`Base.==(${pair})`, (a, b) => String(totalsOf(a)) === String(totalsOf(b))),
    method(
      `Base.isequal(${pair})`,
      (a, b) =>
        spelling(a) === spelling(b) ||
        (String(totalsOf(a)) === String(totalsOf(b)) && unsupported("`isequal` of equal periods in other units")),
    ),
    since("compoundPeriodsOrdered", method(`Base.isless(${pair})`, isShorter)),
  ]),
  since("compoundPeriodsOrdered", method("Base.convert(::Type{P}, p::CompoundPeriod) where P<:Period", asSingle)),
  method("Base.hash(::CompoundPeriod, ::UInt64)", () => unsupported("the hash of a compound period")),
]);
