// Classes of characters, letter case and width.
import { method, topic } from "../../../registry/definitions";
import { unary } from "../../../runtime/calls";
import { Int32 } from "../../../runtime/core-types";
import { truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { charsOf, isAscii, isScalar, isValidText, textOfChar, textOfChars } from "../../../runtime/utf8";
import { Bits, Char, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { aliases } from "../../aliases";
import { asChar, textOf } from "../text";
import { lenientCode } from "./chars";
import {
  CATEGORIES,
  type Category,
  categoryOf,
  charWidth,
  hasProperty,
  isPrintable,
  isSpace,
  textWidth,
} from "./unicode";

function codeOf(value: Value): number {
  const char = asChar(value);
  return char.code < 0 && lenientCode(char) >= 0 ? unsupported("classifying an overlong character") : char.code;
}

/** For a character whose full mapping is longer, and of which JavaScript therefore does not tell the simple one. */
function simpleCounterpart(char: Char): Char {
  const text = textOfChar(char);
  if (text === "ß" && has("sharpSHasCapital")) return new Char("ẞ".charCodeAt(0));
  if (text === "İ") return new Char("i".charCodeAt(0));
  return hasProperty(char.code, "Script=Greek") ? unsupported("the case of this Greek letter") : char;
}

/** Julia maps one character to one. */
function recased(char: Char, change: (text: string) => string): Char {
  if (char.code < 0) unsupported("the case of an invalid character");
  if (!isScalar(char.code)) return char;
  const [result, ...more] = charsOf(change(String.fromCodePoint(char.code)));
  if (more.length > 0) return simpleCounterpart(char);
  for (const { code } of [char, result]) categoryOf(code);
  return result;
}

const upper = (char: Char) => recased(char, (text) => text.toUpperCase());
const lower = (char: Char) => recased(char, (text) => text.toLowerCase());

/** Each stands between its upper and its lower form. */
const TITLE_DIGRAPHS = [0x1c5, 0x1c8, 0x1cb, 0x1f2];

function title(char: Char): Char {
  const digraph = TITLE_DIGRAPHS.find((code) => Math.abs(code - char.code) <= 1);
  if (digraph !== undefined) return new Char(digraph);
  return hasProperty(char.code, "Script=Georgian") ? unsupported("the title case of Georgian") : upper(char);
}

function hasCase(code: number, categories: readonly Category[], property: string): boolean {
  const category = categoryOf(code);
  const isByCategory = categories.includes(category);
  const isSettled = isByCategory
    ? category !== "Lt" && hasProperty(code, "Changes_When_Casemapped")
    : !hasProperty(code, property);
  return isSettled || !has("revisedLetterCase") ? isByCategory : unsupported("the case of this character");
}

const isCased = (code: number) => /L[ult]/.test(categoryOf(code));
const isOfClass = (letter: string) => (code: number) => categoryOf(code)[0] === letter && categoryOf(code) !== "Ma";

function titled(string: Value, separates: Value | undefined, isStrict: boolean): string {
  const text = textOf(string);
  const isRevised = /\r\n|[^\0-\x7f]/.test(text) && has("revisedLetterCase");
  if (isRevised && /\r\n|[\p{M}\u200d]/u.test(text)) unsupported("`titlecase` across joined characters");
  const isInWord = isRevised ? isOfClass("L") : isCased;
  const test = separates === undefined ? undefined : unary(separates);
  let startsWord = true;
  const chars = charsOf(text).map((char) => {
    const isFirst = startsWord;
    startsWord = test ? truth(test(char)) : !isInWord(char.code);
    return startsWord ? char : isFirst ? title(char) : isStrict ? lower(char) : char;
  });
  return textOfChars(chars);
}

const changingFirst = (change: (char: Char) => Char) => (string: Value) =>
  textOfChars(charsOf(textOf(string)).map((char, index) => (index === 0 ? change(char) : char)));

const isBetween = (code: number, first: string, last: string) =>
  code >= first.charCodeAt(0) && code <= last.charCodeAt(0);
const predicate = (name: string, test: (code: number) => boolean) =>
  method(`${name}(c::AbstractChar)`, (c) => test(codeOf(c)));

export const classes = topic("Base", () => [
  predicate("isspace", isSpace),
  predicate("isprint", isPrintable),
  predicate("isletter", isOfClass("L")),
  predicate("isnumeric", isOfClass("N")),
  predicate("ispunct", isOfClass("P")),
  predicate("isascii", (code) => isBetween(code, "\0", "\x7f")),
  predicate("isdigit", (code) => isBetween(code, "0", "9")),
  predicate("isxdigit", (code) => isBetween(code, "0", "9") || isBetween(code | 0x20, "a", "f")),
  predicate("iscntrl", (code) => isBetween(code, "\0", "\x1f") || isBetween(code, "\x7f", "\x9f")),
  predicate("islowercase", (code) => hasCase(code, ["Ll"], "Lowercase")),
  predicate("isuppercase", (code) => hasCase(code, ["Lu", "Lt"], "Uppercase")),
  method("isascii(s::AbstractString)", (s) => isAscii(textOf(s))),
  method("isvalid(s::AbstractString)", (s) => isValidText(textOf(s))),
  method("isvalid(::Type{String}, s::Union{String,SubString{String}})", (_, s) => isValidText(textOf(s))),

  method("uppercase(c::Char)", upper),
  method("lowercase(c::Char)", lower),
  method("titlecase(c::Char)", title),
  method("uppercase(s::AbstractString)", (s) => textOfChars(charsOf(textOf(s)).map(upper))),
  method("lowercase(s::AbstractString)", (s) => textOfChars(charsOf(textOf(s)).map(lower))),
  method("titlecase(s::AbstractString; wordsep::Function=_, strict::Bool=true)", titled),
  method("uppercasefirst(s::AbstractString)", changingFirst(title)),
  method("lowercasefirst(s::AbstractString)", changingFirst(lower)),

  method("textwidth(c::AbstractChar)", (c) => charWidth(codeOf(c))),
  method("textwidth(s::AbstractString)", (s) => textWidth(textOf(s))),
]);

export const categoryNames = topic("Base.Unicode", () => [
  aliases("isspace isletter isdigit islowercase isuppercase lowercase uppercase titlecase textwidth"),
  method("category_abbrev(c::AbstractChar)", (c) => categoryOf(codeOf(c))),
  method("category_string(c::AbstractChar)", (c) => CATEGORIES[categoryOf(codeOf(c))]),
  method(
    "category_code(c::AbstractChar)",
    (c) => new Bits(Int32, Object.keys(CATEGORIES).indexOf(categoryOf(codeOf(c)))),
  ),
]);
