// Strings as vectors of code units, other encodings, and hexadecimal.
import { method, procedure, since, topic, type } from "../../../registry/definitions";
import { macro } from "../../../registry/macros";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction } from "../../../runtime/calls";
import { UInt16, UInt8 } from "../../../runtime/core-types";
import { raise, throwArgumentError, throwBoundsError, throwError } from "../../../runtime/errors";
import { elementsOf } from "../../../runtime/iteration";
import { shown } from "../../../runtime/output";
import { eltypeOf, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import { Bits, Char, type JuliaArray, Struct, tuple, typeOf, type Value, vectorOf } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { writeText } from "../../../show/printing";
import { unescaped } from "../basics/escaping";
import { isString, textOf, unitsOf } from "../text";
import { byte, bytesIn, byteVector, hexOf } from "./bytes";
import {
  type ByteString,
  charsOf,
  decode,
  encode,
  isAscii,
  isScalar,
  isValidText,
  textOfChars,
} from "../../../runtime/utf8";

const CodeUnits = typeNamed("CodeUnits");

const codeUnits = (string: Value) => new Struct(CodeUnits.of(UInt8, typeOf(string)), [string]);
const unitsIn = (units: Struct) => unitsOf(units.fields[0]);

function refuseWriting(units: Struct): never {
  if (has("codeUnitsRefuseCanonically")) raise("CanonicalIndexError", "setindex!", units.type);
  throwError(`setindex! not defined for ${shown(units.type)}`);
}

/** `String` takes a vector's bytes and leaves it empty. */
function takeBytes(vector: JuliaArray): string {
  const text = decode(bytesIn(vector));
  if (has("modernStrings")) vector.data.length = 0;
  return text;
}

function textOfUnits(source: Value): string {
  if (isString(source)) return textOf(source);
  if (eltypeOf(source) === UInt8) return decode(bytesIn(source));
  const codes = elementsOf(source).map(toIndex);
  const joined = eltypeOf(source) === UInt16 ? [...codes.map((code) => String.fromCharCode(code)).join("")] : undefined;
  const points = joined?.map((char) => char.codePointAt(0)!) ?? codes;
  return points.every(isScalar)
    ? textOfChars(points.map((code) => new Char(code)))
    : unsupported("transcoding invalid text");
}

function transcode(unit: DataType, source: Value): Value {
  if (eltypeOf(source) === unit) return source;
  if (unit === UInt8) return isString(source) ? codeUnits(source) : byteVector(encode(textOfUnits(source)));
  if (!isString(source) && eltypeOf(source) !== UInt8) unsupported("transcoding between two wide encodings");
  const text = textOfUnits(source);
  if (!isValidText(text)) unsupported("transcoding invalid text");
  const codes =
    unit === UInt16 ? text.split("").map((half) => half.charCodeAt(0)) : charsOf(text).map(({ code }) => code);
  return vectorOf(
    unit,
    codes.map((code) => new Bits(unit, code)),
  );
}

function fromHex(digits: ByteString): ByteString {
  if (!isAscii(digits)) unsupported("the error for digits that are not ASCII");
  if (digits.length % 2 === 1) {
    throwArgumentError(
      has("hexOfIterators") ? "length of iterable must be even" : "input hex array must have even length",
    );
  }
  if (/[^\da-f]/i.test(digits)) throwArgumentError("byte is not an ASCII hexadecimal digit");
  return digits.replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16)));
}

const digitsIn = (source: Value) =>
  isString(source)
    ? encode(textOf(source))
    : eltypeOf(source) === UInt8
      ? bytesIn(source)
      : encode(elementsOf(source).map(textOfDigit).join(""));
const textOfDigit = (digit: Value) => (digit instanceof Char ? textOf(digit) : unsupported("this kind of digit"));

function toHex(source: Value): string {
  if (eltypeOf(source) !== UInt8) unsupported("`bytes2hex` of what are not bytes");
  return Array.from(bytesIn(source), (char) => hexOf(char.charCodeAt(0), 2)).join("");
}

function fillFromHex(target: JuliaArray, source: Value): Value {
  const digits = digitsIn(source);
  if (digits.length !== 2 * target.data.length) unsupported("the error for a vector of the wrong length");
  const { data } = byteVector(fromHex(digits));
  data.forEach((value, index) => (target.data[index] = value));
  return target;
}

const UNITS = "Union{String,AbstractVector{UInt8},Vector{UInt16},Vector{UInt32},Vector{Int32}}";

export const codeUnitVectors = topic("Base", () => [
  type("struct CodeUnits{T,S<:AbstractString} <: DenseArray{T,1}; s::S; end"),
  method("codeunits(s::AbstractString)", codeUnits),
  method("CodeUnits(s::AbstractString)", codeUnits),
  macro("@b_str(text::String)", (text: string) => codeUnits(unescaped(text))),
  method("size(units::CodeUnits)", (units: Struct) => tuple(unitsIn(units).length)),
  method("sizeof(units::CodeUnits)", (units: Struct) => unitsIn(units).length),
  method("IndexStyle(::Type{<:CodeUnits})", () => builtInFunction("IndexLinear")()),
  method("getindex(units::CodeUnits, i::Int)", (units: Struct, i) => {
    const code = unitsIn(units).charCodeAt(toIndex(i) - 1);
    return Number.isNaN(code) ? throwBoundsError(units.fields[0], i) : byte(code);
  }),
  method("setindex!(units::CodeUnits, value, i::Int)", refuseWriting),

  method("String(bytes::Vector{UInt8})", takeBytes),
  method("String(bytes::AbstractVector{UInt8})", (bytes) => decode(bytesIn(bytes))),
  method("(::Type{Vector{UInt8}})(s::Union{String,SubString{String}})", (s) => byteVector(unitsOf(s))),
  method("(::Type{Array{UInt8}})(s::String)", (s) => byteVector(unitsOf(s))),
  method("(::Type{Vector{Char}})(s::AbstractString)", (s) => builtInFunction("collect")(s)),
  since(
    "asciiTestOnUnits",
    method("isascii(bytes::AbstractVector{UInt8})", (bytes) => isAscii(bytesIn(bytes))),
  ),
  method("isvalid(::Type{String}, bytes::Vector{UInt8})", (_, bytes) => isValidText(decode(bytesIn(bytes)))),

  method(`transcode(::Type{String}, source::${UNITS})`, (_, source) =>
    typeOf(source) === byteVector("").type ? takeBytes(source as JuliaArray) : textOfUnits(source),
  ),
  method(`transcode(T::Union{Type{UInt8},Type{UInt16},Type{UInt32},Type{Int32}}, source::${UNITS})`, transcode),

  method("hex2bytes(digits::Union{AbstractString,AbstractVector{UInt8}})", (digits) =>
    byteVector(fromHex(digitsIn(digits))),
  ),
  method("hex2bytes!(target::Vector{UInt8}, digits::Union{AbstractString,AbstractVector{UInt8}})", fillFromHex),
  method("bytes2hex(bytes::AbstractArray{UInt8})", toHex),
  procedure("bytes2hex(io::IO, bytes::AbstractArray{UInt8})", (io, bytes) => writeText(io, toHex(bytes))),
  since(
    "hexOfIterators",
    method("hex2bytes(digits)", (digits) => byteVector(fromHex(digitsIn(digits)))),
    method("bytes2hex(bytes)", toHex),
  ),
]);
