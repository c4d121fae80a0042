import { filledCells, looksTyped, type SampleRow, usualWidth } from "./sample";
import { isMarker } from "./tally";

const longestPreamble = 60;

/**
 * The index of the row with the column names. It is the first, unless the rows above a later one are plainly a title,
 * comments or details of an export: taking a real header for a title would be worse than missing a title.
 */
export function findHeader(rows: readonly SampleRow[]): number {
  const width = usualWidth(rows);
  if (width === 1) return 0;
  if (isLoggerDetails(rows, width)) return 1;
  const isComment = (row: SampleRow) => /^(#|\/\/)/.test(row.cells[0]) && !row.quoted[0];
  const isProse = (row: SampleRow) => row.cells.slice(1).every((cell) => cell.startsWith(" "));
  const isFull = (row: SampleRow) => row.cells.length >= width - 1 && filledCells(row).length > Math.max(1, width / 2);
  const index = rows.slice(0, longestPreamble).findIndex((row, i) => {
    if (isComment(row) || !isFull(row)) return false;
    // A title may hold a comma: `Soundings, spring`.
    if (i === 0 && isProse(row) && rows[1]?.followsBlank && !rows[2]?.followsBlank) return false;
    // `Exported,2024-01-02` above three columns is nearly as wide as they are, but is set apart from them.
    const nextWide = rows.findIndex((later, j) => j > i && later.cells.length >= width);
    return row.cells.length >= width || nextWide < 0 || !rows[nextWide].followsBlank;
  });
  if (index <= 0) return 0;

  const [above, header, below] = [rows.slice(0, index), rows[index], rows.slice(index + 1)];
  const names = filledCells(header);
  const isAllText = !names.some(looksTyped);
  const namesTypedColumn = header.cells.some((name, column) => {
    const cells = below.map((row) => row.cells[column] ?? "").filter((cell) => cell.trim() !== "");
    return name.trim() !== "" && !looksTyped(name) && cells.filter(looksTyped).length > cells.length / 2;
  });
  const isSetApart = header.followsBlank || filledCells(above[index - 1]).length === 0;
  if (above.every((row) => row.cells.length < width && isComment(row))) return index;
  if (above.every((row) => filledCells(row).length === 0)) return isAllText ? index : 0;
  if (namesTypedColumn && (isAllText || isSetApart)) return index;
  if (above.some((row) => row.cells.length >= width && filledCells(row).length > width / 2)) return 0;
  if (isSetApart && below.length > 0 && !looksTyped(names[0])) return index;
  const isTitle = (row: SampleRow) => filledCells(row).length <= 1 && row.cells[0] !== "";
  // Two columns of text could also be one column of `King, Ada`, or a header that lacks its second name.
  const isClear =
    (width > 2 && header.cells.length >= width) || (!isProse(header) && above.every((row) => row.cells.length === 1));
  return isAllText && isClear && below.length > 0 && above.every(isTitle) ? index : 0;
}

/** A first line that is wider than every other, above names for columns that are all typed. */
function isLoggerDetails([first, header, ...below]: readonly SampleRow[], width: number): boolean {
  if (!header || first.cells.length <= width || [header, ...below].some(({ cells }) => cells.length > width))
    return false;
  if (filledCells(header).length < width || header.cells.some((name) => looksTyped(name) || isMarker(name)))
    return false;
  return typedColumns(below, width).length > width / 2;
}

function typedColumns(rows: readonly SampleRow[], width: number): number[] {
  const last = rows.slice(rows.length >> 1);
  return [...Array(width).keys()].filter(
    (column) => last.filter(({ cells }) => looksTyped(cells[column] ?? "")).length > last.length / 2,
  );
}

const mostUnitRows = 4;

/**
 * The rows between the header and the data, such as a logger's units: words where the later rows have values. They
 * are `certain` if that holds even of the first column, where a row of data would have its time or number.
 */
export function findUnits([header, ...below]: readonly SampleRow[]): { count: number; isCertain: boolean } | undefined {
  const typed = typedColumns(below, header?.cells.length ?? 0);
  const cellsOf = ({ cells }: SampleRow) => typed.map((column) => (cells[column] ?? "").trim());
  const isWord = (cell: string) =>
    cell !== "" && !isMarker(cell) && !looksTyped(cell) && !/^[-+]?(nan|inf)$/i.test(cell);
  const isUnits = (row: SampleRow) => cellsOf(row).some(isWord) && !cellsOf(row).some(looksTyped);
  const count = below.findIndex((row) => !isUnits(row));
  if (count <= 0 || count > mostUnitRows || below.length < count + 2) return undefined;
  const words = cellsOf(below[0]).filter(isWord).length;
  return words > 1 ? { count, isCertain: typed[0] === 0 && typed.length > 2 } : undefined;
}
