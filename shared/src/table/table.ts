import { CellReader } from "./cells";
import { type ColumnType, type Dialect, validateDialect } from "./dialect";
import { explainColumns } from "./explain";
import { type Body, withoutFooter } from "./footer";
import { identifiers, Kind, numbers } from "./kinds";
import { LayoutLog, layoutWarnings } from "./layout";
import { columnNames } from "./names";
import { RecordReader } from "./records";
import { FlagLog, flagOf, hasStrayBytes } from "./row-flags";
import { RowCursor, RowIndex } from "./row-index";
import type { ByteSource } from "./source";
import { ColumnTally } from "./tally";
import type { Warning } from "./warning";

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
  /** The source without its footer. */
  readonly body: Body;
  /** The names as they are written, and their line. */
  readonly header: readonly string[] = [];
  readonly headerLine: number = 0;
  rowCount = 0;
  /** The cells that a row should have: as many as the header, or with none, as the first row. */
  width = 0;
  isScanned = false;
  readonly tallies: ColumnTally[] = [];
  readonly flags = new FlagLog();
  readonly layout = new LayoutLog();

  private readonly reader: RecordReader;
  private readonly index = new RowIndex();

  constructor(
    source: ByteSource,
    readonly dialect: Dialect,
    chunkSize?: number,
    cells?: CellReader,
  ) {
    validateDialect(dialect);
    this.body = withoutFooter(source, dialect);
    const reader = (this.reader = new RecordReader(this.body, dialect, chunkSize));
    this.cells = cells ?? new CellReader(dialect);
    while (dialect.header > 0 && reader.next()) {
      this.layout.addAbove(reader);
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
    return this.isScanned ? 1 : this.reader.consumed / this.body.size;
  }

  /** What the scan has met so far. */
  get met(): Pick<RecordReader, "lastLine" | "hasMetQuotes" | "hasSkippedSpaces"> {
    return this.reader;
  }

  /** Scans on until the end, or for about `bytes`, or until the table has `rowLimit` rows. */
  scan(bytes = Infinity, rowLimit = Infinity): void {
    const { reader, cells, tallies } = this;
    const stop = reader.consumed + bytes;
    while (this.rowCount < rowLimit && reader.consumed < stop && !this.isScanned) {
      if (!reader.next()) {
        this.layout.finish(this);
        this.isScanned = true;
      } else if (reader.line < this.dialect.skipTo) this.layout.addAbove(reader);
      else {
        this.width ||= reader.count;
        if (reader.count > tallies.length) this.widen(reader.count);
        for (let column = 0; column < reader.count; column++) {
          tallies[column].add(cells.kind(reader, column), reader, column);
        }
        const flag = flagOf(reader, this.width);
        if (flag) this.flags.add(flag, reader.line);
        this.layout.add(reader, this.rowCount, this.width);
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
    return new RowCursor(new RecordReader(this.body, this.dialect, chunkSize), this.index);
  }

  warnings(): Warning[] {
    const columns = this.columns().map(({ name }, index) => ({ index, name, tally: this.tallies[index] }));
    return [...this.flags.warnings(), ...layoutWarnings(this), ...explainColumns(columns, this.dialect)];
  }

  private widen(width: number): void {
    while (this.tallies.length < width) this.tallies.push(new ColumnTally(this.dialect.types[this.tallies.length]));
  }
}
