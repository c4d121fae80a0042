// Iterators over several sources at once: `zip`, `enumerate`, `product` and `flatten`.
import { constant, method, procedure, since, topic } from "../../../registry/definitions";
import { apply, builtInFunction, call } from "../../../runtime/calls";
import { Int64, NumberType, TupleName } from "../../../runtime/core-types";
import { throwArgumentError } from "../../../runtime/errors";
import { tupleType } from "../../../runtime/instantiate";
import { cursorOf } from "../../../runtime/iteration";
import type { Cursor } from "../../../runtime/method-table";
import { type Output, shown } from "../../../runtime/output";
import { eltypeOf, lengthOf, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isSubtype } from "../../../runtime/subtype";
import { Bottom, DataType, type TypeLike, VarargType } from "../../../runtime/types";
import { widenTypes } from "../../../runtime/unions";
import { missing, nothing, type Struct, Tuple, tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { tick } from "../../../runtime/world";
import { Generator, mapCursor, sizeOf } from "../common";
import {
  axes,
  type Extent,
  extentOf,
  hasEltype,
  hasLength,
  isDone,
  isFinite,
  isStateful,
  lazyIterator,
  length,
  partsOfState,
  reversed,
  sizeAsIn,
  stepOf,
  wrap,
} from "./wrapper";

const tupleOrBottom = (types: readonly TypeLike[]) =>
  types.includes(Bottom) && has("noBottomInTuples") ? Bottom : tupleType(types);

const oneTo = builtInFunction("OneTo");
const sourcesIn = (fields: Value[]) => (fields[0] as Tuple).items;
const sourceTypes = (params: readonly Value[]) => (params[0] as DataType).params;
const tupleElements = {
  eltype: (params: readonly Value[]) => tupleOrBottom(sourceTypes(params).map(eltypeOf)),
  knowsEltype: (params: readonly Value[]) => sourceTypes(params).every(hasEltype),
};

/** Each source's turn. One with a state of its own goes last, and loses no element to a step that another ends. */
function zipping(sources: readonly Value[], advance: (index: number) => Value | undefined): Cursor {
  const watched = sources.filter(isStateful);
  const order = [...sources.keys()].sort(
    (i, j) => Number(watched.includes(sources[i])) - Number(watched.includes(sources[j])),
  );
  return () => {
    if (watched.some(isDone)) return undefined;
    const items = new Array<Value>(sources.length);
    for (const index of order) {
      const element = advance(index);
      if (element === undefined) return undefined;
      items[index] = element;
    }
    return new Tuple(items);
  };
}

function zipCursor(sources: readonly Value[]): Cursor {
  const cursors = sources.map(cursorOf);
  return zipping(sources, (index) => cursors[index]());
}

function zipStep(sources: readonly Value[], states: readonly Value[]): Value {
  const next: Value[] = [];
  const elements = zipping(sources, (index) => {
    const step = stepOf(sources[index], states[index]);
    if (step) next[index] = step[1];
    return step?.[0];
  })();
  return elements === undefined ? nothing : tuple(elements, new Tuple(next));
}

function zipExtent(a: Extent, b: Extent): Extent {
  if (a === b) return a;
  const differInRank = typeof a === "number" && typeof b === "number";
  return differInRank || a === "SizeUnknown" || b === "SizeUnknown" ? "SizeUnknown" : "HasLength";
}

function zipLength(sources: readonly Value[]): number {
  const finite = sources.filter((source) => extentOf(source) !== "IsInfinite");
  return finite.length ? Math.min(...finite.map(lengthOf)) : throwArgumentError("iterator is of undefined length");
}

function zipSize(zip: Struct): Tuple {
  const shapes = sourcesIn(zip.fields).map(sizeOf);
  if (shapes.every((dims) => dims.length === 1)) return tuple(Math.min(...shapes.flat()));
  const isShared = shapes.every((dims) => String(dims) === String(shapes[0]));
  return isShared ? new Tuple(shapes[0]) : unsupported("zipping arrays of different shapes");
}

function reverseZip(zip: Struct): Value {
  const sources = sourcesIn(zip.fields);
  if (!sources.every(hasLength) || new Set(sources.map(lengthOf)).size > 1) unsupported("reversing an uneven `zip`");
  return wrap("Zip", [new Tuple(sources.map((source) => reversed(source)))]);
}

/** The first source runs fastest. */
function productCursor(sources: readonly Value[]): Cursor {
  const cursors: Cursor[] = [];
  const current: Value[] = [];
  const restart = (count: number) =>
    sources.slice(0, count).every((source, i) => (current[i] = (cursors[i] = cursorOf(source))()!) !== undefined);
  let isStarted = false;
  return () => {
    if (!isStarted) {
      isStarted = true;
      return restart(sources.length) ? new Tuple([...current]) : undefined;
    }
    for (let i = 0; i < cursors.length; i++) {
      const element = cursors[i]();
      if (element === undefined) continue;
      current[i] = element;
      return i === 0 || restart(i) ? new Tuple([...current]) : undefined;
    }
    return undefined;
  };
}

function productExtent(extents: readonly Extent[]): Extent {
  if (extents.includes("IsInfinite")) return "IsInfinite";
  if (extents.includes("SizeUnknown")) return "SizeUnknown";
  return extents.reduce<number>((sum, extent) => sum + (typeof extent === "number" ? extent : 1), 0);
}

function factorDims(source: Value): readonly number[] {
  const extent = extentOf(source);
  if (!isFinite(extent)) throwArgumentError(`Cannot compute size for object of type ${shown(typeOf(source))}`);
  return extent === "HasLength" ? [lengthOf(source)] : sizeOf(source);
}

const factorAxes = (source: Value) =>
  typeof extentOf(source) === "number" ? (axes(source) as Tuple).items : factorDims(source).map((n) => oneTo(n));

function flattenCursor(outer: Value): Cursor {
  const nextInner = cursorOf(outer);
  let next: Cursor = () => undefined;
  return () => {
    for (;;) {
      const element = next();
      if (element !== undefined) return element;
      const inner = nextInner();
      if (inner === undefined) return undefined;
      next = cursorOf(inner);
      tick();
    }
  };
}

/** How many elements each value of a type has, where the type tells. */
function fixedLength(type: TypeLike): number | undefined {
  if (isSubtype(type, NumberType)) return 1;
  const isTuple = type instanceof DataType && type.name === TupleName;
  return isTuple && !(type.params.at(-1) instanceof VarargType) ? type.params.length : undefined;
}

function flattenedEltype(outer: Value): TypeLike {
  const shared = eltypeOf(eltypeOf(outer));
  if (!(outer instanceof DataType) || outer.name !== TupleName) return shared;
  const joined = outer.params.map(eltypeOf).reduce(widenTypes, Bottom);
  return joined === shared || has("flattenJoinsTupleElements") ? joined : shared;
}

export const combining = topic("Base.Iterators", () => [
  lazyIterator("struct Zip{Is<:Tuple}; is::Is; end", {
    ...tupleElements,
    cursor: (fields) => zipCursor(sourcesIn(fields)),
    step: (fields, state) => zipStep(sourcesIn(fields), state === undefined ? [] : partsOfState(state)),
    extent: (params) =>
      sourceTypes(params).length ? sourceTypes(params).map(extentOf).reduceRight(zipExtent) : "IsInfinite",
    length: (fields) => zipLength(sourcesIn(fields)),
  }),
  method("Base.zip(sources...)", (sources: Value[]) => wrap("Zip", [new Tuple(sources)])),
  constant("zip", "Base.zip"),
  method("Base.size(z::Zip)", zipSize),
  method("Base.axes(z::Zip)", (z: Struct) => new Tuple(zipSize(z).items.map((n) => oneTo(n)))),
  method("Base.isdone(z::Zip)", (z: Struct) => sourcesIn(z.fields).some(isDone) || missing),
  method("reverse(z::Zip)", reverseZip),
  procedure("Base.show(io::IO, z::Zip)", (io: Output, z: Struct) => {
    const sources = sourcesIn(z.fields).map((source) => shown(source, io));
    io.write(`zip(${sources.join(", ")})`);
  }),

  lazyIterator("struct Enumerate{I}; itr::I; end", {
    cursor: ([source]) => {
      let count = 0;
      return mapCursor(cursorOf(source), (element) => tuple(++count, element));
    },
    step: ([source], state = tuple(1)) => {
      const [count, inner] = partsOfState(state);
      const step = stepOf(source, inner);
      return step ? tuple(tuple(count, step[0]), tuple(toIndex(count) + 1, step[1])) : nothing;
    },
    eltype: ([source]) => tupleOrBottom([Int64, eltypeOf(source)]),
    knowsEltype: ([source]) => hasEltype(source),
    extent: ([source]) => extentOf(source),
    length: ([source]) => length(source),
  }),
  method("Base.enumerate(source)", (source) => wrap("Enumerate", [source])),
  constant("enumerate", "Base.enumerate"),
  sizeAsIn("Enumerate", 0),

  procedure("Base.show(io::IO, e::Enumerate)", (io: Output, e: Struct) =>
    io.write(`enumerate(${shown(e.fields[0], io)})`),
  ),

  lazyIterator("struct ProductIterator{T<:Tuple}; iterators::T; end", {
    ...tupleElements,
    cursor: (fields) => productCursor(sourcesIn(fields)),
    extent: (params) => productExtent(sourceTypes(params).map(extentOf)),
    length: (fields) =>
      sourcesIn(fields)
        .flatMap(factorDims)
        .reduce((a, b) => a * b, 1),
  }),
  method("product(sources...)", (sources: Value[]) => wrap("ProductIterator", [new Tuple(sources)])),
  method("Base.size(p::ProductIterator)", (p: Struct) => new Tuple(sourcesIn(p.fields).flatMap(factorDims))),
  method("Base.axes(p::ProductIterator)", (p: Struct) => new Tuple(sourcesIn(p.fields).flatMap(factorAxes))),
  method("Base.ndims(p::ProductIterator)", (p: Struct) => sourcesIn(p.fields).flatMap(factorDims).length),
  method("reverse(p::ProductIterator)", (p: Struct) =>
    wrap("ProductIterator", [new Tuple(sourcesIn(p.fields).map((source) => reversed(source)))]),
  ),

  lazyIterator("struct Flatten{I}; it::I; end", {
    cursor: ([outer]) => flattenCursor(outer),
    eltype: ([outer]) => flattenedEltype(outer),
    knowsEltype: ([outer]) => hasEltype(outer) && hasEltype(eltypeOf(outer)),
    extent: ([outer]) =>
      isFinite(extentOf(outer)) && hasEltype(outer) && fixedLength(eltypeOf(outer)) !== undefined
        ? "HasLength"
        : "SizeUnknown",
    length: ([outer]) =>
      (fixedLength(eltypeOf(outer)) ?? unsupported("the length of these flattened iterators")) * lengthOf(outer),
  }),
  method("flatten(outer)", (outer) => wrap("Flatten", [outer])),
  method("reverse(f::Flatten)", (f: Struct) =>
    wrap("Flatten", [call(Generator.whole, reversed.value(), reversed(f.fields[0]))]),
  ),
  since(
    "lazyMap",
    method("map(f, sources...)", (f: Value, sources: Value[]) => apply(Generator.whole, [f, ...sources])),
  ),
  since(
    "flatMap",
    method("flatmap(f, sources...)", (f: Value, sources: Value[]) =>
      wrap("Flatten", [apply(Generator.whole, [f, ...sources])]),
    ),
  ),
]);
