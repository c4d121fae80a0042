// `replace` on strings, and the `s"…"` that refers to a match's groups.
import { method, opaqueType, procedure, since, topic } from "../../../registry/definitions";
import { macro } from "../../../registry/macros";
import { typeNamed } from "../../../registry/type-handles";
import { call } from "../../../runtime/calls";
import { FunctionType, StringType } from "../../../runtime/core-types";
import { raise } from "../../../runtime/errors";
import { toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import type { DataType } from "../../../runtime/types";
import type { Struct, Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { checkSize, tick } from "../../../runtime/world";
import { writeText } from "../../../show/printing";
import { quoted, rawLiteral, unescaped } from "../basics/escaping";
import { type ByteString, charAt, decode, encode } from "../../../runtime/utf8";
import { concatenated, isString, textOf, Utf8String, viewOf } from "../text";
import { forwardFinder, offsetAfter } from "./finders";
import { Regex, type RegexHit, type Span } from "./regex-engine";

const SubstitutionType = typeNamed("SubstitutionString");

class Substitution extends Utf8String {
  constructor(readonly text: string) {
    super();
  }

  get type(): DataType {
    return SubstitutionType.of(StringType);
  }

  getField(name: string): Value | undefined {
    return name === "string" ? this.text : undefined;
  }
}

function expand({ text }: Substitution, regex: Regex | undefined, hit: RegexHit, bytes: ByteString): ByteString {
  const group = (label: string) => {
    const number = /^\d+$/.test(label) ? Number(label) : regex?.translation.groupNames.get(label);
    if (number === undefined || number > (regex?.translation.groupCount ?? 0))
      unsupported("substituting a group that is not there");
    const span = number === 0 ? hit : hit.groups()[number - 1];
    if (!span && !has("unsetGroupsAreEmpty")) unsupported("substituting a group that did not match");
    return span ? bytes.slice(span.start, span.end) : "";
  };
  const template = encode(unescaped(text, "\\g0123456789"));
  return template.replace(
    /\\(?:(\d+)|g<([^>]*)>|(\\))?/g,
    (_, number?: string, name?: string, backslash?: string) => backslash ?? group(number ?? name ?? ""),
  );
}

function replacementFor(
  { fields: [pattern, replacement] }: Struct,
  hit: Span,
  text: string,
  bytes: ByteString,
): ByteString {
  if (replacement instanceof Substitution) {
    const isExpanded =
      pattern instanceof Regex || (replacement.text.includes("\\") && has("substitutionsForAnyPattern"));
    if (isExpanded) return expand(replacement, pattern instanceof Regex ? pattern : undefined, hit as RegexHit, bytes);
  }
  if (!isa(replacement, FunctionType)) return encode(concatenated([replacement]));
  const found =
    pattern instanceof Regex || isString(pattern) ? viewOf(text, hit.start, hit.end) : charAt(bytes, hit.start);
  return encode(concatenated([call(replacement, found)]));
}

/** The earliest match wins, and of two at one place that of the first rule. */
function replaced(string: Value, rules: Struct[], count: Value | undefined): string {
  const most = count === undefined || typeof count === "bigint" ? Infinity : toIndex(count);
  if (most < 0) raise("DomainError", most, "`count` must be non-negative.");
  const text = textOf(string);
  const bytes = encode(text);
  const finders = rules.map(({ fields: [pattern] }) => forwardFinder(pattern, bytes));
  let hits = finders.map((find) => (most > 0 ? find(0) : undefined));
  let [result, copied] = ["", 0];
  for (let done = 1; hits.some(Boolean); done++) {
    tick();
    const starts = hits.map((each) => each?.start ?? Infinity);
    const rule = starts.indexOf(Math.min(...starts));
    const hit = hits[rule]!;
    // An empty match that touches the one before it is passed over.
    if (copied === 0 || hit.end > copied)
      result += bytes.slice(copied, hit.start) + replacementFor(rules[rule], hit, text, bytes);
    checkSize(result.length);
    copied = hit.end;
    const offset = offsetAfter(hit, bytes);
    if (done === most || offset > bytes.length) break;
    hits = hits.map((each, index) => (each && each.start < offset ? finders[index](offset) : each));
  }
  return decode(result + bytes.slice(copied));
}

const literalOf = (text: string) =>
  /^[ !#%-[\]-~]*$/.test(text) || !has("rawEscapesInLiterals") ? quoted(text) : rawLiteral(text);

export const replacing = topic("Base", () => [
  method("replace(s::AbstractString, rule::Pair; count::Integer=_)", (s: Value, rule: Struct, count?: Value) =>
    replaced(s, [rule], count),
  ),
  since("severalReplacements", method("replace(s::AbstractString, rules::Pair...; count::Integer=_)", replaced)),
  since(
    "replacingIntoStreams",
    method(
      "replace(io::IO, s::AbstractString, rules::Pair...; count::Integer=_)",
      (io: Value, ...rest: Parameters<typeof replaced>) => {
        writeText(io, replaced(...rest));
        return io;
      },
    ),
  ),

  opaqueType("struct SubstitutionString{T<:AbstractString} <: AbstractString end"),
  method("SubstitutionString(text::String)", (text: string) => new Substitution(text)),
  macro("@s_str(text::String)", (text: string) => new Substitution(text)),
  procedure("show(io::IO, s::SubstitutionString)", (io, s: Substitution) => writeText(io, `s${literalOf(s.text)}`)),
]);
