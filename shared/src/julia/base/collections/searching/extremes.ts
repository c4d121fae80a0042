// The greatest and the least element, with their keys, and both at once.
import { type Definition, method, since, topic } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { throwArgumentError } from "../../../runtime/errors";
import { tupleType } from "../../../runtime/instantiate";
import { cursorOf } from "../../../runtime/iteration";
import { eltypeOf, isless, lengthOf, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { arrayOf, missing, tuple, type Tuple, type Value } from "../../../runtime/values";
import { has, mayHave } from "../../../runtime/version-table";
import { tick } from "../../../runtime/world";
import { isBitArray } from "../../arrays/common/results";
import { dimsOf, storeAll } from "../../arrays/helpers";
import { identity, keysOf, mapper } from "../common";
import { shapeOfTarget, slicesOf, termType } from "../reductions/dimensions";
import { foldFrom } from "../reductions/folding";
import { throwEmptyReduction } from "../reductions/operators";
import { isGiven, reducedShape, refuseDimensionsBeyond } from "../reductions/slices";
import { keyedCursor } from "./find";

const [min, max, differs, first, last, isempty] = ["min", "max", "!=", "first", "last", "isempty"].map(builtInFunction);

type Entry = readonly [key: Value, value: Value];

const isUnordered = (x: Value) => x === missing || (typeof x === "object" && differs(x, x) === true);

/** Whether `next` takes the place of `best`. `NaN` and `missing` win both ways. */
function beats(next: Value, best: Value, isGreatest: boolean): boolean {
  if ((next === missing || best === missing) && !has("extremesOfFunctions"))
    unsupported("the position of an extreme among `missing`");
  return isGreatest || isUnordered(next) || isUnordered(best) ? isless(best, next) : isless(next, best);
}

function throwEmpty(): never {
  return has("extremesOfFunctions") ? throwEmptyReduction() : throwArgumentError("collection must be non-empty");
}

function extremeOf(next: () => Entry | undefined, f: (x: Value) => Value, isGreatest: boolean): Entry {
  let best: Entry | undefined;
  for (let entry = next(); entry; entry = next()) {
    const value = f(entry[1]);
    if (!best || beats(value, best[1], isGreatest)) best = [entry[0], value];
    tick();
  }
  return best ?? throwEmpty();
}

function extremesAlong(f: Value, array: Value, reduced: readonly number[], isGreatest: boolean): Entry[] {
  const keys = slicesOf(identity(), keysOf(array), reduced);
  return slicesOf(f, array, reduced).map((values, slice) => {
    if (values.length === 0) unsupported("the extreme of an empty slice");
    let index = -1;
    return extremeOf(
      () => (++index < values.length ? [keys[slice][index], values[index]] : undefined),
      (x) => x,
      isGreatest,
    );
  });
}

/** The key and the value of the extreme, or arrays of them. */
function locate(f: Value, collection: Value, dims: Value | undefined, isGreatest: boolean): Entry {
  if (isBitArray(collection) && lengthOf(collection) === 0) unsupported("the error for the extreme of no bits");
  if (!isGiven(dims)) return extremeOf(keyedCursor(collection), mapper(f), isGreatest);
  if (dimsOf(collection).filter((size) => size === 0).length > 1) unsupported("the extremes of such an empty array");
  const reduced = reducedShape(dimsOf(collection), dims);
  const entries = extremesAlong(f, collection, reduced, isGreatest);
  const [keys, values] = [0, 1].map((side) => entries.map((entry) => entry[side]));
  return [
    arrayOf(eltypeOf(keysOf(collection)), keys, reduced),
    arrayOf(termType(f, collection, values), values, reduced),
  ];
}

function extreme(suffix: "max" | "min"): Definition {
  const isGreatest = suffix === "max";
  const find = (f: Value, collection: Value, dims?: Value) =>
    tuple(...[...locate(f, collection, dims, isGreatest)].reverse());
  return [
    method(`find${suffix}(collection; dims=_)`, (collection, dims) => find(identity(), collection, dims)),
    method(
      `arg${suffix}(collection; dims=_)`,
      (collection, dims) => locate(identity(), collection, dims, isGreatest)[0],
    ),
    method(`find${suffix}!(values::AbstractArray, keys::AbstractArray, a::AbstractArray)`, (values, keys, a) => {
      const entries = extremesAlong(identity(), a, shapeOfTarget(values, a), isGreatest);
      return tuple(
        storeAll(
          values,
          entries.map((entry) => entry[1]),
        ),
        storeAll(
          keys,
          entries.map((entry) => entry[0]),
        ),
      );
    }),
    since(
      "extremesOfFunctions",
      method(`find${suffix}(f, collection; dims=_)`, find),
      method(`arg${suffix}(f, domain)`, (f, domain) => {
        const next = cursorOf(domain);
        const entries = (x = next()): Entry | undefined => (x === undefined ? undefined : [x, x]);
        return extremeOf(entries, mapper(f), isGreatest)[0];
      }),
    ),
  ];
}

function widen(bounds: Value, x: Value): Value {
  const [low, high] = (bounds as Tuple).items;
  // The order shows in the error for values that cannot be compared.
  return mayHave("extremaIsReduction") === false ? tuple(min(x, low), max(x, high)) : tuple(min(low, x), max(high, x));
}

function boundsOf(terms: readonly Value[]): Value {
  return terms.length
    ? terms.slice(1).reduce(widen, tuple(terms[0], terms[0]))
    : unsupported("the extremes of an empty slice");
}

function extrema(f: Value, collection: Value, dims?: Value, init?: Value): Value {
  if (init !== undefined && (isGiven(dims) || !has("extremaIsReduction"))) unsupported("this `init` for `extrema`");
  if (isGiven(dims)) {
    if (!has("extremaIsReduction")) refuseDimensionsBeyond(dimsOf(collection), dims);
    const reduced = reducedShape(dimsOf(collection), dims);
    const slices = slicesOf(f, collection, reduced);
    const type = termType(f, collection, slices.flat());
    return arrayOf(tupleType([type, type]), slices.map(boundsOf), reduced);
  }
  const [next, transform] = [cursorOf(collection), mapper(f)];
  if (init !== undefined) return foldFrom(init, next, transform, widen);
  const start =
    next() ?? (has("extremaIsReduction") ? throwEmptyReduction() : throwArgumentError("collection must be non-empty"));
  return foldFrom(boundsOf([transform(start)]), next, transform, widen);
}

export const extremes = topic("Base", () => [
  extreme("max"),
  extreme("min"),
  method("extrema(collection; dims=_, init=_)", (collection, dims, init) =>
    extrema(identity(), collection, dims, init),
  ),
  method("extrema(f, collection; dims=_, init=_)", extrema),
  method("extrema(range::AbstractRange)", (range) =>
    truth(isempty(range)) ? throwArgumentError("range must be non-empty") : boundsOf([first(range), last(range)]),
  ),
  method("extrema!(target::AbstractArray, a::AbstractArray)", (target, a) =>
    storeAll(target, slicesOf(identity(), a, shapeOfTarget(target, a)).map(boundsOf)),
  ),
]);
