// Text -> the values that `Meta.parse` gives. What we cannot read as Julia would is refused, never guessed.
import { Refusal } from "../../syntax/parse-error";
import { Parser } from "../../syntax/parser";
import { parseLine } from "../../syntax/statements";
import * as tree from "../../syntax/tree";
import type { Expr } from "../runtime/expr";
import { Unknowable, Unsupported } from "../runtime/signals";
import { sym, type Value } from "../runtime/values";
import { TARGET } from "./target";
import { valueOf } from "./values";

export { ParseError } from "../../syntax/parse-error";
export { endsWithSemicolon } from "./semicolon";

export interface ParseOptions {
  /** For line nodes. The default is "none". */
  file?: string;
  /** Accept the newest syntax and give the newest trees, whatever the target version. */
  anyVersion?: boolean;
}

const isAtEnd = (p: Parser) => p.skipNewlines().kind === "end of input";

function read<T>(text: string, offset: number, { file, anyVersion }: ParseOptions, parse: (p: Parser) => T): T {
  try {
    return parse(new Parser(text, offset, { file, dialect: anyVersion ? undefined : TARGET }));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw error.isLimit ? new Unknowable(error.what) : new Unsupported(error.what);
  }
}

const converted = (p: Parser, node: tree.Node) => valueOf(node, sym(p.options.file ?? "none"));

/** As `Meta.parse(text)`: one statement, which is all of the text. Blank text gives `nothing`. */
export function parseExpression(text: string, options: ParseOptions = {}): Value {
  return read(text, 0, options, (p) => {
    const node = isAtEnd(p) ? null : parseLine(p);
    if (!isAtEnd(p)) throw p.error("extra token after end of expression", p.peek().start);
    return converted(p, node);
  });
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
  return read(text, offset, options, (p) => {
    const value = isAtEnd(p) ? undefined : converted(p, parseLine(p));
    return { value, end: p.peek().end };
  });
}

/** A whole file: `Expr(:toplevel)`, with a line node before each statement. */
export function parseAll(text: string, options: ParseOptions = {}): Expr {
  return read(text, 0, options, (p) => {
    const items: tree.Node[] = [];
    while (!isAtEnd(p)) items.push(p.lineNode(p.peek().start), parseLine(p));
    return converted(p, new tree.Expr("toplevel", items)) as Expr;
  });
}
