// What a reader takes for single characters.
import { encode } from "../../../runtime/utf8";
import { SubStringType, textOf, viewOf } from "../../../base/strings/text";
import { exported, method, procedure, record, since, topic } from "../../../registry/definitions";
import { iterable } from "../../../registry/iterables";
import { typeNamed } from "../../../registry/type-handles";
import { StringType } from "../../../runtime/core-types";
import { cursorOver, smallRangeEnds } from "../../../runtime/iteration";
import { type Output, shown } from "../../../runtime/output";
import { unsupported } from "../../../runtime/signals";
import { Struct, typeOf, type Value } from "../../../runtime/values";
import { settledText } from "./normalization";

const GraphemeIterator = typeNamed("Unicode.GraphemeIterator");

/** The viramas that have joined consonants since Unicode 15.1. */
const LINKERS = /[\u094d\u09cd\u0acd\u0b4d\u0c4d\u0d4d]/u;

/** The offsets in bytes at which the graphemes start, and that of the end. */
function boundariesOf(value: Value): number[] {
  const text = settledText(value);
  if (LINKERS.test(text)) unsupported("graphemes that depend on the version of Unicode");
  const offsets = [0];
  for (const { segment } of new Intl.Segmenter("en").segment(text))
    offsets.push(offsets.at(-1)! + encode(segment).length);
  return offsets;
}

function graphemesOf({ fields: [text] }: Struct): Value[] {
  const offsets = boundariesOf(text);
  return offsets.slice(1).map((end, index) => viewOf(text, offsets[index], end));
}

function slice(text: Value, range: Value): Value {
  const [offsets, [first, last] = [0, 0]] = [boundariesOf(text), smallRangeEnds(range)];
  const isWithin = first >= 1 && first <= last && last < offsets.length;
  return isWithin ? viewOf(text, offsets[first - 1], offsets[last]) : unsupported("such a range of graphemes");
}

const UTF8_STRING = "Union{String,SubString{String}}";

export const graphemeIterators = topic("Base.Unicode", () => [
  record("struct GraphemeIterator{S<:AbstractString}; s::S; end"),
  iterable("GraphemeIterator", (g: Struct) => cursorOver(graphemesOf(g))),
  method("Base.length(g::GraphemeIterator)", (g: Struct) => graphemesOf(g).length),
  method("Base.eltype(::Type{<:GraphemeIterator})", () => SubStringType.of(StringType)),
  method(
    "Base.==(a::GraphemeIterator, b::GraphemeIterator)",
    (a: Struct, b: Struct) => textOf(a.fields[0]) === textOf(b.fields[0]),
  ),
  procedure("Base.show(io::IO, g::GraphemeIterator)", (io: Output, g: Struct) =>
    io.write(
      `length-${graphemesOf(g).length} GraphemeIterator{${shown(typeOf(g.fields[0]))}} for "${textOf(g.fields[0])}"`,
    ),
  ),
]);

export const graphemes = topic("Unicode", () => [
  exported("graphemes"),
  method(`graphemes(s::${UTF8_STRING})`, (s) => new Struct(GraphemeIterator.of(typeOf(s)), [s])),
  since("graphemeRanges", method(`graphemes(s::${UTF8_STRING}, range::UnitRange{Int})`, slice)),
]);
