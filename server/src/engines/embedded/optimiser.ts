// Left alone, V8 spends half of a check's processor time on optimising code that has all but finished running.
// So a check has it wait longer. A loop that is really hot is still optimised within milliseconds.
//
// The flag holds for the whole process, and while it is set V8 refuses every code cache, Node's own included.
// So it is put back whenever code is loaded from a cache, or saved to one.

interface Threshold {
  readonly flag: string;
  readonly usual: number;
  readonly patient: number;
}

/** By V8's version: those of Node 20 and 22. Node 24 has a cheaper optimiser, and gains nothing. */
const THRESHOLDS: Readonly<Record<string, Threshold | undefined>> = {
  "11.3": { flag: "interrupt-budget", usual: 67_584, patient: 1_000_000 },
  "12.4": { flag: "invocation-count-for-turbofan", usual: 3000, patient: 40_000 },
};

let threshold: Threshold | undefined;
let isPatient = false;
const loading = new Set<object>();

/** For a process that runs briefly. It takes effect once a worker has started. */
export function delayOptimising(): void {
  threshold = THRESHOLDS[process.versions.v8.split(".", 2).join(".")];
}

/** Keeps V8's flags as they were at the start, until the result is called. */
export function withDefaultFlags(): () => void {
  const token = {};
  loading.add(token);
  update();
  return () => {
    loading.delete(token);
    update();
  };
}

function update(): void {
  if (!threshold || isPatient === (loading.size === 0)) return;
  isPatient = !isPatient;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- At the top, it would delay the first worker.
  const { setFlagsFromString } = require("node:v8") as typeof import("node:v8");
  setFlagsFromString(`--${threshold.flag}=${isPatient ? threshold.patient : threshold.usual}`);
}
