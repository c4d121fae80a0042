// Reading and assigning cells, rows and columns, and views of rows.
import { accessOf, dimsOf, isArray, isColon, isRange, valuesOf } from "../../../base/arrays/helpers";
import { type Definition, method } from "../../../registry/definitions";
import { builtIn, builtInFunction } from "../../../runtime/calls";
import { throwError } from "../../../runtime/errors";
import { printed } from "../../../runtime/output";
import { getindex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { nothing, Sym, type Value } from "../../../runtime/values";
import { isVector, nullableColumn, repeatedColumn, takeRows } from "./columns";
import { allBelow, columnOffset, columnOffsets, hasColumn, indicesIn, isSingle, rowOffsets } from "./selection";
import { type AnyTable, type Face, isTable, materialized, storageOf, Table, TableView } from "./table";

const fill = builtInFunction("fill!");
const everything = () => builtIn(":");

export function select(table: AnyTable, rows: Value, columns: Value): Value {
  const storage = storageOf(table);
  const isWhole = isColon(rows) && table instanceof Table;
  if (!isSingle(columns)) {
    const chosen = storage.withColumns(columnOffsets(table, columns));
    return isWhole ? chosen : chosen.withRows(rowOffsets(table, rows));
  }
  const column = storage.columns[columnOffset(table, columns)];
  if (isWhole) return column;
  const offsets = rowOffsets(table, rows);
  return isSingle(rows) ? getindex(column, offsets[0] + 1) : takeRows(table.face.flavour, column, offsets);
}

export const columnOf = (table: AnyTable, index: Value): Value => select(table, everything(), index);

function throwNoColumn(index: Value): never {
  throwError(`Cannot assign to non-existent column: ${printed(index)}`);
}

function putColumn(table: Table, index: Value, column: Value): void {
  const { names, columns } = table;
  if (columns.length > 0 && dimsOf(column)[0] !== table.rowCount) {
    throwError("New columns must have the same length as old columns");
  }
  if (hasColumn(table, index)) return void (columns[columnOffset(table, index)] = column);
  if (!(index instanceof Sym) && index !== names.length + 1) throwNoColumn(index);
  names.push(index instanceof Sym ? index.name : `x${index}`);
  columns.push(column);
}

export function deleteColumns(table: Table, index: Value): Table {
  const { names, columns } = table.withColumns(table.otherColumns(columnOffsets(table, index)));
  return Object.assign(table, { names, columns });
}

/** A vector replaces or adds a column; any other value fills it. */
export function assignColumn(table: Table, index: Value, value: Value): void {
  const { flavour } = table.face;
  if (isVector(value)) putColumn(table, index, nullableColumn(flavour, value));
  else if (value === nothing && typeof index === "number") deleteColumns(table, index);
  else if (hasColumn(table, index) && !isArray(value)) fill(columnOf(table, index), value);
  else putColumn(table, index, repeatedColumn(flavour, value, table.columns.length ? table.rowCount : 1));
}

function assignCells(column: Value, rows: readonly number[], value: Value, isOneCell: boolean): void {
  const values = !isOneCell && isArray(value) ? valuesOf(value) : undefined;
  if (values && values.length !== rows.length) unsupported("the error for assigning to another number of rows");
  const access = accessOf(column);
  if (rows.some((row) => row >= access.dims[0])) unsupported("a row that its table no longer has");
  rows.forEach((row, at) => access.store(row, values ? values[at] : value));
}

export function assign(table: AnyTable, value: Value, rows: Value, columns: Value): Value {
  const source = isTable(value) ? materialized(value) : undefined;
  const isWhole = isColon(rows) && table instanceof Table;
  if (source && isWhole && isColon(columns)) {
    return Object.assign(table, { names: [...source.names], columns: [...source.columns] });
  }
  const indices = indicesIn(columns, table.names.length);
  if (source && (isSingle(columns) || source.names.length !== indices.length)) {
    unsupported("assigning a table to another number of columns");
  }
  const offsets = isWhole ? [] : rowOffsets(table, rows);
  indices.forEach((index, at) => {
    if (isWhole) return source ? putColumn(table, index, source.columns[at]) : assignColumn(table, index, value);
    if (!hasColumn(table, index)) throwNoColumn(index);
    const column = storageOf(table).columns[columnOffset(table, index)];
    assignCells(column, offsets, source?.columns[at] ?? value, isSingle(rows) && !source);
  });
  return table;
}

function viewOf(table: AnyTable, rows: Value): TableView {
  const offsets = rowOffsets(table, rows);
  if (!isRange(rows)) return new TableView(storageOf(table), offsets);
  return new TableView(storageOf(table), offsets, table instanceof Table ? rows : getindex(table.indices, rows));
}

function ends(table: AnyTable, count: number, isTail: boolean): Value {
  if (count < 0) unsupported("a negative number of rows");
  const taken = Math.min(count, table.rowCount);
  const offsets = allBelow(taken).map((offset) => offset + (isTail ? table.rowCount - taken : 0));
  return storageOf(table).withRows(table instanceof Table ? offsets : offsets.map((offset) => table.rows[offset]));
}

export function indexingMethods({ name }: Face): Definition {
  const any = `t::Abstract${name}`;
  return [
    method(`Base.getindex(${any}, columns)`, columnOf),
    method(`Base.getindex(${any}, rows, columns)`, select),
    method(`Base.setindex!(${any}, x, columns)`, (t: AnyTable, x, columns) => assign(t, x, everything(), columns)),
    method(`Base.setindex!(${any}, x, rows, columns)`, (t: AnyTable, x, rows, columns) => {
      // Unlike `t[:, j] = x`, `t[:, :] = x` writes into the columns that the table has.
      const isInPlace = isColon(rows) && isColon(columns) && !isTable(x);
      assign(isInPlace ? viewOf(t, rows) : t, x, rows, columns);
      return t;
    }),
    method(`Broadcast.dotview(${any}, indices...)`, () => unsupported("a dotted assignment to a table")),
    method(`Base.lastindex(${any})`, (t: AnyTable) => t.names.length),
    method(`Base.lastindex(${any}, d::Int)`, (t: AnyTable, d) => (d === 1 ? t.rowCount : t.names.length)),
    method(`Base.haskey(${any}, column)`, hasColumn),
    method(`Base.get(${any}, column, default)`, (t: AnyTable, column, fallback) =>
      hasColumn(t, column) ? columnOf(t, column) : fallback,
    ),
    method(`Base.view(${any}, rows)`, viewOf),
    method(`Base.view(t::${name}, rows, columns)`, (t: Table, rows, columns) =>
      viewOf(t.withColumns(columnOffsets(t, columns)), rows),
    ),
    method(`Sub${name}(t::${name}, rows)`, viewOf),
    method(`head(${any}, count::Int=6)`, (t: AnyTable, count: number) => ends(t, count, false)),
    method(`tail(${any}, count::Int=6)`, (t: AnyTable, count: number) => ends(t, count, true)),
  ];
}
