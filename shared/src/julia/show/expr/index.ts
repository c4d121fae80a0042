// `show` and `print` for symbols and syntax trees.
import { procedure, type Topic, topic } from "../../registry/definitions";
import { builtInFunction } from "../../runtime/calls";
import { Any } from "../../runtime/core-types";
import { asOutput, type Output, render, show, shown, stdout, withContext } from "../../runtime/output";
import { typeOf, type Value } from "../../runtime/values";
import { Level } from "../../syntax/operators";
import { writeText } from "../printing";
import type { EmbeddedValues } from "./printer";
import { printedText, quotedText, sexprText, unquotedText } from "./text";

const showUnquoted = builtInFunction("show_unquoted");

/** Values inside a tree go through the generic functions, so that a user's methods are honoured. */
function valuesFor(io: Value): EmbeddedValues {
  const context: Output = withContext(asOutput(io), { typeinfo: Any });
  return {
    show: (value) => shown(value, context),
    showUnquoted: (value, indent, precedence) => render((to) => showUnquoted(to, value, indent, precedence), context),
  };
}

/** A complex number is shown as a sum, so it needs a sum's parentheses. */
function showOperand(io: Value, x: Value, _indent: number, precedence: number): void {
  const { name, isUserDefined } = typeOf(x).name;
  if (name === "Complex" && !isUserDefined && precedence >= Level.Sum) writeText(io, `(${shown(x, asOutput(io))})`);
  else show(io, x);
}

const SYNTAX = "Union{Expr,QuoteNode,LineNumberNode,GlobalRef}";

const expressionShowing = topic("Base", () => [
  procedure("show(io::IO, name::Symbol)", (io, name) => writeText(io, quotedText(name, valuesFor(io)))),
  procedure(`show(io::IO, code::${SYNTAX})`, (io, code) => writeText(io, quotedText(code, valuesFor(io)))),
  procedure(`print(io::IO, code::${SYNTAX})`, (io, code) => writeText(io, printedText(code, valuesFor(io)))),

  procedure("show_unquoted(io::IO, x)", (io, x) => showUnquoted(io, x, 0, 0)),
  procedure("show_unquoted(io::IO, x, indent::Int)", (io, x, indent) => showUnquoted(io, x, indent, 0)),
  procedure("show_unquoted(io::IO, x, indent::Int, precedence::Int)", showOperand),
  procedure(
    `show_unquoted(io::IO, code::Union{Symbol,${SYNTAX}}, indent::Int, precedence::Int)`,
    (io: Value, code: Value, indent: number, precedence: number) =>
      writeText(io, unquotedText(code, valuesFor(io), indent, precedence)),
  ),
]);

const sexprShowing = topic("Base.Meta", () => [
  procedure("show_sexpr(io::IO, code)", (io, code) => writeText(io, sexprText(code, valuesFor(io)))),
  procedure("show_sexpr(code)", (code) => stdout.write(sexprText(code, valuesFor(stdout)))),
]);

export const exprShowTopics: readonly Topic[] = [expressionShowing, sexprShowing];
