import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Tables } from "../../server/src/table/tables";

describe("the server's open tables", () => {
  const tables = new Tables(resolve("dist/table-worker.js"), () => {});
  const call = (table, method, params) => tables.request({ table, method, params });
  const open = (table, source) => call(table, "open", { source, overrides: {} });
  const firstCells = async (table) => (await call(table, "rows", { start: 0, count: 1 }))[0].cells;
  afterEach(() => Promise.all(["a", "b"].map((table) => call(table, "close", null))));

  it("are apart, so that closing one leaves the other", async () => {
    await Promise.all([open("a", { kind: "text", text: "x\n1\n" }), open("b", { kind: "text", text: "x\n2\n" })]);
    await call("a", "close", null);
    await assert.rejects(firstCells("a"), /not open/);
    assert.deepEqual(await firstCells("b"), ["2"]);
  });

  it("keep within their memory when every cell of a wide table is long", async () => {
    const folder = mkdtempSync(join(tmpdir(), "jldoctest-wide-"));
    const path = join(folder, "wide.csv");
    try {
      const row = `${Array(2000).fill(`→${"y".repeat(1100)}`)}\n`;
      writeFileSync(path, `${Array.from({ length: 2000 }, (_, i) => `c${i}`)}\n${row.repeat(64)}`);
      await open("a", { kind: "file", path });
      await call("a", "view", {});
      const rows = await call("a", "rows", { start: 0, count: 64 });
      assert.deepEqual([rows.length, rows[63].cells[0].length], [64, 126]);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  it("open again after a failure, and show nothing old in between", async () => {
    await open("a", { kind: "text", text: "x\nold\n" });
    await assert.rejects(open("a", { kind: "file", path: "absent.csv" }), /no such file/);
    await assert.rejects(firstCells("a"), /not open/);
    await open("a", { kind: "text", text: "x\nnew\n" });
    assert.deepEqual(await firstCells("a"), ["new"]);
  });
});
