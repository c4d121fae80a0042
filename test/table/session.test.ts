import assert from "node:assert/strict";
import { mkdtempSync, rmSync, truncateSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { FileSource } from "../../server/src/table/file-source";
import { Job } from "../../server/src/table/job";
import { openBytes, openText, openValue } from "../../server/src/table/open";
import { TableSession } from "../../server/src/table/session";
import { Sorter } from "../../server/src/table/sorter";
import { summarizeAll } from "../../server/src/table/summarize";
import { readings, writeBigFile } from "./big-file";

const sessionOf = (opened, emit = (_event) => {}) => new TableSession(opened, 0, emit);
const open = async (text) => sessionOf(await openText(text, undefined, { overrides: { delimiter: "|" } }));
const columnOf = (cells) => open(`x|y\n${cells.map((cell) => `${cell}|0\n`).join("")}`);

const summaryOf = async (cells) => (await columnOf(cells)).summary({ column: 0 });

async function shown(session, query) {
  return session.rows({ start: 0, count: await session.view(query) }).map(({ cells }) => cells[0]);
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
    const session = await columnOf(["", "NaN", "10", "-Inf", "9"]);
    const sorted = (descending) => shown(session, { sort: { column: 0, descending } });
    assert.deepEqual(await sorted(false), ["-Inf", "9.0", "10.0", "NaN", null]);
    assert.deepEqual(await sorted(true), ["10.0", "9.0", "-Inf", "NaN", null]);
    assert.equal(session.locate({ index: 0 }), 4);
  });

  it("orders long integers exactly, and text by code point", async () => {
    for (const cells of [
      ["5", "9007199254740992", "9007199254740993"],
      ["Z", "a", "ｱ", "😀"],
    ]) {
      assert.deepEqual(
        await shown(await columnOf(cells.toReversed()), { sort: { column: 0, descending: false } }),
        cells,
      );
    }
  });
});

describe("copying", () => {
  it("gives the view's order, with the names on request", async () => {
    const session = await columnOf(["b", "", "=a"]);
    await session.view({ sort: { column: 0, descending: false } });
    assert.equal(
      session.copy({ range: { fromRow: 0, toRow: 2, fromColumn: 0, toColumn: 1 }, withNames: true }),
      "x\ty\n'=a\t0\nb\t0\n\t0",
    );
  });

  it("names the limit on rows", async () => {
    const session = await columnOf(["a"]);
    const range = { fromRow: 0, toRow: 2_000_000, fromColumn: 0, toColumn: 0 };
    assert.throws(() => session.copy({ range, withNames: false }), /limit of 1,000,000 rows/);
  });
});

describe("filtering", () => {
  it("compares by type, and never keeps a missing cell unless asked to", async () => {
    const session = await columnOf(["9", "10", ""]);
    const kept = (test, value?) => shown(session, { filters: [{ column: 0, test, ...(value && { value }) }] });
    assert.deepEqual([await kept(">", "9.5"), await kept("!=", "10"), await kept("missing")], [["10"], ["9"], [null]]);
    await assert.rejects(kept("<", "soon"), /"soon" cannot be compared with Int64 in "x"/);
  });

  it("searches within cells, as they are written or shown", async () => {
    const session = await open('name|x\n"Élan ""A"""|1,5\nb|2\nc|3|extra\n');
    const found = (search) => shown(session, { search });
    assert.deepEqual(await found('éLAN "a'), ['Élan "A"']);
    assert.deepEqual([await found("2.0"), await found("b|2"), await found("1,5")], [["b"], [], ['Élan "A"']]);
    assert.deepEqual(await shown(session, { flaggedOnly: true }), ["c"]);
  });
});

describe("a column's summary", () => {
  it("has the figures of Julia's mean, std and quantile", async () => {
    const { commonest, ...figures } = await summaryOf(["4", "", "1", "10", "4", "NaN", "2", "7"]);
    assert.deepEqual(figures, {
      ...{ rowCount: 8, missing: 1, nans: 1, unique: 5, min: "1.0", max: "10.0" },
      ...{ mean: "4.666666666666667", std: "3.32665998663324", q25: "2.5", median: "4.0", q75: "6.25" },
    });
    assert.deepEqual(commonest[0], { value: "4.0", count: 2 });
  });

  it("bins numbers and dates between round edges", async () => {
    const tenths = await summaryOf(Array.from({ length: 20 }, (_, i) => i / 10));
    assert.deepEqual(
      tenths.histogram.map(({ count }) => count),
      Array(20).fill(1),
    );
    const days = await summaryOf(Array.from({ length: 12 }, (_, i) => `2024-01-${i + 10}`));
    assert.deepEqual(days.histogram.at(-1), { from: "2024-01-21", to: "2024-01-22", count: 1 });
  });

  it("is of the rows that pass the filters", async () => {
    const session = await columnOf(["oak", "elm", "ash"]);
    await session.view({ search: "a" });
    const { min, max, rowCount } = await session.summary({ column: 0 });
    assert.deepEqual([min, max, rowCount], ["ash", "oak", 2]);
  });
});

