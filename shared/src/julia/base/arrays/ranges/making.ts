// `range`, and the ranges that store their length: StepRangeLen and LinRange.
import { method, procedure, since, topic, type } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { AbstractFloat, Float64, Int64, Integer, Real, Signed } from "../../../runtime/core-types";
import { type Output, render, shown, withContext } from "../../../runtime/output";
import { convert, toIndex, truth } from "../../../runtime/protocols";
import { JuliaError, unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import type { TypeLike } from "../../../runtime/types";
import { Float, nothing, Struct, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { known } from "../../known-types";
import { accessOf, read } from "../common/access";
import { elementTypeOf, isInteger, LinRange, oneTo } from "../common/types";
import { cellOf } from "../display/cells";
import { rowText, screenOf, splitColumns } from "../display/matrix";
import { divide, exactly, firstOf, lastOf, minus, numberIn, plus, rangeCount, times, unitOf } from "./elements";
import { promoted, stepRange, unitRange } from "./ordinal";
import { checkLength, isHardwareFloat, Precision, stepRangeLen } from "./progressions";

const [colon, zero, reverse, summary, oneunit] = [":", "zero", "reverse", "summary", "oneunit"].map(builtInFunction);

const isfinite = builtInFunction("isfinite");

const isFloat = (value: Value) => isa(value, AbstractFloat);
const precisionOf = (value: Value) =>
  isHardwareFloat(typeOf(value)) ? new Precision(typeOf(value)) : unsupported("a range of this type of float");

function typeBetween(start: Value, stop: Value, count: number): TypeLike {
  try {
    return typeOf(divide(minus(stop, start), count));
  } catch (thrown) {
    // Julia works the type out without this subtraction.
    throw thrown instanceof JuliaError ? unsupported("a range whose ends cannot be subtracted") : thrown;
  }
}

export function linRange(
  start: Value,
  stop: Value,
  count: number,
  type: TypeLike = typeBetween(start, stop, count),
): Struct {
  if (count < 2 && has("rangeLengthParameter")) checkLength(convert(type, start), convert(type, stop), count);
  checkLength(start, stop, count);
  return new Struct(LinRange.of(type, Int64), [
    convert(type, start),
    convert(type, stop),
    count,
    Math.max(count - 1, 1),
  ]);
}

/** `StepRangeLen(reference, step, length)` */
export const plainStepRangeLen = (reference: Value, step: Value, count: number, anchor = 1): Struct =>
  stepRangeLen(typeOf(plus(reference, zero(step))), reference, step, count, anchor);

/** `range(start; step, length)` */
export function countedRange(start: Value, step: Value, count: number): Struct {
  if (isa(start, Real) && isa(step, Real) && (isFloat(start) || isFloat(step))) {
    const [a, s] = promoted(start, step);
    if (typeOf(a) !== Float64 && typeOf(start) !== typeOf(step)) unsupported("a range of mixed precision");
    if (!Number.isFinite(numberIn(a)) || !Number.isFinite(numberIn(s))) unsupported("a range that is not finite");
    return precisionOf(a).counted(numberIn(a), numberIn(s), count);
  }
  if (count < 0) unsupported("the error for a range that cannot have this length");
  const stop = plus(start, times(step, count - 1));
  if (isa(stop, Signed) && typeOf(start) === typeOf(stop)) return stepRange(start, step, stop);
  if (has("rangesKeepTheirLength")) {
    return isa(stop, Signed)
      ? stepRange(convert(typeOf(stop), start), step, stop)
      : stepRangeLen(typeOf(stop), start, step, count);
  }
  if (known.Rational.isTypeOf(start)) return stepRangeLen(typeOf(stop), start, step, count);
  return typeOf(stop) === typeOf(start) && !known.Complex.isTypeOf(start)
    ? stepRange(start, step, stop)
    : unsupported("this kind of range");
}

/** `range(start; length)` */
export function unitSteps(start: Value, count: number): Struct {
  if (isFloat(start)) return countedRange(start, unitOf(typeOf(start)), count);
  if (!isa(start, Real)) return countedRange(start, oneunit(minus(start, start)), count);
  if (count < 0 || (!isa(start, Signed) && has("rangesKeepTheirLength"))) unsupported("this kind of range");
  return unitRange(
    start,
    plus(start, count - 1),
    has("rangesKeepTheirLength") ? typeOf(plus(start, 0)) : typeOf(start),
  );
}

function dividedRange(from: Value, to: Value, count: number): Struct {
  const [start, stop] = promoted(from, to);
  if (isFloat(start) && isHardwareFloat(typeOf(start)))
    return precisionOf(start).divided(numberIn(start), numberIn(stop), count);
  if (
    isa(start, Real) &&
    typeOf(divide(start, new Float(1))).name.name === "BigFloat" &&
    (known.Rational.isTypeOf(start) || !truth(isfinite(minus(stop, start))))
  )
    unsupported("a range between these ends");
  if (!isa(start, Real) && typeOf(start) !== typeBetween(start, stop, count) && !has("rangeEndsDivided"))
    unsupported("a range between these ends");
  if (!isa(start, Integer)) return linRange(start, stop, count);
  if (typeOf(divide(start, 1)) !== Float64) unsupported("a range of this type of float");
  const precision = new Precision(Float64);
  return count < 2
    ? precision.divided(numberIn(start), numberIn(stop), count)
    : precision.dividedExactly(exactly(start)!, exactly(stop)!, 1n, count);
}

function range(...parts: Value[]): Value {
  const [start, stop, length, step] = parts.map((part) => (part === nothing ? undefined : part));
  const count =
    length === undefined ? undefined : isInteger(length) ? toIndex(length) : unsupported("a length that is no integer");
  const given = Object.entries({ start, stop, length, step }).flatMap(([name, part]) =>
    part === undefined ? [] : [name],
  );
  if (start === undefined && !has(given.length === 1 ? "rangeFromOneKeyword" : "rangeLengthParameter"))
    unsupported("`range` without a start");
  switch (given.join(" ")) {
    case "start stop":
      return colon(start!, stop!);
    case "start stop step":
      return colon(start!, step!, stop!);
    case "start stop length":
      return dividedRange(start!, stop!, count!);
    case "start length":
      return unitSteps(start!, count!);
    case "start length step":
      return countedRange(start!, step!, count!);
    case "stop length":
      return typeof stop === "number"
        ? unitSteps(stop - count! + 1, count!)
        : range(nothing, stop!, length!, oneunit(minus(stop!, stop!)));
    case "stop length step":
      return reverse(countedRange(stop!, minus(step!), count!));
    case "stop":
      return typeof stop === "number" ? oneTo(Math.max(0, stop)) : colon(oneunit(stop!), stop!);
    case "length":
      return oneTo(Math.max(0, count!));
    default:
      return unsupported("the error for these arguments of `range`");
  }
}

function linRangeText(r: Struct, io: Output): string {
  const [start, stop] = [firstOf(r), lastOf(r)].map((end) => shown(end, io));
  return has("linRangesShownAsCalls")
    ? `LinRange{${shown(elementTypeOf(r), io)}}(${start}, ${stop}, ${rangeCount(r)})`
    : `range(${start}, stop=${stop}, length=${rangeCount(r)})`;
}

/** The summary, then the elements in one row. */
export function displayInOneRow(io: Output, vector: Value): void {
  const access = accessOf(vector);
  const [columns] = access.dims;
  if (columns === 0) unsupported("displaying an empty range of this type");
  const inner = withContext(io, { compact: io.property("compact") ?? true, limit: true });
  const [gap, dots] = has("linRangesShownAsCalls") ? [", ", ", …, "] : [",", ",…,"];
  const grid = { rows: 1, columns, cell: (_: number, column: number) => cellOf(read(access, column), inner) };
  const sides = splitColumns(grid, [0], screenOf(inner).width - 1, gap.length, dots.length).filter(
    (side) => side.length > 0,
  );
  io.write(
    `${render((sink) => summary(sink, vector), io)}:\n ${sides.map((side) => rowText(side, 0, columns - 1, gap)).join(dots)}`,
  );
}

export const rangeMaking = topic("Base", () => [
  type("struct TwicePrecision{T}; hi::T; lo::T; end"),
  type("struct StepRangeLen{T,R,S,L<:Integer} <: AbstractRange{T}; ref::R; step::S; len::L; offset::L; end"),
  type("struct LinRange{T,L<:Integer} <: AbstractRange{T}; start::T; stop::T; len::L; lendiv::L; end"),

  method(":(start::T, step::T, stop::T) where T<:Union{Float16,Float32,Float64}", (start, step, stop) =>
    precisionOf(start).bounded(numberIn(start), numberIn(step), numberIn(stop)),
  ),
  method("range(start; stop=nothing, length=nothing, step=nothing)", (start, stop, length, step) =>
    range(start, stop, length, step),
  ),
  method("range(start, stop; length=nothing, step=nothing)", (start, stop, length, step) =>
    length === nothing && step === nothing && !has("rangeLengthParameter")
      ? unsupported("`range` of two ends alone")
      : range(start, stop, length, step),
  ),
  since(
    "rangeLengthParameter",
    method("range(; start=nothing, stop=nothing, length=nothing, step=nothing)", (start, stop, length, step) =>
      range(start, stop, length, step),
    ),
    method("range(start, stop, length::Integer)", (start, stop, length) => range(start, stop, length, nothing)),
  ),
  method(
    "StepRangeLen(reference, step, length::Int, offset::Int=1)",
    (reference, step, length: number, offset: number) =>
      offset >= 1 && offset <= Math.max(1, toIndex(length))
        ? plainStepRangeLen(reference, step, length, offset)
        : unsupported("this offset"),
  ),
  method("StepRangeLen{T}(reference, step, length::Int) where T", (reference, step, length, T: TypeLike) =>
    stepRangeLen(T, reference, step, toIndex(length)),
  ),
  method("LinRange(start, stop, length::Int)", (start, stop, length) => linRange(start, stop, toIndex(length))),
  method("LinRange{T}(start, stop, length::Int) where T<:AbstractFloat", (start, stop, length, T: TypeLike) =>
    linRange(start, stop, toIndex(length), T),
  ),
  method("LinRange(r::BuiltInRange)", (r: Struct) => linRange(firstOf(r), lastOf(r), rangeCount(r), elementTypeOf(r))),
  procedure("show(io::IO, r::LinRange)", (io: Output, r: Struct) => io.write(linRangeText(r, io))),
  procedure("show(io::IO, ::PlainText, r::LinRange)", (io: Output, _, r) => displayInOneRow(io, r)),
]);
