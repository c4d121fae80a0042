// The smallest expressions: names, literals, quotes, and whatever is in brackets.
import { parseArray } from "./arrays";
import { groupValue, parseParenthesized } from "./brackets";
import { isKeyword } from "./identifiers";
import type { Token } from "./lexer";
import { parseMacroCall } from "./macros";
import { Context } from "./parser";
import type { Parser } from "./parser";
import { parseChar, parseRawString, parseString } from "./strings";
import { CoreMacro, Expr, expr, type Node, QuoteNode, sym } from "./tree";

/** What needs no interpolation is held by a `QuoteNode`. */
export function quoted(value: Node): Node {
  const isCompound = value instanceof Expr || value instanceof QuoteNode || typeof value === "boolean";
  return isCompound ? expr("quote", value) : new QuoteNode(value);
}

/** `.+` ==> `(. +)` */
export function operatorAsValue(p: Parser, token: Token): Node {
  const isSplit = token.operator?.isDotted && p.has("standaloneDottedOperators");
  return isSplit ? expr(".", sym(token.text.slice(1))) : sym(token.text);
}

/** `:a` ==> `'a`; `:(a + b)` ==> `(quote (call + a b))`; a lone `:` is a name. */
function parseColon(p: Parser, colon: Token): Node {
  const next = p.peek();
  if (p.text.startsWith("#=", colon.end)) throw p.error('a comment after ":"', colon.start);
  if (p.isCloser(next) && (next.kind !== "name" || next.hasSpaceBefore)) return sym(":");
  if (next.kind === "newline" && p.isIn(Context.SpaceSeparates) && p.has("juliaSyntaxParser")) return sym(":");
  if (next.hasSpaceBefore && next.kind !== "newline")
    throw p.exactError('whitespace not allowed after ":" used for quoting', colon.start);
  if (next.kind === "newline") throw p.error('line break after ":" used for quoting', colon.start);
  p.quoteDepth++;
  const value = p.nested(parseQuotable);
  p.quoteDepth--;
  return quoted(value);
}

/** `var"a b"` ==> the symbol `a b` */
function parseVarString(p: Parser): Node {
  const name = parseRawString(p);
  const next = p.peek();
  if (!next.hasSpaceBefore && (next.kind === "name" || next.kind === "number" || /["`@]/.test(next.text))) {
    throw p.error('suffix not allowed after var"..."', next.start);
  }
  return sym(name);
}

function parseName(p: Parser, token: Token): Node {
  if (token.text === "true" || token.text === "false") return token.text === "true";
  if (token.text === "var" && p.text[token.end] === '"' && p.has("varStrings")) return parseVarString(p);
  return sym(token.text);
}

/** `{a, b}` ==> `(braces a b)`; `{a b}` ==> `(bracescat (row a b))` */
function parseBraces(p: Parser): Expr {
  const { head, args } = parseArray(p, "}");
  if (head === "vect" || head === "comprehension") return new Expr("braces", args);
  return new Expr("bracescat", head === "vcat" ? args : [new Expr(head === "hcat" ? "row" : "nrow", args)]);
}

function parsePunctuated(p: Parser, token: Token): Node {
  switch (token.text) {
    case "(":
      return groupValue(p, parseParenthesized(p));
    case '"':
      return parseString(p);
    case "`":
      return expr("macrocall", new CoreMacro("@cmd"), p.lineNode(token.start), parseRawString(p));
    case "@":
      return parseMacroCall(p);
    case "[":
      p.take();
      return parseArray(p, "]");
    case "{":
      p.take();
      return parseBraces(p);
    case "]":
    case "}":
      throw p.error(`unexpected "${token.text}"`, token.start);
    default:
      throw p.exactError(`unexpected "${token.text}"`, token.start);
  }
}

export function parseAtom(p: Parser): Node {
  const token = p.require();
  if (token.kind === "punctuation") return parsePunctuated(p, token);
  if (token.text === "=" && p.text[p.position - 1] === "(") throw p.error('unexpected "="', token.start);
  if (p.isCloser(token) || token.text === "=") throw p.exactError(`unexpected "${token.text}"`, token.start);
  p.take();
  if (token.kind === "name") return parseName(p, token);
  if (token.kind === "number") return token.value!;
  if (token.text === "'") return parseChar(p, token.start);
  if (token.text === ":") return parseColon(p, token);
  if (token.operator?.isSyntactic || token.text === "?") {
    throw p.error(`invalid identifier name "${token.text}"`, token.start);
  }
  return operatorAsValue(p, token);
}

/** An atom after `:` or `.`, where keywords and syntactic operators are names too: `:end`, `:(=)`. */
export function parseQuotable(p: Parser): Node {
  const token = p.require();
  if (token.text === "(") {
    const inner = p.after(token);
    const isSyntax =
      inner.operator?.isSyntactic ||
      inner.text === "::" ||
      (inner.text === "?" && !inner.hasSpaceBefore && p.text[token.start - 2] !== "." && p.has("juliaSyntaxParser"));
    const isWord = inner.kind === "name" && isKeyword(inner.text) && p.has("juliaSyntaxParser");
    if (
      (isSyntax || (isWord && !/^(true|false|return|break|continue)$/.test(inner.text))) &&
      p.after(inner).text === ")"
    ) {
      p.moveTo(p.after(inner).end);
      return sym(inner.text);
    }
  }
  if (token.kind === "name") return parseName(p, p.take());
  if (token.text === "'" && p.has("juliaSyntaxParser") && /^[\s,;)\]]?$/.test(p.text[token.end] ?? "")) {
    if (p.text[token.end + 1] !== "'") return sym(p.take().text);
  }
  return token.operator && token.text !== "'" && token.text !== ":" ? sym(p.take().text) : parseAtom(p);
}
