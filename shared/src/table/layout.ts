/** Warnings about lines that may not be what they are read as: names, data, or a footer. */
import { counted } from "../wording";
import { startOf } from "./cells";
import { Kind, kindOfText, numbers, readableAs } from "./kinds";
import type { RecordReader } from "./records";
import { looksTyped } from "./sample";
import type { Column, Table } from "./table";
import { cite, type Warning } from "./warning";

const longestFooter = 6;
const totals = /^\s*((grand |sub-? ?)?totals?|totale|totaal|sum|summe|gesamt(summe)?):?\s*$/i;

/** What a scan notices of the lines between and within its rows. */
export class LayoutLog {
  firstBlankLine = 0;
  firstRowLine = 0;
  isAscii = true;
  /** Above the first row: a record has an odd count of quotes; a record spans lines. */
  hasOddQuoteAbove = false;
  hasBreakAbove = false;
  /** The first row whose quoted cell spans lines that would each be a whole row. */
  swallowing: { readonly line: number; readonly lastLine: number } | undefined;
  /** Read as the scan ends, because by the time of the warnings the file may be another. */
  lastRows: { line: number; label: string; isNote: boolean; isTotal: boolean }[] = [];

  finish(table: Table): void {
    if (table.rowCount < 2 || table.width < 2) return;
    const cursor = table.cursor(4096);
    const first = Math.max(1, table.rowCount - longestFooter);
    this.lastRows = Array.from({ length: table.rowCount - first }, (_, i) => {
      const record = cursor.moveTo(first + i);
      const label = record.texts().find((text) => text.trim() !== "") ?? "";
      const isNote = label === "" || (record.count === 1 && !looksTyped(label));
      return { line: record.line, label: startOf(label, 200), isNote, isTotal: totals.test(label) };
    });
  }

  addAbove({ units, start, end, line, lastLine, dialect }: RecordReader): void {
    const quotes = units.subarray(start, end).filter((unit) => unit === dialect.quote.charCodeAt(0)).length;
    this.hasOddQuoteAbove ||= quotes % 2 === 1;
    this.hasBreakAbove ||= lastLine > line;
  }

  add(record: RecordReader, row: number, width: number): void {
    if (row > 0) this.firstBlankLine ||= record.skippedBlankLine;
    const { line, lastLine } = record;
    this.firstRowLine ||= line;
    this.isAscii &&= record.isAscii;
    if (lastLine > line && width > 1 && !this.swallowing && spansWholeRows(record, width)) {
      this.swallowing = { line, lastLine };
    }
  }
}

function spansWholeRows({ units, start, end, dialect }: RecordReader, width: number): boolean {
  const delimiter = dialect.delimiter.charCodeAt(0);
  let cells = 1;
  for (let i = start; i < end; i++) {
    if (units[i] === delimiter) cells++;
    else if (units[i] === 10 || (units[i] === 13 && units[i + 1] !== 10)) {
      if (cells !== width) return false;
      cells = 1;
    }
  }
  return cells === width;
}

export function* layoutWarnings(table: Table): Iterable<Warning> {
  const { firstBlankLine, swallowing } = table.layout;
  const columns = table.columns();
  yield* headerWarnings(table, columns);
  if (columns.length === 1 && firstBlankLine > 0) {
    const message = `Blank lines are skipped, first line ${firstBlankLine}; in a single column they may be missing values.`;
    const fixes = [{ label: "Read them as missing", overrides: { ignoreEmptyRows: false } }];
    yield { kind: "blank-line", line: firstBlankLine, message, fixes };
  }
  if (swallowing) {
    const { line, lastLine } = swallowing;
    const message = `A quote joins lines ${line} to ${lastLine} into one row, but each of them looks like a whole row.`;
    yield { kind: "quoted-rows", line, message, fixes: [{ label: "Read quotes as text", overrides: { quote: "" } }] };
  }
  if (table.isScanned) yield* footerWarnings(table);
}

function* headerWarnings(table: Table, columns: readonly Column[]): Iterable<Warning> {
  const { header, headerLine, dialect, rowCount } = table;
  if (holdsValues(table, columns)) {
    const message = `Line ${headerLine} is read as the header, but holds values rather than names.`;
    const fixes = [{ label: "Read it as data", overrides: { header: 0, skipTo: headerLine } }];
    yield { kind: "header", line: headerLine, message, fixes };
  }
  if (header.length === 0 && dialect.header > 1) {
    yield { kind: "header", message: `The file ends before line ${dialect.header}, where the header should be.` };
  }
  if (header.length > 1 && header.at(-1) === "" && columns[header.length - 1].missing === rowCount) {
    const message = `Line ${headerLine} ends with a delimiter, which adds an empty column with no name.`;
    yield { kind: "empty-column", line: headerLine, message };
  }
  // Data frames write their index under an empty first name.
  const unnamed = header.findIndex((name, i) => i > 0 && name === "" && columns[i].missing < rowCount);
  if (unnamed >= 0) {
    const message = `Line ${headerLine} is read as the header, but has no name for column ${unnamed + 1}.`;
    const fixes = [{ label: `Use line ${headerLine + 1} as the header`, overrides: { header: headerLine + 1 } }];
    yield { kind: "header", line: headerLine, message, fixes };
  }
}

/** The header has no names at all, or it would fit every column that has a type. */
function holdsValues({ header, dialect }: Table, columns: readonly Column[]): boolean {
  const kinds = header.map((name) => kindOfText(name, dialect.decimal));
  if (kinds.length > 0 && kinds.every((kind) => kind & ~(Kind.text | Kind.bool))) return true;
  const typed = [...kinds.keys()].filter((i) => !["String", "Missing"].includes(columns[i].type));
  const fits = (i: number) => kinds[i] & (columns[i].type === "Int64" ? numbers : readableAs[columns[i].type]);
  const isYear = (i: number) => /^\s*(19|20)\d\d\s*$/.test(header[i]);
  return typed.every(fits) && !typed.every(isYear);
}

function* footerWarnings(table: Table): Iterable<Warning> {
  const { rowCount, dialect } = table;
  if (rowCount === 0 && dialect.footerSkip > 0) {
    yield { kind: "total-row", message: `Skipping the last ${counted(dialect.footerSkip, "line")} leaves no rows.` };
  }
  const rows = table.layout.lastRows;
  const footer = rows.slice(rows.findLastIndex(({ isNote, isTotal }) => !isNote && !isTotal) + 1);
  const start = footer.find(({ label }) => label !== "");
  if (!start) return;
  const footerSkip = table.met.lastLine - footer[0].line + 1 + dialect.footerSkip;
  yield {
    kind: "total-row",
    line: start.line,
    message: `Line ${start.line} starts with ${cite(start.label)} and may be ${start.isTotal ? "a row of totals" : "a note below the table"}; it is read as data.`,
    fixes: [{ label: `Skip the last ${counted(footerSkip, "line")}`, overrides: { footerSkip } }],
  };
}
