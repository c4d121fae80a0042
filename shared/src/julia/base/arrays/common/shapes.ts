// Arithmetic on sizes. Offsets and coordinates count from 0, in column-major order.
import { raise, throwArgumentError } from "../../../runtime/errors";
import { elementsOf } from "../../../runtime/iteration";
import { toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { type Struct, Tuple, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { checkSize, tick } from "../../../runtime/world";
import { known } from "../../known-types";
import { isArray, isInteger, oneTo, rankOf } from "./types";

export type Dims = readonly number[];

export const countOf = (dims: Dims): number => dims.reduce((product, size) => product * size, 1);

export const areSameDims = (a: Dims, b: Dims): boolean => a.length === b.length && a.every((size, d) => size === b[d]);

export const axesTuple = (dims: Dims): Tuple => new Tuple(dims.map(oneTo));

export function stridesOf(dims: Dims): number[] {
  let stride = 1;
  return dims.map((size) => (stride *= size || 1) / (size || 1));
}

export function coordinatesAt(offset: number, dims: Dims): number[] {
  return dims.map((size) => {
    const coordinate = offset % size;
    offset = (offset - coordinate) / size;
    return coordinate;
  });
}

export function offsetAt(coordinates: Dims, dims: Dims): number {
  return dims.reduceRight((offset, size, d) => offset * size + coordinates[d], 0);
}

/** One result for each offset below `count`. */
export function tabulate<T>(count: number, at: (offset: number) => T): T[] {
  checkSize(count);
  const results = new Array<T>(count > 0 ? Math.ceil(count) : 0);
  for (let offset = 0; offset < count; offset++) {
    tick();
    results[offset] = at(offset);
  }
  return results;
}

/** `3-element`, `2×3` */
export function dimsText(dims: Dims): string {
  if (dims.length < 2) return dims.length ? `${dims[0]}-element` : "0-dimensional";
  return dims.join(has("timesSignInSizes") ? "×" : "x");
}

export function throwMismatch(message: string): never {
  raise("DimensionMismatch", message);
}

/** The text of an error that was reworded. */
export const worded = (earlier: string, later: string): string => (has("arrayErrorsReworded") ? later : earlier);

/** The sizes in `zeros(2, 3)`, `zeros((2, 3))` or `zeros(axes(A))`. */
function sizesIn(args: readonly Value[]): number[] {
  const sizes = args.length === 1 && args[0] instanceof Tuple ? args[0].items : args;
  return sizes.map((size) => {
    if (isInteger(size)) return toIndex(size);
    return known.OneTo.isTypeOf(size) ? toIndex((size as Struct).fields[0]) : unsupported("this kind of size");
  });
}

export function readBitDims(args: readonly Value[]): number[] {
  const dims = sizesIn(args);
  const d = dims.findIndex((size) => size < 0);
  return d < 0 ? dims : throwArgumentError(`dimension size must be ≥ 0, got ${dims[d]} for dimension ${d + 1}`);
}

export function readDims(args: readonly Value[]): number[] {
  const dims = sizesIn(args);
  if (dims.some((size) => size < 0)) {
    if (dims.length === 1 && has("memoryType")) unsupported("the error for a negative length in this version");
    throwArgumentError("invalid Array dimensions");
  }
  return dims;
}

/** An integer, or each of a tuple or a vector of them, as the keyword `dims` takes. */
export function integersIn(value: Value): number[] {
  const items = value instanceof Tuple || (isArray(value) && rankOf(value) === 1) ? elementsOf(value) : [value];
  return items.map((item) =>
    isInteger(item) && typeof item !== "boolean"
      ? toIndex(item)
      : unsupported("something else where integers are wanted"),
  );
}

/** A dimension that an array has, counted from 0. */
export function dimensionWithin(dimension: Value, rank: number): number {
  const d = toIndex(dimension);
  return d >= 1 && d <= rank ? d - 1 : unsupported("a dimension that the array does not have");
}
