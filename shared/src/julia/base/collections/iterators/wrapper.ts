// What every lazy iterator declares: how it steps, and what is known of its size and its elements.
import { type Definition, method, record } from "../../../registry/definitions";
import { iterable, withCursor } from "../../../registry/iterables";
import { declaredName } from "../../../registry/outline";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction } from "../../../runtime/calls";
import { Any } from "../../../runtime/core-types";
import type { Cursor } from "../../../runtime/method-table";
import { eltypeOf } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { DataType, type TypeLike } from "../../../runtime/types";
import { missing, nothing, singleton, Struct, Tuple, tuple, typeOf, type Value } from "../../../runtime/values";
import { tick } from "../../../runtime/world";
import { firstTwo, size } from "../common";

const [iteratorSize, iteratorEltype, baseIsdone, iterate] = ["IteratorSize", "IteratorEltype", "isdone", "iterate"].map(
  builtInFunction,
);
export const [length, axes, reversed] = ["length", "axes", "Iterators.reverse"].map(builtInFunction);
const HasShape = typeNamed("HasShape");

/** `IteratorSize`: a number stands for `HasShape` of that many dimensions. */
export type Extent = "HasLength" | "SizeUnknown" | "IsInfinite" | number;

export function extentOf(typeOrValue: Value): Extent {
  const { name, params } = typeOf(iteratorSize(typeOrValue));
  return name.name === "HasShape" ? (params[0] as number) : (name.name as Extent);
}

export const isFinite = (extent: Extent): boolean => extent !== "SizeUnknown" && extent !== "IsInfinite";
export const withoutShape = (extent: Extent): Extent => (isFinite(extent) ? "HasLength" : extent);
export const hasLength = (collection: Value): boolean => isFinite(extentOf(collection));

export const hasEltype = (typeOrValue: Value): boolean => typeOf(iteratorEltype(typeOrValue)).name.name === "HasEltype";

/** Whether an iterator with a state of its own says that it has nothing left. */
export const isDone = (iterator: Value): boolean => baseIsdone(iterator) === true;
export const isStateful = (iterator: Value): boolean => baseIsdone(iterator) !== missing;

/** `iterate(source)` or `iterate(source, state)`, as an element and a state. */
export function stepOf(source: Value, state?: Value): readonly [element: Value, state: Value] | undefined {
  const step = state === undefined ? iterate(source) : iterate(source, state);
  return step === nothing ? undefined : firstTwo(step);
}

/** The parts of a state that is a tuple. */
export const partsOfState = (state: Value): readonly Value[] =>
  state instanceof Tuple ? state.items : unsupported("making up the state of this iterator");

/** The first step from a state on whose element passes a test. */
export function stepWhere(source: Value, state: Value | undefined, isWanted: (element: Value) => boolean): Value {
  let step = stepOf(source, state);
  for (; step && !isWanted(step[0]); step = stepOf(source, step[1])) tick();
  return step ? tuple(...step) : nothing;
}

const trait = (extent: Extent | "HasEltype" | "EltypeUnknown") =>
  singleton(typeof extent === "number" ? HasShape.of(extent) : typeNamed(extent).of());

/** The functions of a type get its parameters. */
export interface Behaviour {
  cursor(fields: Value[]): Cursor;
  /** `iterate` with Julia's own states, which a program may then look at, keep and reuse. */
  step?(fields: Value[], state?: Value): Value;
  /** `undefined` for `EltypeUnknown`. */
  eltype(params: readonly Value[]): TypeLike | undefined;
  /** For an iterator whose `eltype` says something even where its trait is `EltypeUnknown`. */
  knowsEltype?(params: readonly Value[]): boolean;
  extent(params: readonly Value[]): Extent;
  length?(fields: Value[]): Value;
}

/** The element type of the iterator whose type is the parameter at a position. */
export const elementsAsIn = (position: number): Pick<Behaviour, "eltype" | "knowsEltype"> => ({
  eltype: (params) => eltypeOf(params[position]),
  knowsEltype: (params) => hasEltype(params[position]),
});

/** An instance of a type of `Iterators`, whose parameters are by default the types of its fields. */
export function wrap(name: string, fields: Value[], params: Value[] = fields.map(typeOf)): Struct {
  return new Struct(typeNamed(`Iterators.${name}`).of(...params), fields);
}

export function traitsOf(name: string, behaviour: Omit<Behaviour, "cursor">): Definition {
  const onType = (f: string, answer: (params: readonly Value[]) => Value) =>
    method(`${f}(type::Type{<:${name}})`, (type) =>
      type instanceof DataType ? answer(type.params) : unsupported(`the traits of an incomplete \`${name}\``),
    );
  const knowsEltype = behaviour.knowsEltype ?? ((params) => behaviour.eltype(params) !== undefined);
  const count = behaviour.length;
  return [
    onType("Base.eltype", (params) => behaviour.eltype(params) ?? Any),
    onType("IteratorEltype", (params) => trait(knowsEltype(params) ? "HasEltype" : "EltypeUnknown")),
    onType("IteratorSize", (params) => trait(behaviour.extent(params))),
    count ? method(`Base.length(x::${name})`, (x: Struct) => count(x.fields)) : [],
  ];
}

export function behaviourOf(name: string, behaviour: Behaviour): Definition {
  const [{ step }, cursor] = [behaviour, (x: Struct) => behaviour.cursor(x.fields)];
  if (!step) return [iterable(name, cursor), traitsOf(name, behaviour)];
  return [
    withCursor(
      method(`Base.iterate(x::${name})`, (x: Struct) => step(x.fields)),
      cursor,
    ),
    method(`Base.iterate(x::${name}, state)`, (x: Struct, state) => step(x.fields, state)),
    traitsOf(name, behaviour),
  ];
}

export function lazyIterator(declaration: string, behaviour: Behaviour): Definition {
  return [record(declaration), behaviourOf(declaredName(declaration), behaviour)];
}

/** `size` is that of the iterator in a field. */
export const sizeAsIn = (name: string, field: number): Definition =>
  method(`Base.size(x::${name})`, (x: Struct) => size(x.fields[field]));
