import { type FSWatcher, readdirSync, realpathSync, statSync, watch as watchFolder } from "node:fs";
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
  let used: readonly Seen[] | undefined;
  const follow = () => changes.follow([...foldersAround(paths), ...foldersOf(used ?? [])]);
  try {
    for (let first = true; ; first = false) {
      // Watching starts before checking, so that a change during the check is not lost.
      follow();
      const files = await listFiles();
      used = await check(shelf).catch((error) => {
        if (first || !(error instanceof InputError)) throw error;
        printInputError(error);
        return undefined;
      });
      const hasChanged = async () =>
        !used || files !== (await listFiles()) || !new Inputs(shelf.digests).areUnchanged(used);
      follow();
      // Data that changed during the check may be an example's own output, which would start the next one for ever.
      changes.forgetData();
      printError("Watching for changes. Press Ctrl+C to stop.");
      // A file may have come into a new folder before that was watched.
      if (files !== (await listFiles())) continue;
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

  /** Watches these folders, and no others. A watcher is kept while it can be, since closing one drops its news. */
  follow(folders: readonly string[]): void {
    const wanted = new Map(folders.map((folder) => [`${folder} ${birthOf(folder)}`, folder]));
    for (const [key, watcher] of this.watchers) {
      if (wanted.has(key)) continue;
      watcher?.close();
      this.watchers.delete(key);
    }
    for (const [key, folder] of wanted) if (!this.watchers.has(key)) this.watchers.set(key, this.open(folder));
  }

  private open(folder: string): FSWatcher | undefined {
    try {
      return watchFolder(folder, (_, name) => this.notice(name)).on("error", () => this.notice(null));
    } catch (error) {
      if (kindOf(folder)) printError(`${folder} cannot be watched: ${(error as Error).message}`);
      return undefined;
    }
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

/** Tells a folder from one that has replaced it. */
function birthOf(folder: string): string {
  try {
    const { ino, birthtimeMs } = statSync(folder);
    // Linux gives the number of a deleted folder to the next one.
    return process.platform === "linux" ? `${ino} ${birthtimeMs}` : `${ino}`;
  } catch {
    return "absent";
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
