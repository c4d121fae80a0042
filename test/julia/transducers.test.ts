import assert from "node:assert/strict";
import fc from "fast-check";
import { runSandbox } from "../../shared/src/julia";
import { parseVersion } from "../../shared/src/version";
import { host, lastText, outcomesOf, textOf } from "./engine";

const run = (...inputs: string[]) => lastText(["using Transducers", ...inputs]);
const check = (property) => fc.assert(property, { seed: 2019, numRuns: 40 });
const vector = (items: number[]) => `Int[${items.join(", ")}]`;
const listed = (code: string) => `join(foldxl(push!, ${code}; init = Int[]), ",")`;

const chunks = (xs: number[], size: number) =>
  Array.from({ length: Math.floor(xs.length / size) }, (_, index) => xs.slice(index * size, (index + 1) * size));
const sum = (xs: number[]) => xs.reduce((a, b) => a + b, 0);
const before = (xs: number[], limit: number) => (xs.findIndex((x) => x >= limit) + 1 || xs.length + 1) - 1;

/** Each transducer beside its meaning on a whole list. */
const STAGES: ((n: number) => [string, (xs: number[]) => number[]])[] = [
  (n) => [`Map(x -> x + ${n})`, (xs) => xs.map((x) => x + n)],
  (n) => [`Filter(x -> x % ${n} == 0)`, (xs) => xs.filter((x) => x % n === 0)],
  (n) => [`MapCat(x -> (x, ${n}))`, (xs) => xs.flatMap((x) => [x, n])],
  (n) => [`Drop(${n})`, (xs) => xs.slice(n)],
  (n) => [`DropLast(${n})`, (xs) => xs.slice(0, -n)],
  (n) => [`TakeLast(${n})`, (xs) => xs.slice(-n)],
  (n) => [`TakeNth(${n})`, (xs) => xs.filter((_, index) => index % n === 0)],
  (n) => [`TakeWhile(<(${3 * n}))`, (xs) => xs.slice(0, before(xs, 3 * n))],
  (n) => [`DropWhile(<(${n}))`, (xs) => xs.slice(before(xs, n))],
  (n) => [`(Partition(${n}) ⨟ Map(sum))`, (xs) => chunks(xs, n).map(sum)],
  (n) => [`Scan(+, ${n})`, (xs) => xs.map((_, index) => n + sum(xs.slice(0, index + 1)))],
  (n) => [`(Enumerate(${n}) ⨟ MapSplat(-))`, (xs) => xs.map((x, index) => n + index - x)],
  (n) => [`(Zip(Map(abs), Count(${n})) ⨟ Map(sum))`, (xs) => xs.map((x, index) => Math.abs(x) + n + index)],
  () => ["Dedupe()", (xs) => xs.filter((x, index) => index === 0 || x !== xs[index - 1])],
  () => ["Unique()", (xs) => [...new Set(xs)]],
];

const count = fc.integer({ min: 1, max: 4 });
const stage = fc.tuple(fc.constantFrom(...STAGES), count).map(([make, n]) => make(n));
const stages = fc.array(stage, { minLength: 1, maxLength: 4 });
const inputs = fc.array(fc.integer({ min: -3, max: 9 }), { maxLength: 14 });
const composed = (list) => list.map(([code]) => code).join(" ⨟ ");
const meaning = (list, xs: number[]) => `"${list.reduce((items, [, apply]) => apply(items), xs)}"`;

