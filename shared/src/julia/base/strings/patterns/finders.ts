// What a pattern is, for searching, splitting and replacing: a string, a `Regex`, characters, or a test of one.
import { builtIn, builtInFunction, unary } from "../../../runtime/calls";
import { AbstractChar, FunctionType } from "../../../runtime/core-types";
import { elementsOf } from "../../../runtime/iteration";
import { eltypeOf, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa, isSubtype } from "../../../runtime/subtype";
import type { TypeLike } from "../../../runtime/types";
import { type ByteString, charAt, encode, endOfChar, startOfChar } from "../../../runtime/utf8";
import { Char, Tuple, type Value } from "../../../runtime/values";
import { tick } from "../../../runtime/world";
import { isSpace } from "../characters/unicode";
import { asChar, isChar, isString, textOf } from "../text";
import { Matcher, Regex, type Span } from "./regex-engine";

/** Searches from a byte offset: forwards for a match that starts there or later, or backwards for one that ends by it. */
export type Finder = (offset: number) => Span | undefined;

const isspace = builtInFunction("isspace");
export const isBlank = (char: Value): boolean => (char instanceof Char ? isSpace(char.code) : truth(isspace(char)));

const isCollection = (value: Value) =>
  value instanceof Tuple || ["AbstractVector", "AbstractSet"].some((name) => isa(value, builtIn(name) as TypeLike));

/** For a function, a character or a collection of characters; white space if there is none. */
export function charTest(pattern: Value | undefined): (char: Value) => boolean {
  if (pattern === undefined) return isBlank;
  if (isa(pattern, FunctionType)) {
    const test = unary(pattern);
    return (char) => truth(test(char));
  }
  const chars = isChar(pattern) ? [pattern] : isCollection(pattern) ? elementsOf(pattern) : undefined;
  if (!chars?.every(isChar) || (isCollection(pattern) && !isSubtype(eltypeOf(pattern), AbstractChar)))
    unsupported("this kind of pattern");
  const codes = new Set(chars.map((char) => asChar(char).code));
  return (char) => codes.has(asChar(char).code);
}

/** A string of one character is looked for as that character, which matters only in invalid text. */
function asNeedle(pattern: Value | undefined): ByteString | Value | undefined {
  if (pattern === undefined || !isString(pattern)) return pattern;
  const needle = encode(textOf(pattern));
  return needle >= "\x80" && endOfChar(needle, 0) === needle.length ? charAt(needle, 0) : needle;
}

const spanAt = (start: number, needle: ByteString) => (start < 0 ? undefined : { start, end: start + needle.length });

export function forwardFinder(pattern: Value | undefined, bytes: ByteString): Finder {
  if (pattern instanceof Regex) {
    const matcher = new Matcher(pattern, bytes);
    return (offset) => matcher.find(offset);
  }
  const needle = asNeedle(pattern);
  if (typeof needle === "string") return (offset) => spanAt(bytes.indexOf(needle, offset), needle);
  const test = charTest(needle);
  return (offset) => {
    for (let start = offset; start < bytes.length; start = endOfChar(bytes, start)) {
      tick();
      if (test(charAt(bytes, start))) return { start, end: endOfChar(bytes, start) };
    }
    return undefined;
  };
}

export function backwardFinder(pattern: Value | undefined, bytes: ByteString): Finder {
  const needle = asNeedle(pattern);
  if (needle === "" || needle instanceof Regex) unsupported("searching backwards for this pattern");
  if (typeof needle === "string") {
    return (offset) =>
      offset < needle.length ? undefined : spanAt(bytes.lastIndexOf(needle, offset - needle.length), needle);
  }
  const test = charTest(needle);
  return (offset) => {
    for (let end = offset, start; end > 0; end = start) {
      tick();
      start = startOfChar(bytes, end - 1);
      if (test(charAt(bytes, start))) return { start, end };
    }
    return undefined;
  };
}

/** Where to search next: after a match, or one character on if it was empty. */
export const offsetAfter = ({ start, end }: Span, bytes: ByteString): number =>
  end > start ? end : endOfChar(bytes, start);
