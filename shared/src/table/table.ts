import { CellReader } from "./cells";
import type { ColumnType, Dialect } from "./dialect";
import { explainColumns } from "./explain";
import { identifiers, Kind, kindOfText, numbers } from "./kinds";
import { columnNames } from "./names";
import { RecordReader } from "./records";
import { FlagLog, flagOf, hasStrayBytes } from "./row-flags";
import { RowCursor, RowIndex } from "./row-index";
import type { ByteSource } from "./source";
import { ColumnTally } from "./tally";
import { cite, type Warning } from "./warning";

export interface Column {
  readonly name: string;
  readonly type: ColumnType;
  readonly missing: number;
  /**
   * Set where CSV.jl, unasked, would pick another type. `identifiers`: it would make numbers of cells with leading
   * zeros or too many digits. `spaced-date-times`: it would keep `2024-01-02 10:30` as text.
   */
  readonly departure?: "identifiers" | "spaced-date-times";
}

/**
 * A table over a source of any size. Scanning it, a part at a time, decides the types and indexes the rows; what it
 * tells is true of the rows scanned so far. It holds no cells.
 */
export class Table {
  readonly cells: CellReader;
  rowCount = 0;
  /** The cells that a row should have: as many as the header, or with none, as the first row. */
  width = 0;
  isScanned = false;

  private readonly reader: RecordReader;
  private readonly header: string[] = [];
  private readonly headerLine: number = 0;
  private readonly tallies: ColumnTally[] = [];
  private readonly index = new RowIndex();
  private readonly flags = new FlagLog();
  private firstBlankLine = 0;

  constructor(
    readonly source: ByteSource,
    readonly dialect: Dialect,
    chunkSize?: number,
  ) {
    const reader = (this.reader = new RecordReader(source, dialect, chunkSize));
    this.cells = new CellReader(dialect);
    while (dialect.header > 0 && reader.next()) {
      if (reader.line < dialect.header) continue;
      this.header = Array.from({ length: reader.count }, (_, column) => this.cells.text(reader, column));
      this.headerLine = reader.line;
      this.width = reader.count;
      this.widen(reader.count);
      const flag = reader.quoteFault ?? (hasStrayBytes(reader) ? "stray-bytes" : undefined);
      if (flag) this.flags.add(flag, reader.line);
      break;
    }
  }

  /** The share of the source that is scanned. */
  get progress(): number {
    return this.isScanned ? 1 : this.reader.consumed / this.source.size;
  }

  /** Scans on until the end, or for about `bytes`, or until the table has `rowLimit` rows. */
  scan(bytes = Infinity, rowLimit = Infinity): void {
    const { reader, cells, tallies } = this;
    const stop = reader.consumed + bytes;
    while (this.rowCount < rowLimit && reader.consumed < stop && !this.isScanned) {
      if (!reader.next()) this.isScanned = true;
      else if (reader.line >= this.dialect.skipTo) {
        this.width ||= reader.count;
        if (reader.count > tallies.length) this.widen(reader.count);
        for (let column = 0; column < reader.count; column++) {
          tallies[column].add(cells.kind(reader, column), reader, column);
        }
        const flag = flagOf(reader, this.width);
        if (flag) this.flags.add(flag, reader.line);
        if (this.rowCount > 0) this.firstBlankLine ||= reader.skippedBlankLine;
        this.index.add(this.rowCount++, reader);
      }
    }
  }

  columns(): Column[] {
    return columnNames(this.header, this.tallies.length).map((name, index) => {
      const tally = this.tallies[index];
      const { type, kinds } = tally;
      const isNumeric = tally.markers.size === 0 && (kinds & ~(numbers | Kind.blank)) === 0;
      const departure =
        (!tally.forced && isNumeric && kinds & identifiers && "identifiers") ||
        (type === "DateTime" && kinds & Kind.spacedDateTime && "spaced-date-times");
      return { name, type, missing: tally.missing(this.rowCount), ...(departure && { departure }) };
    });
  }

  /** A reader of its own over the scanned rows. A small chunk suits jumping about, a large one reading through. */
  cursor(chunkSize?: number): RowCursor {
    return new RowCursor(new RecordReader(this.source, this.dialect, chunkSize), this.index);
  }

  warnings(): Warning[] {
    const columns = this.columns().map(({ name }, index) => ({ index, name, tally: this.tallies[index] }));
    return [...this.flags.warnings(), ...this.layoutWarnings(), ...explainColumns(columns, this.dialect)];
  }

  private *layoutWarnings(): Iterable<Warning> {
    const { header, headerLine, tallies, dialect } = this;
    if (header.length > 0 && header.every((name) => kindOfText(name, dialect.decimal) & ~(Kind.text | Kind.bool))) {
      const message = `Line ${headerLine} is read as the header, but holds no names.`;
      const fixes = [{ label: "Read it as data", overrides: { header: 0, skipTo: headerLine } }];
      yield { kind: "header", line: headerLine, message, fixes };
    }
    if (header.length === 0 && dialect.header > 1) {
      yield { kind: "header", message: `The file ends before line ${dialect.header}, where the header should be.` };
    }
    if (header.length > 1 && header.at(-1) === "" && tallies[header.length - 1].present === 0) {
      const message = `Line ${headerLine} ends with a delimiter, which adds an empty column with no name.`;
      yield { kind: "empty-column", line: headerLine, message };
    }
    // Data frames write their index under an empty first name.
    const unnamed = header.findIndex((name, i) => i > 0 && name === "" && tallies[i].present > 0);
    if (unnamed >= 0) {
      const message = `Line ${headerLine} is read as the header, but has no name for column ${unnamed + 1}.`;
      const fixes = [{ label: `Use line ${headerLine + 1} as the header`, overrides: { header: headerLine + 1 } }];
      yield { kind: "header", line: headerLine, message, fixes };
    }
    if (tallies.length === 1 && this.firstBlankLine > 0) {
      const message = `Blank lines are skipped, first line ${this.firstBlankLine}; in a single column they may be missing values.`;
      const fixes = [{ label: "Read them as missing", overrides: { ignoreEmptyRows: false } }];
      yield { kind: "blank-line", line: this.firstBlankLine, message, fixes };
    }
    if (this.isScanned && this.rowCount > 1 && tallies.length > 1) {
      const last = this.cursor(4096).moveTo(this.rowCount - 1);
      const label = last.texts().find((text) => text.trim() !== "") ?? "";
      if (/^\s*((grand )?totals?|sum|summe|gesamt):?\s*$/i.test(label)) {
        const message = `Line ${last.line} starts with ${cite(label)} and may be a row of totals; it is read as data.`;
        yield { kind: "total-row", line: last.line, message };
      }
    }
  }

  private widen(width: number): void {
    while (this.tallies.length < width) this.tallies.push(new ColumnTally(this.dialect.types[this.tallies.length]));
  }
}
