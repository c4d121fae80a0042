// `any`, `all` and `in`, in three-valued logic, and `count`.
import { constant, method, since, topic } from "../../../registry/definitions";
import { binary, builtIn, builtInFunction } from "../../../runtime/calls";
import { Bool } from "../../../runtime/core-types";
import { cursorOf, elementsOf, forEach, smallRangeEnds } from "../../../runtime/iteration";
import { assertType, equals, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { arrayOf, missing, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { curried } from "../../core/functionals";
import { dimsOf, isArray } from "../../arrays/helpers";
import { mapper } from "../common";
import { reduceAlong, reduceInto } from "./dimensions";
import { foldFrom } from "./folding";
import { combiner } from "./operators";
import { isGiven } from "./slices";

const [isIn, not] = ["in", "!"].map(builtInFunction);

/** The decisive answer if the test gives it for some element; else `missing` if it gave that; else the other answer. */
export function decide(decisive: boolean, test: (element: Value) => Value, collection: Value): Value {
  let isUnknown = false;
  const isDecided = forEach(collection, (element) => {
    const answer = test(element);
    if (answer !== missing) return truth(answer) === decisive;
    isUnknown = true;
    return false;
  });
  return isDecided ? decisive : isUnknown ? missing : !decisive;
}

function quantifier(name: string, decisive: boolean) {
  const run = (f: Value, collection: Value, dims?: Value) => {
    if (dims !== undefined && !isArray(collection)) unsupported("`dims` for a collection that is not an array");
    return isGiven(dims)
      ? reduceAlong(f, builtIn(decisive ? "|" : "&"), collection, dims)
      : decide(decisive, mapper(f), collection);
  };
  return [
    method(`${name}(collection; dims=_)`, (collection, dims) => run(builtIn("identity"), collection, dims)),
    method(`${name}(f, collection; dims=_)`, run),
  ];
}

function contains(item: Value, collection: Value): Value {
  const ends = smallRangeEnds(collection);
  if (ends && typeof item === "number") return ends[0] <= item && item <= ends[1];
  const compare = binary(equals.value());
  return decide(
    true,
    (x) => (typeof x !== "object" && typeof x === typeof item ? x === item : compare(x, item)),
    collection,
  );
}

/** `f` with its result checked to be a `Bool`. */
function asserting(f: Value): (element: Value) => Value {
  const test = mapper(f);
  return (element) => assertType(test(element), Bool);
}

function count(f: Value, collection: Value, dims?: Value, init?: Value): Value {
  if (init !== undefined && !has("initInNamedReductions")) unsupported("`init` for `count`");
  const add = builtIn("add_sum");
  if (isGiven(dims)) return reduceAlong(builtIn("identity"), add, truths(f, collection), dims, init ?? 0);
  const [test, combine] = [asserting(f), combiner(add)];
  if (init !== undefined) return foldFrom(init, cursorOf(collection), test, combine);
  return foldFrom(0, cursorOf(collection), (element) => Number(test(element)), combine);
}

const truths = (f: Value, array: Value) => arrayOf(Bool, elementsOf(array).map(asserting(f)), dimsOf(array));
const countInto = (f: Value, target: Value, array: Value, isFresh: boolean) =>
  reduceInto(builtIn("identity"), builtIn("add_sum"), target, truths(f, array), isFresh);

export const logic = topic("Base", () => [
  quantifier("any", true),
  quantifier("all", false),

  method("in(item, collection)", contains),
  constant("∈", "in"),
  method("∉(item, collection)", (item, collection) => not(isIn(item, collection))),
  method("∋(collection, item)", (collection, item) => isIn(item, collection)),
  method("∌(collection, item)", (collection, item) => not(isIn(item, collection))),
  curried("in"),
  since("curriedMembership", ["∉", "∋", "∌"].map(curried)),

  method("count(collection; dims=_, init=_)", (collection, dims, init) =>
    count(builtIn("identity"), collection, dims, init),
  ),
  method("count(f, collection; dims=_, init=_)", count),
  method("count!(target::AbstractArray, a::AbstractArray; init::Bool=true)", (target, a, init: boolean) =>
    countInto(builtIn("identity"), target, a, init),
  ),
  method("count!(f, target::AbstractArray, a::AbstractArray; init::Bool=true)", countInto),
]);
