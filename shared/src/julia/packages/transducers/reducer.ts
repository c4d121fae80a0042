// The protocol of a reducing function, and the two ways in which a transducer wraps one.
import { typeNamed } from "../../registry/type-handles";
import type { DataType, TypeLike } from "../../runtime/types";
import { Struct, typeOf, type Value } from "../../runtime/values";

const [ReducedType, PrivateState] = ["Transducers.Reduced", "Transducers.PrivateState"].map(typeNamed);

/** Keeps nothing between calls: all that a fold must remember is in its accumulator. */
export interface Reducer {
  start(init: Value): Value;
  /** Gives the next accumulator, or a `Reduced` holding the fold's completed result. */
  step(accumulator: Value, input: Value): Value;
  complete(accumulator: Value): Value;
  /** Joins the accumulators of two adjacent chunks, where that is possible. */
  combine?: (left: Value, right: Value) => Value;
}

/** The type of the inputs, where it follows from declarations alone. Transducers 0.2 computes with it. */
export type InputType = () => TypeLike | undefined;
export const unknownType: InputType = () => undefined;

export class Reduced extends Struct {
  /** @param isComplete False for what a program made with `reduced`. */
  constructor(
    readonly value: Value,
    readonly isComplete = true,
  ) {
    super(ReducedType.of(typeOf(value)), [value]);
  }
}

export const unreduced = (value: Value): Value => (value instanceof Reduced ? value.value : value);

export function finish(reducer: Reducer, accumulator: Value): Value {
  return accumulator instanceof Reduced ? accumulator : reducer.complete(accumulator);
}

/** Ends the fold early. */
export function stop(reducer: Reducer, accumulator: Value): Reduced {
  return new Reduced(unreduced(finish(reducer, accumulator)));
}

/** The accumulator of a stateful transducer: its own state, around the accumulator of the next step. */
export class Cell<State = Value> {
  /** @param owner For a program's own transducer, the type of its reducing function. */
  constructor(
    public state: State,
    public result: Value,
    readonly owner?: DataType,
  ) {}

  get type(): DataType {
    return PrivateState.of();
  }

  /** Passes a value on, unless the fold has ended. */
  emit(inner: Reducer, output: Value): void {
    if (!(this.result instanceof Reduced)) this.result = inner.step(this.result, output);
  }
}

export function innermost(accumulator: Value): Value {
  if (accumulator instanceof Reduced) return new Reduced(innermost(accumulator.value));
  return accumulator instanceof Cell ? innermost(accumulator.result) : accumulator;
}

export function stateless(inner: Reducer, step: Reducer["step"]): Reducer {
  return { start: inner.start, step, complete: inner.complete, combine: inner.combine };
}

export function mapping(inner: Reducer, f: (input: Value) => Value): Reducer {
  return stateless(inner, (accumulator, input) => inner.step(accumulator, f(input)));
}

export function filtering(inner: Reducer, isKept: (input: Value) => boolean): Reducer {
  return stateless(inner, (accumulator, input) => (isKept(input) ? inner.step(accumulator, input) : accumulator));
}

/** `step` and `flush` change a copy of the cell, so that a program may use an accumulator twice. */
export function stateful<State>(
  inner: Reducer,
  initial: () => State,
  step: (cell: Cell<State>, input: Value) => void,
  flush?: (cell: Cell<State>) => void,
): Reducer {
  const copied = (accumulator: Value) =>
    new Cell((accumulator as Cell<State>).state, (accumulator as Cell<State>).result);
  return {
    start: (init) => new Cell(initial(), inner.start(init)),
    step(accumulator, input) {
      const cell = copied(accumulator);
      step(cell, input);
      return cell.result instanceof Reduced ? cell.result : cell;
    },
    complete(accumulator) {
      const cell = copied(accumulator);
      flush?.(cell);
      return finish(inner, cell.result);
    },
  };
}
