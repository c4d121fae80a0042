// Iterators over a part of one source: `filter`, `take`, `drop`, their `while` forms, `rest` and `partition`.
import { exported, method, since, topic, type } from "../../../library/definitions";
import { typeNamed } from "../../../library/type-handles";
import { builtIn, builtInFunction } from "../../../runtime/calls";
import { AbstractArrayName, AbstractString, ArrayName, IntRange, UnitRangeName } from "../../../runtime/core-types";
import { raise, throwArgumentError } from "../../../runtime/errors";
import { applyType, tupleType } from "../../../runtime/instantiate";
import { intern } from "../../../runtime/intern";
import { cursorOf } from "../../../runtime/iteration";
import type { Cursor } from "../../../runtime/method-table";
import { eltypeOf, getindex, lengthOf, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isSubtype } from "../../../runtime/subtype";
import type { DataType, TypeLike } from "../../../runtime/types";
import {
  intRange,
  nothing,
  type Struct,
  type Tuple,
  tuple,
  typeOf,
  type Value,
  vectorOf,
} from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { tick } from "../../../runtime/world";
import { isArray, isRange } from "../../arrays/helpers";
import { filterCursor, predicate, vectorType } from "../common";
import {
  behaviourOf,
  elementsAsIn,
  type Extent,
  extentOf,
  hasEltype,
  isFinite,
  lazyIterator,
  partsOfState,
  reversed,
  stepOf,
  stepWhere,
  wrap,
} from "./wrapper";

const [iterate, view, vec, isdone] = ["iterate", "view", "vec", "isdone"].map(builtInFunction);
const [substring, ncodeunits, nextind, prevind] = ["SubString", "ncodeunits", "nextind", "prevind"].map(
  builtInFunction,
);
const [OneTo, SubString] = ["OneTo", "SubString"].map(typeNamed);

/** Whether the parts of such a source are substrings. */
const isText = (type: Value) => isSubtype(type as TypeLike, AbstractString) && has("stringPartitionsAreViews");

function counted(name: "Take" | "Drop", source: Value, count: Value): Struct {
  const n = toIndex(count);
  if (n < 0) throwArgumentError(`${name} length must be non${has("hyphenInNonNegative") ? "-" : ""}negative`);
  return wrap(name, [source, n], [typeOf(source)]);
}

export function takeCursor(source: Value, count: number): Cursor {
  const next = cursorOf(source);
  return () => (count-- > 0 ? next() : undefined);
}

function dropCursor(source: Value, isDropped: (element: Value) => boolean): Cursor {
  let isPast = false;
  return filterCursor(cursorOf(source), (element) => (isPast ||= !isDropped(element)));
}

function takeWhileCursor(test: Value, source: Value): Cursor {
  const [next, holds] = [cursorOf(source), predicate(test)];
  return () => {
    const element = next();
    return element !== undefined && holds(element) ? element : undefined;
  };
}

function restCursor(source: Value, state: Value): Cursor {
  return () => {
    const step = iterate(source, state);
    if (step === nothing) return undefined;
    state = (step as Tuple).items[1];
    return (step as Tuple).items[0];
  };
}

function peel(source: Value): Value {
  const step = iterate(source);
  if (step === nothing) return has("peelGivesNothing") ? nothing : raise("BoundsError");
  const [first, state] = (step as Tuple).items;
  return tuple(first, wrap("Rest", [source, state]));
}

function partitionCursor(source: Value, count: number): Cursor {
  if (isArray(source)) {
    let done = 0;
    return () => {
      const start = done + 1;
      done = Math.min(done + count, lengthOf(source));
      return start > done ? undefined : (isRange(source) ? getindex : view)(source, intRange(start, done));
    };
  }
  if (isText(typeOf(source))) {
    let start = 1;
    return () => {
      const end = toIndex(ncodeunits(source));
      const from = start;
      if (from > end) return undefined;
      start = Math.min(toIndex(nextind(source, from, count)), end + 1);
      return substring(source, from, prevind(source, start));
    };
  }
  const next = cursorOf(source);
  let isOver = false;
  return () => {
    const part: Value[] = [];
    while (!isOver && part.length < count) {
      const element = next();
      if (element === undefined) isOver = true;
      else part.push(element);
      tick();
    }
    if (part.length === 0) return undefined;
    return vectorOf(eltypeOf(source), part);
  };
}

const isArrayType = (source: Value) => isSubtype(source as TypeLike, AbstractArrayName.wrapper);
const isVectorType = (source: Value) => (source as DataType).name === ArrayName && (source as DataType).params[1] === 1;
const isRangeType = (source: Value) => isSubtype(source as TypeLike, builtIn("BuiltInRange") as TypeLike);
const isReshapedType = (source: Value) => (source as DataType).name.name === "ReshapedArray";

function partType(source: Value): TypeLike {
  const element = eltypeOf(source);
  if (isText(source))
    return isSubtype(source as TypeLike, SubString.whole) ? (source as TypeLike) : SubString.of(source);
  if (isRangeType(source))
    return isSubtype(source as TypeLike, OneTo.whole) ? intern(UnitRangeName, [element]) : (source as TypeLike);
  if (isVectorType(source) || isReshapedType(source)) {
    const isLinear = isVectorType(source) || ((source as DataType).params[3] as DataType).params.length === 0;
    return applyType(builtIn("SubArray"), [element, 1, source, tupleType([IntRange]), isLinear]) as TypeLike;
  }
  return isArrayType(source) ? intern(AbstractArrayName, [element, 1]) : vectorType(element);
}

