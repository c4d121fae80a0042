// Macro expansion, and the rewriting of quotes into code that builds them.
import { refuseLaterName } from "../runtime/base-names";
import { targetOf } from "../runtime/dispatch";
import { exception } from "../runtime/errors";
import { Expr, expr, GlobalRef, isExpr, LineNumberNode, QuoteNode } from "../runtime/expr";
import { getField } from "../runtime/fields";
import { Func } from "../runtime/functions";
import { readGlobal } from "../runtime/globals";
import { Base, Module } from "../runtime/module";
import { printed } from "../runtime/output";
import { JuliaError, unsupported } from "../runtime/signals";
import { nothing, Sym, type Value } from "../runtime/values";
import { has } from "../runtime/version-table";
import { tick } from "../runtime/world";
import { intrinsic, quoted } from "./building";
import { Deferred, Hygiene, ScopedSym } from "./hygiene";

export interface Expansion {
  readonly module: Module;
  /** For `macroexpand`: quotes stay as they are, and a built-in macro whose expansion is our own is refused. */
  readonly isForDisplay?: boolean;
  /** Stop after the outermost macros. */
  readonly isShallow?: boolean;
}

const isExpandedAsInJulia = ({ name }: Func) =>
  /^@(?:(?:r|raw|v|big|u?int128)_str|__dot__|nref|ncall|ntuple|nexprs|nextract|nif)$/.test(name) ||
  (name === "@invoke" && has("invokeUsesOwnTypes"));

export function expand(code: Value, expansion: Expansion, hygiene?: Hygiene): Value {
  if (code instanceof Sym) return hygiene && !(code instanceof ScopedSym) ? hygiene.rename(code) : code;
  if (code instanceof Deferred) return expand(code.statement, expansion, code.hygiene);
  if (!(code instanceof Expr)) return code;
  const { head, args } = code;
  switch (head) {
    case "escape":
      return hygiene ? expand(args[0], expansion, hygiene.outer) : unsupported("`esc` outside a macro");
    case "macrocall":
      return expansion.isShallow && hygiene ? code : expandCall(code, expansion, hygiene);
    case "do":
      // The block is the macro's first argument.
      if (!isExpr(args[0], "macrocall")) break;
      return expand(new Expr("macrocall", args[0].args.toSpliced(2, 0, args[1])), expansion, hygiene);
    case "quote":
      return expansion.isForDisplay ? code : building(args[0], (inner) => expand(inner, expansion, hygiene), 0);
    case "inert":
      return quoted(args[0]);
    case "module":
      return hygiene ? unsupported("a module that a macro defines") : code;
    case "toplevel":
      return hygiene ? expr(head, ...args.map((statement) => new Deferred(statement, hygiene))) : code;
  }
  return new Expr(
    head,
    args.map((arg) => expand(arg, expansion, hygiene)),
  );
}

function findMacro(name: Value, module: Module, hygiene: Hygiene | undefined): Value {
  if (isExpr(name, "escape")) return findMacro(name.args[0], module, hygiene?.outer);
  if (isExpr(name, ".") && name.args[1] instanceof QuoteNode) {
    const [home, member] = [findMacro(name.args[0], module, hygiene), (name.args[1].value as Sym).name];
    if (home instanceof Module) refuseLaterName(home, member);
    return getField(home, member);
  }
  if (!(name instanceof Sym || name instanceof GlobalRef)) return name;
  const home = name instanceof GlobalRef ? name.module : (hygiene?.module ?? module);
  return readGlobal(home.binding(name.name));
}

function expandCall({ args: [name, line, ...args] }: Expr, expansion: Expansion, hygiene: Hygiene | undefined): Value {
  tick();

  const source = line instanceof LineNumberNode ? line : new LineNumberNode(0, nothing);
  const all = [source, expansion.module, ...args];
  try {
    const macro = findMacro(name, expansion.module, hygiene);
    if (!(macro instanceof Func)) unsupported("a macro that is not a function");
    const { method, entry } = targetOf(macro, all);

    if (expansion.isForDisplay && !method.origin && !isExpandedAsInJulia(macro))
      unsupported(`the expansion of \`${macro.name}\``);
    const home = method.origin?.module ?? Base;
    return expand(entry.apply(macro, all), expansion, new Hygiene(home, hygiene));
  } catch (thrown) {
    if (!(thrown instanceof JuliaError) || thrown instanceof MacroError) throw thrown;
    if (expansion.isForDisplay && has("macroexpandThrowsPlainly")) throw thrown;
    throw new MacroError(exception("LoadError", printed(source.file), source.line, thrown.value));
  }
}

/** The `LoadError` around an exception from a macro's own code. */
export class MacroError extends JuliaError {}

function hasInterpolation(code: Value): boolean {
  if (code instanceof QuoteNode) return hasInterpolation(code.value);
  return code instanceof Expr && (code.head === "$" || code.args.some(hasInterpolation));
}

/** Code that builds `code` afresh. `depth` counts the inner quotes, each of which owns one level of `$`. */
function building(code: Value, expandInner: (inner: Value) => Value, depth: number): Value {
  if (code instanceof QuoteNode && hasInterpolation(code)) {
    return intrinsic(quoted, building(code.value, expandInner, depth));
  }
  if (!(code instanceof Expr)) return quoted(code);
  const { head, args } = code;
  if (head === "$" && depth === 0) return expandInner(args[0]);
  const inner = depth + Number(head === "quote") - Number(head === "$");
  return intrinsic((...parts) => new Expr(head, parts), ...args.map((arg) => building(arg, expandInner, inner)));
}
