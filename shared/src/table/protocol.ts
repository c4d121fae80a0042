/**
 * The preview's messages. The grid in the webview makes `TableRequests`; the extension passes them to the server, which
 * passes them to the worker that reads that table. Only windows of rows travel.
 */
import type { ValueTable } from "../doctest/value-description";
import type { Choices } from "./choices";
import type { ColumnReading } from "./column-readings";
import type { Detection } from "./detect";
import type { Overrides } from "./dialect";
import type { Query } from "./query";
import type { Summary } from "./summary";
import type { Column } from "./table";
import type { RowFlag, Warning } from "./warning";

export type TableSource =
  | { readonly kind: "file"; readonly path: string }
  /** An editor's unsaved text, with the file and the encoding that saving it will use. */
  | { readonly kind: "text"; readonly text: string; readonly path?: string; readonly encoding?: string }
  /** The value of a doctest. */
  | { readonly kind: "value"; readonly table: ValueTable };

export interface ShownColumn extends Column {
  /** The type to show, which for a value is its own. */
  readonly label: string;
}

export interface TableState {
  readonly version: number;
  /** Absent for a value, which has no dialect. */
  readonly detection?: Omit<Detection, "warnings">;
  readonly columns: readonly ShownColumn[];
  readonly rowCount: number;
  /** The count of rows of a value that has more than the table holds. */
  readonly wholeRowCount?: number;
  /** The file is gzipped, so an editor cannot show its lines. */
  readonly isPacked?: boolean;
  readonly warnings: readonly Warning[];
  /** The share of the file that is scanned. Below 1, all else is true of the rows so far. */
  readonly progress: number;
  /** Why the scan stopped before the end. */
  readonly error?: string;
}

export interface Row {
  /** 0-based, in the file's order. */
  readonly index: number;
  readonly line: number;
  readonly cells: readonly (string | null)[];
  readonly flag?: RowFlag;
}

/** Inclusive and 0-based. Rows are places in a view. */
export interface CellRange {
  readonly fromRow: number;
  readonly toRow: number;
  readonly fromColumn: number;
  readonly toColumn: number;
}

/** What the grid can show at ease. The command line has none of these limits. */
export const previewLimits = {
  columns: 2000,
  cellLength: 1000,
  windowRows: 500,
  /** In a very wide table, cells are cut shorter to keep to this. */
  windowCharacters: 16_000_000,
  copiedRows: 1_000_000,
  copiedCharacters: 32_000_000,
} as const;

export type Task = "view" | "summary" | "save";

/**
 * Each opening makes a version of the table, and each query a view of a version. The asker numbers both, and names
 * them in every request. So an answer is of the very rows that it shows, or is refused.
 */
export interface At {
  readonly version?: number;
  /** View 0 starts as all rows in the file's order. */
  readonly view?: number;
}

/** The two refusals that opening the table again mends. */
export const fileChanged = "the file changed while it was being read";
export const notOpen = "the table is not open";

/** The places of the columns that are shown, from left to right. */
interface Arranged {
  readonly columns?: readonly number[];
}

export interface Opening {
  readonly version?: number;
  readonly overrides: Overrides;
  readonly readings?: readonly ColumnReading[];
}

export interface TableRequests {
  /** Answers once the first rows can be read. The scan goes on, with `state` events. */
  open(params: Opening & { source: TableSource }): TableState;
  rows(params: At & { start: number; count: number }): Row[];
  /** Makes the query's rows that view, and gives their count; `null` if cancelled. */
  view(params: At & Query): number | null;
  /** Frees a view, or with none named, a whole version. */
  forget(params: At): null;
  /** Over the rows that pass the view's filters; `null` if cancelled. */
  summary(params: At & { column: number }): Summary | null;
  cancel(params: { task: Task }): null;
  /** The place of a row in the view, or -1. */
  locate(params: At & { index: number }): number;
  /** Tab-separated text that is safe to paste into a spreadsheet. The range's columns count among those shown. */
  copy(params: At & Arranged & { range: CellRange; withNames: boolean }): string;
  /** Code that reads the file, which it calls `path`, into a `DataFrame` like the view. */
  julia(params: At & Arranged & { path: string }): string;
  /**
   * Writes the view as CSV, and gives its count of rows; `null` if cancelled. Unless `formulas` says what to do with
   * text that a spreadsheet would run, it writes nothing if there is any, and gives "formulas".
   */
  save(params: At & Arranged & { path: string; formulas?: "mark" | "keep" }): number | "formulas" | null;
  close(params: null): null;
}

export type TableEvent =
  | { readonly kind: "state"; readonly state: TableState }
  | { readonly kind: "progress"; readonly task: Task; readonly fraction: number }
  /** The source is no longer what was last opened. */
  | { readonly kind: "changed" }
  /** The worker died. Opening the table again starts another. */
  | { readonly kind: "failed"; readonly message: string };

/** What the webview can ask of the extension. It never names a file: the extension knows which one it shows. */
export interface PanelRequests extends Omit<TableRequests, "open" | "copy" | "julia" | "save" | "close"> {
  open(params: Opening): TableState;
  /** These two put their text on the clipboard. */
  copy(params: Params<TableRequests, "copy">): null;
  copyAsJulia(params: At & Arranged): null;
  /** Asks for a file, and gives what was written; `null` if the user gave up. */
  save(params: At & Arranged): { name: string; rowCount: number } | null;
  /** `hasStrayBytes`: some of the file is not in `encoding`. */
  revealLine(params: { line: number; encoding: string; hasStrayBytes: boolean }): null;
  /** What was last remembered for this file. */
  recall(params: null): Choices | null;
  remember(params: Choices): null;
}

export type Params<Requests, Method extends keyof Requests> = Requests[Method] extends (params: infer P) => unknown
  ? P
  : never;
export type Result<Requests, Method extends keyof Requests> = Requests[Method] extends (params: never) => infer R
  ? R
  : never;
export type Call<Requests> = { [M in keyof Requests]: { method: M; params: Params<Requests, M> } }[keyof Requests];

/** Over `postMessage`, which does not pair answers with questions. */
export type Numbered<Requests> = Call<Requests> & { readonly id: number };
export type Reply<Event> =
  { readonly id: number; readonly result?: unknown; readonly error?: string } | { readonly event: Event };

/** Over the language server protocol, where `table` tells the open tables apart. */
export const tableRequest = "jldoctest/table";
export type TableRequestParams = Call<TableRequests> & { readonly table: string };
export const tableNotification = "jldoctest/tableEvent";
export interface TableNotificationParams {
  readonly table: string;
  readonly event: TableEvent;
}
