// `Memory`: a vector of fixed length.
import { constant, internalType, method, opaqueType, since, topic } from "../../../registry/definitions";
import { builtIn } from "../../../runtime/calls";
import { applyType } from "../../../runtime/instantiate";
import { convert } from "../../../runtime/protocols";
import type { DataType, TypeLike } from "../../../runtime/types";
import { arrayOf, type Value } from "../../../runtime/values";
import { contentsOf, LazyArray } from "../common/access";
import { convertedArray, uninitialized } from "../common/results";
import { countOf, type Dims, readDims } from "../common/shapes";

class Memory extends LazyArray {
  readonly type: DataType;
  readonly dims: Dims;
  readonly isLinear = true;

  constructor(
    private readonly element: TypeLike,
    private readonly data: Value[],
  ) {
    super();
    this.type = applyType(builtIn("Memory"), [element]) as DataType;
    this.dims = [data.length];
  }

  peek(offset: number): Value | undefined {
    return this.data[offset];
  }

  override store(offset: number, value: Value): void {
    this.data[offset] = convert(this.element, value);
  }
}

function unwritten(type: TypeLike, size: Value): Value {
  const dims = readDims([size]);
  const data = uninitialized(type, countOf(dims));
  return dims.length === 1 ? new Memory(type, data) : arrayOf(type, data, dims);
}

export const memory = topic("Base", () => [
  opaqueType("mutable struct GenericMemory{kind,T,addrspace} <: DenseVector{T} end"),
  internalType("struct HostAddressSpace end"),
  since(
    "memoryType",
    constant("Memory", "GenericMemory{:not_atomic,T,HostAddressSpace} where T"),
    method(
      "(::Type{GenericMemory{:not_atomic,T,HostAddressSpace}})(::UndefInitializer, n::Union{Int,Tuple{Int}}) where T",
      (_, n, T: TypeLike) => unwritten(T, n),
    ),
    method("(::Type{GenericMemory{:not_atomic,T,HostAddressSpace}})() where T", (T: TypeLike) => new Memory(T, [])),
    method(
      "(::Type{GenericMemory{:not_atomic,T,HostAddressSpace}})(v::AbstractVector) where T",
      (v, T: TypeLike) => new Memory(T, convertedArray(T, contentsOf(v)).data),
    ),
    method("similar(m::GenericMemory, type::Type, dims::Dims)", (_, type: TypeLike, dims) => unwritten(type, dims)),
  ),
]);
