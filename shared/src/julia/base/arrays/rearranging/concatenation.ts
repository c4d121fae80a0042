// Joining arrays and single values along dimensions.
import { method, topic } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { Any, ArrayName, Bool, Missing, Nothing, NumberType } from "../../../runtime/core-types";
import { throwArgumentError } from "../../../runtime/errors";
import { elementsOf } from "../../../runtime/iteration";
import { convert, eltypeOf, toIndex, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa, isSubtype } from "../../../runtime/subtype";
import type { Type, TypeLike } from "../../../runtime/types";
import { unionOf } from "../../../runtime/unions";
import { arrayOf, Tuple, typeOf, type Value, vectorOf } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { known } from "../../known-types";
import { promotedType } from "../basics/construction";
import { dimsOf } from "../common/access";
import { arrayLike, bitArrayOf, convertedArray, isBitArray, widenedType } from "../common/results";
import { areSameDims, countOf, integersIn, tabulate, throwMismatch } from "../common/shapes";
import { elementTypeOf, isArray } from "../common/types";
import { Flipped, isRowVector, rowLike } from "../wrappers/transposing";
import { type Block, blockOf, join, sizeOf } from "./blocks";
import { withScalingsSized } from "./scalings";

const zero = builtInFunction("zero");

/** `I`, `Diagonal` and their kin have rules of their own, which may give a sparse matrix. */
const isStructured = (part: Value) => typeOf(part).name.module.name === "LinearAlgebra" && !(part instanceof Flipped);
const commonType = (parts: readonly Value[]) =>
  promotedType([...new Set(parts.map((part) => (isArray(part) ? elementTypeOf(part) : typeOf(part))))]);

/** The first part decides the kind of array. */
function resultOf(parts: readonly Value[], { dims, values }: Block, type: TypeLike = commonType(parts)): Value {
  const { data } = convertedArray(type, values);
  if (type === Bool && parts.some(isBitArray) && parts.every((part) => isBitArray(part) || typeof part === "boolean")) {
    return isArray(parts[0]) ? bitArrayOf(data, dims) : unsupported("joining bits to a single `Bool`");
  }
  return isArray(parts[0]) ? arrayLike(parts[0], data, dims, type) : arrayOf(type, data, dims);
}

function concatenate(parts: readonly Value[], along: readonly number[], type?: TypeLike): Value {
  if (parts.length === 0)
    return along.length === 1 && along[0] < 2 ? vectorOf(type ?? Any, []) : unsupported("joining nothing");
  if (along.length === 0 || along.some((d) => d < 0)) unsupported("joining along this dimension");
  if (parts.some(isStructured)) unsupported("joining a structured matrix");
  if (along.length > 1 && !isSubtype(type ?? commonType(parts), NumberType)) unsupported("padding with such elements");
  return resultOf(
    parts,
    join(parts.map(blockOf), along, () => zero(type ?? commonType(parts))),
    type,
  );
}

function throwMisfit(message: string): never {
  return has("misfitsAreMismatches") ? throwMismatch(message) : throwArgumentError(message);
}

/** The error of `vcat` or `hcat` for plain vectors and matrices that differ in the other dimension. */
function checkAcross(parts: readonly Value[], d: 0 | 1): void {
  if (!parts.every((part) => typeOf(part).name === ArrayName && [1, 2].includes(dimsOf(part).length))) return;
  const sizes = parts.map((part) => dimsOf(part)[d] ?? 1);
  if (new Set(sizes).size > 1)
    throwMisfit(`number of ${d ? "columns" : "rows"} of each array must match (got (${sizes.join(", ")}))`);
}

