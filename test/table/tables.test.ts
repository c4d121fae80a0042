import assert from "node:assert/strict";
import { resolve } from "node:path";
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

  it("open again after a failure, and show nothing old in between", async () => {
    await open("a", { kind: "text", text: "x\nold\n" });
    await assert.rejects(open("a", { kind: "file", path: "absent.csv" }), /no such file/);
    await assert.rejects(firstCells("a"), /not open/);
    await open("a", { kind: "text", text: "x\nnew\n" });
    assert.deepEqual(await firstCells("a"), ["new"]);
  });
});