describe("the summaries of all columns", () => {
  const text = [readings.header, ...Array.from({ length: 300 }, (_, row) => readings.line(row))].join("\n");

  it("are those of each column, also when the columns wait on disk", async () => {
    const opened = await openText(text, undefined, { overrides: {} });
    const session = sessionOf(opened);
    const each = [];
    for (let column = 0; column < 7; column++) each.push(await session.summary({ column }));
    assert.deepEqual(await summarizeAll(opened.table, new Job(), 5000), each);
  });

  it("take one pass over the file, however many columns it has", async () => {
    const bytes = Buffer.from(`${Array.from({ length: 500 }, (_, i) => i % 7)}\n`.repeat(20));
    let read = 0;
    const source = { size: bytes.length, read: (target, at) => (read += bytes.copy(target, 0, at)) };
    const { table } = await openBytes(source, { overrides: {} });
    table.scan();
    read = 0;
    assert.equal((await summarizeAll(table, new Job()))[499].max, "2");
    assert.ok(read < 2 * bytes.length, `${read} bytes were read`);
  });
});

describe("a doctest's value", () => {
  const valueOf = (type, cells, more = {}) =>
    sessionOf(openValue({ columns: [{ name: "x", type }], rows: cells.map((cell) => [cell]), ...more }));
  const ascending = { sort: { column: 0, descending: false } };
  const big = "1".padEnd(400, "0");

  it("sorts, filters and summarises rationals as numbers, and shows them as they are", async () => {
    const cells = ["-3//2", "1//10", `${big}1//3${big.slice(1)}0`, "2//3", "10//1", "1//0", null];
    const session = valueOf("Rational{BigInt}", cells.toReversed());
    assert.deepEqual(await shown(session, ascending), cells);
    assert.deepEqual(await shown(session, { filters: [{ column: 0, test: ">=", value: "2//3" }] }), [
      "1//0",
      "10//1",
      "2//3",
    ]);
    const { min, median } = await session.summary({ column: 0 });
    assert.deepEqual([min, median], ["2//3", "10.0"]);
  });

  it("sorts and filters integers of any length exactly", async () => {
    const cells = [`-${big}`, "9", `${big}1`, `${big}2`];
    const session = valueOf("BigInt", cells.toReversed());
    assert.deepEqual(await shown(session, ascending), cells);
    assert.deepEqual(await shown(session, { filters: [{ column: 0, test: ">", value: cells[2] }] }), [cells[3]]);
  });

  it("keeps text that looks like a rational as text", async () => {
    assert.deepEqual(await shown(valueOf("String", ["2//3", "10//1"]), ascending), ["10//1", "2//3"]);
  });

  it("says so when it is only the start of the value", () => {
    const { warnings, wholeRowCount } = valueOf("Int64", ["1"], { cutFrom: { rows: 150_000, columns: 1 } }).state();
    assert.equal(wholeRowCount, 150_000);
    assert.match(
      warnings.map(({ message }) => message).join(),
      /^The value has 150,000 rows. Only the first 1 [^.]*\.$/,
    );
  });
});

describe("a large file", () => {
  const rows = 200_000;
  let folder, path, session, events;
  beforeEach(async () => {
    folder = mkdtempSync(join(tmpdir(), "jldoctest-"));
    path = join(folder, "large.csv");
    writeBigFile(path, "n,text", (row) => `${row === rows ? 0.5 : row},"line\nbreak"`, { rows });
    events = [];
    session = sessionOf(await openBytes(new FileSource(path), { overrides: {} }), (event) => events.push(event));
  });
  afterEach(() => {
    session.dispose();
    rmSync(folder, { recursive: true });
  });

  it("shows its first rows before the scan ends, and any row after", async () => {
    assert.ok(session.state().progress < 0.5);
    assert.deepEqual(session.rows({ start: 0, count: 1 })[0].cells, ["1", "line\nbreak"]);
    assert.equal(await session.view({}), rows);
    assert.equal(events.findLast(({ state }) => state).state.columns[0].type, "Float64");
    const [{ line, cells }] = session.rows({ start: 123_455, count: 1 });
    assert.deepEqual([line, cells[0]], [246_912, "123456.0"]);
  });

  it("drops a sort that is cancelled or replaced", async () => {
    const sort = { column: 0, descending: true };
    const cancelled = session.view({ sort });
    session.cancel("view");
    assert.equal(await cancelled, null);
    assert.deepEqual(await Promise.all([session.view({ sort }), session.view({ search: "199999" })]), [null, 1]);
  });

  it("tells its state without reading the file, which may be gone", async () => {
    await session.view({});
    rmSync(path);
    assert.equal(session.state().rowCount, rows);
  });

  it("says so when it shrinks under the scan", async () => {
    truncateSync(path, 10);
    await session.view({});
    assert.match(events.findLast(({ state }) => state).state.error, /changed while it was being read/);
  });
});
