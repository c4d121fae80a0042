// Compiling JavaScript is most of a cold check's time, so the large bundles are loaded with V8's code cache.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

export interface LoadedBundle {
  readonly exports: unknown;
  /** Stores all that has been compiled so far. The build calls this after a sample run. */
  saveCache(): void;
}

function readCache(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/**
 * The bundle is one function expression in ASCII, and shares the `require` of the file beside it that loads it.
 * V8 ignores a cache that another version of it wrote.
 */
export function loadBundle(folder: string, name: "cli" | "engine"): LoadedBundle {
  const filename = join(folder, `${name}.js`);
  const cache = join(folder, `${name}.cache`);
  const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData: readCache(cache) });
  const module = { exports: {} };
  script.runInThisContext()(module, module.exports, require, filename, folder);
  return { exports: module.exports, saveCache: () => writeFileSync(cache, script.createCachedData()) };
}
