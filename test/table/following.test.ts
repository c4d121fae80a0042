import assert from "node:assert/strict";
import {
  appendFileSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { editorEncoding, encodingOfEditor } from "../../client/src/preview/encodings";
import { chipsOf } from "../../client/src/preview/webview/chips";
import { withMove } from "../../shared/src/table/choices";
import { defaultDialect } from "../../shared/src/table/dialect";
import { plainOperand } from "../../shared/src/table/operand";
import { until } from "../workbench/harness/until";
import { writeBigFile } from "./big-file";
import { openPreview } from "./preview";

describe("the preview", () => {
  let home, path, preview;
  const write = (text, target = path) => {
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, text);
  };
  const open = async (text, options?) => {
    if (text !== undefined) write(text);
    preview = openPreview(path, options);
    await preview.settled();
    return preview.model;
  };
  /** Rows of cells that hold no spaces. */
  const shows = (...rows) => preview.shows(rows.map((row) => row.split(" ")));
  const above10 = { column: "qty", test: ">", value: "10", madeFor: "Int64" };
  const byQty = { column: "qty", descending: true };

  beforeEach(() => {
    home = mkdtempSync(join(tmpdir(), "jldoctest-"));
    path = join(home, "data", "t.csv");
  });
  afterEach(async () => {
    await preview.close();
    rmSync(home, { recursive: true });
  });

  describe("follows its file", () => {
    it("when the folder is deleted and made again", async () => {
      const model = await open("x\nold\n");
      rmSync(dirname(path), { recursive: true });
      await until("the failure", () => /no such file/.test(model.failure));
      assert.deepEqual(preview.rows(), []);
      write("x\nnew\n");
      await shows("new");
    });

    it("through a link, also when that is pointed elsewhere", async () => {
      const [first, second] = ["a/first.csv", "b/second.csv"].map((name) => join(home, name));
      write("x\none\n", first);
      write("x\nthree\n", second);
      symlinkSync(first, (path = join(home, "link.csv")));
      await open(undefined);
      write("x\ntwo\n", first);
      await shows("two");
      rmSync(path);
      symlinkSync(second, path);
      await shows("three");
    });

    it("and copies nothing from a rewrite that kept its size and its time", async () => {
      write("x\nold\n");
      utimesSync(path, 1, 1);
      const model = await open(undefined);
      write("x\nnew\n");
      utimesSync(path, 1, 1);
      await model.copy({ fromRow: 0, toRow: 0, fromColumn: 0, toColumn: 0 }, false);
      assert.notEqual(preview.clipboard, "new");
      assert.match(model.notice.text, /^Nothing was copied/);
      await shows("new");
    });

    it("and copies the row on show while a large sorted file is read again", async () => {
      mkdirSync(dirname(path));
      writeBigFile(path, "qty,note", (row) => `${row},${"n".repeat(100)}`, { rows: 30_000 });
      const model = await open(undefined);
      model.choose({ asked: { sort: byQty }, hidden: ["note"] });
      await preview.settled();
      appendFileSync(path, "99999,last\n");
      model.receive({ kind: "changed" });
      while (!model.follower.latest || model.follower.latest === model.shown.reading) await setImmediate();
      assert.deepEqual([model.follower.isBehind, preview.rows()[0]], [true, ["30000"]]);
      await model.copy({ fromRow: 0, toRow: 0, fromColumn: 0, toColumn: 0 }, false);
      assert.equal(preview.clipboard, "30000");
      assert.deepEqual((await preview.settled())[0], ["99999"]);
    });

    it("but saves the version that was on show, though the next is ready before its name is given", async () => {
      const model = await open("qty\n1\n2\n");
      let name;
      preview.saveDialog = new Promise((resolve) => (name = resolve));
      appendFileSync(path, "3\n");
      model.receive({ kind: "changed" });
      const saving = model.save();
      await until("the next version", () => model.follower.latest?.state.rowCount === 3);
      name(join(home, "out.csv"));
      await saving;
      assert.equal(readFileSync(join(home, "out.csv"), "utf8"), "qty\n1\n2\n");
      await shows("1", "2", "3");
    });

    it("to its end while it grows all the time", async () => {
      mkdirSync(dirname(path));
      writeBigFile(path, "qty,note", (row) => `${row},${"n".repeat(100)}`, { rows: 30_000 });
      const { size } = statSync(path);
      preview = openPreview(path);
      while (preview.model.state?.progress !== 1) {
        appendFileSync(path, "0,more\n");
        await setImmediate();
      }
      assert.ok(statSync(path).size > size && preview.model.rowCount >= 30_000 && !preview.model.state.error);
    });
  });

  describe("keeps what was chosen", () => {
    it("but sets a comparison aside while its column is text, and only that", async () => {
      const model = await open("qty,ok\n9,y\n100,y\n20,y\n30,n\n");
      model.ask({ sort: byQty, filters: [above10, { column: "ok", test: "==", value: "y", madeFor: "String" }] });
      await shows("100 y", "20 y");
      appendFileSync(path, "NA,y\n");
      await shows("NA y", "9 y", "20 y", "100 y");
      assert.deepEqual(
        chipsOf(model).map(({ obstacle }) => obstacle),
        ['"qty" is now String, not Int64', undefined],
      );
      model.override(model.state.warnings[0].fixes[0].overrides);
      await shows("100 y", "20 y");
    });

    it("with its column when another is inserted", async () => {
      const model = await open("day,code\n01/02/2024,7\n");
      model.override(model.state.warnings[0].fixes[0].overrides);
      model.override({ types: { 1: "Float64" } });
      await shows("2024-02-01 7.0");
      write("n,day,code\n5,03/04/2024,8\n");
      await shows("5 2024-04-03 8.0");
    });

    it("through a slow rewrite", async () => {
      const model = await open("qty\n9\n11\n12\n");
      model.ask({ sort: byQty, filters: [above10] });
      await shows("12", "11");
      write("");
      await until("the empty file", () => model.state?.columns.length === 0);
      assert.deepEqual(
        chipsOf(model).map(({ label }) => label),
        ["qty > 10", "qty ↓"],
      );
      write("qty\n20\n1\n30\n");
      await shows("30", "20");
    });

    it("when the table is closed and opened again", async () => {
      const memory = { choices: null };
      const model = await open("a,qty,b,c\nx,11,y,z\nx,1,y,z\nx,12,y,z\n", { memory });
      model.choose({ asked: { sort: byQty, filters: [above10] }, hidden: ["a"], pinned: ["c"] });
      model.choose(withMove(model.choices, "qty", "b", model.state.columns));
      await preview.close();
      await open(undefined, { memory });
      await shows("z y 12", "z y 11");
    });

    it("but for a sort that is refused", async () => {
      write("qty\n1\n11\n12\n");
      preview = openPreview(path, { memory: { choices: { asked: { sort: byQty, filters: [above10] } } } });
      const { reader, model } = preview;
      const answer = reader.answer.bind(reader);
      reader.answer = (call) => (call.params?.sort ? Promise.reject(new Error("no room")) : answer(call));
      assert.deepEqual(await preview.settled(), [["11"], ["12"]]);
      assert.deepEqual([model.choices.asked, model.notice.text], [{ sort: undefined, filters: [above10] }, "no room"]);
    });

    it("in release 0.1, by the places of columns", async () => {
      const model = await open("a;b\n1;NA\n", { stored: { types: { 0: "Float64" }, missingStrings: ["NA"] } });
      assert.deepEqual(await preview.settled(), [["1.0", null]]);
      assert.deepEqual(model.choices.readings, [{ name: "a", type: "Float64" }]);
    });
  });

  it("copies as Julia the file alone, or the view of it", async () => {
    const model = await open("a,qty\nx,1.5\ny,\n");
    model.choose({ asked: { sort: byQty, filters: [above10] }, hidden: ["a"] });
    await preview.settled();
    await model.copyAsJulia(false);
    const call = preview.clipboard;
    await model.copyAsJulia(true);
    const view = [
      'subset!(df, "qty" => ByRow(>(10)); skipmissing=true)',
      'sort!(df, "qty"; rev=true, by=x -> (!ismissing(x), !isequal(x, NaN), x))',
      'select!(df, ["qty"])',
    ];
    assert.equal(preview.clipboard, `${call}${view.join("\n")}\n`);
  });
});

