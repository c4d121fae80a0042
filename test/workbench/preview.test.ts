import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { writeBigFile } from "../table/big-file";
import { until } from "./harness/until";
import { sharedWorkbench } from "./harness/workbench";

describe("the table preview", () => {
  let w;
  before(async () => (w = await sharedWorkbench()));

  const find = (selector) => w.webview().locator(selector);
  const press = (name) => w.webview().getByRole("button", { name }).click();
  const labelled = (label) => w.webview().getByLabel(label, { exact: true });
  const rowCells = (place) => find(`.slick-row[data-row="${place}"] .slick-cell`);
  const heading = (name) => find(".heading").filter({ has: w.webview().getByText(name, { exact: true }) });
  const clipboard = () => w.evaluate((vscode) => vscode.env.clipboard.readText());
  const eventually = (what, probe, expected) =>
    until(what, async () => (assert.deepEqual(await probe(), expected), true));
  const expectRow = (place, texts) => eventually(`row ${place}`, () => rowCells(place).allTextContents(), texts);
  const expectSize = (text) => eventually("the size", () => find(".status .size").textContent(), text);

  async function openTable(name, content?) {
    if (content !== undefined) w.write(name, content);
    const open = async (vscode, [id, path]) => void (await vscode.commands.executeCommand(id, vscode.Uri.file(path)));
    await w.evaluate(open, ["jldoctest.openTable", join(w.folder, name)]);
    await find(".toolbar").waitFor();
  }

  async function addFilter(column, condition, value?) {
    await heading(column).locator(".inspect").click();
    await labelled("Condition").selectOption({ label: condition });
    if (value !== undefined) await labelled("Value").fill(value);
    await w.webview().getByRole("button", { name: "Filter", exact: true }).click();
  }

  describe("on five million rows", () => {
    const rows = 5_000_000;
    before(async () => {
      const line = (row) => `${row},${row % 1_000_000 === 0 ? "" : (row * 7) % 1000}`;
      writeBigFile(join(w.folder, "large.csv"), "id,level", line, { rows });
      await openTable("large.csv");
      await expectRow(0, ["1", "1", "7"]);
      await expectSize("5,000,000 rows × 2 columns");
    });
    after(async () => {
      await w.closeEditors();
      rmSync(join(w.folder, "large.csv"));
    });

    it("scrolls to the last row", async () => {
      await find(".slick-viewport-top.slick-viewport-right").evaluate((view) => (view.scrollTop = view.scrollHeight));
      await expectRow(rows - 1, ["5,000,000", "5000000", "missing"]);
      const [cell, grid] = [
        await rowCells(rows - 1)
          .last()
          .boundingBox(),
        await find(".grid").boundingBox(),
      ];
      assert.ok(cell.y > grid.y && cell.y + cell.height <= grid.y + grid.height + 1, "the row is in sight");
      const isCut = await rowCells(rows - 1)
        .nth(1)
        .evaluate((id) => id.scrollWidth > id.clientWidth);
      assert.equal(isCut, false);
    });

    it("goes to a row by its number", async () => {
      await labelled("Go to row").fill("3,141,592");
      await labelled("Go to row").press("Enter");
      await expectRow(3_141_591, ["3,141,592", "3141592", "144"]);
      assert.equal(await find(".current").textContent(), "3141592");
    });

    it("moves by the wheel's distance, however fast it turns, and over the row numbers too", async () => {
      await rowCells(3_141_591).first().hover();
      await w.page.mouse.wheel(0, 100 * 22);
      await expectRow(3_141_691, ["3,141,692", "3141692", "844"]);
      await w.page.mouse.wheel(0, -100 * 22);
      await expectRow(3_141_591, ["3,141,592", "3141592", "144"]);
    });

    it("keeps the rows as they were when a sort is cancelled", async () => {
      await find(".status .link")
        .first()
        .evaluate((cancel) => {
          new MutationObserver((_, observer) => {
            if (cancel.hidden) return;
            observer.disconnect();
            cancel.click();
          }).observe(cancel, { attributes: true });
        });
      await heading("level").locator(".name").click();
      await find(".status progress").waitFor({ state: "hidden" });
      assert.equal(await find(".heading .sort").count(), 0);
      await expectRow(3_141_591, ["3,141,592", "3141592", "144"]);
    });

    it("sorts all of them, with the missing values last", async () => {
      await heading("level").locator(".name").click();
      await expectRow(0, ["1,000", "1000", "0"]);
      await rowCells(0).last().click();
      await w.page.keyboard.press("Control+End");
      await expectRow(rows - 6, ["4,999,857", "4999857", "999"]);
      await expectRow(rows - 5, ["1,000,000", "1000000", "missing"]);
    });

    it("filters all of them", async () => {
      await addFilter("level", "is missing");
      await expectSize("5 of 5,000,000 rows × 2 columns");
      await expectRow(4, ["5,000,000", "5000000", "missing"]);
    });
  });

  describe("on a small file", () => {
    afterEach(() => w.closeEditors());

    it("shows markup in cells, names and warnings as text", async () => {
      const markup = "<img src=x onerror=document.title=1>";
      await openTable("markup.csv", `<b>name</b>,n\n${markup},1\nplain,2\nplain,<i>3</i>\n`);
      await expectRow(0, ["1", markup, "1"]);
      await heading("<b>name</b>").locator(".inspect").click();
      await eventually("the values", () => find(".commonest button").allTextContents(), ["plain", markup]);
      assert.match(await find(".warnings").textContent(), /"<i>3<\/i>" on line 4/);
      assert.equal(await find("img, b, i").count(), 0);
      assert.match(await find("meta[http-equiv]").getAttribute("content"), /^default-src 'none'; script-src 'nonce-/);
    });

    it("reads NA as missing after one click, searches, and copies the matching CSV.read call", async () => {
      await openTable("markers.csv", "site;depth\nAbisko;1,5\nBergen;NA\n");
      await press("Read NA as missing");
      await expectRow(1, ["2", "Bergen", "missing"]);
      assert.match(await heading("depth").textContent(), /Float64.*50% missing/);
      await labelled("Search").fill("1.5");
      await expectSize("1 of 2 rows × 2 columns");
      await press("Copy as Julia");
      const call = `CSV.read("markers.csv", DataFrame; delim=';', decimal=',', missingstring=["", "NA"], types=Dict("site" => String, "depth" => Float64))`;
      await eventually("the call", clipboard, `using CSV, DataFrames\ndf = ${call}\n`);
      await press("Semicolon · UTF-8 · LF");
      await labelled("Separator").selectOption({ label: "Pipe" });
      await labelled("Search").fill("");
      await expectRow(0, ["1", "Abisko;1,5"]);
    });

    it("is no default editor; follows edits and the disk; copies no formula; and opens a row's line", async () => {
      w.write("live.csv", 'name,n\n"two\nlines",-1\n=1+2,2\n');
      await w.evaluate(
        async (vscode, path) => void (await vscode.commands.executeCommand("vscode.open", vscode.Uri.file(path))),
        join(w.folder, "live.csv"),
      );
      await w.page.locator('.editor-actions [aria-label^="Open as Table"]').click();
      await expectRow(0, ["1", "two↵lines", "-1"]);

      await rowCells(0).nth(1).click();
      await w.page.keyboard.press("Control+a");
      await w.page.keyboard.press("Control+c");
      await eventually("the copy", clipboard, '"two\nlines"\t-1\n\'=1+2\t2');
      await w.page.keyboard.press("ArrowDown");
      await w.page.keyboard.press("Enter");
      await eventually(
        "the line",
        () => w.evaluate((vscode) => vscode.window.activeTextEditor?.selection.start.line),
        3,
      );

      await w.page.keyboard.type("typed");
      await expectRow(1, ["2", "typed=1+2", "2"]);
      await w.command("workbench.action.revertAndCloseActiveEditor");
      await expectRow(1, ["2", "=1+2", "2"]);
      w.write("live.csv", "name,n\nrewritten,0.5\n");
      await expectRow(0, ["1", "rewritten", "0.5"]);
    });

    it("shows a doctest's value with its own types, and empty text apart from missing", async () => {
      const columns = [
        { name: "word", type: "String" },
        { name: "x", type: "Int8" },
      ];
      const rows = [
        ["", "10"],
        [null, "9"],
      ];
      await w.command("jldoctest.showTable", { title: "dt", table: { columns, rows } });
      await expectRow(0, ["1", '""', "10"]);
      assert.match(await heading("x").textContent(), /Int8/);
      await heading("x").locator(".name").click();
      await expectRow(0, ["2", "missing", "9"]);
    });

    it("opens a row in the file's encoding, so that saving keeps its letters", async () => {
      const content = (last) => Buffer.from(`town,n\nMalmö,1\n${last}Café,2\n`, "latin1");
      await openTable("western.csv", content(""));
      await rowCells(1).nth(1).dblclick();
      const line = () =>
        w.evaluate(({ window: { activeTextEditor: e } }) => e?.document.lineAt(e.selection.start.line).text);
      await eventually("the line", line, "Café,2");
      await w.evaluate(async ({ window: { activeTextEditor: editor } }) => {
        await editor.edit((edit) => edit.insert(editor.selection.start, "x"));
        await editor.document.save();
      });
      assert.deepEqual(readFileSync(join(w.folder, "western.csv")), content("x"));
    });

    it("warns before it opens a file that has two encodings", async () => {
      await openTable("mixed.csv", Buffer.concat([Buffer.from("a,b\né,ü\n"), Buffer.from("é,1\n", "latin1")]));
      await press("Open line 3");
      const dialog = w.page.locator(".monaco-dialog-box");
      assert.match(await dialog.textContent(), /would destroy the letters/);
      await dialog.getByRole("button", { name: "Cancel" }).click();
    });

    it("refuses a bad date format beside its field, and filters in the file's notation", async () => {
      await openTable("konto.csv", "Tag;Betrag\n01.02.2024;1.200\n15.01.2024;7,5\n03.03.2024;2.300\n");
      await press("Read with points between thousands");
      await heading("Tag").locator(".inspect").click();
      await labelled("Date format").fill("??");
      await labelled("Date format").press("Enter");
      assert.match(await find(".complaint:visible").textContent(), /has no field/);
      await expectRow(0, ["1", "01.02.2024", "1200.0"]);
      await labelled("Date format").fill("dd.mm.yyyy");
      await labelled("Date format").press("Enter");
      await expectRow(0, ["1", "2024-02-01", "1200.0"]);
      await addFilter("Tag", ">=", "01.02.2024");
      await addFilter("Betrag", ">", "1.200");
      await expectRow(0, ["3", "2024-03-03", "2300.0"]);
      assert.deepEqual(await find(".chip").allTextContents(), ["Tag >= 2024-02-01", "Betrag > 1200"]);
    });

    it("hides, pins and moves columns; keeps that and the sort when it is closed; and saves the view", async () => {
      await openTable("kept.csv.gz", gzipSync("a,b,c,d\n1,2,3,4\n5,6,7,8\n"));
      await heading("c").locator(".inspect").click();
      await press("Pin");
      await expectRow(0, ["1", "3", "1", "2", "4"]);
      assert.deepEqual(await find(".slick-header-left .name").allTextContents(), ["c"]);
      await heading("b").locator(".inspect").click();
      await press(/^Hide$/);
      await heading("d").dragTo(heading("a"));
      await expectRow(0, ["1", "3", "4", "1"]);
      await heading("a").locator(".name").click();
      await heading("a").locator(".sort").waitFor();
      await heading("a").locator(".name").click();
      await expectRow(0, ["2", "7", "8", "5"]);
      await w.closeEditors();
      await openTable("kept.csv.gz");
      await expectRow(0, ["2", "7", "8", "5"]);

      await press("Save View…");
      const name = w.page.locator(".quick-input-box input");
      await eventually("the name", () => name.inputValue(), join(w.folder, "kept-view.csv"));
      await name.press("Enter");
      await eventually("the notice", () => find(".notice").textContent(), "Saved 2 rows as kept-view.csv");
      assert.equal(readFileSync(join(w.folder, "kept-view.csv"), "utf8"), "c,d,a\n7,8,5\n3,4,1\n");
    });

    it("has all of eight warnings in sight", async () => {
      const row = (cell) => `${Array(8).fill(cell)}\n`;
      await openTable("doubts.csv", `a,b,c,d,e,f,g,h\n${row(1)}${row(2)}${row("x")}`);
      await eventually("the warnings", () => find(".warnings li").count(), 8);
      assert.ok(await find(".warnings").evaluate((list) => list.scrollHeight <= list.clientHeight));
    });

    it("names the cause when a file is no table", async () => {
      await openTable("sheet.csv", Uint8Array.of(0x50, 0x4b, 3, 4, 0, 0));
      await until("the cause", async () => /xlsx; save it as CSV/.test(await find(".placeholder").textContent()));
    });
  });
});
