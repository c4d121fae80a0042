// Backslash escapes, and the way that strings and characters are shown.
import { method, procedure, since, topic } from "../../../registry/definitions";
import { throwArgumentError } from "../../../runtime/errors";
import { elementsOf } from "../../../runtime/iteration";
import { type Output, show } from "../../../runtime/output";
import { unsupported } from "../../../runtime/signals";
import { bytesOfChar, charsOf, decode, encode, textOfChar } from "../../../runtime/utf8";
import { Char, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { writeText } from "../../../show/printing";
import { isOverlong, lenientCode } from "../characters/chars";
import { CATEGORIES, categoryOf, isPrintable } from "../characters/unicode";
import { hexOf } from "../encoding/bytes";
import { asChar, isChar, spelledOut, textOf } from "../text";

const LETTERS = "abtnvfre\\";
const MEANINGS = "\x07\b\t\n\v\f\r\x1b\\";

interface Escaping {
  /** Get a backslash before them. */
  readonly special: string;
  readonly kept?: string;
  readonly asciiOnly?: boolean;
  readonly fullHex?: boolean;
}

function escapeChar(char: Char, following: string, { special, kept, asciiOnly, fullHex }: Escaping): string {
  const { code } = char;
  const text = textOfChar(char);
  if (special.includes(text)) return `\\${text}`;
  if (kept?.includes(text)) return text;
  if (code < 0) return Array.from(bytesOfChar(char), (byte) => `\\x${hexOf(byte.charCodeAt(0), 2)}`).join("");
  if (code === 0) return /[0-7]/.test(following) ? "\\x00" : "\\0";
  if (MEANINGS.includes(text)) return `\\${LETTERS[MEANINGS.indexOf(text)]}`;
  if (isPrintable(code) && !(asciiOnly && code > 0x7f)) return text;
  if (code < 0x80) return `\\x${hexOf(code, 2)}`;
  const isPadded = fullHex || /[\da-f]/i.test(following);
  return code <= 0xffff ? `\\u${hexOf(code, isPadded ? 4 : 2)}` : `\\U${hexOf(code, isPadded ? 8 : 4)}`;
}

export function escaped(text: string, escaping: Escaping): string {
  const chars = charsOf(text);
  return chars
    .map((char, i) => escapeChar(char, i + 1 < chars.length ? textOfChar(chars[i + 1]) : "", escaping))
    .join("");
}

/** `repr(text)` */
export const quoted = (text: string): string =>
  `"${/^[ !#%-[\]-~]*$/.test(text) ? text : escaped(text, { special: '"$' })}"`;

/** What goes between the quotes of `raw"…"`. */
const escapedRaw = (text: string): string =>
  text.replace(/(\\*)("|$)/g, (_, run: string, end: string) => run + run + (end && '\\"'));

export const rawLiteral = (text: string): string => `"${escapedRaw(text)}"`;

const textOfAll = (chars: Value) =>
  elementsOf(chars)
    .map((char) => (isChar(char) ? textOf(char) : unsupported("escaping what is no character")))
    .join("");

function escapeString(text: Value, special: Value, kept?: Value, asciiOnly?: boolean, fullHex?: boolean): string {
  if (kept !== undefined && !has("escapingCanKeep")) unsupported("`keep` in this version");
  if ((asciiOnly ?? fullHex) !== undefined && !has("escapingToAscii")) unsupported("this keyword in this version");
  return escaped(textOf(text), { special: textOfAll(special), kept: textOfAll(kept ?? ""), asciiOnly, fullHex });
}

export function unescaped(text: string, kept = ""): string {
  const escape = /\\(x[\da-fA-F]{0,2}|u[\da-fA-F]{0,4}|U[\da-fA-F]{0,8}|[0-7]{1,3}|[^]|$)/g;
  const bytes = encode(text).replace(escape, (whole, body: string) => {
    const kind = body.charAt(0);
    if (body === "" || kept.includes(kind)) return whole;
    if (kind === '"') return kind;
    if (LETTERS.includes(kind)) return MEANINGS[LETTERS.indexOf(kind)];
    if (!/[0-7xuU]/.test(kind))
      return kind < "\x80" ? throwArgumentError(`invalid escape sequence \\${kind}`) : unsupported("this escape");
    const code = /\d/.test(kind) ? parseInt(body, 8) : parseInt(body.slice(1), 16);
    const isUnicode = kind === "u" || kind === "U";
    if (!(code <= (isUnicode ? 0x10ffff : 0xff))) unsupported("the error for this escape");
    return isUnicode ? bytesOfChar(new Char(code)) : String.fromCharCode(code);
  });
  return decode(bytes);
}

function unescapeString(text: Value, kept: Value): string {
  if (kept !== "" && !has("moreArgumentsForText")) unsupported("keeping escapes in this version");
  return unescaped(textOf(text), textOfAll(kept));
}

const charLiteral = (char: Char) => `'${escapeChar(char, "", { special: "'" })}'`;

function description(char: Char): string {
  const code = lenientCode(char);
  const category = categoryOf(code);
  const number = `${code < 0x80 ? "ASCII/" : ""}Unicode U+${hexOf(code, 4).toUpperCase()}`;
  const kind = code < 0 ? "Malformed UTF-8" : `${isOverlong(char) ? "[overlong] " : ""}${number}`;
  return `${kind} (category ${category}: ${CATEGORIES[category]})`;
}

const KEYWORDS = "keep=_, ascii::Bool=_, fullhex::Bool=_";

export const escaping = topic("Base", () => [
  procedure("print(io::IO, s::AbstractString)", (io, s) => writeText(io, spelledOut(s))),
  procedure("print(io::IO, c::AbstractChar)", (io, c) => writeText(io, textOf(c))),
  procedure("show(io::IO, s::AbstractString)", (io, s) => writeText(io, quoted(spelledOut(s)))),
  procedure("show(io::IO, c::AbstractChar)", (io, c) => writeText(io, charLiteral(asChar(c)))),

  procedure("show(io::IO, ::PlainText, c::AbstractChar)", (io: Output, _, c) => {
    show(io, c);
    if (io.property("compact") !== true && has("charactersDescribed")) io.write(`: ${description(asChar(c))}`);
  }),
  procedure("print_quoted(io::IO, s::AbstractString)", (io, s) => writeText(io, quoted(textOf(s)))),

  method(`escape_string(s::AbstractString, special="\\""; ${KEYWORDS})`, escapeString),
  procedure(
    `escape_string(io::IO, s::AbstractString, special=""; ${KEYWORDS})`,
    (io: Value, ...rest: Parameters<typeof escapeString>) => writeText(io, escapeString(...rest)),
  ),
  method('unescape_string(s::AbstractString, keep="")', unescapeString),
  procedure('unescape_string(io::IO, s::AbstractString, keep="")', (io, s, keep) =>
    writeText(io, unescapeString(s, keep)),
  ),
  since(
    "moreArgumentsForText",
    method("escape_raw_string(s::AbstractString)", (s) => escapedRaw(textOf(s))),
  ),
]);
