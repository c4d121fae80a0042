import assert from "node:assert/strict";
import { mkdtempSync, rmSync, truncateSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { TableSession } from "../../server/src/table/session";
import { Sorter } from "../../server/src/table/sorter";
import { writeBigFile } from "./big-file";

const open = (text) => new TableSession({ kind: "text", text }, { delimiter: "|" }, 1, () => {});
const columnOf = (cells) => open(`x|y\n${cells.map((cell) => `${cell}|0\n`).join("")}`);

async function shown(session, query) {
  return session.rows(0, await session.view(query)).map(({ cells }) => cells[0]);
}

describe("sorting", () => {
  it("is stable and complete, however many runs go to disk", async () => {
    const keys = fc.oneof(
      fc.array(fc.oneof(fc.integer({ min: -5, max: 5 }), fc.bigInt(2n ** 60n, 2n ** 60n + 3n)), { size: "+1" }),
      fc.array(fc.string({ maxLength: 2 }), { size: "+1" }),
    );
    const holds = async (all, descending, runBytes) => {
      const sorter = new Sorter(descending, runBytes);
      all.forEach((key, row) => sorter.add(key, row));
      const sorted = [];
      await sorter.drain(
        (key, row) => sorted.push([key, row]),
        async () => {},
      );
      sorter.dispose();
      const order = ([a], [b]) => (a < b ? -1 : a > b ? 1 : 0) * (descending ? -1 : 1);
      assert.deepEqual(sorted, all.map((key, row) => [key, row]).sort(order));
    };
    await fc.assert(fc.asyncProperty(keys, fc.boolean(), fc.integer({ min: 1, max: 900 }), holds), { seed: 7 });
  });

  it("refuses keys so long that merging them would fill the memory", () => {
    const [sorter, key] = [new Sorter(false), "x".repeat(8_000_000)];
    assert.throws(() => [...Array(10).keys()].forEach((row) => sorter.add(key, row)), /limit of 96 MB/);
    sorter.dispose();
  });

  it("puts NaN and then missing last in both directions", async () => {
    const session = columnOf(["", "NaN", "10", "-Inf", "9"]);
    const sorted = (descending) => shown(session, { sort: { column: 0, descending } });
    assert.deepEqual(await sorted(false), ["-Inf", "9.0", "10.0", "NaN", null]);
    assert.deepEqual(await sorted(true), ["10.0", "9.0", "-Inf", "NaN", null]);
    assert.equal(session.locate(0), 4);
  });

  it("orders long integers exactly, and text by code point", async () => {
    for (const cells of [
      ["5", "9007199254740992", "9007199254740993"],
      ["Z", "a", "ｱ", "😀"],
    ]) {
      assert.deepEqual(await shown(columnOf(cells.toReversed()), { sort: { column: 0, descending: false } }), cells);
    }
  });
});

describe("copying", () => {
  it("gives the view's order, with the names on request", async () => {
    const session = columnOf(["b", "", "=a"]);
    await session.view({ sort: { column: 0, descending: false } });
    assert.equal(session.copy({ fromRow: 0, toRow: 2, fromColumn: 0, toColumn: 1 }, true), "x\ty\n'=a\t0\nb\t0\n\t0");
  });

  it("names the limit on rows", () => {
    const range = { fromRow: 0, toRow: 2_000_000, fromColumn: 0, toColumn: 0 };
    assert.throws(() => columnOf(["a"]).copy(range, false), /limit of 1,000,000 rows/);
  });
});

describe("filtering", () => {
  it("compares by type, and never keeps a missing cell unless asked to", async () => {
    const session = columnOf(["9", "10", ""]);
    const kept = (test, value?) => shown(session, { filters: [{ column: 0, test, ...(value && { value }) }] });
    assert.deepEqual([await kept(">", "9.5"), await kept("!=", "10"), await kept("missing")], [["10"], ["9"], [null]]);
    await assert.rejects(kept("<", "soon"), /"soon" cannot be compared with Int64 in "x"/);
  });

  it("searches within cells, as they are written or shown", async () => {
    const session = open('name|x\n"Élan ""A"""|1,5\nb|2\nc|3|extra\n');
    const found = (search) => shown(session, { search });
    assert.deepEqual(await found('éLAN "a'), ['Élan "A"']);
    assert.deepEqual([await found("2.0"), await found("b|2"), await found("1,5")], [["b"], [], ['Élan "A"']]);
    assert.deepEqual(await shown(session, { flaggedOnly: true }), ["c"]);
  });
});

describe("a column's summary", () => {
  it("has the figures of Julia's mean, std and quantile", async () => {
    const { commonest, ...figures } = await columnOf(["4", "", "1", "10", "4", "NaN", "2", "7"]).summary(0);
    assert.deepEqual(figures, {
      ...{ rowCount: 8, missing: 1, nans: 1, unique: 5, min: "1.0", max: "10.0" },
      ...{ mean: "4.666666666666667", std: "3.32665998663324", q25: "2.5", median: "4.0", q75: "6.25" },
    });
    assert.deepEqual(commonest[0], { value: "4.0", count: 2 });
  });

  it("bins numbers and dates between round edges", async () => {
    const tenths = await columnOf(Array.from({ length: 20 }, (_, i) => i / 10)).summary(0);
    assert.deepEqual(
      tenths.histogram.map(({ count }) => count),
      Array(20).fill(1),
    );
    const days = await columnOf(Array.from({ length: 12 }, (_, i) => `2024-01-${i + 10}`)).summary(0);
    assert.deepEqual(days.histogram.at(-1), { from: "2024-01-21", to: "2024-01-22", count: 1 });
  });

  it("is of the rows that pass the filters", async () => {
    const session = columnOf(["oak", "elm", "ash"]);
    await session.view({ search: "a" });
    const { min, max, rowCount } = await session.summary(0);
    assert.deepEqual([min, max, rowCount], ["ash", "oak", 2]);
  });
});

describe("a large file", () => {
  const rows = 200_000;
  let folder, path, session, events;
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), "jldoctest-"));
    path = join(folder, "large.csv");
    writeBigFile(path, "n,text", (row) => `${row === rows ? 0.5 : row},"line\nbreak"`, { rows });
    events = [];
    session = new TableSession({ kind: "file", path }, {}, 1, (event) => events.push(event));
  });
  afterEach(() => {
    session.dispose();
    rmSync(folder, { recursive: true });
  });

  it("shows its first rows before the scan ends, and any row after", async () => {
    assert.ok(session.state().progress < 0.5);
    assert.deepEqual(session.rows(0, 1)[0].cells, ["1", "line\nbreak"]);
    assert.equal(await session.view({}), rows);
    assert.equal(events.findLast(({ state }) => state).state.columns[0].type, "Float64");
    const [{ line, cells }] = session.rows(123_455, 1);
    assert.deepEqual([line, cells[0]], [246_912, "123456.0"]);
  });

  it("drops a sort that is cancelled or replaced", async () => {
    const sort = { column: 0, descending: true };
    const cancelled = session.view({ sort });
    session.cancel("view");
    assert.equal(await cancelled, null);
    assert.deepEqual(await Promise.all([session.view({ sort }), session.view({ search: "199999" })]), [null, 1]);
  });

  it("says so when it shrinks under the scan", async () => {
    truncateSync(path, 10);
    await session.view({});
    assert.match(events.findLast(({ state }) => state).state.error, /changed while it was being read/);
  });
});
