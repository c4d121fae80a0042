import { columnAt, compileQuery, type Query, type RowTest, sortKeyAt } from "../../../shared/src/table/query";
import type { Table } from "../../../shared/src/table/table";
import type { Job } from "./job";
import { Sorter } from "./sorter";

const pageBits = 16;
const pageLength = 1 << pageBits;

/** Row numbers at four bytes each, in pages, so that growing never holds two copies. */
export class RowList {
  private readonly pages: Uint32Array[] = [];
  length = 0;

  push(row: number): void {
    if (this.length % pageLength === 0) this.pages.push(new Uint32Array(pageLength));
    this.pages[this.length >>> pageBits][this.length++ % pageLength] = row;
  }

  at(place: number): number {
    return this.pages[place >>> pageBits][place % pageLength];
  }

  indexOf(row: number): number {
    for (let place = 0; place < this.length; place++) if (this.at(place) === row) return place;
    return -1;
  }
}

export interface View {
  readonly query: Query;
  readonly test?: RowTest;
  /** Absent for all rows in the file's order. */
  readonly rows?: RowList;
}

export async function viewOf(table: Table, query: Query, job: Job): Promise<View> {
  const test = compileQuery(table, query);
  return { query, test, rows: test || query.sort ? await selectRows(table, test, query.sort, job) : undefined };
}

/** The rows that pass `test`, in the order of `sort`. */
async function selectRows(table: Table, test: RowTest | undefined, sort: Query["sort"], job: Job): Promise<RowList> {
  const selected = new RowList();
  if (!sort) {
    await job.eachRow(table, 1, (record, row) => {
      if (!test || test(record)) selected.push(row);
    });
    return selected;
  }
  const { type } = columnAt(table.columns(), sort.column);
  const [nans, missing] = [new RowList(), new RowList()];
  const sorter = new Sorter(sort.descending);
  try {
    await job.eachRow(table, 0.8, (record, row) => {
      if (test && !test(record)) return;
      const key = sortKeyAt(table, record, sort.column, type);
      if (key === null) missing.push(row);
      else if (Number.isNaN(key)) nans.push(row);
      else sorter.add(key, row);
    });
    await sorter.drain(
      (_, row) => selected.push(row),
      (share) => job.pause(0.8 + 0.2 * share),
    );
  } finally {
    sorter.dispose();
  }
  for (const last of [nans, missing]) for (let i = 0; i < last.length; i++) selected.push(last.at(i));
  return selected;
}
