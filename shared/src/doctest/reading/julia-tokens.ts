import { LimitError, MAX_CODE_NESTING, MAX_NESTING } from "../limits";
import type { Span } from "../model";

/** A bracket or a keyword such as `begin` that is still open. */
export interface Frame {
  readonly opener: string;
  readonly parent?: Frame;
  readonly depth: number;
  /** The name of a module. */
  name?: string;
}

export interface StringLiteral {
  /** The `raw` of `raw"…"`. */
  readonly prefix: string;
  /** The `i` of `r"…"i`. */
  readonly suffix: string;
  readonly delimiter: string;
  readonly content: Span;
  readonly interpolations: readonly Span[];
  readonly closed: boolean;
}

export interface Token extends Span {
  /** A line end is a token; other space and comments are not. `atom` is a number, character or command. */
  readonly kind: "word" | "macro" | "string" | "atom" | "open" | "close" | "newline" | "operator";
  readonly text: string;
  readonly literal?: StringLiteral;
  /** The opener and closer of a frame stand outside it. */
  within?: Frame;
}

const NAME = String.raw`[\p{L}\p{So}_](?:[\p{L}\p{N}\p{M}\p{So}_′]|!(?!=))*`;
const WORD = new RegExp(NAME, "uy");
const SPACE = /[ \t\uFEFF\u00A0]+|#(?!=)[^\r\n]*/y;
const NEWLINE = /\r\n?|\n/y;
const NUMBER = /\d[\w.]*/y;
const CHARACTER = /'(?:\\.[^'\n]{0,8}|[^\\\n])'/uy;
const OPERATOR = /[=!<>]=+|=>|->|&&|\|\||\.\.\.|[^]/uy;
const COMMENT_MARK = /#=|=#/g;
const BLOCK_OPENERS = new Set("module baremodule begin quote function macro if for while let do try struct".split(" "));
const ALWAYS_EVALUATED = new Set(["module", "baremodule", "begin", "let", "for"]);
const WORDS_BEFORE_A_VALUE = new Set(["return", "in", "isa", "if", "elseif", "else", "while"]);

/** Just enough of Julia's syntax to find strings, arguments and statements. It never rejects a text. */
export function tokenize(code: string): Token[] {
  return [...tokensOf(code)];
}

function endOfMatch(pattern: RegExp, code: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(code) ? pattern.lastIndex : undefined;
}

function skipSpace(code: string, from: number): number {
  for (let at = from; ;) {
    const end = code.startsWith("#=", at) ? endOfBlockComment(code, at) : endOfMatch(SPACE, code, at);
    if (end === undefined) return at;
    at = end;
  }
}

function endOfBlockComment(code: string, start: number): number {
  COMMENT_MARK.lastIndex = start;
  let depth = 0;
  for (let mark = COMMENT_MARK.exec(code); mark; mark = COMMENT_MARK.exec(code)) {
    depth += mark[0] === "#=" ? 1 : -1;
    if (depth === 0) return COMMENT_MARK.lastIndex;
  }
  return code.length;
}

function tokenAt(code: string, from: number, previous: Token | undefined, depth: number): Token | undefined {
  const start = skipSpace(code, from);
  if (start >= code.length) return undefined;
  const token = (kind: Token["kind"], end: number | undefined) =>
    end === undefined ? undefined : { kind, start, end, text: code.slice(start, end) };
  const char = code[start];
  if ("([{".includes(char)) return token("open", start + 1);
  if (")]}".includes(char)) return token("close", start + 1);
  const wordEnd = endOfMatch(WORD, code, start);
  const quote = code[wordEnd ?? start];
  if (quote === '"' || quote === "`") return stringAt(code, start, wordEnd ?? start, depth);
  return (
    token("word", wordEnd) ??
    token("newline", endOfMatch(NEWLINE, code, start)) ??
    token("atom", endOfMatch(char === "'" && !transposes(previous, start) ? CHARACTER : NUMBER, code, start)) ??
    (char === "@" ? token("macro", endOfMatch(WORD, code, start + 1)) : undefined) ??
    token("operator", endOfMatch(OPERATOR, code, start))
  );
}

function transposes(previous: Token | undefined, at: number): boolean {
  if (previous?.end !== at) return false;
  if (previous.kind === "word") return !WORDS_BEFORE_A_VALUE.has(previous.text);
  return previous.kind === "close" || previous.kind === "atom" || previous.text === "'";
}

