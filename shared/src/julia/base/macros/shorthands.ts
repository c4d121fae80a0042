// Macros that stand for a few lines of ordinary code.
import { block, callBase, intrinsic, splitArguments } from "../../registry/code";
import { topic } from "../../registry/definitions";
import { esc, macro, template } from "../../registry/macros";
import { Any, SymbolType } from "../../runtime/core-types";
import { raise } from "../../runtime/errors";
import { Expr, expr, QuoteNode } from "../../runtime/expr";
import { printed, shown, stdout } from "../../runtime/output";
import { missing, nothing, Sym, sym, Tuple, type Value } from "../../runtime/values";
import { dictOf } from "../collections/dictionaries/dict";
import { asCall } from "../reflection/invoking";

function assertion(condition: Value, [message]: Value[]): Value {
  const isCode = message instanceof Expr || message instanceof Sym;
  const text = isCode ? esc(message) : intrinsic(() => printed(message ?? condition));
  return expr(
    "if",
    esc(condition),
    nothing,
    intrinsic((value) => raise("AssertionError", printed(value)), text),
  );
}

function showing(code: Value): Value {
  const report = (value: Value) => {
    const literal = code instanceof QuoteNode && code.value instanceof Sym ? code.value : code;
    const label = code instanceof Expr || code instanceof Sym ? printed(code) : shown(literal);
    stdout.write(`${label} = ${shown(value)}\n`);
    return value;
  };
  return intrinsic(report, esc(code));
}

/** The first operand that is not `absent`, with no later one evaluated. */
const firstOtherThan = (absent: Value, operands: readonly Value[]): Value =>
  operands.reduceRight<Value>(
    (rest, operand) =>
      template("let value = $operand; value === $absent ? $rest : value end", { operand: esc(operand), absent, rest }),
    absent,
  );

function callingLatest(code: Value): Value {
  const { positional, named } = splitArguments(asCall(code));
  return esc(callBase("invokelatest", expr("parameters", ...named), ...positional));
}

function localVariables({ items }: Tuple): Value {
  const defined = items.filter((item) => item instanceof Tuple);
  const result = dictOf(
    SymbolType,
    Any,
    defined.map(({ items: [name, value] }) => [sym(name as string), value]),
  );
  if (result.table.hasCollisions) result.table.doubt ??= "the order in which Julia lists local variables";
  return result;
}

export const shorthands = topic("Base", () => [
  macro("@assert(condition, messages...)", assertion),
  macro("@show(codes...)", (codes: Value[]) => block(...codes.map(showing))),
  macro("@coalesce(operands...)", (operands: Value[]) => firstOtherThan(missing, operands)),
  macro("@something(operands...)", (operands: Value[]) => callBase("something", firstOtherThan(nothing, operands))),
  macro("@invokelatest(call)", callingLatest),
  macro("@isdefined(name)", (name) => expr("isdefined", esc(name))),
  macro("@locals()", () => intrinsic(localVariables, expr("locals"))),
  macro("@label(name::Symbol)", (name) => expr("symboliclabel", name)),
  macro("@goto(name::Symbol)", (name) => expr("symbolicgoto", name)),
]);
