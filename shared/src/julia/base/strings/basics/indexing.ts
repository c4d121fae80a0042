// Strings as collections of characters, indexed by code unit.
import { method, opaqueType, procedure, record, since, topic } from "../../../registry/definitions";
import { withCursor } from "../../../registry/iterables";
import { typeNamed } from "../../../registry/type-handles";
import { builtIn, builtInFunction } from "../../../runtime/calls";
import { CharType, Int64, StringType, UInt8 } from "../../../runtime/core-types";
import { throwArgumentError, throwBoundsError } from "../../../runtime/errors";
import { elementsOf } from "../../../runtime/iteration";
import type { Cursor } from "../../../runtime/method-table";
import { type Output, shown } from "../../../runtime/output";
import { getindex, lengthOf, toIndex, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { charAt, decode, endOfChar } from "../../../runtime/utf8";
import { intRange, nothing, Struct, tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { message } from "../../errors/messages";
import { byte } from "../encoding/bytes";
import { concatenated, isUtf8, SubString, textOf, unitsOf, viewOf } from "../text";
import { escaped } from "./escaping";
import { atIndex, Positions } from "./positions";

const EachStringIndex = typeNamed("EachStringIndex");
const [first, last, checkbounds, sizeof, codeunit] = ["first", "last", "checkbounds", "sizeof", "codeunit"].map(
  builtInFunction,
);

const endsOf = (range: Value) => [toIndex(first(range)), toIndex(last(range))] as const;

function characterAt(string: Value, index: number): Value {
  const positions = new Positions(string);
  positions.requireWithin(index, 1, positions.size);
  if (!positions.isValid(index) && string instanceof SubString)
    return characterAt(string.parent, string.offset + index);
  positions.requireValid(index);
  return positions.char(index);
}

/** `SubString(string, from, to)` */
function viewBetween(string: Value, from: number, to: number): SubString {
  if (from > to) return viewOf(string, 0, 0);
  const positions = new Positions(string);
  for (const index of [from, to]) positions.requireWithin(index, 1, positions.size, intRange(from, to));
  if (string instanceof SubString) return viewBetween(string.parent, string.offset + from, string.offset + to);
  positions.requireValid(from);
  positions.requireValid(to);
  return viewOf(string, from - 1, positions.next(to) - 1);
}

function slice(string: Value, from: number, to: number): Value {
  const view = viewBetween(string, from, to);
  return typeof string === "string" ? decode(view.bytes) : view;
}

/** For what a program's own string type must define itself. */
const ownUnitsOf = (string: Value) =>
  isUtf8(string) ? unitsOf(string) : unsupported("a string type that lacks this method");

function step(string: Value, index: number): Value {
  const bytes = ownUnitsOf(string);
  if (index < 1 || (index > bytes.length + 1 && typeof string !== "string"))
    unsupported("iterating from outside a string");
  if (index > bytes.length) return nothing;
  return tuple(charAt(bytes, index - 1), endOfChar(bytes, index - 1) + 1);
}

function characters(string: Value): Cursor {
  const bytes = ownUnitsOf(string);
  let offset = 0;
  return () => {
    if (offset >= bytes.length) return undefined;
    const start = offset;
    offset = endOfChar(bytes, start);
    return charAt(bytes, start);
  };
}

function lengthBetween(string: Value, from: number, to: number): number {
  const positions = new Positions(string);
  positions.requireWithin(from, 1, positions.size + 1);
  positions.requireWithin(to, 0, positions.size);
  return positions.count(from, to);
}

function countCharacters(string: Value): number {
  const isPlain =
    isUtf8(string) && unitsOf(string).length === textOf(string).length && !/[\udc80-\udcff]/.test(textOf(string));
  return isPlain ? textOf(string).length : new Positions(string).count();
}

function codeUnit(string: Value, index: number): Value {
  const bytes = ownUnitsOf(string);
  if (index >= 1 && index <= bytes.length) return byte(bytes.charCodeAt(index - 1));
  return throwBoundsError(string instanceof SubString ? string : textOf(string), index);
}

function summarise(io: Output, string: Value): void {
  const { size } = new Positions(string);
  const prefix = !has("stringsSummarised") ? "" : size === 0 ? "empty " : `${size}-codeunit `;
  io.write(prefix + shown(typeOf(string), io));
}

function invalidIndexMessage([string, blamed]: Value[]): string {
  const [positions, index] = [new Positions(string), toIndex(blamed)];
  const text = `StringIndexError: invalid index [${index}]`;
  if (index < 1 || index > positions.size) return text;
  const nearby = [positions.start(index), positions.next(index)].filter((each) => each <= positions.size);
  const entries = nearby.map((each) => {
    const char = textOf(positions.char(each));
    return `[${each}]=>'${has("escapedNeighbours") ? escaped(char, { special: '"' }) : char}'`;
  });
  return `${text}, valid nearby ${nearby.length > 1 ? "indices" : "index"} ${entries.join(", ")}`;
}

export const indexing = topic("Base", () => [
  method("ncodeunits(s::AbstractString)", (s) => ownUnitsOf(s).length),
  method("sizeof(s::AbstractString)", (s) => new Positions(s).size * (isUtf8(s) ? 1 : toIndex(sizeof(codeunit(s))))),
  method("codeunit(s::AbstractString)", (s) => (isUtf8(s) ? UInt8 : unsupported("the code units of this string"))),
  method("codeunit(s::AbstractString, i::Integer)", (s, i) => atIndex(i, (index) => codeUnit(s, index))),
  method("isvalid(s::AbstractString, i::Integer)", (s, i) =>
    isUtf8(s) ? new Positions(s).isValid(toIndex(i)) : unsupported("the indices of this string"),
  ),
  withCursor(
    method("iterate(s::AbstractString, i::Integer=1)", (s, i) => step(s, toIndex(i))),
    characters,
  ),
  method("length(s::AbstractString)", countCharacters),
  method("length(s::AbstractString, i::Integer, j::Integer)", (s, i, j) => lengthBetween(s, toIndex(i), toIndex(j))),
  method("isempty(s::AbstractString)", (s) => new Positions(s).size === 0),
  method("eltype(::Type{<:AbstractString})", () => CharType),

  procedure("summary(io::IO, s::AbstractString)", summarise),
  since("stringIndexErrorMessage", message("StringIndexError", invalidIndexMessage)),
  method("rest(s::Union{String,SubString{String}}, i::Int=1)", (s, i: number) =>
    viewBetween(s, i, new Positions(s).last),
  ),

  method("firstindex(s::AbstractString)", () => 1),
  method("lastindex(s::AbstractString)", (s) => new Positions(s).last),
  method("thisind(s::AbstractString, i::Integer)", (s, i) => new Positions(s).start(toIndex(i))),
  method("nextind(s::AbstractString, i::Integer, n::Integer=1)", (s, i, n) =>
    new Positions(s).next(toIndex(i), toIndex(n)),
  ),
  method("prevind(s::AbstractString, i::Integer, n::Integer=1)", (s, i, n) =>
    new Positions(s).previous(toIndex(i), toIndex(n)),
  ),
  method("reverseind(s::AbstractString, i::Integer)", (s, i) => {
    const positions = new Positions(s);
    return positions.start(positions.size - toIndex(i) + 1);
  }),
  method("checkbounds(::Type{Bool}, s::AbstractString, i::Union{Integer,AbstractArray{<:Integer}})", (_, s, i) => {
    const { size } = new Positions(s);
    return elementsOf(i).every((index) => toIndex(index) >= 1 && toIndex(index) <= size);
  }),
  procedure(
    "checkbounds(s::AbstractString, i::Union{Integer,AbstractArray{<:Integer}})",
    (s, i) => truth(checkbounds(builtIn("Bool"), s, i)) || throwBoundsError(s, i),
  ),

  method("getindex(s::AbstractString, i::Integer)", (s, i) => atIndex(i, (index) => characterAt(s, index))),
  method("getindex(s::AbstractString, r::AbstractUnitRange{<:Integer})", (s, r) => slice(s, ...endsOf(r))),
  method("getindex(s::AbstractString, indices::AbstractVector{<:Integer})", (s, indices) =>
    concatenated(
      elementsOf(indices).map((i) =>
        typeof i === "boolean" ? throwArgumentError("logical indexing not supported for strings") : getindex(s, i),
      ),
    ),
  ),
  method("getindex(s::AbstractString, ::Colon)", (s) => s),
  method("get(s::AbstractString, i::Integer, default)", (s, i, fallback) =>
    toIndex(i) >= 1 && toIndex(i) <= new Positions(s).size ? getindex(s, i) : fallback,
  ),
  method("first(s::AbstractString, n::Integer)", (s, n) => {
    const positions = new Positions(s);
    return slice(s, 1, Math.min(positions.last, positions.next(0, toIndex(n))));
  }),
  method("last(s::AbstractString, n::Integer)", (s, n) => {
    const positions = new Positions(s);
    return slice(s, Math.max(1, positions.previous(positions.size + 1, toIndex(n))), positions.last);
  }),
  method("first(s::AbstractString)", (s) =>
    new Positions(s).size > 0 || has("emptyStringsOutOfBounds")
      ? getindex(s, 1)
      : throwArgumentError("collection must be non-empty"),
  ),
  method("last(s::AbstractString)", (s) => getindex(s, new Positions(s).last)),

  record("struct EachStringIndex{T<:AbstractString}; s::T; end"),
  ["keys", "eachindex"].map((name) =>
    method(`${name}(s::AbstractString)`, (s) => new Struct(EachStringIndex.of(typeOf(s)), [s])),
  ),
  method("iterate(e::EachStringIndex, i::Int=1)", ({ fields: [s] }: Struct, i: number) => {
    const positions = new Positions(s);
    return i > positions.size ? nothing : tuple(i, positions.next(i));
  }),
  method("length(e::EachStringIndex)", (e: Struct) => lengthOf(e.fields[0])),
  method("first(e::EachStringIndex)", () => 1),
  method("last(e::EachStringIndex)", (e: Struct) => new Positions(e.fields[0]).last),
  method("eltype(::Type{<:EachStringIndex})", () => Int64),

  opaqueType("struct SubString{T<:AbstractString} <: AbstractString end"),
  method("SubString(s::AbstractString)", (s) => viewOf(s, 0)),
  method("SubString(s::AbstractString, i::Integer, j::Integer=_)", (s: Value, i: Value, j?: Value) =>
    viewBetween(s, toIndex(i), j === undefined ? new Positions(s).last : toIndex(j)),
  ),
  method("SubString(s::AbstractString, r::AbstractUnitRange{<:Integer})", (s, r) => viewBetween(s, ...endsOf(r))),
  method("(::Type{SubString{String}})(s::String)", (s) => viewOf(textOf(s), 0)),
  method("convert(::Type{SubString{String}}, s::AbstractString)", (_, s) =>
    s instanceof SubString && typeOf(s.parent) === StringType ? s : viewOf(textOf(s), 0),
  ),
  since(
    "substringsHaveParents",
    method("parent(s::SubString)", (s: SubString) => s.parent),
    method("parentindices(s::SubString)", (s: SubString) =>
      tuple(intRange(s.offset + 1, s.offset + new Positions(s).last)),
    ),
  ),
  since(
    "searchingBytes",
    method("view(s::AbstractString, r::AbstractUnitRange{<:Integer})", (s, r) => builtInFunction("SubString")(s, r)),
    method("maybeview(s::AbstractString, r::AbstractUnitRange{<:Integer})", (s, r) =>
      builtInFunction("SubString")(s, r),
    ),
  ),
]);
