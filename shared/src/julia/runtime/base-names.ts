// What Julia's `Base` has under a name, where the library's own arrangement would mislead.
import { Base, type Module } from "./module";
import { unsupported } from "./signals";
import type { DataType } from "./types";
import { type Arrival, has, hasArrived } from "./version-table";
import { baseNamesByArrival } from "./versions/base-names";
import { baseExportsByArrival } from "./versions/exported-names";

/** The everyday names that `Base` itself, not one of its modules, owns in every release from 1.0. */
const OWN_TO_BASE = `
  ! != % & * + - / // < <= == > >= \\ ^ | AbstractDict AbstractRange AbstractSet AbstractUnitRange BitArray BitSet Channel
  Complex Dict IdDict Irrational KeyError LinRange Missing OrdinalRange Rational Regex RegexMatch Set Some StepRange
  StepRangeLen SubArray SubString UnitRange Val VersionNumber abs all any append! axes collect convert copy cos count
  delete! diff div eltype exp fill filter first get getindex hash haskey identity im in inv isempty isequal isless iterate
  join keys last length log map max maximum min minimum missing mod one ones open pairs parse pop! print println prod push!
  range read reduce rem repeat replace reverse round setindex! show sign similar sin size split sqrt step string sum tan
  time unique values write zero zeros zip`;

/** The name of the module, or `undefined` where we do not know it. */
export function ownerInBase(name: string): string | undefined {
  if (name === "pi" || name === "π" || name === "ℯ") return "MathConstants";
  return OWN_TO_BASE.split(/\s+/).includes(name) ? "Base" : undefined;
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
