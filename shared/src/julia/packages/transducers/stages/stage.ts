// What describes one built-in transducer.
import type { Definition } from "../../../registry/definitions";
import { toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { TypeLike } from "../../../runtime/types";
import type { Struct, Value } from "../../../runtime/values";
import type { Generation } from "../generation";
import type { InputType, Reducer } from "../reducer";

/** Where in a pipeline a transducer stands. */
export interface Site {
  readonly inputType: InputType;
  /** Applies a transducer that this one contains. */
  attach(transducer: Value, inner: Reducer): Reducer;
}

export interface Stage {
  /** Its type and constructors. */
  declare(): Definition;
  /** Transforms the reducing function that follows it. */
  wrap(transducer: Struct, inner: Reducer, site: Site): Reducer;
  /** The type of its outputs, where that needs no inference. */
  outputType?(
    transducer: Struct,
    input: TypeLike | undefined,
    through: (transducer: Value) => TypeLike | undefined,
  ): TypeLike | undefined;
  /** Whether it gives exactly one output for each input, at most one, or any number. */
  readonly outputs: "one" | "at most one" | "any";
  readonly only?: Generation;
  /** Whether the state in its `Cell` is the very value that the package keeps, so that a program may see it. */
  readonly hasPublicState?: boolean;
}

/** By the names of their types. */
export type Stages = Readonly<Record<string, Stage>>;

export const sameType: Stage["outputType"] = (_, input) => input;

export function countAtLeast(least: number, count: Value): number {
  const number = toIndex(count);
  return number >= least ? number : unsupported(`the error for a count below ${least}`);
}
