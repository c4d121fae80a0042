#!/usr/bin/env node
import type * as CommandLine from "../cli/main";
import { defaultWorkerSettings, WorkerThread } from "../engines/embedded/worker-thread";
import { loadBundle } from "./bundle";

// A check waits longest for the interpreter's thread, so that starts before anything else is loaded.
const needsInterpreter = process.argv[2] === "check" && !/ --engine[ =]julia\b/.test(process.argv.join(" "));
const thread = needsInterpreter ? new WorkerThread(defaultWorkerSettings()) : undefined;
(loadBundle(__dirname, "cli").exports as typeof CommandLine).runCommandLine(thread);
