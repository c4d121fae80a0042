import assert from "node:assert/strict";
import { appendFileSync, mkdirSync, mkdtempSync, renameSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { openPreview } from "./preview";

/** Long rows make a file of several chunks, which takes several turns to scan and to sort. */
const padding = "p".repeat(300);
const rowOf = (edition, n) => ({
  id: `e${100 + edition}r${10_000 + n}`,
  qty: `${100 + ((n * 37 + edition * 11) % 900)}`,
  extra: `x${edition}`,
  padding,
});
const rowsOf = (edition, count, from = 0) => Array.from({ length: count }, (_, i) => rowOf(edition, from + i));
const linesOf = (names, rows) => rows.map((row) => `${names.map((name) => row[name])}\n`).join("");

/** What a version must show, worked out apart from the product. */
function viewOf({ names, rows }, { filters = [], sort = undefined }) {
  const kept = rows.filter((row) => filters.every(({ value }) => Number(row.qty) > Number(value)));
  if (!sort || !names.includes(sort.column)) return kept;
  const order = (a, b) => (a[sort.column] < b[sort.column] ? -1 : Number(a[sort.column] > b[sort.column]));
  return kept.sort((a, b) => order(a, b) * (sort.descending ? -1 : 1));
}

const size = fc.constantFrom(3, 150, 2000, 2000);
const step = (kind, fields = {}, weight = 1) => ({
  weight,
  arbitrary: fc.record({ kind: fc.constant(kind), ...fields }),
});
const steps = fc.oneof(
  step("append", { count: fc.constantFrom(1, 500) }, 3),
  step("rewrite", { count: size, hasExtra: fc.boolean(), byRename: fc.boolean() }, 2),
  step("editCell", { at: fc.nat(1999) }),
  step("empty"),
  step("deleteFolder"),
  step("notice", {}, 4),
  step("sort", { column: fc.constantFrom("qty", "id", "extra"), descending: fc.boolean() }, 2),
  step("filter", { value: fc.constantFrom("150", "600") }),
  step("clear"),
  step("cancel"),
  step("hide"),
  step("scroll", { share: fc.constantFrom(0, 0.4, 0.99) }, 3),
  step("copy", {}, 6),
);

describe("a table whose file changes", () => {
  it("shows and copies the rows of one version only, and comes to rest on the last", async () => {
    const seen = { copiedWhileBehind: 0, refused: 0, checked: 0 };
    const script = fc.array(fc.tuple(steps, fc.constantFrom(0, 1, 3, 8, 40)), { minLength: 15, maxLength: 30 });
    await fc.assert(
      fc.asyncProperty(script, (all) => play(all, seen)),
      { seed: 22, numRuns: Number(process.env.FUZZ_RUNS ?? 80), endOnFailure: true },
    );
    for (const [what, count] of Object.entries(seen)) assert.ok(count > 0, `the scripts never got to: ${what}`);
  }).timeout(300_000);
});

async function play(script, seen) {
  const home = mkdtempSync(join(tmpdir(), "jldoctest-"));
  const [folder, path] = [join(home, "data"), join(home, "data", "t.csv")];
  const history = [];
  let edition = 0;
  // Each write gets a time of its own, as it would if a person made them.
  const record = (version) => {
    history.push({ edition, ...version });
    if (version.names) utimesSync(path, history.length, history.length);
  };
  const write = (names, rows, byRename = false) => {
    mkdirSync(folder, { recursive: true });
    writeFileSync(byRename ? `${path}.new` : path, `${names}\n${linesOf(names, rows)}`);
    if (byRename) renameSync(`${path}.new`, path);
    record({ names, rows });
  };
  write(["id", "qty", "padding"], rowsOf(edition, 2000));

  const openedAt = new Map();
  const preview = openPreview(path, { onOpen: (version) => openedAt.set(version, history.length - 1) });
  const { model } = preview;
  const faults = [];
  const copies = [];
  const inSight = (version) => {
    const view = viewOf(version, model.shown.asked);
    return {
      count: view.length,
      rows: view.slice(...model.viewport).map((row) => model.shownNames.map((name) => row[name])),
    };
  };
  const check = () => {
    if (!model.shown) return;
    const [opened, ...later] = history.slice(openedAt.get(model.shown.at.version));
    // A file that grew, and has changed only in rows that were not read yet, is read as it is now up to its old end.
    const grown = later.filter(({ edition, rows }) => edition === opened.edition && rows?.length > opened.rows.length);
    const candidates = [opened, ...grown.map((each) => ({ ...each, rows: each.rows.slice(0, opened.rows.length) }))];
    const fits = ({ count, rows }) =>
      (model.state.progress < 1 || count === model.rowCount) &&
      preview.rows().every((row, i) => !row || isDeepStrictEqual(row, rows[i]));
    if (!candidates.some((version) => fits(inSight(version)))) faults.push(`showed ${preview.rows()[0]?.slice(0, 2)}`);
    seen.checked++;
  };
  model.onRows = check;

  const actions = {
    append({ count }, { names, rows }) {
      if (!names) return;
      const more = rowsOf(edition, count, rows.length);
      appendFileSync(path, linesOf(names, more));
      record({ names, rows: [...rows, ...more] });
    },
    rewrite: ({ count, hasExtra, byRename }) =>
      write([...(hasExtra ? ["extra"] : []), "id", "qty", "padding"], rowsOf(++edition, count), byRename),
    editCell({ at }, { names, rows }) {
      if (rows?.length) write(names, rows.with(at % rows.length, { ...rows[at % rows.length], qty: "999" }));
    },
    empty: () => (edition++, write(["id", "qty"], [])),
    deleteFolder() {
      rmSync(folder, { recursive: true, force: true });
      edition++;
      record({});
    },
    // The watcher does this too, but later than a script lasts.
    notice: () => model.receive({ kind: "changed" }),
    sort: ({ column, descending }) => model.ask({ sort: { column, descending } }),
    filter: ({ value }) => model.ask({ filters: [{ column: "qty", test: ">", value, madeFor: "Int64" }] }),
    clear: () => model.ask({ filters: [], sort: undefined }),
    cancel: () => model.cancel(),
    hide: () => model.choose({ hidden: model.choices.hidden.length > 0 ? [] : ["padding"], pinned: ["qty"] }),
    scroll({ share }) {
      const top = Math.floor(share * model.rowCount);
      model.viewport = [top, top + 20];
      model.changed();
    },
    copy() {
      const rows = preview.rows();
      if (rows.length === 0 || rows.includes(undefined)) return;
      const [fromRow] = model.viewport;
      const range = { fromRow, toRow: fromRow + rows.length - 1, fromColumn: 0, toColumn: model.columns.length - 1 };
      const isBehind = openedAt.get(model.shown.at.version) < history.length - 1;
      const judge = () => {
        if (model.notice.isError) return void seen.refused++;
        if (preview.clipboard !== rows.map((row) => row.join("\t")).join("\n")) faults.push("copied other rows");
        seen.copiedWhileBehind += Number(isBehind);
      };
      copies.push(model.copy(range, false).then(judge));
    },
  };

  try {
    for (const [{ kind, ...fields }, turns] of script) {
      if (kind === "copy") await Promise.all(copies);
      actions[kind](fields, history.at(-1));
      for (let turn = 0; turn < turns; turn++) await setImmediate();
      check();
    }
    await Promise.all(copies);
    const { asked } = model.choices;
    actions.notice();
    const rows = await preview.settled();
    assert.deepEqual(faults, []);
    assert.deepEqual(model.choices.asked, asked);
    if (!history.at(-1).names) return assert.match(model.failure, /no such file/);
    assert.deepEqual([model.shown.asked, { count: model.rowCount, rows }], [asked, inSight(history.at(-1))]);
  } finally {
    await preview.close();
    rmSync(home, { recursive: true });
  }
}
