// `Iterators.Stateful`: an iterator that remembers how far it has been read, one element ahead.
import { internalType, method, topic } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { raise } from "../../../runtime/errors";
import { cursorOf } from "../../../runtime/iteration";
import type { Cursor } from "../../../runtime/method-table";
import { lengthOf } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import { nothing, tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { withCursor } from "../../../registry/iterables";
import { elementsAsIn, extentOf, hasEltype, isFinite, traitsOf } from "./wrapper";

const StatefulType = typeNamed("Iterators.Stateful");

class Stateful {
  readonly type: DataType;
  upcoming: Value | undefined;
  taken = 0;
  private next!: Cursor;

  constructor(public source: Value) {
    this.type = StatefulType.of(typeOf(source));
    this.reset(source);
  }

  reset(source: Value): this {
    this.source = source;
    this.next = cursorOf(source);
    this.upcoming = this.next();
    this.taken = 0;
    return this;
  }

  take(): Value | undefined {
    const element = this.upcoming;
    if (element === undefined) return undefined;
    this.upcoming = this.next();
    this.taken++;
    return element;
  }
}

function step(s: Stateful): Value {
  const element = s.take();
  return element === undefined ? nothing : tuple(element, nothing);
}

export const stateful = topic("Base.Iterators", () => [
  internalType("mutable struct Stateful{T} end"),
  method("Stateful(source)", (source) => new Stateful(source)),
  withCursor(method("Base.iterate(s::Stateful)", step), (s: Stateful) => () => s.take()),
  method("Base.iterate(s::Stateful, state)", step),
  method("Base.length(s::Stateful)", (s: Stateful) =>
    has("statefulSizeUnknown") ? unsupported("the length of a `Stateful`") : lengthOf(s.source) - s.taken,
  ),
  traitsOf("Stateful", {
    ...elementsAsIn(0),
    extent: ([source]) => {
      if (!isFinite(extentOf(source))) return extentOf(source);
      if (has("statefulSizeUnknown")) return "SizeUnknown";
      // `collect` takes the first element before it asks for the length, and then runs out of room.
      return hasEltype(source) ? "HasLength" : unsupported("the size of a `Stateful` generator in this version");
    },
  }),
  method("Base.isdone(s::Stateful, state...)", (s: Stateful) => s.upcoming === undefined),
  method("Base.popfirst!(s::Stateful)", (s: Stateful) => s.take() ?? raise("EOFError")),
  method("Base.peek(s::Stateful, sentinel=nothing)", (s: Stateful, sentinel) => s.upcoming ?? sentinel),
  method("reset!(s::Stateful, source=_)", (s: Stateful, source?: Value) => s.reset(source ?? s.source)),
]);
