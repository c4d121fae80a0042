// Square brackets: vectors, comprehensions and concatenations.
import { parseItem } from "./binary";
import { insideBrackets, parseGenerator, parseGroup, plainArguments } from "./brackets";
import { unsupported } from "./parse-error";
import { Context, type Parser } from "./parser";
import { Expr, expr, type Node } from "./tree";

/** A separator is its count of semicolons, and more of them bind more loosely. A space binds tightest. */
const SPACE = 0;

function countSemicolons(p: Parser): number {
  let count = 0;
  for (; p.sees(";"); count++) {
    const semicolon = p.take();
    if (count > 0 && p.has("multidimensionalLiterals")) p.refuseSpaceBefore(semicolon);
  }
  return count;
}

/** Returns `undefined` where only the closer follows. */
function readSeparator(p: Parser, closer: string, hasSpaces: boolean): number | undefined {
  const token = p.peek();
  if (token.text === closer) return undefined;
  if (token.kind !== "newline" && token.text !== ";") {
    if (token.hasSpaceBefore && !p.isCloser(token)) return SPACE;
    throw p.expected(`a separator or "${closer}" in an array`);
  }
  if (!p.has("multidimensionalLiterals")) {
    while (p.require().text === ";") p.take();
    return 1;
  }
  p.require();
  const count = countSemicolons(p);
  const continuesRow = count === 2 && hasSpaces && p.peek().kind === "newline";
  p.require();
  return continuesRow ? SPACE : Math.max(count, 1);
}

/** Splits at the loosest separator. `separators[i]` follows `items[i]`. */
function split(items: Node[], separators: number[]): { dimension: number; parts: Node[] } {
  const dimension = separators.reduce((a, b) => Math.max(a, b), SPACE);
  const parts: Node[] = [];
  for (let from = 0, index = 0; index < items.length; index++) {
    if (separators[index] !== dimension && index < items.length - 1) continue;
    if (from === index) parts.push(items[index]);
    else {
      const inner = split(items.slice(from, index + 1), separators.slice(from, index));
      const isRow = inner.dimension === SPACE;
      parts.push(new Expr(isRow ? "row" : "nrow", isRow ? inner.parts : [inner.dimension, ...inner.parts]));
    }
    from = index + 1;
  }
  return { dimension, parts };
}

/** `[a b; c d]` ==> `(vcat (row a b) (row c d))`; `[a; b;; c; d]` ==> `(ncat 2 (nrow 1 a b) (nrow 1 c d))` */
function parseConcatenation(p: Parser, first: Node, closer: string): Expr {
  const items = [first];
  const separators: number[] = [];
  let hasSpaces = false;
  if (!p.has("juliaSyntaxParser")) p.context &= ~Context.Indexing;
  for (;;) {
    const from = p.position;
    const separator = readSeparator(p, closer, hasSpaces);
    const isIgnored =
      p.sees(closer) && !p.text.slice(from, p.position).includes(";") && p.has("multidimensionalLiterals");
    if (separator !== undefined && !isIgnored) separators.push(separator);
    if (p.sees(closer)) break;
    if (p.sees(",")) throw p.error("unexpected comma in matrix expression", p.peek().start);
    if (p.sees("for") && (separator === SPACE || !p.has("juliaSyntaxParser")))
      throw p.error("invalid comprehension syntax", p.peek().start);
    if (p.sees("end") && separator === SPACE) throw p.expected(`"${closer}"`);
    hasSpaces ||= separator === SPACE;
    items.push(parseItem(p));
  }
  const { start } = p.take();
  if (hasSpaces && separators.includes(2)) throw p.error('cannot mix spaces and ";;" in an array', start);
  const { dimension, parts } = split(items, separators);
  const trailing = separators[items.length - 1] ?? SPACE;
  if (trailing > 1 && trailing < dimension) unsupported("an array that ends with fewer semicolons than it has inside");
  return dimension > 1 ? new Expr("ncat", [dimension, ...parts]) : new Expr(dimension === 1 ? "vcat" : "hcat", parts);
}

function expectCloser(p: Parser, closer: string): void {
  if (p.require().text !== closer) throw p.expected(`"${closer}"`);
  p.take();
}

/** `[a, b]` ==> `(vect a b)`; `[a for a in b]` ==> `(comprehension (generator a (= a b)))`. The opener is taken. */
export function parseArray(p: Parser, closer: string, extra = Context.Statement): Expr {
  return p.within((p.context & Context.Indexing) | extra | Context.SpaceSeparates | Context.ForEnds, () => {
    p.require();
    if (p.accept(closer)) return expr("vect");
    if (p.sees(";") && p.has("emptyMultidimensionalLiterals")) {
      const empty = expr("ncat", countSemicolons(p));
      expectCloser(p, closer);
      return empty;
    }
    const first = parseItem(p);
    const next = p.pastNewlines(p.peek());
    if (next.text === "for") {
      p.skipNewlines();
      const generator = p.within(insideBrackets(p), () => parseGenerator(p, first));
      expectCloser(p, closer);
      return expr("comprehension", generator);
    }
    const hasBlankLine = p.peek().kind === "newline" && p.after(p.peek()).kind === "newline";
    const isColumn = next.text === closer && hasBlankLine && !p.has("juliaSyntaxParser");
    if (isColumn || (next.text !== closer && next.text !== ",")) return parseConcatenation(p, first, closer);
    const spacing = p.has("juliaSyntaxParser") ? Context.Statement : Context.SpaceSeparates;
    return new Expr("vect", plainArguments(parseGroup(p, closer, spacing, first)));
  });
}
