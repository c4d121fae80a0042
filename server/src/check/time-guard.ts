import { createContext, Script } from "node:vm";
import type { Guard } from "../../../shared/src/doctest/check";

const FILTER_TIME_LIMIT_MS = 1000;

let runner: { readonly script: Script; readonly context: { work?: () => unknown } } | undefined;

/** A running pattern can be interrupted only by V8 itself, which `vm` arranges. */
export const timeGuard: Guard = <T>(work: () => T) => {
  const { script, context } = (runner ??= { script: new Script("work()"), context: createContext({}) });
  context.work = work;
  try {
    return { value: script.runInContext(context, { timeout: FILTER_TIME_LIMIT_MS }) as T };
  } catch (error) {
    const timedOut = (error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
    if (timedOut || error instanceof RangeError) return undefined;
    throw error;
  } finally {
    context.work = undefined;
  }
};
