// The levels tighter than the ordinary binary operators: `where`, juxtaposition, prefixes, powers, `::` and `->`.
import { operatorAsValue, parseAtom } from "./atoms";
import { functionBody, parseComparison, parseItem, rightToLeft } from "./binary";
import { callArguments, groupValue, isArgumentList, parseParenthesized } from "./brackets";
import { parseKeywordForm } from "./keywords";
import { startsNumber, type Token } from "./lexer";
import { isNumberLiteral, readNumber } from "./numbers";
import { Level } from "./operators";
import { unsupported } from "./parse-error";
import { Context, type Parser } from "./parser";
import { parsePostfix } from "./postfix";
import { Expr, expr, isExpr, type Node, QuoteNode, sym } from "./tree";

/** Whether the operator just taken has no operand, and so stands for itself: `map(-, x)`. */
const standsAlone = (p: Parser) => p.isAtBreak() || p.sees("=");

/** `<: T` ==> `(<: T)` */
export function parseSubtypePrefix(p: Parser): Node {
  const token = p.require();
  const next = token.text === "<:" || token.text === ">:" ? p.after(token).text : undefined;
  if (next === undefined || next === "{" || next === "(") return parseWhere(p, parseJuxtaposition(p));
  p.take();
  if (standsAlone(p)) return sym(token.text);
  const operand = parseWhere(p, p.nested(parseSubtypePrefix));
  return new Expr(token.text, isExpr(operand, "tuple") ? operand.args : [operand]);
}

/** `A where B where {C, D}` ==> `(where (where A B) C D)` */
export function parseWhere(p: Parser, body: Node): Node {
  let result = body;
  while (!p.isIn(Context.WhereEnds) && p.accept("where")) {
    const variables = p.within(p.context | Context.WhereEnds, parseComparison);
    result = new Expr("where", [result, ...(isExpr(variables, "braces") ? variables.args : [variables])]);
  }
  return result;
}

const NEVER_A_COEFFICIENT = new Set(
  "block quote if for while let function macro abstract primitive struct try module do return break continue local global const import using export $ & ::".split(
    " ",
  ),
);

function isJuxtaposed(p: Parser, left: Node, next: Token): boolean {
  if (next.hasSpaceBefore || next.kind === "newline" || p.isCloser(next)) return false;
  if (next.operator && !("√∛∜".includes(next.text) && p.has("juxtaposedRadicals"))) return false;
  if (next.kind === "number" && p.text[next.start - 1] === ")") throw p.expected("an operator");
  if (next.level !== Level.None && p.has("juliaSyntaxParser")) return false;
  if (next.kind === "number" && (typeof left === "string" || isExpr(left, "string"))) throw p.expected("an operator");
  if (!isNumberLiteral(left)) {
    if (next.kind === "number" || next.text === "@") return false;
    if (left instanceof QuoteNode) return false;
    if (left instanceof Expr && NEVER_A_COEFFICIENT.has(left.head)) return false;
  }
  if (isExpr(left, "string") && p.has("juliaSyntaxParser")) throw p.expected("an operator");
  if (typeof left === "string" || next.text === '"') throw p.exactError("cannot juxtapose string literal", next.start);
  return !p.isOpeningKeyword(next);
}

/** `2x` ==> `(call * 2 x)` */
function parseJuxtaposition(p: Parser): Node {
  let last = parseUnary(p);
  if (!isJuxtaposed(p, last, p.peek())) return last;
  const product = expr("call", sym("*"), last);
  do product.args.push((last = p.nested(p.peek().operator ? parseUnary : parsePower)));
  while (isJuxtaposed(p, last, p.peek()));
  return product;
}

/** `-2` ==> `-2`, but `-2^x` ==> `(call - (call ^ 2 x))` and `-0x1` ==> `(call - 0x01)` */
function parseSignedNumber(p: Parser, sign: Token): Node {
  const number = p.peek();
  const next = p.after(number);
  const isUnsigned = /^0[box][^pP]*$/.test(number.text);
  if (next.level === Level.Power || next.text === "[" || next.text === "{") {
    if (isUnsigned && !p.has("juliaSyntaxParser")) unsupported("a power of a signed hexadecimal literal");
    return expr("call", sym(sign.text), parsePower(p));
  }
  p.take();
  if (!isUnsigned) return readNumber(p, number.start, sign.text === "-").value;
  return sign.text === "-" || p.has("juliaSyntaxParser") ? expr("call", sym(sign.text), number.value!) : number.value!;
}

