// Making strings and symbols from parts, and comparing them.
import { method, procedure, topic } from "../../../registry/definitions";
import { macro } from "../../../registry/macros";
import { call, unary } from "../../../runtime/calls";
import { throwArgumentError, throwError } from "../../../runtime/errors";
import { cursorOf, elementsOf } from "../../../runtime/iteration";
import { print, render } from "../../../runtime/output";
import { toIndex, truth } from "../../../runtime/protocols";
import { isa } from "../../../runtime/subtype";
import type { TypeLike } from "../../../runtime/types";
import { charsOf, decode, encode, isValidText, mended, textOfChars } from "../../../runtime/utf8";
import { type Sym, sym, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { checkSize, tick } from "../../../runtime/world";
import { bytesIn } from "../encoding/bytes";
import { asChar, concatenated, isChar, spelledOut, SubString, textOf } from "../text";
import { quoted } from "./escaping";

function repeated(value: Value, count: Value): string {
  const [text, times] = [textOf(value), toIndex(count)];
  if (times < 0) throwArgumentError(`can't repeat a ${isChar(value) ? "character" : "string"} ${times} times`);
  checkSize(text.length * times);
  return mended(text.repeat(times));
}

function product(first: Value, rest: Value[]): string {
  const text = rest.reduce<string>((joined, part) => joined + textOf(part), textOf(first));
  checkSize(text.length);
  // Looking only at the later parts keeps `s *= x` in a loop linear.
  return rest.every((part) => isValidText(textOf(part))) ? text : mended(text);
}

function join(io: Value, items: Value, delimiter?: Value, lastDelimiter?: Value): void {
  const next = cursorOf(items);
  for (let item = next(), isFirst = true; item !== undefined; isFirst = false) {
    tick();
    const ahead = lastDelimiter === undefined ? undefined : next();
    const separator = ahead === undefined ? (lastDelimiter ?? delimiter) : delimiter;
    if (!isFirst && separator !== undefined) print(io, separator);
    print(io, item);
    item = lastDelimiter === undefined ? next() : ahead;
  }
}

function compareTexts(a: string, b: string): number {
  const [left, right] = [encode(a), encode(b)];
  return left < right ? -1 : left > right ? 1 : 0;
}

function mapped(f: Value, string: Value): string {
  const apply = unary(f);
  const checked = (result: Value) => {
    if (isChar(result)) return asChar(result);
    throwArgumentError(
      "map(f, s::AbstractString) requires f to return AbstractChar; try map(f, collect(s)) or a comprehension instead",
    );
  };
  return textOfChars(elementsOf(string).map((char) => checked(apply(char))));
}

function filtered(f: Value, string: Value): string {
  const keeps = unary(f);
  return textOfChars(
    elementsOf(string)
      .filter((char) => truth(keeps(char)))
      .map(asChar),
  );
}

function symbolOf(parts: Value[]): Sym {
  const name = concatenated(parts);
  return name.includes("\0") ? throwArgumentError("Symbol name may not contain \\0") : sym(name);
}

function requireAscii(text: string): string {
  const index = text.search(/[\x80-\uffff]/);
  return index < 0 ? text : throwArgumentError(`invalid ASCII at index ${index + 1} in ${quoted(text)}`);
}

export const building = topic("Base", () => [
  method("String(s::AbstractString)", textOf),
  method("String(name::Symbol)", (name: Sym) => name.name),
  method("String(chars::AbstractVector{<:AbstractChar})", (chars) => concatenated(elementsOf(chars))),
  method("string(a::AbstractString, b::AbstractString)", (a, b) => concatenated([a, b])),
  method("string(s::AbstractString)", (s) => (s instanceof SubString && typeof s.parent === "string" ? s.text : s)),
  method("convert(T::Type{<:AbstractString}, s::AbstractString)", (type, s) =>
    isa(s, type as TypeLike) ? s : call(type, s),
  ),

  method("Symbol(parts...)", symbolOf),
  method("Symbol(bytes::Vector{UInt8})", (bytes) => symbolOf([decode(bytesIn(bytes))])),
  method("ascii(s::AbstractString)", (s) => requireAscii(textOf(s))),
  macro("@raw_str(text)", (text) => text),

  method("*(a::Union{AbstractString,AbstractChar}, rest::Union{AbstractString,AbstractChar}...)", product),
  method("^(s::Union{AbstractString,AbstractChar}, n::Integer)", repeated),
  method("repeat(s::Union{AbstractString,AbstractChar}, n::Integer)", repeated),
  method("one(::Union{String,Type{String}})", () => ""),
  method("typemin(::Union{String,Type{String}})", () => ""),
  method("join(items, delimiter=_, last=_)", (items: Value, delimiter?: Value, last?: Value) =>
    mended(render((io) => join(io, items, delimiter, last))),
  ),
  procedure("join(io::IO, items, delimiter=_, last=_)", join),
  method("reverse(s::Union{String,SubString{String}})", (s) => textOfChars(charsOf(textOf(s)).reverse())),
  method("map(f, s::AbstractString)", mapped),
  method("filter(f, s::AbstractString)", filtered),

  method("==(a::AbstractString, b::AbstractString)", (a, b) => spelledOut(a) === spelledOut(b)),
  method("cmp(a::AbstractString, b::AbstractString)", (a, b) => compareTexts(textOf(a), textOf(b))),
  method("isless(a::AbstractString, b::AbstractString)", (a, b) => compareTexts(textOf(a), textOf(b)) < 0),
  method("cmp(a::Symbol, b::Symbol)", (a: Sym, b: Sym) => compareTexts(a.name, b.name)),
  method("isless(a::Symbol, b::Symbol)", (a: Sym, b: Sym) => compareTexts(a.name, b.name) < 0),
  method("sizeof(name::Symbol)", (name: Sym) => encode(name.name).length),
  method("in(a::AbstractString, b::AbstractString)", () =>
    throwError(
      `use occursin(${has("containmentAdviceNamesArguments") ? "needle, haystack" : "x, y"}) for string containment`,
    ),
  ),
]);
