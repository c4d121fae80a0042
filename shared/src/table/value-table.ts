/** A doctest's value as a table. Its cells are shown as they came, and read as values to sort, filter and summarise. */
import type { ValueTable } from "../doctest/value-description";
import { formatCount } from "../wording";
import { CellReader } from "./cells";
import { type ColumnType, defaultDialect } from "./dialect";
import { Kind } from "./kinds";
import type { RecordReader } from "./records";
import { bufferSource } from "./source";
import { Table } from "./table";
import { parseRational, type Value } from "./values";
import type { Warning } from "./warning";

/** Knows the numbers that Julia prints and a file does not have: rationals, and integers of any length. */
class ValueCells extends CellReader {
  override kind(record: RecordReader, column: number): number {
    const kind = super.kind(record, column);
    if (kind === Kind.lossy && /^-?\d+$/.test(record.text(column))) return Kind.integer;
    return kind === Kind.text && parseRational(record.text(column)) !== undefined ? Kind.float : kind;
  }

  override value(record: RecordReader, column: number, type: ColumnType): Value | null {
    return (type === "Float64" ? parseRational(record.text(column)) : undefined) ?? super.value(record, column, type);
  }

  override printed(record: RecordReader, column: number): string | null {
    return super.kind(record, column) === Kind.missing ? null : record.text(column);
  }
}

export function tableOfValue({ columns, rows }: ValueTable): Table {
  const texts = new Set(rows.flat().map((cell) => cell?.trim()));
  let marker = "missing";
  while (texts.has(marker)) marker += "_";
  const line = (cells: readonly (string | null)[]) =>
    `${cells.map((cell) => `"${(cell ?? marker).replaceAll('"', '""')}"`).join(",")}\n`;
  const text = columns.length > 0 ? [columns.map(({ name }) => name), ...rows].map(line).join("") : "";
  const textual = columns.flatMap(({ type }, i) => (/String|Char|Symbol/.test(type) ? [[i, "String"]] : []));
  const dialect = { ...defaultDialect, missingStrings: [marker], types: Object.fromEntries(textual) };
  return new Table(bufferSource(new TextEncoder().encode(text)), dialect, undefined, new ValueCells(dialect));
}

export function valueWarnings({ columns, rows, cutFrom }: ValueTable): Warning[] {
  const cut = (held: number, whole = 0, what: string): Warning[] => {
    const message = `The value has ${formatCount(whole)} ${what}. Only the first ${formatCount(held)} are shown, sorted, filtered, summarised and saved.`;
    return whole > held ? [{ kind: "part-of-value", message }] : [];
  };
  return [...cut(rows.length, cutFrom?.rows, "rows"), ...cut(columns.length, cutFrom?.columns, "columns")];
}
