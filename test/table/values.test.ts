import assert from "node:assert/strict";
import { outcomesOf } from "../julia/engine";

function tableOf(...steps) {
  const outcome = outcomesOf(steps, "1.12", { describeValues: true }).at(-1);
  assert.equal(outcome.kind, "printed");
  return outcome.value?.table;
}

describe("a value of the embedded engine, for the grid", () => {
  it("is a table if it is a matrix, also a transposed one or a view", () => {
    assert.deepEqual(tableOf("[1 2; 3 4]'").rows.flat(), ["1", "3", "2", "4"]);
    assert.deepEqual(tableOf("view([1//2 2; 3 4], 1:1, :)").rows, [["1//2", "2//1"]]);
    assert.equal(tableOf("[1, 2]"), undefined);
  });

  it("tells its whole size if it is cut", () => {
    for (const code of ["zeros(Int, 150_000, 2);", "DataTable(a = collect(1:150_000), b = zeros(150_000));"]) {
      const { rows, cutFrom } = tableOf("using DataTables", code);
      assert.deepEqual([rows.length, cutFrom], [100_000, { rows: 150_000, columns: 2 }]);
    }
  });
});
