// Constructs that start with a keyword: control flow and declarations here, the rest in their own files.
import { parseAssignment, parseConditional, parseItem } from "./binary";
import { parseIterations } from "./brackets";
import { parseBodilessType, parseFunction, parseModule, parseOldAbstractType, parseStruct } from "./definitions";
import { isKeyword } from "./identifiers";
import { parseExport, parseImport } from "./imports";
import type { Token } from "./lexer";
import { unsupported } from "./parse-error";
import { Context, type Parser } from "./parser";
import { expectEnd, parseBlock, parseDocumented } from "./statements";
import { Expr, expr, isExpr, type Node, Sym } from "./tree";

const oneOrBlock = (items: Node[]) => (items.length === 1 ? items[0] : new Expr("block", items));

/** `begin a end` ==> `(block line a)`; `quote a end` ==> `(quote (block line a))` */
function parseBegin(p: Parser, keyword: string, start: number): Expr {
  const depth = keyword === "quote" ? 1 : 0;
  p.quoteDepth += depth;
  const block = parseBlock(p, parseDocumented);
  p.quoteDepth -= depth;
  expectEnd(p, keyword, start);
  return keyword === "quote" ? expr("quote", block) : block;
}

/** `for a in b; c end` ==> `(for (= a b) (block line c))`; `while a; b end` ==> `(while a (block line b))` */
function parseLoop(p: Parser, keyword: string, start: number): Expr {
  const header = keyword === "for" ? oneOrBlock(parseIterations(p)) : parseConditional(p);
  const body = parseBlock(p);
  if (p.hasLineNodeChange("lineAtLoopEnd")) body.args.push(p.lineNode(p.peek().start));
  expectEnd(p, keyword, start);
  return expr(keyword, header, body);
}

function parseCondition(p: Parser): Node {
  if (p.peek().kind === "newline") throw p.expected("a condition");
  return parseConditional(p);
}

/** Before JuliaSyntax, a block that the next clause follows at once has no line node. */
function parseClause(p: Parser, ...nextClauses: string[]): Expr {
  if (p.has("juliaSyntaxParser") || !nextClauses.includes(p.skipNewlines().text)) return parseBlock(p);
  return expr("block");
}

/** `if a; b elseif c; d else e end` ==> `(if a (block…) (elseif (block line c) (block…) (block…)))` */
function parseIf(p: Parser, start: number): Expr {
  const whole = expr("if", parseCondition(p), parseClause(p, "else", "elseif"));
  let last = whole;
  while (p.accept("elseif")) {
    const branch = expr(
      "elseif",
      expr("block", p.lineNode(p.peek().start), parseCondition(p)),
      parseClause(p, "else", "elseif"),
    );
    last.args.push(branch);
    last = branch;
  }
  if (p.accept("else")) {
    if (p.sees("if")) throw p.exactError('use "elseif" instead of "else if"', p.peek().start);
    last.args.push(parseBlock(p));
  }
  expectEnd(p, "if", start);
  return whole;
}

/** Before JuliaSyntax, some empty blocks have no line node. */
function withoutLoneLine(p: Parser, block: Expr): Expr {
  return block.args.length === 1 && !p.has("juliaSyntaxParser") ? expr("block") : block;
}

/** `let a = 1, b; c end` ==> `(let (block (= a 1) b) (block line c))` */
function parseLet(p: Parser, start: number): Expr {
  const bindings: Node[] = [];
  const isHeaderOver = () => p.peek().kind === "newline" || p.sees(";");
  if (!isHeaderOver()) {
    do bindings.push(parseItem(p));
    while (p.accept(","));
    if (!isHeaderOver() && !p.sees("end")) throw p.expected('";" or a line break after the variables of "let"');
  }
  const body = withoutLoneLine(p, parseBlock(p));
  expectEnd(p, "let", start);
  const isPlain = bindings[0] instanceof Sym || isExpr(bindings[0], "=", "::");
  return expr("let", isPlain ? oneOrBlock(bindings) : new Expr("block", bindings), body);
}

/** What follows `catch`: its variable or `false`, and its block. */
function parseCatch(p: Parser): [Node, Expr] {
  const token = p.peek();
  if (p.accept(";") || p.isAtBreak()) return [false, parseClause(p, "end", "finally")];
  const variable = parseItem(p);
  if (!(variable instanceof Sym || isExpr(variable, "$"))) throw p.expected('a variable after "catch"', token);
  return [variable, parseBlock(p)];
}

