import { isSpace, startOf } from "./cells";
import type { ColumnType } from "./dialect";
import { Kind, readableAs, typeOfKinds } from "./kinds";
import { PLAIN, type RecordReader } from "./records";

export interface Example {
  readonly line: number;
  readonly text: string;
}

export interface Occurrences extends Example {
  count: number;
}

/** What other programs write for a missing value. */
export const clearMarkers = ["NA", "N/A", "n/a", "#N/A", "#NA", "<NA>", "NULL", "null", "missing", "\\N", "NaT"];
/** These are as often a value, so they count only where they alone keep a column from having a type. */
const faintMarkers = ["-", "--", ".", "?", "None", "none", "Null", "nothing", "na", "n.a.", "nil", "Missing"];

export const isMarker = (text: string) => clearMarkers.includes(text) || faintMarkers.includes(text);

const markersByShape = new Map<number, string[]>();
const shapeOf = (first: number, length: number) => first * 8 + length;
for (const marker of [...clearMarkers, ...faintMarkers]) {
  const shape = shapeOf(marker.charCodeAt(0), marker.length);
  markersByShape.set(shape, [...(markersByShape.get(shape) ?? []), marker]);
}

/** Fewer in the later columns of a very wide table, where they would fill the memory. */
const textExamplesOf = (column: number) => (column < 2000 ? 24 : 1);
const exampleAt = (record: RecordReader, column: number): Example => ({
  line: record.line,
  text: startOf(record.text(column), 200),
});

function isDisguised({ units, starts, ends, quoting }: RecordReader, column: number): boolean {
  if (starts[column] === ends[column]) return quoting[column] !== PLAIN;
  return isSpace(units[starts[column]]) || isSpace(units[ends[column] - 1]);
}

function isFineTime({ units, starts, ends }: RecordReader, column: number): boolean {
  for (let at = ends[column] - 5; at > starts[column] + 6; at--) if (units[at] === 46) return true;
  return false;
}

/** What a scan has seen in one column: enough to decide its type and to explain it. */
export class ColumnTally {
  /** The first cell of each kind. Markers are not among the kinds. */
  readonly examples = new Map<number, Example>();
  readonly markers = new Map<string, Occurrences>();
  readonly texts: Example[] = [];
  /** Text with unquoted spaces around it. */
  padded: Occurrences | undefined;
  /** Cells that the forced type cannot hold. */
  unreadable: Occurrences | undefined;
  /** A missing cell is `""`, or a marker with spaces around it. */
  hasDisguisedMissing = false;
  /** A time has digits below the millisecond. */
  hasFineTime = false;
  kinds = 0;
  /** Cells that are not missing; and of those, the blank ones and the text that is no marker. */
  present = 0;
  blanks = 0;
  textCount = 0;
  private first = 0;
  /** Of these, one more cell only needs counting. */
  private settledKinds = 0;

  constructor(readonly forced: ColumnType | undefined) {}

  add(kind: number, record: RecordReader, column: number): void {
    if (kind & this.settledKinds) this.present++;
    else this.examine(kind, record, column);
  }

  private examine(kind: number, record: RecordReader, column: number): void {
    if (kind === Kind.missing) return void (this.hasDisguisedMissing ||= isDisguised(record, column));
    if (kind === Kind.time) this.hasFineTime ||= isFineTime(record, column);
    if (this.forced && kind !== Kind.blank && !(kind & readableAs[this.forced])) {
      (this.unreadable ??= { ...exampleAt(record, column), count: 0 }).count++;
      return;
    }
    this.present++;
    if (kind === Kind.blank) this.blanks++;
    else if (kind === Kind.text && this.isMarker(record, column)) return;
    else if (kind === Kind.text) this.addText(record, column);
    if (this.kinds & kind) return;
    this.kinds |= kind;
    this.settledKinds = this.kinds & ~(Kind.blank | Kind.text | Kind.time);
    this.examples.set(kind, exampleAt(record, column));
    if (kind !== Kind.blank) this.first ||= kind;
  }

  get type(): ColumnType {
    return this.forced ?? (this.markers.size > 0 ? "String" : this.typeWithoutMarkers);
  }

  get typeWithoutMarkers(): ColumnType {
    return typeOfKinds(this.kinds, this.first);
  }

  missing(rowCount: number): number {
    return rowCount - this.present + (this.type === "String" ? 0 : this.blanks);
  }

  private addText(record: RecordReader, column: number): void {
    if (this.textCount++ < textExamplesOf(column)) this.texts.push(exampleAt(record, column));
    const start = record.starts[column];
    const end = record.ends[column];
    if (start < end && record.quoting[column] === PLAIN) {
      if (isSpace(record.units[start]) || isSpace(record.units[end - 1])) {
        (this.padded ??= { ...exampleAt(record, column), count: 0 }).count++;
      }
    }
  }

  private isMarker(record: RecordReader, column: number): boolean {
    let start = record.starts[column];
    const end = record.ends[column];
    while (start < end && isSpace(record.units[start])) start++;
    const candidates = start < end && end - start < 8 && markersByShape.get(shapeOf(record.units[start], end - start));
    if (!candidates) return false;
    const text = record.codec.decode(record.units, start, end);
    if (!candidates.includes(text)) return false;
    const seen = this.markers.get(text);
    if (seen) seen.count++;
    else this.markers.set(text, { line: record.line, text, count: 1 });
    return true;
  }
}
