// Ranges of floats, held as one exact element near zero and an exact step.
// Where the numbers given are the roundings of simple fractions, the range runs through those fractions.
import { typeNamed } from "../../../registry/type-handles";
import { Float16, Float32, Float64, Int64 } from "../../../runtime/core-types";
import { throwArgumentError } from "../../../runtime/errors";
import { printed } from "../../../runtime/output";
import { convert, equals } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { TypeLike } from "../../../runtime/types";
import { Float, Struct, typeOf, type Value } from "../../../runtime/values";
import { known } from "../../known-types";
import { StepRangeLen } from "../common/types";
import { numberIn, wideOf } from "./elements";
import { bitsFor, exactSum, truncated, type Wide, wideInteger, wideQuotient, withRoom } from "./twice-precision";

const TwicePrecision = typeNamed("TwicePrecision");

export interface Progression {
  readonly origin: Wide;
  readonly stride: Wide;
  readonly count: number;
  /** The position of `origin`, from 1. */
  readonly anchor: number;
}

export const isHardwareFloat = (type: TypeLike): boolean => type === Float64 || type === Float32 || type === Float16;

export function checkLength(start: Value, stop: Value, count: number): void {
  const complaint =
    count < 0 ? "negative length" : count === 1 && equals(start, stop) !== true ? "endpoints differ" : "";
  if (complaint) throwArgumentError(`range(${printed(start)}, stop=${printed(stop)}, length=${count}): ${complaint}`);
}

export function stepRangeLen(type: TypeLike, reference: Value, step: Value, count: number, anchor = 1): Struct {
  if (count < 0) throwArgumentError(`length cannot be negative, got ${count}`);
  return new Struct(StepRangeLen.of(type, typeOf(reference), typeOf(step), Int64), [reference, step, count, anchor]);
}

/** A range of `Float64` keeps both parts of each number; for narrower floats one `Float64` is precise enough. */
export function rangeFrom({ origin, stride, count, anchor }: Progression, type: TypeLike = Float64): Struct {
  const stored = ([high, low]: Wide) =>
    type === Float64
      ? new Struct(TwicePrecision.of(Float64), [new Float(high), new Float(low)])
      : new Float(high + low);
  return stepRangeLen(type, stored(origin), stored(stride), count, anchor);
}

export function progressionOf(range: Struct): Progression | undefined {
  if (!known.StepRangeLen.isTypeOf(range) || !known.TwicePrecision.isTypeOf(range.fields[0])) return undefined;
  const [origin, stride, count, anchor] = range.fields;
  return { origin: wideOf(origin), stride: wideOf(stride), count: count as number, anchor: anchor as number };
}

/** The bits to keep clear in a step, so that its multiples are exact as far as the range goes. */
export function roomFor(count: number, anchor: number): number {
  return count < 2 ? 0 : Math.min(27, bitsFor(Math.max(anchor - 1, count - anchor)) + 1);
}

export function roundToEven(x: number): number {
  const nearest = Math.round(x);
  return (nearest - x === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest) + 0;
}

export const clamp = (x: number, low: number, high: number): number => (x > high ? high : x < low ? low : x);

const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b));

interface Fraction {
  readonly top: bigint;
  readonly bottom: bigint;
}

/** The arithmetic of one float type, on JavaScript's numbers. */
export class Precision {
  readonly round: (x: number) => number;
  private readonly largestInteger: number;
  private readonly largestTerm: number;

  constructor(readonly type: TypeLike) {
    this.round =
      type === Float64 ? (x) => x : type === Float32 ? Math.fround : (x) => numberIn(convert(type, new Float(x)));
    this.largestInteger = 2 ** (type === Float64 ? 53 : type === Float32 ? 24 : 11);
    this.largestTerm = 2 ** (type === Float64 ? 24 : 11);
  }

  /** The last convergent of the continued fraction of `x` whose terms are small, or the first that rounds to `x`. */
  private convergent(x: number): Fraction | undefined {
    let [previous, current] = [
      [0, 1],
      [1, 0],
    ];
    for (let rest = x; Math.abs(rest) <= this.largestTerm; rest = this.round(1 / this.round(rest - Math.trunc(rest)))) {
      const next = current.map((term, at) => Math.trunc(rest) * term + previous[at]);
      if (next.some((term) => Math.abs(term) > this.largestTerm)) break;
      [previous, current] = [current, next];
      if (this.round(current[0] / current[1]) === x) break;
    }
    const [top, bottom] = current.map((term) => BigInt(term * Math.sign(current[1])));
    return bottom === 0n ? undefined : { top, bottom };
  }

  private fraction(x: number): Fraction | undefined {
    const found = this.convergent(x);
    return found && this.round(Number(found.top) / Number(found.bottom)) === x ? found : undefined;
  }

  /** Two numbers as integers over one denominator. */
  private overCommon(
    x: number,
    y: number,
    find = (value: number) => this.fraction(value),
  ): [bigint, bigint, bigint] | undefined {
    const [a, b] = [find(x), find(y)];
    if (!a || !b) return undefined;
    const bottom = (a.bottom * b.bottom) / gcd(a.bottom, b.bottom);
    const tops = [x, y].map((value) => this.round(value * this.round(Number(bottom))));
    if (!tops.every((top) => Math.abs(top) <= this.largestInteger)) return undefined;
    return [BigInt(roundToEven(tops[0])), BigInt(roundToEven(tops[1])), bottom];
  }

