import type { Arrival } from "../version-table";

/** When `Base.name` came, for the names that came after 1.5 and were not exported at once, and those exported later. */
export const baseNamesByArrival = {
  "0.0": `splat @kwdef invokelatest @lock IdSet contractuser samefile '`,
  "1.6": `rest @invokelatest ispostfixoperator typesplit oneto`,
  "1.7": `@invoke @constprop Pairs`,
  "1.8": `@assume_effects donotdelete isfieldatomic`,
  "1.9": `Splat split_rest compilerbarrier`,
  "1.10": `@nospecializeinfer top_set_bit`,
  "1.11": `ispublic Lockable LogRange`,
  "1.12": `Fix`,
} as const;

/** The submodules that came after 1.5. */
export const moduleArrivals: Readonly<Record<string, Arrival | undefined>> = { "Base.ScopedValues": "1.11" };
