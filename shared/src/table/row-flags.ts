import { formatCount } from "../wording";
import { utf8End } from "./codec";
import type { RecordReader } from "./records";
import type { RowFlag, Warning } from "./warning";

/** What is most amiss with the current record, in a table whose header has `width` names. */
export function flagOf(record: RecordReader, width: number): RowFlag | undefined {
  if (record.quoteFault) return record.quoteFault;
  let filled = 0;
  while (filled < record.count && record.starts[filled] === record.ends[filled]) filled++;
  if (filled === record.count) return "empty-row";
  if (record.count !== width) return record.count > width ? "long-row" : "short-row";
  return hasStrayBytes(record) ? "stray-bytes" : undefined;
}

export function hasStrayBytes({ isAscii, codec, units, start, end }: RecordReader): boolean {
  return !isAscii && codec.name === "utf-8" && utf8End(units, start, end) < end;
}

export const flagDescriptions: Readonly<Record<RowFlag, string>> = {
  "unclosed-quote": "a quote opens and is never closed; it is kept as text",
  "stray-quote": "a quote inside a quoted cell is not escaped; it is kept as text",
  "long-row": "more cells than the header has names; they are kept in added columns",
  "short-row": "fewer cells than the header has names; the rest are missing",
  "empty-row": "every cell is empty; the row is kept",
  "stray-bytes": "bytes that are not UTF-8; they are read as Windows-1252",
};

const listedLines = 5;

/** Counts flagged rows, and remembers the first lines of each flag. */
export class FlagLog {
  private readonly entries = new Map<RowFlag, { count: number; lines: number[] }>();

  add(flag: RowFlag, line: number): void {
    let entry = this.entries.get(flag);
    if (!entry) this.entries.set(flag, (entry = { count: 0, lines: [] }));
    if (entry.count++ < listedLines) entry.lines.push(line);
  }

  firstLineOf(flag: RowFlag): number | undefined {
    return this.entries.get(flag)?.lines[0];
  }

  warnings(): Warning[] {
    return [...this.entries].map(([kind, { count, lines }]) => {
      const more = count > lines.length ? ` and ${formatCount(count - lines.length)} more` : "";
      const place = `${count === 1 ? "Line" : "Lines"} ${lines.join(", ")}${more}`;
      return { kind, line: lines[0], message: `${place}: ${flagDescriptions[kind]}.` };
    });
  }
}
