// Lists where the embedded engine and a real Julia differ on the inputs read from standard input.
// One input to a line; an indented line continues the one above; a blank line starts a new sandbox.
// Usage: JLDOCTEST_TEST_JULIA=path npx tsx test/tools/compare.ts < inputs.jl
import { readFileSync } from "node:fs";
import { compareEngines, describeComparison } from "../real-julia/comparison";

const groups = readFileSync(0, "utf8")
  .trim()
  .split(/\n\n+/)
  .map((group) => group.split(/\n(?=\S)/));

compareEngines(groups, process.env.JLDOCTEST_TEST_JULIA ?? "julia").then((results) => {
  const all = results.flat();
  for (const comparison of all) if (comparison.verdict !== "same") console.log(describeComparison(comparison));
  const count = (verdict: string) => all.filter((each) => each.verdict === verdict).length;
  console.log(`${count("same")} same, ${count("unchecked")} unchecked, ${count("different")} different`);
  process.exitCode = count("different") ? 1 : 0;
});
