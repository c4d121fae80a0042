// The store of `--cache`, between runs. Whatever goes wrong with its file costs only time.
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { version } from "../../../../package.json";
import { userCacheFolder } from "../../user-cache";
import { filesIn } from "../paths";
import { digestOf, Digests, type Known } from "./digests";
import type { Seen } from "./inputs";
import type { Shelf } from "./memory";
import { type Entry, ResultStore } from "./store";

interface Contents {
  /** Of jldoctest itself. */
  readonly build: string;
  readonly files: readonly [string, Known][];
  /** Many entries have the same inputs, so they name them by their places in this list. */
  readonly inputs: readonly Seen[];
  readonly entries: readonly [key: string, value: unknown, inputs: number[]][];
}

const KEPT_MS = 30 * 24 * 60 * 60 * 1000;

export class CacheFile implements Shelf {
  readonly isCache = true;
  readonly store: ResultStore;
  readonly digests: Digests;
  private readonly path: string;
  private readonly build: string;

  /** Each folder that checks are run in has its own. `program` is the folder of jldoctest's code. */
  constructor(folder: string, program = __dirname) {
    this.path = join(userCacheFolder(), "results", `${Buffer.from(digestOf(folder), "base64").toString("hex")}.json`);
    const contents = this.read();
    this.digests = new Digests(new Map(contents?.files));
    const code = [program, join(program, "driver")].flatMap((it) =>
      filesIn(it).flatMap((name) => (/\.j[sl]$/.test(name) ? join(it, name) : [])),
    );
    this.build = digestOf(JSON.stringify([version, code.sort().map((path) => this.digests.of(path))]));
    this.store = new ResultStore(new Map(this.entriesOf(contents)));
  }

  /** Keeps what another run has saved meanwhile, and replaces the file in one step. */
  save(): void {
    const merged = new ResultStore(new Map(this.entriesOf(this.read())));
    for (const [key, entry] of this.store.entries) merged.set(key, entry);
    const inputs: Seen[] = [];
    const places = new Map<string, number>();
    const placeOf = (seen: Seen) => {
      const text = JSON.stringify(seen);
      if (!places.has(text)) places.set(text, inputs.push(seen) - 1);
      return places.get(text);
    };
    const entries = [...merged.entries].map(([key, entry]) => [key, entry.value, entry.inputs.map(placeOf)]);
    const text = JSON.stringify({ build: this.build, files: [...this.digests.known], inputs, entries });
    const temporary = `${this.path}.${process.pid}`;
    try {
      fs.mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
      fs.writeFileSync(temporary, `${digestOf(text)}\n${text}`, { mode: 0o600 });
      fs.renameSync(temporary, this.path);
      removeOldFiles(dirname(this.path));
    } catch {
      // The next run does the work again.
    }
  }

  private entriesOf(contents: Contents | undefined): [string, Entry][] {
    if (contents?.build !== this.build) return [];
    return contents.entries.map(([key, value, places]) => [
      key,
      { value, inputs: places.map((at) => contents.inputs[at]) },
    ]);
  }

  private read(): Contents | undefined {
    try {
      const bytes = fs.readFileSync(this.path);
      const body = bytes.subarray(bytes.indexOf("\n") + 1);
      const isWhole = bytes.toString("latin1", 0, bytes.length - body.length) === `${digestOf(body)}\n`;
      const contents = isWhole ? (JSON.parse(body.toString()) as Contents) : undefined;
      return Array.isArray(contents?.files) ? contents : undefined;
    } catch {
      return undefined;
    }
  }
}

/** Those of folders that are no longer checked, and of runs that were killed. */
function removeOldFiles(folder: string): void {
  for (const path of filesIn(folder).map((name) => join(folder, name))) {
    if (Date.now() - fs.statSync(path).mtimeMs > KEPT_MS) fs.rmSync(path, { force: true });
  }
}
