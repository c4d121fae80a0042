import assert from "node:assert/strict";
import { block, editorsForEachTest, examplesOf, statusesOf } from "./editor";

const WRONG = block("julia> 1", "2");
const ENDLESS = block("julia> while true end");
const reads = (expected: string) => block('julia> read("data.txt", String)', `"${expected}"`);
const is =
  (...statuses: string[]) =>
  (report) =>
    statusesOf(report).join() === statuses.join();

describe("the language server, as things change,", () => {
  const start = editorsForEachTest();

  it("checks an example again when a file that it reads changes, appears or goes", async () => {
    const editor = await start({ files: { "data.txt": "old" } });
    await editor.open("a.md", reads("old"));
    await editor.report("a.md", is("passed"));
    await editor.changeOnDisk("data.txt", "new");
    await editor.report("a.md", (report) => examplesOf(report)[0].failure?.actual === '"new"');
    await editor.remove("data.txt");
    await editor.report("a.md", (report) => examplesOf(report)[0].failure?.actual !== '"new"');
    await editor.changeOnDisk("data.txt", "old");
    await editor.report("a.md", is("passed"));
  });

  it("does so too when the file left the example unchecked", async () => {
    const editor = await start({ files: { "data.txt": "c" } });
    const code = 'julia> read("data.txt", String) == "c" ? run(Cmd(["true"])) : 4';
    await editor.open("a.md", block(code, "4"));
    await editor.report("a.md", is("unchecked"));
    await editor.changeOnDisk("data.txt", "julia");
    await editor.report("a.md", is("passed"));
  });

  it("keeps the problems of closed files true after a check of the workspace", async () => {
    const editor = await start({ files: { "docs/a.md": reads("new"), "docs/data.txt": "old", "docs/b.md": WRONG } });
    const counts = (...names: string[]) => names.map((name) => editor.problems(name).length).join();
    await editor.execute("checkWorkspace");
    await editor.when(() => counts("docs/a.md", "docs/b.md") === "1,1");
    await editor.changeOnDisk("docs/data.txt", "new");
    await editor.when(() => counts("docs/a.md", "docs/b.md") === "0,1");
    await editor.move("docs", "manual");
    await editor.when(() => counts("docs/b.md", "manual/a.md", "manual/b.md") === "0,0,1");
    await editor.remove("manual");
    await editor.when(() => counts("manual/b.md") === "0");
  });

  it("brings back the problems of such a file when it is closed without saving", async () => {
    const editor = await start({ files: { "a.md": WRONG } });
    await editor.execute("checkWorkspace");
    await editor.open("a.md", WRONG);
    await editor.replace("a.md", "2", "1");
    assert.deepEqual(await editor.diagnostics("a.md"), []);
    await editor.close("a.md");
    await editor.when(() => editor.problems("a.md").length === 1);
  });

  it("reports on a closed file that was run as a test, when its verdict changes", async () => {
    const editor = await start({ files: { "a.md": reads("old"), "data.txt": "old" } });
    assert.deepEqual(statusesOf(await editor.request("jldoctest/run", { uri: editor.uri("a.md") })), ["passed"]);
    await editor.changeOnDisk("data.txt", "new");
    await editor.when(() => editor.all("jldoctest/report", "a.md").slice(-1).some(is("failed")));
  });

  it("lists a folder of pages that is moved into the workspace", async () => {
    const editor = await start({ folders: { inside: {} }, files: { "inside/a.md": WRONG, "outside/b.md": WRONG } });
    assert.equal((await editor.request("jldoctest/outline", {})).length, 1);
    await editor.move("outside", "inside/more");
    const { files } = await editor.when(() => editor.all("jldoctest/outlines").find(({ files }) => files.length === 2));
    assert.deepEqual(statusesOf(await editor.request("jldoctest/run", { uri: files[1].uri })), ["failed"]);
    assert.equal(files[1].uri, editor.uri("inside/more/b.md"));
  });

  it("does not call outputs up to date that it could not check", async () => {
    const editor = await start({ files: { "jldoctest.toml": "version = \n" } });
    await editor.open("a.md", WRONG);
    await editor.execute("update", { uri: editor.uri("a.md") });
    assert.match(editor.all("window/showMessage").at(-1).message, /^Nothing is checked until.*jldoctest\.toml/);
    await editor.remove("jldoctest.toml");
    await editor.open("b.md", block("1 + 1"));
    await editor.execute("update", { uri: editor.uri("b.md") });
    assert.match(editor.all("window/showMessage").at(-1).message, /Left alone: 1, first line 1/);
    assert.deepEqual(editor.all("jldoctest/summary"), []);
  });

  describe("with examples that would run for an hour,", () => {
    const settings = { timeout: 3600 };

    it("checks another document while six are open, and an edit beside them", async () => {
      const editor = await start({ settings });
      const endless = (n: number) => block(`julia> while ${n} > 0 end`);
      for (const n of [1, 2, 3]) await editor.open(`slow${n}.md`, endless(n) + endless(n + 3));
      await editor.when(() => editor.all("jldoctest/report", "slow3.md").length > 0);
      await editor.open("b.md", WRONG);
      await editor.report("b.md", is("failed"));
      await editor.replace("slow1.md", "", WRONG);
      await editor.when(() => editor.problems("slow1.md").length === 1);
    });

    it("runs the file that the user asks for before the tests that are under way, which then go on", async () => {
      const editor = await start({ settings, files: { "slow.md": ENDLESS } });
      const slow = editor.request("jldoctest/run", { uri: editor.uri("slow.md") });
      await editor.open("b.md", WRONG);
      await editor.execute("run", { uri: editor.uri("b.md") });
      assert.match(editor.all("jldoctest/summary")[0].message, /1 failed/);
      editor.write("slow.md", WRONG);
      await editor.execute("run", { uri: editor.uri("b.md") });
      assert.deepEqual(statusesOf(await slow), ["failed"]);
    });

    it("shows the progress of a long run, which can be cancelled there or by a command", async () => {
      const editor = await start({ settings, files: { "slow.md": ENDLESS } });
      const run = editor.execute("run", { uri: editor.uri("slow.md") });
      const { token, value } = await editor.when(() => editor.all("$/progress")[0]);
      assert.deepEqual([value.title, value.cancellable], ["Running the doctests of slow.md", true]);
      await editor.notify("window/workDoneProgress/cancel", { token });
      await run;
      await editor.when(() => editor.all("$/progress").at(-1).value.kind === "end");

      const again = editor.execute("run", { uri: editor.uri("slow.md") });
      await editor.when(() => editor.all("$/progress").at(-1).value.kind !== "end");
      await editor.execute("stopRuns");
      await again;
      assert.deepEqual(editor.all("jldoctest/summary"), []);
    });
  });
});
