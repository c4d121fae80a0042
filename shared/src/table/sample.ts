import { type Dialect, TableError } from "./dialect";
import { Kind, kindOfText } from "./kinds";
import { PLAIN, RecordReader } from "./records";
import { bufferSource, type ByteSource, readHead } from "./source";

export interface SampleRow {
  readonly line: number;
  readonly cells: readonly string[];
  readonly quoted: readonly boolean[];
  readonly hasQuoteFault: boolean;
  readonly followsBlank: boolean;
}

const sampleBytes = 1 << 16;
const sampleRows = 200;

/** The start of a file, from which its dialect is detected. */
export class Sample {
  readonly head: Uint8Array;
  private readonly isWhole: boolean;

  constructor(source: ByteSource) {
    let head = readHead(source, sampleBytes);
    // A very wide table needs more, to show some whole rows.
    if (head.filter((byte) => byte === 10 || byte === 13).length < 10) head = readHead(source, 8 * sampleBytes);
    this.head = head;
    this.isWhole = head.length === source.size;
  }

  /** The first rows as `dialect` splits them; none where it splits them past a limit. */
  rows(dialect: Dialect, limit = sampleRows): SampleRow[] {
    const reader = new RecordReader(bufferSource(this.head), dialect);
    const rows: SampleRow[] = [];
    try {
      while (rows.length < limit && reader.next()) {
        const mayBeCut = !this.isWhole && reader.consumed >= this.head.length - 1;
        if (mayBeCut && rows.length > 0) break;
        if (reader.line < Math.max(dialect.header, 1)) continue;
        const cells = reader.texts();
        rows.push({
          line: reader.line,
          cells,
          quoted: cells.map((_, field) => reader.quoting[field] !== PLAIN),
          hasQuoteFault: reader.quoteFault !== undefined,
          followsBlank: reader.skippedBlankLine > 0,
        });
      }
    } catch (error) {
      if (!(error instanceof TableError)) throw error;
    }
    return rows;
  }
}

/** A number, with either decimal mark, or a date or a time. */
export function looksTyped(cell: string): boolean {
  return /^\s*[-+.]?\d/.test(cell) && (kindOfText(cell) !== Kind.text || kindOfText(cell, ",") !== Kind.text);
}

export const filledCells = (row: SampleRow) => row.cells.filter((cell) => cell.trim() !== "");

/** The commonest count of cells above one, and of two as common the later; 1 when no row has more. */
export function usualWidth(rows: readonly SampleRow[]): number {
  const counts = new Map<number, number>();
  let usual = 1;
  for (const { cells } of rows) {
    if (cells.length === 1) continue;
    const count = (counts.get(cells.length) ?? 0) + 1;
    counts.set(cells.length, count);
    if (count >= (counts.get(usual) ?? 0)) usual = cells.length;
  }
  return usual;
}
