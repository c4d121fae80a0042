// The ways in which a syntax tree becomes text.
import { Expr, QuoteNode } from "../../runtime/expr";
import { sym, type Value } from "../../runtime/values";
import { blockForms } from "./blocks";
import { listForms } from "./lists";
import { operatorForms } from "./operators";
import { type EmbeddedValues, type Form, Printer, STATEMENT } from "./printer";
import { quoteForms } from "./quotes";
import { requireObserved } from "./symbols";

const FORMS = new Map(Object.entries({ ...listForms, ...operatorForms, ...blockForms, ...quoteForms }));

/** Heads that 1.5 prints as a call of `Expr`, and that later versions may have given a form. */
const UNSETTLED = /^(outer|:=|\.?\/\/=|\.⊻=|≔|≕|⩴|as|meta|filter)$/;

function formOf(head: string): Form | undefined {
  if (UNSETTLED.test(head)) requireObserved(`an expression with the head ${head}`);
  return FORMS.get(head);
}

/** As `show`: `:(a + b)` */
export function quotedText(value: Value, values: EmbeddedValues): string {
  return new Printer(formOf, values, false).quoted(value);
}

/** As `print`: `a + b` */
export function printedText(value: Value, values: EmbeddedValues): string {
  return new Printer(formOf, values, true).code(value, 0, STATEMENT);
}

/** As `Base.show_unquoted` */
export function unquotedText(value: Value, values: EmbeddedValues, indent: number, precedence: number): string {
  return new Printer(formOf, values, false).code(value, indent, precedence);
}

/** As `Meta.show_sexpr`: `(:call, :+, :a, :b)` */
export function sexprText(value: Value, values: EmbeddedValues, indent = 0): string {
  const inner = indent + 2;
  const lineAt = (width: number) => `\n${" ".repeat(width)}`;
  if (value instanceof QuoteNode) {
    return `(:quote, #QuoteNode${lineAt(inner)}${sexprText(value.value, values, inner)}${lineAt(indent)})`;
  }
  if (!(value instanceof Expr)) return quotedText(value, values);
  const head = quotedText(sym(value.head), values);
  if (value.args.length === 0) return `(${head},)`;
  const isBlock = value.head === "block";
  const args = value.args.map((arg) => `,${isBlock ? lineAt(inner) : " "}${sexprText(arg, values, inner)}`);
  return `(${head}${args.join("")}${isBlock ? lineAt(indent) : ""})`;
}
