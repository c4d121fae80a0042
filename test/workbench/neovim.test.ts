import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { block, CLI } from "../lsp/editor";
import { repository } from "./harness/code-server";
import { ensureProgram } from "./harness/install";
import { PATIENCE_MS } from "./harness/until";

const SESSION = `
local function wait(condition) assert(vim.wait(${PATIENCE_MS}, condition, 50), "gave up waiting") end
local seen = {}
wait(function() return #vim.diagnostic.get(0) > 0 end)
seen.line, seen.message = vim.diagnostic.get(0)[1].lnum, vim.diagnostic.get(0)[1].message
vim.api.nvim_win_set_cursor(0, { 3, 0 })

vim.lsp.buf.hover()
wait(function() return #vim.api.nvim_list_wins() > 1 end)
seen.hover = table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(vim.api.nvim_list_wins()[2]), 0, -1, false), " ")

vim.ui.select = function(items, _, choose) choose(items[1], 1) end
vim.lsp.buf.code_action()
wait(function() return #vim.diagnostic.get(0) == 0 end)
vim.cmd("silent write")
io.stdout:write(vim.fn.json_encode(seen))
`;

describe("the Neovim lines in the manual", () => {
  it("give a diagnostic, a hover and a fix", async () => {
    const folder = mkdtempSync(join(tmpdir(), "jldoctest nvim "));
    try {
      const [, lines] = /```lua\n([^]*?)```/.exec(readFileSync(join(repository, "docs/editor.md"), "utf8"))!;
      writeFileSync(join(folder, "init.lua"), lines);
      writeFileSync(join(folder, "session.lua"), SESSION);
      writeFileSync(join(folder, "page.md"), block('julia> "😀" * "a"', '"😀b"'));
      symlinkSync(CLI, join(folder, "jldoctest"));
      const { stdout, stderr } = await promisify(execFile)(
        ensureProgram("nvim", ["neovim"]),
        ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "page.md", "-c", "luafile session.lua", "-c", "qall!"],
        { cwd: folder, env: { ...process.env, PATH: folder + delimiter + process.env.PATH, XDG_CACHE_HOME: folder } },
      );
      assert.ok(stdout, stderr);
      const { line, message, hover } = JSON.parse(stdout);
      assert.deepEqual([line, message], [2, 'Expected `"😀b"`, but got `"😀a"`.']);
      assert.match(hover, /Type: `?String/);
      assert.equal(readFileSync(join(folder, "page.md"), "utf8"), block('julia> "😀" * "a"', '"😀a"'));
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  });
});
