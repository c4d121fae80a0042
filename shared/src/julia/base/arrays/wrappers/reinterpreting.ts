// The bytes of an array, seen as elements of another type.
import { method, opaqueType, procedure, record, since, topic } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction } from "../../../runtime/calls";
import { raise } from "../../../runtime/errors";
import { type Output, shown } from "../../../runtime/output";
import { convert, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import { type Struct, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { type Access, accessOf, dimsOf, isLinear, LazyArray, read } from "../common/access";
import { type Dims, tabulate } from "../common/shapes";
import { elementTypeOf } from "../common/types";
import { type Bytes, bytesOf, fromBytes, layoutOf, usedBytes } from "./bytes";

const showarg = builtInFunction("showarg");
const ReinterpretArray = typeNamed("ReinterpretArray");

/** Whether each byte that holds data in an array of `inner` does so in an array of `outer` too. */
function isCoveredBy(inner: DataType, outer: DataType): boolean {
  const [a, b] = [usedBytes(inner), usedBytes(outer)];
  return tabulate(a.length * b.length, (byte) => !a[byte % a.length] || b[byte % b.length]).every(Boolean);
}

class Reinterpreted extends LazyArray {
  readonly type: DataType;
  readonly isLinear: boolean;
  private readonly source: Access;
  private readonly stored: DataType;

  constructor(
    readonly element: DataType,
    override readonly parent: Value,
    readonly dims: Dims,
    readonly isReshaped: boolean,
  ) {
    super(parent);
    this.source = accessOf(parent);
    this.stored = elementTypeOf(parent) as DataType;
    this.isLinear = isLinear(parent);
    this.type = ReinterpretArray.of(element, dims.length, this.stored, typeOf(parent), isReshaped);
  }

  /** The bytes of the parent's elements that one of ours overlaps, the first of those elements, and where ours starts. */
  private around(offset: number): [bytes: Bytes, first: number, start: number] {
    const [size, storedSize] = [layoutOf(this.element).size, layoutOf(this.stored).size];
    const first = Math.floor((offset * size) / storedSize);
    const count = Math.ceil(((offset + 1) * size) / storedSize) - first;
    return [
      tabulate(count, (at) => bytesOf(read(this.source, first + at))).flat(),
      first,
      offset * size - first * storedSize,
    ];
  }

  peek(offset: number): Value {
    if (!isCoveredBy(this.element, this.stored)) raise("PaddingError", this.element, this.stored);
    const [bytes, , start] = this.around(offset);
    return fromBytes(this.element, bytes.slice(start));
  }

  override store(offset: number, value: Value): void {
    if (!isCoveredBy(this.stored, this.element)) raise("PaddingError", this.element, this.stored);
    const [bytes, first, start] = this.around(offset);
    bytesOf(convert(this.element, value)).forEach((byte, at) => (bytes[start + at] = byte));
    const { size } = layoutOf(this.stored);
    tabulate(bytes.length / size, (at) =>
      this.source.store(first + at, fromBytes(this.stored, bytes.slice(at * size))),
    );
  }
}

const refuse = () => unsupported("the error for an array that cannot be reinterpreted so");

function reinterpreted(type: DataType, array: Value): Value {
  if (array instanceof Reinterpreted)
    return array.isReshaped ? unsupported("reinterpreting twice") : reinterpreted(type, array.parent);
  if (type === elementTypeOf(array) && has("ownTypeNotReinterpreted")) return array;
  const ratio = layoutOf(elementTypeOf(array)).size / layoutOf(type).size;
  const dims = dimsOf(array).map((size, d) => (d === 0 ? size * ratio : size));
  return dims.every(Number.isInteger) && ratio > 0 && (dims.length > 0 || ratio === 1)
    ? new Reinterpreted(type, array, dims, false)
    : refuse();
}

/** The first dimension appears or disappears to take up the difference in size. */
function reshapedAs(type: DataType, array: Value): Value {
  const [size, storedSize, dims] = [layoutOf(type).size, layoutOf(elementTypeOf(array)).size, dimsOf(array)];
  if (type === elementTypeOf(array)) return array;
  if (size > storedSize)
    return dims[0] * storedSize === size ? new Reinterpreted(type, array, dims.slice(1), true) : refuse();
  return storedSize % size === 0
    ? new Reinterpreted(type, array, size === storedSize ? dims : [storedSize / size, ...dims], true)
    : refuse();
}

/** Between single values, padding is skipped on both sides. */
export function repacked(type: DataType, value: Value): Value {
  const packed = bytesOf(value).filter((byte) => byte !== undefined);
  const used = usedBytes(type);
  if (used.filter(Boolean).length !== packed.length) unsupported("the error for values that differ in size");
  return fromBytes(
    type,
    used.map((isUsed) => (isUsed ? packed.shift() : undefined)),
  );
}

export const reinterpreting = topic("Base", () => [
  opaqueType("struct ReinterpretArray{T,N,S,A,IsReshaped} <: AbstractArray{T,N} end"),
  record("struct PaddingError <: Exception; S::Type; T::Type; end"),
  procedure("showerror(io::IO, e::PaddingError)", (io: Output, { fields: [a, b] }: Struct) =>
    io.write(
      has("arrayErrorsReworded")
        ? `Padding of type ${shown(a, io)} is not compatible with type ${shown(b, io)}.`
        : unsupported("the text of a PaddingError"),
    ),
  ),
  method("reinterpret(type::DataType, A::AbstractArray)", reinterpreted),
  since(
    "reinterpretCanReshape",
    method("reinterpret(::typeof(reshape), type::DataType, A::AbstractArray)", (_, type: DataType, A) =>
      reshapedAs(type, A),
    ),
  ),
  since(
    "compositesReinterpreted",
    method("reinterpret(type::Type{<:Tuple}, x::Union{Number,Tuple})", repacked),
    method("reinterpret(type::DataType, x::Tuple)", repacked),
  ),
  procedure("showarg(io::IO, r::ReinterpretArray, toplevel)", (io: Output, r: Reinterpreted, toplevel) => {
    io.write(`reinterpret(${r.isReshaped ? "reshape, " : ""}${shown(r.element, io)}, `);
    showarg(io, r.parent, false);
    io.write(r.isReshaped && truth(toplevel) ? `) with eltype ${shown(r.element, io)}` : ")");
  }),
]);