function alongAny(parts: readonly Value[], along: readonly number[]): Value {
  const blocks =
    parts.every((part) => typeOf(part).name === ArrayName) && along.length === 1 && along[0] >= 0
      ? parts.map(blockOf)
      : [];
  for (const block of blocks) {
    for (let d = 0; d < Math.max(block.dims.length, blocks[0].dims.length); d++) {
      const [expected, got] = [sizeOf(blocks[0], d), sizeOf(block, d)];
      if (d !== along[0] && expected !== got && block.dims.length === blocks[0].dims.length)
        throwMismatch(`mismatch in dimension ${d + 1} (expected ${expected} got ${got})`);
    }
  }
  return concatenate(parts, along);
}

function sideBySide(parts: readonly Value[], type?: TypeLike): Value {
  const row = parts.find(isRowVector);
  if (row && parts.every((part) => isa(part, NumberType) || (isRowVector(part) && part.kind === row.kind))) {
    return rowLike(
      row,
      convertedArray(
        type ?? commonType(parts),
        parts.flatMap((part) => blockOf(part).values),
      ),
    );
  }
  const areVectors = !type && parts.every((part) => typeOf(part).name === ArrayName && dimsOf(part).length === 1);
  const areAlike = areVectors && parts.every((part) => typeOf(part) === typeOf(parts[0]));
  if (areAlike && parts.some((part) => !areSameDims(dimsOf(part), dimsOf(parts[0]))))
    throwMismatch("vectors must have same lengths");
  if (areVectors && !areAlike && has("mixedVectorsJoinedByCat")) return alongAny(parts, [1]);
  checkAcross(parts, 0);
  const values = areAlike ? parts.flatMap((part) => blockOf(part).values) : [];
  const narrowed = values.length > 0 && !values.includes(undefined!) ? widenedType([...values]) : undefined;
  return concatenate(parts, [1], narrowed ?? type);
}

/** Joins consecutive groups of blocks. */
function joinGroups(blocks: readonly Block[], sizes: readonly number[], d: number): Block[] {
  if (sizes.some((size) => size < 1) || sizes.reduce((a, b) => a + b, 0) !== blocks.length)
    unsupported("the error for a layout that does not fit its parts");
  let start = 0;
  return sizes.map((size) => join(blocks.slice(start, (start += size)), [d]));
}

const equalGroups = (count: number, size: number) => tabulate(Math.ceil(count / Math.max(size, 1)), () => size);

function inRows(layout: Value, parts: readonly Value[], type?: TypeLike): Value {
  if (parts.length === 0 || parts.some(isStructured)) unsupported("this block matrix");
  if (typeof layout === "number" && layout > 0 && parts.length % layout !== 0)
    throwArgumentError(
      `number of arrays ${parts.length} is not a multiple of the requested number of block columns ${layout}`,
    );
  const sizes = layout instanceof Tuple ? integersIn(layout) : equalGroups(parts.length, toIndex(layout));
  const expected = sizes.length * sizes[0];
  if (
    expected !== parts.length &&
    !type &&
    parts.every((part) => isa(part, NumberType) && typeOf(part) === typeOf(parts[0]))
  ) {
    throwArgumentError(`argument count does not match specified shape (expected ${expected}, got ${parts.length})`);
  }
  const odd = parts.every((part) => isa(part, NumberType)) ? sizes.findIndex((size) => size !== sizes[0]) : -1;
  if (odd > 0) throwMisfit(`row ${odd + 1} has mismatched number of columns (expected ${sizes[0]}, got ${sizes[odd]})`);
  // Numbers are converted in the order written, which decides the error if several do not fit.
  const element = type ?? commonType(parts);
  const blocks = parts.map((part) =>
    blockOf(
      isa(part, NumberType) && isSubtype(element, unionOf([NumberType, Missing, Nothing]))
        ? convert(element, part)
        : part,
    ),
  );
  return resultOf(parts, join(joinGroups(blocks, sizes, 1), [0]), element);
}

