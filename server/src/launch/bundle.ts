// Compiling JavaScript is most of a cold check's time, so the large bundles are loaded with V8's code cache.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { CodeCache } from "./code-cache";

/** One function expression in ASCII, which shares the `require` of the file beside it that loads it. */
export class Bundle<Exports> {
  private readonly filename: string;
  private readonly cache: CodeCache;
  private readonly script: Script;

  constructor(folder: string, name: "cli" | "engine") {
    const filename = (this.filename = join(folder, `${name}.js`));
    const source = readFileSync(filename);
    this.cache = new CodeCache(filename, source);
    this.script = new Script(source.toString("latin1"), { filename, cachedData: this.cache.read() });
  }

  /** Each instance has a state of its own. They share what has been compiled. */
  instantiate(): Exports {
    const module = { exports: {} };
    this.script.runInThisContext()(module, module.exports, require, this.filename, dirname(this.filename));
    return module.exports as Exports;
  }

  /** Where a cache should be written: nowhere if it was loaded from one, or if the user's folder is read-only. */
  pathOfMissingCache(): string | undefined {
    return this.script.cachedDataRejected === false ? undefined : this.cache.prepare();
  }

  /** Stores all that has been compiled so far, by default beside the bundle. */
  saveCache(path = this.cache.builtPath): void {
    this.cache.write(path, this.script.createCachedData());
  }
}
