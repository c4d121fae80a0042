// Binary operators, from the loosest level to the tightest. `unary.ts` goes on from there.
import type { Token } from "./lexer";
import { isUnaryAndBinaryOperator, Level } from "./operators";
import { unsupported } from "./parse-error";
import { Context, type Parser } from "./parser";
import { Expr, expr, isExpr, type Node, sym } from "./tree";
import { parseSubtypePrefix } from "./unary";

/** `read` is the first operand, where it has been read already. */
type Parse = (p: Parser, read?: Node) => Node;

function combine(operator: Token, left: Node, right: Node): Expr {
  const isHead = operator.operator?.isSyntactic || operator.text === "<:" || operator.text === ">:";
  return isHead ? expr(operator.text, left, right) : expr("call", sym(operator.text), left, right);
}

const CHAINING = ["+", "++", "*"];

function leftToRight(p: Parser, level: Level, parseOperand: Parse, read?: Node): Node {
  let left = parseOperand(p, read);
  let previous = "";
  for (let token = p.peek(); token.level === level; token = p.peek()) {
    if (p.startsNextItem(token) && isUnaryAndBinaryOperator(token.text)) break;
    p.take();
    const right = parseOperand(p);
    if (token.text === previous && CHAINING.includes(previous)) (left as Expr).args.push(right);
    else left = combine(token, left, right);
    previous = token.text;
  }
  return left;
}

export function rightToLeft(p: Parser, level: Level, parseOperand: Parse, read?: Node): Node {
  const first = parseOperand(p, read);
  if (p.peek().level !== level) return first;
  const operands = [first];
  const operators: Token[] = [];
  while (p.peek().level === level) {
    operators.push(p.take());
    operands.push(parseOperand(p));
  }
  return operands.reduceRight((right, left, index) => combine(operators[index], left, right));
}

/** `f(x)`, `f(x)::T`, `f(x) where T` */
export function isSignature(value: Node): boolean {
  let inner = value;
  while (isExpr(inner, "where", "::")) inner = inner.args[0];
  return isExpr(inner, "call");
}

/** A function's body as a block that starts with the line of the definition. */
export function functionBody(p: Parser, offset: number, body: Node): Expr {
  return new Expr("block", [p.lineNode(offset), ...(isExpr(body, "block") ? body.args : [body])]);
}

/** `::f(x)`, which passes for a signature before `=` but not after `function`. */
export function isAnnotationOfCall(written: Node): boolean {
  if (!isExpr(written, "where", "::")) return false;
  return written.args.length === 1 ? isSignature(written) : isAnnotationOfCall(written.args[0]);
}

function assignment(p: Parser, parseOperand: Parse): Node {
  const { start } = p.require();
  const left = parseOperand(p);
  const token = p.peek();
  if (token.level !== Level.Assignment) return left;
  const isTilde = token.text.endsWith("~");
  if (isTilde && p.startsNextItem(token)) return left;
  p.take();
  const right = p.nested(() => assignment(p, parseOperand));
  if (isTilde) return combine(token, left, right);
  if (token.text !== "=" || !isSignature(left)) return expr(token.text, left, right);
  if (isAnnotationOfCall(left) && p.has("annotationsDefineNothing")) return expr("=", left, right);
  return expr("=", left, functionBody(p, p.has("juliaSyntaxParser") ? start : token.start, right));
}

/** `a, b = c` ==> `(= (tuple a b) c)`; `f(x) = y` ==> `(= (call f x) (block line y))` */
export function parseAssignment(p: Parser): Node {
  return assignment(p, parseComma);
}

/** As `parseAssignment`, where a comma separates items: `a = b, c` ==> `(= a b)`, with `, c` left. */
export function parseItem(p: Parser): Node {
  return assignment(p, parsePair);
}

/** `a, b` ==> `(tuple a b)` */
function parseComma(p: Parser): Node {
  const first = parsePair(p);
  if (!p.sees(",")) return first;
  const items = [first];
  while (p.accept(",") && !p.sees("=")) items.push(parsePair(p));
  return new Expr("tuple", items);
}

/** `a => b => c` ==> `(call => a (call => b c))` */
function parsePair(p: Parser): Node {
  // Most operands stand alone, and passing them down through every level would cost time and stack.
  const read = parseSubtypePrefix(p);
  const { level, text } = p.peek();
  return level <= Level.Assignment && text !== "..." ? read : rightToLeft(p, Level.Pair, parseConditional, read);
}

