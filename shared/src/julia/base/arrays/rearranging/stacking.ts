// `stack`: iterables of one size as the slices of an array.
import { method, topic } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { elementsOf } from "../../../runtime/iteration";
import { shown } from "../../../runtime/output";
import { convert, eltypeOf, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { TypeLike } from "../../../runtime/types";
import { arrayOf, intRange, Tuple, typeOf, type Value } from "../../../runtime/values";
import { known } from "../../known-types";
import { shapeOfIterable } from "../basics/collecting";
import { promotedType } from "../basics/construction";
import { arrayLike } from "../common/results";
import { areSameDims, type Dims, throwMismatch } from "../common/shapes";
import { isArray, isColon, isRange } from "../common/types";
import { type Block, join } from "./blocks";

const generator = builtInFunction("Generator");

function sliceOf(part: Value): Block {
  const values = elementsOf(part);
  return { dims: shapeOfIterable(part) ?? [values.length], values };
}

function stackedType(parts: readonly Value[], values: readonly Value[]): TypeLike {
  const areAlike = (items: readonly Value[]) => new Set(items.map(typeOf)).size <= 1;
  const isUntyped = parts.some((part) => known.Generator.isTypeOf(part));
  const isCertain = isUntyped
    ? values.length > 0 && areAlike(values)
    : parts.every((part) => !(part instanceof Tuple) || areAlike(part.items));
  if (!isCertain) unsupported("the element type of this stack");
  return isUntyped ? typeOf(values[0]) : promotedType([...new Set(parts.map(eltypeOf))]);
}

function stack(slices: Value, dimension: Value): Value {
  const [outer, parts] = [shapeOfIterable(slices), elementsOf(slices)];
  if (parts.length === 0) unsupported("stacking nothing");
  const blocks = parts.map(sliceOf);
  const [inner, values] = [blocks[0].dims, blocks.flatMap((block) => block.values)];
  const odd = blocks.find(({ dims }) => !areSameDims(dims, inner));
  const axesText = (dims: Dims) => shown(new Tuple(dims.map((size) => intRange(1, size))));
  if (odd)
    throwMismatch(
      `stack expects uniform slices, got axes(x) == ${axesText(odd.dims)} while first had ${axesText(inner)}`,
    );

  let whole: Block = { dims: [...inner, ...(outer ?? [parts.length])], values };
  if (!isColon(dimension)) {
    const d = toIndex(dimension) - 1;
    if (d < 0 || d > inner.length) unsupported("the error for stacking along this dimension");
    whole = join(
      blocks.map((block) => ({ dims: inner.toSpliced(d, 0, 1), values: block.values })),
      [d],
    );
  }
  const type = stackedType(parts, values);
  const data = whole.values.map((value) => convert(type, value));
  return isArray(parts[0]) && !isRange(parts[0])
    ? arrayLike(parts[0], data, whole.dims, type)
    : arrayOf(type, data, whole.dims);
}

export const stacking = topic("Base", () => [
  method("stack(slices; dims::Union{Int,Colon}=(:))", stack),
  method(
    "stack(f, source, others...; dims::Union{Int,Colon}=(:))",
    (f: Value, source: Value, others: Value[], dims: Value) => stack(generator(f, source, ...others), dims),
  ),
]);
