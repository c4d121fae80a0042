// Macro calls: `@m a b`, `@m(a, b)` and `m"text"`.
import { parseArray } from "./arrays";
import { parseAtom, parseQuotable } from "./atoms";
import { parseAssignment } from "./binary";
import { asKeyword, parseGroup, plainArguments } from "./brackets";
import { operatorNamed } from "./operators";
import { unsupported } from "./parse-error";
import { Context, type Parser } from "./parser";
import { parseDo } from "./postfix";
import { reachDocumented } from "./statements";
import { parseRawString } from "./strings";
import { Expr, expr, isExpr, type Node, QuoteNode, Sym, sym } from "./tree";

/** `a` or `A.B.c` */
export function isQualifiedName(p: Parser, value: Node): boolean {
  let inner = value;
  while (isExpr(inner, ".") && inner.args[1] instanceof QuoteNode && inner.args[1].value instanceof Sym) {
    inner = inner.args[0];
  }
  return inner instanceof Sym && (inner !== value || !operatorNamed(inner.name, p));
}

/** Changes the last part of a qualified name. */
function renamed(name: Node, rename: (last: string) => string): Node {
  if (name instanceof Sym) return sym(rename(name.name));
  const [owner, last] = (name as Expr).args;
  return expr(".", owner, new QuoteNode(renamed((last as QuoteNode).value, rename)));
}

/** The name after an `@`, which is taken. */
export function parseMacroName(p: Parser): Sym {
  const token = p.require();
  p.refuseSpaceBefore(token);

  if (p.accept(".")) return sym("__dot__");
  if (token.text === "=") throw p.expected("the name of a macro");
  const name = parseQuotable(p);
  if (name instanceof Sym) return name;
  throw p.expected("the name of a macro", token);
}

function parseSpacedArguments(p: Parser): Node[] {
  const args: Node[] = [];
  while (!p.isAtBreak() && !(p.isIn(Context.ForEnds) && p.sees("for"))) {
    if (args.length && p.text.startsWith("#=", p.position))
      unsupported("a comment that touches an argument of a macro");
    args.push(parseAssignment(p));
  }
  return args;
}

function parseBracketedArgument(p: Parser): Node {
  if (p.has("juliaSyntaxParser")) {
    const atom = parseAtom(p);
    return isExpr(atom, "bracescat") ? unsupported("a macro call with these braces") : atom;
  }
  if (p.accept("{")) return new Expr("braces", plainArguments(parseGroup(p, "}", Context.ForEnds)));
  p.take();
  const argument = parseArray(p, "]", Context.Indexing);
  return argument.args.length > 0 ? argument : unsupported("a macro call with empty brackets");
}

/** `@m a b` ==> `(macrocall @m line a b)`; `@A.m(a = 1)` ==> `(macrocall (. A '@m) line (= a 1))` */
export function parseMacroCall(p: Parser): Expr {
  const line = p.lineNode(p.take().start);
  const isInParentheses = p.isIn(Context.IgnoresNewlines);
  return p.within((p.context | Context.SpaceSeparates) & ~Context.IgnoresNewlines, () => {
    let last = parseMacroName(p);
    let path: Node = last;
    while (p.sees(".") && !p.peek().hasSpaceBefore) {
      p.take();
      if (p.require().kind !== "name") throw p.expected("the name of a macro");
      path = expr(".", path, new QuoteNode((last = parseMacroName(p))));
    }
    const call = (args: Node[]) => new Expr("macrocall", [renamed(path, (name) => `@${name}`), line, ...args]);
    const next = p.peek();
    if (!next.hasSpaceBefore) {
      if (p.accept("(")) {
        const args = plainArguments(parseGroup(p, ")", Context.ForEnds), asKeyword);
        if (p.sees("do") && args.some((arg) => isExpr(arg, "=")) && !p.has("juliaSyntaxParser"))
          unsupported("`do` after a macro call with an assignment among its arguments");
        return parseDo(p, call(args));
      }
      if (next.text === "[" || next.text === "{") return call([parseBracketedArgument(p)]);
      if (/["`']/.test(next.text)) throw p.expected("a space after the name of a macro");
    }
    const args = parseSpacedArguments(p);
    if (last.name === "doc" && args.length === 1 && p.peek().kind === "newline" && reachDocumented(p)) {
      args.push(parseAssignment(p));
    }
    if (isInParentheses && !p.isCloser(p.pastNewlines(p.peek())) && p.peek().kind === "newline") {
      unsupported("an expression that goes on in the line after a macro's arguments");
    }
    return call(args);
  });
}

/** `r"a"i` ==> `(macrocall @r_str line "a" "i")` */
export function parseStringMacro(p: Parser, name: Node): Expr {
  const quote = p.peek();
  const macro = renamed(name, (last) => `@${last}_${quote.text === "`" ? "cmd" : "str"}`);
  const call = expr("macrocall", macro, p.lineNode(quote.start), parseRawString(p));
  const suffix = p.peek();
  if (suffix.hasSpaceBefore) return call;
  if (suffix.kind === "name") call.args.push(p.take().text);
  else if (suffix.kind === "number" && p.has("juliaSyntaxParser")) call.args.push(p.take().value!);
  return call;
}
