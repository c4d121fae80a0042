// The distances in memory between neighbouring elements.
import { constant, internalType, method, topic } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { ArrayName } from "../../../runtime/core-types";
import { toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { TypeLike } from "../../../runtime/types";
import { type Struct, Tuple, typeOf, type Value } from "../../../runtime/values";
import { known } from "../../known-types";
import { dimsOf } from "../common/access";
import { countOf } from "../common/shapes";
import { isArray } from "../common/types";
import { isBuiltInRange, stepOf } from "../ranges/elements";
import { layoutOf } from "./bytes";
import type { Rearranged } from "./reshaping";
import { View } from "./views";

const [strides, elsize] = ["strides", "elsize"].map(builtInFunction);

const stridesIn = (array: Value) => (strides(array) as Tuple).items as number[];

function builtInStrides(array: Value): number[] {
  const dims = dimsOf(array);
  if (typeOf(array).name === ArrayName) return dims.map((_, d) => countOf(dims.slice(0, d)));
  if (known.PermutedDimsArray.isTypeOf(array)) {
    return (typeOf(array).params[2] as Tuple).items.map(
      (d) => stridesIn((array as Rearranged).parent)[(d as number) - 1],
    );
  }
  if (!(array instanceof View) || array.indices.some((index) => isArray(index) && !isBuiltInRange(index)))
    unsupported("the strides of this array");
  const outer = stridesIn(array.parent);
  return array.indices.flatMap((index, d) => (isArray(index) ? [outer[d] * toIndex(stepOf(index as Struct))] : []));
}

function strideAlong(array: Value, dimension: Value): Value {
  const d = toIndex(dimension);
  const isBeyond = d > dimsOf(array).length && typeOf(array).name === ArrayName;
  return isBeyond
    ? countOf(dimsOf(array))
    : (stridesIn(array)[d - 1] ?? unsupported("the stride along this dimension"));
}

const CONTIGUOUS =
  "Union{DenseArray,SubArray{<:Any,<:Any,<:DenseArray,<:Tuple{Union{Int,AbstractUnitRange},Vararg{Any}},true}}";
const STEPPED = "Tuple{Vararg{Union{Int,AbstractRange{Int}}}}";

export const striding = topic("Base", () => [
  // Julia spells this union otherwise; the member of our own making keeps it from being printed.
  internalType("struct StridedMarker{T,N} <: AbstractArray{T,N} end"),
  constant("ContiguousArray", CONTIGUOUS),
  constant(
    "StridedArray",
    `Union{DenseArray{T,N},SubArray{T,N,<:DenseArray,<:${STEPPED}},ReshapedArray{T,N,<:ContiguousArray},ReinterpretArray{T,N,<:Any,<:ContiguousArray},StridedMarker{T,N}} where {T,N}`,
  ),
  constant("StridedVector", "StridedArray{T,1} where T"),
  constant("StridedMatrix", "StridedArray{T,2} where T"),
  constant("StridedVecOrMat", "Union{StridedVector{T},StridedMatrix{T}} where T"),
  method("elsize(A::AbstractArray)", (A) => elsize(typeOf(A))),
  method("elsize(::Type{<:Array{T}}) where T", (_, T: TypeLike) => layoutOf(T).size),
  method("strides(A::AbstractArray)", (A) => new Tuple(builtInStrides(A))),
  method("stride(A::AbstractArray, d::Integer)", strideAlong),
]);
