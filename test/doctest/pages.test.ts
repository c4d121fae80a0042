import assert from "node:assert/strict";
import { applyEdits } from "../../shared/src/doctest/fix";
import { parseDocument } from "../../shared/src/doctest/parse";
import { block } from "./scripted";

const parse = (text, options?) => parseDocument(text, "markdown", options);
const examplesOf = (text, options?) => parse(text, options).blocks.flatMap((it) => it.examples);
const pairsOf = (text, options?) => examplesOf(text, options).map(({ input, expected }) => [input, expected]);
const indent = (text, prefix) => text.replace(/^(?=.)/gm, prefix);
const SUM = block("julia> 3 + 4\n7");

describe("finding blocks in a page", () => {
  const found = {
    "an admonition": `!!! warning "Care"\n${indent(SUM, "    ")}`,
    "an admonition indented by a tab": `!!! note\n${indent(SUM, "\t")}`,
    "a numbered list": `1. step\n\n${indent(SUM, "   ")}`,
    "a quote in a list": `- a\n${indent(SUM, "  > ")}`,
    "a footnote": `[^n]: see\n${indent(SUM, "    ")}`,
    "an HTML comment": `<!--\n${SUM}-->`,
    "a tilde fence": "~~~jldoctest\njulia> 3 + 4\n7\n~~~",
    "a page with CRLF and a byte-order mark": `\uFEFF${SUM.replaceAll("\n", "\r\n")}`,
  };
  for (const [place, text] of Object.entries(found)) {
    it(`finds a block in ${place}, at its exact position`, () => {
      const [{ inputLines, expectedLines }, ...others] = examplesOf(text);
      const written = [...inputLines, ...expectedLines].map(({ start, end }) => text.slice(start, end));
      assert.deepEqual([written, others, parse(text).problems], [["3 + 4", "7"], [], []]);
    });
  }

  it("leaves a block alone that a longer fence quotes", () => {
    assert.deepEqual(parse(`\`\`\`\`md\n${SUM}\`\`\`\`\n`).blocks, []);
  });

  it("splits prompts, continued input and output", () => {
    const text = block("# lead\njulia> f(1,\n         2)\n\n a\n\nb  \n\n\njulia> g;\n\njulia> h\n# out");
    assert.deepEqual(pairsOf(text), [
      ["f(1,\n  2)", "\n a\n\nb"],
      ["g;", ""],
      ["h", "# out"],
    ]);
    assert.deepEqual(
      examplesOf(text).map(({ line }) => line),
      [3, 11, 13],
    );
  });

  it("splits a script at its first output marker", () => {
    assert.deepEqual(pairsOf(block("a\n\nb\n\n# output\n\nc\n# output")), [["a\n\nb", "c\n# output"]]);
  });

  it("groups blocks by label", () => {
    const { sandboxes } = parse(
      ["one", "", "two", "one", ""].map((it) => block("julia> 1", `jldoctest ${it}`)).join(""),
    );
    assert.deepEqual(
      sandboxes.map(({ label, blocks }) => `${label}:${blocks.length}`),
      ["one:2", "undefined:1", "two:1", "undefined:1"],
    );
  });

  it("reads options whose values hold commas and semicolons", () => {
    const info = 'jldoctest a; setup = :(using A, B; c = \',\'), filter = [r"[,;)]" => s"x"], output = false';
    const { blocks, problems } = parse(block("julia> 1", info));
    assert.deepEqual(blocks[0].options, { setup: ":(using A, B; c = ',')", filters: '[r"[,;)]" => s"x"]' });
    assert.deepEqual(problems, []);
  });

  it("carries @meta settings forward until they are set again", () => {
    const setup = "quote\n  f(x) = x[end]\n  if a; b end\nend";
    const first = block(`CurrentModule = A\nDocTestSetup = ${setup}\nDocTestFilters =\n  r"a" # why`, "@meta");
    const { blocks } = parse(first + SUM + block("DocTestSetup = nothing", "@meta") + SUM);
    assert.deepEqual(
      blocks.map(({ meta }) => meta),
      [
        { setup, filters: 'r"a"' },
        { setup: "nothing", filters: 'r"a"' },
      ],
    );
  });

  it("takes transcripts only on request, leniently and in one sandbox", () => {
    const text = block("\njulia> a = 1;\njulia> a\n1\n\npkg> st\nx", "julia") + block("julia> b", "julia-repl");
    assert.deepEqual(pairsOf(text), []);
    assert.deepEqual(pairsOf(text, { replBlocks: true }).flat(), ["a = 1;", "", "a", "1", "b", ""]);
    assert.equal(parse(text, { replBlocks: true }).sandboxes.length, 1);
  });
});

