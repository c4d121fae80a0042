import assert from "node:assert/strict";
import { block, Editor, statusesOf } from "./editor";

describe("the language server", () => {
  let editor: Editor;
  before(async () => (editor = await Editor.start()));
  after(() => editor.stop());

  async function applyAction(name: string, line: number, title: RegExp) {
    await editor.report(name);
    const actions = await editor.ask("codeAction", name, line);
    const action = actions.find((one) => title.test(one.title));
    assert.ok(action, `${title} is not among: ${actions.map((one) => one.title)}`);
    if (action.edit) assert.ok(await editor.applyEdit(action.edit));
    else await editor.request("workspace/executeCommand", action.command);
  }

  async function lens(name: string, title: string, index = 0) {
    await editor.report(name);
    const lenses = await editor.ask("codeLens", name);
    return lenses.filter(({ command }) => command.title === title)[index].command;
  }

  describe("offers a quick fix that", () => {
    it("accepts one actual output", async () => {
      await editor.open("one.md", block("julia> 1 + 1", "3", "", "julia> 2 + 2", "5"));
      await applyAction("one.md", 2, /^Accept the actual output$/);
      assert.equal(editor.text("one.md"), block("julia> 1 + 1", "2", "", "julia> 2 + 2", "5"));
    });

    it("accepts all of a file in one edit, keeping CRLF", async () => {
      const page = (a, b) => (block("julia> 1 + 1", a) + block("julia> [1]", ...b)).replaceAll("\n", "\r\n");
      await editor.open("all.md", page("3", ["5"]));
      await applyAction("all.md", 2, /^Accept all 2/);
      assert.equal(editor.text("all.md"), page("2", ["1-element Vector{Int64}:", " 1"]));
      assert.equal(editor.document("all.md").version, 2);
    });

    it("inserts a missing output, escaped for a docstring", async () => {
      const source = (...output) => `"""\n${block('julia> print(\\"\\\\\\$\\")', ...output)}"""\nf() = 1\n`;
      await editor.open("missing.jl", source());
      await applyAction("missing.jl", 2, /^Insert the missing output$/);
      assert.equal(editor.text("missing.jl"), source("\\$"));
    });

    it("mends a malformed block", async () => {
      await editor.open("malformed.md", block("julia>1 + 1", "2"));
      const [problem] = await editor.diagnostics("malformed.md");
      await applyAction("malformed.md", problem.range.start.line, /./);
      assert.deepEqual(statusesOf(await editor.report("malformed.md")), ["passed"]);
    });

    it("mends the fence, and says why the output is not offered, where that would take prose away", async () => {
      await editor.open("refused.md", `\`\`\`jldoctest\njulia> 1\n2\n\`\`\nSome prose.\n${block("julia> 3", "3")}`);
      const messages = (await editor.diagnostics("refused.md")).map(({ message }) => message).join("\n");
      assert.match(messages, /not offered as a fix, because a line of its output looks like a fence/);
      const actions = await editor.ask("codeAction", "refused.md", 2);
      assert.match(actions.find(({ title }) => /^Accept the/.test(title)).disabled.reason, /looks like a fence/);
      await applyAction("refused.md", 2, /^Mend the closing fence$/);
      assert.match(editor.text("refused.md"), /2\n```\nSome prose/);
    });

    it("is computed for the text at the time of asking, and refused after another edit", async () => {
      await editor.open("late.md", block("julia> 1 + 1", "3"));
      await editor.report("late.md");
      await editor.replace("late.md", "```", "Moved down.\n\n```");
      await editor.report("late.md");
      const [{ edit }] = await editor.ask("codeAction", "late.md", 4);
      assert.equal(edit.documentChanges[0].edits[0].range.end.line, 4);
      await editor.replace("late.md", "Moved", "\nMoved");
      assert.equal(await editor.applyEdit(edit), false);
    });
  });

  describe("shows in a hover", () => {
    async function hoverOn(name: string, ...lines: string[]) {
      await editor.open(name, `${block(...lines)}Prose.\n`);
      await editor.report(name);
      return (await editor.ask("hover", name, 1)).contents.value;
    }

    it("the value and its type, even behind a semicolon, and nothing outside an example", async () => {
      assert.match(await hoverOn("value.md", "julia> x = (1, 2.5);"), /\(1, 2\.5\)[^]*`Tuple\{Int64, Float64\}`/);
      assert.equal(await editor.ask("hover", "value.md", 3), null);
    });

    it("why an example is unchecked", async () => {
      assert.match(await hoverOn("reason.md", "julia> using Orchard"), /^\*\*Unchecked\*\*.*Orchard/);
    });

    it("a value that holds a fence as text", async () => {
      assert.match(await hoverOn("markup.md", 'julia> "```<b>";'), /````text\n"```<b>"\n````/);
    });
  });

  it("shows the result of a prompt without output as ghost text, which can be accepted", async () => {
    await editor.open("ghost.md", block("julia> 6 * 7", "", "julia> 1", "1", "", "julia> 2;"));
    await editor.report("ghost.md");
    const [hint, ...others] = await editor.ask("inlayHint", "ghost.md", 0, 8);
    assert.deepEqual([hint.label, hint.position, others], ["⇒ 42", { line: 1, character: 12 }, []]);
    await editor.applyEdit({ changes: { [editor.uri("ghost.md")]: hint.textEdits } });
    assert.deepEqual(statusesOf(await editor.report("ghost.md")), ["passed", "passed", "passed"]);
  });

  describe("has a lens that", () => {
    it("runs a block and says how it went", async () => {
      await editor.open("run.md", block("julia> 1", "1") + block("julia> 1", "2"));
      await editor.request("workspace/executeCommand", await lens("run.md", "Run", 1));
      assert.equal(editor.all("jldoctest/summary").at(-1).message, "Doctests: 0 passed, 1 failed, 0 unchecked");
    });

    it("updates its own block alone, and no block once the text has moved", async () => {
      await editor.open("update.md", block("julia> 1", "0") + block("julia> 2", "0"));
      const [first, second] = [await lens("update.md", "Update output"), await lens("update.md", "Update output", 1)];
      await editor.request("workspace/executeCommand", second);
      await editor.request("workspace/executeCommand", first);
      assert.equal(editor.text("update.md"), block("julia> 1", "0") + block("julia> 2", "2"));
      assert.match(editor.all("window/showMessage").at(-1).message, /has changed/);
    });

    it("opens a matrix as a table", async () => {
      await editor.open("table.md", block("julia> [1 2; 3 missing];"));
      await editor.request("workspace/executeCommand", await lens("table.md", "Open table"));
      assert.deepEqual(editor.all("jldoctest/showTable").at(-1).table.rows.flat(), ["1", "2", "3", null]);
    });
  });

  describe("makes a doctest", () => {
    const lines = (from: number, to: number) => ({
      start: { line: from, character: 0 },
      end: { line: to, character: 0 },
    });

    it("of a julia block, as a script with its output", async () => {
      await editor.open("script.md", "```julia\nx = 2\nx + 1\n```\n");
      await applyAction("script.md", 1, /into a doctest/);
      assert.equal(editor.text("script.md"), block("x = 2", "x + 1", "", "# output", "", "3"));
    });

    it("of a session, keeping the outputs that it has", async () => {
      await editor.open("session.md", "```julia-repl\njulia> 1\n5\n\njulia> 2\n```\n");
      await applyAction("session.md", 0, /into a doctest/);
      assert.equal(editor.text("session.md"), block("julia> 1", "5", "", "julia> 2", "2"));
    });

    it("of the code in a sentence, which keeps its other words", async () => {
      const cases = [
        ["Add with `1 + 2`, and go on.\n", "1 + 2", `Add with\n\n${block("julia> 1 + 2", "3")}\nand go on.\n`],
        ["Try `1 + 2`.\n", "`1 + 2`", `Try\n\n${block("julia> 1 + 2", "3")}`],
        ["> 1 + 2 is three\n", "1 + 2", `${block("julia> 1 + 2", "3").replace(/^(?=.)/gm, "> ")}>\n> is three\n`],
      ];
      for (const [text, code, expected] of cases) {
        await editor.open("sentence.md", text);
        const [start, end] = [0, code.length].map((it) => ({ line: 0, character: text.indexOf(code) + it }));
        await editor.execute("makeDoctest", { uri: editor.uri("sentence.md"), range: { start, end } });
        assert.equal(editor.text("sentence.md"), expected);
      }
    });

    it("of a selected line in a docstring, but not of source code", async () => {
      await editor.open("select.jl", '"""\nText.\n\n1 + 2\n"""\nf() = 1\n');
      await editor.execute("makeDoctest", { uri: editor.uri("select.jl"), range: lines(5, 6) });
      assert.match(editor.all("window/showMessage").at(-1).message, /only in a Markdown page or in a docstring/);
      await editor.execute("makeDoctest", { uri: editor.uri("select.jl"), range: lines(3, 4) });
      assert.equal(editor.text("select.jl"), `"""\nText.\n\n${block("julia> 1 + 2", "3")}"""\nf() = 1\n`);
    });
  });

  it("answers a faulty request with an error, and lives on", async () => {
    await assert.rejects(editor.execute("nonsense"), /No command/);
    await assert.rejects(editor.request("jldoctest/run", { uri: editor.uri("absent.md") }), /absent\.md/);
    assert.equal(await editor.ask("hover", "absent.md"), null);
  });
});
