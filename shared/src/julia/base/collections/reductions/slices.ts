// Cutting an array's elements into the slices that `dims` names.
import { builtIn } from "../../../runtime/calls";
import { Integer } from "../../../runtime/core-types";
import { elementsOf } from "../../../runtime/iteration";
import { toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import type { Value } from "../../../runtime/values";
import { countOf } from "../../arrays/helpers";

/** Whether a `dims` keyword asks for slices. */
export const isGiven = (dims: Value | undefined): dims is Value => dims !== undefined && dims !== builtIn(":");

const dimensionsIn = (dims: Value) =>
  (isa(dims, Integer) ? [dims] : elementsOf(dims)).map((dim) =>
    isa(dim, Integer) ? toIndex(dim) : unsupported("a dimension that is not an integer"),
  );

export function refuseDimensionsBeyond(shape: readonly number[], dims: Value): void {
  if (dimensionsIn(dims).some((dim) => dim > shape.length)) unsupported("a dimension that the array does not have");
}

/** The shape with 1 in each of the dimensions named. */
export function reducedShape(shape: readonly number[], dims: Value): number[] {
  const named = dimensionsIn(dims);
  if (shape.length === 0) unsupported("a dimension of an array that has none");
  if (named.some((dim) => dim < 1)) unsupported("a dimension below 1");
  return shape.map((extent, index) => (named.includes(index + 1) ? 1 : extent));
}

/** For each element of the reduced shape, the 0-based positions in the whole array that fall on it. */
export function slicePositions(shape: readonly number[], reduced: readonly number[]): number[][] {
  const slices = Array.from({ length: countOf(reduced) }, (): number[] => []);
  const count = countOf(shape);
  for (let position = 0; position < count; position++) {
    let [rest, target, stride] = [position, 0, 1];
    for (let dim = 0; dim < shape.length; dim++) {
      const extent = reduced[dim] ?? 1;
      if (extent > 1) target += (rest % shape[dim]) * stride;
      stride *= extent;
      rest = Math.floor(rest / shape[dim]);
    }
    slices[target].push(position);
  }
  return slices;
}

/** The positions of each line of an array along one dimension. */
export function linesAlong(shape: readonly number[], dim: number): number[][] {
  return slicePositions(shape, reducedShape(shape, dim));
}
