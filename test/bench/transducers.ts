// A three-stage fold against the same loop in JavaScript: processor time at two sizes, and the memory in use midway.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

import { parseVersion } from "../../shared/src/version";
import { host, textOf } from "../julia/engine";
import { builtEngine } from "./measure";

const { Repl } = builtEngine();

const SIZES = [10 ** 6, 10 ** 7];
const RUNS = 5;
const STAGES = "Map(x -> 3x) |> Filter(x -> x % 2 == 1) |> Map(x -> x + 1)";

function byHand(size: number): number {
  let total = 0;
  for (let x = 1; x <= size; x++) {
    const tripled = 3 * x;
    if (tripled % 2 === 1) total += tripled + 1;
  }
  return total;
}

const repl = new Repl({ version: parseVersion("1.12"), directory: "/", timeoutMs: 600_000 }, host);
repl.evaluate("using Transducers");

function byEngine(stages: string, size: number): number {
  const outcome = repl.evaluate(`foldxl(+, 1:${size} |> ${stages})`);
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

/** The most live memory, in megabytes, at ever rarer moments when the running fold reads the clock. */
function peakHeapOf(stages: string, size: number): number {
  setFlagsFromString("--expose-gc");
  const collectGarbage = runInNewContext("gc");
  const { now } = host;
  let [reads, peak] = [0, 0];
  host.now = () => {
    if (Number.isInteger(Math.log2(++reads))) {
      collectGarbage();
      peak = Math.max(peak, process.memoryUsage().heapUsed);
    }
    return now();
  };
  byEngine(stages, size);
  host.now = now;
  return peak / 2 ** 20;
}

function report(name: string, stages: string, size: number): void {
  if (byEngine(stages, size) !== byHand(size)) throw new Error("the fold and the loop disagree");
  const [engine, loop] = [timeOf(() => byEngine(stages, size)), timeOf(() => byHand(size))];
  console.log(
    `${name}, ${size.toExponential()} elements: ${engine.toFixed(1)} ms (${((engine / size) * 1e6).toFixed(1)} ns each), ` +
      `${(engine / loop).toFixed(1)}× the loop's ${loop.toFixed(1)} ms, ${peakHeapOf(stages, size).toFixed(1)} MB live`,
  );
}

for (const size of SIZES) report("fold", STAGES, size);
