// Sequences of statements, and the docstrings among them.
import { parseAssignment } from "./binary";
import { CLOSING_KEYWORDS } from "./identifiers";
import { parsePublic } from "./imports";
import type { Parser } from "./parser";
import { CoreMacro, Expr, expr, isExpr, type Node } from "./tree";

/** Moves to what a docstring documents: it is on the same line or the next. */
export function reachDocumented(p: Parser): boolean {
  const token = p.peek();
  if (token.kind !== "newline") return !p.isCloser(token);
  const next = p.after(token);
  if (next.kind === "newline" || (p.isCloser(next) && p.has("juliaSyntaxParser"))) return false;
  p.take();
  return !p.isCloser(next);
}

/** `"text" f` ==> `(macrocall Core.@doc line "text" f)` */
export function parseDocumented(p: Parser): Node {
  const first = p.require();
  const statement = parseAssignment(p);
  const isText = typeof statement === "string" || isExpr(statement, "string");
  if (!isText || !reachDocumented(p)) return statement;
  return expr("macrocall", new CoreMacro("@doc"), p.lineNode(first.start), statement, parseAssignment(p));
}

/** A statement of a file or a module, the only places where `public` is a keyword. */
export function parseTopLevelStatement(p: Parser): Node {
  return parsePublic(p) ?? parseDocumented(p);
}

/** `a; b` ==> `(toplevel a b)`. Stops before the end of the line. */
export function parseLine(p: Parser): Node {
  const statements: Node[] = [];
  let hasSemicolon = false;
  for (;;) {
    while (p.accept(";")) hasSemicolon = true;
    if (p.peek().kind === "newline" || p.peek().kind === "end of input") break;
    statements.push(parseTopLevelStatement(p));
    const next = p.peek();
    if (next.text === ";" || next.kind === "newline" || next.kind === "end of input") continue;
    const message = `extra token "${next.text}" after end of expression`;
    // Where the token touches the expression, Julia may have read on.
    const isCertain =
      next.kind !== "number" && /^[ -|~]+$/.test(next.text) && (next.hasSpaceBefore || /[)\]]/.test(next.text));
    throw isCertain ? p.exactError(message, next.start) : p.error(message, next.start);
  }
  return hasSemicolon ? new Expr("toplevel", statements) : statements[0];
}

/** `a; b end` ==> `(block line a line b)`. Stops before the closing keyword. */
export function parseBlock(p: Parser, parseStatement: (p: Parser) => Node = parseAssignment): Expr {
  const start = p.position;
  const items: Node[] = [];
  const first = p.skipNewlines();
  for (
    let token = first;
    token.kind !== "end of input" && !CLOSING_KEYWORDS.has(token.text);
    token = p.skipNewlines()
  ) {
    if (p.accept(";")) continue;
    const isAtSemicolon = items.length === 0 && !p.has("juliaSyntaxParser");
    items.push(p.lineNode(isAtSemicolon ? first.start : token.start), p.statement(parseStatement));
    if (p.peek().kind !== "newline" && !p.sees(";")) break;
  }
  if (items.length === 0) items.push(p.lineNode(p.has("juliaSyntaxParser") ? start : first.start));
  return new Expr("block", items);
}

export function expectEnd(p: Parser, keyword: string, start: number): void {
  if (p.accept("end")) return;
  const token = p.peek();
  if (token.kind === "end of input" && p.closesBlocksAtEnd) return;
  const construct = `"${keyword}" at ${p.options.file ?? "none"}:${p.lineAt(start)}`;
  if (token.kind === "end of input") throw p.incomplete(`${construct} requires end`);
  throw p.error(`${construct} expected "end", got "${token.text}"`, token.start);
}
