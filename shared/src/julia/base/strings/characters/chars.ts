// Characters: conversion, order and arithmetic.
import { method, record, since, topic } from "../../../registry/definitions";
import { builtIn, builtInFunction, call } from "../../../runtime/calls";
import { CharType, Int32, UInt32 } from "../../../runtime/core-types";
import { applyType } from "../../../runtime/instantiate";
import { convert, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import type { TypeLike } from "../../../runtime/types";
import { bitsOfChar, bytesOfChar, charOfBits, isScalar, spelledNumber } from "../../../runtime/utf8";
import { Bits, Char, nothing, tuple, typeOf, type Value } from "../../../runtime/values";
import { asChar } from "../text";

const codepoint = builtInFunction("codepoint");
const CODE_POINT_LIMIT = 0x200000;

/** The number behind a character, even an overlong one; negative if it is malformed. */
export const lenientCode = (char: Char): number =>
  char.code >= 0 ? char.code : (spelledNumber(bytesOfChar(char)) ?? -1);
export const isOverlong = (char: Char): boolean =>
  char.code < 0 && /^([\xc0\xc1]|\xe0[\x80-\x9f]|\xf0[\x80-\x8f])/.test(bytesOfChar(char));

function codeOf(char: Value): number {
  if (!(char instanceof Char)) return toIndex(codepoint(char));
  return char.code >= 0 ? char.code : unsupported("the code point of an invalid character");
}

const fromCode = (code: number) =>
  code >= 0 && code < CODE_POINT_LIMIT ? new Char(code) : unsupported("the error for an impossible code point");

function shifted(char: Value, distance: number): Value {
  const result = fromCode(codeOf(char) + distance);
  return char instanceof Char ? result : call(typeOf(char), new Bits(Int32, result.code));
}

function isBefore(a: Char, b: Char): boolean {
  return a.code >= 0 && b.code >= 0 ? a.code < b.code : bitsOfChar(a) < bitsOfChar(b);
}

function construct(type: Value, source: Value): Value {
  if (source instanceof Bits && source.type === UInt32) unsupported("making this character from a code point");
  return call(type, source instanceof Char ? codepoint(source) : convert(UInt32, source));
}

export const chars = topic("Base", () => [
  method("Char(c::AbstractChar)", (c) => (c instanceof Char ? c : fromCode(codeOf(c)))),
  method("Char(x::Number)", (x) =>
    fromCode(typeof x === "number" && x >= 0 && x < CODE_POINT_LIMIT ? x : toIndex(convert(UInt32, x))),
  ),
  method("AbstractChar(x::Number)", (x) => call(CharType, x)),
  method("(T::Type{<:AbstractChar})(x::Union{Number,Char})", construct),
  method("(T::Type{<:Number})(c::AbstractChar)", (type, c) => call(type, new Bits(UInt32, codeOf(c)))),
  method("Int64(c::Char)", codeOf),
  method("codepoint(c::Char)", (c) => new Bits(UInt32, codeOf(c))),
  method("convert(T::Type{<:Number}, c::AbstractChar)", (type, c) => call(type, c)),
  method("convert(T::Type{<:AbstractChar}, x::Union{Number,AbstractChar})", (type, x) =>
    isa(x, type as TypeLike) ? x : call(type, x),
  ),

  method("rem(c::AbstractChar, T::Type{<:Number})", (c, type) => builtInFunction("rem")(codepoint(c), type)),
  method("reinterpret(::Type{UInt32}, c::Char)", (_, c: Char) => new Bits(UInt32, bitsOfChar(c))),
  method("reinterpret(::Type{Char}, bits::UInt32)", (_, bits: Bits) => charOfBits(Number(bits.value))),
  method("bitstring(c::Char)", (c: Char) => bitsOfChar(c).toString(2).padStart(32, "0")),
  method("typemin(::Type{Char})", () => new Char(0)),
  method("typemax(::Type{Char})", () => charOfBits(0xffffffff)),
  method("widen(T::Type{<:AbstractChar})", (type) => type),
  record("struct InvalidCharError{T<:AbstractChar} <: Exception; char::T; end"),

  since(
    "charactersHaveUnits",
    method("ncodeunits(c::Char)", (c: Char) => bytesOfChar(c).length),
  ),
  method("ismalformed(c::AbstractChar)", (c) => lenientCode(asChar(c)) < 0),
  method("decode_overlong(c::Char)", (c: Char) =>
    lenientCode(c) < 0 ? unsupported("decoding a malformed character") : new Bits(UInt32, lenientCode(c)),
  ),
  method("isoverlong(c::AbstractChar)", (c) => isOverlong(asChar(c))),
  method("isvalid(c::AbstractChar)", (c) => isScalar(asChar(c).code)),
  method("isvalid(::Type{<:AbstractChar}, c::AbstractChar)", (_, c) => isScalar(asChar(c).code)),
  method("isvalid(::Type{<:AbstractChar}, code::BitInteger)", (_, code) =>
    toIndex(code) < 0 ? unsupported("a negative code point") : isScalar(toIndex(code)),
  ),

  method("==(a::AbstractChar, b::AbstractChar)", (a, b) => asChar(a).code === asChar(b).code),
  method("hash(c::AbstractChar, seed::UInt64)", (c, seed) => builtInFunction("hash")(asChar(c), seed)),
  method("isless(a::AbstractChar, b::AbstractChar)", (a, b) => isBefore(asChar(a), asChar(b))),
  method("-(a::AbstractChar, b::AbstractChar)", (a, b) => codeOf(a) - codeOf(b)),
  method("-(c::AbstractChar, n::Integer)", (c, n) => shifted(c, -toIndex(n))),
  method("+(c::AbstractChar, n::Integer)", (c, n) => shifted(c, toIndex(n))),
  method("+(n::Integer, c::AbstractChar)", (n, c) => shifted(c, toIndex(n))),
  method("iterate(c::AbstractChar, isDone::Bool=false)", (c, isDone) => (isDone ? nothing : tuple(c, true))),
  ["length", "firstindex", "lastindex"].map((name) => method(`${name}(c::AbstractChar)`, () => 1)),
  ["first", "last", "getindex"].map((name) => method(`${name}(c::AbstractChar)`, (c) => c)),
  method("getindex(c::AbstractChar, i::Integer)", (c, i) =>
    toIndex(i) === 1 ? c : unsupported("this index into a character"),
  ),
  method("size(c::AbstractChar)", () => tuple()),
  method("ndims(::Union{AbstractChar,Type{<:AbstractChar}})", () => 0),
  method("isempty(c::AbstractChar)", () => false),
  method("eltype(T::Type{<:AbstractChar})", (type) => type),
  method("IteratorSize(::Type{Char})", () => call(applyType(builtIn("HasShape"), [0]))),
]);
