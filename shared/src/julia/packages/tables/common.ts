// What several of these packages share.
import { constant, type Definition, exported } from "../../library/definitions";
import { builtIn } from "../../runtime/calls";
import type { Output } from "../../runtime/output";
import { vary } from "../../runtime/world";

/** Makes `using` bring names that belong to another module, as the same values. */
export function reexported(module: string, names: string): Definition {
  const prefix = module === "Base" ? "" : `${module}.`;
  return [exported(names), names.split(/\s+/).map((name) => constant(name, () => builtIn(prefix + name)))];
}

/** Writes our best guess at a text, of which no part is vouched for. */
export function writeUnvouched(io: Output, reason: string, guess: () => string): void {
  const run = vary("arbitrary", reason);
  io.write(run === 0 ? guess() : "?".repeat(run));
}
