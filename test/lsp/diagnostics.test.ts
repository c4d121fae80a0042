import assert from "node:assert/strict";
import { block, Editor, editorsForEachTest, examplesOf, labelled, statusesOf } from "./editor";

const ENDLESS = block("julia> while true end");

describe("the language server's diagnostics", () => {
  let editor: Editor;
  before(async () => (editor = await Editor.start()));
  after(async () => {
    const errors = editor.all("window/logMessage").filter(({ type }) => type === 1);
    assert.equal(await editor.stop(), 0);
    assert.deepEqual(errors, []);
  });

  it("underline the wrong output, say what it is and why, and go once it is corrected", async () => {
    await editor.open("a.md", block("julia> [1, missing] == [missing, 2]", "false"));
    const [diagnostic, ...others] = await editor.diagnostics("a.md");
    assert.deepEqual(others, []);
    assert.deepEqual(diagnostic.range, { start: { line: 2, character: 0 }, end: { line: 2, character: 5 } });
    assert.match(diagnostic.message, /^Expected `false`, but got `missing`\.\n.*missing/);
    assert.equal(diagnostic.code, "embedded engine, as Julia 1.12");
    await editor.replace("a.md", "false", "missing");
    assert.deepEqual(await editor.diagnostics("a.md"), []);
  });

  it("underline only the lines that differ", async () => {
    await editor.open("lines.md", block('julia> print("a\\nb\\nc\\nd")', "a", "x", "c", "y"));
    assert.deepEqual(await editor.underlined("lines.md"), ["x", "y"]);
  });

  it("are placed rightly after emoji and with CRLF", async () => {
    const text = `😀😀 text\n\n${block('julia> "😀" * "a"', '"😀😀"')}`.replaceAll("\n", "\r\n");
    await editor.open("crlf.md", text);
    assert.deepEqual(await editor.underlined("crlf.md"), ['"😀😀"']);
    await editor.replace("crlf.md", '😀"\r\n```', 'a"\r\n```');
    assert.deepEqual(await editor.underlined("crlf.md"), []);
  });

  it("appear in an indented docstring", async () => {
    const docstring = `"""\n${block("julia> 1 + 1", "3")}"""\nf() = 1`.replace(/^/gm, "    ");
    await editor.open("src/A.jl", `module A\n${docstring}\nend\n`);
    assert.deepEqual(await editor.underlined("src/A.jl"), ["3"]);
  });

  it("appear in an untitled document", async () => {
    await editor.open("untitled:Untitled-1", block("julia> 1 + 1", "3"));
    assert.deepEqual(await editor.underlined("untitled:Untitled-1"), ["3"]);
  });

  it("leave an unchecked example alone", async () => {
    await editor.open("quiet.md", block("julia> using Orchard", "", "julia> harvest()", "12"));
    assert.deepEqual(statusesOf(await editor.report("quiet.md")), ["unchecked", "unchecked"]);
    assert.deepEqual(await editor.diagnostics("quiet.md"), []);
  });

  it("are withdrawn when the document is closed", async () => {
    await editor.open("closed.md", block("julia> 1", "2"));
    assert.equal((await editor.diagnostics("closed.md")).length, 1);
    await editor.notify("textDocument/didClose", { textDocument: { uri: editor.uri("closed.md") } });
    await editor.when(() => editor.all("textDocument/publishDiagnostics", "closed.md").at(-1).diagnostics.length === 0);
  });

  it("do not spread from half-typed input to the examples that depend on it", async () => {
    const text = labelled("one", "julia> x = (1, 2);") + labelled("one", "julia> x", "(1, 2)");
    await editor.open("half.md", text);
    assert.deepEqual(statusesOf(await editor.report("half.md")), ["passed", "passed"]);
    await editor.replace("half.md", "(1, 2);", "(1, ]");
    assert.equal(statusesOf(await editor.report("half.md"))[1], "unchecked");
    const lines = editor.all("textDocument/publishDiagnostics", "half.md").flatMap((each) => each.diagnostics);
    assert.ok(lines.every(({ range }) => range.start.line === 1));
  });

  it("show what an edit breaks elsewhere once the typing has paused", async () => {
    await editor.open("pause.md", labelled("one", "julia> x = 1;") + labelled("one", "julia> x", "1"));
    await editor.report("pause.md");
    await editor.replace("pause.md", "x = 1", "x = 2");
    assert.deepEqual(await editor.underlined("pause.md"), ["1"]);
  });
});

describe("the language server, with an endless loop on the page,", () => {
  const start = editorsForEachTest();

  it("goes on answering, and leaves that example unchecked", async () => {
    const editor = await start({ settings: { timeout: 3 } });
    await editor.open("a.md", block("julia> 1 + 1", "2") + ENDLESS);
    await editor.when(() => editor.all("jldoctest/report").some((report) => statusesOf(report).join() === "passed"));
    assert.match((await editor.ask("hover", "a.md", 1)).contents.value, /Passed/);
    assert.match(examplesOf(await editor.report("a.md"))[1].reason, /timed out/);
  });

  it("gives every loop that had to make way its own verdict in the end", async () => {
    const editor = await start({ settings: { timeout: 1 } });
    for (const n of [1, 2, 3]) {
      await editor.open(`${n}.md`, block(`julia> while ${n} > 0 end`));
      await editor.when(() => editor.all("jldoctest/report", `${n}.md`).length > 0);
    }
    for (const n of [1, 2, 3]) assert.match(examplesOf(await editor.report(`${n}.md`))[0].reason, /timed out/);
  });

  it("does not run the loop again for an edit in another block", async () => {
    const editor = await start({ settings: { timeout: 1 } });
    await editor.open("a.md", ENDLESS + block("julia> 1 + 1", "2"));
    await editor.report("a.md");
    await editor.replace("a.md", "1 + 1", "1 + 2");
    assert.deepEqual(statusesOf(await editor.report("a.md")), ["unchecked", "failed"]);
    const afterEdit = editor.all("jldoctest/report").filter(({ version }) => version === 2);
    assert.ok(afterEdit.every(({ blocks }) => blocks[0].examples.length === 1));
  });

  it("publishes nothing more about a text that has been replaced", async () => {
    const editor = await start({ settings: { timeout: 2 } });
    await editor.open("a.md", block("julia> 1 + 1", "3") + ENDLESS);
    await editor.when(() => editor.all("textDocument/publishDiagnostics").some((each) => each.diagnostics.length));
    await editor.replace("a.md", "3", "2");
    assert.deepEqual(statusesOf(await editor.report("a.md")), ["passed", "unchecked"]);
    const published = editor.all("textDocument/publishDiagnostics");
    const fromEdit = published.slice(published.findIndex(({ version }) => version === 2));
    assert.ok(fromEdit.every(({ version, diagnostics }) => version === 2 && diagnostics.length === 0));
  });
});
