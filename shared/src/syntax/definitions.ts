// Definitions of functions, macros, types and modules. The keyword is taken; `start` is where it stood.
import { functionBody, isAnnotationOfCall, isSignature, parseComparison, parseConditional } from "./binary";
import { isKeyword } from "./identifiers";
import { unsupported } from "./parse-error";
import { Context, type Parser } from "./parser";
import { parsePostfix } from "./postfix";
import { expectEnd, parseBlock, parseTopLevelStatement } from "./statements";
import { Expr, expr, isExpr, type Node, Sym } from "./tree";
import { parseCall, parseSyntacticPrefix, parseWhere } from "./unary";

function refuseKeywordAsName(p: Parser): void {
  const token = p.require();
  if (token.kind === "name" && isKeyword(token.text)) throw p.error(`invalid name "${token.text}"`, token.start);
}

/** The parameters of `function (x) … end` as a tuple, or `undefined` if they can be none. */
function anonymousParameters(p: Parser, written: Node): Node | undefined {
  if (isExpr(written, "tuple", "block", "...")) return written;
  let name = written;
  while (isExpr(name, "=", "::")) name = name.args[0];
  const isParameter = name instanceof Sym;
  return isParameter || p.has("juliaSyntaxParser") ? expr("tuple", written) : undefined;
}

/** `function f(x) y end` ==> `(function (call f x) (block line line y))`; `function f end` ==> `(function f)` */
export function parseFunction(p: Parser, keyword: string, start: number): Expr {
  refuseKeywordAsName(p);
  const first = p.peek();
  const isParenthesized = first.text === "(";
  let signature: Node | undefined = p.within(Context.WhereEnds, () => parsePostfix(p, parseSyntacticPrefix(p)));
  if (!isParenthesized && (signature instanceof Sym || isExpr(signature, "$"))) {
    p.skipNewlines();
    expectEnd(p, keyword, start);
    return expr(keyword, signature);
  }
  const wrapsFirst = p.has("juliaSyntaxParser") && isParenthesized && !isSignature(signature);
  if (wrapsFirst) signature = anonymousParameters(p, signature)!;
  if (keyword === "function" && p.accept("::")) {
    if (p.sees("::")) throw p.expected("a type");
    const isOdd = isExpr(signature, "::", "=") || p.sees("@");
    if (isOdd && isParenthesized && !p.has("juliaSyntaxParser"))
      unsupported("this result type of an anonymous function");
    signature = expr("::", signature, p.within(Context.WhereEnds, parseCall));
  }
  const isMacroNamed = first.text === "@" && p.has("macroAsFunctionName");
  if (!wrapsFirst && !isMacroNamed && !isSignature(signature)) {
    signature = isParenthesized ? anonymousParameters(p, signature) : undefined;
  }
  if (signature === undefined || isAnnotationOfCall(signature)) throw p.expected(`"(" in ${keyword} definition`);
  signature = parseWhere(p, signature);
  const body = functionBody(p, start, parseBlock(p));
  expectEnd(p, keyword, start);
  return expr(keyword, signature, body);
}

function parseTypeName(p: Parser): Node {
  refuseKeywordAsName(p);
  return parseComparison(p);
}

/** `mutable struct A; x end` ==> `(struct true A (block line x))` */
export function parseStruct(p: Parser, isMutable: boolean, start: number): Expr {
  const [name, { args }] = [parseTypeName(p), parseBlock(p)];
  const followsText = (at: number) => typeof args[at - 1] === "string" || isExpr(args[at - 1], "string");
  const body = args.filter((_, at) => !(followsText(at) && p.hasLineNodeChange("fieldDocstringsJoined")));
  const definition = expr("struct", isMutable, name, new Expr("block", body));
  expectEnd(p, "struct", start);
  return definition;
}

/** `abstract type A end` ==> `(abstract A)`; `primitive type A 8 end` ==> `(primitive A 8)` */
export function parseBodilessType(p: Parser, keyword: string, start: number): Expr {
  const parts =
    keyword === "abstract"
      ? [parseTypeName(p)]
      : p.within(Context.SpaceSeparates, () => [parseTypeName(p), parseConditional(p)]);
  while (p.skipNewlines().text === ";") p.take();
  expectEnd(p, `${keyword} type`, start);
  return new Expr(keyword, parts);
}

/** `abstract A <: B` ==> `(abstract (<: A B))`, as it was written before 0.6. */
export function parseOldAbstractType(p: Parser): Expr {
  return expr("abstract", parseTypeName(p));
}

/** `module A; x end` ==> `(module true A (block line line x))` */
export function parseModule(p: Parser, keyword: string, start: number): Expr {
  refuseKeywordAsName(p);
  const name = parseSyntacticPrefix(p);
  const body = functionBody(p, p.has("juliaSyntaxParser") ? start : p.position, parseBlock(p, parseTopLevelStatement));
  expectEnd(p, keyword, start);
  return expr("module", keyword === "module", name, body);
}
