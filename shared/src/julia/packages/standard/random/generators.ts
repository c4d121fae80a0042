// The generator objects, and the default one.
import { typeNamed } from "../../../registry/type-handles";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import type { Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { sandboxState, world } from "../../../runtime/world";
import { ArbitrarySource, type Source } from "./source";

export const [Twister, Xoshiro, TaskLocal, Device] = ["MersenneTwister", "Xoshiro", "TaskLocalRNG", "RandomDevice"].map(
  (name) => typeNamed(`Random.${name}`),
);

const streams = sandboxState(() => ({ count: 0 }));
export const arbitrarySource = (mayBeSeeded = false): Source => new ArbitrarySource(streams().count++, mayBeSeeded);

export class Generator {
  constructor(
    readonly type: DataType,
    public source: Source,
    /** What it shows of the way that it was seeded: the seed, or the fifth word of a `Xoshiro`. */
    public origin?: bigint,
  ) {}
}

const defaults = sandboxState(() => ({
  generator: new Generator((has("xoshiro") ? TaskLocal : Twister).of(), arbitrarySource(true)),
  interruptions: world.interruptions,
}));

/** Code that we did not run to its end may have drawn from it, and then its state is unknown. */
export function defaultGenerator(): Generator {
  const state = defaults();
  if (state.interruptions !== world.interruptions) forgetDefaultSeed();
  state.interruptions = world.interruptions;
  return state.generator;
}

export function forgetDefaultSeed(): void {
  defaults().generator.source = arbitrarySource(true);
}

export function generatorOf(given: Value | undefined): Generator {
  if (given === undefined || given === defaults().generator) return defaultGenerator();
  return given instanceof Generator ? given : unsupported("drawing from a program's own generator");
}

export const sourceOf = (generator: Value | undefined): Source => generatorOf(generator).source;
