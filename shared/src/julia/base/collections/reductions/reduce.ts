// `reduce`, the folds, and the reductions that have names of their own.
import { type Definition, method, topic } from "../../../registry/definitions";
import { apply, binary, builtIn, builtInFunction } from "../../../runtime/calls";
import { truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { Bits, Tuple, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { isArray } from "../../arrays/helpers";
import { Generator, identity, isBuiltIn } from "../common";
import { reversed } from "../iterators/wrapper";
import { reduceAlong, reduceInto } from "./dimensions";
import { foldLeft, mapReduce } from "./folding";
import { reduceEmpty } from "./operators";
import { isGiven } from "./slices";

const isempty = builtInFunction("isempty");

function reduce(f: Value, op: Value, collection: Value, dims?: Value, init?: Value): Value {
  if (dims !== undefined && !isArray(collection)) unsupported("`dims` for a collection that is not an array");
  return isGiven(dims) ? reduceAlong(f, op, collection, dims, init) : mapReduce(f, op, collection, init);
}

function foldRight(f: Value, op: Value, collection: Value, init?: Value): Value {
  const isEmpty =
    init === undefined && (isArray(collection) || collection instanceof Tuple) && truth(isempty(collection));
  if (isEmpty) return reduceEmpty(f, op, collection);
  const combine = binary(op);
  return foldLeft(f, op, reversed(collection), init, (total, element) => combine(element, total));
}

function named(name: string, opName: string): Definition {
  const run = (f: Value, collection: Value, dims?: Value, init?: Value) => {
    if (init !== undefined && !has("initInNamedReductions")) unsupported(`\`init\` for \`${name}\``);
    const isNarrow =
      collection instanceof Tuple && isBuiltIn(f, "identity") && collection.items.some((x) => x instanceof Bits);
    const op = isNarrow && opName.includes("_") && !has("tupleSumsWiden") ? (name === "sum" ? "+" : "*") : opName;
    return reduce(f, builtIn(op), collection, dims, init);
  };
  return [
    method(`${name}(collection; dims=_, init=_)`, (collection, dims, init) => run(identity(), collection, dims, init)),
    method(`${name}(f, collection; dims=_, init=_)`, run),
  ];
}

const inPlace = (name: string, op: string) => [
  method(`${name}!(target::AbstractArray, a::AbstractArray; init::Bool=true)`, (target, a, init: boolean) =>
    reduceInto(identity(), builtIn(op), target, a, init),
  ),
  method(`${name}!(f, target::AbstractArray, a::AbstractArray; init::Bool=true)`, (f, target, a, init: boolean) =>
    reduceInto(f, builtIn(op), target, a, init),
  ),
];

export const reductions = topic("Base", () => [
  method("foldl(op, collection; init=_)", (op, collection, init) => foldLeft(identity(), op, collection, init)),
  method("mapfoldl(f, op, collection; init=_)", (f, op, collection, init) => foldLeft(f, op, collection, init)),
  method("foldr(op, collection; init=_)", (op, collection, init) => foldRight(identity(), op, collection, init)),
  method("mapfoldr(f, op, collection; init=_)", foldRight),
  method("reduce(op, collection; dims=_, init=_)", (op, collection, dims, init) =>
    reduce(identity(), op, collection, dims, init),
  ),

  method("mapreduce(f, op, collection; dims=_, init=_)", reduce),
  // The two ends of the prelude's reductions.
  method("reduce_by_iteration(f, op, collection; init=_)", (f, op, collection, init) =>
    foldLeft(f, op, collection, init),
  ),
  method("reduce_by_index(f, op, A; dims=_, init=_)", reduce),
  method(
    "mapreduce(f, op, a, b, others...; dims=_, init=_)",
    (f: Value, op: Value, a: Value, b: Value, others: Value[], dims?: Value, init?: Value) => {
      const sources = [a, b, ...others];
      const mapped = apply(sources.every(isArray) ? builtIn("map") : Generator.whole, [f, ...sources]);
      return reduce(identity(), op, mapped, dims, init);
    },
  ),

  Object.entries({ sum: "add_sum", prod: "mul_prod", maximum: "max", minimum: "min" }).map(([name, op]) => [
    named(name, op),
    inPlace(name, op),
  ]),
  inPlace("any", "|"),
  inPlace("all", "&"),
]);
