// The processor time of operations on a million elements, against a `for` loop that adds them.
import { outcomesOf, textOf } from "../julia/engine";

const SETUP = "xs = collect(1:10^6); mixed = map(x -> x * 7919 % 100003, xs);";
const OPERATIONS = [
  "let total = 0; for x in xs; total += x; end; total; end",
  "sum(xs)",
  "foldl((a, b) -> a + b, xs)",
  "sum(2x for x in xs if isodd(x))",
  "maximum(mixed)",
  "findmax(mixed)",
  "length(Set(xs))",
  "length(unique(mixed))",
  "length(Set(string(x) for x in xs))",
  "sort(mixed)[1]",
];

function millisecondsFor(inputs: string[]): number {
  const start = process.cpuUsage();
  const outcome = outcomesOf(inputs).at(-1);
  if (outcome.kind !== "printed") throw new Error(textOf(outcome));
  return process.cpuUsage(start).user / 1000;
}

millisecondsFor([SETUP]);
const setup = millisecondsFor([SETUP]);
const times = OPERATIONS.map((operation) => millisecondsFor([SETUP, operation]) - setup);
OPERATIONS.forEach((operation, index) =>
  console.log(
    `${times[index].toFixed(0).padStart(6)} ms ${(times[index] / times[0]).toFixed(1).padStart(6)}×  ${operation}`,
  ),
);