/** `try a catch e; b else c finally d end` ==> `(try (block a) e (block b) (block d) (block c))` */
function parseTry(p: Parser, start: number): Expr {
  const body = parseClause(p, "catch", "finally");
  let handler = p.accept("catch") ? parseCatch(p) : undefined;
  const otherwise = handler && p.sees("else") && p.has("tryElse") && p.take() ? parseBlock(p) : undefined;
  const cleanup = p.accept("finally") ? parseClause(p, "catch") : undefined;
  if (!handler && p.accept("catch")) handler = parseCatch(p);
  expectEnd(p, "try", start);
  if (!handler && !cleanup) throw p.exactError("try without catch or finally", start);
  const rest = otherwise ? [cleanup ?? false, otherwise] : cleanup ? [cleanup] : [];
  return expr("try", body, ...(handler ?? [false, false]), ...rest);
}

/** `const a = 1` ==> `(const (= a 1))` */
function parseConst(p: Parser, start: number): Expr {
  const declared = parseAssignment(p);
  const assignment = isExpr(declared, "global", "local") ? declared.args[0] : declared;
  const isField = (declared instanceof Sym || isExpr(declared, "::", "$")) && p.has("constFields");
  if (!isField && !isExpr(assignment, "=")) throw p.error('expected assignment after "const"', start);
  return expr("const", declared);
}

/** `global a, b` ==> `(global a b)`; `global const a = 1` ==> `(const (global (= a 1)))` */
function parseScopeDeclaration(p: Parser, keyword: string): Expr {
  const isConst = p.sees("const");
  const declared = parseAssignment(p);
  if (isConst && isExpr(declared, "const")) return expr("const", expr(keyword, declared.args[0]));
  return new Expr(keyword, isExpr(declared, "tuple") ? declared.args : [declared]);
}

function parseAfterKeyword(p: Parser, { text: keyword, start }: Token): Expr {
  switch (keyword) {
    case "begin":
    case "quote":
      return parseBegin(p, keyword, start);
    case "for":
    case "while":
      return parseLoop(p, keyword, start);
    case "if":
      return parseIf(p, start);
    case "let":
      return parseLet(p, start);
    case "try":
      return parseTry(p, start);
    case "return":
      return expr("return", p.isAtBreak() ? null : parseAssignment(p));
    case "const":
      return parseConst(p, start);
    case "global":
    case "local":
      return parseScopeDeclaration(p, keyword);
    case "function":
    case "macro":
      return parseFunction(p, keyword, start);
    case "struct":
    case "immutable":
    case "type":
      return parseStruct(p, keyword === "type", start);
    case "mutable":
      p.take();
      return parseStruct(p, true, start);
    case "abstract":
    case "primitive":
      return p.accept("type") ? parseBodilessType(p, keyword, start) : parseOldAbstractType(p);
    case "module":
    case "baremodule":
      return parseModule(p, keyword, start);
    case "import":
    case "using":
      return parseImport(p, keyword);
    case "export":
      return parseExport(p, keyword);
    default:
      throw p.exactError('invalid "do" syntax', start);
  }
}

/** `mutable`, `abstract` and the like are keywords only before certain words. */
function startsTypeDefinition(p: Parser, token: Token): boolean {
  const { text } = token;
  if (text === "mutable") return p.after(token).text === "struct";
  if ((text === "abstract" || text === "primitive") && p.after(token).text === "type") return true;
  if ((text !== "abstract" && text !== "type" && text !== "immutable") || p.has("structKeywordOnly")) return false;
  const name = p.after(token);
  return name.kind === "name" && !name.level && !isKeyword(name.text);
}

/** Returns `undefined`, having taken nothing, if no such construct starts here. */
export function parseKeywordForm(p: Parser): Expr | undefined {
  const token = p.require();
  if (token.kind !== "name" || !(p.isOpeningKeyword(token) || startsTypeDefinition(p, token))) return undefined;
  p.take();
  if (token.text !== "break" && token.text !== "continue") {
    const mayRunOn = p.isIn(Context.IgnoresNewlines) && /^(?:global|local|const|return)$/.test(token.text);
    return p.within(Context.Statement, () => {
      const form = parseAfterKeyword(p, token);
      if (mayRunOn && p.peek().kind === "newline" && p.pastNewlines(p.peek()).operator)
        unsupported("an operator in the line after a statement in parentheses");
      return form;
    });
  }
  const isComplete =
    p.isAtBreak() && (!/^(?:[,\]}]|finally|catch|else|elseif)$/.test(p.peek().text) || p.has("juliaSyntaxParser"));
  if (isComplete || (p.sees(":") && p.isIn(Context.ColonEnds))) return expr(token.text);
  throw p.error(`unexpected "${p.peek().text}" after ${token.text}`, p.peek().start);
}
