// Turning the indices of rows and columns into offsets.
import { isColon, tabulate } from "../../../base/arrays/helpers";
import { raise } from "../../../runtime/errors";
import { unsupported } from "../../../runtime/signals";
import { Sym, type Value } from "../../../runtime/values";
import { cellsOf } from "../nullable-arrays/optional-array";
import { isVector } from "./columns";
import { type AnyTable, TableView } from "./table";

export const isSingle = (index: Value): index is number | Sym => typeof index === "number" || index instanceof Sym;

export const allBelow = (count: number): number[] => tabulate(count, (offset) => offset);

function offsetBelow(count: number, index: Value): number {
  if (typeof index !== "number") unsupported("this kind of index into a table");
  return index >= 1 && index <= count ? index - 1 : unsupported("the error for an index outside a table");
}

/** The single indices that an index stands for: itself, all of them, a list, or those that a mask marks. */
export function indicesIn(index: Value, count: number): Value[] {
  if (isColon(index)) return tabulate(count, (offset) => offset + 1);
  if (!isVector(index)) return [index];
  const items = cellsOf(index).map((item) => item ?? unsupported("a null in an index"));
  if (typeof items[0] !== "boolean") return items;
  if (items.length !== count) unsupported("a mask of another length than the table's");
  return items.flatMap((isMarked, offset) => (isMarked ? [offset + 1] : []));
}

export function columnOffset({ names }: AnyTable, index: Value): number {
  if (!(index instanceof Sym)) return offsetBelow(names.length, index);
  return names.includes(index.name) ? names.indexOf(index.name) : raise("KeyError", index);
}

export const columnOffsets = (table: AnyTable, index: Value): number[] =>
  indicesIn(index, table.names.length).map((each) => columnOffset(table, each));

/** Offsets in the table that holds the columns, also for a view. */
export function rowOffsets(table: AnyTable, index: Value): number[] {
  const { rowCount } = table;
  const offsets = indicesIn(index, rowCount).map((each) => offsetBelow(rowCount, each));
  return table instanceof TableView ? offsets.map((offset) => table.rows[offset]) : offsets;
}

export function hasColumn({ names }: AnyTable, index: Value): boolean {
  if (index instanceof Sym) return names.includes(index.name);
  return typeof index === "number" ? index >= 1 && index <= names.length : unsupported("this kind of column index");
}
