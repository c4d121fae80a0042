// Defining iteration by a cursor.
import type { Cursor } from "../runtime/method-table";
import { unsupported } from "../runtime/signals";
import type { DataType } from "../runtime/types";
import { nothing, tuple, type Value } from "../runtime/values";
import { type Definition, method } from "./definitions";
import { typeNamed } from "./type-handles";

const IterationState = typeNamed("IterationState");

/** Stands for Julia's state. It can be used once, since a cursor cannot go back. */
class CursorState {
  constructor(public cursor: Cursor | undefined) {}

  get type(): DataType {
    return IterationState.of();
  }
}

function advance(cursor: Cursor): Value {
  const element = cursor();
  return element === undefined ? nothing : tuple(element, new CursorState(cursor));
}

function resume(_: Value, state: Value): Value {
  if (!(state instanceof CursorState) || !state.cursor) unsupported("making up or reusing the state of this iterator");
  const { cursor } = state;
  state.cursor = undefined;
  return advance(cursor);
}

/** Both methods of `iterate` for a type, such as `"Iterators.Zip"`. */
export function iterable<T extends Value>(type: string, cursorOf: (iterable: T) => Cursor): Definition {
  const start = method(`Base.iterate(x::${type})`, (x: T) => advance(cursorOf(x)));
  return [
    { ...start, cursor: cursorOf as (iterable: Value) => Cursor },
    method(`Base.iterate(x::${type}, state)`, resume),
  ];
}

/** Lets loops skip a hand-written `iterate`, for a type whose states programs may see. */
export function withCursor<T extends Value>(
  start: ReturnType<typeof method>,
  cursorOf: (iterable: T) => Cursor,
): Definition {
  return { ...start, cursor: cursorOf as (iterable: Value) => Cursor };
}
