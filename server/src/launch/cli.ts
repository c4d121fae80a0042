#!/usr/bin/env node
import type * as CommandLine from "../cli/main";
import { setOptimiser } from "../engines/embedded/optimiser";
import { defaultWorkerSettings, WorkerThread } from "../engines/embedded/worker-thread";
import { Bundle } from "./bundle";

const isCheck = process.argv[2] === "check";
// A check waits longest for the interpreter's thread, so that starts before anything else is loaded.
const needsInterpreter = isCheck && !/ --engine[ =]julia\b/.test(process.argv.join(" "));
const thread = needsInterpreter ? new WorkerThread({ ...defaultWorkerSettings(), isBrief: true }) : undefined;

const cli = new Bundle<typeof CommandLine>(__dirname, "cli");
const cache = isCheck ? cli.pathOfMissingCache() : undefined;
if (cache) {
  process.on("exit", (status) => {
    setOptimiser("usual");
    // After wrong use, too little has been compiled to be worth keeping.
    if (status < 2) cli.saveCache(cache);
  });
}
cli.instantiate().runCommandLine(thread);
