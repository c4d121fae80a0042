// Parsing that goes on after an error, for code that is half typed or written for another version.
import { parseConditional } from "./binary";
import { ParseError, Refusal } from "./parse-error";
import { Context, Parser } from "./parser";
import { parseTopLevelStatement } from "./statements";
import { Expr, expr, type Node } from "./tree";
import { parseCall, parseWhere } from "./unary";

function rethrowIfNoSyntaxError(error: unknown): void {
  if (!(error instanceof ParseError || error instanceof Refusal)) throw error;
}

class RecoveringParser extends Parser {
  override readonly closesBlocksAtEnd = true;
  /** It has more calls on the stack for each level. */
  protected override readonly maxNesting = 100;

  override statement(parse: (parser: Parser) => Node): Node {
    const { context, nesting, quoteDepth } = this;
    const { start } = this.peek();
    try {
      const node = parse(this);
      if (!this.isAtBreak()) throw this.expected("the end of the statement");
      return node;
    } catch (error) {
      rethrowIfNoSyntaxError(error);
      Object.assign(this, { context, nesting, quoteDepth });
      return this.skipFrom(start, error instanceof ParseError ? error.offset : this.position);
    }
  }

  /** Goes to the end of the line with the fault. If the fault is its first token, it is the line before that was cut short. */
  skipFrom(start: number, fault: number): Expr {
    const { text } = this;
    const reached = Math.max(fault, this.position);
    const before = text.slice(start, reached).trimEnd();
    const startsLine = before !== "" && text.slice(start + before.length, reached).includes("\n");
    const lineEnd = text.indexOf("\n", startsLine ? start + before.length : Math.max(reached, start + 1));
    this.moveTo(lineEnd < 0 ? text.length : lineEnd);
    return expr("error", text.slice(start, this.position));
  }
}

/**
 * `Expr(:toplevel)` without line nodes, for any text and in the newest syntax. A statement that cannot be read becomes
 * `(error "its text")`, and the blocks that are open at the end of the text are closed there.
 */
export function parseWithRecovery(text: string): Expr {
  const p = new RecoveringParser(text, 0, {});
  const items: Node[] = [];
  for (;;) {
    try {
      while (p.skipNewlines().text === ";") p.take();
      if (p.peek().kind === "end of input") return new Expr("toplevel", items);
      items.push(p.statement(parseTopLevelStatement));
    } catch (error) {
      rethrowIfNoSyntaxError(error);
      const { position } = p;
      items.push(p.skipFrom(position, error instanceof ParseError ? error.offset : position));
    }
  }
}

function attempt(text: string, parse: (p: Parser) => Node | undefined): Node | undefined {
  try {
    return parse(new Parser(text, 0, {}));
  } catch (error) {
    rethrowIfNoSyntaxError(error);
    return undefined;
  }
}

/** The statement that a text starts with, if it is one. The rest is not read. */
export function parseFirstStatement(text: string): Node | undefined {
  return attempt(text, parseTopLevelStatement);
}

/** The signature of the method that a text starts with, if it does. The body is not read. */
export function parseFirstSignature(text: string): Node | undefined {
  return attempt(text, (p) => {
    if (!p.accept("function")) {
      const left = parseConditional(p);
      return p.sees("=") ? left : undefined;
    }
    const call = parseCall(p);
    return parseWhere(p, p.accept("::") ? expr("::", call, p.within(Context.WhereEnds, parseCall)) : call);
  });
}
