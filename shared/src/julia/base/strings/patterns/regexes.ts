// `Regex` and `RegexMatch`.
import { internalType, method, opaqueType, procedure, since, topic, type } from "../../../registry/definitions";
import { iterable } from "../../../registry/iterables";
import { macro } from "../../../registry/macros";
import { typeNamed } from "../../../registry/type-handles";
import { apply, builtIn, builtInFunction } from "../../../runtime/calls";
import { Any, Int64, Nothing, StringType } from "../../../runtime/core-types";
import { throwError } from "../../../runtime/errors";
import { applyType } from "../../../runtime/instantiate";
import type { Cursor } from "../../../runtime/method-table";
import { type Output, printed, shown } from "../../../runtime/output";
import { getindex, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { DataType, TypeLike } from "../../../runtime/types";
import { unionOf } from "../../../runtime/unions";
import { endOfChar } from "../../../runtime/utf8";
import {
  type JuliaArray,
  namedTuple,
  nothing,
  pair,
  Struct,
  typeOf,
  type Value,
  vectorOf,
} from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { vary } from "../../../runtime/world";
import { rawLiteral } from "../basics/escaping";
import { concatenated, SubStringType, textOf, unitsOf, viewOf } from "../text";
import { Matcher, Regex, type RegexHit, requireMatchable } from "./regex-engine";

const [MatchType, MatchIterator, NoParameter] = ["RegexMatch", "RegexMatchIterator", "NoParameter"].map(typeNamed);
const iterate = builtInFunction("iterate");

/** Where Julia's type has no parameter, ours gets one that cannot be printed. */
const parameter = (type: DataType) => (has("matchesHaveStringType") ? type : NoParameter.of());
const captureType = (): TypeLike => unionOf([Nothing, SubStringType.of(StringType)]);

class RegexMatch {
  private groups?: { captures: JuliaArray; offsets: JuliaArray };

  constructor(
    readonly regex: Regex,
    private readonly subject: Value,
    private readonly hit: RegexHit,
  ) {}

  get type(): DataType {
    return MatchType.of(parameter(StringType));
  }

  get captures(): JuliaArray {
    return this.readGroups().captures;
  }

  private readGroups() {
    if (this.groups) return this.groups;
    const spans = this.hit.groups();
    const captures = spans.map((span) => (span ? viewOf(this.subject, span.start, span.end) : nothing));
    const offsets = spans.map((span) => (span ? span.start + 1 : 0));
    return (this.groups = { captures: vectorOf(captureType(), captures), offsets: vectorOf(Int64, offsets) });
  }

  getField(name: string): Value | undefined {
    if (name === "match") return viewOf(this.subject, this.hit.start, this.hit.end);
    if (name === "captures" || name === "offsets") return this.readGroups()[name];
    return name === "offset" ? this.hit.start + 1 : name === "regex" ? this.regex : undefined;
  }

  numberOf(name: Value): number | undefined {
    return this.regex.translation.groupNames.get(concatenated([name]));
  }
}

function matcherFor(regex: Regex, string: Value): Matcher {
  requireMatchable(string);
  return new Matcher(regex, unitsOf(string));
}

function match(regex: Regex, string: Value, index: Value): Value {
  const offset = toIndex(index) - 1;
  if (offset < 0 || offset > unitsOf(string).length) unsupported("matching from outside the string");
  const hit = matcherFor(regex, string).find(offset);
  return hit ? new RegexMatch(regex, string, hit) : nothing;
}

/** After an empty match, a longer one at the same place is tried before moving on. */
function matches({ fields: [regex, string, overlaps] }: Struct): Cursor {
  const [matcher, bytes] = [matcherFor(regex as Regex, string), unitsOf(string)];
  const after = ({ start, end }: RegexHit) => {
    const following = endOfChar(bytes, start);
    if (end > start) return matcher.find(overlaps ? following : end);
    return matcher.find(start, "nonEmptyAtStart") ?? (following > bytes.length ? undefined : matcher.find(following));
  };
  let last: RegexHit | undefined;
  return () => {
    const hit = last ? after(last) : matcher.find(0);
    last = hit ?? last;
    return hit && new RegexMatch(matcher.regex, string, hit);
  };
}

function literalOf({ pattern, flags }: Regex): string {
  const isRaw = /\\("|$)/.test(pattern) && has("rawEscapesInLiterals");
  return `r${isRaw ? rawLiteral(pattern) : `"${pattern.replaceAll('"', '\\"')}"`}${flags}`;
}

function showMatch(io: Output, m: RegexMatch): void {
  const groups = m.regex.groupLabels.map((label, index) => `, ${label}=${shown(m.captures.data[index], io)}`);
  io.write(`RegexMatch(${shown(m.getField("match")!, io)}${groups.join("")})`);
}

/** Flags that all the parts have stay flags; the others go into their own part. */
function sequence(first: Value, rest: Value[]): Regex {
  const parts = [first, ...rest];
  const regexes = parts.filter((part) => part instanceof Regex);
  if (regexes.some(({ flags }) => flags.includes("a"))) unsupported("joining regular expressions that match bytes");
  const shared = [..."imsx"].filter((flag) => regexes.every(({ flags }) => flags.includes(flag)));
  const source = (part: Value) =>
    part instanceof Regex
      ? `(?${[...part.flags].filter((flag) => !shared.includes(flag)).join("")}:${part.pattern})`
      : `\\Q${textOf(part).replaceAll("\\E", "\\\\E\\QE")}\\E`;
  return new Regex(parts.map(source).join(""), shared.join(""));
}

function throwUnknownGroup(name: Value): never {
  throwError(
    has("unknownGroupMessage")
      ? `no capture group named ${concatenated([name])} found in regex`
      : "PCRE error: unknown substring",
  );
}

function labelsOf({ regex }: RegexMatch): Value {
  const types = new Set(regex.groupLabels.map(typeOf));
  if (types.size === 0) unsupported("the keys of a match without groups");
  return vectorOf(types.size === 1 ? [...types][0] : Any, regex.groupLabels);
}

/** Julia widens the types from the first pair, unless it infers them. */
function dictionaryOf(m: RegexMatch): Value {
  const keyType = (labelsOf(m) as JuliaArray).elementType;
  const entries = m.regex.groupLabels.map((label, index) => pair(label, m.captures.data[index]));
  const isUniform = new Set(m.captures.data.map(typeOf)).size === 1;
  const isNarrow = isUniform && vary("guess", "the type of the values of a match") % 2 === 0;
  return apply(applyType(builtIn("Dict"), [keyType, isNarrow ? typeOf(m.captures.data[0]) : captureType()]), entries);
}

const PART = "Union{Regex,AbstractString,AbstractChar}";

export const regexes = topic("Base", () => [
  type("abstract type AbstractPattern end"),
  type("abstract type AbstractMatch end"),
  opaqueType("mutable struct Regex <: AbstractPattern end"),
  opaqueType("struct RegexMatch{S} <: AbstractMatch end"),
  internalType("struct NoParameter end"),
  method(
    'Regex(pattern::AbstractString, flags::AbstractString="")',
    (pattern, flags) => new Regex(textOf(pattern), textOf(flags)),
  ),
  macro('@r_str(pattern::String, flags::String="")', (pattern: string, flags: string) => new Regex(pattern, flags)),
  procedure("show(io::IO, r::Regex)", (io: Output, r: Regex) => io.write(literalOf(r))),
  method("==(a::Regex, b::Regex)", (a: Regex, b: Regex) => a.pattern === b.pattern && a.flags === b.flags),
  since(
    "widerSearching",
    method(`*(a::${PART}, rest::${PART}...)`, sequence),
    method("*(r::Regex)", (r) => r),
    method("^(r::Regex, n::Integer)", (r: Regex, n) => new Regex(`(?:${r.pattern}){${printed(n)}}`, r.flags)),
  ),

  method("match(r::Regex, s::AbstractString, i::Integer=1)", match),
  procedure("show(io::IO, m::RegexMatch)", showMatch),
  method("getindex(m::RegexMatch, i::Integer)", (m: RegexMatch, i) => getindex(m.captures, i)),
  method(
    "getindex(m::RegexMatch, name::Union{AbstractString,Symbol})",
    (m: RegexMatch, name) => m.captures.data[(m.numberOf(name) ?? throwUnknownGroup(name)) - 1],
  ),
  since(
    "matchesAreCollections",
    method(
      "haskey(m::RegexMatch, i::Integer)",
      (m: RegexMatch, i) => toIndex(i) >= 1 && toIndex(i) <= m.captures.data.length,
    ),
    method(
      "haskey(m::RegexMatch, name::Union{AbstractString,Symbol})",
      (m: RegexMatch, name) => m.numberOf(name) !== undefined,
    ),
    method("keys(m::RegexMatch)", labelsOf),
    method("length(m::RegexMatch)", (m: RegexMatch) => m.captures.data.length),
    method("eltype(m::RegexMatch)", captureType),
    method("iterate(m::RegexMatch, state...)", (m: RegexMatch, state: Value[]) => iterate(m.captures, ...state)),
  ),
  since(
    "matchesConvert",
    method("Dict(m::RegexMatch)", dictionaryOf),
    method("NamedTuple(m::RegexMatch)", (m: RegexMatch) =>
      namedTuple(m.regex.groupLabels.map(String), m.captures.data),
    ),
  ),

  type("struct RegexMatchIterator{S}; regex::Regex; string; overlap::Bool; end"),
  method("eachmatch(r::Regex, s::AbstractString; overlap::Bool=false)", (r, s, overlaps) => {
    // Only a `String` is certain to be kept as it is.
    const kind = typeof s === "string" ? parameter(StringType) : NoParameter.of();
    return new Struct(MatchIterator.of(kind), [r, textOf(s), overlaps]);
  }),
  iterable("RegexMatchIterator", matches),
  method("eltype(::Type{<:RegexMatchIterator})", () => MatchType.whole),
  method("IteratorSize(::Type{<:RegexMatchIterator})", () => builtInFunction("SizeUnknown")()),
]);
