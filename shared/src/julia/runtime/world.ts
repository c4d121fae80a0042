// The state of one sandbox. Nothing that an example can change lives anywhere else.
import type { Host } from "../../host";
import { compareVersions, type JuliaVersion } from "../../version";
import { Context, setContext, world } from "./context";
import type { MethodIndex } from "./method-index";
import type { MethodTable } from "./method-table";
import { Base, Module } from "./module";
import { Unknowable } from "./signals";
import type { Value } from "./values";

export interface WorldOptions {
  readonly host: Host;
  readonly version: JuliaVersion;
  readonly directory: string;
  readonly workspace?: string;
  readonly openWorld: boolean;
  readonly timeoutMs: number;
  /** Unset in a sandbox's first run. Each later run varies one source of doubt, and counts from 1. */
  readonly variation?: { readonly source: DoubtSource; readonly run: number };
}

export type DoubtSource = "digits" | "order" | "guess" | "arbitrary";

/** What the rest of the engine tells the scheduler of tasks, once a sandbox has one. */
export interface TaskSwitching {
  /** Some task has been scheduled and has not ended. */
  readonly isBusy: boolean;
  afterOutput(): void;
  /** Runs code whose output no other task can come between. */
  holdingOutput(print: () => void): void;
  afterStatement(): void;
}

export const SANDBOX_NAME = "__doctest__sandbox";
const MOST_OUTPUT_CHARACTERS = 1_000_000;
const MOST_ELEMENTS = 30_000_000;
/** An element with its box, and the copy that is made as an array grows. */
const BYTES_PER_ELEMENT = 32;
const TICKS_BETWEEN_CLOCK_READS = 5_000;

export class World extends Context {
  readonly main = new Module("Main", undefined, false);
  readonly sandbox = new Module(SANDBOX_NAME, this.main, false);
  /** The methods that the sandbox added to built-in functions. */
  readonly addedMethods = new Map<MethodTable, MethodIndex>();
  /** The tables that have gained a global method. */
  readonly changedTables = new Set<MethodTable>();
  /** The names of the built-in packages that are loaded. */
  readonly packages = new Set<string>();
  /** The exceptions being handled, innermost last. */
  readonly exceptions: Value[] = [];
  readonly doubts = new Map<DoubtSource, string>();
  readonly states = new Map<object, unknown>();
  /** Counts definitions. Running code sees the methods defined up to `age`. */
  latestAge = 0;
  age = 0;
  evalDepth = 0;
  /** How often code ran that we did not follow to its end. State that it may have advanced is unknown after it. */
  interruptions = 0;
  gensymCount = 0;
  scheduler?: TaskSwitching;
  output = "";
  deadline = Infinity;

  constructor(readonly options: WorldOptions) {
    super(options.version);
    for (const module of [this.main, this.sandbox]) {
      module.usings.push(Base);
      module.defineConstant(module.name, module);
      module.defineConstant("Main", this.main);
    }
    this.main.defineConstant(SANDBOX_NAME, this.sandbox);
  }
}

export { world };

/** Call sites forget their methods when `calls` changes, and method tables when `tables` does. */
export const epochs = { calls: 0, tables: 0 };

export function forgetAllDispatch(): void {
  epochs.calls++;
  epochs.tables++;
}

export function enterWorld(next: World): void {
  if (next === world) return;
  const previous = world instanceof World ? world : undefined;
  for (const each of previous ? [previous, next] : [next]) {
    for (const table of each.addedMethods.keys()) table.forget();
  }
  if (
    !previous ||
    compareVersions(previous.version, next.version) !== 0 ||
    previous.packages.size ||
    next.packages.size
  ) {
    forgetAllDispatch();
  }
  setContext(next);
}

/** State that a topic keeps for each sandbox: `const files = sandboxState(() => new Map())`, then `files()`. */
export function sandboxState<T>(make: () => T): () => T {
  return () => {
    if (!world.states.has(make)) world.states.set(make, make());
    return world.states.get(make) as T;
  };
}

/** How many random numbers the sandbox has drawn from a generator that code we do not see may have seeded. */
export const hiddenDraws = sandboxState(() => ({ count: 0 }));

/**
 * Declares that what follows depends on something we do not model, and gives the number of this run. The caller makes
 * its best guess in run 0 and different choices in the later ones; only what all runs print alike is vouched for.
 */
export function vary(source: DoubtSource, reason: string): number {
  world.doubts.set(source, reason);
  const { variation } = world.options;
  return variation?.source === source ? variation.run : 0;
}

let ticksLeft = TICKS_BETWEEN_CLOCK_READS;

/** Every loop whose length a program controls calls this, so that it ends with the time limit. */
export function tick(): void {
  if (--ticksLeft > 0) return;
  ticksLeft = TICKS_BETWEEN_CLOCK_READS;
  if (world.options.host.now() > world.deadline) {
    throw new Unknowable(`timed out after ${world.options.timeoutMs / 1000} s`);
  }
}

/** Called before making an array or a string of a size that a program controls. */
export function checkSize(count: number | bigint): void {
  const most = Math.min(MOST_ELEMENTS, (world.options.host.memory ?? Infinity) / BYTES_PER_ELEMENT);
  if (count > most) throw new Unknowable(`more than the limit of ${most} elements in one value`);
}

export function writeOutput(text: string): void {
  world.output += text;
  if (world.output.length > MOST_OUTPUT_CHARACTERS) {
    throw new Unknowable(`more than the limit of ${MOST_OUTPUT_CHARACTERS} characters of output`);
  }
}
