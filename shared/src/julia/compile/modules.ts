// `module`, `using`, `import` and `export`.
import { noteDeclaration } from "../runtime/ages";
import { refuseLaterName } from "../runtime/base-names";
import { call } from "../runtime/calls";
import { Any } from "../runtime/core-types";
import { raise } from "../runtime/errors";
import { type Expr, isExpr } from "../runtime/expr";
import { genericFunction } from "../runtime/functions";
import { claimGlobal, ownerOf, peekGlobal, readGlobal } from "../runtime/globals";
import { Signature } from "../runtime/method-table";
import { Base, type Binding, Core, Module } from "../runtime/module";
import { JuliaError, unsupported } from "../runtime/signals";
import { nothing, Sym, type Value } from "../runtime/values";
import { has } from "../runtime/version-table";
import { vary, world, writeOutput } from "../runtime/world";
import { throwNotAtTopLevel } from "./building";
import type { Form, Forms } from "./compiler";
import { evaluate, evaluateAtRunTime } from "./evaluate";

/** A module as `module` or `Module()` makes it. */
export function newModule(name: string, parent: Module, usesBase: boolean): Module {
  const module = new Module(name, parent, false);
  module.usings.push(usesBase ? Base : Core);
  module.defineConstant(name, module);
  module.binding("Main").origin = { binding: world.main.binding("Main"), by: "implicit" };
  if (usesBase) defineEval(module);
  return module;
}

/** Each module has its own `eval` and `include`. */
export function defineEval(module: Module): void {
  module.binding("include").unknownBecause = "`include` is not supported by the embedded engine";
  const signature = new Signature([], Any, [Any]);
  const method = { signature, acceptsKeywords: false, bind: () => (code: Value) => evaluateAtRunTime(code, module) };
  module.defineConstant(
    "eval",
    genericFunction("eval", module, { candidates: (kind) => (kind === "native" ? [method] : []) }),
  );
}

function defineModule({ args: [usesBase, name, body] }: Expr, parent: Module): Value {
  if (!(name instanceof Sym)) unsupported("a module whose name is not a symbol");
  const binding = parent.binding(name.name);
  if (binding.isOwned) {
    if (!(readGlobal(binding) instanceof Module)) unsupported("a module under the name of something else");
    if (has("bindingPartitions")) noteDeclaration(binding);
    else writeOutput(`WARNING: replacing module ${name.name}.\n`);
    if ((binding.value as Module).exports.size && parent.usings.includes(binding.value as Module)) {
      unsupported("replacing a module that is in use");
    }
  }
  claimGlobal(binding);
  const module = newModule(binding.name, parent, usesBase === true);
  parent.defineConstant(binding.name, module);
  for (const statement of (body as Expr).args) evaluate(statement, module);
  const initialize = module.binding("__init__").value;
  try {
    if (initialize) call(initialize);
  } catch (thrown) {
    throw thrown instanceof JuliaError ? raise("InitError", name, thrown.value) : thrown;
  }
  return module;
}

function asModule(value: Value): Module {
  return value instanceof Module ? value : unsupported("importing from something that is not a module");
}

const namesIn = (path: Value) => (path as Expr).args.map((part) => (part as Sym).name);

/** The module at a path such as `A.B` or `..A`. */
function findModule(names: readonly string[], from: Module): Module {
  const dots = names.findIndex((name) => name !== ".");
  let module = from;
  for (let i = 1; i < dots; i++) module = module.parent ?? module;
  if (dots === 0) {
    const roots: Record<string, Module | undefined> = { Base, Core, Main: world.main };
    module = (Object.hasOwn(roots, names[0]) && roots[names[0]]) || Base.library!.loadPackage(names[0]);
  }
  return names.slice(Math.max(dots, 1)).reduce((outer, name) => asModule(readGlobal(outer.binding(name))), module);
}

