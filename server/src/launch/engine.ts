// The build puts this in the place of the interpreter, in the worker that imports it.
import type * as Engine from "../../../shared/src/julia";
import { loadBundle } from "./bundle";

export const { isIncomplete, Repl, runSandbox } = loadBundle(__dirname, "engine").exports as typeof Engine;