describe("problems with a block's form", () => {
  const cases = [
    ["an empty line before the prompt", "error", block("\njulia> 3 + 4\n7"), SUM],
    ["a missing prompt", "error", block("a\n\njulia> 1"), block("julia> a\n\njulia> 1")],
    ["adjacent prompts", "error", block("julia> (a,\n       b)\njulia> c"), block("julia> (a,\n       b)\n\njulia> c")],
    ["a prompt without its space", "error", block("julia>3 + 4\n7"), SUM],
    ["a block with nothing to check", "error", block("a"), block("a\n\n# output")],
    ["a misspelt output marker", "error", block("a\n#Output \nb"), block("a\n# output\nb")],
    ["a bare semicolon", "error", SUM.replace("test", "test;"), SUM],
    ["a longer block type", "warning", SUM.replace("test", "tests"), SUM],
    [
      "options without a semicolon",
      "warning",
      block("julia> 1", "jldoctest a setup = x"),
      block("julia> 1", "jldoctest a; setup = x"),
    ],
    [
      "options parted by a semicolon",
      "error",
      block("julia> 1", "jldoctest; setup=a; filter=b"),
      block("julia> 1", "jldoctest; setup=a, filter=b"),
    ],
    [
      "a misspelt option",
      "warning",
      block("julia> 1", "jldoctest; filters=b"),
      block("julia> 1", "jldoctest; filter=b"),
    ],
    [
      "a misspelt @meta key",
      "warning",
      block("A = 1\nDoctestSetup = a", "@meta"),
      block("A = 1\nDocTestSetup = a", "@meta"),
    ],
    ["a misspelt block type", "warning", SUM.replace("jldoctest", "jldocetst"), SUM],
    ["an unclosed fence", "warning", "```jldoctest\njulia> 3 + 4\n7\n", SUM],
    [
      "a fence that closes the block before it",
      "warning",
      `\`\`\`julia\na\n\n${SUM}`,
      `\`\`\`julia\na\n\`\`\`\n\n${SUM}`,
    ],
    [
      "a label one letter from an earlier one",
      "warning",
      SUM.replace("test", "test pears") + SUM.replace("test", "test pairs").replace("pairs", "peers"),
      SUM.replace("test", "test pears").repeat(2),
    ],
  ];
  for (const [what, severity, text, mended] of cases) {
    it(`reports and mends ${what}, also in a quote with CRLF`, () => {
      for (const dress of [
        (it) => it,
        (it) => it.replace(/^(?=[^])(.*)\n/gm, (_, l) => (l ? `> ${l}\r\n` : ">\r\n")),
      ]) {
        const { problems } = parse(dress(text));
        assert.deepEqual(
          problems.map((problem) => problem.severity),
          [severity],
        );
        assert.equal(applyEdits(dress(text), problems[0].mend.edits), dress(mended));
        assert.deepEqual(parse(dress(mended)).problems, []);
      }
    });
  }

  it("warns of an empty line inside an unfinished input, and indents it", () => {
    const text = (gap) => block(`julia> begin\n         1\n${gap}\n         2\n${gap}\n       end\n2`);
    const { problems } = parse(text(""));
    assert.deepEqual(
      problems.map(({ severity, line }) => [severity, line]),
      [["warning", 4]],
    );
    assert.equal(applyEdits(text(""), problems[0].mend.edits), text("       "));
    const inNote = (page) => `!!! note\n${page.replace(/^(?=.)/gm, "    ")}`;
    const [{ mend }] = parse(inNote(text(""))).problems;
    assert.equal(applyEdits(inNote(text("")), mend.edits), inNote(text("       ")));
    assert.deepEqual(parse(block("julia> plot(x)\n\n        a picture")).problems, []);
  });

  it("rejects a filter that Julia cannot compile, but none that JavaScript alone cannot", () => {
    const messages = (filter) =>
      parse(block("julia> 1\n1", `jldoctest; filter = ${filter}`)).problems.map((it) => it.message);
    assert.deepEqual(messages('[r"a", r"(a"]'), ["Julia rejects this pattern: it has an unmatched parenthesis."]);
    assert.deepEqual(messages('r"[a"'), ["Julia rejects this pattern: it has an unfinished construct."]);
    for (const filter of ['r"(a(?1)?b)"', 'r"[(]"', 'r"[](]"', 'r"\\Q("', 'r"a # ("x', 'r"(?#()a"', '"("']) {
      assert.deepEqual(messages(filter), [], filter);
    }
  });

  it("takes a series of labels for no slip", () => {
    const labels = ["a", "b", "step1", "step2", "sum_a", "sum_b"];
    assert.deepEqual(parse(labels.map((it) => block("julia> 1", `jldoctest ${it}`)).join("")).problems, []);
  });

  it("warns of a block that is indented out of Julia's sight", () => {
    const { blocks, problems } = parse(`Text\n${indent(SUM, "  ")}`);
    assert.deepEqual(blocks, []);
    assert.match(problems[0].message, /indented further/);
  });
});
