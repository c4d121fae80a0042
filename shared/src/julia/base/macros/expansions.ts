// `macroexpand`: the names that a macro wrote are spelled as Julia does, as globals of its module or as numbered locals.
import {
  block,
  boundNames,
  expand,
  findDeclarations,
  intrinsic,
  isFunctionDefinition,
  ScopedSym,
} from "../../registry/code";
import { method, topic } from "../../registry/definitions";
import { macro, type MacroSite } from "../../registry/macros";
import { Expr, expr, GlobalRef, isExpr } from "../../runtime/expr";
import type { Module } from "../../runtime/module";
import { unsupported } from "../../runtime/signals";
import { Sym, sym, type Value } from "../../runtime/values";
import { vary, world } from "../../runtime/world";

/** Forms whose names we can tell apart. Of the others, such as a method's definition, Julia renames only some parts. */
const UNDERSTOOD =
  /^(?:call|block|if|elseif|tuple|ref|vect|vcat|hcat|row|string|&&|\|\||comparison|return|\.|curly|::|\.\.\.|while|for|let|local|->|try|kw|parameters|comprehension|generator|filter|[-+*/]?=)$/;

const refuse = () => unsupported("the names that Julia makes up in an expansion");

/** The names that one expression binds, for itself and the code in it. */
function namesBoundBy(code: Expr): Sym[] {
  const [first, second] = code.args;
  const each = (specs: readonly Value[]) =>
    specs.flatMap((spec) => boundNames(isExpr(spec, "=") ? spec.args[0] : spec));
  if (code.head === "->") return boundNames(first);
  if (code.head === "for" || code.head === "let") return each(isExpr(first, "block") ? first.args : [first]);
  if (code.head === "try") return boundNames(second);
  return code.head === "generator"
    ? each(code.args.slice(1).flatMap((spec) => (isExpr(spec, "filter") ? spec.args.slice(1) : spec)))
    : [];
}

/** The scopes in which assignments make locals. */
const SCOPES = ["->", "for", "let", "try"];

class Speller {
  constructor(private readonly locals: ReadonlyMap<Sym, Sym> = new Map()) {}

  /** A speller for the inside of a scope that declares these names, and assigns others. */
  within(declared: readonly Sym[], body: Value): Speller {
    const { assigned, locals } = findDeclarations(body);
    const names = [...declared, ...locals, ...[...assigned].filter((name) => !this.locals.has(name))];
    const own = names.filter((name) => name instanceof ScopedSym);
    return new Speller(new Map([...this.locals, ...own.map((name) => [name, numbered(name)] as const)]));
  }

  spell = (code: Value): Value => {
    if (code instanceof ScopedSym) return this.locals.get(code) ?? new GlobalRef(code.module, code.name);
    if (!(code instanceof Expr) || !hasScopedName(code)) return code;
    const { head, args } = code;
    const hasKeywords =
      head === "->" && isExpr(args[0], "tuple", "block") && args[0].args.some((arg) => !(arg instanceof Sym));
    if (
      !UNDERSTOOD.test(head) ||
      hasKeywords ||
      (isFunctionDefinition(code) && head !== "->" && hasScopedName(args[0]))
    )
      refuse();
    const isNew = (name: Value) => name instanceof ScopedSym && !this.locals.has(name);
    if (head === "while" && [...findDeclarations(args[1]).assigned].some(isNew)) refuse();
    if (head === "let" && (isExpr(args[0], "block") ? args[0].args : [args[0]]).some((spec) => spec instanceof Sym))
      refuse();
    if (head === "kw") return expr(head, plainName(args[0]), this.spell(args[1]));
    if (head === "tuple" || head === "parameters") return new Expr(head, args.map(this.spellItem(head)));
    const isScope = SCOPES.includes(head) || head === "generator";
    const inner = isScope
      ? this.within(namesBoundBy(code), block(...args.filter((_, at) => head === "try" || at > 0)))
      : this;
    // Julia wraps a lone parameter in a tuple.
    const parts = head === "->" && args[0] instanceof Sym ? [expr("tuple", args[0]), args[1]] : args;
    return new Expr(head, parts.map(inner.spell));
  };

  private spellItem = (head: string) => (item: Value) => {
    if (isExpr(item, "=")) return expr("=", plainName(item.args[0]), this.spell(item.args[1]));
    return head === "parameters" && item instanceof ScopedSym ? refuse() : this.spell(item);
  };
}

const hasScopedName = (code: Value): boolean =>
  code instanceof ScopedSym || (code instanceof Expr && code.args.some(hasScopedName));

const plainName = (name: Value) => (name instanceof Sym ? sym(name.name) : refuse());

function numbered({ name }: Sym): Sym {
  world.gensymCount += 1 + 100 * vary("arbitrary", "the number in a generated name");
  return sym(`#${world.gensymCount}#${name}`);
}

function expansionOf(module: Module, code: Value, isRecursive: Value): Value {
  const expanded = expand(code, { module, isForDisplay: true, isShallow: isRecursive === false });
  return new Speller().within([], expanded).spell(expanded);
}

export const expansions = topic("Base", () => [
  method("macroexpand(m::Module, code; recursive=true)", expansionOf),
  macro("@macroexpand(code)", (code, site: MacroSite) => intrinsic(() => expansionOf(site.module, code, true))),
  macro("@macroexpand1(code)", (code, site: MacroSite) => intrinsic(() => expansionOf(site.module, code, false))),
]);
