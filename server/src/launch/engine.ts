// The build puts this in the place of the interpreter, in the worker that imports it.
import type * as Engine from "../../../shared/src/julia";
import { Bundle } from "./bundle";
import { warmUp } from "./warm-up";

const engine = new Bundle<typeof Engine>(__dirname, "engine");
const cache = engine.pathOfMissingCache();
// Not after the user's own examples: they may be few, and this thread is ended without notice.
if (cache) {
  warmUp(engine, __dirname);
  engine.saveCache(cache);
}

export const { isIncomplete, Repl, runSandbox } = engine.instantiate();
