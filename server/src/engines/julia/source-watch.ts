import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { filesUnder } from "../../check/paths";

/** A Julia file whose text differs from what the process loaded. */
export interface Edit {
  readonly path: string;
  readonly before: string;
  readonly after: string;
}

interface Snapshot {
  readonly stamp: string;
  /** For a Julia file that is known to have been loaded with this text. */
  readonly text?: string;
}

const NOT_LOADED = /^(\..*|docs|test|benchmarks?|node_modules|.*\.(md|cov|mem))$/;
const ENVIRONMENT_FILE = /(Project|Manifest(-v[\d.]+)?|LocalPreferences)\.toml$/;
const DEEPEST_FOLDER = 12;

/** Remembers the files that one Julia process may have loaded, to tell when its verdicts would be stale. */
export class SourceWatch {
  private readonly packages = new Set<string>();
  private readonly files = new Map<string, Snapshot>();
  private scripts: string | undefined;

  constructor(private readonly project: string | undefined) {
    this.record(this.environmentFiles(), Infinity);
  }

  /** `loadedSince` is the earliest time at which Julia may have read the package. */
  addPackage(root: string, loadedSince: number): void {
    if (this.packages.has(root)) return;
    this.packages.add(root);
    this.record(packageFiles(root), loadedSince);
  }

  /** The edits since the last call, or `restart` for any change that is more than an edit to a Julia file. */
  changes(): Edit[] | "restart" {
    const inPackages = [...this.packages].flatMap((root) => packageFiles(root));
    const paths = new Set([...this.environmentFiles(), ...this.scriptFiles(), ...inPackages]);
    if (paths.size !== this.files.size) return "restart";
    const edits: Edit[] = [];
    for (const path of paths) {
      const known = this.files.get(path);
      if (known?.stamp === stampOf(path).stamp) continue;
      this.record([path], Infinity);
      const [before, after] = [known?.text, this.files.get(path)?.text];
      if (before === undefined || after === undefined) return "restart";
      if (before !== after) edits.push({ path, before, after });
    }
    return edits;
  }

  /** Also watches the Julia files that a script in `folder` may have run, as they are now. */
  addScripts(folder: string): void {
    this.scripts = folder;
    this.record(this.scriptFiles(), Infinity);
  }

  /** The text of every Julia file that is watched, by its path. */
  sources(): Map<string, string> {
    return new Map([...this.files].flatMap(([path, { text }]) => (text === undefined ? [] : [[path, text]])));
  }

  private scriptFiles(): string[] {
    return this.scripts === undefined ? [] : filesUnder(this.scripts, /\.jl$/);
  }

  private environmentFiles(): string[] {
    const { project } = this;
    if (project === undefined) return [];
    return entriesOf(project).flatMap(({ name }) => (ENVIRONMENT_FILE.test(name) ? join(project, name) : []));
  }

  private record(paths: readonly string[], loadedSince: number): void {
    for (const path of paths) {
      const { stamp, changed } = stampOf(path);
      // Julia may have seen either text of a file that was written while it was loading.
      if (changed > loadedSince) this.files.set(path, { stamp: "unknown" });
      else this.files.set(path, { stamp, text: path.endsWith(".jl") ? textOf(path) : undefined });
    }
  }
}

/** All but the top-level folders that hold no part of the package: `include` can reach beyond `src`. */
function packageFiles(folder: string, depth = 0): string[] {
  if (depth === 0 && statOf(folder)?.isFile()) return [folder];
  return entriesOf(folder).flatMap((entry) => {
    if (depth === 0 ? NOT_LOADED.test(entry.name) : /^\.|\.(cov|mem)$/.test(entry.name)) return [];
    const path = join(folder, entry.name);
    const isFolder = entry.isDirectory() || (entry.isSymbolicLink() && statOf(path)?.isDirectory());
    if (!isFolder) return path;
    return depth < DEEPEST_FOLDER ? packageFiles(path, depth + 1) : [];
  });
}

function stampOf(path: string): { stamp: string; changed: number } {
  const stats = statOf(path);
  return { stamp: `${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`, changed: stats?.ctimeMs ?? 0 };
}

// Files come and go while we look.
const statOf = (path: string) => attempt(() => statSync(path));
const textOf = (path: string) => attempt(() => readFileSync(path, "utf8"));
const entriesOf = (folder: string) => attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [];

function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
