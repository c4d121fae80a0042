// Iterators over a part of one source: `filter`, `take`, `drop`, their `while` forms and `rest`.
import { exported, method, since, topic, type } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { raise, throwArgumentError } from "../../../runtime/errors";
import { cursorOf } from "../../../runtime/iteration";
import type { Cursor } from "../../../runtime/method-table";
import { lengthOf, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { nothing, type Struct, type Tuple, tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { filterCursor, predicate } from "../common";
import {
  behaviourOf,
  elementsAsIn,
  type Extent,
  extentOf,
  lazyIterator,
  partsOfState,
  reversed,
  stepOf,
  stepWhere,
  withoutShape,
  wrap,
} from "./wrapper";

const [iterate, isdone] = ["iterate", "isdone"].map(builtInFunction);

function counted(name: "Take" | "Drop", source: Value, count: Value): Struct {
  const n = toIndex(count);
  if (n < 0) throwArgumentError(`${name} length must be non${has("hyphenInNonNegative") ? "-" : ""}negative`);
  return wrap(name, [source, n], [typeOf(source)]);
}

function takeCursor(source: Value, count: number): Cursor {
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
]);
