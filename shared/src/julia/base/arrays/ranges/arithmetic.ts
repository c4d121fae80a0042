// The operations on ranges whose result is a range again.
import { method, topic } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import {
  AbstractFloat,
  BigIntType,
  Float64,
  Int128,
  Int64,
  NumberType,
  Real,
  UInt128,
  UInt64,
  Unsigned,
} from "../../../runtime/core-types";
import { convert } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa, isSubtype } from "../../../runtime/subtype";
import type { DataType } from "../../../runtime/types";
import { Char, Float, int64, type Struct, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { known } from "../../known-types";
import { throwMismatch } from "../common/shapes";
import { elementTypeOf, isInteger } from "../common/types";
import {
  divide,
  exactLength,
  firstOf,
  fromExact,
  hasStoredLength,
  isBuiltInRange,
  isUnitRange,
  lastOf,
  minus,
  numberIn,
  plus,
  rangeCount,
  stepOf,
  times,
} from "./elements";
import { countedRange, linRange, plainStepRangeLen, unitSteps } from "./making";
import { stepRange, unitRange } from "./ordinal";
import { type Progression, progressionOf, rangeFrom, roomFor, roundToEven, stepRangeLen } from "./progressions";
import {
  exactSum,
  normalized,
  plusNumber,
  timesInteger,
  type Wide,
  wideElementAt,
  wideProduct,
  wideQuotient,
  wideSum,
  withRoom,
} from "./twice-precision";

const [big, float] = ["big", "float"].map(builtInFunction);

export const isLinRange = (range: Value) => known.LinRange.isTypeOf(range);
export const isNarrow = (range: Struct) => hasStoredLength(range) && elementTypeOf(range) !== typeOf(range.fields[0]);
export const negated = ([high, low]: Wide): Wide => [-high, -low];
const ends = (range: Struct, f: (end: Value) => Value) =>
  linRange(f(firstOf(range)), f(lastOf(range)), rangeCount(range));

/** A `StepRangeLen` of ordinary numbers, with its reference and step changed. */
function restated(range: Struct, reference: (value: Value) => Value, step: (value: Value) => Value): Struct {
  const [origin, stride, count, anchor] = range.fields;
  const type = typeOf(reference(convert(elementTypeOf(range), origin)));
  return stepRangeLen(type, reference(origin), step(stride), count as number, anchor as number);
}

const asFloat64 = (x: Value) =>
  isa(x, Real) && typeOf(plus(x, new Float(0))) === Float64
    ? numberIn(convert(Float64, x))
    : unsupported("this arithmetic on a range of floats");

function negatedRange(range: Struct): Struct {
  const exact = progressionOf(range);
  if (exact) return rangeFrom({ ...exact, origin: negated(exact.origin), stride: negated(exact.stride) });
  if (isLinRange(range)) return ends(range, minus);
  if (isNarrow(range)) unsupported("negating a range of narrow floats");
  if (hasStoredLength(range)) return restated(range, minus, minus);
  if (isa(firstOf(range), Unsigned)) unsupported("negating a range of unsigned integers");
  if (["Int8", "Int16", "Int32"].includes(typeOf(firstOf(range)).name.name) && has("negatedRangesWiden"))
    unsupported("negating a range of narrow integers");
  return stepRange(minus(firstOf(range)), minus(stepOf(range)), minus(lastOf(range)));
}

function shifted(range: Struct, x: Value, operator: typeof plus): Struct {
  const exact = progressionOf(range);
  const move = (value: Value) => operator(value, x);
  if (exact)
    return rangeFrom({ ...exact, origin: plusNumber(exact.origin, operator === plus ? asFloat64(x) : -asFloat64(x)) });
  if (isLinRange(range)) return ends(range, move);
  if (hasStoredLength(range)) return restated(range, move, (step) => step);
  const [start, count] = [move(firstOf(range)), rangeCount(range)];
  if (isInteger(x) && isInteger(start))
    return isUnitRange(range)
      ? unitRange(start, move(lastOf(range)))
      : stepRange(start, stepOf(range), move(lastOf(range)));
  return isUnitRange(range) && isa(x, Real) ? unitSteps(start, count) : countedRange(start, stepOf(range), count);
}

function wideScaled(x: Value): (wide: Wide) => Wide {
  if (typeof x === "number") return (wide) => timesInteger(wide, x);
  const factor = asFloat64(x);
  return (wide) => (factor === 0 ? [wide[0] * factor, wide[1] * factor] : wideProduct(wide, [factor, 0]));
}

const wideDivided = (x: Value) => (wide: Wide) => wideQuotient(wide, [asFloat64(x), 0]);

/** @param keepsRoom The operator without a dot also makes room in the step for its multiples. */
function rescaled(exact: Progression, scale: (wide: Wide) => Wide, keepsRoom: boolean): Struct {
  const stride = withRoom(scale(exact.stride), keepsRoom ? roomFor(exact.count, exact.anchor) : 0);
  return rangeFrom({ ...exact, origin: scale(exact.origin), stride });
}

function scaled(range: Struct, x: Value, operator: typeof plus, keepsRoom = false): Struct {
  if (firstOf(range) instanceof Char) unsupported("the error for scaling a range of characters");
  const exact = progressionOf(range);
  const scale = (value: Value) => operator(value, x);
  if (isa(x, AbstractFloat) && !(Math.abs(numberIn(x)) < 1e290) && Number.isFinite(numberIn(x)))
    unsupported("scaling a range to the limit of floats");
  if (exact) return rescaled(exact, (operator === times ? wideScaled : wideDivided)(x), keepsRoom);
  if (isLinRange(range)) return ends(range, scale);
  if (hasStoredLength(range)) return restated(range, scale, scale);
  const keepsLength = operator === times && !isa(x, AbstractFloat) && has("scaledRangesKeepLength");
  return (keepsLength ? plainStepRangeLen : countedRange)(
    scale(firstOf(range)),
    scale(stepOf(range)),
    rangeCount(range),
  );
}

function summedProgressions(a: Progression, b: Progression): Struct {
  const anchor = roundToEven((a.anchor + b.anchor) / 2);
  const at = (each: Progression) =>
    a.anchor === b.anchor ? each.origin : exactSum(...wideElementAt(each.origin, each.stride, anchor - each.anchor));
  return rangeFrom({
    origin: wideSum(at(a), at(b)),
    stride: withRoom(wideSum(a.stride, b.stride), roomFor(a.count, anchor)),
    count: a.count,
    anchor,
  });
}

/** A range of `Int` as the range of floats that it promotes to. */
function wholeProgression(range: Struct): Progression | undefined {
  const [start, step] = [firstOf(range), stepOf(range)];
  const isExact = typeof start === "number" && typeof step === "number" && !hasStoredLength(range);
  return isExact ? { origin: [start, 0], stride: [step, 0], count: rangeCount(range), anchor: 1 } : undefined;
}

function combined(a: Struct, b: Struct, operator: typeof plus): Struct {
  const count = rangeCount(a);
  if (count !== rangeCount(b)) {
    if (hasStoredLength(a) || hasStoredLength(b)) unsupported("adding ranges that differ in length");
    throwMismatch(`argument dimensions must match: length of r1 is ${count}, length of r2 is ${rangeCount(b)}`);
  }
  const [x, y] = [a, operator === plus ? b : negatedRange(b)].map(
    (range, at) => progressionOf(range) ?? (progressionOf(at ? a : b) && wholeProgression(range)),
  );
  if (x && y) return summedProgressions(x, y);
  if ([a, b].some(isLinRange) && [a, b].every((range) => isLinRange(range) || wholeProgression(range)))
    return linRange(operator(firstOf(a), firstOf(b)), operator(lastOf(a), lastOf(b)), count);
  if (elementTypeOf(a) !== Int64 || elementTypeOf(b) !== Int64) unsupported("adding these kinds of range");
  const keepsLength = hasStoredLength(a) || hasStoredLength(b) || has("scaledRangesKeepLength");
  return (keepsLength ? plainStepRangeLen : countedRange)(
    operator(firstOf(a), firstOf(b)),
    operator(stepOf(a), stepOf(b)),
    count,
  );
}

/** The range that a dotted operator gives, if it gives one. */
export function broadcastRange(name: string, args: readonly Value[]): Value | undefined {
  const [a, b] = args;
  if (args.length === 1 && isBuiltInRange(a)) {
    if (name === "big" || name === "float") return converted(name, a);
    return name === "+" ? a : name === "-" ? negatedRange(a) : undefined;
  }
  if (args.length !== 2) return undefined;
  const operator = { "+": plus, "-": minus, "*": times, "/": divide }[name];
  const isAdditive = name === "+" || name === "-";
  if (isBuiltInRange(a) && isBuiltInRange(b)) return isAdditive ? combined(a, b, operator!) : undefined;
  if (isBuiltInRange(a) && isa(b, NumberType)) return operator && (isAdditive ? shifted : scaled)(a, b, operator);
  if (!isBuiltInRange(b) || !isa(a, NumberType)) return undefined;
  if (name === "\\")
    return hasStoredLength(b) ? unsupported("dividing this range from the left") : scaled(b, a, divide);
  if (name === "-") return shifted(negatedRange(b), a, plus);
  return name === "+" ? shifted(b, a, plus) : name === "*" ? scaled(b, a, times) : undefined;
}

function converted(name: string, range: Struct): Value | undefined {
  if (name === "float") return has("floatBroadcastKeepsRanges") ? unsupported("`float.` of a range") : undefined;
  if (hasStoredLength(range) || known.OneTo.isTypeOf(range)) unsupported("`big.` of this range");
  const [start, stop] = [big(firstOf(range)), big(lastOf(range))];
  return isUnitRange(range) ? unitRange(start, stop) : stepRange(start, big(stepOf(range)), stop);
}

/** The sum of the offsets from the anchor on one side, as two factors. */
const triangle = (n: number) => (n % 2 === 0 ? [n + 1, n / 2] : [n, (n + 1) / 2]);

function total(range: Struct): Value {
  const isHuge =
    exactLength(range) >= 2n ** 31n && [UInt64, Int128, UInt128, BigIntType].includes(elementTypeOf(range) as DataType);
  if (isHuge && elementTypeOf(range) !== BigIntType) unsupported("the sum of so long a range");
  const whole = (n: bigint) => (isHuge ? fromExact(BigIntType, n) : int64(n));
  const [exact, count] = [progressionOf(range), whole(exactLength(range))];
  if (exact) {
    const [after, before] = [exact.count - exact.anchor, exact.anchor - 1].map((n) =>
      triangle(n).reduce(timesInteger, exact.stride),
    );
    const steps = after[0] - before[0];
    const [base, baseError] = timesInteger(exact.origin, exact.count);
    const [sum, rest] = exactSum(steps, base);
    return new Float(normalized(sum, rest + baseError)[0]);
  }
  const pairs = whole((exactLength(range) * (exactLength(range) - 1n)) / 2n);
  if (!known.StepRangeLen.isTypeOf(range)) {
    const steps = isLinRange(range) ? triangle(rangeCount(range) - 1).sort((a, b) => b - a) : [pairs];
    return plus(
      times(count, firstOf(range)),
      steps.reduce<Value>((product, factor) => times(product, factor), stepOf(range)),
    );
  }
  const offsets = minus(pairs, times(count, minus(range.fields[3], 1)));
  return convert(elementTypeOf(range), plus(times(range.fields[1], offsets), times(range.fields[0], count)));
}

export const rangeArithmetic = topic("Base", () => [
  method("sum(r::BuiltInRange)", (r: Struct) =>
    isSubtype(elementTypeOf(r), Real) ? total(r) : unsupported("the sum of this range"),
  ),

  method("-(r::BuiltInRange)", negatedRange),
  method("+(a::BuiltInRange, b::BuiltInRange)", (a: Struct, b: Struct) => combined(a, b, plus)),
  method("-(a::BuiltInRange, b::BuiltInRange)", (a: Struct, b: Struct) => combined(a, b, minus)),
  method("*(r::BuiltInRange, x::Number)", (r: Struct, x) => scaled(r, x, times, true)),
  method("*(x::Number, r::BuiltInRange)", (x, r: Struct) => scaled(r, x, times, true)),
  method("/(r::BuiltInRange, x::Number)", (r: Struct, x) => scaled(r, x, divide, true)),
  method("float(r::BuiltInRange)", (r: Struct) => {
    if (isSubtype(elementTypeOf(r), AbstractFloat)) return r;
    return hasStoredLength(r) || known.OneTo.isTypeOf(r)
      ? unsupported("`float` of this range")
      : countedRange(float(firstOf(r)), float(stepOf(r)), rangeCount(r));
  }),
]);
