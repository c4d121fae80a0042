// A vector or a matrix in aligned columns, with its middle left out where the screen is too small.
import { builtInFunction } from "../../../runtime/calls";
import type { Output } from "../../../runtime/output";
import { toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { Tuple } from "../../../runtime/values";
import { tabulate } from "../common/shapes";
import type { Cell } from "./cells";

const displaysize = builtInFunction("displaysize");

const GAP = "  ";
const DOTS = { across: "  …  ", down: "⋮", diagonal: "  ⋱  " };
/** Dots stand in every fifth row and column. */
const DOT_SPACING = 5;

export interface Grid {
  readonly rows: number;
  readonly columns: number;
  cell(row: number, column: number): Cell;
}

interface Column {
  readonly index: number;
  readonly cells: readonly Cell[];
  readonly left: number;
  readonly right: number;
}

export function screenOf(io: Output): { height: number; width: number } {
  if (io.property("limit") !== true) return { height: Infinity, width: Infinity };
  const [height, width] = (displaysize(io) as Tuple).items.map(toIndex);
  return { height: height - 4, width };
}

const spaces = (count: number) => " ".repeat(Math.max(0, count));
const widthTaken = (columns: readonly Column[], gap: number) =>
  columns.reduce((sum, { left, right }) => sum + left + right + gap, 0);

/** As many columns from one side as fit in a width, and at least one. */
function fitColumns(grid: Grid, rows: readonly number[], width: number, fromRight = false, gap = GAP.length): Column[] {
  const columns: Column[] = [];
  let taken = 0;
  for (let at = 0; at < grid.columns; at++) {
    const index = fromRight ? grid.columns - 1 - at : at;
    const cells = rows.map((row) => grid.cell(row, index));
    const [left, right] = (["left", "right"] as const).map((side) =>
      cells.reduce((most, cell) => Math.max(most, cell[side]), 0),
    );
    taken += left + right + gap;
    if (at > 0 && taken >= width) break;
    columns.push({ index, cells, left, right });
  }
  return fromRight ? columns.reverse() : columns;
}

/** The columns on each side of the dots. The right side is empty if all fit. */
export function splitColumns(
  grid: Grid,
  rows: readonly number[],
  width: number,
  gap = GAP.length,
  dotsWidth = DOTS.across.length,
): [Column[], Column[]] {
  const all = fitColumns(grid, rows, width, false, gap);
  if (all.length === grid.columns) return [all, []];
  const right = fitColumns(grid, rows, Math.floor((width - dotsWidth + 1) / 2) + 1, true, gap);
  return [fitColumns(grid, rows, width - widthTaken(right, gap) + gap - dotsWidth, false, gap), right];
}

export function rowText(columns: readonly Column[], at: number, lastColumn: number, gap = GAP): string {
  const padded = ({ cells, left, right, index }: Column) =>
    spaces(left - cells[at].left) + cells[at].text + (index === lastColumn ? "" : spaces(right - cells[at].right));
  return columns.map(padded).join(gap);
}

function dotsRow(columns: readonly Column[], phase: number, padsEnd: boolean): string {
  const texts = columns.map(({ left, right }, at) => {
    const dots = (at + 1) % DOT_SPACING === phase ? spaces(left - 1) + DOTS.down : "";
    return padsEnd || at < columns.length - 1 ? dots.padEnd(left + right) : dots;
  });
  return texts.join(GAP);
}

export function matrixText(grid: Grid, io: Output): string {
  const { height, width } = screenOf(io);
  if (height < 2) unsupported("an array on a screen this small");
  const isCut = grid.rows > height;
  const above = Math.floor(height / 2);
  const rows = isCut
    ? tabulate(height - 1, (at) => (at < above ? at : grid.rows - (height - 1) + at))
    : tabulate(grid.rows, (row) => row);
  const [left, right] = splitColumns(grid, rows, width - 1);
  const lines = rows.map((row, at) => {
    const start = rowText(left, at, grid.columns - 1);
    if (right.length === 0) return start;
    return (
      start +
      (row % DOT_SPACING === 0 ? DOTS.across : spaces(DOTS.across.length)) +
      rowText(right, at, grid.columns - 1)
    );
  });
  if (isCut) {
    const phase = (((right.length - grid.columns + 1) % DOT_SPACING) + DOT_SPACING) % DOT_SPACING;
    const rest = right.length ? DOTS.diagonal + dotsRow(right, phase, false) : "";
    lines.splice(above, 0, dotsRow(left, 1, right.length > 0) + rest);
  }
  return lines.map((line) => ` ${line}`).join("\n");
}
