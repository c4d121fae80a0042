// `write`: values as bytes.
import { constant, method, topic } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { StringType, UInt32 } from "../../../runtime/core-types";
import { throwError } from "../../../runtime/errors";
import { elementsOf } from "../../../runtime/iteration";
import { Output } from "../../../runtime/output";
import { eltypeOf, getindex, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { encode } from "../../../runtime/utf8";
import { Bits, type Struct, type Sym, type Value } from "../../../runtime/values";
import { textOf } from "../text";
import { bytesOfValue, sizeOf } from "./binary";
import { putBytes, takeBytes } from "./stream";

const write = builtInFunction("write");

const writeEach = (io: Value, values: readonly Value[]) =>
  values.reduce<number>((sum, value) => sum + toIndex(write(io, value)), 0);

function writeArray(io: Value, array: Value): number {
  if (eltypeOf(array) === StringType) throwError("`write` is not supported on non-isbits arrays");
  sizeOf(eltypeOf(array));
  return putBytes(io, elementsOf(array).map(bytesOfValue).join(""));
}

export const writing = topic("Base", () => [
  method("write(io::IO, text::Union{AbstractString,Char})", (io, text) => putBytes(io, encode(textOf(text)))),
  constant("ENDIAN_BOM", () => new Bits(UInt32, 0x04030201)),
  method("write(io::IO, name::Symbol)", (io, name: Sym) => putBytes(io, encode(name.name))),
  method("write(io::IO, x::UInt8)", (io, x) =>
    io instanceof Output ? putBytes(io, bytesOfValue(x)) : unsupported("a stream that takes no bytes"),
  ),
  method("write(io::IO, x::Union{Bool,BitSigned,UInt16,UInt32,UInt64,UInt128,IEEEFloat})", (io, x) =>
    putBytes(io, bytesOfValue(x)),
  ),
  method("write(io::IO, x::Enum)", (io, x) => write(io, builtInFunction("Integer")(x))),
  method("write(io::IO, x::Union{Complex,Rational})", (io, x: Struct) => writeEach(io, x.fields)),
  method("write(io::IO, x::Ref)", (io, x) => putBytes(io, bytesOfValue(getindex(x)))),
  method("write(io::IO, array::AbstractArray)", writeArray),
  method("write(io::IO, array::BitArray)", () => unsupported("writing a `BitArray`")),
  method("write(io::IO, source::IO)", (io, source) =>
    source instanceof Output
      ? putBytes(io, takeBytes(source, Infinity))
      : unsupported("copying from a stream of the program's own"),
  ),
  method("write(io::IO, a, b, rest...)", (io: Value, a: Value, b: Value, rest: Value[]) =>
    writeEach(io, [a, b, ...rest]),
  ),
]);
