import { detectDelimiter } from "./detect-delimiter";
import { type ColumnType, defaultDialect, type Dialect, type Overrides, overridden } from "./dialect";
import { Sample } from "./sample";
import { bufferSource } from "./source";
import { type Column, Table } from "./table";
import type { Value } from "./values";
import type { Warning } from "./warning";

export interface ReadOptions extends Omit<Overrides, "types" | "dateFormats"> {
  /** The type to force on a column, by its 0-based index or its name. */
  readonly types?: (index: number, name: string) => ColumnType | undefined;
  /** The date format of a column. Cells that do not match it are text. */
  readonly dateFormat?: (index: number, name: string) => string | undefined;
  /** The most rows to read. Later rows have no say in the types. */
  readonly limit?: number;
}

export interface ReadColumn extends Column {
  /** `null` is missing. Every `Int64` is a `bigint` here. */
  readonly values: (Value | null)[];
}

export interface ReadResult {
  readonly dialect: Dialect;
  readonly rowCount: number;
  readonly columns: ReadColumn[];
  readonly warnings: Warning[];
}

/**
 * Reads a whole buffer into columns, as `CSV.read` would: only the delimiter is detected, and every other option has
 * CSV.jl's default. A column's `departure` tells where CSV.jl would pick another type.
 *
 * @throws TableError for options that contradict each other, and for input past a limit.
 */
export function readTable(input: Uint8Array | string, options: ReadOptions = {}): ReadResult {
  const { types, dateFormat, limit, ...overrides } = options;
  const source = bufferSource(typeof input === "string" ? new TextEncoder().encode(input) : input);
  let dialect = overridden({ ...defaultDialect, firstYear: 0 }, overrides);
  if (overrides.delimiter === undefined) dialect = detectDelimiter(new Sample(source), dialect, false);
  const scanned = () => {
    const table = new Table(source, dialect);
    table.scan(Infinity, limit);
    return table;
  };
  let table = scanned();
  if (types || dateFormat) {
    const names = table.columns().map(({ name }) => name);
    const byColumn = <T>(choose?: (index: number, name: string) => T | undefined) =>
      Object.fromEntries(names.map((name, i) => [i, choose?.(i, name)]).filter(([, chosen]) => chosen !== undefined));
    dialect = { ...dialect, types: byColumn(types), dateFormats: byColumn(dateFormat) };
    table = scanned();
  }
  const columns = table.columns().map((column): ReadColumn => ({ ...column, values: [] }));
  const cursor = table.cursor();
  for (let row = 0; row < table.rowCount; row++) {
    const record = cursor.moveTo(row);
    columns.forEach(({ type, values }, index) => {
      const value = table.cells.value(record, index, type);
      values.push(type === "Int64" && value !== null ? BigInt(value) : value);
    });
  }
  return { dialect, rowCount: table.rowCount, columns, warnings: table.warnings() };
}
