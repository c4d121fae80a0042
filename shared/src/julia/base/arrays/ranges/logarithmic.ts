// `logrange`: numbers in geometric progression.
import { method, opaqueType, procedure, since, topic } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction } from "../../../runtime/calls";
import { Float64 } from "../../../runtime/core-types";
import type { Output } from "../../../runtime/output";
import { convert, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { DataType, TypeLike } from "../../../runtime/types";
import { Float, typeOf, type Value } from "../../../runtime/values";
import { vary } from "../../../runtime/world";
import { LazyArray } from "../common/access";
import type { Dims } from "../common/shapes";
import { numberIn } from "./elements";
import { displayInOneRow } from "./making";
import { promoted } from "./ordinal";
import { isHardwareFloat } from "./progressions";

const float = builtInFunction("float");
const [LogRangeType, TwicePrecision] = ["LogRange", "TwicePrecision"].map(typeNamed);

/** More than the relative error of our powers and of Julia's. */
const TOLERANCE = 2 ** -44;

class LogRange extends LazyArray {
  readonly type: DataType;
  readonly dims: Dims;
  readonly isLinear = false;
  private readonly ends: readonly number[];

  constructor(
    private readonly element: TypeLike,
    start: Value,
    stop: Value,
    length: number,
  ) {
    super();
    this.ends = [start, stop].map((end) => numberIn(convert(element, end)));
    const isSound =
      this.ends.every((end) => end > 1e-290 && end < 1e290) &&
      (length > 1 || (length === 1 && this.ends[0] === this.ends[1]));
    if (!isHardwareFloat(element) || !isSound) unsupported("a logarithmic range with these ends");
    this.type = LogRangeType.of(element, element === Float64 ? TwicePrecision.of(Float64) : Float64);
    this.dims = [toIndex(length)];
  }

  peek(offset: number): Value {
    const [[start, stop], share] = [this.ends, offset / (this.dims[0] - 1)];
    if (offset === 0 || share === 1) return convert(this.element, new Float(offset === 0 ? start : stop));
    const value = start ** (1 - share) * stop ** share;
    const short = Number(value.toPrecision(10));
    const run = vary("digits", "the last digits of a logarithmic range");
    const guess = Math.abs(short / value - 1) < TOLERANCE / 8 ? short : value;
    return convert(this.element, new Float(run === 0 ? guess : value * (1 + (run % 2 ? TOLERANCE : -TOLERANCE))));
  }
}

function logRange(from: Value, to: Value, length: number): Value {
  const [start, stop] = promoted(from, to);
  return new LogRange(typeOf(float(start)), start, stop, length);
}

export const logarithmicRanges = topic("Base", () => [
  opaqueType("struct LogRange{T<:Real,X} <: AbstractVector{T} end"),
  since(
    "logarithmicRanges",
    method("logrange(start::Real, stop::Real, length::Int)", logRange),
    method("logrange(start::Real, stop::Real; length::Int)", logRange),
    method("LogRange(start::Real, stop::Real, length::Int)", logRange),
    method(
      "LogRange{T}(start::Real, stop::Real, length::Int) where T",
      (start, stop, length: number, T: TypeLike) => new LogRange(T, start, stop, length),
    ),
  ),
  procedure("show(io::IO, ::PlainText, r::LogRange)", (io: Output, _, r) => displayInOneRow(io, r)),
  method("show(io::IO, r::LogRange)", () => unsupported("a logarithmic range on one line")),
]);
