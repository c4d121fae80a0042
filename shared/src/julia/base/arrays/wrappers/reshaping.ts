// The same elements in another shape, or with their dimensions in another order.
import { internalType, method, opaqueType, procedure, topic } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction } from "../../../runtime/calls";
import { throwArgumentError } from "../../../runtime/errors";
import { tupleType } from "../../../runtime/instantiate";
import { type Output, shown } from "../../../runtime/output";
import { toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import { arrayOf, JuliaArray, Tuple, tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { type Access, accessOf, dimsOf, isLinear, LazyArray, storeAll, valuesOf } from "../common/access";
import { arrayLike, bitArrayOf, isBitArray, isBitsUnion } from "../common/results";
import {
  areSameDims,
  coordinatesAt,
  countOf,
  type Dims,
  integersIn,
  readDims,
  stridesOf,
  throwMismatch,
  worded,
} from "../common/shapes";
import { elementTypeOf, isColon, isRange, rankOf } from "../common/types";
import { share } from "./sharing";
import { showWrapper } from "./showing";

const [reshape, permutedims] = ["reshape", "permutedims"].map(builtInFunction);
const [ReshapedArray, PermutedDimsArray, Divisor] = ["ReshapedArray", "PermutedDimsArray", "PrecomputedDivisor"].map(
  typeNamed,
);

/** An array each of whose elements is one of its parent's. */
export class Rearranged extends LazyArray {
  private readonly source: Access;

  constructor(
    readonly type: DataType,
    override readonly parent: Value,
    readonly dims: Dims,
    readonly isLinear: boolean,
    private readonly offsetInParent: (offset: number) => number = (offset) => offset,
  ) {
    super(parent);
    this.source = accessOf(parent);
  }

  peek(offset: number): Value | undefined {
    return this.source.peek(this.offsetInParent(offset));
  }

  override store(offset: number, value: Value): void {
    if (isRange(this.parent)) unsupported("the error for assigning to a reshaped range");
    this.source.store(this.offsetInParent(offset), value);
  }
}

const sizeText = (dims: Dims) => shown(new Tuple(dims));

function wrapped(array: Value, dims: Dims): Rearranged {
  const divisors = isLinear(array)
    ? []
    : dimsOf(array)
        .slice(1)
        .map(() => Divisor.of());
  const type = ReshapedArray.of(elementTypeOf(array), dims.length, typeOf(array), tupleType(divisors));
  return new Rearranged(type, array, dims, divisors.length === 0);
}

function reshaped(array: Value, size: Tuple): Value {
  const [dims, own] = [readDims([size]), dimsOf(array)];
  const count = countOf(own);
  if (array instanceof JuliaArray) {
    const complaint = `new dimensions ${sizeText(dims)} must be consistent with array`;
    if (countOf(dims) !== count) throwMismatch(worded(`${complaint} size ${count}`, `${complaint} length ${count}`));
    if (isBitsUnion(array.elementType) && !has("unionArraysReshapeInPlace")) return wrapped(array, dims);
    if (areSameDims(dims, own)) return array;
    return isBitArray(array) ? bitArrayOf(share(array), dims) : arrayOf(array.elementType, share(array), dims);
  }
  if (countOf(dims) !== count) {
    const wanted = dims.length === 1 && own.length === 1 ? `length ${dims[0]}` : `size ${sizeText(dims)}`;
    throwMismatch(`parent has ${count} elements, which is incompatible with ${wanted}`);
  }
  if (array instanceof Rearranged && ReshapedArray.includes(array)) return reshape(array.parent, size);
  if (dims.length === 1 && own.length === 1) return array;
  return wrapped(array, dims);
}

/** One size may be a colon, which stands for what the others leave. */
function reshapedLoosely(array: Value, args: readonly Value[]): Value {
  const sizes = args.length === 1 && args[0] instanceof Tuple ? args[0].items : args;
  const known = readDims(sizes.filter((size) => !isColon(size)));
  if (known.length === sizes.length) return reshape(array, new Tuple(known));
  const rest = countOf(dimsOf(array)) / countOf(known);
  if (known.length < sizes.length - 1 || !Number.isFinite(rest))
    unsupported("the error for a size that cannot be worked out");
  if (!Number.isInteger(rest)) {
    throwMismatch(
      `array size ${countOf(dimsOf(array))} must be divisible by the product of the new dimensions ${shown(new Tuple(sizes))}`,
    );
  }
  const dims = known.toSpliced(sizes.findIndex(isColon), 0, rest);
  if (dims.length === 1 && rankOf(array) === 1) return array;
  return isBitArray(array) && !has("colonKeepsBitArrays") ? wrapped(array, dims) : reshape(array, new Tuple(dims));
}

function toRank(array: Value, rank: number): Value {
  const dims = dimsOf(array);
  if (rank === dims.length) return array;
  return reshape(
    array,
    new Tuple(Array.from({ length: rank }, (_, d) => (d === rank - 1 ? countOf(dims.slice(d)) : (dims[d] ?? 1)))),
  );
}

function dropDims(array: Value, which: Value): Value {
  const [dims, dropped] = [dimsOf(array), integersIn(which)];
  if (dropped.some((d) => d < 1 || d > dims.length)) throwArgumentError("dropped dims must be in range 1:ndims(A)");
  if (dropped.some((d) => dims[d - 1] !== 1)) throwArgumentError("dropped dims must all be size 1");
  if (new Set(dropped).size < dropped.length) throwArgumentError("dropped dims must be unique");
  return reshape(array, new Tuple(dims.filter((_, d) => !dropped.includes(d + 1))));
}

function insertDims(array: Value, which: Value): Value {
  const [dims, inserted] = [[...dimsOf(array)], integersIn(which).sort((a, b) => a - b)];
  inserted.forEach((d, at) =>
    d < 1 || d > dims.length + 1 || d === inserted[at - 1]
      ? unsupported("inserting this dimension")
      : dims.splice(d - 1, 0, 1),
  );
  return reshape(array, new Tuple(dims));
}

function permutedView(array: Value, permutation: Value): Rearranged {
  const [own, order] = [dimsOf(array), integersIn(permutation)];
  const inverse = own.map((_, d) => order.indexOf(d + 1) + 1);
  if (order.length !== own.length || inverse.includes(0))
    unsupported("the error for an invalid permutation of dimensions");
  const [dims, strides] = [own, stridesOf(own)].map((each) => order.map((d) => each[d - 1]));
  const type = PermutedDimsArray.of(
    elementTypeOf(array),
    dims.length,
    new Tuple(order),
    new Tuple(inverse),
    typeOf(array),
  );
  return new Rearranged(type, array, dims, false, (offset) =>
    coordinatesAt(offset, dims).reduce((sum, at, d) => sum + at * strides[d], 0),
  );
}

export const reshaping = topic("Base", () => [
  opaqueType("struct ReshapedArray{T,N,P,MI} <: AbstractArray{T,N} end"),
  internalType("struct PrecomputedDivisor end"),
  method("reshape(A::AbstractArray, dims::Dims)", reshaped),
  method("reshape(A::AbstractArray, dims...)", reshapedLoosely),
  method("reshape(A::AbstractArray, ::Val{N}) where N", (A, _, N) => toRank(A, toIndex(N))),
  method("vec(A::AbstractArray)", (A) => toRank(A, 1)),
  method("dropdims(A::AbstractArray; dims)", dropDims),
  method("insertdims(A::AbstractArray; dims)", insertDims),
  procedure("showarg(io::IO, r::ReshapedArray, toplevel)", (io: Output, r: Rearranged, toplevel) =>
    showWrapper(io, "reshape", r, [r.dims.join(", ")], toplevel),
  ),

  opaqueType("struct PermutedDimsArray{T,N,perm,iperm,AA} <: AbstractArray{T,N} end"),
  method("PermutedDimsArray(A::AbstractArray, permutation)", permutedView),
  procedure("showarg(io::IO, p::PermutedDimsArray, toplevel)", (io: Output, p: Rearranged, toplevel) =>
    showWrapper(io, "PermutedDimsArray", p, [shown(p.type.params[2])], toplevel),
  ),
  method("permutedims(A::AbstractArray, permutation)", (A, permutation) => {
    const permuted = permutedView(A, permutation);
    return arrayLike(A, valuesOf(permuted), permuted.dims);
  }),
  method("permutedims(A::AbstractVecOrMat)", (A) =>
    rankOf(A) === 1 ? reshape(A, tuple(1, dimsOf(A)[0])) : permutedims(A, tuple(2, 1)),
  ),
  method("permutedims!(destination::AbstractArray, A::AbstractArray, permutation)", (destination, A, permutation) => {
    const permuted = permutedView(A, permutation);
    return areSameDims(permuted.dims, dimsOf(destination))
      ? storeAll(destination, valuesOf(permuted))
      : unsupported("a destination of another size");
  }),
]);
