// Views: a selection of another array's elements, which stay where they are.
import { method, opaqueType, procedure, topic } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction } from "../../../runtime/calls";
import { Int64 } from "../../../runtime/core-types";
import { isIdentical } from "../../../runtime/identity";
import { type Output, printed } from "../../../runtime/output";
import { getindex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import { Tuple, typeOf, type Value, vectorOf } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { known } from "../../known-types";
import { type Access, accessOf, dimsOf, isLinear, LazyArray, valuesOf } from "../common/access";
import { coordinatesAt, countOf, dimensionWithin, type Dims } from "../common/shapes";
import {
  CartesianIndex,
  cartesianIndex,
  colon,
  elementTypeOf,
  isArray,
  isColon,
  isRange,
  rankOf,
} from "../common/types";
import {
  askBounds,
  isMask,
  normalizeIndices,
  type Pick,
  pickedDims,
  pickedOffset,
  picksOf,
  spanOf,
} from "../indexing/selection";
import { isBuiltInRange, isUnitRange } from "../ranges/elements";
import { showWrapper } from "./showing";
import { Flipped } from "./transposing";

const [reshape, view, axes] = ["reshape", "view", "axes"].map(builtInFunction);
const SubArray = typeNamed("SubArray");

const isSlice = (index: Value) => known.Slice.isTypeOf(index);

/** Whether the selected elements lie at equal distances, as far as the kinds of the indices tell. */
function isEvenlySpaced(indices: readonly Value[]): boolean {
  const [from, to] = [indices.findIndex(isArray), indices.findLastIndex(isArray)];
  if (from === to) return from < 0 || isRange(indices[from]);
  const last = indices[to];
  return indices.slice(from, to).every(isSlice) && isBuiltInRange(last) && isUnitRange(last);
}

export function viewType(parent: Value, indices: readonly Value[]): DataType {
  const rank = indices.reduce<number>((sum, index) => sum + (isArray(index) ? rankOf(index) : 0), 0);
  return SubArray.of(
    elementTypeOf(parent),
    rank,
    typeOf(parent),
    new Tuple(indices).type,
    isEvenlySpaced(indices) && isLinear(parent),
  );
}

export class View extends LazyArray {
  readonly type: DataType;
  readonly dims: Dims;
  readonly isLinear: boolean;
  private readonly picks: readonly Pick[];
  private readonly source: Access;

  constructor(
    override readonly parent: Value,
    readonly indices: readonly Value[],
  ) {
    super(parent);
    this.picks = picksOf(parent, indices);
    this.source = accessOf(parent);
    this.dims = pickedDims(this.picks);
    this.type = viewType(parent, indices);
    this.isLinear = this.type.params[4] === true;
  }

  peek(offset: number): Value | undefined {
    return this.source.peek(pickedOffset(this.picks, offset));
  }

  override store(offset: number, value: Value): void {
    this.source.store(pickedOffset(this.picks, offset), value);
  }

  override getField(name: string): Value | undefined {
    return name === "indices" ? new Tuple(this.indices) : super.getField(name);
  }

  isIdenticalTo(other: object): boolean {
    return (
      isIdentical(this.parent, (other as View).parent) &&
      isIdentical(new Tuple(this.indices), new Tuple((other as View).indices))
    );
  }
}

/** The positions at which a mask is true: linear ones if it is the only index of a linear array. */
function positionsIn(mask: Value, isAlone: boolean): Value {
  const dims = dimsOf(mask);
  const offsets = valuesOf(mask).flatMap((isKept, offset) => (isKept ? [offset] : []));
  if (isAlone || dims.length === 1)
    return vectorOf(
      Int64,
      offsets.map((offset) => offset + 1),
    );
  return vectorOf(
    CartesianIndex.of(dims.length),
    offsets.map((offset) => cartesianIndex(new Tuple(coordinatesAt(offset, dims).map((at) => at + 1)))),
  );
}

/** A view of a view looks straight at the first one's parent. */
function composed(outer: View, indices: readonly Value[]): View {
  const pending = [...indices];
  return new View(
    outer.parent,
    outer.indices.map((own) => {
      if (!isArray(own)) return own;
      const taken = pending.splice(0, rankOf(own));
      return isSlice(own)
        ? taken[0]
        : getindex(own, ...taken.map((index) => (isSlice(index) && isRange(own) ? colon() : index)));
    }),
  );
}

function viewOf(array: Value, written: readonly Value[]): Value {
  if (
    isBuiltInRange(array) &&
    written.length === 1 &&
    (isRange(written[0]) || (isColon(written[0]) && has("wholeViewsOfRangesAreRanges")))
  ) {
    return getindex(array, written[0]);
  }
  const isLine = written.length === 2 && written.some((index) => typeof index === "number");
  if (array instanceof Flipped && !array.isLinear && isLine && has("linesOfAdjointsViewParent"))
    unsupported("a view of a row or column of a transposed matrix");
  if (known.CartesianIndices.isTypeOf(array) && has("viewsOfGridsSpecialised"))
    unsupported("a view of CartesianIndices");
  const normalized = normalizeIndices(array, written);
  askBounds(array, normalized);
  picksOf(array, normalized);
  const indices = normalized.map((index) =>
    isMask(index) ? positionsIn(index, normalized.length === 1 && isLinear(array)) : index,
  );
  const [count, dims] = [indices.reduce<number>((sum, index) => sum + spanOf(index), 0), dimsOf(array)];
  if (count > dims.length && !isArray(indices.at(-1)!) && has("viewsDropExtraIndices"))
    unsupported("a view with more indices than dimensions");
  const sizes = count === 1 ? [countOf(dims)] : Array.from({ length: count }, (_, d) => dims[d] ?? 1);
  const parent = count === dims.length ? array : reshape(array, new Tuple(sizes));
  return parent instanceof View && indices.every((index) => spanOf(index) === 1)
    ? composed(parent, indices)
    : new View(parent, indices);
}

export const views = topic("Base", () => [
  opaqueType("struct SubArray{T,N,P,I,L} <: AbstractArray{T,N} end"),
  method("view(A::AbstractArray, indices...)", viewOf),
  method("selectdim(A::AbstractArray, d::Integer, index)", (A, d, index) =>
    view(A, ...dimsOf(A).map((_, each) => (each === dimensionWithin(d, rankOf(A)) ? index : colon()))),
  ),
  method("parentindices(A::AbstractArray)", (A) => (A instanceof View ? new Tuple(A.indices) : axes(A))),
  procedure("showarg(io::IO, v::SubArray, toplevel)", (io: Output, v: View, toplevel) =>
    showWrapper(
      io,
      "view",
      v,
      v.indices.map((index) => (isSlice(index) ? ":" : printed(index, io))),
      toplevel,
    ),
  ),
]);
