import type { CellRange } from "../../../../shared/src/table/protocol";

export interface Place {
  readonly row: number;
  readonly column: number;
}

/** Two corners, whatever its size. The grid library's own selection lists every selected row. */
export interface Selection {
  readonly anchor: Place;
  readonly active: Place;
}

export function rangeOf({ anchor, active }: Selection): CellRange {
  return {
    fromRow: Math.min(anchor.row, active.row),
    toRow: Math.max(anchor.row, active.row),
    fromColumn: Math.min(anchor.column, active.column),
    toColumn: Math.max(anchor.column, active.column),
  };
}

/** Where a key moves the active cell, as in a spreadsheet. The place may lie outside the table. */
export function placeAfter(key: string, toEdge: boolean, { row, column }: Place, pageRows: number): Place | undefined {
  const step = toEdge ? Infinity : 1;
  switch (key) {
    case "ArrowUp":
      return { row: row - step, column };
    case "ArrowDown":
      return { row: row + step, column };
    case "ArrowLeft":
      return { row, column: column - step };
    case "ArrowRight":
      return { row, column: column + step };
    case "PageUp":
      return toEdge ? undefined : { row: row - pageRows, column };
    case "PageDown":
      return toEdge ? undefined : { row: row + pageRows, column };
    case "Home":
      return { row: toEdge ? 0 : row, column: 0 };
    case "End":
      return { row: toEdge ? Infinity : row, column: Infinity };
    default:
      return undefined;
  }
}
