/**
 * The preview's messages. The grid in the webview makes `TableRequests`; the extension passes them to the server, which
 * passes them to the worker that reads that table. Only windows of rows travel.
 */
import type { ValueDescription } from "../doctest/engine";
import type { Detection } from "./detect";
import type { Overrides } from "./dialect";
import type { Query } from "./query";
import type { Summary } from "./summary";
import type { Column } from "./table";
import type { RowFlag, Warning } from "./warning";

export type ValueTable = NonNullable<ValueDescription["table"]>;

export type TableSource =
  | { readonly kind: "file"; readonly path: string }
  /** An editor's unsaved text. */
  | { readonly kind: "text"; readonly text: string }
  /** The value of a doctest. */
  | { readonly kind: "value"; readonly table: ValueTable };

export interface ShownColumn extends Column {
  /** The type to show, which for a value is its own. */
  readonly label: string;
}

export interface TableState {
  /** Counts the times the table was opened, so that a late message about an earlier reading is known as such. */
  readonly version: number;
  /** Absent for a value, which has no dialect. */
  readonly detection?: Omit<Detection, "warnings">;
  readonly columns: readonly ShownColumn[];
  readonly rowCount: number;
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

/** Inclusive and 0-based. Rows are places in the present view. */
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

export type Task = "view" | "summary";

export interface TableRequests {
  /** Answers once the first rows can be read. The scan goes on, with `state` events. */
  open(params: { source: TableSource; overrides: Overrides }): TableState;
  rows(params: { start: number; count: number }): Row[];
  /** Makes the query's rows the view, and gives their count; `null` if cancelled, which keeps the view as it was. */
  view(query: Query): number | null;
  /** Over the rows that pass the view's filters; `null` if cancelled. */
  summary(params: { column: number }): Summary | null;
  cancel(params: { task: Task }): null;
  /** The place of a row in the view, or -1. */
  locate(params: { index: number }): number;
  /** Tab-separated text that is safe to paste into a spreadsheet. */
  copy(params: { range: CellRange; withNames: boolean }): string;
  close(params: null): null;
}

export type TableEvent =
  | { readonly kind: "state"; readonly state: TableState }
  | { readonly kind: "progress"; readonly task: Task; readonly fraction: number }
  /** The worker died. Opening the table again starts another. */
  | { readonly kind: "failed"; readonly message: string };

/** What the webview can ask of the extension. It never names a file: the extension knows which one it shows. */
export interface PanelRequests extends Pick<TableRequests, "rows" | "view" | "summary" | "cancel" | "locate"> {
  open(params: { overrides: Overrides }): TableState;
  /** Puts the cells on the clipboard. */
  copy(params: Params<TableRequests, "copy">): null;
  /** Puts the `CSV.read` call on the clipboard. */
  copyAsJulia(params: null): null;
  revealLine(params: { line: number }): null;
}

export type PanelEvent = TableEvent | { readonly kind: "changed" };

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
