// Left alone, V8 spends half of a check's processor time on optimising code that has all but finished running.
// So a check has it wait longer. A loop that is really hot is still optimised within milliseconds.
//
// The flag holds for the whole process, and while it is set V8 refuses the code caches, Node's own included.
// So it is set only while no thread is loading its code.
import { setFlagsFromString } from "node:v8";

/** By V8's version: those of Node 20 and 22. Node 24 has a cheaper optimiser, and gains nothing. */
const THRESHOLDS: Readonly<Record<string, { flag: string; usual: number; patient: number } | undefined>> = {
  "11.3": { flag: "interrupt-budget", usual: 67_584, patient: 1_500_000 },
  "12.4": { flag: "invocation-count-for-turbofan", usual: 3000, patient: 40_000 },
};

/** How many threads need the usual flags just now, in memory that they share. */
export type Loaders = Int32Array;

/** Counts the thread that makes it. */
export const newLoaders = (): Loaders => new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)).fill(1);

export function beginLoading(loaders: Loaders): void {
  if (Atomics.add(loaders, 0, 1) === 0) setThreshold("usual");
}

export function endLoading(loaders: Loaders): void {
  if (Atomics.sub(loaders, 0, 1) === 1) setThreshold("patient");
}

function setThreshold(manner: "usual" | "patient"): void {
  const threshold = THRESHOLDS[process.versions.v8.split(".", 2).join(".")];
  if (threshold) setFlagsFromString(`--${threshold.flag}=${threshold[manner]}`);
}
