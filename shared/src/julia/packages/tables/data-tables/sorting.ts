// Putting the rows of a table in order.
import { storeAll, valuesOf } from "../../../base/arrays/helpers";
import { sortStably } from "../../../base/collections/sorting/merge-sort";
import { type Definition, internalType, method } from "../../../registry/definitions";
import { binary, builtIn, unary } from "../../../runtime/calls";
import { elementsOf } from "../../../runtime/iteration";
import type { Keywords } from "../../../runtime/method-table";
import { truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import { Tuple, type Value } from "../../../runtime/values";
import { CategoricalArray } from "../categorical-arrays/categorical-array";
import { cellsOf } from "../nullable-arrays/optional-array";
import { isLessCell } from "../nullables/scalars";
import { isVector } from "./columns";
import { allBelow, columnOffset } from "./selection";
import { type AnyTable, type Face, materialized, positionVector, type Table } from "./table";

type RowOrder = (a: number, b: number) => boolean;

/** `order(column; by, lt, rev)` */
class ColumnOrder {
  constructor(
    readonly type: DataType,
    readonly column: Value,
    readonly settings: Keywords,
  ) {}
}

const SETTINGS = ["by", "lt", "rev"];
const isList = (value: Value) => value instanceof Tuple || isVector(value);

function requireKnown(settings: Keywords, known: readonly string[]): void {
  const unknown = [...settings.keys()].find((name) => !known.includes(name));
  if (unknown !== undefined) unsupported(`sorting a table with \`${unknown}\``);
}

function ascending(column: Value, by: Value | undefined, lt: Value | undefined): RowOrder {
  if (by === undefined && lt === undefined) {
    const cells = column instanceof CategoricalArray ? column.positions() : cellsOf(column);
    return (a, b) => isLessCell(cells[a], cells[b]);
  }
  const [keyOf, isLess] = [unary(by ?? builtIn("identity")), binary(lt ?? builtIn("isless"))];
  const elements = valuesOf(column);
  return (a, b) => truth(isLess(keyOf(elements[a]), keyOf(elements[b])));
}

function rowOrder(table: Table, keywords: Keywords): RowOrder {
  requireKnown(keywords, ["cols", ...SETTINGS]);
  const given = keywords.get("cols");
  const listed = given === undefined ? [] : isList(given) ? elementsOf(given) : [given];
  const keys = listed.length ? listed : table.names.map((_, offset) => offset + 1);
  const orders = keys.map((key, at): RowOrder => {
    const [by, lt, rev] = SETTINGS.map((name) => {
      const shared = keywords.get(name);
      const own = key instanceof ColumnOrder ? key.settings.get(name) : undefined;
      if (shared === undefined) return own;
      const each = isList(shared) ? elementsOf(shared) : keys.map(() => shared);
      return own === undefined && each.length === keys.length ? each[at] : unsupported(`these values of \`${name}\``);
    });
    const isLess = ascending(table.columns[columnOffset(table, key instanceof ColumnOrder ? key.column : key)], by, lt);
    return truth(rev ?? false) ? (a, b) => isLess(b, a) : isLess;
  });
  return (a, b) => orders.find((isLess) => isLess(a, b) || isLess(b, a))?.(a, b) ?? false;
}

/** The offsets of the rows in order. Rows that tie stay as they were. */
export const sortedRows = (table: Table, keywords: Keywords = new Map()): number[] =>
  sortStably(allBelow(table.rowCount), rowOrder(table, keywords));

function sorted(table: AnyTable, keywords: Keywords): Table {
  const whole = materialized(table);
  return whole.withRows(sortedRows(whole, keywords));
}

export function sortingMethods({ name, types }: Face): Definition {
  const any = `t::Abstract${name}; keywords...`;
  return [
    internalType("struct UserColOrdering end"),
    method("order(column::Union{Int,Symbol}; settings...)", (column: Value, settings: Keywords) => {
      requireKnown(settings, SETTINGS);
      return new ColumnOrder(types.order.of(), column, settings);
    }),
    method(`Base.sort(${any})`, sorted),
    method(`Base.sort!(t::${name}; keywords...)`, (t: Table, keywords: Keywords) => {
      // In place, since others may hold the columns.
      const { columns } = sorted(t, keywords);
      t.columns.forEach((column, offset) => storeAll(column, valuesOf(columns[offset])));
      return t;
    }),
    method(`Base.sortperm(${any})`, (t: AnyTable, keywords: Keywords) =>
      positionVector(sortedRows(materialized(t), keywords)),
    ),
    method(`Base.issorted(${any})`, (t: AnyTable, keywords: Keywords) =>
      sortedRows(materialized(t), keywords).every((row, at) => row === at),
    ),
  ];
}
