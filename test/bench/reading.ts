// How the time to read a file grows with its size. Ten times the text should take about ten times as long.
import { PackageCode } from "../../shared/src/doctest/package/package-code";
import { piratedByPackage } from "../../shared/src/doctest/package/package-piracy";
import { parseDocument } from "../../shared/src/doctest/parse";
import { Facts } from "../../shared/src/doctest/reading/julia-facts";

const markdown = (text) => parseDocument(text, "markdown");
const julia = (text) => parseDocument(text, "julia");
const facts = (text) => new Facts([text]);
const piracy = (text) => piratedByPackage(new PackageCode([text]));

const BLOCK = "```jldoctest\njulia> f(1,\n         2)\n3\n```\n\n";
const SHAPES: [string, (text: string) => unknown, (count: number) => string][] = [
  ["blocks", markdown, (count) => BLOCK.repeat(count)],
  ["labels", markdown, (count) => Array.from({ length: count }, (_, at) => BLOCK.replace("\n", ` l${at}\n`)).join("")],
  ["list items", markdown, (count) => `- a\n${BLOCK.replace(/^(?=.)/gm, "  ")}`.repeat(count)],
  ["unclosed fences", markdown, (count) => " ```jldoctest\n".repeat(count)],
  ["docstrings", julia, (count) => `"""\n${BLOCK}"""\nf(x) = [x[end] for y in x]\n`.repeat(count)],
  ["constants", julia, (count) => `const A = """\n${BLOCK}"""\n`.repeat(count)],
  ["stray characters on one line", julia, (count) => `# doctest\n${"§ 1.0.2 ".repeat(count)}`],
  ["statements", facts, (count) => "Base.f(x::T) where T = g(x, y = 1)\n".repeat(count)],
  ["faulty statements", facts, (count) => "begin f(a b\n".repeat(count)],
  ["methods of a package", piracy, (count) => "import Base: f\nf(x::Int) = 1\nBase.g(x::A) = 1\n".repeat(count)],
  ["methods on one line", piracy, (count) => "Base.f(x::Int) = 1; ".repeat(count)],
];

function bestTime(text: string, read: (text: string) => unknown): number {
  const times = Array.from({ length: 5 }, () => {
    const start = performance.now();
    read(text);
    return performance.now() - start;
  });
  return Math.min(...times);
}

for (const [name, read, make] of SHAPES) {
  const [small, large] = [2000, 20_000].map((count) => bestTime(make(count), read));
  console.log(
    `${name}: 2,000 in ${small.toFixed(0)} ms, 20,000 in ${large.toFixed(0)} ms (${(large / small).toFixed(1)}x)`,
  );
}
