import assert from "node:assert/strict";
import { resultPage } from "../../client/src/result/page";
import { parseConfiguration } from "../../server/src/check/configuration";
import { block } from "../doctest/scripted";
import { Editor, examplesOf, statusesOf } from "./editor";

describe("the language server, beyond doctests", () => {
  let editor: Editor;
  before(async () => (editor = await Editor.start()));
  after(() => editor.stop());
  const lenses = async (name: string) => (await editor.ask("codeLens", name)).map(({ command }) => command);

  it("lists @example blocks, and runs them from the time that one is asked for", async () => {
    await editor.open("a.md", block("x = [1 2; 3 4]", "@example a") + block("sum(x)\nold(x)", "@example a"));
    const before = await editor.report("a.md");
    assert.deepEqual([before.blocks.length, statusesOf(before)], [2, []]);
    const [run, ...others] = await lenses("a.md");
    assert.deepEqual([run.title, ...others.map(({ title }) => title)], ["Run", "Run"]);

    await editor.request("workspace/executeCommand", run);
    await editor.report("a.md", (report) => statusesOf(report).join() === "passed,failed");
    assert.match(editor.problems("a.md")[0], /^This block throws: UndefVarError: `old`/);
    assert.match((await editor.ask("hover", "a.md", 1)).contents.value, /2×2 Matrix[^]*Show result/);
    const [subject] = editor.all("jldoctest/showResult");
    assert.deepEqual((await editor.request("jldoctest/result", subject)).table.rows, [
      ["1", "2"],
      ["3", "4"],
    ]);

    await editor.replace("a.md", "x = [1 2; 3 4]", "using Absent");
    await editor.report("a.md");
    assert.equal(await editor.request("jldoctest/result", subject), null);
  });

  it("marks the characters that differ, and offers a filter that cures the failure", async () => {
    await editor.open("digits.md", block("julia> 1 / 3\n0.33333333333999"));
    const [{ failure }] = examplesOf(await editor.report("digits.md"));
    assert.deepEqual(
      failure.marks.map((range) => editor.document("digits.md").getText(range)),
      ["999"],
    );
    assert.match(failure.message, /last digits/);
    const actions = await editor.ask("codeAction", "digits.md", 2);
    await editor.applyEdit(actions.find(({ title }) => title.startsWith("Add a filter")).edit);
    assert.deepEqual(statusesOf(await editor.report("digits.md")), ["passed"]);
  });

  it("checks jldoctest.toml as it is typed, and completes its keys and values", async () => {
    const name = "sub/jldoctest.toml";
    await editor.open(name, "strict = true\nrtoll = 1e-9\n");
    await editor.when(() => editor.problems(name).join() === "Unknown key `rtoll`. Did you mean `rtol`?");
    await editor.replace(name, "rtoll = 1e-9", "");
    await editor.when(() => editor.problems(name).length === 0);

    const items = await editor.ask("completion", name, 1);
    assert.deepEqual(
      ["rtol", "strict", "files"].map((key) => items.some(({ label }) => label === key)),
      [true, false, false],
    );
    for (const { label, textEdit } of items)
      if (label !== "project") parseConfiguration(textEdit.newText, "/jldoctest.toml");
    assert.deepEqual(
      (await editor.askAfter("completion", name, "strict = ")).map(({ label }) => label),
      ["true", "false"],
    );
    assert.match((await editor.ask("hover", name, 0)).contents.value, /counts as a failure/);
  });
});

describe("the page of a block's result", () => {
  it("holds a result's markup only as text, or in a frame without scripts", () => {
    const markup = '"><script>alert(1)</script>';
    const table = { columns: [{ name: markup, type: markup }], rows: [[markup]] };
    const renderings = ["text/html", "text/latex", "image/png"].map((format) => ({
      rendering: { format, data: markup },
    }));
    for (const more of [{}, { table }, ...renderings])
      assert.doesNotMatch(resultPage({ text: markup, ...more }), /<script/);
    assert.match(resultPage({ text: "", ...renderings[0] }), /<iframe [^>]*sandbox=""/);
  });
});
