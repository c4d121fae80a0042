// The one thing that says what is running. It is a file apart so that types and versions can ask it as they are loaded.
import { type JuliaVersion, NEWEST_MODELLED_VERSION } from "../../version";
import type { DataType, UnionType } from "./types";
import type { World } from "./world";

/** All that is needed to parse, and to make types. A `World` adds what it takes to run code. */
export class Context {
  /** The types that mention a sandbox's declarations, which are freed with it. */
  readonly transientTypes = new Map<string, DataType | UnionType>();
  /** What the version table has answered so far. */
  readonly arrivals = new Map<string, boolean | undefined>();

  constructor(readonly version: JuliaVersion) {}
}

/** The sandbox that is running. Before the first one, it is a bare context. */
export let world = new Context(NEWEST_MODELLED_VERSION) as World;

export function setContext(next: Context): void {
  world = next as World;
}
