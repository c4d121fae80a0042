import type { ValueDescription } from "../../../../shared/src/doctest/value-description";

/** The fields are the type, the display, and for a matrix its element type, its width and its cells by row. */
export function readValue([type, shown, elementType, width, ...cells]: readonly string[]): ValueDescription {
  if (elementType === undefined) return { type, shown };
  const columns = Array.from({ length: Number(width) }, (_, i) => ({ name: String(i + 1), type: elementType }));
  const rows = Array.from({ length: cells.length / columns.length }, (_, row) =>
    cells.slice(row * columns.length, (row + 1) * columns.length).map((cell) => (cell === "" ? null : cell.slice(1))),
  );
  return { type, shown, table: { columns, rows } };
}
