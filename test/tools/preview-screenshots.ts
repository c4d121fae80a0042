/** Takes the preview's picture in each theme: `npx tsx test/tools/preview-screenshots.ts [FOLDER]`. */
import { join } from "node:path";
import { readings, writeBigFile } from "../table/big-file";
import { startWorkbench } from "../workbench/harness/workbench";

async function main(folder = ".cache") {
  const w = await startWorkbench();
  try {
    const path = join(w.folder, "readings.csv");
    const line = (row) => readings.line(row).replace(/,fog$/, row % 4 === 0 ? ",NA" : ",fog");
    writeBigFile(path, readings.header, line, { rows: 250_000 });
    await w.page.setViewportSize({ width: 1290, height: 700 });
    await w.command("workbench.action.closeSidebar");
    await w.closeEditors();
    const open = (vscode, path) => vscode.commands.executeCommand("jldoctest.openTable", vscode.Uri.file(path));
    await w.evaluate(open, path);
    const page = w.webview();
    await page.getByRole("button", { name: "Summary and filter of depth" }).click();
    await page.getByLabel("Condition").selectOption({ label: "is not missing" });
    await page.getByRole("button", { name: "Filter", exact: true }).click();
    await page.locator(".inspect.filtered").waitFor();
    await page.getByRole("button", { name: "Summary and filter of temperature" }).click();
    await page.locator(".histogram").waitFor();
    await page.locator('.slick-row[data-row="3"] .l4').click();
    for (const theme of ["light", "dark", "high-contrast"] as const) {
      await w.setTheme(theme);
      await page.locator(`body.vscode-${theme}`).waitFor();
      await w.command("notifications.clearAll");
      await w.screenshot(`${folder}/preview-${theme}.png`, await w.page.locator(".part.editor").boundingBox());
    }
  } finally {
    await w.stop();
  }
}

void main(process.argv[2]);
