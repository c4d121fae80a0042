// String, command and character literals.
import { parseItem } from "./binary";
import { insideBrackets } from "./brackets";
import { strayBytesAsChar, unescape } from "./escapes";
import { isKeyword } from "./identifiers";
import { delimiterAt, endOfChunk } from "./lexer";
import { unsupported } from "./parse-error";
import type { Parser } from "./parser";
import { Char, Expr, expr, type Node, sym } from "./tree";

/** Takes the opening delimiter, single or triple, and returns it. */
function takeDelimiter(p: Parser): string {
  const { start } = p.peek();
  const delimiter = delimiterAt(p.text, start);
  p.moveTo(start + delimiter.length);
  return delimiter;
}

/** Reads the text as written, up to the closing delimiter or, if asked, a `$`. */
function readChunk(p: Parser, delimiter: string, stopsAtDollar: boolean): string {
  const { text, position: start } = p;
  const end = endOfChunk(text, start, delimiter, stopsAtDollar);
  if (end === text.length) throw p.incomplete(delimiter[0] === "`" ? 'invalid "`" syntax' : "invalid string syntax");
  p.moveTo(end);
  return text.slice(start, end).replace(/\r\n?/g, "\n");
}

/** Removes from triple-quoted text the indentation that its lines share, and a line break at its start. */
function dedent(p: Parser, chunks: string[]): string[] {
  let shared: string | undefined;
  for (const chunk of chunks) {
    for (const [, indent, lineEnd] of chunk.matchAll(/\n([ \t]*)(?=(\n?))/g)) {
      if (lineEnd && (indent === "" || !p.has("juliaSyntaxParser"))) continue;
      shared ??= indent;
      while (!indent.startsWith(shared)) shared = shared.slice(0, -1);
    }
  }
  const dedented = shared ? chunks.map((chunk) => chunk.replaceAll(`\n${shared}`, "\n")) : chunks;
  return dedented.map((chunk, index) => (index === 0 ? chunk.replace(/^\n/, "") : chunk));
}

/** The text of a string macro or a command: a backslash escapes only the delimiter, and backslashes before one. */
export function parseRawString(p: Parser): string {
  const delimiter = takeDelimiter(p);
  const written = readChunk(p, delimiter, false);
  p.moveTo(p.position + delimiter.length);
  const text = written.replace(/\\+/g, (run, at: number) =>
    (written[at + run.length] ?? delimiter[0]) === delimiter[0] ? run.slice(0, run.length >> 1) : run,
  );
  return delimiter.length === 3 ? dedent(p, [text])[0] : text;
}

/** What follows a `$`, which is taken: a name, or an expression in parentheses. */
function parseInterpolated(p: Parser): Node {
  const start = p.position;
  if (start >= p.text.length) throw p.incomplete("invalid string syntax");
  if (p.startsName(start)) {
    const { text } = p.take();
    if (isKeyword(text) && p.has("juliaSyntaxParser")) unsupported(`interpolating the keyword ${text}`);
    return sym(text);
  }
  if (p.text[start] !== "(") throw p.error('invalid interpolation syntax: "$" needs a name or parentheses', start);
  p.take();
  return p.within(insideBrackets(p), () => {
    const value = parseItem(p);
    if (p.require().text !== ")") throw p.exactError("invalid interpolation syntax", p.peek().start);
    p.take();
    return typeof value === "string" && p.has("wrappedInterpolatedLiterals") ? expr("string", value) : value;
  });
}

function unescapeAt(p: Parser, written: string, start: number): string {
  return unescape(
    written,
    () => p.has("stringLineContinuation"),
    () => p.exactError("invalid escape sequence", start),
  );
}

/** `"a"` ==> `"a"`; `"a $b"` ==> `(string "a " b)` */
export function parseString(p: Parser): Node {
  const { start } = p.peek();
  const delimiter = takeDelimiter(p);
  const chunks = [readChunk(p, delimiter, true)];
  const interpolated: Node[] = [];
  while (p.text[p.position] === "$") {
    p.moveTo(p.position + 1);
    interpolated.push(parseInterpolated(p));
    chunks.push(readChunk(p, delimiter, true));
  }
  p.moveTo(p.position + delimiter.length);
  const texts = (delimiter.length === 3 ? dedent(p, chunks) : chunks).map((chunk) => unescapeAt(p, chunk, start));
  if (interpolated.length === 0) return texts[0];
  const parts: Node[] = [];
  texts.forEach((text, index) => {
    if (text !== "") parts.push(text);
    if (index < interpolated.length && interpolated[index] !== "") parts.push(interpolated[index]);
  });
  return new Expr("string", parts);
}

/** `'a'`, `'\n'`, `'''`. The opening quote is taken. */
export function parseChar(p: Parser, start: number): Char {
  const isBareQuote = p.text[p.position] === "'";
  if (isBareQuote && p.text[p.position + 1] !== "'") throw p.exactError("invalid empty character literal", start);
  const end = isBareQuote ? p.position + 1 : endOfChunk(p.text, p.position, "'", false);
  const written = p.text.slice(p.position, end);
  if (end === p.text.length) throw p.incomplete("invalid character literal");
  p.moveTo(end + 1);
  const text = unescape(
    written,
    () => false,
    () => p.error("invalid escape sequence", start),
  );
  const stray = strayBytesAsChar(text);
  if (stray !== undefined && stray < 0 && !p.has("malformedCharLiterals")) {
    throw p.error("invalid character literal", start);
  }
  if (stray === undefined && [...text].length !== 1)
    throw p.error("character literal contains multiple characters", start);
  return new Char(stray ?? text.codePointAt(0)!);
}
