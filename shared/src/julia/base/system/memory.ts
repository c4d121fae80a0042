// Pointers into strings, vectors and references. Their addresses are made up, and lead to nothing but those values.
import { method, procedure, topic } from "../../registry/definitions";
import { call } from "../../runtime/calls";
import { UInt8 } from "../../runtime/core-types";
import { convert, eltypeOf, toIndex } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { DataType } from "../../runtime/types";
import { decode } from "../../runtime/utf8";
import { Bits, JuliaArray, Struct, type Value, vectorOf } from "../../runtime/values";
import { sandboxState, vary } from "../../runtime/world";
import { bytesIn, byteVector } from "../strings/encoding/bytes";
import { sizeOf } from "../strings/streams/binary";
import { putBytes, takeExactly } from "../strings/streams/stream";
import { isUtf8, unitsOf } from "../strings/text";
import { Ptr } from "./pointers";

const REGION_SIZE = 1n << 32n;

interface Region {
  readonly owner: Value;
  readonly elementType: DataType;
  readonly cells: Value[];
  /** A vector that has grown or shrunk since may have moved. */
  readonly length: number;
}

const regions = sandboxState((): Region[] => []);
const firstAddress = () => 0x7f1111111110n * BigInt(1 + vary("arbitrary", "an address"));

function regionOf(owner: Value): Omit<Region, "length"> {
  if (isUtf8(owner)) return { owner, elementType: UInt8, cells: byteVector(unitsOf(owner)).data };
  const cells = owner instanceof JuliaArray ? owner.data : (owner as Struct).fields;
  return { owner, elementType: eltypeOf(owner) as DataType, cells };
}

function pointerTo(owner: Value, index: Value = 1): Value {
  const region = regionOf(owner);
  const size = sizeOf(region.elementType);
  const isSame = ({ owner: other, cells, length }: Region) => other === owner && length === cells.length;
  if (!regions().some(isSame)) regions().push({ ...region, length: region.cells.length });
  const start = firstAddress() + BigInt(regions().findIndex(isSame)) * REGION_SIZE;
  return new Bits(Ptr.of(region.elementType), start + BigInt((toIndex(index) - 1) * size));
}

/** The region that holds `count` elements from a pointer on, and the position of the first. */
function locate(pointer: Bits, count: number, skipped = 0): [Region, number] {
  const distance = BigInt(pointer.value) - firstAddress();
  const region = distance < 0n ? undefined : regions()[Number(distance / REGION_SIZE)];
  const isIntact = region?.elementType === pointer.type.params[0] && region.length === region.cells.length;
  const position = isIntact ? Number(distance % REGION_SIZE) / sizeOf(region.elementType) + skipped : NaN;
  const isInside =
    isIntact && Number.isInteger(position) && position >= 0 && count >= 0 && position + count <= region.length;
  return isInside ? [region, position] : unsupported("memory that no value of the example holds");
}

function load(pointer: Bits, count: number, skipped = 0): Value[] {
  const [{ cells }, position] = locate(pointer, count, skipped);
  return cells.slice(position, position + count).map((cell) => cell ?? unsupported("memory that was never set"));
}

function store(pointer: Bits, values: readonly Value[], skipped = 0): Value {
  const [{ owner, elementType, cells }, position] = locate(pointer, values.length, skipped);
  if (isUtf8(owner)) unsupported("writing into a string");
  values.forEach((value, index) => (cells[position + index] = convert(elementType, value)));
  return pointer;
}

const bytesAt = (pointer: Bits, count: Value) => bytesIn(vectorOf(UInt8, load(pointer, toIndex(count))));

/** A `String` ends in a zero byte of its own. */
function terminatedText(pointer: Bits): string {
  const [{ owner, length }, position] = locate(pointer, 0);
  const bytes = bytesAt(pointer, length - position) + (typeof owner === "string" ? "\0" : "");
  return bytes.includes("\0") ? decode(bytes.slice(0, bytes.indexOf("\0"))) : unsupported("text without an end");
}

export const memory = topic("Base", () => [
  method("pointer(x::Union{String,SubString{String},Array}, i::Integer=1)", pointerTo),
  method("unsafe_convert(P::Type{<:Ptr}, x::Union{String,Array,RefValue})", (type, x) => call(type, pointerTo(x))),
  method("unsafe_load(p::Ptr, i::Integer=1)", (p: Bits, i) => load(p, 1, toIndex(i) - 1)[0]),
  method("unsafe_store!(p::Ptr, value, i::Integer=1)", (p: Bits, value, i) => store(p, [value], toIndex(i) - 1)),
  method("unsafe_copyto!(to::Ptr{T}, from::Ptr{T}, count::Integer) where T", (to: Bits, from: Bits, count) =>
    store(to, load(from, toIndex(count))),
  ),
  method("unsafe_string(p::Ptr{UInt8})", terminatedText),
  method("unsafe_string(p::Ptr{UInt8}, count::Integer)", (p: Bits, count) => decode(bytesAt(p, count))),
  method("unsafe_write(io::IO, p::Ptr{UInt8}, count::Integer)", (io, p: Bits, count) =>
    putBytes(io, bytesAt(p, count)),
  ),
  procedure("unsafe_read(io::IO, p::Ptr{UInt8}, count::Integer)", (io, p: Bits, count) =>
    store(p, byteVector(takeExactly(io, toIndex(count))).data),
  ),
]);
