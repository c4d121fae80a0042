// Building a broadcast, and computing it into a new container or a given one.
import {
  constant,
  internalType,
  method,
  opaqueType,
  procedure,
  since,
  topic,
  type,
} from "../../../registry/definitions";
import { iterable } from "../../../registry/iterables";
import { typeNamed } from "../../../registry/type-handles";
import { apply, builtIn, builtInFunction } from "../../../runtime/calls";
import { Bool, NumberType } from "../../../runtime/core-types";
import { runsOwnMethod } from "../../../runtime/dispatch";
import { Func } from "../../../runtime/functions";
import { selectorOf } from "../../../runtime/instantiate";
import { cursorOver } from "../../../runtime/iteration";
import type { Keywords } from "../../../runtime/method-table";
import { type Output, show, shown } from "../../../runtime/output";
import { toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import { type DataType, isType, type Type } from "../../../runtime/types";
import { arrayOf, JuliaArray, nothing, singleton, Struct, Tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { tick } from "../../../runtime/world";
import { known } from "../../known-types";
import { accessOf, dimsOf, LazyArray, storeAll, valuesOf } from "../common/access";
import { arrayLike, bitArrayOf, uninitialized, widenedArray, widenedType } from "../common/results";
import { areSameDims, axesTuple, countOf, type Dims, throwMismatch } from "../common/shapes";
import { coordinatesOf, isArray, isInteger, isRange, oneTo } from "../common/types";
import { gridOver, type IndexGrid } from "../indexing/cartesian";
import { normalizeIndices, scalarOffset } from "../indexing/selection";
import { broadcastRange } from "../ranges/arithmetic";
import { isBuiltInRange } from "../ranges/elements";
import { isShared } from "../wrappers/sharing";
import { isRowVector, rowLike } from "../wrappers/transposing";
import { Broadcasted, commonShape, elementsOver, inferredElementType, leavesOf, readerOf, shapeOf } from "./lazy";
import { combinedStyle, isTupleStyle, rankOfStyle } from "./styles";

const [broadcasted, broadcastable, materialize, materializeInto, instantiate] = [
  "broadcasted",
  "broadcastable",
  "materialize",
  "materialize!",
  "instantiate",
].map((name) => builtInFunction(`Broadcast.${name}`));
const [copy, copyInto, similar, identity, maybeview, setindex] = [
  "copy",
  "copyto!",
  "similar",
  "identity",
  "maybeview",
  "setindex!",
].map(builtInFunction);
const [BroadcastFunction, KeywordCall, FlattenedCall] = ["BroadcastFunction", "KeywordCall", "FlattenedCall"].map(
  (name) => typeNamed(`Broadcast.${name}`),
);

/** `CartesianIndices` moved by a `CartesianIndex` stay so. */
function movedGrid(name: string, args: readonly Value[]): Value | undefined {
  const [grid, by] = name === "+" && known.CartesianIndices.isTypeOf(args[1]) ? [args[1], args[0]] : args;
  if (!known.CartesianIndices.isTypeOf(grid) || !known.CartesianIndex.isTypeOf(by)) return undefined;
  return gridOver((grid as IndexGrid).ranges.map((range, d) => broadcastRange(name, [range, coordinatesOf(by)[d]])!));
}

const builtInName = (f: Value) => (f instanceof Func && !f.type.name.isUserDefined ? f.name : "");

function lazily(f: Value, operands: readonly Value[]): Value {
  const name = builtInName(f);
  const moved = (name === "+" || name === "-") && operands.length === 2 ? movedGrid(name, operands) : undefined;
  if (moved) return moved;
  const args = operands.map((operand) => broadcastable(operand));
  return broadcasted(combinedStyle(args), f, ...args);
}

function withStyle(style: Value, f: Value, args: readonly Value[]): Value {
  const name = builtInName(f);
  if (/^[-+*/\\]$/.test(name) && args.some((arg) => isRange(arg) && !isBuiltInRange(arg)))
    unsupported("arithmetic on this kind of range");
  return (
    (known.DefaultArrayStyle.isTypeOf(style) ? broadcastRange(name, args) : undefined) ??
    new Broadcasted(style, f, new Tuple(args))
  );
}

const hasDefaultContainer = ({ style }: Broadcasted) =>
  known.DefaultArrayStyle.isTypeOf(style) || known.ArrayConflict.isTypeOf(style);
const container = (type: Value, data: Value[], dims: Dims) =>
  type === Bool ? bitArrayOf(data, dims) : arrayOf(type as Type, data, dims);

function compute(lazy: Broadcasted): Value {
  const dims = shapeOf(lazy);
  const values = elementsOver(lazy, dims);
  if (rankOfStyle(lazy.style) === 0) return values[0];
  if (isTupleStyle(lazy.style)) return new Tuple(values);
  const type = values.length ? widenedType(values) : inferredElementType(lazy);
  if (hasDefaultContainer(lazy) && !runsOwnMethod(similar.value(), lazy, type)) return container(type, values, dims);
  const result = similar(lazy, type);
  return runsOwnMethod(copyInto.value(), result, lazy) ? copyInto(result, lazy) : storeAll(result, values);
}

function checkFits(operand: Value, dims: Dims): void {
  if (operand instanceof Broadcasted) return operand.args.items.forEach((arg) => checkFits(arg, dims));
  shapeOf(operand).forEach((size, d) => {
    if (d >= dims.length && !has("broadcastDropsSingletonDimensions"))
      throwMismatch("cannot broadcast array to have fewer dimensions");
    if (d >= dims.length && size !== 1)
      throwMismatch(
        has("fewerDimensionsReworded")
          ? "cannot broadcast array to have fewer non-singleton dimensions"
          : unsupported("broadcasting into fewer dimensions"),
      );
    if (size !== 1 && size !== dims[d]) throwMismatch("array could not be broadcast to match destination");
  });
}

function computeInto(destination: Value, lazy: Broadcasted): Value {
  if (known.RefValue.isTypeOf(destination) && shapeOf(lazy).length === 0)
    return setindex(destination, elementsOver(lazy, [])[0]);
  if (!isArray(destination)) unsupported("broadcasting into something that is no array");
  // Julia asks for the destination's style, though Base's own methods make no use of it.
  if (typeOf(destination).isTransient) combinedStyle([destination, lazy]);
  const dims = dimsOf(destination);
  checkFits(lazy, dims);
  return copyInto(destination, new Broadcasted(lazy.style, lazy.f, lazy.args, axesTuple(dims)));
}

/** Called by name, a broadcast over row vectors and numbers gives a row vector. */
function broadcast(f: Value, args: readonly Value[]): Value {
  const [result, row] = [materialize(broadcasted(f, ...args)), args.find(isRowVector)];
  const staysRow = row && args.every((arg) => isa(arg, NumberType) || (isRowVector(arg) && arg.kind === row.kind));
  return staysRow ? rowLike(row, arrayLike(result, valuesOf(result))) : result;
}

function elementOf(lazy: Broadcasted, indices: readonly Value[]): Value {
  const dims = shapeOf(lazy);
  const offset = scalarOffset(dims, normalizeIndices(lazy, indices));
  return offset < 0 ? unsupported("this index into a lazy broadcast") : readerOf(lazy, dims)(offset);
}

function commonAxes(shapes: readonly Tuple[]): Value {
  const sizes = shapes.map(({ items }) =>
    items.map((axis) =>
      isInteger(axis) ? toIndex(axis) : known.OneTo.isTypeOf(axis) ? dimsOf(axis)[0] : unsupported("this axis"),
    ),
  );
  const dims = sizes.reduce<Dims>(commonShape, []);
  return shapes.every(({ items }) => items.every(isInteger)) ? new Tuple(dims) : axesTuple(dims);
}

/** A nested broadcast as one function of all its leaves. */
class Flattened {
  constructor(private readonly lazy: Broadcasted) {}

  get type(): DataType {
    return FlattenedCall.of();
  }

  call(args: readonly Value[]): Value {
    const pending = [...args];
    const evaluate = (operand: Value): Value =>
      operand instanceof Broadcasted ? apply(operand.f, operand.args.items.map(evaluate)) : pending.shift()!;
    return args.length === leavesOf(this.lazy).length
      ? evaluate(this.lazy)
      : unsupported("the error for these arguments");
  }
}

function flatten(lazy: Broadcasted): Value {
  const isFlat = !lazy.args.items.some((arg) => arg instanceof Broadcasted);
  return isFlat ? lazy : new Broadcasted(lazy.style, new Flattened(lazy), new Tuple(leavesOf(lazy)), lazy.axes);
}

/** A function with the keywords of a dotted call fixed. */
class WithKeywords {
  constructor(
    readonly f: Value,
    readonly keywords: Keywords,
  ) {}

  get type(): DataType {
    return KeywordCall.of();
  }
}

export const fusing = topic("Base.Broadcast", () => [
  opaqueType("struct Broadcasted{Style,Axes,F,Args<:Tuple} <: AbstractBroadcasted end"),
  method("Broadcasted(f, args::Tuple)", (f, args: Tuple) => new Broadcasted(combinedStyle(args.items), f, args)),
  method(
    "Broadcasted{S}(f, args::Tuple, axes=nothing) where S<:BroadcastStyle",
    (f, args: Tuple, axes, S: DataType) => new Broadcasted(singleton(S), f, args, axes),
  ),
  method("broadcasted(f, args...; keywords...)", (f: Value, args: Value[], keywords: Keywords) =>
    lazily(keywords.size ? new WithKeywords(f, keywords) : f, args),
  ),
  method("broadcasted(style::BroadcastStyle, f, args...)", withStyle),
  internalType("struct KeywordCall <: Function end"),
  method("(g::KeywordCall)(args...)", (g: WithKeywords, args: Value[]) => apply(g.f, args, g.keywords)),

  method("flatten(lazy::Broadcasted)", flatten),
  internalType("struct FlattenedCall <: Function end"),
  method("(f::FlattenedCall)(args...)", (f: Flattened, args: Value[]) => f.call(args)),

  method("instantiate(x)", (x) => x),
  method("instantiate(lazy::Broadcasted)", (lazy: Broadcasted) =>
    lazy.axes !== nothing || rankOfStyle(lazy.style) === 0 || isTupleStyle(lazy.style)
      ? lazy
      : new Broadcasted(lazy.style, lazy.f, lazy.args, axesTuple(shapeOf(lazy))),
  ),
  method("materialize(x)", (x) => x),
  method("materialize(lazy::Broadcasted)", (lazy) => copy(instantiate(lazy))),
  method("materialize!(destination, x)", (destination, x) =>
    materializeInto(destination, broadcasted(identity.value(), x)),
  ),
  method("materialize!(destination, lazy::Broadcasted)", computeInto),
  method("dotview(A, indices...)", (A: Value, indices: Value[]) => maybeview(A, ...indices)),
  method("Base.copy(lazy::Broadcasted)", compute),
  method("Base.copyto!(destination::AbstractArray, lazy::Broadcasted)", (destination, lazy: Broadcasted) => {
    const dims = dimsOf(destination);
    if (!areSameDims(dims, shapeOf(lazy))) unsupported("copying a broadcast of another size");
    // A lone value fills the array, and is converted even if there is no place for it.
    if (countOf(dims) === 0 && lazy.f === identity.value() && lazy.args.items.every((arg) => isa(arg, NumberType)))
      return builtInFunction("fill!")(destination, lazy.args.items[0]);
    const mayOverlap = (leaf: Value) =>
      leaf instanceof LazyArray || (leaf !== destination && leaf instanceof JuliaArray && isShared(leaf));
    if (!(destination instanceof JuliaArray) || leavesOf(lazy).some(mayOverlap))
      return storeAll(destination, elementsOver(lazy, dims));
    // The function may read what has been stored so far.
    const [at, { store }] = [readerOf(lazy, dims), accessOf(destination)];
    for (let offset = 0, count = countOf(dims); offset < count; offset++) {
      tick();
      store(offset, at(offset));
    }
    return destination;
  }),
  method("Base.similar(lazy::Broadcasted, type::Type)", (lazy: Broadcasted, type: Type) => {
    const dims = shapeOf(lazy);
    return hasDefaultContainer(lazy)
      ? container(type, uninitialized(type, countOf(dims)), dims)
      : similar(lazy, type, axesTuple(dims));
  }),

  method("Base.axes(lazy::Broadcasted)", (lazy) => axesTuple(shapeOf(lazy))),
  method("Base.size(lazy::Broadcasted)", (lazy) => new Tuple(shapeOf(lazy))),
  method("Base.length(lazy::Broadcasted)", (lazy) => countOf(shapeOf(lazy))),
  method("Base.ndims(lazy::Broadcasted)", (lazy) => shapeOf(lazy).length),
  method("Base.eachindex(lazy::Broadcasted)", (lazy) =>
    shapeOf(lazy).length === 1 && !has("broadcastsIndexedByGrid") ? oneTo(shapeOf(lazy)[0]) : gridOver(shapeOf(lazy)),
  ),
  method("Base.getindex(lazy::Broadcasted, indices::Union{Int,CartesianIndex}...)", elementOf),
  iterable("Broadcasted", (lazy: Broadcasted) => cursorOver(elementsOver(lazy, shapeOf(lazy)))),
  method("Base.collect(lazy::Broadcasted)", (lazy) => widenedArray(elementsOver(lazy, shapeOf(lazy)), shapeOf(lazy))),
  method("combine_eltypes(f, args::Tuple)", (f, args: Tuple) =>
    inferredElementType(new Broadcasted(combinedStyle(args.items), f, args)),
  ),
  method("combine_axes(args...)", (args: Value[]) => axesTuple(args.map(shapeOf).reduce(commonShape, []))),
  method("broadcast_shape(shape::Tuple, others::Tuple...)", (shape: Tuple, others: Tuple[]) =>
    commonAxes([shape, ...others]),
  ),

  method("broadcast(f, args...)", broadcast),
  method(
    "broadcast!(f, destination, args...)",
    (f: Value, destination: Value, args: Value[]) => (
      materializeInto(destination, broadcasted(f, ...args)),
      destination
    ),
  ),
  type("struct BroadcastFunction{F} <: Function; f::F; end"),
  method("BroadcastFunction(f)", (f) => new Struct(BroadcastFunction.of(isType(f) ? selectorOf(f) : typeOf(f)), [f])),
  procedure("Base.show(io::IO, dotted::BroadcastFunction)", (io: Output, dotted: Struct) =>
    io.write(`${shown(BroadcastFunction.whole, io)}(${shown(dotted.fields[0], io)})`),
  ),
  procedure("Base.show(io::IO, ::PlainText, dotted::BroadcastFunction)", (io, _, dotted) => void show(io, dotted)),
  method("(dotted::BroadcastFunction)(args...)", (dotted: Struct, args: Value[]) =>
    materialize(broadcasted(dotted.fields[0], ...args)),
  ),
]);

export const broadcastNames = topic("Base", () => [
  type("abstract type AbstractBroadcasted end"),
  since("dottedOperatorsAreValues", constant("BroadcastFunction", "Broadcast.BroadcastFunction")),
  [
    "broadcast",
    "broadcast!",
    "BroadcastStyle",
    "broadcastable",
    "broadcasted",
    "materialize",
    "materialize!",
    "dotview",
  ].map((name) => constant(name, () => builtIn(`Broadcast.${name}`))),
]);
