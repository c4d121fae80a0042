// Which names `using Base` brings in the target version.
import { Unknowable } from "../runtime/signals";
import { type Arrival, hasArrived } from "../runtime/version-table";
import { baseExportsByArrival, coreExports } from "../runtime/versions/exported-names";
import { words } from "./definitions";

const core = new Set(words(coreExports));
const arrivals = new Map<string, Arrival>();
for (const [arrival, list] of Object.entries(baseExportsByArrival)) {
  words(list).forEach((name) => arrivals.set(name, arrival as Arrival));
}

export const isExportedByCore = (name: string): boolean => core.has(name);

export function isExportedByBase(name: string): boolean {
  const arrival = arrivals.get(name);
  if (arrival === undefined) return core.has(name);
  const answer = hasArrived(arrival);
  if (answer === undefined) throw new Unknowable(`whether this version of Julia exports \`${name}\` is not modelled`);
  return answer;
}

/** Every name that some version exports. */
export const allExportedNames = (): string[] => [...core, ...arrivals.keys()];