const OWN_PREFIX_SYNTAX = new Set([":", "'", "?", "$", "&", "::"]);

/** `-a` ==> `(call - a)`; `-(a, b)^2` ==> `(call ^ (call - a b) 2)`; `-(a)^2` ==> `(call - (call ^ a 2))` */
function parseUnary(p: Parser): Node {
  const token = p.require();
  const { operator, text } = token;
  if (!operator || operator.isSyntactic || OWN_PREFIX_SYNTAX.has(text)) return parsePower(p);
  p.take();
  if ((text === "-" || text === "+") && startsNumber(p.text, token.end)) return parseSignedNumber(p, token);
  if (/^[-+]\.$/.test(text + p.text[token.end]) && !p.has("juliaSyntaxParser")) throw p.expected("a number");
  if (standsAlone(p)) return operatorAsValue(p, token);
  const next = p.peek();
  if (next.text === "{" || (next.text === "(" && !operator.isUnary)) {
    return continuePower(p, token.start, parsePostfix(p, sym(text)));
  }
  if (!operator.isUnary) {
    const message = `"${text}" is not a unary operator`;
    throw text.length === 1 ? p.exactError(message, token.start) : p.error(message, token.start);
  }
  const apply = (...operands: Node[]) =>
    text === "<:" || text === ">:" ? expr(text, ...operands) : expr("call", sym(text), ...operands);
  if (next.text !== "(") return apply(p.nested(parseUnary));
  const group = parseParenthesized(p);
  if (!isArgumentList(group)) return apply(continuePower(p, next.start, parsePostfix(p, groupValue(p, group))));
  p.refuseSpaceBefore(next);
  const [leading, later] = group.sections;
  if (later && leading.length === 1 && !isExpr(leading[0], "...") && !p.has("juliaSyntaxParser")) {
    unsupported("a prefix operator called with one argument and keywords");
  }
  return continuePower(p, token.start, parsePostfix(p, apply(...callArguments(group))));
}

/** `a ^ -b ^ c` ==> `(call ^ a (call - (call ^ b c)))` */
function parsePower(p: Parser): Node {
  const { start } = p.require();
  return continuePower(p, start, parseCall(p));
}

function continuePower(p: Parser, start: number, first: Node): Node {
  const base = continueDeclaration(p, start, first);
  if (p.peek().level !== Level.Power) return base;
  const operator = sym(p.take().text);
  const exponent = p.nested(() => rightToLeft(p, Level.Power, parseJuxtaposition));
  return expr("call", operator, base, exponent);
}

/** `a::T` ==> `(:: a T)`; `x -> y` ==> `(-> x (block line y))` */
function continueDeclaration(p: Parser, start: number, first: Node): Node {
  let left = first;
  while (p.accept("::")) {
    if (p.peek().kind === "newline" && p.require().text === "::") throw p.expected("a type");
    left = expr("::", left, parseWhere(p, parseCall(p)));
  }
  if (!p.sees("->")) return left;
  const arrow = p.take();
  return expr("->", left, functionBody(p, p.has("juliaSyntaxParser") ? start : arrow.start, p.nested(parseItem)));
}

/** `f(x).y` ==> `(. (call f x) 'y)`, or a construct that starts with a keyword. */
export function parseCall(p: Parser): Node {
  return parseKeywordForm(p) ?? parsePostfix(p, parseSyntacticPrefix(p));
}

/** `$a` ==> `($ a)`; `::T` ==> `(:: T)`; `&a` ==> `(& a)` */
export function parseSyntacticPrefix(p: Parser): Node {
  const { text } = p.require();
  if (text !== "$" && text !== "&" && text !== "::") return parseAtom(p);
  p.take();
  if (text !== "::" && p.isAtBreak()) return sym(text);
  return expr(text, text === "$" ? p.nested(parseSyntacticPrefix) : parseWhere(p, p.nested(parseCall)));
}
