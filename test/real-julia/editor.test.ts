import assert from "node:assert/strict";
import { block, editorsForEachTest, examplesOf, statusesOf } from "../lsp/editor";
import { eventually, isRunning, JULIA } from "./harness";

const BY_HAND = 1;
const source = (value: number) => `module Grove\ntrees() = ${value}\nend\n`;
const files = {
  "Project.toml": 'name = "Grove"\nuuid = "5b1c3a0e-6f0d-4c57-9a53-0d2f7c1e8b44"\nversion = "0.1.0"\n',
  "src/Grove.jl": source(3),
};
const verdicts = (report) => examplesOf(report).map(({ status, engine }) => `${status} ${engine}`);
const shows =
  (...expected: string[]) =>
  (report) =>
    verdicts(report).join() === expected.join();

describe("the language server, with the real Julia,", () => {
  const start = editorsForEachTest();
  const options = { trusted: true, files, settings: { juliaPath: JULIA, juliaVersion: "" } };

  it("keeps Julia's verdicts through edits elsewhere, and drops them when the package changes", async () => {
    const editor = await start(options);
    await editor.open("a.md", `Text.\n\n${block("julia> using Grove; Grove.trees()", "4")}${block("julia> 1", "1")}`);
    assert.deepEqual(statusesOf(await editor.report("a.md")), ["unchecked", "passed"]);

    await editor.save("a.md", BY_HAND);
    // The text moves on while Julia loads.
    await editor.replace("a.md", "Text.", "More\n\ntext.");
    await editor.report("a.md", shows("failed julia", "passed embedded"));
    assert.deepEqual(await editor.underlined("a.md"), ["4"]);
    await editor.replace("a.md", "4", "3");
    assert.deepEqual(verdicts(await editor.report("a.md")), ["passed julia", "passed embedded"]);

    await editor.open("src/Grove.jl", source(3));
    await editor.replace("src/Grove.jl", "3", "5");
    await editor.save("src/Grove.jl", BY_HAND);
    await editor.report("a.md", shows("unchecked embedded", "passed embedded"));
    await editor.execute("update", { uri: editor.uri("a.md") });
    assert.match(editor.text("a.md"), /trees\(\)\n5\n/);
  });

  it("keeps the verdicts on a docstring through the watcher's echo of the save and a change of settings", async () => {
    const editor = await start(options);
    const docstring = `"""\n${block("julia> using Grove; Grove.trees()", "3")}"""\n`;
    await editor.open("src/Grove.jl", source(3).replace("trees", `${docstring}trees`));
    await editor.save("src/Grove.jl", BY_HAND);
    await editor.when(() => editor.all("$/progress").length > 0);
    await editor.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: editor.uri("src/Grove.jl"), type: 2 }] });
    await editor.configure({ codeLens: false });
    await editor.report("src/Grove.jl", shows("passed julia"));
  });

  it("fails no docstring on code that is not saved yet", async () => {
    const editor = await start(options);
    const docstring = `"""\n${block("julia> using Grove; Grove.trees()", "5")}"""\n`;
    const run = async () =>
      statusesOf(await editor.request("jldoctest/run", { uri: editor.uri("src/Grove.jl"), engine: "julia" }));
    await editor.open("src/Grove.jl", source(3).replace("trees", `${docstring}trees`));
    await editor.replace("src/Grove.jl", "\n5\n", "\n6\n");
    assert.deepEqual(await run(), ["failed"]);
    await editor.replace("src/Grove.jl", "= 3", "= 6");
    assert.deepEqual(await run(), ["unchecked"]);
  });

  it("ends Julia on a restart, and when the editor goes away", async () => {
    const editor = await start(options);
    await editor.open("a.md", block("julia> getpid()", "0"));
    const julia = async () => {
      const report = await editor.request("jldoctest/run", { uri: editor.uri("a.md"), engine: "julia" });
      return Number(examplesOf(report)[0].failure.actual);
    };
    const first = await julia();
    await editor.execute("restartJulia");
    await eventually("the first Julia ends", () => !isRunning(first));
    const second = await julia();
    assert.ok(isRunning(second));
    editor.server.stdin.end();
    await eventually("the server and its Julia end", () => editor.server.exitCode !== null && !isRunning(second));
  });
});
