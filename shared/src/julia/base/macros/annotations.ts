// Macros that speak to Julia's compiler, and leave the meaning of the code alone.
import { intrinsic } from "../../registry/code";
import { procedure, topic } from "../../registry/definitions";
import { esc, macro } from "../../registry/macros";
import { call } from "../../runtime/calls";
import { Expr, expr, isExpr } from "../../runtime/expr";
import { JuliaError, unsupported } from "../../runtime/signals";
import { nothing, type Value } from "../../runtime/values";
import { sandboxState, world } from "../../runtime/world";

const bounds = sandboxState(() => ({ mayBeElided: false }));

const lastOf = (args: Value[]) => (args.length ? esc(args.at(-1)!) : nothing);

/** Whether `@inbounds` removes a check depends on inlining, so a check that would be noticed is then unknowable. */
function runBoundsCheck(check: Value): Value {
  const printedBefore = world.output.length;
  const refuse = () => bounds().mayBeElided && unsupported("a bounds check that `@inbounds` may remove");
  try {
    call(check);
  } catch (thrown) {
    if (thrown instanceof JuliaError) refuse();
    throw thrown;
  }
  if (world.output.length > printedBefore) refuse();
  return nothing;
}

export const annotations = topic("Base", () => [
  ["@inline", "@noinline", "@propagate_inbounds", "@pure", "@simd", "@polly", "@constprop", "@nospecializeinfer"].map(
    (name) => macro(`${name}(args...)`, lastOf),
  ),
  macro("@assume_effects(args...)", (args: Value[]) => (args.at(-1) instanceof Expr ? lastOf(args) : nothing)),
  ["@nospecialize", "@specialize"].map((name) =>
    macro(`${name}(args...)`, (args: Value[]) =>
      args.length !== 1 ? nothing : esc(isExpr(args[0], "=") ? expr("kw", ...args[0].args) : args[0]),
    ),
  ),
  macro("@inbounds(code)", (code) => ((bounds().mayBeElided = true), esc(code))),
  macro("@boundscheck(check)", (check) => intrinsic(runBoundsCheck, expr("->", expr("tuple"), esc(check)))),
]);

export const compilerOptions = topic("Base.Experimental", () => [
  ["@optlevel(level)", "@max_methods(count::Int)", "@compiler_options(options...)"].map((each) =>
    macro(each, () => nothing),
  ),
]);

export const garbageCollection = topic("Base.GC", () => [
  macro("@preserve(args...)", lastOf),
  procedure("safepoint()", () => {}),
]);
