import assert from "node:assert/strict";
import { checkDocument } from "../../shared/src/doctest/check";
import { acceptAll, applyEdits, whyUnfixable } from "../../shared/src/doctest/fix";
import { parseDocument } from "../../shared/src/doctest/parse";
import { placeDocstrings } from "../../shared/src/doctest/reading/placement";
import { block, scriptedRunner } from "./scripted";

const documented = (text, code = "f() = 1") => `"""\n${text}"""\n${code}\n`;

/** `loaded` are the line and the text of each docstring that Julia has. An example prints `answer`. */
async function check(source, loaded, answer = "?", { now = source, pages = {} } = {}) {
  const docstrings = loaded.map(([line, text]) => ({ file: "a.jl", line, text, module: ["A"], binding: "f" }));
  const files = { sources: new Map([["a.jl", source]]), pages: () => new Map(Object.entries(pages)) };
  const placements = placeDocstrings(docstrings, files);
  const document = parseDocument(now, "julia", { placement: placements.get("a.jl") });
  const { runner } = scriptedRunner(() => answer);
  const { results, problems } = await checkDocument(document, { directory: "/", timeoutMs: 1 }, runner);
  return {
    placements,
    problems,
    results,
    seen: results.map(({ example, status }) => `${example.line} ${example.input} ${example.expected} ${status}`),
    fixed: applyEdits(now, acceptAll(document, results)),
    refusal: results[0] && whyUnfixable(document, results[0]),
  };
}

describe("the docstrings of a loaded package", () => {
  const TYPED = documented(block("julia> f($n)\nVector{$Int} of $(2n)"));
  const typed = [[1, block("julia> f(3)\nVector{Int64} of 6")]];

  it("fill in what a literal interpolates", async () => {
    assert.deepEqual((await check(TYPED, typed, "Vector{Int64} of 6")).seen, ["3 f(3) Vector{Int64} of 6 passed"]);
  });

  it("keep, in a fix, the interpolations that still hold", async () => {
    const { fixed } = await check(TYPED, typed, "$Matrix{Int64}\nof 16 or 6!");
    assert.equal(fixed, documented(block("julia> f($n)\n\\$Matrix{$Int}\nof 16 or $(2n)!")));
    assert.equal(
      (await check(TYPED, typed, "$Matrix{Int64}\nof 16 or 6!", { now: fixed })).results[0].status,
      "passed",
    );
  });

  it("get no fix where the part that differs is interpolated", async () => {
    const { fixed, refusal } = await check(TYPED, typed, "Vector{Int64} of 6.5");
    assert.deepEqual([fixed, refusal], [TYPED, "the part that differs is generated or interpolated"]);
  });

  it("are each checked where one literal makes several, and then not fixed", async () => {
    const source = `for n in 1:2\n@eval begin\n${documented(block("julia> f($n)\n1"))}end\nend`;
    const loaded = [1, 2, 2].map((n) => [3, block(`julia> f(${n})\n1`)]);
    const { seen, fixed } = await check(source, loaded, "7");
    assert.deepEqual([seen, fixed], [["5 f(1) 1 failed", "5 f(2) 1 failed"], source]);
  });

  it("fail at the line that generates them, which follows an edit", async () => {
    const source = "x = 1\n  @doc make(:f) f\n";
    const { seen, refusal } = await check(source, [[2, block("julia> f()\n1")]], "2", { now: `\n${source}` });
    assert.deepEqual([seen, refusal], [["3 f() 1 failed"], "the part that differs is generated or interpolated"]);
  });

  it("are not taken for another docstring's literal that merely fits them", async () => {
    const source = `${documented(block("julia> f()\n$n"))}\n\n@doc make(:g) g\n`;
    const loaded = [
      [1, block("julia> f()\n1")],
      [10, block("julia> f()\n2")],
    ];
    assert.deepEqual((await check(source, loaded, "1")).seen, ["3 f() 1 passed", "10 f() 2 failed"]);
  });

  it("go to the nearer of two equal literals, whatever prose a template adds", async () => {
    const text = block("julia> f()\n1");
    const { results } = await check(documented(text) + documented(text, "g() = 1"), [[8, `g()\n\n${text}\nMethods`]]);
    assert.deepEqual(
      results.map(({ block }) => block.docstring.loaded.binding ?? block.docstring.loaded),
      ["absent", "f"],
    );
  });

  it("are found in a string that does not look like a docstring, which otherwise gets a warning", async () => {
    const text = block("julia> f()\n1");
    const source = `text = """\n${text}"""\n@doc text f`;
    const [loaded, unloaded] = [await check(source, [[7, text]], "2"), await check(source, [])];
    assert.deepEqual([loaded.fixed, loaded.problems], [source.replace("\n1\n", "\n2\n"), []]);
    assert.deepEqual([unloaded.results, unloaded.problems.map(({ line }) => line)], [[], [2]]);
  });

  it("share a label with the blocks that they interpolate, which are checked once", async () => {
    const [inner, outer] = [block("julia> x = 1\n1", "jldoctest a"), block("julia> x\n1", "jldoctest a")];
    const source = `const SHARED = """\n${inner}"""\n${documented(`$SHARED\n${outer}`)}`;
    const { results, problems } = await check(source, [[7, `${inner}\n${outer}`]], "1");
    assert.deepEqual([results.map(({ example }) => example.line), problems], [[8, 10], []]);
  });

  it("are given to the page that they were read from", async () => {
    const text = `# A\n\n${block("julia> f()\n1")}`;
    const { placements, results } = await check("@doc read(path, String) f", [[1, text]], "1", {
      pages: { "a.md": text },
    });
    assert.deepEqual([results, placements.get("a.md").page], [[], { module: ["A"], binding: "f" }]);
  });
});