function stringAt(code: string, start: number, quoteAt: number, depth: number): Token {
  if (depth > MAX_NESTING) {
    throw new LimitError(`Strings are nested deeper than the limit of ${MAX_NESTING} levels.`, start);
  }
  const prefix = code.slice(start, quoteAt);
  const quote = code[quoteAt];
  const delimiter = code.startsWith(quote.repeat(3), quoteAt) ? quote.repeat(3) : quote;
  const interpolations: Span[] = [];
  let at = quoteAt + delimiter.length;
  while (at < code.length && !(code[at] === quote && code.startsWith(delimiter, at))) {
    if (code[at] === "$" && prefix === "" && quote === '"') {
      const end = code[at + 1] === "(" ? endOfBrackets(code, at + 1, depth + 1) : endOfMatch(WORD, code, at + 1);
      interpolations.push({ start: at, end: end ?? at + 1 });
      at = end ?? at + 1;
    } else at += code[at] === "\\" ? 2 : 1;
  }
  const closed = at < code.length;
  const content = { start: quoteAt + delimiter.length, end: Math.min(at, code.length) };
  const afterQuote = closed ? at + delimiter.length : code.length;
  const end = (prefix === "" ? undefined : endOfMatch(WORD, code, afterQuote)) ?? afterQuote;
  const place = { start, end, text: code.slice(start, end) };
  if (quote === "`") return { kind: "atom", ...place };
  const suffix = code.slice(afterQuote, end);
  return { kind: "string", ...place, literal: { prefix, suffix, delimiter, content, interpolations, closed } };
}

function endOfBrackets(code: string, start: number, depth: number): number {
  let open = 0;
  for (let token = tokenAt(code, start, undefined, depth); token; token = tokenAt(code, token.end, token, depth)) {
    if (token.kind === "open") open++;
    if (token.kind === "close" && --open === 0) return token.end;
  }
  return code.length;
}

/** Outermost first. */
export function framesAround(innermost: Frame | undefined): Frame[] {
  const frames: Frame[] = [];
  for (let frame = innermost; frame; frame = frame.parent) frames.push(frame);
  return frames.reverse();
}

export function modulesOf(frames: readonly Frame[]): string[] {
  return frames.flatMap((frame) => frame.name ?? []);
}

export function isBracket(frame: Frame | undefined): boolean {
  return frame !== undefined && "([{".includes(frame.opener);
}

export function isAlwaysEvaluated({ opener }: Frame): boolean {
  return ALWAYS_EVALUATED.has(opener);
}

/** Inside brackets only `quote` opens a frame, because `for`, `if`, `begin` and `end` have other meanings there. */
export function* tokensOf(code: string): Generator<Token> {
  let frame: Frame | undefined;
  let brackets = 0;
  let previous: Token | undefined;
  for (let token = tokenAt(code, 0, undefined, 0); token; token = tokenAt(code, token.end, token, 0)) {
    const quoted = previous?.end === token.start && (previous.text === ":" || previous.text === ".");
    const word = token.kind === "word" && !quoted ? token.text : "";
    if (token.kind === "close" && brackets > 0) {
      while (!isBracket(frame)) frame = frame?.parent;
      frame = frame?.parent;
      brackets--;
    } else if (word === "end" && !isBracket(frame)) frame = frame?.parent;
    token.within = frame;
    if (frame && previous?.text === frame.opener && frame.opener.endsWith("module")) frame.name = token.text;
    const declaresType = word === "type" && (previous?.text === "abstract" || previous?.text === "primitive");
    const opensBlock = word === "quote" || (!isBracket(frame) && (BLOCK_OPENERS.has(word) || declaresType));
    if (token.kind === "open") brackets++;
    if (token.kind === "open" || opensBlock) frame = frameOpenedBy(token);
    yield (previous = token);
  }
}

function frameOpenedBy({ text, start, within }: Token): Frame {
  const depth = (within?.depth ?? 0) + 1;
  if (depth <= MAX_CODE_NESTING) return { opener: text, parent: within, depth };
  throw new LimitError(`Brackets and blocks are nested deeper than the limit of ${MAX_CODE_NESTING} levels.`, start);
}
