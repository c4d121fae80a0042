import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runTests } from "@vscode/test-electron";
import { build } from "esbuild";
import { repository } from "./harness/code-server";
import { startWorkbench } from "./harness/workbench";

const extensionTestsPath = join(repository, ".cache/workbench-suite.cjs");

async function inDesktopVsCode(): Promise<number> {
  const folder = mkdtempSync(join(tmpdir(), "jldoctest-"));
  const launchArgs = [folder, "--disable-extensions"];
  try {
    return await runTests({ extensionDevelopmentPath: repository, extensionTestsPath, launchArgs });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function inCodeServer(): Promise<number> {
  const workbench = await startWorkbench({ extensionTestsPath });
  try {
    return await workbench.exitCode;
  } finally {
    await workbench.stop();
  }
}

describe("the mocha suite that imports vscode", () => {
  const desktop = process.env.npm_lifecycle_event === "test:electron";

  it(`passes in ${desktop ? "a downloaded VS Code" : "code-server"}`, async () => {
    const entryPoints = [join(__dirname, "suite/index.ts")];
    await build({
      entryPoints,
      outfile: extensionTestsPath,
      bundle: true,
      platform: "node",
      external: ["vscode", "mocha"],
    });
    assert.equal(await (desktop ? inDesktopVsCode() : inCodeServer()), 0);
  });
});
