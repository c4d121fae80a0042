// The two ends of a string: testing them and taking them off.
import { method, since, topic } from "../../../registry/definitions";
import { builtInFunction, call } from "../../../runtime/calls";
import { FunctionType } from "../../../runtime/core-types";
import { throwArgumentError } from "../../../runtime/errors";
import { toIndex, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import { encode, startOfChar } from "../../../runtime/utf8";
import type { Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { curried } from "../../core/functionals";
import { Positions } from "../basics/positions";
import { textOf, unitsOf, viewOf } from "../text";
import { charTest } from "./finders";
import { Matcher, Regex } from "./regex-engine";

/** The offset at which a prefix ends. */
function prefixEnd(string: Value, prefix: Value): number | undefined {
  const bytes = encode(textOf(string));
  if (prefix instanceof Regex) return new Matcher(prefix, bytes).find(0, "atStart")?.end;
  const start = encode(textOf(prefix));
  return bytes.startsWith(start) && startOfChar(bytes, start.length) === start.length ? start.length : undefined;
}

function suffixStart(string: Value, suffix: Value): number | undefined {
  const bytes = encode(textOf(string));
  if (suffix instanceof Regex) return new Matcher(suffix, bytes).find(0, "atEnd")?.start;
  const end = encode(textOf(suffix));
  const offset = bytes.length - end.length;
  return bytes.endsWith(end) && startOfChar(bytes, offset) === offset ? offset : undefined;
}

function hasAtEnd(string: Value, chars: Value, end: "first" | "last"): boolean {
  const positions = new Positions(string);
  return positions.size > 0 && charTest(chars)(positions.char(end === "first" ? 1 : positions.last));
}

const not = builtInFunction("!");

/** Julia negates a function's answer, which matters for the error if that is no `Bool`. */
const strippingTest = (pattern: Value | undefined) =>
  pattern !== undefined && isa(pattern, FunctionType)
    ? (char: Value) => !truth(not(call(pattern, char)))
    : charTest(pattern);

function stripStart(string: Value, pattern?: Value): Value {
  const [positions, strips] = [new Positions(string), strippingTest(pattern)];
  const first = positions.find((char) => !strips(char), 1, 1);
  return viewOf(string, first === undefined ? positions.size : first - 1);
}

function stripEnd(string: Value, pattern?: Value): Value {
  const [positions, strips] = [new Positions(string), strippingTest(pattern)];
  const last = positions.find((char) => !strips(char), positions.size, -1);
  return viewOf(string, 0, last === undefined ? 0 : positions.next(last) - 1);
}

const stripBoth = (string: Value, pattern?: Value) => stripStart(stripEnd(string, pattern), pattern);

function chop(string: Value, head: Value, tail: Value): Value {
  const positions = new Positions(string);
  if (positions.size === 0) return viewOf(string, 0);
  const [first, last] = [positions.next(1, toIndex(head)), positions.previous(positions.last, toIndex(tail))];
  return first > last ? viewOf(string, 0, 0) : viewOf(string, first - 1, positions.next(last) - 1);
}

export const withoutLineEnd = (text: string): string =>
  text.slice(0, text.length - (text.endsWith("\r\n") ? 2 : Number(text.endsWith("\n"))));

const CHARS =
  "Union{AbstractChar,Tuple{Vararg{AbstractChar}},AbstractVector{<:AbstractChar},AbstractSet{<:AbstractChar}}";

const testingEnds = (type: string) => [
  method(`startswith(s::AbstractString, prefix::${type})`, (s, prefix) => prefixEnd(s, prefix) !== undefined),
  method(`endswith(s::AbstractString, suffix::${type})`, (s, suffix) => suffixStart(s, suffix) !== undefined),
];

const refuseString = () =>
  throwArgumentError("Both arguments are strings. The second argument should be a `Char` or collection of `Char`s");

export const affixes = topic("Base", () => [
  testingEnds("AbstractString"),
  since("affixesByPattern", testingEnds("Regex")),
  method(`startswith(s::AbstractString, chars::${CHARS})`, (s, chars) => hasAtEnd(s, chars, "first")),
  method(`endswith(s::AbstractString, chars::${CHARS})`, (s, chars) => hasAtEnd(s, chars, "last")),
  since("curriedAffixes", ["startswith", "endswith"].map(curried)),

  Object.entries({ lstrip: stripStart, rstrip: stripEnd, strip: stripBoth }).map(([name, strip]) => [
    method(`${name}(s::AbstractString, chars::${CHARS}=_)`, strip),
    method(`${name}(test::Function, s::AbstractString)`, (test, s) =>
      name !== "strip" || has("affixesByPattern")
        ? strip(s, test)
        : unsupported("`strip` with a function in this version"),
    ),
    since("strippingStringsExplained", method(`${name}(::AbstractString, ::AbstractString)`, refuseString)),
  ]),
  method("chop(s::AbstractString; head::Integer=0, tail::Integer=1)", chop),
  method("chomp(s::AbstractString)", (s) => viewOf(s, 0, withoutLineEnd(unitsOf(s)).length)),
  method("chopprefix(s::AbstractString, prefix::Union{AbstractString,Regex})", (s, prefix) =>
    viewOf(s, prefixEnd(s, prefix) ?? 0),
  ),
  method("chopsuffix(s::AbstractString, suffix::Union{AbstractString,Regex})", (s, suffix) =>
    viewOf(s, 0, suffixStart(s, suffix)),
  ),
]);
