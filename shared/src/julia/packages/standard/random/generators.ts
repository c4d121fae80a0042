// The generator objects, and the default one.
import { typeNamed } from "../../../library/type-handles";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import type { Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { sandboxState } from "../../../runtime/world";
import { ArbitrarySource, type Source } from "./source";

export const [Twister, Xoshiro, TaskLocal, Device] = ["MersenneTwister", "Xoshiro", "TaskLocalRNG", "RandomDevice"].map(
  (name) => typeNamed(`Random.${name}`),
);

const streams = sandboxState(() => ({ count: 0 }));
export const arbitrarySource = (): Source => new ArbitrarySource(streams().count++);

export class Generator {
  constructor(
    readonly type: DataType,
    public source: Source,
  ) {}
}

const defaults = sandboxState(() => new Generator((has("xoshiro") ? TaskLocal : Twister).of(), arbitrarySource()));

export function defaultGenerator(): Generator {
  return defaults();
}

export function sourceOf(generator: Value | undefined): Source {
  const chosen = generator ?? defaultGenerator();
  return chosen instanceof Generator ? chosen.source : unsupported("drawing from a program's own generator");
}
