import { type Detection, detectDialect } from "../../../shared/src/table/detect";
import { defaultDialect, type Overrides } from "../../../shared/src/table/dialect";
import type { TableSource, ValueTable } from "../../../shared/src/table/protocol";
import { bufferSource } from "../../../shared/src/table/source";
import { Table } from "../../../shared/src/table/table";
import { fileSource } from "./file-source";

export interface Opened {
  readonly table: Table;
  /** For a file or a text. */
  readonly detection?: Detection;
  /** For a value: its cells and types are shown as they came, and `table` serves to sort, filter and summarise. */
  readonly value?: ValueTable;
}

const textSource = (text: string) => bufferSource(new TextEncoder().encode(text));

export function openTable(source: TableSource, overrides: Overrides): Opened {
  if (source.kind === "value") return { table: tableOfValue(source.table), value: source.table };
  const bytes = source.kind === "file" ? fileSource(source.path) : textSource(source.text);
  // An editor has decoded its text already.
  const detection = detectDialect(bytes, source.kind === "text" ? { ...overrides, encoding: "utf-8" } : overrides);
  return { table: new Table(bytes, detection.dialect), detection };
}

function tableOfValue({ columns, rows }: ValueTable): Table {
  const texts = new Set(rows.flat().map((cell) => cell?.trim()));
  let marker = "missing";
  while (texts.has(marker)) marker += "_";
  const line = (cells: readonly (string | null)[]) =>
    `${cells.map((cell) => `"${(cell ?? marker).replaceAll('"', '""')}"`).join(",")}\n`;
  const text = [columns.map(({ name }) => name), ...rows].map(line).join("");
  const textual = columns.flatMap(({ type }, i) => (/String|Char|Symbol/.test(type) ? [[i, "String"]] : []));
  const dialect = { ...defaultDialect, missingStrings: [marker], types: Object.fromEntries(textual) };
  return new Table(textSource(text), dialect);
}
