// What a fold runs over: any iterable, an eduction, or a program's own foldable.
import { builtInFunction, call } from "../../runtime/calls";
import { AbstractArrayName, Any } from "../../runtime/core-types";
import { runsOwnMethod } from "../../runtime/dispatch";
import { cursorOf, smallRangeEnds } from "../../runtime/iteration";
import { eltypeOf, lengthOf } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { isa } from "../../runtime/subtype";
import type { DataType, TypeLike } from "../../runtime/types";
import { nothing, type Tuple, typeOf, type Value } from "../../runtime/values";
import { tick } from "../../runtime/world";
import { onlyIn } from "./generation";
import { finish, Reduced, type Reducer } from "./reducer";
import { fieldsOf, isBaseType, kindOf, NativeStep, ownType, pipeline } from "./values";

const [foldHook, asFoldable] = ["Transducers.__foldl__", "Transducers.asfoldable"].map(builtInFunction);
const EductionType = ownType("Eduction");

/** A transducer with its source. Nothing runs until it is folded or iterated. */
export class Eduction {
  readonly transducer: Value;
  readonly source: Value;

  constructor(transducer: Value, source: Value) {
    this.transducer = source instanceof Eduction ? pipeline(source.transducer, transducer) : transducer;
    this.source = source instanceof Eduction ? source.source : source;
  }

  get type(): DataType {
    return EductionType.of();
  }
}

/** @param collection A collection or its type. */
export function declaredElementType(collection: Value): TypeLike {
  return typeOf(builtInFunction("IteratorEltype")(collection)).name.name === "HasEltype" ? eltypeOf(collection) : Any;
}

/** The package indexes zipped arrays together, where `zip` would stop at the shortest. */
function checkZippedLengths(source: Value): void {
  if (!isBaseType(source, "Zip")) return;
  const parts = (source.fields[0] as Tuple).items;
  if (!parts.every((part) => isa(part, AbstractArrayName.wrapper))) return;
  const lengths = new Set(parts.map(lengthOf));
  if (lengths.size > 1 && !lengths.has(0)) unsupported("folding zipped arrays of different lengths");
}

/** Steps through an iterable until it or the fold ends. */
export function stepThrough({ step }: Reducer, initial: Value, source: Value): Value {
  let accumulator = initial;
  const ends = smallRangeEnds(source);
  if (ends) {
    for (let [input, last] = ends; input <= last && !(accumulator instanceof Reduced); input++) {
      tick();
      accumulator = step(accumulator, input);
    }
    return accumulator;
  }
  checkZippedLengths(source);
  for (const next = cursorOf(source); !(accumulator instanceof Reduced); tick()) {
    const input = next();
    if (input === undefined) break;
    accumulator = step(accumulator, input);
  }
  return accumulator;
}

/** Has the source run the fold itself, if it is one that does. Such a fold also completes. */
function delegated(rf: () => Value, accumulator: Value, source: Value): Value | undefined {
  if (kindOf(source) === "AdHocFoldable") {
    onlyIn("0.4");
    const [fold, collection] = fieldsOf(source);
    return call(fold, rf(), accumulator, collection);
  }
  const isOwn = runsOwnMethod(foldHook.value(), nothing, accumulator, source);
  return isOwn ? foldHook(rf(), accumulator, source) : undefined;
}

export const foldableOf = (source: Value): Value =>
  runsOwnMethod(asFoldable.value(), source) ? asFoldable(source) : source;

/** Folds a source to its end. `rf` is `reducer` as a Julia value. */
export function foldOver(rf: Value, reducer: Reducer, accumulator: Value, source: Value): Value {
  return delegated(() => rf, accumulator, source) ?? finish(reducer, stepThrough(reducer, accumulator, source));
}

/** Folds a source as one part of a longer fold, which is not completed. */
export function feed(reducer: Reducer, accumulator: Value, source: Value): Value {
  const unfinishing = () => new NativeStep({ ...reducer, complete: (result) => result });
  return delegated(unfinishing, accumulator, source) ?? stepThrough(reducer, accumulator, source);
}