describe("transducers", () => {
  it("mean what plain operations on lists mean", () => {
    check(
      fc.property(stages, inputs, (list, xs) => {
        assert.equal(run(listed(`${vector(xs)} |> (${composed(list)})`)), meaning(list, xs));
      }),
    );
  });

  it("give the same outputs when they are iterated", () => {
    check(
      fc.property(stages, inputs, (list, xs) => {
        const loop = `let ys = Int[]; for y in eduction(${composed(list)}, ${vector(xs)}); push!(ys, y); end; ys end`;
        assert.equal(run(`join(${loop}, ",")`), meaning(list, xs));
      }),
    );
  });

  it("compose associatively", () => {
    check(
      fc.property(stage, stage, stage, inputs, (a, b, c, xs) => {
        const names = `a, b, c, xs = ${a[0]}, ${b[0]}, ${c[0]}, ${vector(xs)};`;
        for (const grouping of ["((a ⨟ b) ⨟ c)", "(a ⨟ (b ⨟ c))", "(c ∘ b ∘ a)", "a |> b |> c"]) {
          assert.equal(run(names, listed(`xs |> ${grouping}`)), meaning([a, b, c], xs));
        }
      }),
    );
  });

  it("start afresh in every fold", () => {
    check(
      fc.property(stages, inputs, inputs, (list, first, second) => {
        const [setup, fold] = [`rf = (${composed(list)})'(Completing(push!));`, "unreduced(transduce(rf, Int[], xs))"];
        const twice = [`xs = ${vector(first)};`, `${fold};`, `xs = ${vector(second)};`, `join(${fold}, ",")`];
        assert.equal(run(setup, ...twice), meaning(list, second));
      }),
    );
  });

  it("take from an endless source no more than `Take` needs", () => {
    check(
      fc.property(count, count, (every, wanted) => {
        const source = "Iterators.countfrom(1) |> Map(x -> (pulled[] += 1; x))";
        const fold = `foldxl(right, ${source} |> Filter(x -> x % ${every} == 0) |> Take(${wanted}))`;
        assert.equal(run("pulled = Ref(0);", `${fold}, pulled[]`), `(${every * wanted}, ${every * wanted})`);
      }),
    );
  });

  it("give for a range or a typed array what they give for any array", () => {
    const maps = ["3x", "x^2 - k", "x ÷ 7", "x % -5", "x / 3", "-x", "x * 2^40 * x", "x > 9 ? x : abs(x)", "half(x)"];
    const tests = [
      "isodd",
      "x -> x % 3 != 1 && !(x > 900)",
      "x -> 0.5x < 2000 || x == 5000",
      "x -> 6000 ÷ (x + 1) > 1",
    ];
    const sources = ["-2:5200", "collect(1:5200)", "collect(1.0:5200.0)", "[1:5200; typemax(Int); 3]"];
    const folds = ["+", "*", "max", "(total, x) -> total - 2x", "+; init = 0.5"];
    const choices = [maps, tests, sources, folds].map((each) => fc.constantFrom(...each));
    check(
      fc.property(fc.tuple(...choices), ([map, test, source, fold]) => {
        const [op, init = ""] = fold.split(";");
        const over = (xs) =>
          run("k = 4; half(x) = 0.5x;", `foldxl(${op}, ${xs} |> Filter(${test}) |> Map(x -> ${map}); ${init})`);
        const interpreted = over(`Any[x for x in ${source}]`);
        assert.doesNotMatch(interpreted, /^unchecked/);
        assert.equal(over(`(${source})`), interpreted);
      }),
    );
  });

  it("are extracted from a comprehension with the function that it calls", () => {
    assert.equal(run("Transducer(abs(n) for n in nothing) == Map(abs)"), "true");
  });

  it("leave a kept window of `Partition` unchecked", () => {
    assert.match(run("1:6 |> Partition(2) |> collect"), /^unchecked: .*Map\(copy\)/);
  });
});

describe("the generation of Transducers", () => {
  const endsEarly = "transduce(Take(1), +, 0, 1:2)";
  const [classic, modern] = ["Reduced{Int64}(1)", "Reduced(1)"];

  function withFile(name: string, text: string, code: string): string {
    const readFile = (path: string) => (path === `/project/${name}` ? Buffer.from(text) : "absent");
    const steps = ["using Transducers", code].map((each) => ({ kind: "repl" as const, code: each }));
    const request = {
      steps,
      version: parseVersion("1.12"),
      directory: "/project/docs",
      openWorld: false,
      timeoutMs: 9000,
    };
    return textOf(runSandbox(request, { ...host, readFile })[1]);
  }

  const withManifest = (release: string, code: string) =>
    withFile(
      "Manifest.toml",
      `[[deps.Tables]]\nversion = "1.0.0"\n\n[[deps.Transducers]]\ndeps = ["Tables"]\nversion = "${release}"\n`,
      code,
    );

  it("is the one that the nearest project is, or alone allows", () => {
    const withProject = (text: string) => withFile("Project.toml", text, endsEarly);
    assert.equal(withProject('name = "Transducers"\nversion = "0.2.1"\n'), classic);
    assert.equal(withProject('version = "0.4.0"\n[compat]\nTransducers = "^0.2.1, 0.2.3"\n'), classic);
    assert.equal(withProject('[compat]\nTransducers = "0.2, 0.4"\n'), modern);
  });

  it("is the one in the nearest manifest", () => {
    assert.equal(withManifest("0.2.1", endsEarly), classic);
    assert.equal(withManifest("0.4.76", endsEarly), modern);
    assert.match(withManifest("0.3.1", endsEarly), /^unchecked/);
    assert.match(withManifest("0.4.76", "Initializer(zero)"), /needs Transducers 0\.2, and the project has 0\.4/);
  });

  it("is otherwise the one whose own features the examples use", () => {
    assert.equal(run("Initializer(zero);", endsEarly), classic);
    assert.equal(lastText(["using Transducers", "1:2 |> Take(1) |> collect;", endsEarly], "1.5"), modern);
    assert.match(run("Initializer(zero);", "foldxl(+, 1:2);", endsEarly), /^unchecked/);
  });

  it("is otherwise 0.4 from Julia 1.6 on, and in doubt before", () => {
    assert.equal(run(endsEarly), modern);
    const { text, doubt } = outcomesOf(["using Transducers", endsEarly], "1.5")[1];
    assert.deepEqual([text, doubt.source, doubt.alternatives], [classic, "guess", [modern]]);
  });
});
