import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";

const MAX_FOLDER_DEPTH = 6;

export function withSlashes(path: string): string {
  return path.split(sep).join("/");
}

/** The path from `folder` to `path` with `/`, or nothing if it lies outside. */
export function pathWithin(folder: string, path: string): string | undefined {
  const inside = withSlashes(relative(folder, path));
  return inside === ".." || inside.startsWith("../") || isAbsolute(inside) ? undefined : inside;
}

/** `path` as it is reached from `root`, if it lies there once the links in the way to `root` are followed. */
export function asSeenFrom(root: string, path: string): string | undefined {
  try {
    const inside = pathWithin(root, path) ?? pathWithin(realpathSync(root), realpathSync(path));
    return inside === undefined ? undefined : join(root, inside);
  } catch {
    return undefined;
  }
}

/** The names in a folder, or none if it cannot be read. */
export function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** The folder itself, then each one above it. */
export function* foldersUpFrom(folder: string): Generator<string> {
  yield folder;
  if (dirname(folder) !== folder) yield* foldersUpFrom(dirname(folder));
}

export function kindOf(path: string): "file" | "folder" | undefined {
  try {
    const status = statSync(path, { throwIfNoEntry: false });
    return status?.isFile() ? "file" : status?.isDirectory() ? "folder" : undefined;
  } catch {
    return undefined;
  }
}

/** A path as it was typed. Windows separators work everywhere, unless a file has a backslash in its name. */
export function typedPath(text: string): string {
  return text.includes("\\") && !existsSync(text) ? text.replaceAll("\\", sep) : text;
}

export function holds(folder: string, name: string): boolean {
  return kindOf(join(folder, name)) !== undefined;
}

/** The text of a file that only informs a check, so that one that cannot be read counts as absent. */
export function readIfPresent(path: string): string | undefined {
  try {
    return kindOf(path) === "file" ? readFileSync(path, "utf8") : undefined;
  } catch {
    return undefined;
  }
}

export function projectTextOf(folder: string): string | undefined {
  return readIfPresent(join(folder, "JuliaProject.toml")) ?? readIfPresent(join(folder, "Project.toml"));
}

/** `makedocs` runs doctests in the folder of its script. */
export function docsFolderOf(root: string): string | undefined {
  return ["docs", "doc"].map((name) => join(root, name)).find((folder) => holds(folder, "make.jl"));
}

/** Hidden folders, `node_modules` and what Documenter built hold nothing of the authors' own. */
export function isSkippedFolder(parent: string, name: string): boolean {
  return name.startsWith(".") || name === "node_modules" || (name === "build" && holds(parent, "make.jl"));
}

/** Files that only inform a check, so that a folder that cannot be read counts as empty. */
export function filesUnder(folder: string, wanted: RegExp, depth = 0): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (!entry.isDirectory()) return wanted.test(entry.name) ? path : [];
      return depth < MAX_FOLDER_DEPTH && !isSkippedFolder(folder, entry.name)
        ? filesUnder(path, wanted, depth + 1)
        : [];
    });
  } catch {
    return [];
  }
}

/** As reports name a file: from the working folder if it lies there. */
export function shownPath(path: string): string {
  return pathWithin(process.cwd(), path) || withSlashes(path);
}
