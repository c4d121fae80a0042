import assert from "node:assert/strict";
import fc from "fast-check";
import { differingSpans } from "../../shared/src/doctest/difference";
import { acceptAll, applyEdits } from "../../shared/src/doctest/fix";
import { MAX_DOCUMENT_LENGTH } from "../../shared/src/doctest/limits";
import { includesIn } from "../../shared/src/doctest/package/includes";
import { preambleOf } from "../../shared/src/doctest/package/preamble";
import { readMakeScript } from "../../shared/src/doctest/package/make-script";
import { parseDocument } from "../../shared/src/doctest/parse";
import { translatePcre } from "../../shared/src/pcre";
import { joined, tangledPages } from "./generators";
import { block, check } from "./scripted";

const PAGE = [
  block('DocTestSetup = quote\n  f(x) = "a"\nend\nDocTestFilters = [r"(\\d)+" => s"\\1"]', "@meta"),
  block("julia> f(1,\n         2)\nERROR: x\n[...]", 'jldoctest one; setup = :(using A), filter = r"a|b"i'),
  `!!! note\n${block("x\n\n# output\n\ny").replace(/^(?=.)/gm, "    ")}`,
].join("\n");
const SOURCE = `module A\n#= c =#\n"""\n$(X)\n${PAGE}\\u3b1"""\nf(x) = x'\n@doc raw"""\n${PAGE}""" g\nend\n`;
const SCRIPT = `using A, B; import C: d as E
ENV["a"] = 1
include(joinpath(@__DIR__, "a", "b.jl"))
F = [r"a"]\nDocMeta.setdocmeta!(A.B, :DocTestSetup, :(using A); recursive = true)
makedocs(; modules = [A], source = "s", doctestfilters = F, meta = Dict(:DocTestSetup => quote a end))\ndoctest(A; manual = false)`;
const NOISE = [..."\n\r\"'`\\$()[];,=>#@: \0\ud83c", '"""', "```", "julia> ", "end", "#=", "jldoctest", "# output"];

function mutationsOf(text: string) {
  const mutation = fc.tuple(fc.nat(text.length), fc.nat(12), fc.constantFrom("", ...NOISE));
  return fc
    .array(mutation, { minLength: 1, maxLength: 6 })
    .map((all) => all.reduce((it, [at, cut, noise]) => it.slice(0, at) + noise + it.slice(at + cut), text));
}

describe("limits on a document", () => {
  const cases = [
    ["length", "markdown", block("julia> 1").padEnd(MAX_DOCUMENT_LENGTH + 1), /limit of 16 million characters/],
    ["lines", "markdown", block("julia> 1") + "\n".repeat(1_000_000), /more lines than the limit of 1000000/],
    ["nested code", "julia", `# doctest\n${"begin ".repeat(100_000)}`, /limit of 1000 levels/],
    ["nested quotes", "markdown", `\n${">".repeat(100_000)} julia> 1`, /limit of 100 levels/],
    ["nested strings", "julia", `# doctest\n${'"$('.repeat(100_000)}`, /limit of 100 levels/],
  ] as const;
  for (const [what, language, text, message] of cases) {
    it(`names the limit on ${what}`, () => {
      const { problems } = parseDocument(text, language);
      assert.deepEqual([problems.length, problems[0].severity], [1, "error"]);
      assert.match(problems[0].message, message);
    });
  }

  it("reads a page with more blocks, lines or unclosed fences than a call takes arguments", () => {
    const count = 150_000;
    assert.equal(parseDocument(block("julia> 1").repeat(count), "markdown").blocks.length, count);
    assert.equal(parseDocument(block("julia> 1\n\n".repeat(count)), "markdown").blocks[0].examples.length, count);
    assert.equal(parseDocument(" ```jldoctest\n".repeat(count), "markdown").problems.length, count);
  });
});

describe("mutated input", () => {
  const inputs = [
    ["pages", "markdown", mutationsOf(PAGE)],
    ["tangled pages", "markdown", tangledPages],
    ["Julia files", "julia", mutationsOf(SOURCE)],
  ] as const;
  for (const [what, language, texts] of inputs) {
    it(`gives positions inside the text, and no crash, for ${what}`, async () => {
      const property = fc.asyncProperty(texts, async (text) => {
        const { document, results, problems } = await check(text, undefined, { language });
        const edits = acceptAll(document, results);
        const spans = [
          ...problems.flatMap(({ span, mend }) => [span, ...(mend?.edits ?? [])]),
          ...results.flatMap((result) => [result.example.span, ...differingSpans(result)]),
          ...edits,
        ];
        for (const { start, end } of spans) assert.ok(start >= 0 && start <= end && end <= text.length);
        const inputsOf = ({ blocks }) => blocks.flatMap((it) => it.examples.map(({ input }) => input));
        assert.deepEqual(inputsOf(parseDocument(applyEdits(text, edits), language)), inputsOf(document));
      });
      await fc.assert(property, { seed: 11, numRuns: 1500 });
    });
  }

  it("never crashes the reader of make scripts", () => {
    const property = fc.property(mutationsOf(SCRIPT), (text) => {
      const { filters, constant } = readMakeScript(text);
      const paths = includesIn(text).flatMap(({ path }) => path?.split("/") ?? []);
      const imports = preambleOf(text).map((statement) => statement.slice(0, 3));
      return [...filters, constant("F") ?? "", ...paths, ...imports].every((it) => text.includes(it));
    });
    fc.assert(property, { seed: 11, numRuns: 3000 });
  });

  it("either refuses a pattern or gives one that compiles", () => {
    const property = fc.property(
      joined([..."()[]{}?*+|^$\\.-,:<>=!#1aPQEkpx&é"], 10),
      joined([..."imsxa"], 2),
      (pattern, flags) => {
        const translated = translatePcre(pattern, flags);
        return "refused" in translated || new RegExp(translated.source, translated.flags).source !== "";
      },
    );
    fc.assert(property, { seed: 11, numRuns: 3000 });
  });
});
