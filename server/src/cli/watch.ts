import { type FSWatcher, readdirSync, realpathSync, watch as watchFolder } from "node:fs";
import { dirname, join } from "node:path";
import { languageOf } from "../check/discover";
import { InputError } from "../check/input-error";
import { isSkippedFolder, kindOf } from "../check/paths";
import { Projects } from "../check/projects";
import { Digests } from "../check/results/digests";
import { Inputs, type Seen } from "../check/results/inputs";
import type { Shelf } from "../check/results/memory";
import { ResultStore } from "../check/results/store";
import { placeOf, resolveTargets } from "../check/targets";
import { printError, printInputError } from "./terminal";

const SETTLE_MS = 100;

/**
 * Checks until the process is interrupted. `check` gives all that it depended on. When some of that changes, or a file
 * comes or goes, it is called again, and runs what the shelf no longer holds.
 */
export async function watch(
  paths: readonly string[],
  check: (shelf: Shelf) => Promise<readonly Seen[]>,
): Promise<never> {
  const shelf: Shelf = { store: new ResultStore(), digests: new Digests(), isCache: false };
  const listFiles = () => resolveTargets(paths, new Projects()).then(JSON.stringify, String);
  const changes = new Changes();
  try {
    for (let first = true; ; first = false) {
      // Watching starts before checking, so that a change during the check is not lost.
      changes.follow(foldersAround(paths));
      const files = await listFiles();
      const used = await check(shelf).catch((error) => {
        if (first || !(error instanceof InputError)) throw error;
        printInputError(error);
        return undefined;
      });
      const hasChanged = async () =>
        !used || files !== (await listFiles()) || !new Inputs(shelf.digests).areUnchanged(used);
      const follow = () => changes.follow([...foldersAround(paths), ...foldersOf(used ?? [])]);
      follow();
      // Data that changed during the check may be an example's own output, which would start the next one for ever.
      changes.forgetData();
      printError("Watching for changes. Press Ctrl+C to stop.");
      do {
        await changes.next();
        follow();
      } while (!(await hasChanged()));
      if (process.stdout.isTTY) console.clear();
    }
  } finally {
    changes.follow([]);
  }
}

class Changes {
  private readonly watchers = new Map<string, FSWatcher | undefined>();
  private seen: "data" | "text" | undefined;
  private wake = () => {};

  /** Watches these folders, and no others. One that was replaced is watched anew. */
  follow(folders: readonly string[]): void {
    const old = new Map(this.watchers);
    this.watchers.clear();
    for (const folder of new Set(folders)) {
      try {
        const watcher = watchFolder(folder, (_, name) => this.notice(name)).on("error", () => this.notice(null));
        this.watchers.set(folder, watcher);
      } catch (error) {
        const isNews = !old.has(folder) || old.get(folder);
        if (isNews && kindOf(folder)) printError(`${folder} cannot be watched: ${(error as Error).message}`);
        this.watchers.set(folder, undefined);
      }
    }
    for (const watcher of old.values()) watcher?.close();
  }

  forgetData(): void {
    if (this.seen === "data") this.seen = undefined;
  }

  async next(): Promise<void> {
    if (!this.seen) await new Promise<void>((resolve) => (this.wake = resolve));
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
    this.seen = undefined;
  }

  private notice(name: string | null): void {
    const isText =
      name === null || languageOf(name) || /^[^.]*$|(Project|Manifest|jldoctest).*\.toml$|^\.gitignore$/.test(name);
    this.seen = isText ? "text" : (this.seen ?? "data");
    this.wake();
  }
}

/** Folders are watched rather than files, because editors save by replacing a file. */
function foldersAround(paths: readonly string[]): string[] {
  const projects = new Projects();
  return paths.map(placeOf).flatMap(({ path }) => {
    const isFolder = kindOf(path) === "folder";
    const folder = isFolder ? path : dirname(path);
    const tree = projects.packageRootOf(folder) ?? (isFolder ? folder : undefined);
    return [folder, process.cwd(), ...(tree ? foldersUnder(tree) : [])];
  });
}

/** Those of the files that were read, and of what their links lead to. */
function foldersOf(used: readonly Seen[]): string[] {
  return used.flatMap(([input]) => {
    if (input.kind === "environment") return input.projects;
    if (input.kind !== "path") return [];
    try {
      return kindOf(input.path) === "folder"
        ? foldersUnder(input.path)
        : [input.path, realpathSync(input.path)].map(dirname);
    } catch {
      // An absent file counts only where its folder is watched anyway.
      return [];
    }
  });
}

function foldersUnder(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    const inner = entries.filter((entry) => entry.isDirectory() && !isSkippedFolder(folder, entry.name));
    return [folder, ...inner.flatMap((entry) => foldersUnder(join(folder, entry.name)))];
  } catch {
    return [];
  }
}