/** `hvncat` by the number of blocks along each dimension, or by the number of parts in each group at each level. */
function inLevels(layout: Tuple, isRowFirst: Value, parts: readonly Value[], type?: TypeLike): Value {
  const isSwapped = truth(isRowFirst) && layout.items.length > 1;
  let blocks = parts.map(blockOf);
  let counts = parts.map(() => 1);
  layout.items.forEach((level, at) => {
    const d = isSwapped && at < 2 ? 1 - at : at;
    if (!(level instanceof Tuple))
      return void (blocks = joinGroups(blocks, equalGroups(blocks.length, layout.items[d] as number), d));
    const sizes = integersIn(level).map((wanted) => {
      let taken = 0;
      for (; wanted > 0 && counts.length > 0; taken++) wanted -= counts.shift()!;
      return wanted === 0 ? taken : -1;
    });
    [blocks, counts] = [joinGroups(blocks, sizes, d), integersIn(level)];
  });
  return blocks.length === 1
    ? resultOf(parts, blocks[0], type)
    : unsupported("the error for a layout that does not fit its parts");
}

/** `[a;;; b]`, and with no parts `[;;;]`. */
function alongOne(dimension: Value, parts: readonly Value[], type?: TypeLike): Value {
  const d = toIndex(dimension);
  return parts.length === 0 && d > 0
    ? arrayOf(
        type ?? Any,
        [],
        tabulate(d, () => 0),
      )
    : concatenate(parts, [d - 1], type);
}

const someOf = (parts: Value) => (countOf(dimsOf(parts)) > 0 ? elementsOf(parts) : unsupported("joining nothing"));
const dimensionsIn = (dims: Value) =>
  integersIn(known.Val.isTypeOf(dims) ? typeOf(dims).params[0] : dims).map((d) => d - 1);

export const concatenation = topic("Base", () => [
  method("promote_eltypeof(parts...)", commonType),
  method("promote_eltype(first, others...)", (first: Value, others: Value[]) =>
    promotedType([first, ...others].map(eltypeOf)),
  ),
  method(
    "vcat(parts...)",
    (parts: Value[]) => (
      checkAcross(parts, 1),
      concatenate(
        withScalingsSized(
          parts,
          parts.map(() => 1),
        ),
        [0],
      )
    ),
  ),
  method("hcat(parts...)", (parts: Value[]) => sideBySide(withScalingsSized(parts, [parts.length]))),
  method("cat(parts...; dims)", (parts: Value[], dims: Value) => alongAny(parts, dimensionsIn(dims))),
  method("hvcat(rows::Union{Int,Dims}, parts...)", (rows: Value, parts: Value[]) =>
    inRows(rows, rows instanceof Tuple ? withScalingsSized(parts, integersIn(rows)) : parts),
  ),
  method("hvncat(d::Int, parts...)", (d: number, parts: Value[]) => alongOne(d, parts)),
  method("hvncat(layout::Tuple, row_first::Bool, parts...)", (layout: Tuple, isRowFirst: Value, parts: Value[]) =>
    inLevels(layout, isRowFirst, parts),
  ),
  method("typed_vcat(type::Type, parts...)", (type: Type, parts: Value[]) => concatenate(parts, [0], type)),
  method("typed_hcat(type::Type, parts...)", (type: Type, parts: Value[]) => sideBySide(parts, type)),
  method("typed_hvcat(type::Type, rows::Dims, parts...)", (type: Type, rows: Value, parts: Value[]) =>
    inRows(rows, parts, type),
  ),
  method("typed_hvncat(type::Type, d::Int, parts...)", (type: Type, d: number, parts: Value[]) =>
    alongOne(d, parts, type),
  ),
  method("reduce(::typeof(vcat), parts::AbstractVector{<:AbstractVecOrMat})", (_, parts) =>
    concatenate(someOf(parts), [0]),
  ),
  method("reduce(::typeof(hcat), parts::AbstractVector{<:AbstractVecOrMat})", (_, parts) =>
    concatenate(someOf(parts), [1]),
  ),
]);
