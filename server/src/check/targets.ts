import { lstatSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { findFiles, languageOf } from "./discover";
import { InputError } from "./input-error";
import { kindOf, pathWithin, typedPath } from "./paths";
import type { Projects } from "./projects";

/** A file to check. */
export interface Target {
  readonly path: string;
  /** The folder that was searched for it, or its own. */
  readonly folder: string;
  /** It was asked for by its name. */
  readonly named: boolean;
  /** Where present, only the blocks at these lines count. */
  readonly lines?: readonly number[];
  /** The folder of the package whose manual covers this file of another package. */
  readonly documentedBy?: string;
}

/** The files that `FILE`, `FOLDER` and `FILE:LINE` arguments stand for, each once, in the order given. */
export async function resolveTargets(written: readonly string[], projects: Projects): Promise<Target[]> {
  const targets = new Map<string, Target>();
  for (const argument of written) {
    for (const target of await targetsOf(argument, projects)) {
      const identity = identityOf(target.path);
      const earlier = targets.get(identity);
      const lines = earlier ? earlier.lines && target.lines && [...earlier.lines, ...target.lines] : target.lines;
      const kept = earlier && !(await isBetterName(target, earlier, projects)) ? earlier : target;
      targets.set(identity, { ...kept, named: earlier?.named || target.named, lines });
    }
  }
  return [...targets.values()];
}

/** The same for a file and all links to it. */
export function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    // Some file systems number no files.
    return ino === 0n ? path : `${dev} ${ino}`;
  } catch {
    return path;
  }
}

/** Of two names for one file: the one that was asked for, else the one that Documenter reads, else the real one. */
async function isBetterName(target: Target, earlier: Target, projects: Projects): Promise<boolean> {
  const merit = async ({ path, named }: Target) => {
    const isInManual = (await projects.manualFoldersOf(dirname(path))).some((it) => pathWithin(it, path));
    return 4 * Number(named) + 2 * Number(isInManual) + Number(!lstatSync(path).isSymbolicLink());
  };
  return target.path !== earlier.path && (await merit(target)) > (await merit(earlier));
}

/** Splits `FILE:LINE`, unless a file has that very name. */
export function placeOf(argument: string): { path: string; line?: number } {
  const match = kindOf(typedPath(argument)) ? null : /^(.+):(\d+)$/s.exec(argument);
  return match
    ? { path: resolve(typedPath(match[1])), line: Number(match[2]) }
    : { path: resolve(typedPath(argument)) };
}

async function targetsOf(argument: string, projects: Projects): Promise<Target[]> {
  const { path, line } = placeOf(argument);
  const kind = kindOf(path);
  if (!kind) throw new InputError("There is no such file or folder.", path);
  if (kind === "folder") {
    if (line !== undefined) throw new InputError("It is a folder, and only a file has lines.", path);
    return (await findFiles(path, projects)).map((file) => ({ path: file, folder: path, named: false }));
  }
  if (!languageOf(path)) throw new InputError("It is neither a Markdown page (.md) nor a Julia file (.jl).", path);
  return [{ path, folder: dirname(path), named: true, lines: line === undefined ? undefined : [line] }];
}
