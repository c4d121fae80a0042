// Finding the moment that begins or ends a span, or that satisfies a test.
import { modulo } from "../../../base/numbers/fractions";
import { plus } from "../../../base/numbers/operations";
import { exported, method, topic } from "../../../registry/definitions";
import { unary } from "../../../runtime/calls";
import { throwArgumentError } from "../../../runtime/errors";
import { truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { Value } from "../../../runtime/values";
import { tick } from "../../../runtime/world";
import { dayInMonth, dayOfWeek, monthNumber } from "./calendar";
import { unitNamedBy } from "./periods";
import { momentFrom, PARTS, partsFrom } from "./types";
import {
  DATED,
  dateOf,
  DAY,
  daysOf,
  type Kind,
  kindOf,
  KINDS,
  makeMoment,
  makePeriod,
  type Unit,
  UNIT_SIZES,
} from "./values";

const SPANS: readonly Unit[] = ["Week", "Month", "Quarter", "Year"];

function endOfSpan(moment: Value, span: Unit, isLast: boolean): Value {
  const [days, months, size] = [daysOf(moment), monthNumber(dateOf(moment)), UNIT_SIZES[span]];
  const day =
    span === "Week"
      ? days + BigInt((isLast ? 7 : 1) - dayOfWeek(days))
      : dayInMonth(months - modulo(months, size) + (isLast ? size - 1n : 0n), isLast ? 31 : 1);
  return makeMoment(kindOf(moment), day * DAY);
}

/** @param probe What the test is first tried on, to see that it gives a `Bool`. */
function search(test: Value, probe: Value, start: Value, step: Value, limit: number): Value {
  const holds = unary(test);
  if (typeof holds(probe) !== "boolean") {
    throwArgumentError("Provided function must take a single TimeType argument and return true or false");
  }
  for (let [count, moment] = [0, start]; count < limit; count++, moment = plus(moment, step)) {
    tick();
    if (truth(holds(moment))) return moment;
  }
  throwArgumentError(`Adjustment limit reached: ${limit} iterations`);
}

/** The nearest such day of the week in one direction, from `skipped` days away. */
function toWeekday(moment: Value, weekday: number, direction: number, skipped: number): Value {
  if (weekday < 1 || weekday > 7) unsupported("such a day of the week");
  const distance = (direction * (weekday - dayOfWeek(daysOf(moment))) - skipped + 14) % 7;
  return plus(moment, makePeriod("Day", direction * (distance + skipped)));
}

/** The unit after the last part given. */
function defaultStep(kind: Kind, count: number): Value {
  const unit = PARTS[kind][kind === "Date" ? 2 : Math.max(count, 2)];
  return unit ? makePeriod(unit, 1) : unsupported(`so many arguments of \`${kind}\``);
}

const SEARCH = "step::Period=_, limit::Int=10000";

export const adjusters = topic("Dates", () => [
  exported("adjust tonext toprev tofirst tolast"),
  SPANS.map((span) =>
    ["first", "last"].map((end) => {
      const name = `${end}dayof${span.toLowerCase()}`;
      return [exported(name), method(`${name}(x::${DATED})`, (x) => endOfSpan(x, span, end === "last"))];
    }),
  ),
  method(
    `adjust(test::Function, start::${DATED}; ${SEARCH})`,
    (test: Value, start: Value, step: Value | undefined, limit: number) =>
      search(test, start, start, step ?? makePeriod("Day", 1), limit),
  ),
  KINDS.map((kind) =>
    method(
      `${kind}(test::Function, first::Real, others::Real...; ${SEARCH})`,
      (test: Value, first: Value, others: Value[], step: Value | undefined, limit: number) => {
        const start = momentFrom(kind, partsFrom(kind, [first, ...others]));
        const probe = kind === "DateTime" && others.length > 1 ? momentFrom(kind, partsFrom(kind, [first])) : start;
        return search(test, probe, start, step ?? defaultStep(kind, others.length + 1), limit);
      },
    ),
  ),
  Object.entries({ tonext: 1, toprev: -1 }).map(([name, direction]) => [
    method(`${name}(x::${DATED}, weekday::Int; same::Bool=false)`, (x: Value, weekday: number, same: boolean) =>
      toWeekday(x, weekday, direction, Number(!same)),
    ),
    method(
      `${name}(test::Function, x::TimeType; ${SEARCH}, same::Bool=false)`,
      (test: Value, x: Value, given: Value | undefined, limit: number, same: boolean) => {
        if (!given && kindOf(x) === "Time") unsupported("searching a time of day by days");
        const step = given ?? makePeriod("Day", direction);
        return search(test, x, same ? x : plus(x, step), step, limit);
      },
    ),
  ]),
  Object.entries({ tofirst: 1, tolast: -1 }).map(([name, direction]) =>
    method(
      `${name}(x::${DATED}, weekday::Int; of::Union{Type{Year},Type{Month}}=Month)`,
      (x: Value, weekday: number, of: Value) =>
        toWeekday(endOfSpan(x, unitNamedBy(of), direction < 0), weekday, direction, 0),
    ),
  ),
]);
