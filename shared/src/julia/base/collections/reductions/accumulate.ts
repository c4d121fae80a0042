// Running reductions: `accumulate`, `cumsum` and `cumprod`.
import { type Definition, method, topic } from "../../../registry/definitions";
import { builtIn, builtInFunction } from "../../../runtime/calls";
import { AbstractString, Any, CharType, Missing, NumberType, StringType } from "../../../runtime/core-types";
import { raise, throwArgumentError } from "../../../runtime/errors";
import { eltypeOf, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isSubtype } from "../../../runtime/subtype";
import { DataType, type TypeLike, unionMembers } from "../../../runtime/types";
import { unionOf } from "../../../runtime/unions";
import { nothing, sym, Tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { tick, vary } from "../../../runtime/world";
import { valuesOf } from "../../arrays/common/access";
import { dimsOf, isArray, storeAll } from "../../arrays/helpers";
import { returnType } from "../../core/inference";
import { collect, isBuiltIn, refilled } from "../common";
import { requireIterable } from "../iterators/iterability";
import { combiner, firstOfReduction, isExtreme, isProduct, isSum, neutralElement } from "./operators";
import { linesAlong } from "./slices";

/** `cumsum` adds a longer vector in halves. */
const LONGEST_RUN = 128;

function running(op: Value, elements: readonly Value[], init: Value | undefined): Value[] {
  const combine = combiner(op);
  let total = init;
  return elements.map((x) => (tick(), (total = total === undefined ? firstOfReduction(op, x) : combine(total, x))));
}

/** Each sum is an offset plus the sum within a run, which rounds less than one long chain. */
function runningInHalves(op: Value, elements: readonly Value[]): Value[] {
  const [add, sums] = [combiner(op), [firstOfReduction(op, elements[0])]];
  const fill = (offset: Value, from: number, count: number): Value => {
    if (count >= LONGEST_RUN) {
      const half = count >> 1;
      const left = fill(offset, from, half);
      return add(left, fill(add(offset, left), from + half, count - half));
    }
    const within = running(op, elements.slice(from, from + count), undefined);
    for (const sum of within) sums.push(add(offset, sum));
    return within.at(-1)!;
  };
  if (elements.length > 1) fill(sums[0], 1, elements.length - 1);
  return sums;
}

function totalsOf(op: Value, array: Value, dims: Value | undefined, init: Value | undefined): Value[] {
  const [elements, shape] = [valuesOf(array), dimsOf(array)];
  const dim = dims === undefined || dims === nothing ? undefined : toIndex(dims);
  if (dim !== undefined && dim < 1) throwArgumentError("dims must be a positive integer");
  const isRounded =
    isBuiltIn(op, "add_sum") && shape.length === 1 && (dim ?? 1) === 1 && elements.some((x) => typeof x === "object");
  if (isRounded && init === undefined) return runningInHalves(op, elements);
  if (dim === undefined) return running(op, elements, init);
  for (const line of linesAlong(shape, dim)) {
    running(
      op,
      line.map((at) => elements[at]),
      init,
    ).forEach((total, index) => (elements[line[index]] = total));
  }
  return elements;
}

/** Julia infers the type from the operator. Where we cannot, it is guessed from the totals, or else is `Any`. */
function totalType(op: Value, array: Value, totals: readonly Value[], init: Value | undefined): TypeLike {
  const element = eltypeOf(array);
  const present = unionOf(unionMembers(element).filter((member) => member !== Missing));
  const isArithmetic = isSum(op) || isProduct(op);
  const isConcrete = present instanceof DataType && present.isConcrete;
  if (init === undefined && isConcrete && isSubtype(present, NumberType) && (isArithmetic || isExtreme(op))) {
    const type = isArithmetic ? typeOf(neutralElement(op, present)!) : present;
    return present === element ? type : unionOf([Missing, type]);
  }
  if (element === Any && isArithmetic) return Any;
  if (element === CharType && isProduct(op) && init === undefined) return StringType;
  const start = init === undefined ? element : typeOf(init);
  const inferred = returnType(op, [start, element]);
  const isSettled =
    inferred === Any ||
    (inferred !== undefined &&
      (inferred === start || init !== undefined) &&
      returnType(op, [inferred, element]) === inferred);
  if (isSettled || (inferred !== undefined && !has("accumulationsInferEveryStep"))) return inferred;
  const types = new Set(totals.map(typeOf));
  const likely = inferred ?? (isConcrete && present === element && types.size === 1 ? [...types][0] : undefined);
  if (likely === undefined || (inferred !== undefined && types.size !== 1))
    unsupported("the element type of this accumulation");
  return vary("guess", "an element type that Julia infers") % 2 ? Any : likely;
}

function accumulate(op: Value, collection: Value, dims?: Value, init?: Value): Value {
  const hasDims = dims !== undefined && dims !== nothing;
  if (!isArray(collection) || (!hasDims && dimsOf(collection).length !== 1)) {
    if (hasDims) unsupported("`dims` for a collection that is not an array");
    requireIterable(collection);
    if (collection instanceof Tuple) return new Tuple(running(op, collection.items, init));
    return collect(
      builtInFunction("Iterators.accumulate").with(
        [op, collection],
        new Map(init === undefined ? [] : [["init", init]]),
      ),
    );
  }
  if (isSum(op) && isSubtype(eltypeOf(collection), AbstractString)) unsupported("the error for summing strings");
  const totals = totalsOf(op, collection, dims, init);
  return refilled(collection, totalType(op, collection, totals, init), totals);
}

function accumulateInto(op: Value, target: Value, array: Value, dims?: Value, init?: Value): Value {
  if (String(dimsOf(target)) !== String(dimsOf(array))) unsupported("accumulating into an array of another shape");
  if (dims === undefined && dimsOf(array).length > 1) {
    throwArgumentError("Keyword argument dims must be provided for multidimensional arrays");
  }
  return storeAll(target, totalsOf(op, array, dims, init));
}

function cumulative(name: string, op: string): Definition {
  const required = (collection: Value, dims?: Value) =>
    dims === undefined && isArray(collection) && dimsOf(collection).length !== 1
      ? raise("UndefKeywordError", sym("dims"))
      : dims;
  return [
    method(`${name}(collection; dims=_)`, (collection, dims) =>
      accumulate(builtIn(op), collection, required(collection, dims)),
    ),
    method(`${name}!(target::AbstractArray, a::AbstractArray; dims=_)`, (target, a, dims) =>
      accumulateInto(builtIn(op), target, a, required(a, dims)),
    ),
  ];
}

export const accumulations = topic("Base", () => [
  method("accumulate(op, collection; dims=_, init=_)", accumulate),
  method("accumulate!(op, target::AbstractArray, a::AbstractArray; dims=_, init=_)", accumulateInto),
  cumulative("cumsum", "add_sum"),
  cumulative("cumprod", "mul_prod"),
]);
