import { lstatSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, relative, sep } from "node:path";
import type { Host } from "../../../../shared/src/host";

const LARGEST_FILE_BYTES = 256 * 2 ** 20;

/** The embedded engine's only way out: a clock, and the plain files of one folder. */
export function workspaceHost(workspace: string | undefined, memory?: number): Host {
  return {
    memory,
    screen: { LINES: process.env.LINES, COLUMNS: process.env.COLUMNS },
    // Not `performance.now`, which Node would first have to load in this thread.
    now: () => process.uptime() * 1000,
    readFile(written) {
      if (workspace === undefined) return "outside";
      const path = process.platform === "win32" ? windowsPath(written, workspace) : written;
      if (path === undefined || !isAbsolute(path)) return "outside";
      try {
        return readInside(realpathSync.native(workspace), path);
      } catch {
        // A dangling link, a loop of links or a refusal: the example is left unchecked and learns nothing.
        return "outside";
      }
    },
  };
}

/**
 * The engine knows only paths from `/`, so it writes `C:/a` as `/C:/a`, and `//server/share` with one slash. No other
 * server is let through, since even looking at a path on one would connect to it.
 */
export function windowsPath(path: string, workspace: string): string | undefined {
  const names = path.replace(/^\/+/, "");
  if (/^[a-z]:\//i.test(names)) return names;
  const share = /^\/\/([^/]+\/[^/]+)/.exec(workspace)?.[1];
  return share && names.startsWith(`${share}/`) ? `//${names}` : undefined;
}

function readInside(root: string, path: string): ReturnType<Host["readFile"]> {
  // Whether a file outside exists is kept secret too, so an absent path is judged by its nearest ancestor.
  let existing = path;
  while (!lstatSync(existing, { throwIfNoEntry: false }) && dirname(existing) !== existing) {
    existing = dirname(existing);
  }
  const real = realpathSync.native(existing);
  const fromRoot = relative(root, real);
  if (fromRoot.split(sep)[0] === ".." || isAbsolute(fromRoot)) return "outside";
  if (existing !== path) return "absent";
  // Reading a pipe or a device could block where not even terminating the worker helps.
  const stats = statSync(real);
  return stats.isFile() && stats.size <= LARGEST_FILE_BYTES ? readFileSync(real) : "outside";
}
