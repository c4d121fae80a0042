// `import`, `using`, `export` and `public`.
import { parseQuotable } from "./atoms";
import { isKeyword } from "./identifiers";
import { parseMacroName } from "./macros";
import type { Parser } from "./parser";
import { Expr, expr, isExpr, type Node, Sym, sym } from "./tree";
import { parseSyntacticPrefix } from "./unary";

/** `a`, `+`, `(==)`, `@m` or `$a` */
function parseListedName(p: Parser): Node {
  const token = p.require();
  if (p.accept("@")) {
    const name = sym(`@${parseMacroName(p).name}`);
    if (/^[.:]/.test(p.peek().text)) throw p.expected("a comma");
    return name;
  }
  if (token.operator?.isDotted && !token.operator.isSyntactic) return sym(p.take().text);
  const isOnNewLine = p.text.slice(p.position, token.start).includes("\n");
  if (token.text === "$" && (isOnNewLine || p.after(token).hasSpaceBefore)) throw p.expected("a name", token);
  const name = parseSyntacticPrefix(p);
  if (name instanceof Sym || isExpr(name, "$")) return name;
  throw p.expected("a name", token);
}

/** `..A.b` ==> `(. . . A b)` */
function parsePath(p: Parser): Expr {
  const parts: Node[] = [];
  p.require();
  while (/^\.+$/.test(p.peek().text)) parts.push(...[...p.take().text].map(sym));
  parts.push(parseListedName(p));
  for (let token = p.peek(); token.operator && token.text[0] === "."; token = p.peek()) {
    p.refuseSpaceBefore(p.take());
    if (token.text !== ".") parts.push(sym(token.text.slice(1)));
    else if (!p.accept(":")) parts.push(parseListedName(p));
    else {
      p.refuseSpaceBefore(p.peek());
      if (p.isAtBreak()) throw p.expected("a name");
      const name = parseQuotable(p);
      if (!(name instanceof Sym)) throw p.expected("a name", token);
      parts.push(name);
    }
  }
  return new Expr(".", parts);
}

/** `A.b as c` ==> `(as (. A b) c)` */
function parseRenamedPath(p: Parser, mayRename: boolean): Expr {
  const path = parsePath(p);
  if (!p.sees("as") || !p.has("importAs")) return path;
  const { start } = p.take();
  if (!mayRename) throw p.error('"using" with "as" needs a colon, as in "using A: b as c"', start);
  return expr("as", path, parseListedName(p));
}

/** `using A, B` ==> `(using (. A) (. B))`; `import A: b, c` ==> `(import (: (. A) (. b) (. c)))` */
export function parseImport(p: Parser, keyword: string): Expr {
  const paths = [parseRenamedPath(p, keyword === "import")];
  const hasColon = paths[0].head === "." && p.sees(":") && !p.peek().hasSpaceBefore;
  if (hasColon ? p.take() : p.accept(",")) {
    do paths.push(parseRenamedPath(p, hasColon || keyword === "import"));
    while (p.accept(","));
  }
  if (!p.isAtBreak()) throw p.expected(`the end of "${keyword}"`);
  return new Expr(keyword, hasColon ? [new Expr(":", paths)] : paths);
}

/** `export a, @m` ==> `(export a @m)` */
export function parseExport(p: Parser, keyword: string): Expr {
  const names = [parseListedName(p)];
  while (p.accept(",")) names.push(parseListedName(p));
  if (!p.isAtBreak()) throw p.expected(`the end of "${keyword}"`);
  return new Expr(keyword, names);
}

/** `public a, b` ==> `(public a b)`. In `public = 1` or `public(x)` the word is a name. */
export function parsePublic(p: Parser): Expr | undefined {
  const token = p.require();
  if (token.text !== "public" || !p.has("publicKeyword")) return undefined;
  const next = p.after(token);
  if (["(", "[", "="].includes(next.text) || isKeyword(next.text)) return undefined;
  p.take();
  return parseExport(p, "public");
}