describe("a filter's value", () => {
  const german = { ...defaultDialect, decimal: ",", groupMark: ".", dateFormats: { 0: "dd.mm.yyyy" } };
  const cases = [
    ["1.200", "Int64", german, "1200"],
    ["1.234,5", "Float64", german, "1234.5"],
    ["1,5", "Float64", german, "1.5"],
    ["1.5", "Float64", german, "1.5"],
    ["0.125", "Float64", german, "0.125"],
    ["1.200", "Float64", defaultDialect, "1.200"],
    ["1,200", "Int64", { ...defaultDialect, groupMark: "," }, "1200"],
    ["01.02.2024", "Date", german, "2024-02-01"],
    ["2024-02-01", "Date", german, "2024-02-01"],
    ["1.200", "Float64", { ...german, groupMark: "" }, /could mean 1,200 or 1200/],
    ["1,5", "Float64", defaultDialect, /not a number such as 1\.5/],
    ["31.02.2024", "Date", german, /not a date such as 2024-01-31 or in the format dd.mm.yyyy/],
  ];
  for (const [typed, type, dialect, meaning] of cases) {
    it(`${typed} means ${meaning} with the marks "${dialect.groupMark}${dialect.decimal}"`, () => {
      const read = () => plainOperand(typed, type, 0, dialect);
      if (meaning instanceof RegExp) assert.throws(read, meaning);
      else assert.equal(read(), meaning);
    });
  }
});

it("names encodings as VS Code does, and back", () => {
  const names = {
    "windows-1252": "windows1252",
    "iso-8859-15": "iso885915",
    shift_jis: "shiftjis",
    "utf-16le": "utf16le",
  };
  assert.deepEqual(Object.keys(names).map(editorEncoding), Object.values(names));
  assert.deepEqual([...Object.values(names), "utf8bom"].map(encodingOfEditor), [...Object.keys(names), "utf-8"]);
});