function borrow(into: Module, name: string, source: Binding, by: "import" | "using"): void {
  refuseLaterName(source.module, source.name);
  const value = peekGlobal(source);
  const path = `${source.module.name}.${source.name}`;
  if (value === undefined) {
    if (by === "using" || source.isOwned || has("bindingPartitions"))
      unsupported("importing a name that is not defined");
    return writeOutput(`WARNING: could not import ${path} into ${into.name}\n`);
  }
  const binding = into.binding(name);
  if (binding.origin?.by === "implicit" && has("bindingPartitions")) binding.origin = binding.value = undefined;
  if (binding.isAmbiguous && binding.value === undefined) binding.isOwned = binding.isAmbiguous = false;
  const isTaken = binding.isOwned || binding.origin !== undefined;
  if (isTaken && peekGlobal(binding) !== value) {
    if (binding.isOwned && binding.value === undefined) unsupported("importing over a global without a value");
    if (name !== source.name && !binding.isOwned) unsupported("the warning about this conflicting import");
    return writeOutput(
      binding.isOwned
        ? `WARNING: import of ${path} into ${into.name} conflicts with an existing identifier; ignored.\n`
        : `WARNING: ignoring conflicting import of ${path} into ${into.name}\n`,
    );
  }
  if (binding.isOwned || ownerOf(source) === binding || binding.origin?.by === "import") return;
  binding.origin = { binding: source, by };
}

function bringName(item: Value, from: Module | undefined, into: Module, by: "import" | "using"): void {
  const [path, alias] = isExpr(item, "as") ? item.args : [item];
  const names = namesIn(path);
  const last = names.at(-1)!;
  const local = (alias as Sym | undefined)?.name ?? last;
  if (!from && names.length === 1) {
    const module = findModule(names, into);
    return borrow(into, local, module.binding(module.name), by);
  }
  const parents = names.slice(0, -1);
  const home = from ? findHome([".", ...parents], from) : findHome(parents, into);
  borrow(into, local, home.binding(last), by);
}

/** As `findModule`, for a path that may be dots alone. */
function findHome(names: readonly string[], from: Module): Module {
  if (names.some((name) => name !== ".")) return findModule(names, from);
  return names.slice(1).reduce((module) => module.parent ?? module, from);
}

/** The globals of `into` that are settled, and that `used` exports with another meaning. */
function conflictsWith(used: Module, into: Module): Binding[] {
  return [...into.bindings.values()].filter((binding) => {
    const { name, isOwned, origin, unknownBecause } = binding;
    if (!(isOwned || origin) || name === used.name || !used.isExported(name)) return false;
    if (unknownBecause) return has("bindingPartitions") ? false : unsupported(`whether \`${name}\` is in conflict`);
    return isOwned ? ownerOf(used.binding(name)) !== binding : peekGlobal(used.binding(name)) !== peekGlobal(binding);
  });
}

function warnOfConflicts(conflicts: readonly Binding[], used: Module, into: Module): void {
  for (const { name } of conflicts.length > 1 && vary("order", "the order of warnings") % 2
    ? conflicts.toReversed()
    : conflicts) {
    writeOutput(`WARNING: using ${used.name}.${name} in module ${into.name} conflicts with an existing identifier.\n`);
  }
}

function useModule(used: Module, into: Module): void {
  if (!into.usings.includes(used)) {
    const conflicts = conflictsWith(used, into);
    if (conflicts.length && !has("bindingPartitions")) warnOfConflicts(conflicts, used, into);
    // A new export makes a name ambiguous even if it is in use.
    else for (const each of conflicts) if (each.origin?.by === "implicit") each.origin = each.value = undefined;
    into.usings.push(used);
  }
  const own = into.binding(used.name);
  if (!own.isOwned && !own.origin) own.origin = { binding: used.binding(used.name), by: "implicit" };
}

function bring({ head, args }: Expr, into: Module): Value {
  const by = head as "import" | "using";
  for (const item of args) {
    if (isExpr(item, ":")) {
      const from = findModule(namesIn(item.args[0]), into);
      for (const name of item.args.slice(1)) bringName(name, from, into, by);
    } else if (by === "using") useModule(findModule(namesIn(item), into), into);
    else bringName(item, undefined, into, by);
  }
  return nothing;
}

const atTopLevel =
  (run: (code: Expr, module: Module) => Value): Form =>
  (code, scope) => {
    if (!scope.context.isTopLevel) throwNotAtTopLevel(code.head);
    return () => run(code, scope.module);
  };

const declaring = (list: "exports" | "publicNames") =>
  atTopLevel(({ args }, module) => {
    for (const name of args) module[list].add((name as Sym).name);
    return nothing;
  });

export const moduleForms: Forms = {
  module: atTopLevel(defineModule),
  using: atTopLevel(bring),
  import: atTopLevel(bring),
  export: declaring("exports"),
  public: declaring("publicNames"),
  toplevel: (code, scope) => atTopLevel((_, module) => evaluate(code, module, scope.unit.isInteractive))(code, scope),
};
