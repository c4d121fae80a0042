import assert from "node:assert/strict";
import { renameSync } from "node:fs";
import { join } from "node:path";
import { block } from "../lsp/editor";
import { editing } from "./harness/editing";
import { until } from "./harness/until";
import { sharedWorkbench, type Workbench } from "./harness/workbench";

describe("the packaged extension", () => {
  let workbench: Workbench;
  let editor: ReturnType<typeof editing>;
  let page;
  before(async () => {
    workbench = await sharedWorkbench();
    editor = editing(workbench);
    page = workbench.page;
  });
  beforeEach(() => workbench.closeEditors());
  after(() => workbench.closeEditors());

  it("marks the three verdicts, underlines the failure alone, and mends it with one undoable quick fix", async () => {
    const text = (output) => block("julia> 1", "1") + block("julia> 1 + 1", output) + block("julia> using Orchard");
    await editor.show("verdicts.md", text("3"));
    await editor.untilStatus(/1 passed, 1 failed, 1 unchecked; embedded/);
    await until("the marks", async () => (await editor.gutter()).join() === "passed,failed,unchecked");
    assert.deepEqual(await editor.underlined(), ["3"]);

    await editor.moveTo(6);
    await until("the quick fix", async () => {
      await page.keyboard.press("Control+.");
      await page.locator(".action-widget").getByText("Accept the actual output").waitFor({ timeout: 5000 });
      return true;
    });
    await page.keyboard.press("Enter");
    await editor.untilText(text("2"));
    await editor.untilStatus(/2 passed, 0 failed/);
    assert.deepEqual(await editor.underlined(), []);
    await workbench.command("undo");
    await editor.untilText(text("3"));
  });

  it("shows ghost text for a prompt as it is typed, and writes the output from the lens", async () => {
    await editor.show("typing.md", `Text.\n\n${block("julia> 6")}`);
    await editor.moveTo(3, 8);
    await page.keyboard.type(" * 7");
    await page.locator(".view-line").getByText(/⇒\s42/).waitFor();
    await until("the lens to work", async () => {
      await editor.lens("Update output").click();
      return (await editor.text()).includes("42");
    });
    await editor.untilText(`Text.\n\n${block("julia> 6 * 7", "42")}`);
  });

  it("checks a docstring, and shows the value and its type in a hover", async () => {
    await editor.show("src/area.jl", `"""\n${block("julia> if true; 3 / 2; end", "1.25")}"""\narea() = 1\n`);
    await editor.untilStatus(/0 passed, 1 failed/);
    assert.deepEqual(await editor.underlined(), ["1.25"]);
    await editor.moveTo(2, 9);
    await workbench.command("editor.action.showHover");
    await page.locator(".monaco-hover", { hasText: /1\.5[^]*Type: Float64/ }).waitFor();
  });

  it("highlights input as Julia, but neither the output nor what follows an unclosed string", async () => {
    const session = block("julia> if x", "       else", "return", "", 'julia> "open');
    const script = block("try", "", "# output", "", "return");
    const pages = [
      ["colours.md", `${session}${script}while\n`, "if else try"],
      ["colours.jl", `"""\n${session}${script}"""\nwhile\n`, "if else try while"],
    ];
    const keywordColour = "rgb(175, 0, 219)";
    await workbench.setTheme("light");
    for (const [name, text, keywords] of pages) {
      await editor.show(name, text);
      await until(`the keywords of ${name}`, async () => {
        const spans = await page
          .locator(".editor-instance .view-line span span")
          .evaluateAll((all) =>
            all.map((span) => [span.closest(".view-line").offsetTop, getComputedStyle(span).color, span.textContent]),
          );
        const coloured = spans.filter(([, colour]) => colour === keywordColour).sort(([a], [b]) => a - b);
        assert.equal(coloured.map(([, , word]) => word.trim()).join(" "), keywords);
        return true;
      });
    }
  });

  const openTableFromLens = () =>
    until("the lens to work", async () => {
      await editor.lens("Open table").click();
      await page.locator("iframe.webview").waitFor({ timeout: 10_000 });
      return true;
    });

  it("opens a matrix in the grid from its lens", async () => {
    await editor.show("matrix.md", `\n${block("julia> [11 12; 21 22]")}`);
    await editor.moveTo(2, 21);
    await page.keyboard.type(";");
    await editor.untilStatus(/1 passed/);
    await openTableFromLens();
    await workbench.webview().getByText("22", { exact: true }).first().waitFor();
  });

  it("opens a DataTable in the grid from its lens, with its names, types and missing values", async () => {
    const table = 'DataTable(town = ["Oslo", "Rome"], depth = NullableArray([1.5, 0.0], [false, true]));';
    await editor.configure("jldoctest.juliaVersion", "0.6");
    try {
      await editor.show("table.md", `\n${block(`julia> using DataTables\n\njulia> ${table}`)}`);
      await editor.untilStatus(/2 passed/);
      await openTableFromLens();
      const texts = (selector) => workbench.webview().locator(selector).allTextContents();
      await until("the cells", async () => {
        assert.deepEqual(await texts('.slick-row[data-row="1"] .slick-cell'), ["2", "Rome", "missing"]);
        return true;
      });
      assert.match((await texts(".heading")).join(" "), /town.*String.*depth.*Float64.*50% missing/);
    } finally {
      await editor.configure("jldoctest.juliaVersion", null);
    }
  });

  it("makes a doctest of a julia block in an untitled document", async () => {
    await workbench.evaluate(async (vscode, content) => {
      await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: "markdown", content }));
    }, "```julia\n2 + 3\n```\n");
    await workbench.command("jldoctest.makeDoctest");
    await editor.untilText(block("julia> 2 + 3", "5"));
    await editor.untilStatus(/1 passed, 0 failed/);
  });

  it("has a walkthrough with pictures, whose sample page is checked", async () => {
    await workbench.command("workbench.action.openWalkthrough", "jldoctest.jldoctest#start");
    const picture = page.getByAltText("A wrong output, underlined");
    await until("the picture", () => picture.evaluate((image) => image.naturalWidth > 0));
    await page.getByText("Open a Sample Page", { exact: true }).click();
    await editor.untilStatus(/0 passed, 2 failed/);
  });

  it("follows the choice of a Julia version at once", async () => {
    await editor.configure("jldoctest.juliaVersion", "1.12");
    await editor.show("version.md", block("julia> typeof([1])", "Array{Int64,1}"));
    await editor.untilStatus(/1 failed.*embedded 1\.12/);
    const chosen = workbench.command("jldoctest.chooseVersion");
    await page.locator(".quick-input-widget input").fill("1.5");
    await page.locator(".quick-input-list").getByText("1.5", { exact: true }).click();
    await chosen;
    await editor.untilStatus(/1 passed.*embedded 1\.5/);
    await editor.configure("jldoctest.juliaVersion", null);
  });

  describe("in the Testing view", () => {
    const row = (name: string) => page.locator(".test-explorer .monaco-list-row", { hasText: name });
    const untilState = (name: string, state: string) =>
      row(name)
        .locator(state === "running" ? ".codicon-loading" : `.codicon-testing-${state}-icon`)
        .waitFor();
    async function reveal(file: string) {
      await workbench.command("workbench.view.testing.focus");
      await workbench.command("testing.refreshTests");
      await page.locator(".testing-filter-wrapper .monaco-editor").click();
      await page.keyboard.press("Control+a");
      await page.keyboard.type(file);
      await page.keyboard.press("Enter");
    }
    async function run(name: string) {
      await row(name).hover();
      await row(name).getByRole("button", { name: "Run Test", exact: true }).click();
    }
    before(async () => {
      await editor.configure("jldoctest.timeout", 3600);
      await editor.show("first.md", block("julia> 1", "1"));
      await editor.untilStatus(/1 passed/);
    });
    after(async () => {
      await editor.configure("jldoctest.timeout", null);
      await workbench.command("workbench.action.closePanel");
      await workbench.command("workbench.view.explorer");
    });

    it("runs one block, then all of a file that is not open, and shows a diff", async () => {
      const blocks = block("julia> 10 + 1", "11") + block("julia> 10 + 2", "13") + block("julia> using Grove");
      workbench.write("docs/unopened.md", blocks);
      await reveal("unopened");
      await run("10 + 1");
      await untilState("10 + 1", "passed");
      await untilState("10 + 2", "unset");

      await run("docs/unopened.md");
      await untilState("10 + 2", "failed");
      await untilState("using Grove", "skipped");
      await row("10 + 2").click();
      await workbench.command("testing.openOutputPeek");
      const diff = page.locator(".monaco-diff-editor:visible").first();
      await diff.locator(".editor.modified .view-line", { hasText: "12" }).first().waitFor();
      await diff.locator(".view-line", { hasText: "13" }).first().waitFor({ state: "attached" });
    });

    it("follows a change in what a closed file reads, and marks a result that is left without a verdict", async () => {
      const code = 'julia> (n = read("n.txt", String)) == "?" ? run(Cmd(["true"])) : n';
      workbench.write("docs/n.txt", "1");
      workbench.write("docs/reader.md", `# Reading\n\n${block(code, '"1"')}`);
      await reveal("reader");
      await run("Reading");
      await untilState("Reading", "passed");
      workbench.write("docs/n.txt", "2");
      await untilState("Reading", "failed");
      workbench.write("docs/n.txt", "?");
      await row("Reading").locator(".retired").waitFor();
    });

    it("lists a folder of pages that is moved in", async () => {
      await reveal("moved");
      workbench.write("../moved/page.md", block("julia> 10 + 3", "13"));
      renameSync(join(workbench.folder, "../moved"), join(workbench.folder, "moved"));
      await run("moved/page.md");
      await untilState("moved/page.md", "passed");
    });

    it("cancels a run", async () => {
      workbench.write("docs/endless.md", block("julia> while true end"));
      await reveal("endless");
      await run("while true");
      await untilState("while true", "running");
      await workbench.command("testing.cancelRun");
      await untilState("while true", "skipped");
    });
  });

  it("runs the real Julia on a save, and keeps its verdict through the fix", async () => {
    assert.ok(process.env.JLDOCTEST_TEST_JULIA, "Set JLDOCTEST_TEST_JULIA to the path of a Julia.");
    await editor.configure("jldoctest.juliaPath", process.env.JLDOCTEST_TEST_JULIA);
    const text = (output) => block("julia> ccall(:abs, Cint, (Cint,), -4)", output);
    await editor.show("real.md", text(""));
    await editor.moveTo(2);
    await page.keyboard.type("5");
    await editor.untilText(text("5"));
    await editor.untilStatus(/1 unchecked; embedded/);

    await page.keyboard.press("Control+s");
    await editor.untilStatus(/1 failed.*; Julia/);
    assert.deepEqual(await editor.underlined(), ["5"]);
    await workbench.command("editor.action.showHover");
    await page.locator(".monaco-hover").getByText("Try it in a Julia terminal").click();
    await until("the terminal", () => workbench.evaluate((vscode) => vscode.window.activeTerminal?.name === "Julia"));
    await workbench.evaluate((vscode) => vscode.window.activeTerminal!.dispose());
    await editor.moveTo(2, 1);
    await page.keyboard.press("Backspace");
    await page.keyboard.type("4");
    await editor.untilStatus(/1 passed.*; Julia/);
    await editor.configure("jldoctest.juliaPath", null);
  });
});
