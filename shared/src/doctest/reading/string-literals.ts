import type { StringLiteral } from "../../syntax/tokens";
import type { Fill, Quoting } from "../model";
import { lastAtOrBefore, type Source } from "./source";

/** Stands for an interpolated value in a decoded string. */
export const INTERPOLATED = "\uFFFC";

const ESCAPE_LETTERS = "abefnrtv";
const ESCAPED_CONTROLS = "\x07\b\x1b\f\n\r\t\v";
const PLAIN_TEXT = /[^][^\\$"\r\n]*/y;
const BYTE_ESCAPES = /(?:\\x[\da-fA-F]{1,2}|\\[0-7]{1,3})+/y;
const UNICODE_ESCAPE = /\\u[\da-fA-F]{1,4}|\\U[\da-fA-F]{1,8}/y;
const JOINED_LINE = /\\(?:\r\n?|\n)[ \t]*/y;
const BACKSLASHES = /\\+/y;
const LINE_END = /\r\n?|\n/y;
const INDENTATION = /[ \t]*/y;

/** `length` characters of the file mean `value`. */
interface Piece {
  readonly length: number;
  readonly value: string;
}

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

export interface Decoding {
  /** What the interpolations give, by their code and then in order. Any other becomes `INTERPOLATED`. */
  readonly values?: ReadonlyMap<string, readonly string[]>;
  /** As from Julia 1.10, a line of spaces alone has its part in the common indentation. */
  readonly countsBlankLines?: boolean;
}

/** The value of a string literal, with the place in `code` of each character. A prefixed literal is raw. */
export function decodeString(code: string, literal: StringLiteral, decoding: Decoding = {}): Source {
  const { content, prefix, delimiter } = literal;
  const triple = delimiter.length === 3;
  const interpolations = interpolationEnds(literal);
  const fills = fillsOf(code, literal, decoding.values);
  const indent = commonIndentation(code, literal, decoding.countsBlankLines);
  const pieceAt = (at: number): Piece => {
    const lineEnd = code[at] === "\n" || code[at] === "\r" ? matchAt(LINE_END, code, at) : undefined;
    if (lineEnd) {
      const length = lineEnd.length + (code.startsWith(indent, at + lineEnd.length) ? indent.length : 0);
      return { length, value: triple && at === content.start ? "" : "\n" };
    }
    if (code[at] === "\\") return prefix === "" ? escapeAt(code, at) : rawBackslashesAt(code, at);
    const end = interpolations.get(at);
    if (end !== undefined) return { length: end - at, value: fills.get(at)?.value ?? INTERPOLATED };
    const plain = matchAt(PLAIN_TEXT, code, at) ?? "";
    return { length: plain.length, value: plain };
  };

  // For each piece: its value, and where it starts in the decoded text and in the file.
  const values: string[] = [];
  const indices = [0];
  const offsets: number[] = [];
  for (let at = content.start; at < content.end;) {
    const { length, value } = pieceAt(at);
    values.push(value);
    indices.push(indices[indices.length - 1] + value.length);
    offsets.push(at);
    at += length;
  }
  offsets.push(content.end);
  const offsetOf = (index: number) => {
    const piece = lastAtOrBefore(indices, index);
    return offsets[piece] + (fills.has(offsets[piece]) ? 0 : index - indices[piece]);
  };
  const quoting: Quoting = prefix === "" ? (triple ? "triple" : "string") : triple ? "raw-triple" : "raw";
  return { text: values.join(""), quoting, offsetOf, fills: [...fills.values()] };
}

/** The interpolations whose values are known, by where they start. */
function fillsOf(code: string, { interpolations }: StringLiteral, values: Decoding["values"]): Map<number, Fill> {
  const fills = new Map<number, Fill>();
  const uses = new Map<string, number>();
  for (const span of values ? interpolations : []) {
    const written = code.slice(span.start, span.end);
    const [known, use] = [values?.get(written) ?? [], uses.get(written) ?? 0];
    uses.set(written, use + 1);
    const value = new Set(known).size === 1 ? known[0] : known.at(use);
    if (value !== undefined) fills.set(span.start, { ...span, value });
  }
  return fills;
}

const interpolationEnds = ({ interpolations }: StringLiteral) =>
  new Map(interpolations.map(({ start, end }) => [start, end]));

/** Whether a line of nothing but spaces is indented less than the others. From Julia 1.10 on, such a line counts. */
export function hasShortBlankLine(code: string, literal: StringLiteral): boolean {
  return commonIndentation(code, literal, true) !== commonIndentation(code, literal);
}

/** Empty lines do not count, but the line of the closing quotes does. */
function commonIndentation(code: string, literal: StringLiteral, countsSpacesAlone = false): string {
  if (literal.delimiter.length !== 3) return "";
  const [{ content }, interpolations] = [literal, interpolationEnds(literal)];
  let common: string | undefined;
  for (let at = content.start; at < content.end; at = interpolations.get(at) ?? at + 1) {
    if (code[at] !== "\n" && code[at] !== "\r") continue;
    const indent = matchAt(INDENTATION, code, at + 1) ?? "";
    if (matchAt(LINE_END, code, at + 1 + indent.length) && !(countsSpacesAlone && indent)) continue;
    common ??= indent;
    let shared = 0;
    while (shared < common.length && common[shared] === indent[shared]) shared++;
    common = common.slice(0, shared);
  }
  return common ?? "";
}

function escapeAt(code: string, at: number): Piece {
  const joined = matchAt(JOINED_LINE, code, at);
  if (joined) return { length: joined.length, value: "" };
  const unicode = matchAt(UNICODE_ESCAPE, code, at);
  if (unicode) {
    const point = parseInt(unicode.slice(2), 16);
    return { length: unicode.length, value: point <= 0x10ffff ? String.fromCodePoint(point) : "\uFFFD" };
  }
  const bytes = matchAt(BYTE_ESCAPES, code, at);
  if (bytes) {
    const values = bytes.split("\\").slice(1);
    const numbers = Uint8Array.from(values, (value) => (value[0] === "x" ? Number(`0${value}`) : parseInt(value, 8)));
    return { length: bytes.length, value: new TextDecoder().decode(numbers) };
  }
  const char = code[at + 1] ?? "";
  return { length: 2, value: ESCAPED_CONTROLS[ESCAPE_LETTERS.indexOf(char)] ?? char };
}

/** In a raw string, backslashes escape each other only before a quote. */
function rawBackslashesAt(code: string, at: number): Piece {
  const { length } = matchAt(BACKSLASHES, code, at) ?? "\\";
  if (code[at + length] !== '"') return { length, value: "\\".repeat(length) };
  const halved = "\\".repeat(length >> 1);
  return length % 2 === 1 ? { length: length + 1, value: `${halved}"` } : { length, value: halved };
}

/** Writes one line of text so that a literal of the given kind holds exactly it. */
export function encodeLine(line: string, quoting: Quoting): string {
  if (quoting === "none") return line;
  const alwaysEscapesQuotes = quoting === "string" || quoting === "raw";
  const escapeQuotes = (quotes: string) => quotes.replaceAll('"', '\\"');
  const mustEscape = (quotes: string) => alwaysEscapesQuotes || quotes.length >= 3;
  if (quoting === "raw" || quoting === "raw-triple") {
    return line.replace(/(\\+)("*)|"+/g, (whole, slashes: string | undefined, quotes: string | undefined) => {
      if (slashes && quotes) return slashes + slashes + escapeQuotes(quotes);
      return mustEscape(whole) ? escapeQuotes(whole) : whole;
    });
  }
  return line
    .replace(/[\\$]/g, "\\$&")
    .replace(/"+/g, (quotes) => (mustEscape(quotes) ? escapeQuotes(quotes) : quotes))
    .replace(/(?!\t)\p{Cc}/gu, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
