// The lexer's tokens for a whole text, with strings in one piece and the brackets and blocks around each. For finding
// places in code that may be half typed: it never rejects a text, and it builds no tree.
import { delimiterAt, endOfChunk, readToken, skipSpace, type Token as Lexeme } from "./lexer";
import { LimitError, MAX_CODE_NESTING, MAX_STRING_NESTING } from "./limits";
import { ParseError, Refusal } from "./parse-error";
import { Source } from "./source";

export interface Span {
  readonly start: number;
  readonly end: number;
}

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

/** The parser looks further for the closing quote, which would let a stray one swallow the lines after it. */
const CHARACTER = /'(?:\\.[^'\n]{0,16}|[^\\\n])'/uy;
const MALFORMED = /\d[\w.]*|[^]/uy;
const BLOCK_OPENERS = new Set("module baremodule begin quote function macro if for while let do try struct".split(" "));
const ALWAYS_EVALUATED = new Set(["module", "baremodule", "begin", "let", "for"]);
const WORDS_BEFORE_A_VALUE = new Set(["return", "in", "isa", "if", "elseif", "else", "while"]);

export function tokenize(code: string): Token[] {
  return [...tokensOf(code)];
}

/** Nobody reads its errors, so it does not count lines and columns for them. */
class Scanner extends Source {
  override error(message: string, offset: number, incomplete = false): ParseError {
    return new ParseError(message, offset, 0, 0, incomplete);
  }

  /** What the lexer rejects is a token too, and a comment that is never closed ends the input. */
  lexemeAt(from: number): Pick<Lexeme, "kind" | "start" | "end"> {
    try {
      return readToken(this, from);
    } catch (error) {
      if (!(error instanceof ParseError || error instanceof Refusal)) throw error;
      if (error instanceof ParseError && error.incomplete) return { kind: "end of input", start: from, end: from };
      const start = skipSpace(this, from);
      const { length } = this.match(MALFORMED, start);
      return { kind: length > 1 ? "number" : "operator", start, end: start + length };
    }
  }

  /** The end of the name at an offset, or the offset if none starts there. */
  endOfName(offset: number): number {
    return this.startsName(offset) ? readToken(this, offset).end : offset;
  }
}

function tokenAt(source: Scanner, from: number, previous: Token | undefined, depth: number): Token | undefined {
  const { text: code } = source;
  const lexeme = source.lexemeAt(from);
  if (lexeme.kind === "end of input") return undefined;
  const { start } = lexeme;
  let { end } = lexeme;
  let kind: Token["kind"] = "operator";
  const quoteAt = lexeme.kind === "name" ? end : start;
  if (code[quoteAt] === '"' || code[quoteAt] === "`") return stringAt(source, start, quoteAt, depth);
  if (lexeme.kind === "name") kind = "word";
  else if (lexeme.kind === "newline") kind = "newline";
  else if (lexeme.kind === "number") kind = "atom";
  else if ("([{".includes(code[start])) kind = "open";
  else if (")]}".includes(code[start])) kind = "close";
  else if (code[start] === "@" && source.startsName(end)) [kind, end] = ["macro", source.endOfName(end)];
  else if (code[start] === "'" && !transposes(previous, start)) {
    const { length } = source.match(CHARACTER, start);
    if (length > 0) [kind, end] = ["atom", start + length];
  }
  return { kind, start, end, text: code.slice(start, end), literal: undefined, within: undefined };
}

function transposes(previous: Token | undefined, at: number): boolean {
  if (previous?.end !== at) return false;
  if (previous.kind === "word") return !WORDS_BEFORE_A_VALUE.has(previous.text);
  return previous.kind === "close" || previous.kind === "atom" || previous.text === "'";
}

function stringAt(source: Scanner, start: number, quoteAt: number, depth: number): Token {
  if (depth > MAX_STRING_NESTING) {
    throw new LimitError(`Strings are nested deeper than the limit of ${MAX_STRING_NESTING} levels.`, start);
  }
  const { text: code } = source;
  const prefix = code.slice(start, quoteAt);
  const delimiter = delimiterAt(code, quoteAt);
  const isCommand = delimiter[0] === "`";
  const interpolations: Span[] = [];
  let at = endOfChunk(code, quoteAt + delimiter.length, delimiter, prefix === "" && !isCommand);
  while (code[at] === "$") {
    const end = code[at + 1] === "(" ? endOfBrackets(source, at + 1, depth + 1) : source.endOfName(at + 1);
    interpolations.push({ start: at, end });
    at = endOfChunk(code, end, delimiter, true);
  }
  const closed = at < code.length;
  const content = { start: quoteAt + delimiter.length, end: at };
  const afterQuote = closed ? at + delimiter.length : at;
  const end = prefix === "" ? afterQuote : source.endOfName(afterQuote);
  const suffix = code.slice(afterQuote, end);
  const literal = isCommand ? undefined : { prefix, suffix, delimiter, content, interpolations, closed };
  return { kind: literal ? "string" : "atom", start, end, text: code.slice(start, end), literal, within: undefined };
}

function endOfBrackets(source: Scanner, start: number, depth: number): number {
  let open = 0;
  for (let token = tokenAt(source, start, undefined, depth); token; token = tokenAt(source, token.end, token, depth)) {
    if (token.kind === "open") open++;
    if (token.kind === "close" && --open === 0) return token.end;
  }
  return source.text.length;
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
  const source = new Scanner(code, 0, {});
  let frame: Frame | undefined;
  let brackets = 0;
  let previous: Token | undefined;
  for (let token = tokenAt(source, 0, undefined, 0); token; token = tokenAt(source, token.end, token, 0)) {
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
