// How the time to find the doctests of a file grows with its size. Ten times the text should take about ten times as long.
import type { Language } from "../../shared/src/doctest/model";
import { parseDocument } from "../../shared/src/doctest/parse";

const BLOCK = "```jldoctest\njulia> f(1,\n         2)\n3\n```\n\n";
const SHAPES: [string, Language, (count: number) => string][] = [
  ["blocks", "markdown", (count) => BLOCK.repeat(count)],
  [
    "labels",
    "markdown",
    (count) => Array.from({ length: count }, (_, at) => BLOCK.replace("\n", ` l${at}\n`)).join(""),
  ],
  ["list items", "markdown", (count) => `- a\n${BLOCK.replace(/^(?=.)/gm, "  ")}`.repeat(count)],
  ["unclosed fences", "markdown", (count) => " ```jldoctest\n".repeat(count)],
  ["docstrings", "julia", (count) => `"""\n${BLOCK}"""\nf(x) = [x[end] for y in x]\n`.repeat(count)],
];

function bestTime(text: string, language: Language): number {
  const times = Array.from({ length: 5 }, () => {
    const start = performance.now();
    parseDocument(text, language);
    return performance.now() - start;
  });
  return Math.min(...times);
}

for (const [name, language, make] of SHAPES) {
  const [small, large] = [2000, 20_000].map((count) => bestTime(make(count), language));
  console.log(
    `${name}: 2,000 in ${small.toFixed(0)} ms, 20,000 in ${large.toFixed(0)} ms (${(large / small).toFixed(1)}x)`,
  );
}
