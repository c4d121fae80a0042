// A three-stage fold against the same loop in JavaScript: processor time at two sizes, and the memory in use midway.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { host, outcomesOf, textOf } from "../julia/engine";

const SIZES = [10 ** 6, 10 ** 7];
const RUNS = 5;
const fold = (size: number) => `foldxl(+, 1:${size} |> Map(x -> 3x) |> Filter(x -> x % 2 == 1) |> Map(x -> x + 1))`;

function byHand(size: number): number {
  let total = 0;
  for (let x = 1; x <= size; x++) {
    const tripled = 3 * x;
    if (tripled % 2 === 1) total += tripled + 1;
  }
  return total;
}

function byEngine(size: number): number {
  const outcome = outcomesOf(["using Transducers", fold(size)], "1.12", { timeoutMs: 600_000 }).at(-1);
  if (outcome.kind !== "printed") throw new Error(textOf(outcome));
  return Number(outcome.text);
}

/** The least of several runs, in milliseconds. */
function timeOf(run: () => unknown): number {
  const times = Array.from({ length: RUNS }, () => {
    const start = process.cpuUsage();
    run();
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  });
  return Math.min(...times);
}

/** The most live memory, in megabytes, at some of the moments when the running fold reads the clock. */
function peakHeapOf(size: number): number {
  setFlagsFromString("--expose-gc");
  const collectGarbage = runInNewContext("gc");
  const { now } = host;
  let [reads, peak] = [0, 0];
  host.now = () => {
    if (reads++ % (size / 50_000) === 0) {
      collectGarbage();
      peak = Math.max(peak, process.memoryUsage().heapUsed);
    }
    return now();
  };
  byEngine(size);
  host.now = now;
  return peak / 2 ** 20;
}

for (const size of SIZES) {
  if (byEngine(size) !== byHand(size)) throw new Error("the fold and the loop disagree");
  const [engine, loop] = [timeOf(() => byEngine(size)), timeOf(() => byHand(size))];
  console.log(
    `${size.toExponential()} elements: ${engine.toFixed(0)} ms (${((engine / size) * 1e6).toFixed(0)} ns each), ` +
      `${(engine / loop).toFixed(1)}× the loop's ${loop.toFixed(1)} ms, ${peakHeapOf(size).toFixed(1)} MB live`,
  );
}
