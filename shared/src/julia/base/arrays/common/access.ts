// Reading and writing any AbstractArray by offset, whoever implements it.
import { builtInFunction, CallSite } from "../../../runtime/calls";
import { raise, throwError } from "../../../runtime/errors";
import { shown } from "../../../runtime/output";
import { convert, equals, getindex, toIndex } from "../../../runtime/protocols";
import { JuliaError, unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import { JuliaArray, Tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { known } from "../../known-types";
import { isBuiltInRange, rangeCount, rangeReader } from "../ranges/elements";
import { axesTuple, coordinatesAt, countOf, type Dims, tabulate } from "./shapes";

const [size, axes, first, indexStyle, setindex] = ["size", "axes", "first", "IndexStyle", "setindex!"].map(
  builtInFunction,
);

/** Offsets count from 0 in column-major order, and are not checked. */
export interface Access {
  readonly dims: Dims;
  /** `undefined` for an element that is not assigned. */
  peek(offset: number): Value | undefined;
  /** Converts the value to the element type. */
  store(offset: number, value: Value): void;
}

export function throwNotDefined(name: string, array: Value): never {
  if (has("canonicalIndexErrors")) raise("CanonicalIndexError", name, typeOf(array));
  throwError(`${name} not defined for ${shown(typeOf(array))}`);
}

/** A built-in array that computes its elements, or keeps them in another array. It gets all methods of arrays. */
export abstract class LazyArray implements Access {
  abstract readonly type: DataType;
  abstract readonly dims: Dims;
  /** Whether its `IndexStyle` is `IndexLinear()`. */
  abstract readonly isLinear: boolean;

  /** @param parent The array that it wraps, and whose `similar` it uses. */
  constructor(readonly parent?: Value) {}

  abstract peek(offset: number): Value | undefined;

  store(_offset: number, _value: Value): void {
    unsupported(`assigning to an element of a ${this.type.name.name}`);
  }

  getField(name: string): Value | undefined {
    return name === "parent" ? this.parent : undefined;
  }
}

export const isLinear = (array: Value): boolean =>
  array instanceof JuliaArray ||
  (array instanceof LazyArray ? array.isLinear : known.IndexLinear.isTypeOf(indexStyle(array)));

/** As `dimsOf`, for code that does not take the indices to start at 1. */
export function sizesOf(array: Value): Dims {
  if (array instanceof JuliaArray || array instanceof LazyArray) return array.dims;
  if (isBuiltInRange(array)) return [rangeCount(array)];
  const sizes = size(array);
  return sizes instanceof Tuple ? sizes.items.map(toIndex) : unsupported("a `size` that is not a tuple");
}

const isOneBased = (array: Value, dims: Dims) =>
  array instanceof JuliaArray ||
  array instanceof LazyArray ||
  isBuiltInRange(array) ||
  equals(axes(array), axesTuple(dims)) === true;

/** The first index along each dimension. */
export function originOf(array: Value): Dims {
  const dims = sizesOf(array);
  return isOneBased(array, dims) ? dims.map(() => 1) : (axes(array) as Tuple).items.map((axis) => toIndex(first(axis)));
}

export function dimsOf(array: Value): Dims {
  const dims = sizesOf(array);
  return isOneBased(array, dims) ? dims : unsupported("this use of an array whose indices do not start at 1");
}

function unlessUnassigned(get: () => Value): Value | undefined {
  try {
    return get();
  } catch (error) {
    if (error instanceof JuliaError && known.UndefRefError.isTypeOf(error.value)) return undefined;
    throw error;
  }
}

/** Goes through the `getindex` and `setindex!` that the array's `IndexStyle` promises. */
function accessByInterface(array: Value, dims: Dims): Access {
  const origin = originOf(array);
  const indicesAt = isLinear(array)
    ? (offset: number) => [offset + (dims.length === 1 ? origin[0] : 1)]
    : (offset: number) => coordinatesAt(offset, dims).map((coordinate, d) => coordinate + origin[d]);
  const [reading, writing] = [new CallSite(), new CallSite()];
  return {
    dims,
    peek: (offset) => unlessUnassigned(() => reading.apply(getindex.value(), [array, ...indicesAt(offset)])),
    store: (offset, value) => void writing.apply(setindex.value(), [array, value, ...indicesAt(offset)]),
  };
}

/** As `accessOf`, for code that never speaks of an index. */
export const accessFromAnyOrigin = (array: Value): Access =>
  typeOf(array).name.isUserDefined ? accessByInterface(array, sizesOf(array)) : accessOf(array);

export function accessOf(array: Value): Access {
  if (array instanceof LazyArray) return array;
  if (array instanceof JuliaArray) {
    const { data, dims, elementType } = array;
    return {
      dims,
      peek: (offset) => data[offset],
      store: (offset, value) => void (data[offset] = convert(elementType, value)),
    };
  }
  if (!isBuiltInRange(array)) return accessByInterface(array, dimsOf(array));
  return { dims: dimsOf(array), peek: rangeReader(array), store: () => throwNotDefined("setindex!", array) };
}

export const read = (access: Access, offset: number): Value => access.peek(offset) ?? raise("UndefRefError");

/** The elements in column-major order, in a fresh list. */
export function valuesOf(array: Value): Value[] {
  const access = accessOf(array);
  return tabulate(countOf(access.dims), (offset) => read(access, offset));
}

/** As `valuesOf`, but an element that is not assigned stays so, as it does in a copy. */
export const contentsOf = (array: Value): Value[] =>
  array instanceof JuliaArray ? array.data.slice() : valuesOf(array);

/** Writes the values from an offset on, and returns the array. */
export function storeAll(array: Value, values: readonly Value[], start = 0): Value {
  const access = accessOf(array);
  values.forEach((value, index) => access.store(start + index, value ?? unsupported("copying an unassigned element")));
  return array;
}
