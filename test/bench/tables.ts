// How the processor time of grouping and joining grows from 10^5 to 10^6 rows. Linear growth is 10×.

import { parseVersion } from "../../shared/src/version";
import { host, textOf } from "../julia/engine";
import { builtEngine } from "./measure";

const { runSandbox } = builtEngine();

const OPERATIONS = [
  "groupby(left, :bucket)",
  "groupby(left, [:bucket, :lane])",
  "join(left, right, on = :id)",
  "join(left, right, on = :id, kind = :outer)",
  // Linear by construction, to show what the larger memory alone costs.
  "left[shuffled, :]",
];
const TRIALS = 5;
/** A trial repeats its operation until it has handled this many rows, so that both sizes collect as much garbage. */
const ROWS_IN_TRIAL = 1_000_000;

/** The median of the trials. The program marks where each begins and ends by looking for a file. */
function millisecondsFor(operation: string, rows: number): number {
  const repeats = ROWS_IN_TRIAL / rows;
  const inputs = [
    "using DataTables",
    `n = ${rows}; shuffled = map(i -> i * 7919 % n + 1, 1:n);`,
    "left = DataTable(id = 1:n, bucket = shuffled .% (n ÷ 10), lane = shuffled .% 7);",
    "right = DataTable(id = shuffled .+ n ÷ 2, weight = shuffled);",
    `for trial in 0:${TRIALS}; for _ in 1:${repeats}; ${operation}; end; isfile("mark$trial"); end`,
  ];
  const marks: number[] = [];
  const readFile = () => (marks.push(process.cpuUsage().user / 1000), new Uint8Array());
  const steps = inputs.map((code) => ({ kind: "repl" as const, code }));
  const request = { steps, version: parseVersion("1.12"), directory: "/", openWorld: false, timeoutMs: 600_000 };
  const last = runSandbox(request, { ...host, readFile }).at(-1);
  if (marks.length !== TRIALS + 1) throw new Error(textOf(last));
  const times = marks.slice(1).map((mark, at) => (mark - marks[at]) / repeats);
  return times.sort((a, b) => a - b)[Math.floor(TRIALS / 2)];
}

console.log("10^5 rows  10^6 rows  growth");
for (const operation of OPERATIONS) {
  const [small, large] = [100_000, 1_000_000].map((rows) => millisecondsFor(operation, rows));
  const times = [small, large].map((time) => `${time.toFixed(0).padStart(6)} ms`).join("  ");
  console.log(`${times} ${(large / small).toFixed(1).padStart(6)}×  ${operation}`);
}
