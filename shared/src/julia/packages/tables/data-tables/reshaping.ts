// Between wide tables, with a column for each variable, and long ones, with a row for each value.
import { elementTypeOf, tabulate } from "../../../base/arrays/helpers";
import { type Definition, method } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { AbstractFloat } from "../../../runtime/core-types";
import { printed } from "../../../runtime/output";
import { unsupported } from "../../../runtime/signals";
import { isSubtype } from "../../../runtime/subtype";
import { type Sym, sym, type Value } from "../../../runtime/values";
import { plainCellsOf } from "../categorical-arrays/categorical-array";
import { listed } from "../keys";
import { valueTypeOf } from "../nullable-arrays/optional-array";
import { wrappedType } from "../nullables/optional";
import { NO_ROW, nullableColumn, stackedColumns, takeRows } from "./columns";
import { groupedRows } from "./grouping";
import { allBelow, columnOffset, columnOffsets } from "./selection";
import { type AnyTable, type Face, materialized, nameVector, Table } from "./table";

const vcat = builtInFunction("vcat");

/** With only one of the two lists, the other is the remaining columns. With neither, the floats are measured. */
function stack(
  source: AnyTable,
  measures: Value | undefined,
  ids: Value | undefined,
  variable: Sym,
  value: Sym,
): Table {
  const table = materialized(source);
  const { face, rowCount } = table;
  const isFloat = (offset: number) => isSubtype(valueTypeOf(face.flavour, table.columns[offset]), AbstractFloat);
  const [given, kept] = [measures, ids].map((index) => (index === undefined ? index : columnOffsets(table, index)));
  const offsets = given ?? (kept ? table.otherColumns(kept) : allBelow(table.names.length).filter(isFloat));
  if (offsets.length === 0) unsupported("stacking no columns");

  const { columns } = table.withColumns(offsets);
  const count = rowCount * columns.length;
  const labels = nameVector(tabulate(count, (at) => table.names[offsets[Math.floor(at / rowCount)]]));
  const isNullable = columns.some((column) => wrappedType(elementTypeOf(column)));
  const values = isNullable ? stackedColumns(face.flavour, columns) : vcat(...columns);
  const rest = table.withColumns(kept ?? table.otherColumns(offsets)).withRows(tabulate(count, (at) => at % rowCount));
  return new Table(face, [variable.name, value.name, ...rest.names], [labels, values, ...rest.columns]);
}

/** Without `rowKey`, all other columns tell the rows apart. */
function unstack(source: AnyTable, rowKey: Value | undefined, columnKey: Value, value: Value): Table {
  const table = materialized(source);
  const { flavour } = table.face;
  const [labelOffset, valueOffset] = [columnKey, value].map((index) => columnOffset(table, index));
  const keys = table.withColumns(
    rowKey === undefined ? table.otherColumns([labelOffset, valueOffset]) : [columnOffset(table, rowKey)],
  );
  const labels = plainCellsOf(table.columns[labelOffset]);
  const hasNullKey = rowKey !== undefined && plainCellsOf(keys.columns[0]).includes(undefined);
  if (keys.names.length === 0 || hasNullKey || labels.includes(undefined)) unsupported("unstacking without keys");

  const rowGroups = listed(groupedRows(keys, true));
  const resultRow = new Int32Array(table.rowCount);
  rowGroups.forEach((rows, at) => rows.forEach((row) => (resultRow[row] = at)));
  const columnGroups = listed(groupedRows(table.withColumns([labelOffset]), true));
  const values = nullableColumn(flavour, table.columns[valueOffset]);
  const columns = columnGroups.map((rows) => {
    const sources = rowGroups.map(() => NO_ROW);
    for (const row of rows) {
      if (sources[resultRow[row]] !== NO_ROW) unsupported("the warning about duplicate entries in `unstack`");
      sources[resultRow[row]] = row;
    }
    return takeRows(flavour, values, sources);
  });
  const front = keys.withRows(rowGroups.map(([first]) => first));
  const keyColumns = front.columns.map((column) => (rowKey === undefined ? column : nullableColumn(flavour, column)));
  const names = columnGroups.map(([first]) => printed(labels[first]!));
  return new Table(table.face, [...front.names, ...names], [...keyColumns, ...columns]);
}

export function reshapingMethods({ name }: Face): Definition {
  const any = `t::Abstract${name}`;
  const keywords = "variable_name::Symbol=:variable, value_name::Symbol=:value";
  return [
    method(`Base.stack(${any}, measures=_, ids=_; ${keywords})`, stack),
    method(`melt(${any}, ids=_, measures=_; ${keywords})`, (t: AnyTable, ids, measures, variable: Sym, value: Sym) =>
      stack(t, measures, ids, variable, value),
    ),
    method(`unstack(${any}, rowkey, colkey, value)`, unstack),
    method(`unstack(${any}, colkey, value)`, (t: AnyTable, columnKey, value) =>
      unstack(t, undefined, columnKey, value),
    ),
    method(`unstack(${any})`, (t: AnyTable) => unstack(t, sym("id"), sym("variable"), sym("value"))),
  ];
}
