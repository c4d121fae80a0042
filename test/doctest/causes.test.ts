import assert from "node:assert/strict";
import { addFilter } from "../../shared/src/doctest/add-filter";
import { differingCharacters } from "../../shared/src/doctest/difference";
import { applyEdits } from "../../shared/src/doctest/fix";
import { block, check } from "./scripted";

async function failure(expected: string, actual: string, info?: string) {
  const answer = ({ kind }) => (kind === "setup" ? "" : { text: actual, threw: actual.startsWith("ERROR") });
  const { document, results } = await check(block(`julia> x\n${expected}`, info), answer);
  assert.equal(results[0].status, "failed");
  return { document, answer, result: results[0], notes: results[0].notes.join("\n") };
}

const vector = (...rows) => `30-element Vector{Int64}:\n${rows.map((it) => ` ${it}`).join("\n")}`;

describe("the cause of a failure", () => {
  const cases: [title: string, expected: string, actual: string, note: RegExp][] = [
    ["the micro sign", "3 \u00b5m", "3 \u03bcm", /page has `µ` \(U\+00B5\) where Julia prints `μ` \(U\+03BC\)/],
    ["a minus sign", "\u22121", "-1", /U\+2212.*U\+002D/],
    ["a letter and its accent", "e\u0301", "\u00e9", /U\+0065 U\+0301.*U\+00E9/],
    ["a no-break space", "a\u00a0b", "a b", /a space \(U\+00A0\) where Julia prints a space \(U\+0020\)/],
    ["an invisible character", "a\u200bb", "ab", /page has the invisible U\+200B/],
    ["a tab", "a   b", "a\tb", /Julia prints a tab/],
    ["a colour", "red", "\x1b[31mred\x1b[39m", /Julia prints a colour code/],
    ["a set's order", "Set{Int64} with 2 elements:\n  1\n  2", "Set{Int64} with 2 elements:\n  2\n  1", /ignore-order/],
    ["an inline order", "Dict(:a => [1, 2], :b => [3])", "Dict(:b => [3], :a => [1, 2])", /ignore-order/],
    ["an array's order", "[:a, :b]", "[:b, :a]", /^The items are the same[^]*sort them first\.$/],
    ["last digits", "0.8", "0.7999999999999999", /last digits.*`rtol = 1e-12`/],
    ["noise around zero", "0.0", "1.2e-16", /last digits.*`atol = 1e-12`/],
    [
      "digits in an error",
      "ERROR: DomainError with 0.3:\n[...]",
      "ERROR: DomainError with 0.30000000000000004:\nno",
      /last digits/,
    ],
    ["a cut output", vector(1, 2, 3, 4), vector(1, "⋮", 4), /24 rows and 80 columns/],
    ["a cut page", vector(1, "⋮", 4), vector(1, 2, 3, 4), /cut shorter/],
    ["a prefix", "Vector{Day}", "Vector{Dates.Day}", /add `using Dates` to docs\/make.jl/],
    ["a prefix too many", "Dates.Day", "Day", /prefix differs, in `Dates.Day`. Julia leaves it out for/],
    [
      "an older type name",
      "Tree{Array{Array{Int64,1},2},Int64}",
      "Tree{Matrix{Vector{Int64}}, Int64}",
      /right for Julia before 1\.6/,
    ],
    [
      "an older error",
      "ERROR: UndefVarError: a not defined",
      "ERROR: UndefVarError: `a` not defined in `Main`\nSuggestion: no",
      /before 1\.9/,
    ],
  ];
  for (const [title, expected, actual, note] of cases) {
    it(`is named for ${title}`, async () => assert.match((await failure(expected, actual)).notes, note));
  }

  it("is not guessed where the texts really differ", async () => {
    const pairs = [
      ["x²", "x2"],
      ["0.8", "0.9"],
      ["1.0", "-1.0"],
      ["A.x", "B.y"],
      ["a b", "a  b"],
      ["Vector{Int64}", "Array{Int64,1}"],
    ];
    pairs.push([vector(1, 2, 3, 4), vector(1, "⋮", 5)]);
    for (const [expected, actual] of pairs) assert.equal((await failure(expected, actual)).notes, "", expected);
  });

  it("is marked within the line", async () => {
    const { document, result } = await failure("(a = 1.25, b = 3 µm)", "(a = 1.75, b = 3 μm)");
    assert.deepEqual(
      differingCharacters(result).map(({ start, end }) => document.text.slice(start, end)),
      ["2", "µ"],
    );
  });
});

describe("the filter that cures a failure", () => {
  const cases = [
    ["0.1234567890123", "0.1234567890124", "jldoctest", String.raw`jldoctest; filter = r"(?<=\.\d{8})\d+"`],
    ["0.8", "0.7999999999999999", "jldoctest a; setup = :(1)"],
    [" 0.8  1.0\n 0.25  2.0", " 0.7999999999999999  1.0\n 0.25                2.0", 'jldoctest; filter = r"q"'],
    ["Day", "Dates.Day", 'jldoctest; filter = [r"q", r"z"], setup = :(1)'],
    ['Set{String} with 2 elements:\n  "a`"\n  "b\\\\"', 'Set{String} with 2 elements:\n  "b\\\\"\n  "a`"', "jldoctest"],
  ];
  for (const [expected, actual, info, fence] of cases) {
    it(`is written for ${JSON.stringify(expected)}, and passes no other output`, async () => {
      const { document, result, answer } = await failure(expected, actual, info);
      const text = applyEdits(document.text, [addFilter(document, result)]);
      if (fence) assert.equal(text.split("\n")[0], "```" + fence);
      assert.deepEqual((await check(text, answer)).statuses, ["passed"], text);
      const changed = actual.replace(/0\.|Day|"b/, "5$&");
      assert.deepEqual((await check(text, ({ kind }) => (kind === "setup" ? "" : changed))).statuses, ["failed"]);
    });
  }

  it("is escaped in a docstring", async () => {
    const options = { language: "julia" as const };
    const answer = () => "0.7999999999999999";
    const { document, results } = await check(`"""\n${block("julia> x\n0.8")}"""\nf() = 1\n`, answer, options);
    const text = applyEdits(document.text, [addFilter(document, results[0])]);
    assert.deepEqual((await check(text, answer, options)).statuses, ["passed"]);
  });
});
