// Medians and quantiles.
import {
  arrayLike,
  dimsOf,
  isArray,
  isRange,
  storeAll,
  valuesOf,
  widenedArray,
  widenedType,
} from "../../../base/arrays/helpers";
import { isGiven, reducedShape, slicePositions } from "../../../base/collections/reductions/slices";
import { isAtMost, isFiniteNumber, isNan, minus, oftype, one, plus, times } from "../../../base/numbers/operations";
import { isHardwareFloat } from "../../../base/numbers/reals";
import { type Definition, method, topic } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { Int64, Real } from "../../../runtime/core-types";
import { throwArgumentError } from "../../../runtime/errors";
import { elementsOf } from "../../../runtime/iteration";
import { shown } from "../../../runtime/output";
import { toIndex, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import { Float, missing, Tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { vary } from "../../../runtime/world";
import { meanOfRange } from "./means";

const [middle, sort, collect, clamp] = ["Statistics.middle", "sort", "collect", "clamp"].map(builtInFunction);
const [fma, trunc, isapprox] = ["fma", "trunc", "isapprox"].map(builtInFunction);

/** Up to this length, Julia's partial sort sorts the whole vector. */
const SORTED_WHOLE = 20;

const sorted = (values: Value[]) => valuesOf(sort(widenedArray(values)));
const isNotANumber = (x: Value) => isa(x, Real) && isNan(x);

function medianOf(values: Value[]): Value {
  if (values.includes(missing)) return missing;
  const undefinedValue = values.find(isNotANumber);
  if (undefinedValue !== undefined) {
    return widenedType(values) === typeOf(undefinedValue) ? undefinedValue : unsupported("`NaN` among mixed numbers");
  }
  const [order, half] = [sorted(values), values.length >> 1];
  return values.length % 2 ? middle(order[half]) : middle(order[half - 1], order[half]);
}

function median(array: Value): Value {
  const values = valuesOf(array);
  if (values.length) return medianOf(values);
  return throwArgumentError(`median of an empty array is undefined, ${shown(collect(builtInFunction("vec")(array)))}`);
}

function mediansAlong(array: Value, dims: Value): Value {
  if (isRange(array)) unsupported("the error for the median along a range");
  const [values, reduced] = [valuesOf(array), reducedShape(dimsOf(array), dims)];
  if (values.length === 0 || values.includes(missing)) unsupported("the medians of such slices");
  const along = dims instanceof Tuple ? dims.items : isArray(dims) ? valuesOf(dims) : [dims];
  if (along.some((d) => toIndex(d) > reduced.length)) unsupported("the median along a dimension that is not there");
  const medians = slicePositions(dimsOf(array), reduced).map((slice) => medianOf(slice.map((i) => values[i])));
  return arrayLike(array, medians, reduced, widenedType(medians));
}

/** Leaves the vector as a partial sort does: in an order that we know only for a short one. */
function sortPartly(vector: Value): void {
  const order = sorted(valuesOf(vector));
  const run = order.length > SORTED_WHOLE ? vary("order", "the order that a partial sort leaves") : 0;
  storeAll(vector, run === 0 ? order : [...order.slice(run), ...order.slice(0, run)]);
}

interface Options {
  readonly isSorted: boolean;
  readonly alpha: Value;
  readonly beta: Value;
}

function checkProbability(value: Value, name: string): void {
  if (!isAtMost(0, value) || !isAtMost(value, 1)) throwArgumentError(`${name} out of [0,1] range`);
}

/** The versions of Statistics round the position and the interpolation in different ways. */
function quantileOf(order: readonly Value[], p: Value, { alpha, beta }: Options): Value {
  checkProbability(p, "input probability");
  checkProbability(alpha, "alpha parameter");
  checkProbability(beta, "beta parameter");
  const count = order.length;
  const offset = oftype(p, plus(alpha, times(p, minus(minus(one(alpha), alpha), beta))));
  const interpolate = (position: Value, isWeighted: boolean) => {
    const index = Math.max(1, Math.min(toIndex(trunc(Int64, position)), count - 1));
    const share = clamp(minus(position, index), 0, 1);
    const [a, b] = [order[index - 1], order[index] ?? order[0]];
    return isFiniteNumber(a) && isFiniteNumber(b) && (!isWeighted || truth(isapprox(a, b)))
      ? plus(a, times(share, minus(b, a)))
      : plus(times(minus(1, share), a), times(share, b));
  };
  const stepwise = plus(times(count, p), offset);
  if (has("quantileDefinitions") && !has("statisticsRevised")) return interpolate(stepwise, false);
  const fused = isHardwareFloat(p) ? fma(count, p, offset) : stepwise;
  const older = has("quantileDefinitions") ? stepwise : plus(1, times(count - 1, p));
  const guesses = [
    interpolate(fused, true),
    interpolate(older, false),
    interpolate(older, true),
    interpolate(fused, false),
  ];
  const distinct = [...new Map(guesses.map((guess) => [shown(guess), guess])).values()];
  return distinct[distinct.length > 1 ? vary("digits", "the rounding of a quantile") % distinct.length : 0];
}

function quantiles(values: Value[], p: Value, options: Options): Value {
  if (values.length === 0) throwArgumentError("empty data vector");
  const hasMissing = values.includes(missing);
  if (hasMissing || values.some(isNotANumber)) {
    const what = has("ownCorrelationIsFloat") ? "NaNs or missing values" : hasMissing ? "missing values" : "NaNs";
    throwArgumentError(`quantiles are undefined in presence of ${what}`);
  }
  if (!values.every((x) => isa(x, Real))) unsupported("quantiles of what is not a real number");
  const order = options.isSorted ? values : sorted(values);
  const at = (each: Value) => quantileOf(order, each, options);
  if (p instanceof Tuple) return new Tuple(p.items.map(at));
  return isArray(p) ? widenedArray(valuesOf(p).map(at), dimsOf(p)) : at(p);
}

function withOptions(call: string, body: (args: Value[], options: Options) => Value): Definition {
  return method(`${call}; sorted::Bool=false, alpha::Real=_, beta::Real=_)`, (...all: (Value | undefined)[]) => {
    const [isSorted, alpha = new Float(1), beta = alpha] = all.slice(-3);
    if (all.slice(-2).some((each) => each !== undefined) && !has("quantileDefinitions"))
      unsupported("`alpha` and `beta`");
    return body(all.slice(0, -3) as Value[], { isSorted: isSorted === true, alpha, beta });
  });
}

function quantilesInPlace(vector: Value, p: Value, options: Options): Value {
  const result = quantiles(valuesOf(vector), p, options);
  if (!options.isSorted) sortPartly(vector);
  return result;
}

const PROBABILITIES = "Union{Real,AbstractArray{<:Real},Tuple{Vararg{Real}}}";

export const orderStatistics = topic("Statistics", () => [
  method("median(collection)", (collection) => median(collect(collection))),
  method("median(a::AbstractArray; dims=_)", (a: Value, dims?: Value) =>
    isGiven(dims) ? mediansAlong(a, dims) : median(a),
  ),
  method("median(range::AbstractRange{<:Real})", meanOfRange),
  method("median!(a::Array)", (a) => {
    const result = median(a);
    if (result !== missing && !isNotANumber(result)) sortPartly(a);
    return result;
  }),

  withOptions(`quantile(collection, p::${PROBABILITIES}`, ([data, p], options) =>
    isArray(data) && dimsOf(data).length !== 1
      ? unsupported("quantiles of a matrix")
      : quantiles(elementsOf(data), p, options),
  ),
  withOptions(`quantile!(v::Vector, p::${PROBABILITIES}`, ([v, p], options) => quantilesInPlace(v, p, options)),
  withOptions("quantile!(q::AbstractArray, v::Vector, p::AbstractArray{<:Real}", ([q, v, p], options) =>
    String(dimsOf(q)) === String(dimsOf(p))
      ? storeAll(q, valuesOf(quantilesInPlace(v, p, options)))
      : unsupported("quantiles into an array of another size"),
  ),
]);
