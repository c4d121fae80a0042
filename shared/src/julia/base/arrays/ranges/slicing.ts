// Parts of a range, and a range in another order, which are ranges again.
import { before, method, topic } from "../../../registry/definitions";
import { Bool, Int64, Unsigned } from "../../../runtime/core-types";
import { throwBoundsError } from "../../../runtime/errors";
import { toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import { int64, intRange, type Struct, tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { known } from "../../known-types";
import { elementTypeOf, oneTo } from "../common/types";
import { throwOutOfBounds } from "../indexing/selection";
import { isLinRange, isNarrow, negated } from "./arithmetic";
import {
  exactLength,
  firstOf,
  hasStoredLength,
  isNegative,
  isUnitRange,
  lastOf,
  minus,
  plus,
  rangeCount,
  rangeReader,
  stepOf,
  times,
} from "./elements";
import { linRange } from "./making";
import { stepRange, unitRange } from "./ordinal";
import { clamp, type Progression, progressionOf, rangeFrom, roomFor, roundToEven, stepRangeLen } from "./progressions";
import { timesInteger, wideSum, withRoom } from "./twice-precision";

function slicedProgression(whole: Progression, first: number, step: number, count: number): Struct {
  const nearest = clamp(1 + roundToEven((whole.anchor - first) / step), 1, count);
  const [anchor, moved] = [Math.max(1, nearest), first + (nearest - 1) * step - whole.anchor];
  const stride =
    step === 1 || count < 2 ? whole.stride : withRoom(timesInteger(whole.stride, step), roomFor(count, anchor));
  return rangeFrom({
    origin: moved === 0 ? whole.origin : wideSum(whole.origin, timesInteger(whole.stride, moved)),
    stride,
    count,
    anchor,
  });
}

function sliced(range: Struct, positions: Struct): Value {
  if (elementTypeOf(positions) === Bool) unsupported("masking a range by a range");
  if (elementTypeOf(positions) !== Int64 && elementTypeOf(range) !== Int64)
    unsupported("indexing a range by this kind of range");
  const [first, step, last] = [firstOf(positions), stepOf(positions), lastOf(positions)].map(toIndex);
  const [count, at] = [rangeCount(positions), rangeReader(range)];
  if (count > 0 && (Math.min(first, last) < 1 || Math.max(first, last) > exactLength(range)))
    throwOutOfBounds(range, [positions]);
  const exact = progressionOf(range);
  if (exact) return slicedProgression(exact, first, step, count);
  if (isLinRange(range)) return linRange(at(first - 1), at(last - 1), count, elementTypeOf(range));
  if (hasStoredLength(range)) {
    const anchor = Math.max(1, Math.min(count, 1 + roundToEven(((range.fields[3] as number) - first) / step)));
    const reference = plus(
      range.fields[0],
      times(first + (anchor - 1) * step - (range.fields[3] as number), range.fields[1]),
    );
    return stepRangeLen(elementTypeOf(range), reference, times(range.fields[1], step), count, anchor);
  }
  if (known.OneTo.isTypeOf(range) && known.OneTo.isTypeOf(positions) && elementTypeOf(range) === Int64)
    return oneTo(count);
  if (isUnitRange(range) && isUnitRange(positions)) return unitRange(at(first - 1), at(last - 1));
  if (isUnitRange(range) && elementTypeOf(range) !== Int64 && has("steppedSlicesPromote"))
    unsupported("the element type of this slice of a range");
  return stepRange(
    at(first - 1),
    isUnitRange(range) ? step : times(stepOf(range), step),
    at(first - 1 + (count - 1) * step),
  );
}

export function reversed(range: Struct): Struct {
  if (isa(stepOf(range), Unsigned)) unsupported("reversing a range of unsigned integers");
  const [exact, count] = [progressionOf(range), rangeCount(range)];
  const mirrored = (anchor: number) => (count === 0 ? anchor : count - anchor + 1);
  if (exact) return rangeFrom({ ...exact, stride: negated(exact.stride), anchor: mirrored(exact.anchor) });
  if (isLinRange(range)) return linRange(lastOf(range), firstOf(range), count, elementTypeOf(range));
  if (!hasStoredLength(range)) return stepRange(lastOf(range), minus(stepOf(range)), firstOf(range));
  const type = isNarrow(range) && !has("reversedRangesStayNarrow") ? typeOf(range.fields[0]) : elementTypeOf(range);
  return stepRangeLen(type, range.fields[0], minus(range.fields[1]), count, mirrored(range.fields[3] as number));
}

export const ascending = (range: Struct) => (isNegative(stepOf(range)) ? reversed(range) : range);

const isAscending = (range: Struct) => exactLength(range) < 2n || !isNegative(stepOf(range));

function integerAt(range: Struct, position: number | bigint): Value {
  const [start, step, stop] = [firstOf(range), stepOf(range), lastOf(range)] as (number | bigint)[];
  if (step === 1 && typeof start === "number" && typeof stop === "number" && typeof position === "number") {
    if (position >= 1 && start + position - 1 <= stop && Number.isSafeInteger(start + position))
      return start + position - 1;
  }
  if (position < 1 || position > exactLength(range)) throwBoundsError(range, tuple(position));
  return int64(BigInt(start) + (BigInt(position) - 1n) * BigInt(step));
}

export const rangeSlicing = topic("Base", () => [
  method("getindex(r::Union{UnitRange{Int},OneTo{Int},StepRange{Int,Int}}, i::Int)", integerAt),
  method("getindex(r::BuiltInRange, positions::Union{UnitRange{<:Integer},OneTo,StepRange{<:Integer}})", sliced),
  method("getindex(r::BuiltInRange, positions::Union{StepRangeLen{Int},Slice})", (r: Struct, positions: Struct) =>
    known.Slice.isTypeOf(positions)
      ? sliced(r, positions.fields[0] as Struct)
      : unsupported("indexing a range by this kind of range"),
  ),

  before(
    "rangesRefuseBools",
    method("getindex(r::BuiltInRange, ::Bool)", () => unsupported("a `Bool` as an index of a range")),
  ),
  method("getindex(r::BuiltInRange, ::Colon)", (r) => r),
  method("reverse(r::BuiltInRange)", reversed),
  method("issorted(r::BuiltInRange)", isAscending),
  method("sort(r::BuiltInRange)", (r: Struct) => (isAscending(r) ? r : reversed(r))),
  method("sort!(r::Union{UnitRange,OneTo})", (r) => r),
  method("sortperm(r::BuiltInRange)", (r: Struct) => {
    if (isUnitRange(r)) return has("unitRangesSortedByOneTo") ? oneTo(rangeCount(r)) : intRange(1, rangeCount(r));
    return isAscending(r) ? stepRange(1, 1, rangeCount(r)) : stepRange(rangeCount(r), -1, 1);
  }),
]);
