import { partOf, type ValueDescription } from "../../../../shared/src/doctest/value-description";

/**
 * The fields are the type and the display. A table goes on with its counts of rows and of columns, the count of
 * columns that are sent, the name and type of each, and its cells by row.
 */
export function readValue([type, shown, height, width, sent, ...rest]: readonly string[]): ValueDescription {
  if (sent === undefined) return { type, shown };
  const count = Number(sent);
  const columns = Array.from({ length: count }, (_, i) => ({ name: rest[2 * i], type: rest[2 * i + 1] }));
  const cells = rest.slice(2 * count).map((cell) => (cell === "" ? null : cell.slice(1)));
  const rows = Array.from({ length: cells.length / count }, (_, row) => cells.slice(row * count, (row + 1) * count));
  return { type, shown, table: partOf({ rows: Number(height), columns: Number(width) }, { columns, rows }) };
}
