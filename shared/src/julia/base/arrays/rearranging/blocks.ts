// Laying blocks of elements side by side, whatever their types.
import { unsupported } from "../../../runtime/signals";
import type { Value } from "../../../runtime/values";
import { contentsOf, dimsOf } from "../common/access";
import { coordinatesAt, countOf, type Dims, offsetAt, tabulate } from "../common/shapes";
import { isArray } from "../common/types";

/** The contents of an array, or a single value. */
export interface Block {
  readonly dims: Dims;
  readonly values: readonly Value[];
}

export const blockOf = (part: Value): Block =>
  isArray(part) ? { dims: dimsOf(part), values: contentsOf(part) } : { dims: [], values: [part] };
export const sizeOf = (block: Block, d: number) => block.dims[d] ?? 1;

/** @param along The dimensions, from 0, in which each block starts where the one before it ends. */
export function join(blocks: readonly Block[], along: readonly number[], padding?: () => Value): Block {
  const rank = blocks.reduce((most, block) => Math.max(most, block.dims.length), Math.max(...along) + 1);
  const dims = tabulate(rank, (d) => {
    if (along.includes(d)) return blocks.reduce((sum, block) => sum + sizeOf(block, d), 0);
    if (blocks.some((block) => sizeOf(block, d) !== sizeOf(blocks[0], d)))
      unsupported("the error for joining arrays that differ in size");
    return sizeOf(blocks[0], d);
  });
  if (along.length === 1 && countOf(dims.slice(along[0] + 1)) === 1)
    return { dims, values: blocks.flatMap((block) => block.values) };
  const filler = along.length > 1 ? padding!() : 0;
  const values = tabulate(countOf(dims), () => filler);
  const corner = dims.map(() => 0);
  for (const block of blocks) {
    block.values.forEach((value, offset) => {
      const inner = coordinatesAt(offset, block.dims);
      values[
        offsetAt(
          corner.map((start, d) => start + (inner[d] ?? 0)),
          dims,
        )
      ] = value;
    });
    for (const d of along) corner[d] += sizeOf(block, d);
  }
  return { dims, values };
}
