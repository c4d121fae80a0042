// How the processor time of grouping and joining grows from 10^5 to 10^6 rows. Linear growth is 10×.
import { outcomesOf, textOf } from "../julia/engine";

const OPERATIONS = [
  "length(groupby(left, :bucket))",
  "length(groupby(left, [:bucket, :id]))",
  "nrow(join(left, right, on = :id))",
  "nrow(join(left, right, on = :id, kind = :outer))",
  // Linear by construction, to show what the larger memory alone costs.
  "nrow(left[shuffled, :])",
];
const ROWS_IN_ALL = 3_000_000;
const TRIALS = 3;

const setupFor = (rows: number) => [
  "using DataTables",
  `n = ${rows}; shuffled = map(i -> i * 7919 % n + 1, 1:n);`,
  "left = DataTable(id = 1:n, bucket = shuffled .% (n ÷ 10));",
  "right = DataTable(id = shuffled .+ n ÷ 2, weight = shuffled);",
];

function oneTrial(inputs: string[]): number {
  const start = process.cpuUsage();
  const outcome = outcomesOf(inputs, "1.12", { timeoutMs: 600_000 }).at(-1);
  if (outcome.kind !== "printed" || outcome.text.includes("ERROR")) throw new Error(textOf(outcome));
  return process.cpuUsage(start).user / 1000;
}

/** The least of a few trials, since other work on the machine only ever adds time. */
const millisecondsFor = (inputs: string[]) => Math.min(...Array.from({ length: TRIALS }, () => oneTrial(inputs)));

/** Each size repeats an operation until it has handled the same number of rows. */
function timesFor(rows: number): number[] {
  const [setup, repeats] = [setupFor(rows), ROWS_IN_ALL / rows];
  const base = millisecondsFor(setup);
  return OPERATIONS.map(
    (each) => (millisecondsFor([...setup, `for _ in 1:${repeats}; ${each}; end`]) - base) / repeats,
  );
}

const [small, large] = [100_000, 1_000_000].map(timesFor);
console.log("10^5 rows  10^6 rows  growth");
OPERATIONS.forEach((operation, at) => {
  const times = [small[at], large[at]].map((time) => `${time.toFixed(0).padStart(6)} ms`).join("  ");
  console.log(`${times} ${(large[at] / small[at]).toFixed(1).padStart(6)}×  ${operation}`);
});
