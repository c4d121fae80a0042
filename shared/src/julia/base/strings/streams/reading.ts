// Reading bytes, values and lines from any stream.
import { internalType, method, since, topic } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction, call } from "../../../runtime/calls";
import { StringType, UInt8 } from "../../../runtime/core-types";
import { throwArgumentError } from "../../../runtime/errors";
import { Output } from "../../../runtime/output";
import { eltypeOf, toIndex, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import { announcedLength, type ByteString, charAt, decode, encode, endOfChar } from "../../../runtime/utf8";
import { Bits, Char, type JuliaArray, nothing, Struct, tuple, type Value } from "../../../runtime/values";
import { tick } from "../../../runtime/world";
import { finishingWith } from "../../tasks/locks";
import { bytesIn, byteVector } from "../encoding/bytes";
import { withoutLineEnd } from "../patterns/affixes";
import { isChar, isString, stringVector, textOf } from "../text";
import { sizeOf, valueOfBytes } from "./binary";
import { IOBuffer } from "./buffers";
import { asStream, isAtEnd, putBytes, takeBytes, takeExactly } from "./stream";

const [EachLine, ReadEach] = ["EachLine", "ReadEachIterator"].map(typeNamed);
const [read, readline, chomp, close] = ["read", "readline", "chomp", "close"].map(builtInFunction);

function readable(io: Value): Value {
  return io instanceof IOBuffer && !io.access.readable
    ? throwArgumentError("read failed, IOBuffer is not readable")
    : io;
}

function readChar(io: Value): Char {
  const lead = takeExactly(readable(io), 1);
  const more = announcedLength(lead.charCodeAt(0)) - 1;
  if (more === 0) return charAt(lead, 0);
  const stream = asStream(io);
  return charAt(lead + stream.take(endOfChar(lead + stream.peek(more), 0) - 1), 0);
}

function readValue(io: Value, type: DataType): Value {
  if (type === UInt8 && !(io instanceof Output)) unsupported("a stream that gives no bytes");
  return valueOfBytes(type, takeExactly(readable(io), sizeOf(type)));
}

function readInto(io: Value, array: JuliaArray): Value {
  const type = array.elementType as DataType;
  const size = sizeOf(type);
  const bytes = takeExactly(io, size * array.data.length);
  for (let index = 0; index < array.data.length; index++)
    array.data[index] = valueOfBytes(type, bytes.slice(index * size, (index + 1) * size));
  return array;
}

function readBytesInto(io: Value, vector: JuliaArray, count: Value | undefined): number {
  const { data } = byteVector(takeBytes(io, count === undefined ? vector.data.length : limitOf(count)));
  data.forEach((value, index) => (vector.data[index] = value));
  return data.length;
}

function limitOf(count: Value): number {
  return typeof count === "bigint" && count > 0
    ? Infinity
    : toIndex(count) >= 0
      ? toIndex(count)
      : unsupported("a negative count");
}

function bytesUntil(io: Value, delimiter: Value, keeps: Value): ByteString {
  const end =
    isString(delimiter) || isChar(delimiter)
      ? encode(textOf(delimiter))
      : bytesIn(delimiter instanceof Bits ? tuple(delimiter) : delimiter);
  if (end === "") return "";
  const bytes = takeBytes(io, Infinity, end);
  return keeps || !bytes.endsWith(end) ? bytes : bytes.slice(0, -end.length);
}

function lineOf(io: Value, keeps: Value): ByteString {
  const line = takeBytes(io, Infinity, "\n");
  return keeps ? line : withoutLineEnd(line);
}

function linesOf(io: Value, keeps: Value): string[] {
  const lines: string[] = [];
  for (; !isAtEnd(io); tick()) lines.push(decode(lineOf(io, keeps)));
  return lines;
}

export const eachLineOf = (io: Value, keeps: Value, closes: boolean): Value => EachLine.make(io, keeps, closes);

function nextLine({ fields: [io, keeps, closes] }: Struct): Value {
  if (!isAtEnd(io)) return tuple(decode(lineOf(io, keeps)), nothing);
  return closes ? close(io) : nothing;
}

/** For reading from the end, which leaves a stream at a position that only Julia knows. */
function remainingLines({ fields: [io, keeps, closes] }: Struct): Value {
  const lines = linesOf(io, keeps);
  if (!closes || lines.length === 0) unsupported("reading these lines from the end");
  close(io);
  return stringVector(lines);
}

function countLines(io: Value, end: Char): number {
  if (end.code < 0 || end.code > 0x7f) unsupported("this line terminator");
  const parts = takeBytes(io, Infinity).split(textOf(end));
  return parts.length - Number(parts.at(-1) === "");
}

function skipChars(predicate: Value, io: Value, commentStart: Value): Value {
  const stream = asStream(io);
  for (; !isAtEnd(io); tick()) {
    const start = stream.position;
    const char = readChar(io);
    if (commentStart instanceof Char && char.code === commentStart.code) readline(io);
    else if (truth(builtInFunction("!")(call(predicate, char)))) {
      stream.position = start;
      break;
    }
  }
  return io;
}

function peek(io: Value, type: Value): Value {
  const stream = asStream(io);
  const { position } = stream;
  return finishingWith(
    () => read(io, type),
    () => (stream.position = position),
  );
}

const copied = (out: Value, bytes: ByteString) => (putBytes(out, bytes), out);
const KEEP = "keep::Bool=false";

export const reading = topic("Base", () => [
  method("read(io::IO)", (io) => byteVector(takeBytes(readable(io), Infinity))),
  method("read(io::IO, count::Integer)", (io, count) => byteVector(takeBytes(io, limitOf(count)))),
  method("read(io::IO, ::Type{String})", (io) => decode(takeBytes(readable(io), Infinity))),
  method("read(io::IO, ::Type{Char})", readChar),
  method("read(io::IO, T::Type{<:Union{Integer,AbstractFloat,Complex}})", readValue),
  method("read(io::IO, T::Type{Rational{S}}) where S", (io, type, part) => call(type, read(io, part), read(io, part))),
  method("read(io::IO, T::Type{<:Enum{S}}) where S", (io, type, number) => call(type, read(io, number))),
  method("read!(io::IO, array::Array)", readInto),
  method("read!(io::IO, ref::RefValue)", (io, ref: Struct) => {
    ref.fields[0] = readValue(io, eltypeOf(ref) as DataType);
    return ref;
  }),
  method("readbytes!(io::IO, bytes::Vector{UInt8}, count::Integer=_)", readBytesInto),
  method("readavailable(io::IO)", (io) =>
    byteVector(asStream(io).take(toIndex(builtInFunction("bytesavailable")(io)))),
  ),
  method("peek(io::IO)", (io) => peek(io, UInt8)),
  since("peekingAtTypes", method("peek(io::IO, T::Type)", peek)),
  since(
    "streamsHavePrefixes",
    method("startswith(io::IO, prefix::Union{String,SubString{String},Char})", (io, prefix) => {
      const start = encode(textOf(prefix));
      const ahead = asStream(io).peek(start.length);
      return ahead === "" ? unsupported("`startswith` at the end of a stream") : ahead === start;
    }),
  ),
  method("readchomp(source)", (source) => chomp(read(source, StringType))),
  method("skipchars(predicate, io::IO; linecomment=nothing)", skipChars),

  method(`readuntil(io::IO, delimiter::Union{AbstractString,AbstractChar}; ${KEEP})`, (io, end, keeps) =>
    decode(bytesUntil(io, end, keeps)),
  ),
  method(`readuntil(io::IO, delimiter::Union{UInt8,AbstractVector{UInt8}}; ${KEEP})`, (io, end, keeps) =>
    byteVector(bytesUntil(io, end, keeps)),
  ),
  method(`copyuntil(out::IO, io::IO, delimiter; ${KEEP})`, (out, io, end, keeps) =>
    copied(out, bytesUntil(io, end, keeps)),
  ),
  method(`readline(io::IO; ${KEEP})`, (io, keeps) => decode(lineOf(io, keeps))),
  method(`copyline(out::IO, io::IO; ${KEEP})`, (out, io, keeps) => copied(out, lineOf(io, keeps))),
  method(`readlines(io::IO; ${KEEP})`, (io, keeps) => stringVector(linesOf(io, keeps))),
  method("countlines(io::IO; eol::Char='\\n')", countLines),

  internalType("struct EachLine; stream; keep; closes; end"),
  method(`eachline(io::IO; ${KEEP})`, (io, keeps) => eachLineOf(io, keeps, false)),
  method("iterate(lines::EachLine, state=nothing)", nextLine),
  since(
    "linesReversible",
    method("last(lines::EachLine)", (lines: Struct) => builtInFunction("last")(remainingLines(lines))),
    method("last(lines::EachLine, count::Integer)", (lines: Struct, count) =>
      builtInFunction("last")(remainingLines(lines), count),
    ),
  ),
  method("eltype(::Type{EachLine})", () => StringType),
  method("isempty(lines::EachLine)", () => unsupported("`isempty` on lines, which may read one")),

  internalType("struct ReadEachIterator{T}; stream; end"),
  method("readeach(io::IO, T::Type)", (io, type) => new Struct(ReadEach.of(type), [io])),
  method("iterate(values::ReadEachIterator, state=nothing)", ({ type, fields: [io] }: Struct) =>
    isAtEnd(io) ? nothing : tuple(read(io, type.params[0]), nothing),
  ),
  method("eltype(::Type{ReadEachIterator{T}}) where T", (_, type) => type),
  ["EachLine", "ReadEachIterator"].map((name) =>
    method(`IteratorSize(::Type{<:${name}})`, () => builtInFunction("SizeUnknown")()),
  ),
]);
