// Text -> the trees that `Meta.parse` gives. What we cannot read as Julia would is refused, never guessed.
import { Expr } from "../runtime/expr";
import { nothing, type Value } from "../runtime/values";
import { Parser } from "./parser";
import type { ParseOptions } from "./source";
import { parseLine } from "./statements";

export { ParseError } from "./parse-error";
export { endsWithSemicolon } from "./semicolon";
export type { ParseOptions };

const isAtEnd = (p: Parser) => p.skipNewlines().kind === "end of input";

/** As `Meta.parse(text)`: one statement, which is all of the text. Blank text gives `nothing`. */
export function parseExpression(text: string, options: ParseOptions = {}): Value {
  const p = new Parser(text, 0, options);
  const value = isAtEnd(p) ? nothing : parseLine(p);
  if (!isAtEnd(p)) throw p.error("extra token after end of expression", p.peek().start);
  return value;
}

/**
 * As `Meta.parse(text, offset)`: the statements of one line, with lines counted from the offset. `end` is past the line
 * break that ends them, and `value` is `undefined` if only spaces and comments are left.
 */
export function parseStatement(
  text: string,
  offset: number,
  options: ParseOptions = {},
): { value: Value | undefined; end: number } {
  const p = new Parser(text, offset, options);
  const value = isAtEnd(p) ? undefined : parseLine(p);
  return { value, end: p.peek().end };
}

/** A whole file: `Expr(:toplevel)`, with a line node before each statement. */
export function parseAll(text: string, options: ParseOptions = {}): Expr {
  const p = new Parser(text, 0, options);
  const items: Value[] = [];
  while (!isAtEnd(p)) items.push(p.lineNode(p.peek().start), parseLine(p));
  return new Expr("toplevel", items);
}