const withoutShape = (extent: Extent): Extent => (isFinite(extent) ? "HasLength" : extent);
const unknownSize = { extent: (): Extent => "SizeUnknown" };

export const selecting = topic("Base.Iterators", () => [
  exported("enumerate zip rest countfrom take drop takewhile dropwhile cycle repeated product flatten partition"),
  since("flatMap", exported("flatmap")),

  lazyIterator("struct Filter{F,I}; flt::F; itr::I; end", {
    ...elementsAsIn(1),
    ...unknownSize,
    cursor: ([test, source]) => filterCursor(cursorOf(source), predicate(test)),
    step: ([test, source], state) => stepWhere(source, state, predicate(test)),
  }),
  method("filter(test, source)", (test, source) => wrap("Filter", [test, source])),
  method("reverse(f::Filter)", ({ fields: [test, source] }: Struct) => wrap("Filter", [test, reversed(source)])),

  type("struct Take{I}; xs::I; n::Int; end"),
  behaviourOf("Take", {
    ...elementsAsIn(0),
    cursor: ([source, count]) => takeCursor(source, count as number),
    step: ([source, count], state = tuple(count)) => {
      const [left, inner] = partsOfState(state);
      const step = toIndex(left) > 0 ? stepOf(source, inner) : undefined;
      return step ? tuple(step[0], tuple(toIndex(left) - 1, step[1])) : nothing;
    },
    extent: ([source]) => (extentOf(source) === "SizeUnknown" ? "SizeUnknown" : "HasLength"),
    length: ([source, n]) => (extentOf(source) === "IsInfinite" ? n : Math.min(n as number, lengthOf(source))),
  }),
  method("take(source, n::Integer)", (source, n) => counted("Take", source, n)),
  method("take(t::Take, n::Integer)", ({ fields: [source, most] }: Struct, n) =>
    counted("Take", source, Math.min(toIndex(n), most as number)),
  ),

  type("struct Drop{I}; xs::I; n::Int; end"),
  behaviourOf("Drop", {
    ...elementsAsIn(0),
    cursor: ([source, count]) => {
      let left = count as number;
      return dropCursor(source, () => left-- > 0);
    },
    step: ([source, count], state) => {
      let left = state === undefined ? (count as number) : 0;
      return stepWhere(source, state, () => left-- <= 0);
    },
    extent: ([source]) => withoutShape(extentOf(source)),
    length: ([source, n]) =>
      extentOf(source) === "IsInfinite"
        ? unsupported("the length of an endless iterator")
        : Math.max(0, lengthOf(source) - (n as number)),
  }),
  method("drop(source, n::Integer)", (source, n) => counted("Drop", source, n)),
  method("drop(d::Drop, n::Integer)", ({ fields: [source, dropped] }: Struct, n) =>
    counted("Drop", source, toIndex(n) + (dropped as number)),
  ),
  method("drop(t::Take, n::Integer)", ({ fields: [source, most] }: Struct, n) =>
    counted("Take", counted("Drop", source, n), Math.max(0, (most as number) - toIndex(n))),
  ),
  method("Base.isdone(t::Take)", (t: Struct) => isdone(t.fields[0])),

  lazyIterator("struct TakeWhile{I,P<:Function}; pred::P; xs::I; end", {
    ...elementsAsIn(0),
    ...unknownSize,
    cursor: ([test, source]) => takeWhileCursor(test, source),
  }),
  lazyIterator("struct DropWhile{I,P<:Function}; pred::P; xs::I; end", {
    ...elementsAsIn(0),
    ...unknownSize,
    cursor: ([test, source]) => dropCursor(source, predicate(test)),
  }),
  ["TakeWhile", "DropWhile"].map((name) =>
    method(`${name.toLowerCase()}(test::Function, source)`, (test, source) =>
      wrap(name, [test, source], [typeOf(source), typeOf(test)]),
    ),
  ),

  lazyIterator("struct Rest{I,S}; itr::I; st::S; end", {
    ...elementsAsIn(0),
    cursor: ([source, state]) => restCursor(source, state),
    step: ([source, start], state = start) => iterate(source, state),
    extent: ([source]) => (extentOf(source) === "IsInfinite" ? "IsInfinite" : "SizeUnknown"),
  }),
  method("rest(source)", (source) => source),
  method("rest(source, state)", (source, state) => wrap("Rest", [source, state])),
  method("rest(r::Rest, state)", (r: Struct, state) => wrap("Rest", [r.fields[0], state])),
  method("peel(source)", peel),

  lazyIterator("struct PartitionIterator{T}; c::T; n::Int; end", {
    cursor: ([source, count]) => partitionCursor(source, count as number),
    eltype: ([source]) => partType(source),
    knowsEltype: ([source]) =>
      [isVectorType, isRangeType, isReshapedType].some((is) => is(source)) ||
      (!isArrayType(source) && hasEltype(source)),
    extent: ([source]) => withoutShape(extentOf(source)),
    length: ([source, count]) => Math.ceil(lengthOf(source) / (count as number)),
  }),
  method("partition(source, n::Integer)", (source, count) => {
    const n = toIndex(count);
    if (n < 1) throwArgumentError(`cannot create partitions of length ${n}`);

    const flat = isArray(source) ? vec(source) : source;
    return wrap("PartitionIterator", [flat, n], [typeOf(flat)]);
  }),
]);
