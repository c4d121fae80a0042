import assert from "node:assert/strict";
import { CancellationTokenSource, LSPErrorCodes } from "vscode-languageserver/node";
import { block, editorsForEachTest, statusesOf } from "./editor";

const VECTOR = block("julia> typeof([1])", "Array{Int64,1}");
const DIAGNOSTICS = "textDocument/publishDiagnostics";

describe("the language server, in a workspace,", () => {
  const start = editorsForEachTest();

  it("follows a change of settings at once, and names one that is faulty", async () => {
    const editor = await start();
    await editor.open("a.md", VECTOR);
    assert.deepEqual(statusesOf(await editor.report("a.md")), ["failed"]);
    await editor.configure({ juliaVersion: "1.5", timeout: "long" });
    await editor.report("a.md", (report) => statusesOf(report).join() === "passed");
    assert.match(editor.all("window/showMessage")[0].message, /jldoctest\.timeout is ignored/);
    await editor.configure({ enable: false });
    await editor.report("a.md", ({ blocks }) => blocks.length === 0);
  });

  it("gives each folder its own settings", async () => {
    const editor = await start({ folders: { old: { juliaVersion: "1.5" }, new: {} } });
    await editor.open("old/a.md", VECTOR);
    await editor.open("new/a.md", VECTOR);
    assert.deepEqual(statusesOf(await editor.report("old/a.md")), ["passed"]);
    assert.deepEqual(statusesOf(await editor.report("new/a.md")), ["failed"]);
  });

  it("names a faulty jldoctest.toml, and follows its repair", async () => {
    const editor = await start({ settings: { juliaVersion: "" }, files: { "jldoctest.toml": "version = \n" } });
    await editor.open("a.md", VECTOR);
    assert.match((await editor.diagnostics("a.md"))[0].message, /jldoctest\.toml/);
    await editor.changeOnDisk("jldoctest.toml", 'version = "1.5"\n');
    await editor.report("a.md", (report) => statusesOf(report).join() === "passed");
  });

  it("checks files that are not open, with progress, and drops their diagnostics when they change", async () => {
    const editor = await start({ files: { "a.md": block("julia> 1", "1"), "docs/b.md": block("julia> 1", "2") } });
    await editor.execute("checkWorkspace");
    const { message } = await editor.when(() => editor.all("window/showMessage")[0]);
    assert.equal(message, "Doctests in the workspace: 1 passed, 1 failed, 0 unchecked.");
    const progress = editor.all("$/progress").map(({ value }) => value.message ?? value.kind);
    assert.deepEqual(progress, ["begin", "a.md", "b.md", "end"]);
    await editor.when(() => editor.problems("docs/b.md").length === 1);
    await editor.changeOnDisk("docs/b.md", "");
    await editor.when(() => editor.all(DIAGNOSTICS, "docs/b.md").at(-1).diagnostics.length === 0);
  });

  it("lists blocks under ids of their own, and runs the ones that are asked for", async () => {
    const editor = await start({ files: { "a.md": block("julia> 1", "1") + block("julia> 1", "2"), "b.md": "None." } });
    const [{ uri, blocks }, ...others] = await editor.request("jldoctest/outline", {});
    assert.deepEqual(others, []);
    const report = await editor.request("jldoctest/run", { uri, blocks: [blocks[1].id] });
    assert.deepEqual(statusesOf(report), ["failed"]);
    const { expected, actual, range } = report.blocks[1].examples[0].failure;
    assert.deepEqual([expected, actual, range.start.line], ["2", "1", 6]);
  });

  it("cancels a run", async () => {
    const editor = await start({ settings: { timeout: 3600 }, files: { "a.md": block("julia> while true end") } });
    const cancellation = new CancellationTokenSource();
    const run = editor.request("jldoctest/run", { uri: editor.uri("a.md") }, cancellation.token);
    await editor.open("b.md", block("julia> 1", "1"));
    await editor.report("b.md");
    cancellation.cancel();
    await assert.rejects(run, { code: LSPErrorCodes.RequestCancelled });
  });

  it("stops what is running on a restart, and goes on checking", async () => {
    const editor = await start({ settings: { timeout: 3600 }, files: { "a.md": block("julia> while true end") } });
    const stopped = assert.rejects(editor.request("jldoctest/run", { uri: editor.uri("a.md") }), /was stopped/);
    await editor.open("b.md", block("julia> 1", "1"));
    await editor.report("b.md");
    await editor.execute("restartJulia");
    await stopped;
    await editor.replace("b.md", "julia> 1", "julia> 2");
    assert.deepEqual(statusesOf(await editor.report("b.md")), ["failed"]);
  });

  it("serves an editor that declares no capability, and sends it nothing of its own", async () => {
    const editor = await start({ plain: true });
    await editor.open("a.md", block("julia> 1 + 1", "3"));
    await editor.when(() => editor.all(DIAGNOSTICS).at(-1)?.diagnostics.length === 1);
    assert.deepEqual(await editor.ask("codeAction", "a.md", 2), []);
    const { contents } = await editor.ask("hover", "a.md", 1);
    assert.equal(contents.kind, "plaintext");
    assert.doesNotMatch(contents.value, /[*`]/);
    assert.equal((await editor.ask("codeLens", "a.md")).map(({ command }) => command.title).join(), "Run");
    assert.deepEqual([...new Set(editor.received.map(({ method }) => method))], [DIAGNOSTICS]);
    await editor.execute("update", { uri: editor.uri("a.md") });
    assert.deepEqual(editor.all("workspace/applyEdit"), []);
    assert.match(editor.all("window/showMessage")[0].message, /lets no language server edit/);
  });

  it("gives a quick fix as a command to an editor that knows no other form", async () => {
    const editor = await start({ plain: true, capabilities: { workspace: { applyEdit: true } } });
    await editor.open("a.md", block("julia> 1 + 1", "3"));
    await editor.when(() => editor.problems("a.md").length === 1);
    const [fix] = await editor.ask("codeAction", "a.md", 2);
    assert.deepEqual(Object.keys(fix), ["title", "command", "arguments"]);
    await editor.request("workspace/executeCommand", fix);
    assert.equal(editor.text("a.md"), block("julia> 1 + 1", "2"));
  });
});
