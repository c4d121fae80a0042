import { readFileSync } from "node:fs";
import { join } from "node:path";
import type * as Engine from "../../../shared/src/julia";
import { NEWEST_MODELLED_VERSION } from "../../../shared/src/version";
import type { Bundle } from "./bundle";

/** The inputs of some sandboxes of everyday Julia, in JSON. The build writes it. */
export const SAMPLES_FILE = "warm-up.txt";

/** Has V8 compile the common paths of the interpreter, in an instance that serves nothing else. */
export function warmUp(engine: Bundle<typeof Engine>, folder: string): void {
  const { runSandbox } = engine.instantiate();
  const host = { now: () => process.uptime() * 1000, readFile: () => "outside" as const };
  for (const inputs of JSON.parse(readFileSync(join(folder, SAMPLES_FILE), "utf8")) as string[][]) {
    const steps = inputs.map((code) => ({ kind: "repl" as const, code }));
    runSandbox({ steps, version: NEWEST_MODELLED_VERSION, directory: "/", openWorld: false, timeoutMs: 60_000 }, host);
  }
}
