import type { ColumnType, Dialect } from "./dialect";
import { columnNames } from "./names";
import type { ByteSource } from "./source";
import { Table } from "./table";

/** How the user wants one column read. It goes by name, so that it stays with its column when others come and go. */
export interface ColumnReading {
  readonly name: string;
  readonly type?: ColumnType;
  readonly dateFormat?: string;
}

/** `dialect`, with each reading at the place that its column has in this version of the file. */
export function withReadings(source: ByteSource, dialect: Dialect, readings: readonly ColumnReading[]): Dialect {
  if (readings.length === 0) return dialect;
  const { header } = new Table(source, dialect);
  const names = columnNames(header, header.length);
  const [types, dateFormats] = [{ ...dialect.types }, { ...dialect.dateFormats }];
  for (const { name, type, dateFormat } of readings) {
    const unnamed = Number(/^Column([1-9]\d{0,4})$/.exec(name)?.[1]) - 1;
    const index = unnamed >= names.length && !names.includes(name) ? unnamed : names.indexOf(name);
    if (index >= 0 && type) types[index] = type;
    if (index >= 0 && dateFormat !== undefined) dateFormats[index] = dateFormat;
  }
  return { ...dialect, types, dateFormats };
}
