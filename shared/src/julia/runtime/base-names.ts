// What Julia's `Base` has under a name, where the library's own arrangement would mislead.
import { agreedOn } from "./facts/listing";
import { Base, type Module } from "./module";
import { unsupported } from "./signals";
import type { DataType } from "./types";
import { type Arrival, has, hasArrived } from "./version-table";
import { baseNamesByArrival } from "./versions/base-names";
import { baseExportsByArrival } from "./versions/exported-names";

/** The name of the module that defines one of Base's names, or `undefined` where we do not know it. */
export function ownerInBase(name: string): string | undefined {
  if (name === "pi" || name === "π" || name === "ℯ") return "MathConstants";
  if (name === "im" || name === "missing") return "Base";
  return agreedOn((listing) => (listing.entry(name)?.path === name ? listing.entry(name)!.owner : undefined));
}

let arrivals: ReadonlyMap<string, Arrival> | undefined;

/** The library has the names of every version, but a program may reach only those of its own. */
export function refuseLaterName(module: Module, name: string): void {
  if (module !== Base) return;
  arrivals ??= new Map(
    [baseExportsByArrival, baseNamesByArrival]
      .flatMap(Object.entries<string>)
      .flatMap(([arrival, list]) => list.split(/\s+/).map((each) => [each, arrival as Arrival] as const)),
  );
  if (hasArrived(arrivals.get(name) ?? "0.0") === false) unsupported(`\`Base.${name}\` in this version`);
}

/** Whether a function of this type is part of the language itself, and has no methods. */
export function isPrimitiveFunction({ name: { module, functionName = "" } }: DataType): boolean {
  if (module !== Base) return false;
  if (functionName === "ifelse") return !has("ifelseIsGeneric");
  return /^(?:===|<:|isa|typeof|typeassert|tuple|throw|[gs]etfield!?|fieldtype|nfields|isdefined|applicable|invoke)$/.test(
    functionName,
  );
}
