// Whether a name is printed bare or behind its module.
import { exportedBindings } from "../runtime/globals";
import { Base, Core, type Module } from "../runtime/module";
import type { Output } from "../runtime/output";
import { unsupported } from "../runtime/signals";
import type { Value } from "../runtime/values";
import { has } from "../runtime/version-table";
import { SANDBOX_NAME, vary, world } from "../runtime/world";

/** Whether code in `from` means the `name` of `home` by that name alone. */
function isVisible(name: string, home: Module, value: Value, from: Module): boolean {
  if (home === from) return true;
  // Logging exports constants of its own for these.
  if (home.path === "Base.CoreLogging")
    return has("loggingRevised") && unsupported("how this version names a type of Logging");
  const binding = from.bindings.get(name);
  if (binding?.isOwned) return false;
  const sources = binding?.origin ? [binding.origin.binding] : exportedBindings(from, name);
  return sources.some(({ module }) => (module.library?.find(name) ?? module.binding(name).value) === value);
}

/** Documenter takes the sandbox's name out of an output, but a program can see it before that. */
export function modulePath({ path }: Module): string {
  if (!path.includes(SANDBOX_NAME)) return path;
  return path.replace(SANDBOX_NAME, SANDBOX_NAME + "1".repeat(vary("arbitrary", "the name of the sandbox's module")));
}

export function qualifiedName(name: string, home: Module, value: Value, io: Output): string {
  const from = (io.property("module") as Module | undefined) ?? world.main;
  const isOfPackage = home.isBuiltIn && !/^(Base|Core)\b/.test(home.path);
  if (isOfPackage && !has("visibleNamesUnqualified")) {
    return world.main.usings.includes(home) ? name : `${home.path}.${name}`;
  }
  if (io.property("compact") === true || isVisible(name, home, value, from)) return name;
  const mayBeVisible = isOfPackage && from === world.main && home.isExported(name);
  if (mayBeVisible && vary("guess", "the packages that the documentation's script loads into Main") % 2) return name;
  if (!home.isBuiltIn || (home !== Base && home !== Core)) return `${modulePath(home)}.${name}`;
  // A sandbox may have given an exported name a meaning of its own.
  return `${Core.isExported(name) ? "Core" : home.path}.${name}`;
}

/** Closures are numbered in the order in which Julia's compiler meets them. */
export const closureNumber = (): number =>
  1 + 2 * vary("arbitrary", "the number that Julia gives an anonymous function");
