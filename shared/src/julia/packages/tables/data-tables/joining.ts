// Joining two tables on equal keys, by hashing. A null key matches a null key.
import { accessOf, read, tabulate } from "../../../base/arrays/helpers";
import { type Definition, method } from "../../../registry/definitions";
import { throwArgumentError } from "../../../runtime/errors";
import type { Sym, Value } from "../../../runtime/values";
import { checkSize, tick } from "../../../runtime/world";
import { plainCellsOf } from "../categorical-arrays/categorical-array";
import { groupsOf, numberRows } from "../keys";
import { NO_ROW } from "./columns";
import { sideBySide } from "./editing";
import { allBelow, columnOffsets } from "./selection";
import { type AnyTable, type Face, materialized, Table } from "./table";

interface Side {
  readonly table: Table;
  readonly keys: readonly number[];
}

/** For a row of `probing`, the rows of `sought` that have its key. */
function matcher(probing: Side, sought: Side): (row: number) => readonly number[] {
  const cellsAt = ({ table, keys }: Side, at: number) => plainCellsOf(table.columns[keys[at]]);
  const columns = probing.keys.map((_, at) => cellsAt(sought, at).concat(cellsAt(probing, at)));
  const split = sought.table.rowCount;
  const numbering = numberRows(columns, split + probing.table.rowCount);
  const members = groupsOf(numbering, split);
  return (row) => members.at(numbering.ids[split + row])!;
}

/** The pairs of matching rows, as two lists in the order of `probing`. */
function pairedRows(probing: Side, sought: Side, keepsUnmatched: boolean): [number[], number[]] {
  const matchesOf = matcher(probing, sought);
  const [own, other]: number[][] = [[], []];
  for (let row = 0, { rowCount } = probing.table; row < rowCount; row++) {
    const matches = matchesOf(row);
    checkSize(own.length + matches.length);
    for (const match of matches.length === 0 && keepsUnmatched ? [NO_ROW] : matches) {
      tick();
      own.push(row);
      other.push(match);
    }
  }
  return [own, other];
}

function unusedRows(count: number, used: readonly number[]): number[] {
  const isUsed = new Uint8Array(count);
  for (const row of used) if (row !== NO_ROW) isUsed[row] = 1;
  return allBelow(count).filter((row) => !isUsed[row]);
}

function joined(left: Side, right: Side, kind: string): Table {
  const [leftRows, rightRows] =
    kind === "right" ? pairedRows(right, left, false).reverse() : pairedRows(left, right, kind !== "inner");
  const rightOnly = kind === "right" || kind === "outer" ? unusedRows(right.table.rowCount, rightRows) : [];
  const result = left.table.withRows(leftRows.concat(rightOnly.map(() => NO_ROW)));
  left.keys.forEach((key, at) => {
    const [from, to] = [accessOf(right.table.columns[right.keys[at]]), accessOf(result.columns[key])];
    rightOnly.forEach((row, extra) => to.store(leftRows.length + extra, read(from, row)));
  });
  const added = right.table.withColumns(right.table.otherColumns(right.keys));
  return sideBySide(result, [added.withRows(rightRows.concat(rightOnly))]);
}

function crossJoined(left: Table, right: Table): Table {
  const [width, count] = [right.rowCount, left.rowCount * right.rowCount];
  const slow = left.withRows(tabulate(count, (at) => Math.floor(at / width)));
  const fast = right.withRows(tabulate(count, (at) => at % width));
  return new Table(left.face, [...slow.names, ...fast.names], [...slow.columns, ...fast.columns]);
}

function join(first: AnyTable, second: AnyTable, on: Value | undefined, { name: kind }: Sym): Table {
  const [left, right] = [first, second].map((table) => ({
    table: materialized(table),
    keys: on === undefined ? [] : columnOffsets(table, on),
  }));
  if (kind === "cross") {
    return left.keys.length
      ? throwArgumentError("Cross joins don't use argument 'on'.")
      : crossJoined(left.table, right.table);
  }
  if (left.keys.length === 0) throwArgumentError("Missing join argument 'on'.");
  if (["inner", "left", "right", "outer"].includes(kind)) return joined(left, right, kind);
  if (kind !== "semi" && kind !== "anti") throwArgumentError(`Unknown kind of join requested: ${kind}`);
  const matchesOf = matcher(left, right);
  return left.table.withRows(
    allBelow(left.table.rowCount).filter((row) => matchesOf(row).length > 0 === (kind === "semi")),
  );
}

export const joiningMethods = ({ name }: Face): Definition =>
  method(
    `Base.join(left::Abstract${name}, right::Abstract${name}; on::Union{Symbol,Vector{Symbol}}=_, kind::Symbol=:inner)`,
    join,
  );
