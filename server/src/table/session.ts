import { startOf } from "../../../shared/src/table/cells";
import { TableError } from "../../../shared/src/table/dialect";
import { juliaCall } from "../../../shared/src/table/julia-call";
import {
  fileChanged,
  type Params,
  previewLimits,
  type Row,
  type TableEvent,
  type TableRequests,
  type TableState,
  type Task,
} from "../../../shared/src/table/protocol";
import { columnAt } from "../../../shared/src/table/query";
import type { RecordReader } from "../../../shared/src/table/records";
import { flagOf } from "../../../shared/src/table/row-flags";
import type { Summary } from "../../../shared/src/table/summary";
import { valueWarnings } from "../../../shared/src/table/value-table";
import { spreadsheetCell } from "../../../shared/src/table/write";
import { formatCount, messageOf } from "../../../shared/src/wording";
import { Cancelled, Job } from "./job";
import type { Opened } from "./open";
import { saveView } from "./save";
import { summarize } from "./summarize";
import { type View, viewOf } from "./view";

type Request<Method extends keyof TableRequests> = Params<TableRequests, Method>;

const firstScanBytes = 1 << 15;
const scanBytes = 1 << 17;
const jumpChunk = 1 << 14;

/** One version of one table, behind the preview: its scan, its views, and the long work on them. */
export class TableSession {
  private readonly jobs = new Map<Task | "scan", Job>();
  private readonly views = new Map<number, View>([[0, { query: {} }]]);
  private readonly scanned: Promise<void>;
  private scanError: string | undefined;

  constructor(
    private readonly opened: Opened,
    private readonly version: number,
    private readonly emit: (event: TableEvent) => void,
  ) {
    opened.table.scan(opened.value ? Infinity : firstScanBytes);
    this.scanned = opened.table.isScanned ? Promise.resolve() : this.scanOn();
  }

  state(): TableState {
    const { table, detection, value, unpacked } = this.opened;
    return {
      version: this.version,
      detection: detection && { dialect: detection.dialect, lineEnds: detection.lineEnds },
      columns: table.columns().map((column, i) => ({ ...column, label: value?.columns[i].type ?? column.type })),
      rowCount: table.rowCount,
      wholeRowCount: value?.cutFrom && value.cutFrom.rows > table.rowCount ? value.cutFrom.rows : undefined,
      isPacked: unpacked !== undefined,
      warnings: value ? valueWarnings(value) : [...(detection?.warnings ?? []), ...table.warnings()],
      // The last row may be read before the scan knows that it is the last.
      progress: table.isScanned || this.scanError ? 1 : Math.min(table.progress, 0.999),
      error: this.scanError,
    };
  }

  rows({ view, start, count }: Request<"rows">): Row[] {
    const { table, value } = this.opened;
    const columns = table.columns().slice(0, previewLimits.columns);
    const end = start + Math.min(count, previewLimits.windowRows);
    const share = Math.floor(previewLimits.windowCharacters / ((end - start) * columns.length));
    const length = Math.min(previewLimits.cellLength, share);
    const clipped = (cell: string | null) => (cell && cell.length > length ? `${startOf(cell, length)}…` : cell);
    return this.mapRows(this.viewAt(view), start, end, (record, index) => ({
      index,
      line: record.line,
      cells: columns.map(({ type }, i) => clipped(table.cells.printed(record, i, type))),
      flag: value ? undefined : flagOf(record, table.width),
    }));
  }

  view({ view: id = 0, ...query }: Request<"view">): Promise<number | null> {
    return this.run("view", async (job) => {
      const view = await viewOf(this.opened.table, query, job);
      this.views.set(id, view);
      return this.lengthOf(view);
    });
  }

  forget(view: number): void {
    this.views.delete(view);
  }

  summary({ view, column }: Request<"summary">): Promise<Summary | null> {
    const { table, value } = this.opened;
    const { test } = this.viewAt(view);
    return this.run("summary", (job) => summarize(table, column, test, job, value !== undefined));
  }

  locate({ view, index }: Request<"locate">): number {
    return this.viewAt(view).rows?.indexOf(index) ?? (index >= 0 && index < this.opened.table.rowCount ? index : -1);
  }

  copy({ view, columns: shown, range, withNames }: Request<"copy">): string {
    const { table } = this.opened;
    const { fromRow, toRow, fromColumn, toColumn } = range;
    const past = (limit: number, unit: string) =>
      new TableError(`the selection is past the limit of ${formatCount(limit)} ${unit}`);
    if (toRow - fromRow >= previewLimits.copiedRows) throw past(previewLimits.copiedRows, "rows");
    if (toRow >= table.rowCount && !table.isScanned) throw new TableError("these rows have not been read yet");
    const all = table.columns();
    const places = (shown ?? [...all.keys()]).slice(fromColumn, toColumn + 1);
    const columns = places.map((index) => ({ index, ...columnAt(all, index) }));
    let length = 0;
    const lines = this.mapRows(this.viewAt(view), fromRow, toRow + 1, (record) => {
      const cells = columns.map(({ index, type }) => spreadsheetCell(table.cells.printed(record, index, type), type));
      const line = cells.join("\t");
      length += line.length + 1;
      if (length > previewLimits.copiedCharacters) throw past(previewLimits.copiedCharacters, "characters");
      return line;
    });
    if (withNames) lines.unshift(columns.map(({ name }) => spreadsheetCell(name, "String")).join("\t"));
    return lines.join("\n");
  }

  /** It waits for the scan, which decides the types. */
  async julia({ view, columns, path }: Request<"julia">): Promise<string> {
    const { table, value, unpacked, savedEncoding } = this.opened;
    if (value) throw new TableError("this table does not come from a file");
    const { query } = this.viewAt(view);
    await this.scanned;
    if (!table.isScanned) throw new TableError(this.scanError ?? fileChanged);
    return juliaCall(table, { path, isPacked: unpacked !== undefined, savedEncoding }, { query, columns });
  }

  save({ view: id, ...options }: Request<"save">): Promise<number | "formulas" | null> {
    const view = this.viewAt(id);
    return this.run("save", (job) => {
      if (this.scanError) throw new TableError(`reading stopped before the end: ${this.scanError}`);
      return saveView(this.opened.table, view, options, job);
    });
  }

  cancel(task: Task): void {
    this.jobs.get(task)?.cancel();
  }

  dispose(): void {
    for (const job of this.jobs.values()) job.cancel();
    this.opened.unpacked?.dispose();
  }

  private viewAt(id = 0): View {
    const view = this.views.get(id);
    if (!view) throw new TableError("the rows have changed since they were shown");
    return view;
  }

  private lengthOf({ rows }: View): number {
    return rows?.length ?? this.opened.table.rowCount;
  }

  /** Reads a stretch of the view in the file's order, which spares a sorted view most of its jumps. */
  private mapRows<T>(view: View, start: number, end: number, read: (record: RecordReader, index: number) => T): T[] {
    const cursor = this.opened.table.cursor(jumpChunk);
    const indexAt = (offset: number) => view.rows?.at(start + offset) ?? start + offset;
    const results = new Array<T>(Math.max(0, Math.min(end, this.lengthOf(view)) - start));
    for (const offset of [...results.keys()].sort((a, b) => indexAt(a) - indexAt(b))) {
      results[offset] = read(cursor.moveTo(indexAt(offset)), indexAt(offset));
    }
    return results;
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
