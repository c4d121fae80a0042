// Norms, products of vectors, and approximate equality of arrays.
import {
  arrayLike,
  dimsOf,
  elementTypeOf,
  isArray,
  isBitArray,
  isRange,
  storeAll,
  throwMismatch,
  valuesOf,
  widenedArray,
} from "../../../base/arrays/helpers";
import { inAnyOrder } from "../../../base/collections/reductions/rounding";
import { doubtedValue } from "../../../base/numbers/last-digits";
import {
  abs,
  abs2,
  addUp,
  conj,
  float,
  inv,
  isAtMost,
  isFiniteNumber,
  isLess,
  isZero,
  minus,
  oftype,
  over,
  plus,
  raised,
  real,
  sqrt,
  times,
  zero,
} from "../../../base/numbers/operations";
import { isHardwareFloat, toNumber } from "../../../base/numbers/reals";
import { constant, method, since, topic } from "../../../registry/definitions";
import { apply, builtInFunction, call } from "../../../runtime/calls";
import { Float64, Int64, NumberType } from "../../../runtime/core-types";
import { elementsOf } from "../../../runtime/iteration";
import { shown } from "../../../runtime/output";
import { convert, promoteTypes, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import type { TypeLike } from "../../../runtime/types";
import { Float, JuliaArray, missing, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { numberTypeIn } from "./matrices";

const [dot, norm, isapprox, max, min] = ["LinearAlgebra.dot", "LinearAlgebra.norm", "isapprox", "max", "min"].map(
  builtInFunction,
);

/** From this length, the additions may be vectorised or left to BLAS. */
const LONG = 16;

const summed = (terms: readonly Value[]) =>
  terms.length < LONG ? addUp(terms) : inAnyOrder(addUp(terms), terms, false);

/** Narrow floats are added as `Float64`. */
const widened = (x: Value) => (isHardwareFloat(x) ? convert(Float64, x) : x);

function normOf(collection: Value, order: Value): Value {
  const [elements, p] = [elementsOf(collection), toNumber(order)];
  if (elements.length === 0)
    return float(abs(zero(isArray(collection) ? numberTypeIn(collection) : unsupported("this norm"))));
  if (elements.includes(missing)) unsupported("this norm");
  if (!has("versionOne") && isArray(collection) && dimsOf(collection).length > 1) unsupported("the norm of a matrix");
  const sizes = elements.map((x) => norm(x));
  const largest = sizes.reduce((a, b) => max(a, b));
  if (!Number.isFinite(p)) return p > 0 ? largest : sizes.reduce((a, b) => min(a, b));
  if (p === 0) return oftype(largest, elements.filter((x) => !isZero(x)).length);
  if (p === 1) return oftype(largest, summed(sizes.map(widened)));
  if (p > 0 && (isZero(largest) || !isFiniteNumber(largest))) return largest;
  const magnitude = Math.abs(Math.log2(toNumber(largest)) * p);
  if (!(magnitude < (largest instanceof Float ? 900 : 100))) unsupported("the rounding of a norm that must be scaled");
  if (p !== 2) {
    const total = summed(sizes.map((size) => raised(widened(size), order)));
    return doubtedValue(oftype(largest, raised(total, inv(oftype(total, order)))), 2);
  }
  const squares = elements.map((x, index) => widened(isa(x, NumberType) ? abs2(float(x)) : abs2(sizes[index])));
  return oftype(largest, sqrt(summed(squares)));
}

function innerProduct(a: Value, b: Value): Value {
  const [xs, ys] = [elementsOf(a), elementsOf(b)];
  if (xs.length !== ys.length) unsupported("the error for `dot` of different lengths");
  if (xs.length === 0)
    return isBitArray(a) && isBitArray(b) ? 0 : zero(times(zero(numberTypeIn(a)), zero(numberTypeIn(b))));
  const terms = xs.map((x, index) => dot(x, ys[index]));
  const total = terms.reduce((sum, term) => plus(sum, term), zero(terms[0]));
  return terms.length < 2 ? total : inAnyOrder(total, terms, false);
}

function crossProduct(a: Value, b: Value): Value {
  const [x, y] = [valuesOf(a), valuesOf(b)];
  if (x.length !== 3 || y.length !== 3) throwMismatch("cross product is only defined for vectors of length 3");
  return builtInFunction("vect")(
    ...[1, 2, 0].map((i) => minus(times(x[i], y[(i + 1) % 3]), times(x[(i + 1) % 3], y[i]))),
  );
}

/** Julia 1.5 multiplies by the reciprocal of the norm; a later one may divide. */
function normalized(array: Value, order: Value): Value[] {
  const size = norm(array, order);
  if (!(toNumber(size) > 1e-30) || !isFiniteNumber(size)) unsupported("normalizing an array of such a norm");
  return valuesOf(array).map((x) => {
    const scaled = times(oftype(over(x, size), x), inv(size));
    return has("linearAlgebraRevised") && shown(scaled) !== shown(over(x, size)) ? doubtedValue(scaled) : scaled;
  });
}

const leavesOf = (x: Value): Value[] => (isArray(x) ? valuesOf(x).flatMap(leavesOf) : [x]);

function defaultTolerance(x: Value, y: Value): Value {
  const tolerances = [x, y].map((array) => {
    const types = new Set<TypeLike>(
      leavesOf(array).map((leaf) =>
        isa(leaf, NumberType) ? typeOf(leaf) : unsupported("`isapprox` of such elements"),
      ),
    );
    const type = real(types.size ? [...types].reduce(promoteTypes) : numberTypeIn(array));
    return float(type) === type ? sqrt(builtInFunction("eps")(type)) : 0;
  });
  return max(...tolerances);
}

function areClose(
  x: Value,
  y: Value,
  atol: Value,
  given: Value | undefined,
  nans: Value,
  measure = norm.value(),
): Value {
  if (isRange(x) && isRange(y) && !has("scaledRangesKeepLength"))
    unsupported("comparing two ranges approximately in this version");
  if (String(dimsOf(x)) !== String(dimsOf(y))) unsupported("the error for `isapprox` of different sizes");
  const fallback = defaultTolerance(x, y);
  const rtol = given ?? (isLess(0, atol) ? 0 : fallback);
  const [xs, ys] = [valuesOf(x), valuesOf(y)];
  if (xs.length === 0) return true;
  const difference = widenedArray(
    xs.map((each, index) => minus(each, ys[index])),
    dimsOf(x),
  );
  const distance = call(measure, difference);
  if (isFiniteNumber(distance))
    return isAtMost(distance, max(atol, times(rtol, max(call(measure, x), call(measure, y)))));
  const options = new Map(Object.entries({ rtol, atol, nans }));
  return xs.every((each, index) => truth(apply(isapprox.value(), [each, ys[index]], options)));
}

export const approximateArrays = topic("Base", () => [
  method(
    "isapprox(x::AbstractArray, y::AbstractArray; atol::Real=0, rtol::Real=_, nans::Bool=false, norm=_)",
    areClose,
  ),
]);

const COLLECTION = "Union{AbstractArray,Tuple,Base.Generator}";

export const vectors = topic("LinearAlgebra", () => [
  constant("⋅", "dot"),
  constant("×", "cross"),
  method("dot(x::Number, y::Number)", (x, y) => times(conj(x), y)),
  method(`dot(a::${COLLECTION}, b::${COLLECTION})`, innerProduct),
  since(
    "threeArgumentDot",
    method("dot(x::AbstractVector, a::AbstractMatrix, y::AbstractVector)", (x, a, y) => dot(x, times(a, y))),
  ),
  method("cross(a::AbstractVector, b::AbstractVector)", crossProduct),
  method("norm(x::Number, p::Real=2)", (x, p) =>
    isZero(p) ? oftype(abs(float(x)), Number(!isZero(x))) : abs(float(x)),
  ),
  method(`norm(collection::${COLLECTION}, p::Real=2)`, normOf),
  method("normalize(a::AbstractArray{<:Number}, p::Real=2)", (a, p) => {
    const isCopiedToVector = isRange(a) && (elementTypeOf(a) === Int64 || has("normalizeCopiesRanges"));
    if (!(a instanceof JuliaArray) && !isCopiedToVector) unsupported("normalizing this kind of array");
    if (dimsOf(a).length !== 1 && !has("threeArgumentDot")) unsupported("normalizing a matrix in this version");
    const values = normalized(a, p);
    return arrayLike(a, values, dimsOf(a), typeOf(values[0]));
  }),
  method("normalize!(v::AbstractVector{<:AbstractFloat}, p::Real=2)", (v, p) => storeAll(v, normalized(v, p))),
]);
