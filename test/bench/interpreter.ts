// Loops, calls and array code in the embedded engine, against the same in JavaScript and in a real Julia.
import { execFileSync } from "node:child_process";

import { NEWEST_MODELLED_VERSION } from "../../shared/src/version";
import { builtEngine, median, printTable } from "./measure";

const fib = (n) => (n < 2 ? n : fib(n - 1) + fib(n - 2));
const upTo = (n) => Array.from({ length: n }, (_, i) => i + 1);

const CASES = [
  {
    name: "integer loop, 3×10^6 rounds",
    julia: "function work(n = 3_000_000); s = 0; for i in 1:n; s += i % 7 * 3; end; s; end",
    js() {
      let s = 0;
      for (let i = 1; i <= 3e6; i++) s += (i % 7) * 3;
      return s;
    },
  },
  {
    name: "float loop, 10^6 rounds",
    julia: "function work(n = 1_000_000); s = 0.0; for i in 1:n; s += sqrt(i) / (i + 0.5); end; round(Int, s); end",
    js() {
      let s = 0;
      for (let i = 1; i <= 1e6; i++) s += Math.sqrt(i) / (i + 0.5);
      return Math.round(s);
    },
  },
  {
    name: "calls, fib(28)",
    julia: "fib(n) = n < 2 ? n : fib(n - 1) + fib(n - 2); work() = fib(28)",
    js: () => fib(28),
  },
  {
    name: "indexing, a sieve to 10^6",
    julia: `function work(n = 1_000_000); a = fill(true, n); c = 0
      for i in 2:n; a[i] || continue; c += 1; for j in 2i:i:n; a[j] = false; end; end; c; end`,
    js() {
      const a = new Array(1e6 + 1).fill(true);
      let c = 0;
      for (let i = 2; i <= 1e6; i++) {
        if (!a[i]) continue;
        c++;
        for (let j = 2 * i; j <= 1e6; j += i) a[j] = false;
      }
      return c;
    },
  },
  {
    name: "structs, 10^6 made and read",
    julia:
      "struct P; x::Int; y::Int; end; function work(); p = P(0, 1); for i in 1:1_000_000; p = P(p.y, (p.x + p.y) % 1000); end; p.x; end",
    js() {
      let p = { x: 0, y: 1 };
      for (let i = 0; i < 1e6; i++) p = { x: p.y, y: (p.x + p.y) % 1000 };
      return p.x;
    },
  },
  {
    name: "map, broadcast and sum, 10^6 elements",
    julia: "work() = sum(map(x -> x^2 % 11, 1:1_000_000) .* 2 .+ 1)",
    js: () =>
      upTo(1e6)
        .map((x) => (x * x) % 11)
        .map((x) => x * 2 + 1)
        .reduce((a, b) => a + b),
  },
];
const ROUNDS = 5;

function milliseconds(run) {
  const times = upTo(ROUNDS).map(() => {
    const start = performance.now();
    run();
    return performance.now() - start;
  });
  return median(times);
}

function inJulia(source) {
  const julia = process.env.JLDOCTEST_TEST_JULIA;
  const script = `${source}\nwork(); print(1000 * sort([@elapsed(global result = work()) for _ in 1:${ROUNDS}])[${(ROUNDS + 1) / 2}])`;
  return julia ? Number(execFileSync(julia, ["--startup-file=no", "-e", script], { encoding: "utf8" })) : NaN;
}

const { Repl } = builtEngine();
const host = { now: () => performance.now(), readFile: () => "outside" };

printTable(
  ["Program", "Embedded", "× JavaScript", "× Julia"],
  CASES.map(({ name, julia, js }) => {
    const repl = new Repl({ version: NEWEST_MODELLED_VERSION, directory: "/", timeoutMs: 600_000 }, host);
    repl.evaluate(julia);
    const result = repl.evaluate("work()");
    if (result.text !== String(js())) throw new Error(`${name}: ${JSON.stringify(result)} is not ${js()}`);
    const embedded = milliseconds(() => repl.evaluate("work()"));
    return [
      name,
      `${embedded.toFixed(0)} ms`,
      (embedded / milliseconds(js)).toFixed(0),
      (embedded / inJulia(julia)).toFixed(0),
    ];
  }),
);
