// Variance, covariance and correlation.
import { arrayLike, dimsOf, isArray, isRange, valuesOf, widenedArray } from "../../../base/arrays/helpers";
import { inAnyOrder } from "../../../base/collections/reductions/rounding";
import { isGiven, reducedShape, slicePositions } from "../../../base/collections/reductions/slices";
import { doubtedValue } from "../../../base/numbers/last-digits";
import {
  abs2,
  addUp,
  conj,
  float,
  isLess,
  isWhole,
  minus,
  oftype,
  one,
  over,
  plus,
  real,
  sqrt,
  times,
  zero,
} from "../../../base/numbers/operations";
import { method, since, topic } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { NumberType } from "../../../runtime/core-types";
import { elementsOf } from "../../../runtime/iteration";
import { lengthOf } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import { Float, missing, nothing, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { meanOf, meansAlong, numberTypeOf, sliceType } from "./means";

const [sum, step] = ["sum", "step"].map(builtInFunction);

/** The length from which a loop that may be vectorised is. */
const VECTORISED = 8;

const vectorisedSum = (terms: readonly Value[]) =>
  terms.length < VECTORISED ? addUp(terms) : inAnyOrder(addUp(terms), terms, false);
const squaredDistance = (x: Value, centre: Value) =>
  x === missing || centre === missing ? missing : abs2(minus(x, centre));

function scalars(values: Value[]): Value[] {
  return values.every((x) => x === missing || isa(x, NumberType)) ? values : unsupported("the spread of such elements");
}

/** Welford's method, which reads each element once. */
function runningSquares([head, ...rest]: readonly Value[]): Value {
  let centre = over(head, 1);
  let total = real(zero(centre));
  rest.forEach((x, index) => {
    const before = minus(x, centre);
    centre = plus(centre, over(before, index + 2));
    total = plus(total, real(times(conj(before), minus(x, centre))));
  });
  return total;
}

function variance(collection: Value, corrected: boolean, mean: Value): Value {
  const values = scalars(elementsOf(collection));
  if (values.length === 0) return oftype(over(abs2(zero(numberTypeOf(collection))), 2), new Float(NaN));
  const count = values.length - Number(corrected);
  if (!isArray(collection) && values.includes(missing)) unsupported("the variance of an iterator with `missing`");
  if (!isArray(collection) && mean === nothing) return over(runningSquares(values), count);
  const [centre] = scalars([mean === nothing ? meanOf(collection) : mean]);
  const squares = values.map((x) => squaredDistance(x, centre));
  const result = over(isArray(collection) ? sum(widenedArray(squares)) : addUp(squares), count);
  if (!isRange(collection)) return result;
  // Julia has a closed formula for a range, which some versions use whatever `corrected` says.
  return corrected && values.length > 1 ? doubtedValue(result, 4) : unsupported("this variance of a range");
}

function varianceOfRange(range: Value): Value {
  const count = lengthOf(range);
  const result = over(times(times(abs2(step(range)), count + 1), count), 12);
  return count < 2 ? oftype(result, new Float(NaN)) : result;
}

function variancesAlong(array: Value, corrected: boolean, mean: Value, dims: Value, finish = (x: Value) => x): Value {
  const reduced = reducedShape(dimsOf(array), dims);
  const centres = mean === nothing ? meansAlong(array, dims) : mean;
  if (!isArray(centres) || String(dimsOf(centres)) !== String(reduced)) unsupported("means of another shape");
  const [values, means] = [valuesOf(array), valuesOf(centres)];
  if (values.length === 0) unsupported("the variances of an empty array");
  const type = typeOf(finish(over(abs2(zero(numberTypeOf(array))), 2)));
  const results = slicePositions(dimsOf(array), reduced).map((positions, index) => {
    const total = vectorisedSum(positions.map((position) => squaredDistance(values[position], means[index])));
    const result = finish(times(total, builtInFunction("//")(1, positions.length - Number(corrected))));
    return result === missing || typeOf(result) === type ? result : unsupported("means of another type");
  });
  return arrayLike(array, results, reduced, sliceType(array, type));
}

function spread(collection: Value, corrected: boolean, mean: Value, dims?: Value, finish = (x: Value) => x): Value {
  if (dims !== undefined && !isArray(collection)) unsupported("`dims` for a collection that is not an array");
  return isGiven(dims)
    ? variancesAlong(collection, corrected, mean, dims, finish)
    : finish(variance(collection, corrected, mean));
}

/** The observations of each variable, less their mean. */
function deviations(data: Value, dims: number): Value[][] {
  const [shape, values] = [dimsOf(data), valuesOf(data)];
  if (values.length === 0 || (dims !== 1 && dims !== 2)) unsupported("the covariance of such data");
  return slicePositions(shape, reducedShape(shape, shape.length === 1 ? 1 : dims)).map((positions) => {
    const observations = positions.map((position) => values[position]);
    const centre = meanOf(widenedArray(observations));
    return observations.map((x) => minus(x, centre));
  });
}

function products(x: readonly Value[], y: readonly Value[]): Value[] {
  return x.length === y.length ? x.map((each, i) => times(each, y[i])) : unsupported("variables of different lengths");
}

/** BLAS decides the order of the additions, and may fuse them with the products. */
function comoment(x: readonly Value[], y: readonly Value[]): Value {
  const terms = products(x, y);
  return inAnyOrder(addUp(terms), terms, false);
}

const clamped = (r: Value) => builtInFunction("clamp")(r, -1, 1);

function correlation(x: readonly Value[], y: readonly Value[]): Value {
  const [xx, yy, xy] = [products(x, x), products(y, y), products(x, y)].map(vectorisedSum);
  const [least, most] = isLess(xx, yy) ? [xx, yy] : [yy, xx];
  return clamped(over(over(xy, most), sqrt(over(least, most))));
}

function table(x: Value, y: Value, dims: number, cell: (a: Value[], b: Value[]) => Value): Value {
  if (dimsOf(x).length === 1) unsupported("relating a vector to a matrix");
  const rows = deviations(x, dims);
  const columns = y === x ? rows : deviations(y, dims);
  const cells = columns.flatMap((column) => rows.map((row) => cell(row, column)));
  return widenedArray(cells, [rows.length, columns.length]);
}

const covariances = (x: Value, y: Value, dims: number, corrected: boolean) =>
  table(x, y, dims, (a, b) => times(comoment(a, b), builtInFunction("//")(1, a.length - Number(corrected))));

const correlations = (x: Value, y: Value, dims: number, hasUnitDiagonal: boolean) =>
  table(x, y, dims, (a, b) =>
    a === b && hasUnitDiagonal
      ? one(a[0])
      : clamped(over(comoment(a, b), times(sqrt(comoment(a, a)), sqrt(comoment(b, b))))),
  );

function covariance(x: Value, y: Value, corrected: boolean): Value {
  const [[a], [b]] = [deviations(x, 1), deviations(y, 1)];
  const total =
    a.every((each) => isWhole(each)) && b.every((each) => isWhole(each)) ? addUp(products(a, b)) : comoment(a, b);
  return over(total, a.length - Number(corrected));
}

const OPTIONS = "corrected::Bool=true, mean=nothing, dims=_";
const [VECTOR, DATA] = ["AbstractVector{<:Real}", "AbstractVecOrMat{<:Real}"];

export const spreads = topic("Statistics", () => [
  method(`var(collection; ${OPTIONS})`, (data: Value, corrected: boolean, mean: Value, dims?: Value) =>
    spread(data, corrected, mean, dims),
  ),
  method("var(range::AbstractRange{<:Real})", varianceOfRange),
  method(
    "varm(collection, mean; corrected::Bool=true, dims=_)",
    (data: Value, mean: Value, corrected: boolean, dims?: Value) => spread(data, corrected, mean, dims),
  ),
  method(`std(collection; ${OPTIONS})`, (data: Value, corrected: boolean, mean: Value, dims?: Value) =>
    spread(data, corrected, mean, dims, sqrt),
  ),
  method("stdm(collection, mean; corrected::Bool=true)", (data: Value, mean: Value, corrected: boolean) =>
    spread(data, corrected, mean, undefined, sqrt),
  ),

  since(
    "knownMeansAlong",
    method(
      "stdm(a::AbstractArray, mean::AbstractArray; corrected::Bool=true, dims=_)",
      (data: Value, mean: Value, corrected: boolean, dims?: Value) => spread(data, corrected, mean, dims, sqrt),
    ),
  ),
  method(`cov(x::${VECTOR}; corrected::Bool=true)`, (x: Value, corrected: boolean) => covariance(x, x, corrected)),
  method(`cov(x::${VECTOR}, y::${VECTOR}; corrected::Bool=true)`, covariance),
  method(
    "cov(x::AbstractMatrix{<:Real}; dims::Int=1, corrected::Bool=true)",
    (x: Value, dims: number, corrected: boolean) => covariances(x, x, dims, corrected),
  ),
  method(`cov(x::${DATA}, y::${DATA}; dims::Int=1, corrected::Bool=true)`, covariances),

  method("cor(x::AbstractVector{T}) where T<:Real", (_, type) =>
    one(has("ownCorrelationIsFloat") ? float(type) : type),
  ),
  method(`cor(x::${VECTOR}, y::${VECTOR})`, (x, y) => correlation(deviations(x, 1)[0], deviations(y, 1)[0])),
  method("cor(x::AbstractMatrix{<:Real}; dims::Int=1)", (x: Value, dims: number) => correlations(x, x, dims, true)),
  method(`cor(x::${DATA}, y::${DATA}; dims::Int=1)`, (x: Value, y: Value, dims: number) =>
    correlations(x, y, dims, false),
  ),
]);
