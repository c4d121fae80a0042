// Which generation of Transducers.jl a sandbox means, for the places where 0.2 and 0.4 disagree. See docs/transducers.md.
import { Any } from "../../runtime/core-types";
import { Unknowable } from "../../runtime/signals";
import type { TypeLike } from "../../runtime/types";
import { has } from "../../runtime/version-table";
import { sandboxState, vary, world } from "../../runtime/world";

export type Generation = "0.2" | "0.4";

const MANIFEST_ENTRY = /^\[\[(?:deps\.)?Transducers\]\]\s*\n(?:[^[\n].*\n)*?version = "(\d+\.\d+)/m;

/** The text of the nearest file of this name, at or above the page. */
function nearest(name: string): string {
  const { host, directory } = world.options;
  const folders = directory.replace(/\/$/, "").split("/");
  for (; folders.length > 0; folders.pop()) {
    const file = host.readFile(`${folders.join("/")}/${name}`);
    if (file === "outside") break;
    if (file !== "absent") return new TextDecoder().decode(file);
  }
  return "";
}

/** The release that a project is, or the only one that it allows. */
function releaseOfProject(project: string): string | undefined {
  const [head, ...tables] = project.split(/^\[/m);
  if (/^name\s*=\s*"Transducers"/m.test(head)) return /^version\s*=\s*"(\d+\.\d+)/m.exec(head)?.[1];
  const compat = tables.find((table) => table.startsWith("compat]")) ?? "";
  const allowed = /^Transducers\s*=\s*"(.*?)"/m.exec(compat)?.[1].split(",") ?? [];
  const releases = new Set(allowed.map((range) => /^\s*[\^~=]?\s*(0\.\d+)(?:\.\d+)?\s*$/.exec(range)?.[1]));
  return releases.size === 1 ? [...releases][0] : undefined;
}

/** As `major.minor`. */
const installedRelease = sandboxState(
  () => MANIFEST_ENTRY.exec(nearest("Manifest.toml"))?.[1] ?? releaseOfProject(nearest("Project.toml")),
);

const evidence = sandboxState(() => new Set<Generation>());

/** Notes that the sandbox did something that works in one generation only. */
export function onlyIn(generation: Generation): void {
  const installed = installedRelease();
  if (installed !== undefined && installed !== generation) {
    throw new Unknowable(`this needs Transducers ${generation}, and the project has ${installed}`);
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