function takeSpaced(p: Parser, token: Token): void {
  p.take();
  const next = p.peek();
  if (!p.has("spacesAroundConditional")) return;
  if (p.match(/\r?\n\s*#=/y, token.end)) unsupported("a comment that starts a branch of a conditional expression");
  if (token.hasSpaceBefore && (next.hasSpaceBefore || next.kind === "newline" || next.kind === "end of input")) return;
  throw p.error(`space required around "${token.text}" in a conditional expression`, token.start);
}

/** `a ? b : c` ==> `(if a b c)` */
export function parseConditional(p: Parser, read?: Node): Node {
  const condition = parseArrow(p, read);
  if (!p.sees("?")) return condition;
  takeSpaced(p, p.peek());
  const whenTrue = p.within(p.context | Context.ColonEnds, parseItem);
  const colon = p.peek().kind === "newline" ? p.peek() : p.require();
  if (colon.text !== ":") throw p.exactError('colon expected in "?" expression', colon.start);
  takeSpaced(p, colon);
  return expr("if", condition, whenTrue, p.nested(parseItem));
}

/** `a → b` ==> `(call → a b)`; `a --> b` ==> `(--> a b)` */
function parseArrow(p: Parser, read?: Node): Node {
  return rightToLeft(p, Level.Arrow, parseOr, read);
}

/** `a || b || c` ==> `(|| a (|| b c))` */
function parseOr(p: Parser, read?: Node): Node {
  return rightToLeft(p, Level.Or, parseAnd, read);
}

/** `a && b && c` ==> `(&& a (&& b c))` */
function parseAnd(p: Parser, read?: Node): Node {
  return rightToLeft(p, Level.And, parseComparison, read);
}

/** `a < b` ==> `(call < a b)`; `a <: b` ==> `(<: a b)`; `a < b <= c` ==> `(comparison a < b <= c)` */
export function parseComparison(p: Parser, read?: Node): Node {
  const first = parsePipeLeft(p, read);
  const operator = p.peek();
  if (operator.level !== Level.Comparison) return first;
  const chain = [first];
  while (p.peek().level === Level.Comparison) chain.push(sym(p.take().text), parsePipeLeft(p));
  return chain.length === 3 ? combine(operator, first, chain[2]) : new Expr("comparison", chain);
}

/** `a <| b <| c` ==> `(call <| a (call <| b c))` */
export function parsePipeLeft(p: Parser, read?: Node): Node {
  return rightToLeft(p, Level.PipeLeft, parsePipeRight, read);
}

/** `a |> b |> c` ==> `(call |> (call |> a b) c)` */
function parsePipeRight(p: Parser, read?: Node): Node {
  return leftToRight(p, Level.PipeRight, parseRange, read);
}

/** `a:b:c` ==> `(call : a b c)`; `a..b` ==> `(call .. a b)`; `a:b...` ==> `(... (call : a b))` */
export function parseRange(p: Parser, read?: Node): Node {
  let left = parseSum(p, read);
  let lacksStep = false;
  for (let token = p.peek(); token.level === Level.Range; token = p.peek()) {
    if (token.text !== ":") {
      if (lacksStep) break;
      left = combine(p.take(), left, parseSum(p));
      if (p.has("juliaSyntaxParser")) break;
      return left;
    }
    if (p.isIn(Context.ColonEnds)) break;
    if (p.startsNextItem(token)) break;
    p.take();
    if (p.isAtBreak()) throw p.error('missing last argument in ":" range expression', token.start);
    if (!p.peek().hasSpaceBefore && (p.sees("<") || p.sees(">"))) throw p.expected("the end of a range");
    const right = parseSum(p);
    if (lacksStep) (left as Expr).args.push(right);
    else left = combine(token, left, right);
    lacksStep = !lacksStep;
  }
  return p.accept("...") ? expr("...", left) : left;
}

/** `a + b + c - d` ==> `(call - (call + a b c) d)` */
function parseSum(p: Parser, read?: Node): Node {
  return leftToRight(p, Level.Sum, parseProduct, read);
}

/** `a * b * c / d` ==> `(call / (call * a b c) d)` */
function parseProduct(p: Parser, read?: Node): Node {
  return leftToRight(p, Level.Product, parseRational, read);
}

/** `a // b` ==> `(call // a b)` */
function parseRational(p: Parser, read?: Node): Node {
  return leftToRight(p, Level.Rational, parseShift, read);
}

/** `a << b` ==> `(call << a b)` */
function parseShift(p: Parser, read?: Node): Node {
  return leftToRight(p, Level.Shift, parseTightest, read);
}

function parseTightest(p: Parser, read?: Node): Node {
  return read ?? parseSubtypePrefix(p);
}
