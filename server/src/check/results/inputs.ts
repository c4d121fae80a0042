// What results depend on outside the text of their own sandbox, and whether any of it has changed.
import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { basename, delimiter, dirname, join, resolve } from "node:path";
import { filesIn, foldersUpFrom, isSkippedFolder, kindOf, pathWithin, readIfPresent } from "../paths";
import { digestOf, Digests } from "./digests";

export type Input =
  /** A file, or a folder with all that is in it. */
  | { readonly kind: "path"; readonly path: string }
  /** Files that are mostly absent. */
  | { readonly kind: "files"; readonly paths: readonly string[] }
  /**
   * A package. `code`: its source without docstrings, and its data. `source`: its docstrings too. `all`: its pages, tests
   * and workflows too. Data files whose names are in `except` are left out.
   */
  | {
      readonly kind: "package";
      readonly root: string;
      readonly part: "code" | "source" | "all";
      readonly except?: readonly string[];
    }
  /** Julia projects, with their manifests and the packages that those name by path. `except` is the documented one. */
  | { readonly kind: "environment"; readonly projects: readonly string[]; readonly except?: string }
  /** An installation of Julia, and the variables that steer it. */
  | { readonly kind: "julia"; readonly executable: string; readonly version: string };

/** An input, and its digest at some time. */
export type Seen = readonly [Input, digest: string];

const ENVIRONMENT_FILE = /^(Julia)?(Project|Manifest(-v[\d.]+)?|LocalPreferences)\.toml$/;
const NOT_LOADED = /^(test|benchmarks?|perf)\//;
/** Julia writes these as it runs. */
const TRACES = /\.jl\.(\d+\.)?(cov|mem)$/;
const DEEPEST_FOLDER = 12;

/** The disk as one check sees it: each input is looked at once. Make a new one whenever files may have changed. */
export class Inputs {
  private readonly taken = new Map<string, string>();
  private readonly listings = new Map<string, string[]>();

  constructor(private readonly digests = new Digests()) {}

  /** The same disk, as it is now. */
  afresh(): Inputs {
    return new Inputs(this.digests);
  }

  see(input: Input): Seen {
    const key = JSON.stringify(input);
    const digest = this.taken.get(key) ?? digestOf(JSON.stringify(this.partsOf(input)));
    this.taken.set(key, digest);
    return [input, digest];
  }

  areUnchanged(seen: readonly Seen[]): boolean {
    return seen.every(([input, digest]) => this.see(input)[1] === digest);
  }

  private partsOf(input: Input): unknown[] {
    const whole = (paths: readonly string[]) => paths.map((path) => [path, this.digests.of(path)]);
    switch (input.kind) {
      case "path":
        return whole(kindOf(input.path) === "folder" ? this.filesUnder(input.path) : [input.path]);
      case "files":
        return whole(input.paths);
      case "package":
        return this.partsOfPackage(input);
      case "environment": {
        const folders = new Set(input.projects.flatMap(withWorkspace));
        const files = [...folders].flatMap((it) =>
          filesIn(it).flatMap((name) => (ENVIRONMENT_FILE.test(name) ? join(it, name) : [])),
        );
        const developed = new Set(files.flatMap(pathsNamedIn).filter((root) => root !== input.except));
        return [whole(files), [...developed].map((root) => whole(this.filesUnder(root, /^(docs?|test|benchmarks?)$/)))];
      }
      case "julia": {
        const variables = Object.entries(process.env).filter(([name]) => /^JULIA(UP)?_/.test(name));
        const depot = process.env.JULIA_DEPOT_PATH?.split(delimiter)[0] || join(homedir(), ".julia");
        const juliaup = join(process.env.JULIAUP_DEPOT_PATH || join(homedir(), ".julia"), "juliaup", "juliaup.json");
        const usual = this.see({ kind: "environment", projects: [join(depot, "environments", `v${input.version}`)] });
        return [variables.sort(), whole([input.executable, juliaup]), sizesOfLibraries(input.executable), usual];
      }
    }
  }

  private partsOfPackage({ root, part, except = [] }: Input & { kind: "package" }): unknown[] {
    const workflows = part === "all" ? this.filesUnder(join(root, ".github", "workflows")) : [];
    return [...this.filesUnder(root), ...workflows].flatMap((path) => {
      const inside = pathWithin(root, path) ?? "";
      const isSource = /^(src|ext)\//.test(inside);
      const isRead =
        part === "all" ||
        (path.endsWith(".md") ? part === "source" && !/^docs?\//.test(inside) : !NOT_LOADED.test(inside));
      const isOutput =
        !path.endsWith(".jl") && !ENVIRONMENT_FILE.test(basename(path)) && except.includes(basename(path));
      return isRead && !isOutput
        ? [[inside, this.digests.of(path, part === "code" && isSource && path.endsWith(".jl"))]]
        : [];
    });
  }

  /** `skipped` are folders at the top. */
  private filesUnder(folder: string, skipped?: RegExp): string[] {
    const key = `${folder}\0${skipped}`;
    const files = this.listings.get(key) ?? list(folder, 0, skipped);
    this.listings.set(key, files);
    return files;
  }
}

function list(folder: string, depth: number, skipped?: RegExp): string[] {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    const isFolder = entry.isDirectory() || (entry.isSymbolicLink() && kindOf(path) === "folder");
    if (!isFolder) return entry.name.startsWith(".") || TRACES.test(entry.name) ? [] : path;
    const isLeftOut = depth === DEEPEST_FOLDER || isSkippedFolder(folder, entry.name) || skipped?.test(entry.name);
    return isLeftOut ? [] : list(path, depth + 1);
  });
}

/** A project may share the manifest of a workspace above it. */
function withWorkspace(project: string): string[] {
  const isWorkspace = (folder: string) => /^\[workspace\]/m.test(readIfPresent(join(folder, "Project.toml")) ?? "");
  return [project, ...[...foldersUpFrom(dirname(project))].filter(isWorkspace)];
}

/** The folders of the packages under development. */
function pathsNamedIn(file: string): string[] {
  const named = [...(readIfPresent(file) ?? "").matchAll(/\bpath *= *(?:"((?:[^"\\]|\\.)*)"|'([^']*)')/g)];
  return named.map(([, quoted, plain]) => resolve(dirname(file), plain ?? quoted.replace(/\\(.)/g, "$1")));
}

/** The executable is a small loader, which two patch releases may share. */
function sizesOfLibraries(executable: string): unknown[] {
  try {
    const folder = join(dirname(realpathSync(executable)), "..", "lib", "julia");
    return filesIn(folder).flatMap((name) =>
      /^(sys|libjulia)/.test(name) ? [[name, statSync(join(folder, name)).size]] : [],
    );
  } catch {
    return [];
  }
}
