// Tools for writing macros and running generated code.
import {
  assign,
  block,
  callBase,
  evaluateAtRunTime,
  GENERATED,
  gensym,
  intrinsic,
  isFunctionDefinition,
} from "../../registry/code";
import { method, topic } from "../../registry/definitions";
import { esc, macro, type MacroSite } from "../../registry/macros";
import { Expr, expr, isExpr } from "../../runtime/expr";
import { Module } from "../../runtime/module";
import { printed } from "../../runtime/output";
import { truth } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { nothing, type Sym, type Value } from "../../runtime/values";
import { vary, world } from "../../runtime/world";

function evaluateIn(module: Value, code: Value): Value {
  if (!(module instanceof Module)) unsupported("`@eval` in something that is not a module");
  return module.isBuiltIn ? unsupported("`@eval` in a built-in module") : evaluateAtRunTime(code, module);
}

const evaluating = (module: Value, code: Value) =>
  intrinsic(
    (result) => result,
    intrinsic(evaluateIn, module, esc(expr("quote", code))),
    expr("latestworld-if-toplevel"),
  );

function chooseStatically(code: Value, site: MacroSite): Value {
  if (!isExpr(code, "if", "elseif", "&&", "||")) unsupported("this use of `@static`");
  const [condition, yes, no = nothing] = code.args;
  const holds = truth(evaluateAtRunTime(condition, site.module));
  if (isExpr(code, "&&", "||")) return holds === (code.head === "&&") ? esc(yes) : holds;
  return holds ? esc(yes) : isExpr(no, "elseif") ? chooseStatically(no, site) : esc(no);
}

function freshSymbol(tag: string): Sym {
  world.gensymCount += 100 * vary("arbitrary", "the number in a generated name");
  return gensym(tag);
}

function generated(definition: Value): Value {
  if (!(definition instanceof Expr) || !isFunctionDefinition(definition)) unsupported("this use of `@generated`");
  return esc(expr("function", definition.args[0], expr(GENERATED, definition.args[1])));
}

export const metaprogramming = topic("Base", () => [
  method("esc(code)", esc),
  method('gensym(tag::Union{String,Symbol}="")', (tag) => freshSymbol(printed(tag))),
  macro("@gensym(names...)", (names: Sym[]) =>
    block(...names.map((name) => assign(esc(name), callBase("gensym", name.name))), nothing),
  ),
  macro("@eval(code)", (code, site: MacroSite) => evaluating(site.module, code)),
  macro("@eval(m, code)", (m, code) => evaluating(esc(m), code)),
  macro("@__FILE__()", (site: MacroSite) => printed(site.source.file)),
  macro("@static(code)", chooseStatically),
  macro("@generated(definition)", generated),
  // In `if @generated`, Julia is free to take either branch.
  macro("@generated()", () => false),
  macro("@__MODULE__()", (site: MacroSite) => site.module),
  macro("@__LINE__()", (site: MacroSite) => site.source.line),
]);
