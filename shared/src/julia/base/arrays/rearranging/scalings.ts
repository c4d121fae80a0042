// `I` among the parts of a block matrix takes the size that its neighbours leave for it.
import { builtInFunction } from "../../../runtime/calls";
import { ArrayName } from "../../../runtime/core-types";
import { unsupported } from "../../../runtime/signals";
import { typeOf, type Value } from "../../../runtime/values";
import { known } from "../../known-types";
import { dimsOf } from "../common/access";

const matrix = builtInFunction("Matrix");

const isScaling = (part: Value) => known.UniformScaling.isTypeOf(part);

/** The parts with a matrix for each `I`. They stand in rows of the given lengths. */
export function withScalingsSized(parts: readonly Value[], rows: readonly number[]): readonly Value[] {
  if (!parts.some(isScaling)) return parts;
  const [width] = rows;
  const isGrid = rows.every((length) => length === width) && width * rows.length === parts.length;
  const isPlain = (part: Value) => isScaling(part) || (typeOf(part).name === ArrayName && dimsOf(part).length <= 2);
  if (!isGrid || !parts.every(isPlain)) unsupported("joining `I` to such parts");
  const sizeAmong = (isNeighbour: (at: number) => boolean, d: number) => {
    const neighbour = parts.find((part, at) => isNeighbour(at) && !isScaling(part));
    return neighbour === undefined ? undefined : (dimsOf(neighbour)[d] ?? 1);
  };
  return parts.map((part, at) => {
    if (!isScaling(part)) return part;
    const height = sizeAmong((other) => Math.floor(other / width) === Math.floor(at / width), 0);
    // A row of nothing but `I` shares the whole width equally, which is its column's only in a single column.
    const side =
      height ??
      (width === 1 ? sizeAmong(() => true, 1) : undefined) ??
      unsupported("the size of `I` among these parts");
    return matrix(part, side, side);
  });
}
