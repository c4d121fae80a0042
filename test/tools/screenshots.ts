// Takes the pictures of the editor in docs/images, which the walkthrough shows too, in three themes.
import { block } from "../lsp/editor";
import { editing } from "../workbench/harness/editing";
import { startWorkbench } from "../workbench/harness/workbench";

const PAGE = [
  block("julia> isequal(missing, missing)", "true"),
  block("julia> sum(skipmissing([1, missing, 41]))", "", "julia> using Plots"),
  block("julia> [1, missing] == [missing, 2]", "false"),
].join("\n");

const SOURCE = `"""
    fillgaps(xs, x)

Replace each \`missing\` in \`xs\` with \`x\`.

${block("julia> coalesce.([1, missing, 3], 0)", "3-element Vector{Int64}:", " 1", " 2", " 3")}"""
fillgaps(xs, x) = coalesce.(xs, x)
`;

async function main() {
  const workbench = await startWorkbench({
    settings: {
      "jldoctest.juliaVersion": "1.12",
      "breadcrumbs.enabled": false,
      "editor.hover.above": false,
      "editor.lightbulb.enabled": "off",
    },
    files: { "docs/missing.md": PAGE, "src/gaps.jl": SOURCE, "Project.toml": 'name = "Gaps"\n' },
  });
  const { page, command, open, setTheme, screenshot } = workbench;
  const editor = editing(workbench);
  const inEachTheme = async (name: string, pose: () => Promise<unknown>) => {
    for (const theme of ["light", "dark", "high-contrast"] as const) {
      await setTheme(theme);
      await pose();
      // Nothing tells when the colouring and the animations have come to rest.
      await page.waitForTimeout(2000);
      await screenshot(`docs/images/${name}-${theme}.png`);
    }
  };

  try {
    await page.setViewportSize({ width: 900, height: 620 });
    await open("docs/missing.md");
    await command("workbench.action.closeSidebar");
    await editor.untilStatus(/1 passed, 2 failed, 1 unchecked/);
    await editor.lens("Run").first().waitFor();
    await inEachTheme("diagnostic", async () => {
      await editor.moveTo(13, 0);
      await command("editor.action.showHover");
    });

    await inEachTheme("unchecked", async () => {
      await page.keyboard.press("Escape");
      await editor.moveTo(8, 9);
      await command("editor.action.showHover");
    });

    await page.setViewportSize({ width: 1100, height: 600 });
    await open("src/gaps.jl");
    await command("workbench.view.testing.focus");
    await command("testing.runAll");
    await command("workbench.action.closePanel");
    const collapsed = page.locator('.test-explorer .monaco-list-row[aria-expanded="false"] .monaco-tl-twistie');
    await page.locator(".test-explorer .codicon-testing-failed-icon").first().waitFor();
    while ((await collapsed.count()) > 0) await collapsed.first().click();
    await page.locator(".test-explorer .monaco-list-row", { hasText: "fillgaps" }).click();
    await page.mouse.move(0, 0);
    await command("testing.openOutputPeek");
    await command("notifications.clearAll");
    await inEachTheme("testing", async () => {});
  } finally {
    await workbench.stop();
  }
}

void main();
