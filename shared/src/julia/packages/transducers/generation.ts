// Which generation of Transducers.jl a sandbox means, for the places where 0.2 and 0.4 disagree. See docs/transducers.md.
import { Any } from "../../runtime/core-types";
import { Unknowable } from "../../runtime/signals";
import type { TypeLike } from "../../runtime/types";
import { has } from "../../runtime/version-table";
import { sandboxState, vary, world } from "../../runtime/world";

export type Generation = "0.2" | "0.4";

const MANIFEST_ENTRY = /^\[\[(?:deps\.)?Transducers\]\]\s*\n(?:[^[\n].*\n)*?version = "(\d+\.\d+)/m;

/** The release, as `major.minor`, in the nearest manifest at or above the page. */
const installedRelease = sandboxState(() => {
  const { host, directory } = world.options;
  const folders = directory.replace(/\/$/, "").split("/");
  for (; folders.length > 0; folders.pop()) {
    const manifest = host.readFile(`${folders.join("/")}/Manifest.toml`);
    if (manifest === "outside") break;
    if (manifest !== "absent") return MANIFEST_ENTRY.exec(new TextDecoder().decode(manifest))?.[1];
  }
  return undefined;
});

const evidence = sandboxState(() => new Set<Generation>());

/** Notes that the sandbox did something that works in one generation only. */
export function onlyIn(generation: Generation): void {
  const installed = installedRelease();
  if (installed !== undefined && installed !== generation) {
    throw new Unknowable(`this needs Transducers ${generation}, and Manifest.toml has ${installed}`);
  }
  evidence().add(generation);
}

/** Whether to behave as 0.2 does. Ask only where the answer changes the result. */
export function isClassic(): boolean {
  const installed = installedRelease();
  if (installed === "0.2" || installed === "0.4") return installed === "0.2";
  if (installed !== undefined) throw new Unknowable(`how Transducers ${installed} behaves here is not modelled`);
  const seen = evidence();
  if (seen.size === 1) return seen.has("0.2");
  if (seen.size === 2) throw new Unknowable("Transducers 0.2 and 0.4 differ here, and the examples use both");
  if (has("modernTransducersAssumed")) return false;
  return vary("guess", "whether Transducers 0.2 or 0.4 is meant") % 2 === 0;
}

/** Stands for a type that the package takes from Julia's type inference. */
export function guessedType(likely: TypeLike): TypeLike {
  return vary("guess", "an element type that Julia infers") < 2 ? likely : Any;
}
