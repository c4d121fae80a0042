import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { block, editorsForEachTest, examplesOf, statusesOf } from "../lsp/editor";
import { eventually, isRunning, JULIA } from "./harness";

const [BY_HAND, AFTER_DELAY] = [1, 2];
/** A call into C keeps the embedded engine from answering. */
const number = (value: number) => `Int(ccall(:abs, Cint, (Cint,), ${value}))`;
const source = (value: number) => `module Grove\ntrees() = ${number(value)}\nend\n`;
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

  it("keeps Julia's verdicts through edits elsewhere, and marks them outdated when the package changes", async () => {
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
    await editor.save("src/Grove.jl", AFTER_DELAY);
    const report = await editor.report("a.md", shows("unchecked embedded", "passed embedded"));
    assert.ok(report.outdated);
    assert.match(examplesOf(report)[0].advice!, /outdated/);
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
    await editor.replace("src/Grove.jl", ", 3)", ", 6)");
    assert.deepEqual(await run(), ["unchecked"]);
  });

  const documented = (name: string, code: string, expected: string) =>
    `"""\n${block(`julia> using Grove; Grove.${name}()`, expected)}"""\n${name}() = ${code}\n`;
  const inParts = (oaks: string, elms = "") => ({
    ...options,
    files: {
      ...files,
      "src/Grove.jl": 'module Grove\ninclude("oaks.jl")\ninclude("elms.jl")\nend\n',
      "src/oaks.jl": oaks,
      "src/elms.jl": elms,
    },
  });

  it("fails both of two files that are broken and saved together, and follows their repair into closed files", async () => {
    const texts = {
      "src/oaks.jl": documented("oaks", number(1), "1"),
      "src/elms.jl": documented("elms", number(1), "1"),
    };
    const editor = await start(inParts(texts["src/oaks.jl"], texts["src/elms.jl"]));
    editor.write("a.md", ["oaks", "elms"].map((name) => block(`julia> using Grove; Grove.${name}()`, "1")).join(""));
    for (const [name, text] of Object.entries(texts)) {
      await editor.open(name, text);
      await editor.replace(name, ", 1)", ", 2)");
    }
    for (const name of Object.keys(texts)) await editor.save(name, BY_HAND);
    for (const name of Object.keys(texts)) await editor.report(name, shows("failed julia"));

    await editor.execute("checkWorkspace");
    await editor.when(() => editor.problems("a.md").length === 2);
    await editor.replace("src/oaks.jl", ", 2)", ", 1)");
    await editor.save("src/oaks.jl", BY_HAND);
    await editor.report("src/oaks.jl", shows("passed julia"));
    await editor.when(() => editor.problems("a.md").length === 1);
    await editor.report("src/elms.jl", shows("failed julia"));
  });

  it("keeps an accepted output through an auto-save, and a verdict through what its example writes", async () => {
    const editor = await start(inParts(""));
    const writes = block(`julia> using Grove; write("out.toml", "a = $(time_ns())"); ${number(1)}`, "1");
    await editor.open("src/oaks.jl", documented("oaks", number(1), "2"));
    await editor.open("a.md", writes);
    await editor.save("a.md", BY_HAND);
    await editor.report("a.md", shows("passed julia"));
    assert.ok(existsSync(join(editor.root, "out.toml")));
    await editor.announce("out.toml");
    await editor.execute("update", { uri: editor.uri("src/oaks.jl") });
    await editor.save("src/oaks.jl", AFTER_DELAY);
    await editor.announce("src/oaks.jl");
    for (const name of ["src/oaks.jl", "a.md"]) {
      await editor.replace(name, "", "\n");
      assert.deepEqual(verdicts(await editor.report(name)), ["passed julia"]);
    }
  });

  it("outdates a verdict when a file that its example reads changes", async () => {
    const editor = await start({ ...options, files: { "data.txt": "old" } });
    await editor.open("a.md", block(`julia> ${number(1)}; read("data.txt", String)`, '"old"'));
    await editor.save("a.md", BY_HAND);
    await editor.report("a.md", shows("passed julia"));
    await editor.changeOnDisk("data.txt", "new");
    await editor.report("a.md", (report) => report.outdated && statusesOf(report).join() === "unchecked");
  });

  it("drops an endless run for the save that mends it", async () => {
    const editor = await start({ ...inParts(""), settings: { ...options.settings, timeout: 3600 } });
    const endless = `(${number(1)}; touch(joinpath(tempdir(), "begun")); while true end)`.replace(
      "tempdir()",
      JSON.stringify(join(editor.root, ".git")),
    );
    editor.write(".git/HEAD", "");
    await editor.open("src/oaks.jl", documented("oaks", endless, "1"));
    await editor.save("src/oaks.jl", BY_HAND);
    await eventually("the loop begins", () => existsSync(join(editor.root, ".git/begun")));
    await editor.replace("src/oaks.jl", endless, number(1));
    await editor.save("src/oaks.jl", BY_HAND);
    await editor.report("src/oaks.jl", shows("passed julia"));
  });

  it("finds generated and interpolated doctests on a save, and keeps them while the user types", async () => {
    const generated =
      'for name in [:elms]\n  text = "```jldoctest\\njulia> :$name\\n:oaks\\n```"\n  @eval @doc $text $name() = 1\nend\n';
    const editor = await start(inParts("", generated));
    await editor.open("src/oaks.jl", `const N = 4\n${documented("oaks", number(4), "$N")}`);
    await editor.open("src/elms.jl", generated);
    assert.deepEqual(statusesOf(await editor.report("src/oaks.jl")), ["unchecked"]);
    assert.deepEqual((await editor.report("src/elms.jl")).blocks, []);
    for (const name of ["src/oaks.jl", "src/elms.jl"]) await editor.save(name, BY_HAND);
    const { blocks } = await editor.report("src/elms.jl", (report) => statusesOf(report).join() === "failed");
    assert.equal(blocks[0].name, "elms");
    await editor.report("src/oaks.jl", shows("passed julia"));
    await editor.replace("src/oaks.jl", '"""\n', '"""\nMore text.\n');
    assert.deepEqual(verdicts(await editor.report("src/oaks.jl")), ["passed julia"]);
  });

  it("shows a package's syntax error where it lies, and links an exception to its frames", async () => {
    const editor = await start(inParts("oaks() = 1\n\nelms() = )\n"));
    await editor.open("a.md", block("julia> using Grove; Grove.oaks()", "1"));
    await editor.save("a.md", BY_HAND);
    await editor.when(() => editor.problems("src/oaks.jl").length === 1);
    await editor.changeOnDisk("src/oaks.jl", `\noaks() = error(string(${number(1)}))\n`);
    await editor.when(() => editor.problems("src/oaks.jl").length === 0);
    await editor.save("a.md", BY_HAND);
    await editor.report("a.md", shows("failed julia"));
    const [{ location, message }] = (await editor.diagnostics("a.md"))[0].relatedInformation!;
    assert.deepEqual(
      [message, location.uri, location.range.start.line],
      ["Thrown in oaks", editor.uri("src/oaks.jl"), 1],
    );
  });

  it("runs docs/make.jl if the setting says so, and shows a @meta block that throws", async () => {
    const make = 'using Documenter, Grove\nENV["TREES"] = string(6 * 7)\nmakedocs(modules = [Grove])\n';
    const settings = { ...options.settings, runMake: true };
    const editor = await start({ ...options, settings, files: { ...files, "docs/make.jl": make } });
    const meta = '```@meta\nDocTestFilters = error("no filters")\n```\n';
    await editor.open("docs/src/a.md", block('julia> ENV["TREES"]', '"42"') + meta);
    await editor.save("docs/src/a.md", BY_HAND);
    await editor.report("docs/src/a.md", shows("passed julia"));
    assert.match(editor.problems("docs/src/a.md").join(), /@meta.*no filters/);
  });

  it("opens a terminal in which the setup and the earlier inputs have run", async () => {
    const editor = await start(options);
    const inputs = ['julia> s = "\\$a\\"";', "julia> error()", "julia> for i in 1:2\n           n += i\n       end"];
    const text = block(...inputs.flatMap((it) => [it, ""]), "julia> (s, n, Grove.trees())", "0", "", "julia> n = 0");
    await editor.open("a.md", text.replace("jldoctest", "jldoctest; setup = :(n = 10)"));
    await editor.execute("openTerminal", { uri: editor.uri("a.md"), line: 10 });
    const [{ executable, args, cwd, input }] = editor.all("jldoctest/act");
    const { stdout } = spawnSync(executable, args, { cwd, input: `println(${input})\n`, encoding: "utf8" });
    assert.match(stdout, /julia> using Grove\n[^]*ERROR: [^]*\("\\\$a\\"", 13, 3\)/);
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
