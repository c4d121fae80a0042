// Mutates the inputs of our own pages. FUZZ_RUNS and FUZZ_SEED give a longer or another run.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { parseDocument } from "../../shared/src/doctest/parse";
import { outcomesOf } from "./engine";

const folder = join(__dirname, "pages/julia-1.5");
const blocks = readdirSync(folder).flatMap((page) =>
  parseDocument(readFileSync(join(folder, page), "utf8"), "markdown").blocks.map(({ examples }) =>
    examples.map(({ input }) => input),
  ),
);
const prefixes = blocks.flatMap((inputs) => inputs.map((_, index) => inputs.slice(Math.max(0, index - 3), index + 1)));
const TOKEN = /"(?:[^"\\]|\\.)*"|[\p{L}_@][\p{L}\d_!]*|\d[\w.]*|\s+|./gsu;
const REPLACEMENTS = [
  "",
  "0",
  "-1",
  "1.5",
  "missing",
  "nothing",
  '"é"',
  ":a",
  "[]",
  "()",
  "Int",
  "Any",
  "1:0",
  "true",
  "identity",
  "typemax(Int)",
  "(1, 2)",
  "[1 2; 3 4]",
  "'x'",
  "...",
  "end",
];

function mutated(input: string, position: number, replacement: string) {
  const tokens = input.match(TOKEN);
  return tokens.with(position % tokens.length, replacement).join("");
}

describe("the evaluator, on mutated inputs", () => {
  it("gives an outcome for each, and never shows a JavaScript value as a Julia one", function () {
    this.timeout(0);
    const mutation = fc.tuple(
      fc.constantFrom(...prefixes),
      fc.nat(),
      fc.constantFrom(...REPLACEMENTS),
      fc.constantFrom("1.5", "1.12"),
    );
    const options = { numRuns: Number(process.env.FUZZ_RUNS ?? 1500), seed: Number(process.env.FUZZ_SEED ?? 1) };
    const faults = fc.sample(mutation, options).flatMap(([inputs, position, replacement, version]) => {
      const input = mutated(inputs.at(-1), position, replacement);
      const outcome = outcomesOf([...inputs.slice(0, -1), input], version, { timeoutMs: 300 }).at(-1);
      const isFault =
        outcome.kind === "printed"
          ? /\[object |\bundefined\b(?! ref)|\bnull\b/.test(outcome.text)
          : /^the embedded engine failed/.test(outcome.reason);
      return isFault ? [`${input} => ${outcome.text ?? outcome.reason}`] : [];
    });
    assert.deepEqual(faults, []);
  });
});
