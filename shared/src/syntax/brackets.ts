// Lists separated by commas and semicolons: arguments, tuples, parenthesised blocks, and generators in them.
import { parseConditional, parseItem, parsePipeLeft } from "./binary";
import type { Token } from "./lexer";
import { unsupported } from "./parse-error";
import { Context, type Parser } from "./parser";
import { Expr, expr, isExpr, type Node, Sym } from "./tree";

/** What stood between two brackets, before it is known what they mean. */
export interface Group {
  /** The items between semicolons: `(a, b; c)` has two sections. */
  readonly sections: Node[][];
  /** For each section but the first, the place that its line node names. */
  readonly starts: number[];
  hasComma: boolean;
}

/** `outer i in a` ==> `(= (outer i) a)` */
function parseIteration(p: Parser): Expr {
  const isOnNewLine = p.peek().kind === "newline";
  const first = p.require();
  const next = first.text === "outer" && (!isOnNewLine || p.has("juliaSyntaxParser")) ? p.after(first) : undefined;
  const isOuter =
    next !== undefined &&
    ((next.kind === "name" && !next.level) ||
      (next.text === "(" && next.hasSpaceBefore && p.has("juliaSyntaxParser")) ||
      next.text === "$");
  if (isOuter) p.take();
  const variable = parsePipeLeft(p);
  if (!(p.accept("=") || p.accept("in") || p.accept("∈"))) {
    if (p.peek().kind === "end of input") throw p.expected('"in"');
    const isPlain =
      variable instanceof Sym && first.kind === "name" && first.text !== "outer" && !/[}`]/.test(p.peek().text);
    throw p[isPlain ? "exactError" : "error"]("invalid iteration specification", p.peek().start);
  }
  return expr("=", isOuter ? expr("outer", variable) : variable, parsePipeLeft(p));
}

export function parseIterations(p: Parser): Expr[] {
  const iterations = [parseIteration(p)];
  while (p.accept(",")) iterations.push(parseIteration(p));
  return iterations;
}

/**
 * `x for a in b if c` ==> `(generator x (filter c (= a b)))`;
 * `x for a in b for c in d` ==> `(flatten (generator (generator x (= c d)) (= a b)))`
 */
export function parseGenerator(p: Parser, element: Node): Expr {
  const keyword = p.take();
  if (!keyword.hasSpaceBefore) throw p.error('expected space before "for"', keyword.start);
  let iterations = parseIterations(p);
  if (p.accept("if")) iterations = [expr("filter", parseConditional(p), ...iterations)];
  if (p.sees(",") && !p.has("juliaSyntaxParser")) throw p.expected("the end of the generator");
  if (!p.sees("for")) return expr("generator", element, ...iterations);
  const inner = p.nested(() => parseGenerator(p, element));
  return expr("flatten", expr("generator", inner, ...iterations));
}

/** The context inside brackets, where spaces and line breaks do not matter. */
export const insideBrackets = (p: Parser): Context =>
  (p.context & (Context.Indexing | Context.ForEnds)) | Context.IgnoresNewlines;

/** Before JuliaSyntax, the comma in `(a; b,)` makes no tuple. */
function endsLaterSection(p: Parser, group: Group, comma: Token): boolean {
  if (group.sections.length === 1 || p.has("juliaSyntaxParser")) return false;
  return p.isCloser(p.pastNewlines(p.after(comma)));
}

/** Reads up to and including the closer. `first` is an item that was read already. */
export function parseGroup(p: Parser, closer: string, extra = Context.Statement, first?: Node): Group {
  // Where a space separates, so does a line break.
  const context = (insideBrackets(p) | extra) & ~(extra & Context.SpaceSeparates ? Context.IgnoresNewlines : 0);
  return p.within(context, () => {
    let section = first === undefined ? [] : [first];
    const group: Group = { sections: [section], starts: [], hasComma: false };
    let isAfterItem = first !== undefined;
    for (let token = p.require(); token.text !== closer; token = p.require()) {
      if (token.text === ";") group.starts[group.sections.push((section = [])) - 1] = token.start;
      else if (!isAfterItem) {
        const isAfterGenerator = isExpr(group.sections[0].at(-1), "generator", "flatten") && group.sections.length > 1;
        if (isAfterGenerator && (p.sees("for") || p.sees("if"))) throw p.expected(closer);
        if (section.length === 0) group.starts[group.sections.length - 1] = token.start;
        const item = parseItem(p);
        if (p.sees("for") && first !== undefined) throw p.expected(`a comma or ${closer}`);
        section.push(p.sees("for") ? parseGenerator(p, item) : item);
        isAfterItem = true;
        continue;
      } else if (token.text === ",") group.hasComma ||= !endsLaterSection(p, group, token);
      else throw p.error(`missing comma or ${closer} in argument list`, token.start);
      p.take();
      isAfterItem = false;
    }
    p.take();
    return group;
  });
}

export function parseParenthesized(p: Parser): Group {
  p.take();
  return parseGroup(p, ")");
}

export const asKeyword = (item: Node): Node => (isExpr(item, "=") ? new Expr("kw", item.args) : item);

/** What follows a semicolon comes first, as `parameters`: `a; b` ==> `(parameters b) a` */
export function plainArguments({ sections }: Group, asParameter = (item: Node) => item): Node[] {
  let parameters: Node[] = [];
  for (let index = sections.length - 1; index > 0; index--) {
    parameters = [new Expr("parameters", [...parameters, ...sections[index].map(asParameter)])];
  }
  return parameters.length === 0 ? sections[0] : [...parameters, ...sections[0]];
}

export function callArguments(group: Group): Node[] {
  return plainArguments(group, asKeyword).map(asKeyword);
}

function isTuple({ sections, hasComma }: Group): boolean {
  if (hasComma) return true;
  if (sections[0].length > 0) return sections.length > 1 && isExpr(sections[0][0], "...");
  return sections.length <= 2 || sections.some((section) => section.length > 0);
}

/** Whether parentheses after a prefix operator hold its arguments, as in `-(a, b)`, or its one operand. */
export function isArgumentList(group: Group): boolean {
  return isTuple(group) || isExpr(group.sections[0][0], "...");
}

/** `(a)` ==> `a`; `(a, b)` ==> `(tuple a b)`; `(a; b)` ==> `(block a line b)` */
export function groupValue(p: Parser, group: Group): Node {
  if (isTuple(group)) return new Expr("tuple", plainArguments(group, asKeyword));
  if (group.sections.length === 1) return group.sections[0][0];
  if (isExpr(group.sections[0][0], "generator", "flatten") && !p.has("juliaSyntaxParser")) {
    unsupported("a generator followed by a semicolon");
  }
  const last = group.sections.findLastIndex((section) => section.length > 0);
  const statements = group.sections
    .slice(0, last + 1)
    .flatMap((section, index) =>
      index > 0 && (section.length > 0 || !p.has("juliaSyntaxParser"))
        ? [p.lineNode(group.starts[index]), ...section]
        : section,
    );
  return new Expr("block", statements);
}
