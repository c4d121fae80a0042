// What all built-in ranges answer without visiting their elements, and their text.
import { constant, method, procedure, topic } from "../../../registry/definitions";
import { withCursor } from "../../../registry/iterables";
import { builtIn, builtInFunction } from "../../../runtime/calls";
import { BigIntType, Int128, UInt128, UInt64 } from "../../../runtime/core-types";
import { throwArgumentError } from "../../../runtime/errors";
import type { Cursor } from "../../../runtime/method-table";
import { type Output, shown } from "../../../runtime/output";
import { equals, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import type { TypeLike } from "../../../runtime/types";
import { int64, nothing, type Struct, tuple, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { known } from "../../known-types";
import { elementTypeOf } from "../common/types";
import {
  exactLength,
  exactly,
  firstOf,
  fromExact,
  hasStoredLength,
  isNegative,
  isUnitRange,
  lastOf,
  plus,
  rangeCount,
  rangeReader,
  stepOf,
} from "./elements";

const [iszero, min, max, length, first, step, last] = ["iszero", "min", "max", "length", "first", "step", "last"].map(
  builtInFunction,
);

const isEmpty = (range: Struct) => exactLength(range) === 0n;

/** Ranges of the widest integers give their length in their own type. */
function lengthOf(range: Struct): Value {
  const [type, length] = [elementTypeOf(range), exactLength(range)];
  if (!hasStoredLength(range) && [UInt64, Int128, UInt128, BigIntType].some((wide) => wide === type))
    return fromExact(type, length);
  return length < 2n ** 63n ? int64(length) : unsupported("a range whose length overflows");
}

function rangeCursor(range: Struct): Cursor {
  const [count, at] = [Number(exactLength(range)), rangeReader(range)];
  let offset = 0;
  return () => (offset < count ? at(offset++) : undefined);
}

/** The state is the element itself, or for a range that stores its length, the element's position. */
function iterate(range: Struct, state?: Value): Value {
  if (hasStoredLength(range)) {
    if (state !== undefined && typeof state !== "number") unsupported("this state of a range");
    const ahead = has("rangeStateIsLastPosition") ? 0 : 1;
    const offset = state === undefined ? 0 : state - ahead;
    return offset < rangeCount(range) ? tuple(rangeReader(range)(offset), offset + 1 + ahead) : nothing;
  }
  if (state === undefined ? isEmpty(range) : truth(equals(state, lastOf(range)))) return nothing;
  const next = state === undefined ? firstOf(range) : plus(state, stepOf(range));
  return tuple(next, next);
}

function extreme(range: Struct, isLargest: boolean): Value {
  if (isEmpty(range)) throwArgumentError("range must be non-empty");
  if (hasStoredLength(range)) return (isLargest ? max : min)(firstOf(range), lastOf(range));
  return isNegative(stepOf(range)) === isLargest ? firstOf(range) : lastOf(range);
}

function rangeText(range: Struct): string {
  if (known.OneTo.isTypeOf(range)) return `Base.OneTo(${exactly(range.fields[0])})`;
  if (known.Slice.isTypeOf(range)) return `Base.Slice(${shown(range.fields[0])})`;
  if (known.CartesianIndex.isTypeOf(firstOf(range))) unsupported("showing a range of Cartesian indices");
  const [first, step, last] = [firstOf(range), stepOf(range), lastOf(range)].map((part) => shown(part));
  if (isUnitRange(range)) return `${first}:${last}`;
  const isConstant = hasStoredLength(range) && truth(iszero(stepOf(range))) && has("scaledRangesKeepLength");
  return isConstant ? `StepRangeLen(${first}, ${step}, ${rangeCount(range)})` : `${first}:${step}:${last}`;
}

export const rangeQueries = topic("Base", () => [
  constant("BuiltInRange", "Union{UnitRange,OneTo,StepRange,StepRangeLen,LinRange,Slice}"),
  // A range of the program's own type defines its length, step and ends.
  method("length(r::AbstractRange)", () => unsupported("the length of this range")),
  method("size(r::AbstractRange)", (r) => tuple(length(r))),
  procedure("show(io::IO, r::AbstractRange)", (io: Output, r) => {
    if (isa(r, builtIn("AbstractUnitRange") as TypeLike)) unsupported("showing this range");
    io.write([first, step, last].map((part) => shown(part(r))).join(":"));
  }),

  method("length(r::BuiltInRange)", lengthOf),
  method("size(r::BuiltInRange)", (r: Struct) => tuple(lengthOf(r))),
  method("isempty(r::BuiltInRange)", isEmpty),
  method("first(r::BuiltInRange)", firstOf),
  method("last(r::BuiltInRange)", lastOf),
  method("step(r::BuiltInRange)", stepOf),
  withCursor(
    method("iterate(r::BuiltInRange)", (r: Struct) => iterate(r)),
    rangeCursor,
  ),
  method("iterate(r::BuiltInRange, state)", iterate),

  method("minimum(r::BuiltInRange)", (r: Struct) => extreme(r, false)),
  method("maximum(r::BuiltInRange)", (r: Struct) => extreme(r, true)),
  method("copy(r::BuiltInRange)", (r) => r),
  procedure("show(io::IO, r::Union{UnitRange,OneTo,StepRange,StepRangeLen,Slice})", (io: Output, r: Struct) =>
    io.write(rangeText(r)),
  ),
]);
