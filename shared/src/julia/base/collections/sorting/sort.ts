// Sorting whole vectors, along a dimension, in part, and by slices.
import { constant, internalType, method, since, topic, type, variable } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { builtIn, builtInFunction } from "../../../runtime/calls";
import { Int64, Integer, Missing, NumberType } from "../../../runtime/core-types";
import { raise } from "../../../runtime/errors";
import { elementsOf } from "../../../runtime/iteration";
import { eltypeOf, getindex, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa, isSubtype } from "../../../runtime/subtype";
import { unionOf } from "../../../runtime/unions";
import { arrayOf, intRange, type Struct, Sym, sym, Tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { vary } from "../../../runtime/world";
import { valuesOf } from "../../arrays/common/access";
import { coordinatesAt, dimsOf, storeAll } from "../../arrays/helpers";
import { filledLike, intVector, permuted } from "../common";
import { linesAlong, reducedShape, slicePositions } from "../reductions/slices";
import { doubtTies, SORTED_BY_INSERTION, sortStably } from "./merge-sort";
import { type Less, lessBy, lessOf, ORDER_KEYWORDS, type OrderKeywords } from "./orderings";

const Algorithm = typeNamed("Sort.BuiltInAlgorithm");
const view = builtInFunction("view");
const KEYWORDS = `dims=_, alg=_, scratch=_, initialized=_, ${ORDER_KEYWORDS}`;
/** `QuickSort` sorts this many elements by insertion. */
const SHORT_FOR_QUICKSORT = 21;

interface Options {
  readonly dims?: Value;
  readonly algorithm?: Value;
  readonly less: Less;
}

/** Defines a method that takes all the keywords of sorting. */
function sorting(name: string, parameters: string[], body: (options: Options, ...args: Value[]) => Value) {
  return method(`${name}(${parameters.join(", ")}; ${KEYWORDS})`, (...all: Value[]) => {
    const [dims, algorithm, scratch, initialized, ...order] = all.slice(parameters.length);
    const isUntaken =
      (name.startsWith("partial") && (dims ?? algorithm ?? scratch) !== undefined) ||
      (initialized !== undefined && !name.endsWith("perm!"));
    if (isUntaken || (scratch !== undefined && !has("stableDefaultSort"))) unsupported(`these keywords of \`${name}\``);
    return body({ dims, algorithm, less: lessBy(...(order as OrderKeywords)) }, ...all.slice(0, parameters.length));
  });
}

function isStable(algorithm: Value | undefined, array: Value): boolean {
  if (algorithm === undefined)
    return has("stableDefaultSort") || !isSubtype(eltypeOf(array), unionOf([NumberType, Missing]));
  return Algorithm.includes(algorithm)
    ? (algorithm as Struct).fields[0] === true
    : unsupported("this sorting algorithm");
}

function sortElements(elements: Value[], { less, algorithm }: Options, array: Value): Value[] {
  const mayReorderTies = !isStable(algorithm, array) && elements.length > SHORT_FOR_QUICKSORT;
  sortStably(elements, less);
  const part = algorithm === undefined ? undefined : (algorithm as Struct).fields[1];
  if (part !== undefined && !(part instanceof Sym)) doubtOutside(elements, elementsOf(part).map(toIndex));
  return mayReorderTies ? doubtTies(elements, less) : elements;
}

/** The 0-based positions of each line that is sorted on its own. */
function linesOf(array: Value, dims: Value | undefined): number[][] | undefined {
  const shape = dimsOf(array);
  if (shape.length === 1 && dims === undefined) return undefined;
  if (dims === undefined) raise("UndefKeywordError", sym("dims"));
  // Older releases fail on lines without elements.
  const isUsable =
    !shape.includes(0) && shape.length > 1 && isa(dims, Integer) && toIndex(dims) >= 1 && toIndex(dims) <= shape.length;
  return isUsable ? linesAlong(shape, toIndex(dims)) : unsupported("sorting along this dimension");
}

function rearranged<T>(items: T[], lines: number[][] | undefined, arrange: (line: T[]) => T[]): T[] {
  if (!lines) return arrange(items);
  for (const line of lines) arrange(line.map((at) => items[at])).forEach((item, i) => (items[line[i]] = item));
  return items;
}

const sorted = (options: Options, array: Value) =>
  rearranged(valuesOf(array), linesOf(array, options.dims), (line) => sortElements(line, options, array));

const sortInPlace = (vector: Value, algorithm: Value, order: Value) =>
  storeAll(vector, sorted({ algorithm, less: lessOf(order) }, vector));

function permutation({ dims, less }: Options, array: Value): number[] {
  const elements = valuesOf(array);
  if (dimsOf(array).length > 1 && !has("stableDefaultSort")) unsupported("`sortperm` of a matrix");
  const positions = elements.map((_, index) => index + 1);
  return rearranged(positions, linesOf(array, dims), (line) =>
    sortStably(line, (i, j) => less(elements[i - 1], elements[j - 1])),
  );
}

/** Only the positions asked for are certain, unless the vector is so short that Julia sorts it whole. */
function sortPartly(vector: Value, wanted: Value, all: Value[]): Value {
  if (all.length > SORTED_BY_INSERTION || !has("stableDefaultSort")) doubtOutside(all, elementsOf(wanted).map(toIndex));
  return part(storeAll(vector, all), wanted);
}

const part = (vector: Value, wanted: Value) => (isa(wanted, Integer) ? getindex(vector, wanted) : view(vector, wanted));

function ofSameShape(target: Value, array: Value): Value {
  return String(dimsOf(target)) === String(dimsOf(array)) ? target : unsupported("an index array of another shape");
}

function doubtOutside(items: Value[], wanted: readonly number[]): void {
  const run = vary("order", "a partial sort leaves the other elements in an order that is not modelled");
  const [from, to] = [Math.min(...wanted) - 1, Math.max(...wanted)];
  const result = [...permuted(items.slice(0, from), run), ...items.slice(from, to), ...permuted(items.slice(to), run)];
  result.forEach((item, index) => (items[index] = item));
}

function partlySorted(options: Options, vector: Value): Value[] {
  const all = sortStably(valuesOf(vector), options.less);
  return has("stableDefaultSort") && all.length <= SORTED_BY_INSERTION ? all : doubtTies(all, options.less);
}

function sortSlices({ dims, less }: Options, array: Value): Value {
  const [shape, elements] = [dimsOf(array), valuesOf(array)];
  const named = elementsOf(dims ?? raise("UndefKeywordError", sym("dims"))).map(toIndex);
  if (named.some((dim) => dim < 1 || dim > shape.length)) unsupported("sorting slices along this dimension");
  const others = shape.map((_, index) => index + 1).filter((dim) => !named.includes(dim));
  const positions = slicePositions(shape, reducedShape(shape, new Tuple(others)));
  const coordinate = (at: number, dim: number) => coordinatesAt(at, shape)[dim - 1];
  // The first dimension named runs fastest.
  for (const dim of named) positions.sort(([a], [b]) => coordinate(a, dim) - coordinate(b, dim));
  const sliceShape = others.map((dim) => shape[dim - 1]);
  const slices = positions.map((slice) =>
    arrayOf(
      eltypeOf(array),
      slice.map((at) => elements[at]),
      sliceShape,
    ),
  );
  sortStably(slices, less).forEach((slice, i) =>
    slice.data.forEach((element, j) => (elements[positions[i][j]] = element)),
  );
  return filledLike(array, eltypeOf(array), elements, shape);
}

const algorithm = (name: string, isStable: boolean) => constant(name, () => Algorithm.make(isStable, sym(name)));
const [A, V, K] = ["a::AbstractArray", "v::AbstractVector", "k::Union{Integer,OrdinalRange}"];

export const sorts = topic("Base", () => [
  sorting("sort", [A], (options, a) =>
    // Columns are sorted in one vector, which is then reshaped.
    options.dims === 1 && !typeOf(a).name.isUserDefined
      ? builtInFunction("reshape")(filledLike(a, eltypeOf(a), sorted(options, a)), new Tuple(dimsOf(a)))
      : filledLike(a, eltypeOf(a), sorted(options, a), dimsOf(a)),
  ),
  sorting("sort!", [A], (options, a) => storeAll(a, sorted(options, a))),
  method("sort!(v::AbstractVector, alg::Sort.Algorithm, order::Order.Ordering)", sortInPlace),
  since(
    "tuplesSortable",
    sorting("sort", ["t::NTuple"], ({ less }, t) => new Tuple(sortStably(elementsOf(t), less))),
  ),

  sorting("sortperm", [A], (options, a) => arrayOf(Int64, permutation(options, a), dimsOf(a))),
  method(
    "sort!(v::AbstractVector, from::Int, to::Int, alg::Sort.Algorithm, order::Order.Ordering)",
    (v: Value, from: Value, to: Value, alg: Value, order: Value) => (
      sortInPlace(view(v, intRange(toIndex(from), toIndex(to))), alg, order),
      v
    ),
  ),
  sorting("sortperm!", ["target::AbstractArray{<:Integer}", A], (options, target, a) =>
    storeAll(ofSameShape(target, a), permutation(options, a)),
  ),

  sorting("partialsort!", [V, K], (options, v, k) => sortPartly(v, k, partlySorted(options, v))),
  sorting("partialsort", [V, K], (options, v, k) => part(filledLike(v, eltypeOf(v), partlySorted(options, v)), k)),
  sorting("partialsortperm", [V, K], (options, v, k) => part(intVector(permutation(options, v)), k)),
  sorting("partialsortperm!", ["target::AbstractVector{<:Integer}", V, K], (options, target, v, k) =>
    sortPartly(ofSameShape(target, v), k, permutation(options, v)),
  ),
  sorting("sortslices", [A], sortSlices),

  algorithm("InsertionSort", true),
  algorithm("MergeSort", true),
  algorithm("QuickSort", false),
  internalType("struct PartialQuickSort <: Sort.Algorithm; k; end"),
  method("PartialQuickSort(k::Union{Integer,OrdinalRange})", (k) => Algorithm.make(false, k)),
  constant("DEFAULT_STABLE", "MergeSort"),
  variable("DEFAULT_UNSTABLE", () => builtIn(has("stableDefaultSort") ? "MergeSort" : "QuickSort")),
  ["Ordering", "Forward", "Reverse", "By", "Lt", "Perm", "ord", "lt"].map((name) => constant(name, `Order.${name}`)),
]);

export const sortModule = topic("Base.Sort", () => [
  type("abstract type Algorithm end"),
  internalType("struct BuiltInAlgorithm <: Algorithm; isStable; nameOrPart; end"),
  `InsertionSort MergeSort QuickSort PartialQuickSort DEFAULT_STABLE DEFAULT_UNSTABLE partialsort partialsort! partialsortperm
    partialsortperm! searchsorted searchsortedfirst searchsortedlast sortperm!`
    .split(/\s+/)
    .map((name) => variable(name, () => builtIn(name))),
]);
