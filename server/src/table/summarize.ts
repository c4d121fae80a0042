import { columnAt, type RowTest, sortKeyAt } from "../../../shared/src/table/query";
import { type Summary, SummaryBuilder } from "../../../shared/src/table/summary";
import type { Table } from "../../../shared/src/table/table";
import type { SortKey } from "../../../shared/src/table/values";
import type { Job } from "./job";
import { ScratchFile } from "./scratch-file";
import { Sorter, weightOf } from "./sorter";

type Feed = (add: (key: SortKey | null) => void) => Promise<void> | void;

/** Sorting the column makes its quartiles and commonest values exact at any size. */
async function summaryOf(builder: SummaryBuilder, feed: Feed, job: Job): Promise<Summary> {
  const sorter = new Sorter(false);
  try {
    await feed((key) => builder.measure(key) && sorter.add(key, sorter.count));
    await sorter.drain(
      (key) => builder.addSorted(key),
      (share) => job.pause(0.8 + 0.2 * share),
    );
    return builder.finish();
  } finally {
    sorter.dispose();
  }
}

/** With `asWritten`, which costs memory for each distinct value, values are given as their cells show them. */
export function summarize(table: Table, column: number, test: RowTest | undefined, job: Job, asWritten = false) {
  const { type } = columnAt(table.columns(), column);
  const texts = new Map<SortKey | null, string | null>();
  const feed: Feed = (add) =>
    job.eachRow(table, 0.8, (record) => {
      if (test && !test(record)) return;
      const key = sortKeyAt(table, record, column, type);
      if (asWritten) texts.set(key, table.cells.printed(record, column, type));
      add(key);
    });
  return summaryOf(new SummaryBuilder(type, asWritten ? (key) => texts.get(key) ?? "" : undefined), feed, job);
}

/** Reads the table once, however wide it is. Its columns wait for their turn in a temporary file, past `heldBytes`. */
export async function summarizeAll(table: Table, job: Job, heldBytes = 32 << 20): Promise<Summary[]> {
  type Keys = (SortKey | null)[];
  const columns = table.columns().map(({ type }) => ({ type, held: [] as Keys, stored: [] as (() => Keys)[] }));
  const scratch = new ScratchFile("summarising");
  try {
    let weight = 0;
    await job.eachRow(table, 0.8, (record) => {
      columns.forEach(({ type, held }, index) => {
        const key = sortKeyAt(table, record, index, type);
        held.push(key);
        weight += weightOf(key ?? 0);
      });
      if (weight < heldBytes) return;
      for (const { held, stored } of columns) stored.push(scratch.store(held.splice(0)));
      weight = 0;
    });
    const summaries = [];
    for (const { type, held, stored } of columns) {
      const feed: Feed = (add) => [...stored, () => held].forEach((load) => load().forEach((key) => add(key)));
      summaries.push(await summaryOf(new SummaryBuilder(type), feed, job));
    }
    return summaries;
  } finally {
    scratch.dispose();
  }
}
