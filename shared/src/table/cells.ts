import { codecFor, startsWith, type Units } from "./codec";
import { compileDateFormat } from "./date-format";
import type { ColumnType, Dialect } from "./dialect";
import { Kind, kindOf, kindOfText, numbers, readableAs } from "./kinds";
import { PLAIN, type RecordReader } from "./records";
import { parseValue, printValue, type Value } from "./values";

export const isSpace = (unit: number) => unit === 32 || unit === 9;

/** A copy of the start of `text`. A slice would keep all of a huge cell alive. */
export function startOf(text: string, length: number): string {
  return text.length <= length ? text : text.slice(0, length).split("").join("");
}

/** Matches the marks between the thousands of a number. */
export function groupMarks({ groupMark }: Dialect): RegExp | undefined {
  // Spreadsheets write the space between thousands as a no-break space.
  const mark = groupMark === " " ? "[ \u00a0\u202f]" : groupMark.replace(/\W/g, "\\$&");
  return mark ? new RegExp(`(?<=\\d)${mark}(?=\\d{3}(?!\\d))`, "g") : undefined;
}

/** Gives meaning to the fields of a record: what is missing, what is a number, what is a date. */
export class CellReader {
  private readonly decimal: number;
  private readonly emptyIsMissing: boolean;
  private readonly markers: Units[];
  private readonly dateReaders: (((text: string) => string | undefined) | undefined)[] = [];
  private readonly grouped: RegExp | undefined;

  constructor(private readonly dialect: Dialect) {
    const codec = codecFor(dialect.encoding);
    this.decimal = dialect.decimal.charCodeAt(0);
    this.emptyIsMissing = dialect.missingStrings.includes("");
    this.markers = dialect.missingStrings.flatMap((marker) => (marker && codec.encode(marker)) || []);
    for (const [column, format] of Object.entries(dialect.dateFormats)) {
      this.dateReaders[Number(column)] = compileDateFormat(format, dialect.firstYear);
    }
    this.grouped = groupMarks(dialect);
  }

  kind(record: RecordReader, column: number): number {
    if (column >= record.count) return Kind.missing;
    const { units } = record;
    let start = record.starts[column];
    let end = record.ends[column];
    if (start === end) return this.emptyIsMissing ? Kind.missing : Kind.text;
    while (start < end && isSpace(units[start])) start++;
    if (start === end)
      return !this.emptyIsMissing ? Kind.text : this.strips(record, column) ? Kind.missing : Kind.blank;
    while (isSpace(units[end - 1])) end--;
    for (let i = 0; i < this.markers.length; i++) {
      if (this.markers[i].length === end - start && startsWith(units, start, this.markers[i])) return Kind.missing;
    }
    const readDate = column < this.dateReaders.length ? this.dateReaders[column] : undefined;
    if (readDate) {
      const iso = readDate(record.text(column).trim());
      return iso ? kindOfText(iso) : Kind.text;
    }
    const kind = kindOf(units, start, end, this.decimal);
    if (kind !== Kind.text || !this.grouped) return kind;
    return kindOfText(record.text(column).replace(this.grouped, ""), this.dialect.decimal) & numbers || Kind.text;
  }

  /** `null` when the cell is missing, or cannot be read as `type`. */
  value(record: RecordReader, column: number, type: ColumnType): Value | null {
    if (!(this.kind(record, column) & readableAs[type])) return null;
    if (type === "String") return this.text(record, column);
    let text = record.text(column).trim();
    if (type === "Int64" || type === "Float64") {
      if (this.grouped) text = text.replace(this.grouped, "");
      if (this.dialect.decimal !== ".") text = text.replace(this.dialect.decimal, ".");
    }
    return parseValue(this.dateReaders[column]?.(text) ?? text, type);
  }

  printed(record: RecordReader, column: number, type: ColumnType): string | null {
    const value = this.value(record, column, type);
    return value === null ? null : printValue(value, type);
  }

  text(record: RecordReader, column: number): string {
    return this.strips(record, column) ? record.text(column).trim() : record.text(column);
  }

  private strips(record: RecordReader, column: number): boolean {
    return this.dialect.stripWhitespace && record.quoting[column] === PLAIN;
  }
}
