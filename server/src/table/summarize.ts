import { columnAt, type RowTest, sortKeyAt } from "../../../shared/src/table/query";
import { type Summary, SummaryBuilder } from "../../../shared/src/table/summary";
import type { Table } from "../../../shared/src/table/table";
import type { Job } from "./job";
import { Sorter } from "./sorter";

/** Sorting the column makes its quartiles and commonest values exact at any size. */
export async function summarize(table: Table, column: number, test: RowTest | undefined, job: Job): Promise<Summary> {
  const { type } = columnAt(table.columns(), column);
  const builder = new SummaryBuilder(type);
  const sorter = new Sorter(false);
  try {
    await job.eachRow(table, 0.8, (record, row) => {
      if (test && !test(record)) return;
      const key = sortKeyAt(table, record, column, type);
      if (builder.measure(key)) sorter.add(key, row);
    });
    await sorter.drain(
      (key) => builder.addSorted(key),
      (share) => job.pause(0.8 + 0.2 * share),
    );
    return builder.finish();
  } finally {
    sorter.dispose();
  }
}
