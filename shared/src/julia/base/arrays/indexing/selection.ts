// From the indices that a program writes to the offsets that they name.
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction } from "../../../runtime/calls";
import { Bool, Float64, Int64 } from "../../../runtime/core-types";
import { runsOwnMethod } from "../../../runtime/dispatch";
import { throwArgumentError, throwBoundsError } from "../../../runtime/errors";
import { getField } from "../../../runtime/fields";
import { Func } from "../../../runtime/functions";
import { render, shown, stdout, withContext } from "../../../runtime/output";
import { convert } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { DataType } from "../../../runtime/types";
import { Float, intRange, Struct, Tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { known } from "../../known-types";
import { dimsOf, valuesOf } from "../common/access";
import { areSameDims, countOf, type Dims, stridesOf, tabulate } from "../common/shapes";
import { coordinatesOf, elementTypeOf, isArray, isColon, isInteger, oneTo, rankOf, Slice } from "../common/types";
import { firstOf, isBuiltInRange, lastOf, rangeCount } from "../ranges/elements";

const [toIndexOf, toIndicesOf, summary, asText] = ["to_index", "to_indices", "summary", "Text"].map(builtInFunction);
const CartesianIndex = typeNamed("CartesianIndex");

export const isMask = (index: Value): boolean =>
  typeof index === "object" && isArray(index) && elementTypeOf(index) === Bool;

/** How many dimensions of the array an index covers. */
export function spanOf(index: Value): number {
  if (typeof index !== "object" || !isArray(index)) return 1;
  const type = elementTypeOf(index);
  if (type === Bool) return rankOf(index);
  return type instanceof DataType && type.name.name === "CartesianIndex" && !type.name.isUserDefined
    ? (type.params[0] as number)
    : 1;
}

export function checkedIndex(index: Value): Value {
  if (typeof index === "number" || isArray(index)) return index;
  if (typeof index !== "boolean" && isInteger(index)) return convert(Int64, index);
  const text = shown(index, withContext(stdout, { limit: true }));
  return throwArgumentError(`invalid index: ${text} of type ${shown(typeOf(index))}`);
}

/** The size that each of `count` indices runs over: one index is linear, and dimensions beyond the last have size 1. */
function extentsFor(dims: Dims, count: number): Dims {
  if (count === dims.length) return dims;
  return count === 1 ? [countOf(dims)] : Array.from({ length: count }, (_, d) => dims[d] ?? 1);
}

const totalSpan = (indices: readonly Value[]) => indices.reduce<number>((sum, index) => sum + spanOf(index), 0);

/** `to_indices`, but a mask stays as it is: integers, arrays, and a `Slice` for each colon. */
export function normalizeIndices(array: Value, written: readonly Value[]): Value[] {
  if (
    written.some((index) => typeOf(index).name.isUserDefined) &&
    runsOwnMethod(toIndicesOf.value(), array, new Tuple(written))
  ) {
    return [...(toIndicesOf(array, new Tuple(written)) as Tuple).items];
  }
  const indices = written.flatMap((index): readonly Value[] => {
    if (typeof index === "number" || isColon(index)) return [index];
    if (known.CartesianIndex.isTypeOf(index)) return coordinatesOf(index);
    if (known.CartesianIndices.isTypeOf(index) && rankOf(index) > 0) return (getField(index, "indices") as Tuple).items;
    return [typeOf(index).name.isUserDefined ? toIndexOf(array, index) : checkedIndex(index)];
  });
  if (!indices.some(isColon)) return indices;
  const extents = extentsFor(dimsOf(array), totalSpan(indices));
  return indices.map((index, at) => {
    if (!isColon(index)) return index;
    const axis = oneTo(extents[totalSpan(indices.slice(0, at))]);
    return new Struct(Slice.of(axis.type), [axis]);
  });
}

/** What one index picks: offsets to add to those of the others, and the dimensions that it gives to the result. */
export interface Pick {
  readonly offsets: readonly number[];
  readonly dims: Dims;
}

const isWithin = (position: Value, extent: number) =>
  typeof position === "number" && position >= 1 && position <= extent;

function pickBy(index: Value, extents: Dims, strides: Dims): Pick | undefined {
  if (!isArray(index))
    return isWithin(index, extents[0]) ? { offsets: [((index as number) - 1) * strides[0]], dims: [] } : undefined;
  if (isMask(index)) {
    if (!areSameDims(dimsOf(index), extents)) return undefined;
    const offsets = valuesOf(index).flatMap((isKept, offset) => (isKept ? [offset * (strides[0] ?? 0)] : []));
    return { offsets, dims: [offsets.length] };
  }
  if (isBuiltInRange(index) && elementTypeOf(index) === Int64 && rangeCount(index) > 0) {
    if (!isWithin(firstOf(index), extents[0]) || !isWithin(lastOf(index), extents[0])) return undefined;
  }
  const offsets: number[] = [];
  for (const element of valuesOf(index)) {
    const isCartesian = typeof element === "object" && CartesianIndex.includes(element);
    if (
      element instanceof Float &&
      elementTypeOf(index) === Float64 &&
      valuesOf(index).every((each) => isWithin((each as Float).value, extents[0]))
    )
      checkedIndex(element);
    if (!isCartesian && (typeof element === "boolean" || !isInteger(element))) unsupported("an array of such indices");
    const positions = isCartesian ? coordinatesOf(element) : [convert(Int64, element)];
    if (positions.length !== extents.length) unsupported("an array of such indices");
    if (!positions.every((position, d) => isWithin(position, extents[d]))) return undefined;
    offsets.push((positions as number[]).reduce((sum, position, d) => sum + (position - 1) * strides[d], 0));
  }
  return { offsets, dims: dimsOf(index) };
}

/** One pick for each normalized index, or `undefined` if any is out of bounds. */
export function tryPicks(dims: Dims, indices: readonly Value[]): Pick[] | undefined {
  const count = totalSpan(indices);
  const isMaskAmongOthers = indices.length > 1 && indices.some((index) => isMask(index) && rankOf(index) > 1);
  if (isMaskAmongOthers && (count > dims.length || !has("matrixMasksAmongIndices")))
    unsupported("a mask of several dimensions among these indices");
  if (count !== 1 && dims.slice(count).some((size) => size !== 1)) return undefined;
  const extents = extentsFor(dims, count);
  const strides = stridesOf(extents);
  const picks: Pick[] = [];
  let from = 0;
  for (const index of indices) {
    const to = from + spanOf(index);
    const pick = pickBy(index, extents.slice(from, to), strides.slice(from, to));
    if (!pick) return undefined;
    picks.push(pick);
    from = to;
  }
  return picks;
}

function asInError(index: Value): Value {
  if (known.Slice.isTypeOf(index) || known.OneTo.isTypeOf(index)) return intRange(1, rangeCount(index as Struct));
  return isMask(index) && has("masksSummarizedInErrors") ? asText(render((io) => summary(io, index))) : index;
}

export function throwOutOfBounds(array: Value, indices: readonly Value[]): never {
  throwBoundsError(array, new Tuple(indices.map(asInError)));
}

export const picksOf = (array: Value, indices: readonly Value[]): Pick[] =>
  tryPicks(dimsOf(array), indices) ?? throwOutOfBounds(array, indices);

export const pickedDims = (picks: readonly Pick[]): number[] => picks.flatMap((pick) => pick.dims);

/** The offset in the indexed array of the selection's element at `offset`. */
export function pickedOffset(picks: readonly Pick[], offset: number): number {
  let result = 0;
  for (const { offsets } of picks) {
    const coordinate = offset % offsets.length;
    result += offsets[coordinate];
    offset = (offset - coordinate) / offsets.length;
  }
  return result;
}

export const pickedOffsets = (picks: readonly Pick[]): number[] =>
  tabulate(countOf(pickedDims(picks)), (offset) => pickedOffset(picks, offset));

/** The offset that integer indices name, or -1 if they are out of bounds. */
export function scalarOffset(dims: Dims, indices: readonly Value[]): number {
  if (indices.length !== 1) for (let d = indices.length; d < dims.length; d++) if (dims[d] !== 1) return -1;
  const extents = extentsFor(dims, indices.length);
  let offset = 0;
  for (let d = indices.length - 1; d >= 0; d--) {
    if (!isWithin(indices[d], extents[d])) return -1;
    offset = offset * extents[d] + (indices[d] as number) - 1;
  }
  return offset;
}

/** Julia asks `checkbounds` here, which an array of the program's own may answer otherwise than its size would. */
export function askBounds(array: Value, indices: readonly Value[]): void {
  if (!typeOf(array).name.isUserDefined) return;
  const checkbounds = builtInFunction("checkbounds");
  if (indices.some(isMask)) {
    if ((checkbounds.value() as Func).table.isExtended) unsupported("a program's own bounds for a mask");
    return;
  }
  const isWithin = checkbounds(Bool, array, ...indices);
  if (isWithin !== (tryPicks(dimsOf(array), indices) !== undefined)) unsupported("bounds other than an array's axes");
}
