// Text -> tokens, one at a time. Whoever meets an opening quote reads on with `endOfChunk`.
import { continuesName } from "./identifiers";
import { readNumber } from "./numbers";
import { Level, type Operator, OPERATOR_SUFFIX, operatorSpelled } from "./operators";
import type { Source } from "./source";
import type { Node } from "./tree";

export interface Token {
  readonly kind: "name" | "number" | "operator" | "punctuation" | "newline" | "end of input";
  /** Normalised. Keywords are names, and are told by their text. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly hasSpaceBefore: boolean;
  /** How tightly it binds between two operands. */
  readonly level: Level;
  readonly operator: Operator | undefined;
  /** A number's value. */
  readonly value: Node | undefined;
}

const PUNCTUATION = '()[]{},;"`@';
const UNICODE_SPACE = /[\p{Zs}\u0085\ufeff]/uy;
const LOOKALIKES: Partial<Record<string, string>> = { "\u2212": "-", "\u00b7": "⋅", "\u0387": "⋅" };
const isDigit = (code: number) => code >= 48 && code <= 57;

export function startsNumber(text: string, offset: number): boolean {
  return isDigit(text.charCodeAt(text[offset] === "." ? offset + 1 : offset));
}

function endOfBlockComment(source: Source, start: number): number {
  const { text } = source;
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (text.startsWith("#=", at)) depth++;
    else if (text.startsWith("=#", at)) depth--;
    else continue;
    at++;
    if (depth === 0) return at + 1;
  }
  throw source.incomplete("unterminated multi-line comment #= ... =#");
}

/** Skips spaces and comments, but not the end of a line. */
export function skipSpace(source: Source, offset: number): number {
  const { text } = source;
  for (let at = offset; ;) {
    const code = text.charCodeAt(at);
    if (code === 32 || (code >= 9 && code <= 13 && code !== 10)) at++;
    else if (code >= 0x80 && source.match(UNICODE_SPACE, at)) at++;
    else if (code !== 35) return at;
    else if (text[at + 1] === "=") at = endOfBlockComment(source, at);
    else {
      const newline = text.indexOf("\n", at);
      return newline < 0 ? text.length : newline;
    }
  }
}

/** The end of quoted text: its closing delimiter, a `$` if asked, or the end of the input. */
export function endOfChunk(text: string, start: number, delimiter: string, stopsAtDollar: boolean): number {
  const quote = delimiter.charCodeAt(0);
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 92) at++;
    else if ((code === quote && text.startsWith(delimiter, at)) || (stopsAtDollar && code === 36)) return at;
  }
  return text.length;
}

/** The quote at an offset, single or triple. */
export function delimiterAt(text: string, offset: number): string {
  const triple = text[offset].repeat(3);
  return text.startsWith(triple, offset) ? triple : text[offset];
}

function normalise(source: Source, name: string): string {
  const folded = name.normalize("NFC").replaceAll("\u025b", "ε").replaceAll("\u00b5", "μ");
  return folded.includes("ℏ") && source.has("planckConstantAlias") ? folded.replaceAll("ℏ", "ħ") : folded;
}

function readName(source: Source, start: number, hasSpaceBefore: boolean): Token {
  const { text } = source;
  let end = start;
  let isAscii = true;
  while (end < text.length) {
    const code = text.codePointAt(end)!;
    if (!continuesName(code, source) || (code === 33 && text[end + 1] === "=")) break;
    if (code >= 0x80) isAscii = false;
    end += code > 0xffff ? 2 : 1;
  }
  const name = isAscii ? text.slice(start, end) : normalise(source, text.slice(start, end));
  const level = name === "in" || name === "isa" ? Level.Comparison : Level.None;
  return { kind: "name", text: name, start, end, hasSpaceBefore, level, operator: undefined, value: undefined };
}

/** As far as an operator could reach: the longest has five characters. */
const OPERATOR_CANDIDATE = /\.?(?:[^\0-\x7f]=?|[-+*/\\^%<>=!&|~$:?'.]{1,4})|\./uy;

function readOperator(source: Source, start: number, hasSpaceBefore: boolean): Token {
  let candidate = source.match(OPERATOR_CANDIDATE, start);
  if (/[\u2212\u00b7\u0387]/.test(candidate) && source.has("lookalikeOperators")) {
    candidate = candidate.replace(/./g, (char) => LOOKALIKES[char] ?? char);
  }
  for (let length = candidate.length; length > 0; length--) {
    let text = candidate.slice(0, length);
    let operator = operatorSpelled(text);
    if (!operator || (operator.since && !source.has(operator.since))) continue;
    const last = text[length - 1];
    if (last === candidate[length] && /^\.?[-*]$/.test(text)) {
      const advice = 'use "x^y" instead of "x**y" for exponentiation, and "x..." instead of "**x" for splatting.';
      throw source.error(last === "*" ? advice : `invalid operator "${text}-"`, start);
    }
    let end = start + length;
    if (text === ".." && /^[^:']/.test(source.match(OPERATOR_CANDIDATE, end)) && !source.startsName(end)) {
      throw source.error(`invalid operator "..${source.text[end]}"`, start);
    }
    if (text === "." && source.text[end] === "'") throw source.error(`the ".'" operator is discontinued`, start);
    const suffix = operator.takesSuffix && source.text.charCodeAt(end) >= 0x80 && source.match(OPERATOR_SUFFIX, end);
    if (suffix) {
      text = (text + suffix).normalize("NFC");
      end += suffix.length;
      operator = { ...operator, isUnary: false };
    }
    return { kind: "operator", text, start, end, hasSpaceBefore, level: operator.level, operator, value: undefined };
  }
  throw source.error(`invalid character "${String.fromCodePoint(source.text.codePointAt(start)!)}"`, start);
}

export function readToken(source: Source, offset: number): Token {
  const { text } = source;
  const start = skipSpace(source, offset);
  const followsComment = start > offset && text[start - 1] === "#";
  const hasSpaceBefore = followsComment ? source.has("juliaSyntaxParser") : start > offset || text[start - 1] === "\n";
  let kind: Token["kind"] = "punctuation";
  let end = start + 1;
  let value: Node | undefined;
  if (start >= text.length) [kind, end] = ["end of input", start];
  else if (text[start] === "\n") kind = "newline";
  else if (source.startsName(start)) return readName(source, start, hasSpaceBefore);
  else if (startsNumber(text, start)) {
    kind = "number";
    ({ value, end } = readNumber(source, start, false));
  } else if (!PUNCTUATION.includes(text[start])) return readOperator(source, start, hasSpaceBefore);
  const level = Level.None;
  return { kind, text: text.slice(start, end), start, end, hasSpaceBefore, level, operator: undefined, value };
}
