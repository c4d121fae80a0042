// Items with separators: arguments, tuples, arrays and generators.
import { Expr, isExpr } from "../../runtime/expr";
import { unsupported } from "../../runtime/signals";
import type { Value } from "../../runtime/values";
import { type Form, INDENT, type Printer } from "./printer";
import { requireObserved } from "./symbols";

export function list(printer: Printer, items: Value[], separator: string, indent: number, precedence = 0): string {
  return items.map((item) => printer.code(item, indent + INDENT, precedence)).join(separator);
}

/** Where `a = b` reads as a keyword, a real assignment cannot be written so. */
function keywordList(printer: Printer, items: Value[], indent: number): string {
  const texts = items.map((item) => {
    if (isExpr(item, "=") && item.args.length === 2) return printer.construction(item);
    return printer.code(
      isExpr(item, "kw") && item.args.length === 2 ? new Expr("=", item.args) : item,
      indent + INDENT,
    );
  });
  return texts.join(", ");
}

/** `a, b; c = 1` */
export function argumentList(printer: Printer, items: Value[], indent: number, takesKeywords = true): string {
  const section = (part: Value[]) =>
    takesKeywords ? keywordList(printer, part, indent) : list(printer, part, ", ", indent);
  const [first] = items;
  return isExpr(first, "parameters") ? `${section(items.slice(1))}; ${section(first.args)}` : section(items);
}

const tuple: Form = (printer, { args }, { indent }) => {
  const [first] = args;
  const positional = isExpr(first, "parameters") ? args.slice(1) : args;
  const items = list(printer, positional, ", ", indent) + (positional.length === 1 ? "," : "");
  if (!isExpr(first, "parameters")) return `(${items})`;
  return `(${items};${first.args.length > 0 ? " " : ""}${keywordList(printer, first.args, indent)})`;
};

/** `a for a = b if c`, without brackets. */
function generatorText(printer: Printer, generator: Value, indent: number): string | undefined {
  const clauses: string[] = [];
  let inner = generator;
  for (let isNested = true; isNested;) {
    isNested = isExpr(inner, "flatten");
    if (isNested) inner = (inner as Expr).args[0];
    if (!isExpr(inner, "generator") || inner.args.length < 2) return undefined;
    const [element, ...iterations] = inner.args;
    const [filter] = iterations;
    if (isExpr(filter, "filter") && filter.args.length > 2) requireObserved("a filter over several iterators");
    const isFiltered = iterations.length === 1 && isExpr(filter, "filter") && filter.args.length === 2;
    clauses.push(
      isFiltered
        ? ` for ${list(printer, [filter.args[1]], "", indent)} if ${printer.code(filter.args[0], indent + INDENT)}`
        : ` for ${list(printer, iterations, ", ", indent)}`,
    );
    inner = element;
  }
  return printer.code(inner, indent) + clauses.join("");
}

const generator: Form = (printer, expression, { indent }) => {
  const text = generatorText(printer, expression, indent);
  return text && `(${text})`;
};

const comprehension: Form = (printer, { args }, { indent }) => {
  const text = args.length === 1 ? generatorText(printer, args[0], indent) : undefined;
  return text && `[${text}]`;
};

const bracketed =
  (open: string, separator: string, close: string): Form =>
  (printer, { head, args }, { indent }) =>
    open + list(printer, args, separator, indent) + (head === "vcat" && args.length === 1 ? ";" : "") + close;

/** The first argument is the count of semicolons. A lone item is followed by them. */
const semicolons =
  (open: string, close: string): Form =>
  (printer, { args: [count, ...items] }, { indent }) => {
    if (typeof count !== "number" || count < 1 || count > 64) unsupported("printing a malformed concatenation");
    const separator = ";".repeat(count);
    return open + list(printer, items, `${separator} `, indent) + (items.length <= 1 ? separator : "") + close;
  };

/** `T[a b]` is `T` before `[a b]`. */
const typed =
  (form: Form): Form =>
  (printer, { head, args: [type, ...items] }, place) => {
    const text = type === undefined ? undefined : form(printer, new Expr(head.replace("typed_", ""), items), place);
    return text && printer.code(type, place.indent) + text;
  };

const vcat = bracketed("[", "; ", "]");
const hcat = bracketed("[", " ", "]");
const ncat = semicolons("[", "]");

export const listForms: Record<string, Form> = {
  tuple,
  vect: bracketed("[", ", ", "]"),
  braces: bracketed("{", ", ", "}"),
  bracescat: bracketed("{", "; ", "}"),
  row: bracketed("", " ", ""),
  nrow: semicolons("", ""),
  vcat,
  hcat,
  ncat,
  comprehension,
  typed_vcat: typed(vcat),
  typed_hcat: typed(hcat),
  typed_ncat: typed(ncat),
  typed_comprehension: typed(comprehension),
  generator,
  flatten: generator,
};
