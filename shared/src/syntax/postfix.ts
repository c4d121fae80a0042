// What follows a value without a space: calls, indexing, fields, braces, `'` and the text of a string macro.
import { parseArray } from "./arrays";
import { parseAtom, parseQuotable, quoted } from "./atoms";
import { parseRange } from "./binary";
import { asKeyword, callArguments, parseGroup, plainArguments } from "./brackets";
import { isQualifiedName, parseStringMacro } from "./macros";
import { isNumberLiteral } from "./numbers";
import { OPERATOR_SUFFIX } from "./operators";
import { unsupported } from "./parse-error";
import { Context, type Parser } from "./parser";
import { expectEnd, parseBlock } from "./statements";
import { Expr, expr, isExpr, type Node, QuoteNode, sym } from "./tree";

/** `f(x) do a, b; c end` ==> `(do (call f x) (-> (tuple a b) (block line c)))` */
export function parseDo(p: Parser, call: Expr): Expr {
  if (!p.sees("do")) return call;
  const { start } = p.take();
  return p.within(Context.Statement, () => {
    const parameters: Node[] = [];
    if (p.peek().kind !== "newline" && !p.sees(";")) {
      do parameters.push(parseRange(p));
      while (p.accept(","));
    }
    const body = parseBlock(p);
    expectEnd(p, "do", start);
    return expr("do", call, expr("->", new Expr("tuple", parameters), body));
  });
}

const parseArguments = (p: Parser, closer: string) => parseGroup(p, closer, Context.ForEnds);

/** `f(a; b = 1)` ==> `(call f (parameters (kw b 1)) a)` */
function parseCallOf(p: Parser, callee: Node): Expr {
  const args = callArguments(parseArguments(p, ")"));
  return parseDo(p, new Expr("call", [callee, ...args]));
}

/** `a[i]` ==> `(ref a i)`; `T[a b]` ==> `(typed_hcat T a b)` */
function parseIndexOf(p: Parser, indexed: Node): Expr {
  const { head, args } = parseArray(p, "]", Context.Indexing);
  if (head === "vect") return new Expr("ref", [indexed, ...args.map(asKeyword)]);
  return new Expr(`typed_${head}`, [indexed, ...args]);
}

/** `a.b` ==> `(. a 'b)`; `f.(x)` ==> `(. f (tuple x))`; `A.@m x` ==> `(macrocall (. A '@m) line x)` */
function parseFieldOf(p: Parser, owner: Node): Expr {
  const token = p.require();
  if (token.hasSpaceBefore && token.kind !== "name") throw p.expected("the name of a field");
  if (token.text === "(") {
    p.take();
    return expr(".", owner, new Expr("tuple", callArguments(parseArguments(p, ")"))));
  }
  if (p.accept(":")) {
    p.refuseSpaceBefore(p.require());
    return expr(".", owner, quoted(parseQuotable(p)));
  }
  if (p.accept("$")) return expr(".", owner, new QuoteNode(expr("$", parseAtom(p))));
  if (token.text === "=" || token.text === "`") throw p.expected("the name of a field");
  const field = parseQuotable(p);
  if (token.text !== "@") return expr(".", owner, quoted(field));
  if (isExpr(field, "do") && !p.has("juliaSyntaxParser")) unsupported("a do block after a qualified macro");
  const call = isExpr(field, "do") ? (field.args[0] as Expr) : (field as Expr);
  call.args[0] = expr(".", owner, quoted(call.args[0]));
  return field as Expr;
}

/** `a'` ==> `(' a)`; `a'ᵀ` ==> `(call 'ᵀ a)` */
function parseAdjointOf(p: Parser, operand: Node): Expr {
  const suffix = p.match(OPERATOR_SUFFIX, p.position);
  if (suffix === "" || !p.has("longArrowOperators")) return expr("'", operand);
  p.moveTo(p.position + suffix.length);
  return expr("call", sym(`'${suffix}`), operand);
}

export function parsePostfix(p: Parser, first: Node): Node {
  for (let value = first; ;) {
    const token = p.peek();
    const { text } = token;
    if (text.length !== 1 || !"([{.'\"`".includes(text)) return value;
    if (token.hasSpaceBefore && text !== "." && (p.isIn(Context.SpaceSeparates) || '"`'.includes(text))) return value;
    if (text === "(" && isNumberLiteral(value)) return value;
    if (text === '"' || text === "`") {
      if (!isQualifiedName(p, value)) return value;
      value = parseStringMacro(p, value);
      continue;
    }
    p.refuseSpaceBefore(p.take());
    if (text === "(") value = parseCallOf(p, value);
    else if (text === "[") value = parseIndexOf(p, value);
    else if (text === "{") value = new Expr("curly", [value, ...plainArguments(parseArguments(p, "}"))]);
    else if (text === "'") value = parseAdjointOf(p, value);
    else value = parseFieldOf(p, value);
  }
}
