import assert from "node:assert/strict";
import { join } from "node:path";
import { block, editorsForEachTest, type EditorOptions } from "./editor";
import { spyJulia } from "./spy-julia";

const NEEDS_JULIA = block("julia> using Orchard");
const [BY_HAND, AFTER_DELAY, ON_LEAVING] = [1, 2, 3];

describe("the language server starts Julia", () => {
  const start = editorsForEachTest();

  async function startWithSpy(options: EditorOptions) {
    const editor = await start(options);
    const julia = spyJulia(join(editor.root, "tools"));
    await editor.open("a.md", NEEDS_JULIA);
    await editor.report("a.md");
    /** Whatever came before has had its effect once a later edit is checked and nothing is running. */
    const drain = async () => {
      await editor.replace("a.md", "Orchard", "Orchard");
      await editor.report("a.md");
    };
    return { editor, julia, drain };
  }

  it("on a save by hand, and never on a keystroke or an auto-save", async () => {
    const { editor, julia, drain } = await startWithSpy({ trusted: true, settings: { juliaPath: "tools/julia" } });
    for (const reason of [AFTER_DELAY, ON_LEAVING, undefined]) await editor.save("a.md", reason);
    await drain();
    await editor.configure({ engine: "julia" });
    await drain();
    assert.deepEqual(julia.starts(), []);
    await editor.save("a.md", BY_HAND);
    await editor.when(() => julia.starts().includes("run"));
  });

  it("only on demand when running on save is turned off", async () => {
    const settings = { runJuliaOnSave: false, julia: { executablePath: "${workspaceFolder}/tools/julia" } };
    const { editor, julia, drain } = await startWithSpy({ trusted: true, settings });
    await editor.save("a.md", BY_HAND);
    await drain();
    assert.deepEqual(julia.starts(), []);
    await editor.execute("run", { uri: editor.uri("a.md") });
    assert.ok(julia.starts().includes("run"));
  });

  it("for nothing at all until the workspace is trusted", async () => {
    const settings = { juliaPath: "tools/julia", juliaVersion: "", engine: "julia" };
    const { editor, julia, drain } = await startWithSpy({ settings });
    const uri = editor.uri("a.md");
    await editor.save("a.md", BY_HAND);
    await editor.execute("run", { uri, engine: "julia" });
    await editor.execute("update", { uri });
    await editor.execute("checkWorkspace");
    await editor.request("jldoctest/run", { uri, engine: "julia" });
    await drain();
    assert.deepEqual(julia.starts(), []);
    const titles = (await editor.ask("codeLens", "a.md")).map(({ command }) => command.title);
    assert.deepEqual(titles, ["Run", "Update output"]);

    await editor.request("jldoctest/grantTrust", {});
    await editor.execute("run", { uri });
    assert.ok(julia.starts().includes("run"));
  });
});
