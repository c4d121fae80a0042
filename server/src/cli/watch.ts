import { type FSWatcher, readdirSync, watch as watchFolder } from "node:fs";
import { dirname, join } from "node:path";
import type { BatchOptions } from "../check/batch";
import { affectsOtherFiles, languageOf } from "../check/discover";
import { InputError } from "../check/input-error";
import { isSkippedFolder, kindOf } from "../check/paths";
import { Projects } from "../check/projects";
import { placeOf } from "../check/targets";
import { printError, printInputError } from "./terminal";

const SETTLE_MS = 100;

/** Checks until the process is interrupted. A changed page is checked alone; any other change checks everything. */
export async function watch(
  paths: readonly string[],
  check: (earlier: BatchOptions["earlier"]) => Promise<number>,
): Promise<never> {
  const earlier: BatchOptions["earlier"] = new Map();
  for (let first = true; ; first = false) {
    // Watching starts before checking, so that a change during the check is not lost.
    const changes = new Changes(foldersToWatch(paths));
    try {
      await check(earlier).catch((error) => {
        if (first || !(error instanceof InputError)) throw error;
        printInputError(error);
      });
      printError("Watching for changes. Press Ctrl+C to stop.");
      if ((await changes.next()) === "anything") earlier.clear();
    } finally {
      changes.close();
    }
    if (process.stdout.isTTY) console.clear();
  }
}

class Changes {
  private readonly watchers: FSWatcher[];
  private seen: "pages" | "anything" | undefined;
  private wake = () => {};

  constructor(private readonly folders: ReadonlySet<string>) {
    this.watchers = [...folders].flatMap((folder) => {
      try {
        return watchFolder(folder, (_, name) => this.notice(folder, name)).on("error", () => this.notice(folder, null));
      } catch (error) {
        printError(`${folder} cannot be watched: ${(error as Error).message}`);
        return [];
      }
    });
  }

  async next(): Promise<"pages" | "anything" | undefined> {
    if (!this.seen) await new Promise<void>((resolve) => (this.wake = resolve));
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
    return this.seen;
  }

  close(): void {
    for (const watcher of this.watchers) watcher.close();
  }

  private notice(folder: string, name: string | null): void {
    const path = join(folder, name ?? "");
    if (name === null || name === ".gitignore" || affectsOtherFiles(name)) this.seen = "anything";
    else if (isSkippedFolder(folder, name)) return;
    else if (languageOf(name) || this.folders.has(path) || kindOf(path) === "folder") this.seen ??= "pages";
    else return;
    this.wake();
  }
}

/** Folders are watched rather than files, because editors save by replacing a file. */
function foldersToWatch(paths: readonly string[]): Set<string> {
  const projects = new Projects();
  const folders = new Set<string>();
  for (const { path } of paths.map(placeOf)) {
    const isFolder = kindOf(path) === "folder";
    const folder = isFolder ? path : dirname(path);
    const tree = projects.packageRootOf(folder) ?? (isFolder ? folder : undefined);
    for (const it of [folder, process.cwd(), ...(tree ? foldersUnder(tree) : [])]) if (kindOf(it)) folders.add(it);
  }
  return folders;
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
