// Finding a pattern in a string, or bytes among bytes.
import { type Definition, method, since, topic } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { Int64, IntRange } from "../../../runtime/core-types";
import { toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { type ByteString, encode, endOfChar, startOfChar } from "../../../runtime/utf8";
import { intRange, nothing, type Value, vectorOf } from "../../../runtime/values";
import { tick } from "../../../runtime/world";
import { curried } from "../../core/functionals";
import { atIndex, Positions } from "../basics/positions";
import { bytesIn } from "../encoding/bytes";
import { textOf, unitsOf } from "../text";
import { backwardFinder, charTest, type Finder, forwardFinder, offsetAfter } from "./finders";
import { Regex, requireMatchable, type Span } from "./regex-engine";

const [occursin, firstindex] = ["occursin", "firstindex"].map(builtInFunction);

/** From the index of the first character to that of the last. */
function rangeOf(span: Span | undefined, bytes: ByteString): Value {
  if (!span) return nothing;
  return intRange(span.start + 1, span.end > span.start ? startOfChar(bytes, span.end - 1) + 1 : span.start);
}

function requireIndex(string: Value, index: number, outside: number): void {
  if (index !== outside && !new Positions(string).isValid(index)) unsupported("searching from an invalid index");
}

function finderIn(pattern: Value, string: Value): Finder {
  if (pattern instanceof Regex) requireMatchable(string);
  return forwardFinder(pattern, unitsOf(string));
}

function nextRange(pattern: Value, string: Value, index = 1): Value {
  const bytes = unitsOf(string);
  requireIndex(string, index, bytes.length + 1);
  return rangeOf(finderIn(pattern, string)(index - 1), bytes);
}

function previousRange(pattern: Value, string: Value, index = new Positions(string).last): Value {
  const bytes = unitsOf(string);
  requireIndex(string, index, 0);
  return rangeOf(backwardFinder(pattern, bytes)(index === 0 ? 0 : endOfChar(bytes, index - 1)), bytes);
}

function nextIndex(pattern: Value, string: Value, index = 1): Value {
  const positions = new Positions(string);
  positions.requireWithin(index, 1, positions.size + 1);
  if (index <= positions.size) positions.requireValid(index);
  return positions.find(charTest(pattern), index, 1) ?? nothing;
}

function previousIndex(pattern: Value, string: Value, index = new Positions(string).last): Value {
  requireIndex(string, index, 0);
  return new Positions(string).find(charTest(pattern), index, -1) ?? nothing;
}

function allSpans(pattern: Value, string: Value, overlaps: Value): Span[] {
  const bytes = unitsOf(string);
  const find = finderIn(pattern, string);
  const spans: Span[] = [];
  for (let span = find(0); span;) {
    tick();
    spans.push(span);
    const offset = overlaps ? endOfChar(bytes, span.start) : offsetAfter(span, bytes);
    span = offset > bytes.length ? undefined : find(offset);
  }
  return spans;
}

function bytesOfVector(vector: Value): ByteString {
  return firstindex(vector) === 1 ? bytesIn(vector) : unsupported("searching a vector with other indices");
}

function searchBytes(pattern: Value, vector: Value, index: number | undefined, direction: 1 | -1): Value {
  const [needle, bytes] = [pattern, vector].map(bytesOfVector);
  index ??= direction > 0 ? 1 : bytes.length;
  if (needle === "" || index < 1 || index > bytes.length + Number(direction > 0))
    unsupported("this search among bytes");
  const start = direction > 0 ? bytes.indexOf(needle, index - 1) : bytes.slice(0, index).lastIndexOf(needle);
  return start < 0 ? nothing : intRange(start + 1, start + needle.length);
}

function allByteRanges(pattern: Value, vector: Value, overlaps: Value): Value {
  const [needle, bytes] = [pattern, vector].map(bytesOfVector);
  if (needle === "") unsupported("this search among bytes");
  const ranges: Value[] = [];
  for (
    let start = bytes.indexOf(needle);
    start >= 0;
    start = bytes.indexOf(needle, start + (overlaps ? 1 : needle.length))
  ) {
    ranges.push(intRange(start + 1, start + needle.length));
  }
  return vectorOf(IntRange, ranges);
}

type Search = (pattern: Value, within: Value, index?: number) => Value;

const finding = (parameters: string, forwards: Search, backwards: Search): Definition => [
  method(`findfirst(${parameters})`, (pattern, within) => forwards(pattern, within)),
  method(`findlast(${parameters})`, (pattern, within) => backwards(pattern, within)),
  method(`findnext(${parameters}, i::Integer)`, (pattern, within, i) =>
    atIndex(i, (index) => forwards(pattern, within, index)),
  ),
  method(`findprev(${parameters}, i::Integer)`, (pattern, within, i) =>
    atIndex(i, (index) => backwards(pattern, within, index)),
  ),
];

const IN_TEXT = "pattern::Union{AbstractString,Regex}, s::AbstractString";
const IN_BYTES = "pattern::AbstractVector{<:Union{Int8,UInt8}}, bytes::AbstractVector{<:Union{Int8,UInt8}}";

export const searching = topic("Base", () => [
  finding(IN_TEXT, nextRange, previousRange),
  finding("test::Function, s::AbstractString", nextIndex, previousIndex),
  method("occursin(pattern::Union{AbstractString,AbstractChar}, s::AbstractString)", (pattern, s) =>
    Boolean(forwardFinder(pattern, encode(textOf(s)))(0)),
  ),
  method(
    "occursin(pattern::Regex, s::AbstractString; offset::Integer=0)",
    (pattern: Regex, s, offset) => nextRange(pattern, s, toIndex(offset) + 1) !== nothing,
  ),
  method("contains(s::AbstractString, pattern)", (s, pattern) => occursin(pattern, s)),
  curried("contains"),
  since(
    "widerSearching",
    finding("c::AbstractChar, s::AbstractString", nextIndex, previousIndex),
    method(`findall(${IN_TEXT}; overlap::Bool=false)`, (pattern, s, overlaps) =>
      vectorOf(
        IntRange,
        allSpans(pattern, s, overlaps).map((span) => rangeOf(span, unitsOf(s))),
      ),
    ),
    method(`count(${IN_TEXT}; overlap::Bool=false)`, (pattern, s, overlaps) => allSpans(pattern, s, overlaps).length),
  ),
  since(
    "searchingBytes",
    curried("occursin"),
    finding(
      IN_BYTES,
      (pattern, bytes, index) => searchBytes(pattern, bytes, index, 1),
      (pattern, bytes, index) => searchBytes(pattern, bytes, index, -1),
    ),
  ),
  since("findingAllBytes", method(`findall(${IN_BYTES}; overlap::Bool=false)`, allByteRanges)),
  since(
    "countingCharacters",
    method("findall(c::AbstractChar, s::AbstractString)", (c, s) =>
      vectorOf(
        Int64,
        allSpans(c, s, false).map(({ start }) => start + 1),
      ),
    ),
    method("count(c::AbstractChar, s::AbstractString; overlap::Bool=false)", (c, s) => allSpans(c, s, false).length),
  ),
]);
