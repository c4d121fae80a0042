import { randomUUID } from "node:crypto";
import { closeSync, openSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type ColumnType, TableError } from "../../../shared/src/table/dialect";
import { columnAt } from "../../../shared/src/table/query";
import type { RecordReader } from "../../../shared/src/table/records";
import type { Table } from "../../../shared/src/table/table";
import { startsFormula, writeCell } from "../../../shared/src/table/write";
import { explained } from "./file-source";
import type { Job } from "./job";
import { Sorter } from "./sorter";
import type { View } from "./view";

export interface SaveOptions {
  readonly path: string;
  readonly columns?: readonly number[];
  readonly formulas?: "mark" | "keep";
}

class FormulaFound extends Error {}

/** Also by another name: a link, or another letter case. */
export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) =>
    explained(() => statSync(path, { bigint: true, throwIfNoEntry: false })),
  );
  return resolve(a) === resolve(b) || (first !== undefined && first.ino === second?.ino && first.dev === second.dev);
}

/** Writes the view as plain UTF-8 CSV, with its cells as the grid shows them. */
export async function saveView(table: Table, view: View, options: SaveOptions, job: Job): Promise<number | "formulas"> {
  const all = table.columns();
  const columns = (options.columns ?? [...all.keys()]).map((index) => ({ index, ...columnAt(all, index) }));
  const cell = (text: string | null, type: ColumnType) => {
    if (text === null) return "";
    const isFormula = options.formulas !== "keep" && startsFormula(text, type);
    if (isFormula && !options.formulas) throw new FormulaFound();
    return writeCell(isFormula ? `'${text}` : text);
  };
  // A blank line would be no row.
  const line = (cells: string[]) => `${cells.join(",") || '""'}\n`;
  const lineOf = (record: RecordReader) =>
    line(columns.map(({ index, type }) => cell(table.cells.printed(record, index, type), type)));
  try {
    await writeWhole(options.path, async (write) => {
      write(line(columns.map(({ name }) => cell(name, "String"))));
      await eachLine(table, view, lineOf, write, job);
    });
    return view.rows?.length ?? table.rowCount;
  } catch (error) {
    if (error instanceof FormulaFound) return "formulas";
    throw error;
  }
}

const placeDigits = 7;

/** A sorted view is read in the file's order too, and its lines are sorted: jumping to each row would be far slower. */
async function eachLine(
  table: Table,
  { rows, test, query }: View,
  lineOf: (record: RecordReader) => string,
  write: (line: string) => void,
  job: Job,
): Promise<void> {
  if (!rows || !query.sort) return job.eachRow(table, 1, (record) => (!test || test(record)) && write(lineOf(record)));
  const places = new Uint32Array(table.rowCount);
  for (let place = 0; place < rows.length; place++) places[rows.at(place)] = place + 1;
  const sorter = new Sorter(false);
  try {
    await job.eachRow(table, 0.8, (record, row) => {
      if (places[row] > 0) sorter.add(places[row].toString(36).padStart(placeDigits, "0") + lineOf(record), row);
    });
    await sorter.drain(
      (key) => write(String(key).slice(placeDigits)),
      (share) => job.pause(0.8 + 0.2 * share),
    );
  } finally {
    sorter.dispose();
  }
}

/** `path` gets all the text, or stays as it was. */
async function writeWhole(path: string, produce: (write: (text: string) => void) => Promise<void>): Promise<void> {
  if (explained(() => statSync(path, { throwIfNoEntry: false }))?.isFile() === false) {
    throw new TableError("that name belongs to a folder or a device");
  }
  const draft = join(dirname(path), `.jldoctest-${randomUUID()}.csv`);
  const file = explained(() => openSync(draft, "wx"));
  let pending = "";
  const flush = () => {
    explained(() => writeFileSync(file, pending));
    pending = "";
  };
  try {
    await produce((text) => (pending += text).length > 1 << 16 && flush())
      .then(flush)
      .finally(() => closeSync(file));
    explained(() => renameSync(draft, path));
  } finally {
    rmSync(draft, { force: true });
  }
}
