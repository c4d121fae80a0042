import { startOf } from "../../../shared/src/table/cells";
import { type Overrides, TableError } from "../../../shared/src/table/dialect";
import {
  type CellRange,
  previewLimits,
  type Row,
  type TableEvent,
  type TableSource,
  type TableState,
  type Task,
} from "../../../shared/src/table/protocol";
import { compileQuery, type Query, type RowTest } from "../../../shared/src/table/query";
import type { RecordReader } from "../../../shared/src/table/records";
import { flagOf } from "../../../shared/src/table/row-flags";
import type { Summary } from "../../../shared/src/table/summary";
import type { Column } from "../../../shared/src/table/table";
import { spreadsheetCell } from "../../../shared/src/table/write";
import { formatCount, messageOf } from "../../../shared/src/wording";
import { Cancelled, Job } from "./job";
import { type Opened, openTable } from "./open";
import { summarize } from "./summarize";
import { type RowList, selectRows } from "./view";

const firstScanBytes = 1 << 15;
const scanBytes = 1 << 17;
const jumpChunk = 1 << 14;

/** One reading of one table, behind the preview: its scan, its present view, and the long work on it. */
export class TableSession {
  private readonly opened: Opened;
  private readonly jobs = new Map<Task | "scan", Job>();
  private readonly scanned: Promise<void>;
  private scanError: string | undefined;
  private test: RowTest | undefined;
  /** Absent while the view is the whole file in its own order. */
  private selected: RowList | undefined;

  constructor(
    source: TableSource,
    overrides: Overrides,
    private readonly version: number,
    private readonly emit: (event: TableEvent) => void,
  ) {
    this.opened = openTable(source, overrides);
    this.opened.table.scan(firstScanBytes);
    this.scanned = this.opened.table.isScanned ? Promise.resolve() : this.scanOn();
  }

  state(): TableState {
    const { table, detection, value } = this.opened;
    const columns = table.columns().slice(0, value?.columns.length);
    const warnings = detection ? [...detection.warnings, ...table.warnings()] : [];
    return {
      version: this.version,
      detection: detection && { dialect: detection.dialect, lineEnds: detection.lineEnds },
      columns: columns.map((column, i) => ({ ...column, label: value?.columns[i].type ?? column.type })),
      rowCount: table.rowCount,
      warnings,
      // The last row may be read before the scan knows that it is the last.
      progress: table.isScanned || this.scanError ? 1 : Math.min(table.progress, 0.999),
      error: this.scanError,
    };
  }

  rows(start: number, count: number): Row[] {
    const { table, value } = this.opened;
    const columns = table.columns().slice(0, previewLimits.columns);
    const end = start + Math.min(count, previewLimits.windowRows);
    const share = Math.floor(previewLimits.windowCharacters / ((end - start) * columns.length));
    const length = Math.min(previewLimits.cellLength, share);
    const clipped = (cell: string | null) => (cell && cell.length > length ? `${startOf(cell, length)}…` : cell);
    return this.mapRows(start, end, (record, index) => ({
      index,
      line: record.line,
      cells: columns.map((column, i) => clipped(this.cell(record, index, i, column))),
      flag: value ? undefined : flagOf(record, table.width),
    }));
  }

  view(query: Query): Promise<number | null> {
    return this.run("view", async (job) => {
      const { table } = this.opened;
      const test = compileQuery(table, query);
      this.selected = test || query.sort ? await selectRows(table, test, query.sort, job) : undefined;
      this.test = test;
      return this.viewLength;
    });
  }

  summary(column: number): Promise<Summary | null> {
    return this.run("summary", (job) => summarize(this.opened.table, column, this.test, job));
  }

  locate(index: number): number {
    return this.selected?.indexOf(index) ?? (index >= 0 && index < this.viewLength ? index : -1);
  }

  copy({ fromRow, toRow, fromColumn, toColumn }: CellRange, withNames: boolean): string {
    const past = (limit: number, unit: string) =>
      new TableError(`the selection is past the limit of ${formatCount(limit)} ${unit}`);
    if (toRow - fromRow >= previewLimits.copiedRows) throw past(previewLimits.copiedRows, "rows");
    const columns = this.opened.table.columns().slice(fromColumn, toColumn + 1);
    let length = 0;
    const lines = this.mapRows(fromRow, toRow + 1, (record, index) => {
      const cell = (column: Column, i: number) => this.cell(record, index, fromColumn + i, column);
      const line = columns.map((column, i) => spreadsheetCell(cell(column, i), column.type)).join("\t");
      length += line.length + 1;
      if (length > previewLimits.copiedCharacters) throw past(previewLimits.copiedCharacters, "characters");
      return line;
    });
    if (withNames) lines.unshift(columns.map(({ name }) => spreadsheetCell(name, "String")).join("\t"));
    return lines.join("\n");
  }

  cancel(task: Task): void {
    this.jobs.get(task)?.cancel();
  }

  dispose(): void {
    for (const job of this.jobs.values()) job.cancel();
  }

  private get viewLength(): number {
    return this.selected?.length ?? this.opened.table.rowCount;
  }

  /** Reads a stretch of the view in the file's order, which spares a sorted view most of its jumps. */
  private mapRows<T>(start: number, end: number, read: (record: RecordReader, index: number) => T): T[] {
    const cursor = this.opened.table.cursor(jumpChunk);
    const indexAt = (offset: number) => this.selected?.at(start + offset) ?? start + offset;
    const results = new Array<T>(Math.max(0, Math.min(end, this.viewLength) - start));
    for (const offset of [...results.keys()].sort((a, b) => indexAt(a) - indexAt(b))) {
      results[offset] = read(cursor.moveTo(indexAt(offset)), indexAt(offset));
    }
    return results;
  }

  private cell(record: RecordReader, row: number, index: number, { type }: Column): string | null {
    const { table, value } = this.opened;
    return value ? (value.rows[row][index] ?? null) : table.cells.printed(record, index, type);
  }

  private async scanOn(): Promise<void> {
    const { table } = this.opened;
    const report = () => this.emit({ kind: "state", state: this.state() });
    const job = new Job(report);
    this.jobs.set("scan", job);
    try {
      while (!table.isScanned) {
        await job.pause(table.progress);
        table.scan(scanBytes);
      }
      report();
    } catch (error) {
      if (error instanceof Cancelled) return;
      this.scanError = messageOf(error);
      report();
    }
  }

  /** A task replaces the one of its kind that is running. It waits for the scan, which decides the types. */
  private async run<T>(task: Task, work: (job: Job) => Promise<T>): Promise<T | null> {
    this.cancel(task);
    const job = new Job((fraction) => this.emit({ kind: "progress", task, fraction }));
    this.jobs.set(task, job);
    try {
      await Promise.race([this.scanned, job.cancellation]);
      await job.pause(0);
      return await work(job);
    } catch (error) {
      if (error instanceof Cancelled) return null;
      throw error;
    }
  }
}
