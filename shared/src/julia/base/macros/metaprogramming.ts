// Tools for writing macros and running generated code.
import { assign, block, callBase, intrinsic } from "../../compile/building";
import { evaluateAtRunTime } from "../../compile/evaluate";
import { GENERATED } from "../../compile/generated";
import { gensym, ScopedSym } from "../../compile/hygiene";
import { expand } from "../../compile/macros";
import { isFunctionDefinition } from "../../compile/signature";
import { method, topic } from "../../library/definitions";
import { esc, macro, type MacroSite } from "../../library/macros";
import { Expr, expr, GlobalRef, isExpr } from "../../runtime/expr";
import type { Module } from "../../runtime/module";
import { printed } from "../../runtime/output";
import { truth } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { nothing, type Sym, type Value } from "../../runtime/values";
import { vary, world } from "../../runtime/world";

/** In these a macro's own name can only be a global. Elsewhere Julia may rename it, with a number that we cannot know. */
const BINDS_NOTHING =
  /^(call|block|if|elseif|tuple|ref|vect|vcat|hcat|row|string|&&|\|\||comparison|return|\.|curly|::|\.\.\.|while)$/;

function spellingOut(code: Value, mayBind = false): Value {
  if (code instanceof ScopedSym)
    return mayBind
      ? unsupported("the names that Julia makes up in an expansion")
      : new GlobalRef(code.module, code.name);
  if (!(code instanceof Expr)) return code;
  const binds = (index: number) => mayBind || (code.head === "=" ? index === 0 : !BINDS_NOTHING.test(code.head));
  return new Expr(
    code.head,
    code.args.map((arg, index) => spellingOut(arg, binds(index))),
  );
}

const expansionOf = (module: Module, code: Value, recursive: Value) =>
  spellingOut(expand(code, { module, isForDisplay: true, isShallow: recursive === false }));

function evaluateIn(module: Module, code: Value): Value {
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
  method("macroexpand(m::Module, code; recursive=true)", expansionOf),
  macro("@macroexpand(code)", (code, site: MacroSite) => intrinsic(() => expansionOf(site.module, code, true))),
  macro("@macroexpand1(code)", (code, site: MacroSite) => intrinsic(() => expansionOf(site.module, code, false))),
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
