// Processor time to define many methods of one function and call each once. Linear growth is 10×.
import { parseVersion } from "../../shared/src/version";
import { host, textOf } from "../julia/engine";
import { builtEngine } from "./measure";

const { Repl } = builtEngine();

const PROGRAMS = {
  "a function of its own": (count: number) =>
    `for i in 1:${count}; @eval f(::Val{$i}) = $i; end; sum(i -> f(Val(i)), 1:${count})`,
  "a function of Base": (count: number) =>
    `struct T{i} end; for i in 1:${count}; @eval Base.abs(::T{$i}) = $i; end; sum(i -> abs(T{i}()), 1:${count})`,
};

function timeOf(program: (count: number) => string, count: number): number {
  const repl = new Repl({ version: parseVersion("1.12"), directory: "/", timeoutMs: 600_000 }, host);
  const start = process.cpuUsage();
  const text = textOf(repl.evaluate(program(count)));
  const { user, system } = process.cpuUsage(start);
  if (Number(text) !== (count * (count + 1)) / 2) throw new Error(text);
  return (user + system) / 1000;
}

for (const [name, program] of Object.entries(PROGRAMS)) {
  timeOf(program, 1000);
  const [few, many] = [1000, 10_000].map((count) => timeOf(program, count));
  console.log(`${name}: ${few.toFixed(0)} ms for 1,000, ${many.toFixed(0)} ms for 10,000, ${(many / few).toFixed(1)}×`);
}
