// Small things that all the topics on collections use.
import { typeNamed } from "../../registry/type-handles";
import { builtIn, builtInFunction, lazyBuiltIn, unary } from "../../runtime/calls";
import { ArrayName, Int64, PairName } from "../../runtime/core-types";
import { throwBoundsError } from "../../runtime/errors";
import { intern } from "../../runtime/intern";
import { cursorOf } from "../../runtime/iteration";
import type { Cursor } from "../../runtime/method-table";
import { convert, toIndex, truth } from "../../runtime/protocols";
import type { DataType, TypeLike } from "../../runtime/types";
import { type JuliaArray, Struct, type Tuple, type Value, vectorOf } from "../../runtime/values";
import { tick } from "../../runtime/world";
import { arrayLike, type Dims, wholeLike } from "../arrays/helpers";

export const [size, setindex, keysOf, collect, push] = ["size", "setindex!", "keys", "collect", "push!"].map(
  builtInFunction,
);

export const Generator = typeNamed("Generator");

export const isBuiltIn = (value: Value, name: string): boolean => value === builtIn(name);
export const isPair = (value: Value): value is Struct => value instanceof Struct && value.type.name === PairName;
export const pairType = (key: TypeLike, value: TypeLike): DataType => intern(PairName, [key, value]);
export const vectorType = (element: TypeLike): DataType => intern(ArrayName, [element, 1]);
export const intVector = (values: number[]): JuliaArray => vectorOf(Int64, values);

/** A Julia callable as a function, at no cost for `identity`. */
export const mapper = (f: Value): ((x: Value) => Value) => (isBuiltIn(f, "identity") ? (x) => x : unary(f));

export function predicate(f: Value): (x: Value) => boolean {
  const test = mapper(f);
  return (x) => truth(test(x));
}

export function mapCursor(next: Cursor, f: (element: Value) => Value): Cursor {
  return () => {
    const element = next();
    return element === undefined ? undefined : f(element);
  };
}

export function filterCursor(next: Cursor, isKept: (element: Value) => boolean): Cursor {
  return () => {
    for (let element = next(); element !== undefined; element = next()) {
      if (isKept(element)) return element;
      tick();
    }
    return undefined;
  };
}

/** `a, b = value` */
export function firstTwo(value: Value): readonly [Value, Value] {
  if (isPair(value)) return [value.fields[0], value.fields[1]];
  const next = cursorOf(value);
  return [next() ?? throwBoundsError(value, 1), next() ?? throwBoundsError(value, 2)];
}

/** The size of anything that has one. */
export const sizeOf = (collection: Value): number[] => (size(collection) as Tuple).items.map(toIndex);

/** An array of the kind that `similar` gives for the model, filled with the values. */
export function filledLike(model: Value, type: TypeLike, values: readonly Value[], dims?: Dims): Value {
  return arrayLike(
    model,
    values.map((value) => convert(type, value)),
    dims,
    type,
  );
}

/** The same, in the model's own shape. */
export function refilled(model: Value, type: TypeLike, values: readonly Value[]): Value {
  return wholeLike(
    model,
    values.map((value) => convert(type, value)),
    type,
  );
}

/** For an order in doubt: the first run of a sandbox sees the items as they are, the next reversed, the others rotated. */
export function permuted<T>(items: T[], run: number): T[] {
  if (run < 2 || items.length < 2) return run ? items.reverse() : items;
  const start = 1 + ((run - 2) % (items.length - 1));
  return [...items.slice(start), ...items.slice(0, start)];
}

export const identity = lazyBuiltIn("identity");
