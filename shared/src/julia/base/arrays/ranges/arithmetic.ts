// The operations on ranges whose result is a range again.
import { method, since, topic } from "../../../library/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { AbstractFloat, Float64, Int64, NumberType, Real, Unsigned } from "../../../runtime/core-types";
import { throwBoundsError } from "../../../runtime/errors";
import { convert } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa, isSubtype } from "../../../runtime/subtype";
import { Float, int64, type Struct, tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { throwMismatch, worded } from "../common/shapes";
import { elementTypeOf, isInteger, isNamed, oneTo } from "../common/types";
import {
  divide,
  exactLength,
  firstOf,
  hasStoredLength,
  isBuiltInRange,
  isNegative,
  isUnitRange,
  lastOf,
  minus,
  numberIn,
  plus,
  rangeCount,
  rangeReader,
  stepOf,
  times,
} from "./elements";
import { countedRange, linRange, plainStepRangeLen, unitSteps } from "./making";
import { stepRange, unitRange } from "./ordinal";
import { clamp, type Progression, progressionOf, rangeFrom, roomFor, roundToEven, stepRangeLen } from "./progressions";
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

const [max, min, big, float] = ["max", "min", "big", "float"].map(builtInFunction);

const isLinRange = (range: Value) => isNamed(range, "LinRange");
const isNarrow = (range: Struct) => hasStoredLength(range) && elementTypeOf(range) !== typeOf(range.fields[0]);
const negated = ([high, low]: Wide): Wide => [-high, -low];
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

export function negatedRange(range: Struct): Struct {
  const exact = progressionOf(range);
  if (exact) return rangeFrom({ ...exact, origin: negated(exact.origin), stride: negated(exact.stride) });
  if (isLinRange(range)) return ends(range, minus);
  if (isNarrow(range)) unsupported("negating a range of narrow floats");
  if (hasStoredLength(range)) return restated(range, minus, minus);
  if (isa(firstOf(range), Unsigned)) unsupported("negating a range of unsigned integers");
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
  const exact = progressionOf(range);
  const scale = (value: Value) => operator(value, x);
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

function combined(a: Struct, b: Struct, operator: typeof plus): Struct {
  const count = rangeCount(a);
  if (count !== rangeCount(b)) {
    if (hasStoredLength(a) || hasStoredLength(b)) unsupported("adding ranges that differ in length");
    throwMismatch(worded(`argument dimensions must match: length of r1 is ${count}, length of r2 is ${rangeCount(b)}`));
  }
  const [x, y] = [progressionOf(a), progressionOf(operator === plus ? b : negatedRange(b))];
  if (x && y) return summedProgressions(x, y);
  if (isLinRange(a) && isLinRange(b))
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
  if (name === "\\") return scaled(b, a, divide);
  if (name === "-") return shifted(negatedRange(b), a, plus);
  return name === "+" ? shifted(b, a, plus) : name === "*" ? scaled(b, a, times) : undefined;
}

function converted(name: string, range: Struct): Value | undefined {
  if (name === "float") return has("typeAliasesShown") ? unsupported("`float.` of a range") : undefined;
  if (hasStoredLength(range)) unsupported("`big.` of this range");
  const [start, stop] = [big(firstOf(range)), big(lastOf(range))];
  return isUnitRange(range) ? unitRange(start, stop) : stepRange(start, big(stepOf(range)), stop);
}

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
  const [first, step, last] = [firstOf(positions), stepOf(positions), lastOf(positions)] as number[];
  if ([first, step, last].some((each) => typeof each !== "number")) unsupported("an index beyond 2^53");
  const [count, at] = [rangeCount(positions), rangeReader(range)];
  if (count > 0 && (Math.min(first, last) < 1 || Math.max(first, last) > exactLength(range)))
    throwBoundsError(range, tuple(positions));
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
  if (isNamed(range, "OneTo") && isNamed(positions, "OneTo") && elementTypeOf(range) === Int64) return oneTo(count);
  if (isUnitRange(range) && isUnitRange(positions)) return unitRange(at(first - 1), at(last - 1));
  return stepRange(at(first - 1), times(stepOf(range), step), at(first - 1 + (count - 1) * step));
}

function reversed(range: Struct): Struct {
  if (isa(stepOf(range), Unsigned)) unsupported("reversing a range of unsigned integers");
  const [exact, count] = [progressionOf(range), rangeCount(range)];
  const mirrored = (anchor: number) => (count === 0 ? anchor : count - anchor + 1);
  if (exact) return rangeFrom({ ...exact, stride: negated(exact.stride), anchor: mirrored(exact.anchor) });
  if (isLinRange(range)) return linRange(lastOf(range), firstOf(range), count, elementTypeOf(range));
  if (!hasStoredLength(range)) return stepRange(lastOf(range), minus(stepOf(range)), firstOf(range));
  const type = isNarrow(range) && !has("reversedRangesStayNarrow") ? typeOf(range.fields[0]) : elementTypeOf(range);
  return stepRangeLen(type, range.fields[0], minus(range.fields[1]), count, mirrored(range.fields[3] as number));
}

const ascending = (range: Struct) => (isNegative(stepOf(range)) ? reversed(range) : range);

/** The sum of the offsets from the anchor on one side, as two factors. */
const triangle = (n: number) => (n % 2 === 0 ? [n + 1, n / 2] : [n, (n + 1) / 2]);

function total(range: Struct): Value {
  const [exact, count] = [progressionOf(range), int64(exactLength(range))];
  if (exact) {
    const [after, before] = [exact.count - exact.anchor, exact.anchor - 1].map((n) =>
      triangle(n).reduce(timesInteger, exact.stride),
    );
    const steps = after[0] - before[0];
    const [base, baseError] = timesInteger(exact.origin, exact.count);
    const [sum, rest] = exactSum(steps, base);
    return new Float(normalized(sum, rest + baseError)[0]);
  }
  const pairs = int64((exactLength(range) * (exactLength(range) - 1n)) / 2n);
  if (!isNamed(range, "StepRangeLen")) {
    const steps = isLinRange(range) ? triangle(rangeCount(range) - 1).sort((a, b) => b - a) : [pairs];
    return plus(
      times(count, firstOf(range)),
      steps.reduce<Value>((product, factor) => times(product, factor), stepOf(range)),
    );
  }
  const offsets = minus(pairs, times(count, minus(range.fields[3], 1)));
  return convert(elementTypeOf(range), plus(times(range.fields[1], offsets), times(range.fields[0], count)));
}

/** The elements that two ranges of `Int` share, in the direction of the first. */
function intersection(a: Struct, b: Struct): Value {
  if (isNamed(a, "OneTo") && isNamed(b, "OneTo")) return oneTo(Math.min(rangeCount(a), rangeCount(b)));
  if (isUnitRange(a) && isUnitRange(b)) return unitRange(max(firstOf(a), firstOf(b)), min(lastOf(a), lastOf(b)));
  const [x, y] = [a, b].map((range) => (isUnitRange(range) ? range : ascending(range)));
  const [from, to] = [max(firstOf(x), firstOf(y)), min(lastOf(x), lastOf(y))] as number[];
  const [start, step, other, otherStep] = [firstOf(x), stepOf(x), firstOf(y), stepOf(y)] as number[];
  const shared: number[] = [];
  for (let value = start + Math.ceil((from - start) / step) * step, tries = 0; shared.length < 2; value += step) {
    if (tries++ > Math.min(2 * otherStep, 1e6)) break;
    if ((value - other) % otherStep === 0) shared.push(value);
  }
  if (shared.length < 2 || shared[0] > to || (isUnitRange(a) && rangeCount(b) === 0))
    unsupported("the ends of an empty intersection of ranges");
  const result = stepRange(shared[0], shared[1] - shared[0], to);
  return isNegative(stepOf(a)) ? reversed(result) : result;
}

export const rangeArithmetic = topic("Base", () => [
  method("getindex(r::BuiltInRange, positions::Union{UnitRange{Int},OneTo{Int},StepRange{Int,Int}})", sliced),
  method("getindex(r::BuiltInRange, positions::Union{StepRangeLen{Int},Slice})", (r: Struct, positions: Struct) =>
    isNamed(positions, "Slice")
      ? sliced(r, positions.fields[0] as Struct)
      : unsupported("indexing a range by this kind of range"),
  ),
  since(
    "rangesMaskedByRanges",
    method("getindex(r::BuiltInRange, mask::AbstractRange{Bool})", () => unsupported("masking a range by a range")),
  ),
  method("getindex(r::BuiltInRange, ::Colon)", (r) => r),
  method("reverse(r::BuiltInRange)", reversed),
  method("sort(r::BuiltInRange)", (r: Struct) => (rangeCount(r) < 2 ? r : ascending(r))),
  method("sum(r::BuiltInRange)", (r: Struct) =>
    isSubtype(elementTypeOf(r), Real) ? total(r) : unsupported("the sum of this range"),
  ),
  method(
    "intersect(a::Union{UnitRange{Int},OneTo{Int},StepRange{Int,Int}}, b::Union{UnitRange{Int},OneTo{Int},StepRange{Int,Int}})",
    intersection,
  ),
  method("-(r::BuiltInRange)", negatedRange),
  method("+(a::BuiltInRange, b::BuiltInRange)", (a: Struct, b: Struct) => combined(a, b, plus)),
  method("-(a::BuiltInRange, b::BuiltInRange)", (a: Struct, b: Struct) => combined(a, b, minus)),
  method("*(r::BuiltInRange, x::Number)", (r: Struct, x) => scaled(r, x, times, true)),
  method("*(x::Number, r::BuiltInRange)", (x, r: Struct) => scaled(r, x, times, true)),
  method("/(r::BuiltInRange, x::Number)", (r: Struct, x) => scaled(r, x, divide, true)),
  method("float(r::BuiltInRange)", (r: Struct) => {
    if (isSubtype(elementTypeOf(r), AbstractFloat)) return r;
    return hasStoredLength(r)
      ? unsupported("`float` of this range")
      : countedRange(float(firstOf(r)), float(stepOf(r)), rangeCount(r));
  }),
]);
