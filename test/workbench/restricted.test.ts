import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { block } from "../lsp/editor";
import { spyJulia } from "../lsp/spy-julia";
import { editing } from "./harness/editing";
import { until } from "./harness/until";
import { startWorkbench, type Workbench } from "./harness/workbench";

describe("the packaged extension, in Restricted Mode,", () => {
  let tools: string;
  let workbench: Workbench | undefined;
  before(() => (tools = mkdtempSync(join(tmpdir(), "jldoctest-"))));
  afterEach(async function () {
    if (this.currentTest?.state === "failed") await workbench?.screenshot(".cache/failures/restricted.png");
    await workbench?.stop();
    rmSync(tools, { recursive: true, force: true });
  });

  it("checks with the embedded engine, and starts no Julia until the folder is trusted", async () => {
    const [chosen, onPath] = [spyJulia(join(tools, "chosen")), spyJulia(join(tools, "on-path"))];
    const settings = { "jldoctest.juliaPath": chosen.path, "julia.executablePath": chosen.path };
    workbench = await startWorkbench({
      trusted: false,
      files: { ".vscode/settings.json": JSON.stringify(settings) },
      env: { PATH: join(tools, "on-path") + delimiter + process.env.PATH },
    });
    const { page, command, evaluate } = workbench;
    const editor = editing(workbench);
    assert.equal(await evaluate((vscode) => vscode.workspace.isTrusted), false);

    await editor.show("page.md", block("julia> 1 + 1", "2") + block("julia> using Orchard"));
    await editor.moveTo(2, 1);
    await page.keyboard.type("0");
    await editor.untilStatus(/0 passed, 1 failed, 1 unchecked/);
    await page.keyboard.press("Control+s");
    await until("the save", () => evaluate((vscode) => !vscode.window.activeTextEditor!.document.isDirty));
    for (const name of ["checkFile", "runBlockWithJulia", "checkWorkspace"]) await command(`jldoctest.${name}`);
    await editor.lens("Run").first().waitFor();
    assert.equal(await editor.lens("Run with Julia").count(), 0);
    assert.deepEqual([chosen.starts(), onPath.starts()], [[], []]);

    await command("workbench.trust.manage");
    await page
      .locator(".workspace-trust-editor")
      .getByRole("button", { name: /^Trust\b/ })
      .first()
      .click();
    await until("trust", () => evaluate((vscode) => vscode.workspace.isTrusted));
    await workbench.open("page.md");
    await editor.lens("Run with Julia").first().waitFor();
    await command("jldoctest.checkFile");
    assert.ok(chosen.starts().includes("run"));
  });
});
