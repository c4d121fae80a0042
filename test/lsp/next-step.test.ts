import assert from "node:assert/strict";
import { join } from "node:path";
import { block, type Editor, editorsForEachTest, examplesOf } from "./editor";
import { spyJulia } from "./spy-julia";

const NEEDS_JULIA = block("julia> ccall(:abs, Cint, (Cint,), -4)", "4");

/** Follows the link in the hover, which must be the same as the first quick fix. */
async function follow(editor: Editor, title: string) {
  await editor.report("a.md");
  const { value } = (await editor.ask("hover", "a.md", 1)).contents;
  const [, shown, command, query] = /\[(.*)\]\(command:(.*)\?(.*)\)/.exec(value)!;
  const link = { title: shown, command, arguments: JSON.parse(decodeURIComponent(query)) };
  assert.equal(shown, title);
  assert.deepEqual((await editor.ask("codeAction", "a.md", 1))[0].command, link);
  await editor.request("workspace/executeCommand", link);
  return editor.all("jldoctest/act").at(-1);
}

describe("an unchecked example says what to do next, and offers", () => {
  const start = editorsForEachTest();

  it("to trust the folder, and then to run Julia", async () => {
    const editor = await start({ settings: { juliaPath: "tools/julia" } });
    const julia = spyJulia(join(editor.root, "tools"));
    await editor.open("a.md", NEEDS_JULIA);
    assert.deepEqual(await follow(editor, "Trust the folder"), { kind: "trust" });
    await editor.request("jldoctest/grantTrust", {});
    await editor.report("a.md", (report) => /^Julia checks it when you save/.test(examplesOf(report)[0].advice!));
    await follow(editor, "Run with Julia");
    assert.ok(julia.starts().includes("run"));
  });

  it("to name a Julia, once a run has found none", async () => {
    const editor = await start({ trusted: true, settings: { juliaPath: "absent/julia" } });
    await editor.open("a.md", NEEDS_JULIA);
    await editor.execute("run", { uri: editor.uri("a.md") });
    await editor.report("a.md", (report) => /juliaPath/.test(examplesOf(report)[0].advice!));
    assert.deepEqual(await follow(editor, "Open the setting"), { kind: "setting", name: "jldoctest.juliaPath" });
  });
});

describe("the language server finds Julia by julia.executablePath, with", () => {
  const start = editorsForEachTest();
  const cases = {
    "a variable of the environment": ["${env:TOOLS}/julia", []],
    "another setting": ["${config:my.tools}/julia", []],
    "a juliaup channel": ["tools/julia +1.12", ["+1.12"]],
  };
  for (const [title, [executablePath, channel]] of Object.entries(cases)) {
    it(title, async () => {
      const settings = { julia: { executablePath }, "my.tools": "tools" };
      const editor = await start({ trusted: true, settings, env: { TOOLS: "tools" } });
      const julia = spyJulia(join(editor.root, "tools"));
      await editor.open("a.md", NEEDS_JULIA);
      await editor.execute("openTerminal", { uri: editor.uri("a.md"), line: 1 });
      const [{ executable, args }] = editor.all("jldoctest/act");
      assert.deepEqual([executable, args.filter((it) => it.startsWith("+"))], [julia.path, channel]);
    });
  }
});
