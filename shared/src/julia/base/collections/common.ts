// Small things that all the topics on collections use.
import { typeNamed } from "../../library/type-handles";
import { builtIn, builtInFunction, unary } from "../../runtime/calls";
import { AbstractArrayName, AbstractRangeName, ArrayName, Int64, PairName } from "../../runtime/core-types";
import { throwBoundsError } from "../../runtime/errors";
import { intern } from "../../runtime/intern";
import { cursorOf } from "../../runtime/iteration";
import type { Cursor } from "../../runtime/method-table";
import { convert, toIndex, truth } from "../../runtime/protocols";
import { isa } from "../../runtime/subtype";
import { Bottom, type DataType, type TypeLike } from "../../runtime/types";
import { widenTypes } from "../../runtime/unions";
import { JuliaArray, Struct, Tuple, typeOf, type Value, vectorOf } from "../../runtime/values";
import { tick } from "../../runtime/world";

export const [size, similar, setindex, keysOf, collect, push] = [
  "size",
  "similar",
  "setindex!",
  "keys",
  "collect",
  "push!",
].map(builtInFunction);

export const Generator = typeNamed("Generator");

export const isBuiltIn = (value: Value, name: string): boolean => value === builtIn(name);
export const isArray = (value: Value): boolean => value instanceof JuliaArray || isa(value, AbstractArrayName.wrapper);
export const isRange = (value: Value): boolean => isa(value, AbstractRangeName.wrapper);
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

export function dimsOf(array: Value): readonly number[] {
  return array instanceof JuliaArray ? array.dims : (size(array) as Tuple).items.map(toIndex);
}

/** The element type that collecting these values would arrive at. */
export const widenedType = (values: readonly Value[]): TypeLike =>
  values.reduce<TypeLike>((type, value) => (type === Bottom ? typeOf(value) : widenTypes(type, typeOf(value))), Bottom);

/** Writes the values, in order, over the first elements of an array. */
export function overwrite(array: Value, values: readonly Value[]): Value {
  if (array instanceof JuliaArray) values.forEach((value, i) => (array.data[i] = convert(array.elementType, value)));
  else values.forEach((value, i) => setindex(array, value, i + 1));
  return array;
}

/** An array of the kind that `similar` gives for the model, filled with the values. */
export function arrayLike(model: Value, type: TypeLike, values: readonly Value[], dims = [values.length]): Value {
  return overwrite(similar(model, type, new Tuple(dims)), values);
}

/** For an order in doubt: the first run of a sandbox sees the items as they are, the next reversed, the others rotated. */
export function permuted<T>(items: T[], run: number): T[] {
  if (run < 2 || items.length < 2) return run ? items.reverse() : items;
  const start = 1 + ((run - 2) % (items.length - 1));
  return [...items.slice(start), ...items.slice(0, start)];
}
