// Ranges that step exactly: UnitRange, OneTo and StepRange.
import { constant, method, since, topic, type } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import {
  AbstractFloat,
  Bool,
  CharType,
  Int64,
  Integer,
  Real,
  UnitRangeName,
  Unsigned,
} from "../../../runtime/core-types";
import { throwArgumentError } from "../../../runtime/errors";
import { intern } from "../../../runtime/intern";
import { isForeign } from "../../../runtime/method-errors";
import { printed } from "../../../runtime/output";
import { convert, equals, isequal, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import type { TypeLike } from "../../../runtime/types";
import { intRange, Struct, type Tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { known } from "../../known-types";
import { elementTypeOf, LinRange, OneTo, Slice, StepRange } from "../common/types";
import {
  exactly,
  firstOf,
  fromExact,
  isNegative,
  lastOf,
  less,
  minus,
  plus,
  rangeCount,
  stepOf,
  stepsBetween,
  times,
  unitOf,
} from "./elements";

const [promote, floor, zero, colon, oneunit] = ["promote", "floor", "zero", ":", "oneunit"].map(builtInFunction);

export const promoted = (...values: Value[]): readonly Value[] =>
  values.every((value) => typeOf(value) === typeOf(values[0])) ? values : (promote(...values) as Tuple).items;

export function unitRange(from: Value, to: Value, type: TypeLike = typeOf(from)): Struct {
  const [start, stop] = [convert(type, from), convert(type, to)];
  if (typeof start === "number" && typeof stop === "number" && start > Number.MIN_SAFE_INTEGER)
    return intRange(start, stop);
  if (known.Rational.isTypeOf(start) && isa((start as Struct).fields[0], Unsigned))
    unsupported("a range of unsigned rationals");
  const isEmpty = truth(less(stop, start));
  const reached = exactly(start) === undefined && !isEmpty ? plus(start, floor(minus(stop, start))) : stop;
  const last = isEmpty && type !== Bool ? minus(start, unitOf(type)) : reached;
  return new Struct(intern(UnitRangeName, [type]), [start, convert(type, last)]);
}

/** The last value reached; for an empty range, the one just before the start. */
function lastReached(start: Value, step: Value, stop: Value): Value {
  const [a, s, b] = [start, step, stop].map(exactly);
  if (!isa(start, Integer) && truth(isNegative(step) ? less(start, stop) : less(stop, start))) {
    const before = minus(start, step);
    return isequal(before, stop) || has("emptyRangesKeepStop") ? stop : before;
  }
  if (a !== undefined && s !== undefined && b !== undefined) {
    return fromExact(typeOf(start), (s > 0n ? b < a : b > a) ? a - (s > 0n ? 1n : -1n) : b - ((b - a) % s));
  }
  const steps = stepsBetween(start, step, stop);
  if (steps >= 0) return plus(start, times(step, steps));
  return (isNegative(step) ? plus : minus)(start, oneunit(minus(stop, start)));
}

export function stepRange(start: Value, step: Value, stop: Value): Struct {
  if (isa(start, AbstractFloat) || isa(step, AbstractFloat))
    throwArgumentError("StepRange should not be used with floating point");
  if (step === 0 || (typeof step !== "number" && equals(step, zero(step)) === true))
    throwArgumentError("step cannot be zero");
  const type = typeOf(start);
  return new Struct(StepRange.of(type, typeOf(step)), [start, step, convert(type, lastReached(start, step, stop))]);
}

function oneToOf(stop: Value, type: TypeLike = typeOf(stop)): Struct {
  return new Struct(OneTo.of(type), [convert(type, isNegative(stop) ? 0 : stop)]);
}

/** `start:step:stop` where the step may be of a wider type than the ends, as in `1:1//2:3`. */
function steppedColon(start: Value, step: Value, stop: Value): Value {
  if (isForeign(start)) unsupported("a range of a type of the program's own");
  const type = typeof start === "number" && typeof step === "number" ? Int64 : typeOf(plus(start, zero(step)));
  return stepRange(convert(type, start), step, convert(type, stop));
}

function realColon(from: Value, step: Value, to: Value): Value {
  if ([from, step, to].some((value) => isa(value, AbstractFloat))) {
    const all = promoted(from, step, to);
    return typeOf(all[0]) === typeOf(from) && typeOf(step) === typeOf(from) && typeOf(to) === typeOf(from)
      ? unsupported("a range of this type")
      : colon(...all);
  }
  const [start, stop] = promoted(from, to);
  return steppedColon(start, step, stop);
}

function unitColon(from: Value, to: Value): Value {
  const [start, stop] = promoted(from, to);
  return isa(start, AbstractFloat) ? colon(start, unitOf(typeOf(start)), stop) : unitRange(start, stop);
}

export const ordinalRanges = topic("Base", () => [
  constant("Colon", "typeof(:)"),
  method("(::Type{Colon})()", () => colon.value()),
  type("struct OneTo{T<:Integer} <: AbstractUnitRange{T}; stop::T; end"),
  type("struct StepRange{T,S} <: OrdinalRange{T,S}; start::T; step::S; stop::T; end"),
  type("struct Slice{T<:AbstractUnitRange} <: AbstractUnitRange{Int}; indices::T; end"),

  method(":(start::Int, stop::Int)", (start, stop) => unitRange(start, stop)),
  method(":(start::Real, stop::Real)", unitColon),
  method(":(start::Char, stop::Char)", (start, stop) => stepRange(start, 1, stop)),
  method(":(start::Real, step::Real, stop::Real)", realColon),
  method(":(start::T, step, stop::T) where T", (start, step, stop) =>
    typeOf(start) === CharType
      ? stepRange(start, step, stop)
      : isa(start, Real)
        ? unsupported("this step")
        : steppedColon(start, step, stop),
  ),

  method("UnitRange(start::T, stop::T) where T<:Real", (start, stop) => unitRange(start, stop)),
  method("UnitRange{T}(start, stop) where T", (start, stop, T: TypeLike) => unitRange(start, stop, T)),
  method("UnitRange(r::AbstractUnitRange)", (r: Struct) => unitRange(firstOf(r), lastOf(r))),
  method("UnitRange{T}(r::AbstractUnitRange) where T", (r: Struct, T: TypeLike) => unitRange(firstOf(r), lastOf(r), T)),
  method("OneTo(stop::Integer)", (stop) => oneToOf(stop)),
  method("OneTo(r::AbstractUnitRange{<:Integer})", (r: Struct) =>
    equals(firstOf(r), 1) === true
      ? oneToOf(lastOf(r))
      : throwArgumentError(`first element must be 1, got ${printed(firstOf(r))}`),
  ),
  method("OneTo{T}(stop::Integer) where T", (stop, T: TypeLike) => oneToOf(stop, T)),
  since(
    "oneToFunction",
    method("oneto(stop::Integer)", (stop) => oneToOf(stop)),
  ),
  method("Slice(r::OneTo{Int})", (r: Struct) => new Struct(Slice.of(r.type), [r])),
  method("StepRange(start::T, step, stop::T) where T", (start, step, stop) => stepRange(start, step, stop)),
  method("StepRange{T,S}(start, step, stop) where {T,S}", (start, step, stop, T: TypeLike, S: TypeLike) =>
    stepRange(convert(T, start), convert(S, step), convert(T, stop)),
  ),
  method("StepRange(r::OrdinalRange)", (r: Struct) => stepRange(firstOf(r), stepOf(r), lastOf(r))),
  method("StepRange{T,S}(r::OrdinalRange) where {T,S}", (r: Struct, T: TypeLike, S: TypeLike) =>
    stepRange(convert(T, firstOf(r)), convert(S, stepOf(r)), convert(T, lastOf(r))),
  ),
  method("map(::Type{T}, r::Union{UnitRange,OneTo,StepRange}) where T<:Real", (_, r: Struct, T: TypeLike) => {
    if (OneTo.includes(r) || elementTypeOf(r) === CharType) unsupported("converting this range");
    const parts = StepRange.includes(r) ? [firstOf(r), stepOf(r), lastOf(r)] : [firstOf(r), lastOf(r)];
    return colon(...parts.map((part) => convert(T, part)));
  }),
  method("map(::Type{T}, r::Union{StepRangeLen,LinRange}) where T<:AbstractFloat", (_, r: Struct, T: TypeLike) => {
    if (elementTypeOf(r) === T) return r;
    return LinRange.includes(r)
      ? builtInFunction("LinRange")(convert(T, firstOf(r)), convert(T, lastOf(r)), rangeCount(r))
      : unsupported("converting this range");
  }),
]);
