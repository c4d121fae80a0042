import assert from "node:assert/strict";
import { checkDocument } from "../../shared/src/doctest/check";
import { acceptAll, applyEdits } from "../../shared/src/doctest/fix";
import { parseDocument } from "../../shared/src/doctest/parse";
import { block, scriptedRunner } from "./scripted";

const throwing = ({ code }) => (code.includes("boom") ? { text: "ERROR: boom", threw: true } : code);

async function run(
  text: string,
  options: object = { exampleBlocks: true },
  language: "markdown" | "julia" = "markdown",
) {
  const document = parseDocument(text, language, options);
  const { runner, requests } = scriptedRunner(throwing);
  const { results, problems } = await checkDocument(document, { directory: "/", timeoutMs: 1000 }, runner);
  const codes = requests.map(({ steps }) => steps.map(({ code }) => code));
  return {
    document,
    results,
    problems,
    codes,
    verdicts: results.map(({ example, status }) => `${example.line} ${status}`),
  };
}

describe("Documenter's other blocks", () => {
  it("are only counted unless they are asked for", async () => {
    const { document } = await run(block("1", "@example") + block("2", "@repl a") + block("3", "@eval"), {});
    assert.deepEqual([document.blocks, document.blocksNotRun], [[], 2]);
  });

  it("share a sandbox by name, but not with a doctest, nor its setup", async () => {
    const meta = block("DocTestSetup = :(s)", "@meta");
    const page = [
      block("1", "@setup a"),
      block("julia> 2\n2", "jldoctest a"),
      block("3", "@example"),
      block("4", "@repl a"),
    ];
    assert.deepEqual((await run(meta + page.join(""))).codes, [[":(s)", "2"], ["1", "4"], ["3"]]);
  });

  it("follow ShareDefaultModule and Draft", async () => {
    const page = block("1", "@example") + block("2", "@example");
    assert.deepEqual((await run(block("ShareDefaultModule = true", "@meta") + page)).codes, [["1", "2"]]);
    assert.deepEqual((await run(block("Draft = true", "@meta") + page)).codes, []);
  });

  it("see what an @eval block defines, where they share its module", async () => {
    const page = block("1", "@eval") + block("2", "@example");
    assert.deepEqual((await run(block("ShareDefaultModule = true", "@meta") + page)).codes, [["1\nnothing\n2"]]);
    assert.deepEqual((await run(page + block("3", "@eval a") + block("4", "@example a"))).codes, [["2"], ["4"]]);
  });

  it("give a continued block the fate of the one that completes it", async () => {
    const begun = block("begin", "@example a; continued = true");
    assert.deepEqual((await run(begun + block("end", "@example a"))).verdicts, ["2 passed", "5 passed"]);
    assert.deepEqual((await run(begun + block("boom end", "@example a"))).verdicts, ["2 unchecked", "5 failed"]);
    const { verdicts, problems } = await run(begun);
    assert.deepEqual([verdicts, problems.map(({ severity }) => severity)], [["2 unchecked"], ["warning"]]);
  });

  it("are an error where Documenter rejects the header", async () => {
    assert.match((await run(block("1", "@example two words"))).problems[0].message, /rejects this header/);
  });

  it("get no verdict that rests on a missing file, or on a picture that was not drawn", async () => {
    const picture = block('Base.show(io, ::MIME"image/png", x) = 1', "@example");
    const document = parseDocument(picture + block("read", "@example"), "markdown", { exampleBlocks: true });
    const missing = { text: "ERROR: SystemError: No such file or directory", threw: true };
    const { runner } = scriptedRunner(({ code }) => (code === "read" ? missing : "x"));
    const { results } = await checkDocument(document, { directory: "/", timeoutMs: 1000 }, runner);
    assert.deepEqual(
      results.map(({ status }) => status),
      ["unchecked", "unchecked"],
    );
  });

  it("are unchecked where the machine is offline", async () => {
    const document = parseDocument(block("fetch", "@example"), "markdown", { exampleBlocks: true });
    const text = "ERROR: GitError(Code:ERROR, Class:Net, failed to resolve address for example.invalid)";
    const { runner } = scriptedRunner(() => ({ text, threw: true }));
    const { results } = await checkDocument(document, { directory: "/", timeoutMs: 1000 }, runner);
    assert.match(results[0].reason, /needs a network/);
  });

  it("are never fixed", async () => {
    const { document, results } = await run(block("boom", "@example"));
    assert.deepEqual([results[0].status, acceptAll(document, results)], ["failed", []]);
  });
});

describe("plain julia blocks", () => {
  it("run in one sandbox, but for those that install or show another prompt", async () => {
    const codes = ["a = [\n1\n]", 'using Pkg\nPkg.add("A")', "] add A", "(@v1.10) pkg> add A", "boom"];
    const found = await run(codes.map((code) => block(code, "julia")).join(""), { juliaBlocks: true });
    assert.deepEqual([found.codes, found.verdicts], [[[codes[0], "boom"]], ["2 passed", "17 failed"]]);
  });
});

describe("a Literate script", () => {
  const script = (lines: string[], exampleBlocks = true) =>
    run(lines.join("\n"), { literate: true, exampleBlocks }, "julia");
  const fixed = async (lines: string[]) => {
    const { document, results } = await script(lines);
    return applyEdits(document.text, acceptAll(document, results)).split("\n");
  };

  it("has its code run in chunks, at its own lines", async () => {
    const lines = [
      "# # Title",
      "",
      "a",
      "## note",
      "b #src",
      "#nb c",
      "#md d",
      "#-",
      "for e",
      "  # Prose.",
      "#+",
      "end;",
      "#=",
      "f",
      "=#",
      "boom",
    ];
    const { codes, verdicts } = await script(lines);
    assert.deepEqual(codes, [["a\n## note\nd", "", "for e\nend;\nnothing # hide", "boom"]]);
    assert.deepEqual(verdicts, ["3 passed", "9 passed", "12 passed", "16 failed"]);
    assert.equal((await script(lines, false)).document.blocksNotRun, 4);
  });

  it("has its doctests fixed in its comments", async () => {
    const page = (prefix: string, ...output: string[]) =>
      ["```jldoctest", "julia> a", "       b", ...output, "```"].map((line) => prefix + line);
    for (const prefix of ["# ", "  # ", "#md # "]) {
      assert.deepEqual(await fixed([...page(prefix, "old"), "code"]), [...page(prefix, "a", "b"), "code"]);
    }
    assert.deepEqual(await fixed(["#=", ...page("", "old"), "=#"]), ["#=", ...page("", "a", "b"), "=#"]);
  });

  it("loses no line to a fix that the page leaves out", async () => {
    const lines = ["# ```jldoctest", "# julia> a", "# old", "@test kept #src", "# older", "# ```"];
    assert.deepEqual([(await script(lines)).verdicts, await fixed(lines)], [["2 failed"], lines]);
  });

  it("may be empty", async () => assert.deepEqual((await script([""])).verdicts, []));
});