  private quotient(top: bigint, bottom: bigint): Wide {
    return this.type === Float64
      ? wideQuotient(wideInteger(top), wideInteger(bottom))
      : [Number(top) / Number(bottom), 0];
  }

  private exactRange(
    origin: bigint,
    stride: bigint,
    bottom: bigint,
    count: number,
    anchor: number,
    room = roomFor(count, anchor),
  ): Struct {
    if (this.type !== Float64 && origin === 0n && stride < 0n && stride % bottom !== 0n) {
      unsupported("the sign of zero in a falling range of this type");
    }
    return rangeFrom(
      { origin: this.quotient(origin, bottom), stride: withRoom(this.quotient(stride, bottom), room), count, anchor },
      this.type,
    );
  }

  private literalRange(start: number, step: number, count: number): Struct {
    return rangeFrom({ origin: [start, start === 0 ? start : 0], stride: [step, 0], count, anchor: 1 }, this.type);
  }

  private fractionalRange([start, step, bottom]: readonly bigint[], count: number): Struct {
    if (count < 2 || step === 0n) return this.exactRange(start, step, bottom, count, 1, 0);
    const anchor = clamp(roundToEven(1 - Number(start) / Number(step)), 1, count);
    return this.exactRange(start + BigInt(anchor - 1) * step, step, bottom, count, anchor);
  }

  /** `range(start; step, length)` */
  counted(start: number, step: number, count: number): Struct {
    const common = this.overCommon(start, step);
    return common ? this.fractionalRange(common, count) : this.literalRange(start, step, count);
  }

  /** `start:step:stop` */
  bounded(start: number, step: number, stop: number): Struct {
    if (step === 0) throwArgumentError("range step cannot be zero");
    const after = (steps: number) => this.round(start + this.round(steps * step));
    const liesBefore = (x: number, end: number) => Math.min(start, end) <= x && x <= Math.max(start, end);
    const [common, end] = [this.overCommon(start, step), this.fraction(stop)];
    if (common && end) {
      const [first, stride, bottom] = common;
      const count = Math.max(0, Number((bottom * end.top + (stride - first) * end.bottom) / (stride * end.bottom)));
      if (liesBefore(after(count - 1), this.round(stop + step / 2)) && !liesBefore(after(count), stop))
        return this.fractionalRange(common, count);
    }
    const steps = this.round(this.round(stop - start) / step);
    if (!(Math.abs(steps) < 2 ** 53)) unsupported("a range without a finite length");
    if (steps <= 0) return this.literalRange(start, step, Number(steps === 0));
    const reached = after(roundToEven(steps));
    const overshoots = stop !== start && stop !== reached && liesBefore(stop, reached);
    return this.literalRange(start, step, roundToEven(steps) + Number(!overshoots));
  }

  /** `range(start / bottom, stop / bottom, length)`, for at least two elements. */
  dividedExactly(start: bigint, stop: bigint, bottom: bigint, count: number): Struct {
    if (start === stop) return this.exactRange(start, 0n, bottom, count, 1, 0);
    const anchor = clamp(roundToEven((-Number(start) / (Number(stop) - Number(start))) * (count - 1) + 1), 1, count);
    const origin = BigInt(count - anchor) * start + BigInt(anchor - 1) * stop;
    return this.exactRange(origin, stop - start, BigInt(count - 1) * bottom, count, anchor);
  }

  /** `range(start, stop, length)` */
  divided(start: number, stop: number, count: number): Struct {
    checkLength(convert(this.type, new Float(start)), convert(this.type, new Float(stop)), count);
    if (count < 2) return rangeFrom({ origin: [start, 0], stride: [start, -stop], count, anchor: 1 }, this.type);
    if (start === stop) return this.literalRange(start, 0, count);
    const common = this.overCommon(start, stop, (x) => this.convergent(x));
    if (common && [start, stop].every((x, at) => this.round(Number(common[at]) / Number(common[2])) === x)) {
      return this.dividedExactly(...common, count);
    }
    if (this.type !== Float64 || !(Math.abs(start) + Math.abs(stop) < 1e300)) unsupported("a range between these ends");
    return rangeFrom(throughEnds(start, stop, count));
  }
}

/** A rough line through the element nearest zero, whose low parts then make up what it misses at both ends. */
function throughEnds(start: number, stop: number, count: number): Progression {
  const last = count - 1;
  const before = clamp(roundToEven(-(start / (stop - start)) * last + 1), 1, count) - 1;
  const isAtEnd = before === 0 || before === last;
  const origin = isAtEnd ? (before === 0 ? start : stop) : (1 - before / last) * start + (before / last) * stop;
  const [rise, run] = isAtEnd
    ? [stop - start, last]
    : 2 * before < last
      ? [origin - start, before]
      : [stop - origin, last - before];
  const stride = truncated(rise / run, roomFor(count, before + 1));
  const missed = (end: number, steps: number) =>
    exactSum(steps * stride, origin).reduce((rest, part) => rest - part, end);
  const correction = (missed(stop, last - before) - missed(start, -before)) / last;
  return {
    origin: [origin, missed(start, -before) + before * correction],
    stride: [stride, correction],
    count,
    anchor: before + 1,
  };
}
