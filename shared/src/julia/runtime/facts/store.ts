// The tables that test/tools/facts/list.jl lists from real Julias. The build puts an indexed file in this one's place.
/* eslint-disable @typescript-eslint/no-require-imports -- A table is read only when a call needs it. */

export type ListedRelease = "1.5" | "1.10" | "1.12";

type Table = Readonly<Record<string, readonly string[]>>;

const tables: Record<ListedRelease, () => Table> = {
  "1.5": () => require("./julia-1.5.json"),
  "1.10": () => require("./julia-1.10.json"),
  "1.12": () => require("./julia-1.12.json"),
};

/** What the name is, and then its methods. */
export function storedEntry(release: ListedRelease, path: string): readonly string[] | undefined {
  const table = tables[release]();
  return Object.hasOwn(table, path) ? table[path] : undefined;
}
