// Iterators that make their own elements or their own order: counting, cycling, accumulating and reversing.
import { method, record, since, topic } from "../../../registry/definitions";
import { iterable } from "../../../registry/iterables";
import { typeNamed } from "../../../registry/type-handles";
import { binary, builtInFunction, call } from "../../../runtime/calls";
import { getField } from "../../../runtime/fields";
import { cursorOf, cursorOver, elementsOf } from "../../../runtime/iteration";
import type { Cursor } from "../../../runtime/method-table";
import { convert, getindex, lengthOf } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { TypeLike } from "../../../runtime/types";
import { nothing, singleton, type Struct, tuple, type Tuple, typeOf, type Value } from "../../../runtime/values";
import { Generator, mapCursor } from "../common";
import { firstOfReduction } from "../reductions/operators";
import {
  behaviourOf,
  elementsAsIn,
  type Extent,
  extentOf,
  lazyIterator,
  length,
  reversed,
  sizeAsIn,
  traitsOf,
  wrap,
} from "./wrapper";

const [plus, promote, oneunit, take, flatten, reverse, first, last] = [
  ...["+", "promote", "oneunit", "Iterators.take", "Iterators.flatten", "reverse", "first", "last"],
].map(builtInFunction);
const NoInit = typeNamed("_InitialValue");
const endless = { extent: (): Extent => "IsInfinite" };

const countFrom = (start: Value, step: Value) => wrap("Count", [start, step]);

function cycleCursor(source: Value): Cursor {
  let next = cursorOf(source);
  return () => next() ?? (next = cursorOf(source))() ?? unsupported("cycling through nothing");
}

function accumulateCursor(op: Value, source: Value, init: Value): Cursor {
  const combine = binary(op);
  let total = NoInit.includes(init) ? undefined : init;
  return mapCursor(
    cursorOf(source),
    (x) => (total = total === undefined ? firstOfReduction(op, x) : combine(total, x)),
  );
}

function backwardsByIndex(source: Value): Cursor {
  let index = lengthOf(source);
  return () => (index > 0 ? getindex(source, index--) : undefined);
}

function enumeratedBackwards(source: Value): Cursor {
  let count = lengthOf(source);
  return mapCursor(cursorOf(reversed(source)), (element) => tuple(count--, element));
}

const reversal = (source: string, cursor: (source: Value) => Cursor) =>
  iterable(`Reverse{<:${source}}`, (r: Struct) => cursor(r.fields[0]));

export const generating = topic("Base.Iterators", () => [
  record("struct Count{T,S}; start::T; step::S; end"),
  behaviourOf("Count", {
    ...endless,
    cursor: ([start, step]) => {
      let current: Value | undefined;
      return () => (current = current === undefined ? start : plus(current, step));
    },
    step: ([start, step], state = start) => tuple(state, plus(state, step)),
    eltype: ([element]) => element as TypeLike,
  }),
  since(
    "countHasStepType",
    method("countfrom(start, step)", (start, step) => countFrom(convert(typeOf(plus(start, step)), start), step)),
  ),
  method("countfrom(start::Number, step::Number)", (start, step) => {
    const { items } = promote(start, step) as Tuple;
    return countFrom(items[0], items[1]);
  }),
  method("countfrom(start::Number=1)", (start) => countFrom(start, oneunit(start))),

  lazyIterator("struct Cycle{I}; xs::I; end", { ...elementsAsIn(0), ...endless, cursor: ([xs]) => cycleCursor(xs) }),
  method("cycle(source)", (source) => wrap("Cycle", [source])),
  since(
    "finiteCycles",
    method("cycle(source, n::Integer)", (source, n) => flatten(take(wrap("Repeated", [source]), n))),
  ),
  method("reverse(c::Cycle)", (c: Struct) => wrap("Cycle", [reversed(c.fields[0])])),

  lazyIterator("struct Repeated{O}; x::O; end", {
    ...endless,
    cursor: (fields) => () => fields[0],
    step: ([x]) => tuple(x, nothing),
    eltype: ([element]) => element as TypeLike,
  }),
  method("repeated(x)", (x) => wrap("Repeated", [x])),
  method("repeated(x, n::Integer)", (x, n) => take(wrap("Repeated", [x]), n)),
  method("reverse(r::Union{Repeated,Take{<:Repeated}})", (r) => r),

  lazyIterator("struct Accumulate{F,I,T}; f::F; itr::I; init::T; end", {
    cursor: ([op, source, init]) => accumulateCursor(op, source, init),
    eltype: () => undefined,
    extent: ([, source]) => extentOf(source),
    length: ([, source]) => length(source),
  }),
  method("accumulate(op, source; init=_)", (op, source, init?: Value) =>
    wrap("Accumulate", [op, source, init ?? singleton(NoInit.of())]),
  ),
  sizeAsIn("Accumulate", 1),

  record("struct Reverse{T}; itr::T; end"),
  traitsOf("Reverse", {
    ...elementsAsIn(0),
    extent: ([source]) => extentOf(source),
    length: ([source]) => length(source),
  }),
  sizeAsIn("Reverse", 0),
  reversal("Union{AbstractArray,Tuple}", backwardsByIndex),
  since("namedTuplesReversible", reversal("NamedTuple", backwardsByIndex)),
  reversal("AbstractString", (text) => cursorOver(elementsOf(text).reverse())),
  reversal("Enumerate", (e) => enumeratedBackwards((e as Struct).fields[0])),
  method("reverse(source)", (source) => wrap("Reverse", [source])),
  method("reverse(r::Reverse)", (r: Struct) => r.fields[0]),
  method("reverse(x::Union{AbstractRange,Pair})", (x) => reverse(x)),
  method("reverse(x::Union{Number,AbstractChar})", (x) => x),
  method("reverse(g::Generator)", (g) => call(Generator.whole, getField(g, "f"), reversed(getField(g, "iter")))),
  method("Base.last(r::Reverse)", (r: Struct) => first(r.fields[0])),
  method("Base.first(r::Reverse{<:AbstractArray})", (r: Struct) => last(r.fields[0])),
]);
