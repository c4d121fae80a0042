// Ranges as sets: membership, equality and the elements that two of them share.
import { method, topic } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { equals, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { type Float, int64, type Struct, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { elementTypeOf, oneTo } from "../common/types";
import {
  divide,
  exactLength,
  exactly,
  firstOf,
  fromExact,
  isNegative,
  isUnitRange,
  lastOf,
  minus,
  numberIn,
  rangeCount,
  rangeReader,
  stepOf,
} from "./elements";
import { stepRange } from "./ordinal";
import { ascending, reversed } from "./slicing";

const [max, min, colon, round, intersect, isfinite] = ["max", "min", ":", "round", "intersect", "isfinite"].map(
  builtInFunction,
);

const modulo = (x: bigint, n: bigint) => ((x % n) + n) % n;
const exactParts = (range: Struct) => [firstOf(range), stepOf(range), lastOf(range)].map((part) => exactly(part)!);

/** The greatest common divisor, and a factor by which `a` comes to it modulo `b`. */
function bezout(a: bigint, b: bigint): [divisor: bigint, factor: bigint] {
  let [rest, nextRest, factor, nextFactor] = [a, b, 1n, 0n];
  while (nextRest !== 0n)
    [rest, nextRest, factor, nextFactor] = [
      nextRest,
      rest % nextRest,
      nextFactor,
      factor - (rest / nextRest) * nextFactor,
    ];
  return [rest, factor];
}

/** For two ranges that rise. An empty result starts where the next shared element would be. */
function sharedSteps(a: Struct, b: Struct): Struct {
  const [[start, step, stop], [other, otherStep, otherStop]] = [a, b].map(exactParts);
  const [divisor, factor] = bezout(step, otherStep);
  const stride = (step / divisor) * otherStep;
  const range = (from: bigint, to: bigint) =>
    stepRange(fromExact(elementTypeOf(a), from), int64(stride), fromExact(elementTypeOf(a), to));
  if ([start, stop, other, otherStop, stride].some((each) => each > 2n ** 30n || each < -(2n ** 30n)))
    unsupported("intersecting such long ranges");
  if ((other - start) % divisor !== 0n) return range(start, start - stride);
  const shared = start + ((other - start) / divisor) * factor * step;
  const [from, to] = [start > other ? start : other, stop < otherStop ? stop : otherStop];
  return range(from + modulo(shared - from, stride), to - modulo(to - shared, stride));
}

/** In the direction of the first. */
function steppedIntersection(a: Struct, b: Struct): Value {
  if ([a, b].some((range) => !isUnitRange(range) && exactLength(range) === 0n))
    unsupported("intersecting an empty range");
  const shared = sharedSteps(ascending(a), ascending(b));
  if (!isNegative(stepOf(a))) return shared;
  const hasOtherEnds = exactLength(shared) === 0n && !isUnitRange(b) && has("fallingIntersectionsReworked");
  return hasOtherEnds ? unsupported("the ends of this empty intersection") : reversed(shared);
}

function includesInteger(x: Value, range: Struct): boolean {
  const [value, [start, step]] = [exactly(x)!, exactParts(range)];
  const steps = (value - start) / step;
  return steps * step === value - start && steps >= 0n && steps < exactLength(range);
}

/** Only the nearest element can be equal. */
function includesNumber(x: Value, range: Struct): Value {
  const isFinite = truth(isfinite(x));
  if (!isFinite && !has("infinityInRanges")) unsupported("looking for this number in a range in this version");
  if (rangeCount(range) === 0 || !isFinite) return false;
  const steps =
    equals(stepOf(range), 0) === true ? 0 : numberIn(round(divide(minus(x, firstOf(range)), stepOf(range))));
  // Some releases throw here.
  if (!(Math.abs(steps) < 2 ** 63)) unsupported("looking for a number so far outside a range");
  return steps >= 0 && steps < rangeCount(range) && equals(rangeReader(range)(steps + 0), x);
}

function areEqual(a: Struct, b: Struct): boolean {
  const [[start, step], [other, otherStep], length] = [exactParts(a), exactParts(b), exactLength(a)];
  return length === exactLength(b) && (length === 0n || (start === other && (length === 1n || step === otherStep)));
}

const UNIT = "Union{UnitRange{<:Integer},OneTo}";
const WHOLE = "Union{UnitRange{<:Integer},OneTo,StepRange{<:Integer,<:Integer}}";
const INTS = "Union{UnitRange{Int},OneTo{Int},StepRange{Int,Int}}";

export const rangeSets = topic("Base", () => [
  method(`in(x::Integer, r::${WHOLE})`, includesInteger),
  method("in(x::Union{MachineReal,Rational{Int}}, r::StepRangeLen{<:IEEEFloat})", includesNumber),
  method(
    "in(x::Float64, r::Union{UnitRange{Int},OneTo{Int}})",
    (x: Float, r: Struct) => Number.isInteger(x.value) && includesInteger(BigInt(x.value), r),
  ),
  method(`==(a::${WHOLE}, b::${WHOLE})`, areEqual),

  method("intersect(a::OneTo{Int}, b::OneTo{Int})", (a: Struct, b: Struct) =>
    oneTo(Math.min(rangeCount(a), rangeCount(b))),
  ),
  method("union(a::OneTo{Int}, b::OneTo{Int})", (a: Struct, b: Struct) =>
    oneTo(Math.max(rangeCount(a), rangeCount(b))),
  ),
  method(`intersect(a::${UNIT}, b::${UNIT})`, (a: Struct, b: Struct) =>
    colon(max(firstOf(a), firstOf(b)), min(lastOf(a), lastOf(b))),
  ),
  method(`intersect(a::${INTS}, b::StepRange{Int,Int})`, steppedIntersection),
  method(`intersect(a::StepRange{Int,Int}, b::Union{UnitRange{Int},OneTo{Int}})`, steppedIntersection),
  method("intersect(a::StepRange{Char,Int}, b::StepRange{Char,Int})", steppedIntersection),
  method(`intersect(i::Integer, r::${UNIT})`, (i, r) =>
    typeOf(i) === elementTypeOf(r) ? intersect(colon(i, i), r) : unsupported("intersecting these ranges"),
  ),
  method(`intersect(r::${UNIT}, i::Integer)`, (r, i) => intersect(i, r)),
  method(
    "intersect(a::AbstractRange, b::AbstractRange, c::AbstractRange, more::AbstractRange...)",
    (a: Value, b: Value, c: Value, more: Value[]) =>
      [b, c, ...more].reduce((shared, range) => intersect(shared, range), a),
  ),
]);
