#!/usr/bin/env node
import { newLoaders } from "../engines/embedded/optimiser";
import { defaultWorkerSettings, WorkerThread } from "../engines/embedded/worker-thread";

const isCheck = process.argv[2] === "check";
const loaders = newLoaders();
// A check waits longest for the interpreter's thread, so that starts before anything else is loaded.
const needsInterpreter = isCheck && !/ --engine[ =]julia\b/.test(process.argv.join(" "));
const thread = needsInterpreter ? new WorkerThread({ ...defaultWorkerSettings(), loaders }) : undefined;
void import("./command-line").then(({ runCommandLine }) => runCommandLine(isCheck, thread));
