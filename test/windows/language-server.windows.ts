import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { block, Editor, editorsForEachTest, statusesOf } from "../lsp/editor";
import { RIGHT, WRONG } from "./command";

const OLD_VECTOR = block("julia> [1]", "1-element Array{Int64,1}:", " 1");

const SPELLINGS = {
  "file:///c%3A/, as VS Code does": (drive: string) => `${drive.toLowerCase()}%3A`,
  "file:///C:/, as Neovim does": (drive: string) => `${drive.toUpperCase()}:`,
};

for (const [title, spell] of Object.entries(SPELLINGS)) {
  describe(`the language server on Windows, for an editor that writes ${title},`, () => {
    const start = editorsForEachTest();
    const { uri } = Editor.prototype;
    before(() => {
      Editor.prototype.uri = function (name) {
        return pathToFileURL(join(this.root, name)).href.replace(/(?<=^file:\/\/\/)(\w):/, (_, drive) => spell(drive));
      };
    });
    after(() => void (Editor.prototype.uri = uri));

    it("underlines a wrong output under the editor's own URI, and fixes it", async () => {
      const editor = await start();
      const name = "my docs/größe.md";
      await editor.open(name, WRONG);
      assert.deepEqual(await editor.underlined(name), ["8"]);
      const actions = await editor.ask("codeAction", name, 2);
      assert.ok(await editor.applyEdit(actions.find((action) => /^Accept the actual/.test(action.title)).edit));
      assert.equal(editor.text(name), RIGHT);
    });

    it("finds a page's configuration and data, and follows a change on disk", async () => {
      const files = { "jldoctest.toml": 'version = "1.5"', "docs/data.txt": "text" };
      const editor = await start({ settings: { juliaVersion: "" }, files });
      await editor.open("docs/a.md", OLD_VECTOR + block('julia> read("data.txt", String)', '"text"'));
      assert.deepEqual(statusesOf(await editor.report("docs/a.md")), ["passed", "passed"]);
      editor.write("jldoctest.toml", 'version = "1.12"');
      await editor.notify("workspace/didChangeWatchedFiles", {
        changes: [{ uri: editor.uri("jldoctest.toml"), type: 2 }],
      });
      await editor.report("docs/a.md", (report) => statusesOf(report).join() === "failed,passed");
    });

    it("checks the workspace, taking an open page for the file that it is", async () => {
      const editor = await start({ files: { "docs/b.md": WRONG } });
      await editor.open("a.md", WRONG);
      await editor.replace("a.md", "8", "7");
      await editor.execute("checkWorkspace");
      const { message } = await editor.when(() => editor.all("window/showMessage")[0]);
      assert.match(message, /1 passed, 1 failed, 0 unchecked/);
    });
  });
}
