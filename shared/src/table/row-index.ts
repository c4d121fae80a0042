import { TableError } from "./dialect";
import { fileChanged } from "./protocol";
import type { Position, RecordReader } from "./records";

const spacing = 8192;

/** Where a row starts, every few kilobytes: its size follows the file's at about 3 MB per GB, whatever the rows. */
export class RowIndex {
  private readonly rows: number[] = [];
  private readonly offsets: number[] = [];
  private readonly lines: number[] = [];
  private due = 0;

  add(row: number, record: RecordReader): void {
    if (record.consumed < this.due) return;
    const { offset, line } = record.position;
    this.rows.push(row);
    this.offsets.push(offset);
    this.lines.push(line);
    this.due = offset + spacing;
  }

  /** The last indexed row that is not after `row`. */
  before(row: number): Position & { readonly row: number } {
    let [low, high] = [0, this.rows.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.rows[middle] <= row) low = middle;
      else high = middle - 1;
    }
    return { row: this.rows[low], offset: this.offsets[low], line: this.lines[low] };
  }
}

/** Reads scanned rows in any order, and fastest in the file's. */
export class RowCursor {
  private row = Infinity;

  constructor(
    private readonly reader: RecordReader,
    private readonly index: RowIndex,
  ) {}

  moveTo(row: number): RecordReader {
    if (row !== this.row + 1) {
      const indexed = this.index.before(row);
      if (row < this.row || indexed.row > this.row + 1) {
        this.reader.seek(indexed);
        this.row = indexed.row - 1;
      }
    }
    for (; this.row < row; this.row++) {
      if (!this.reader.next()) throw new TableError(fileChanged);
    }
    return this.reader;
  }
}
