// A table's shape and names, and adding or removing rows and columns.
import { bitArrayOf, dimsOf, elementTypeOf, valuesOf } from "../../../base/arrays/helpers";
import { type Definition, method, procedure } from "../../../registry/definitions";
import { builtIn, builtInFunction, call } from "../../../runtime/calls";
import { AbstractString, Bool } from "../../../runtime/core-types";
import { throwArgumentError, throwError } from "../../../runtime/errors";
import { elementsOf } from "../../../runtime/iteration";
import { getindex, isequal } from "../../../runtime/protocols";
import { JuliaError, unsupported } from "../../../runtime/signals";
import { isSubtype } from "../../../runtime/subtype";
import type { Type } from "../../../runtime/types";
import { sym, tuple, type Value, vectorOf } from "../../../runtime/values";
import { categorical } from "../categorical-arrays";
import { plainCellsOf } from "../categorical-arrays/categorical-array";
import { firstsOf, numberRows } from "../keys";
import { isVector, nullableColumn, repeatedColumn, stackedColumns } from "./columns";
import { nameIn } from "./construction";
import { assignColumn, deleteColumns } from "./indexing";
import { allBelow, columnOffset, columnOffsets, rowOffsets } from "./selection";
import { type AnyTable, type Face, isTable, materialized, nameVector, storageOf, Table, uniqueNames } from "./table";

const [push, append, haskey, zip] = ["push!", "append!", "haskey", "zip"].map(builtInFunction);

const copyOf = (table: AnyTable) => materialized(table).withColumns(allBelow(table.names.length));
const haveSameNames = (a: AnyTable, b: AnyTable) =>
  a.names.length === b.names.length && a.names.every((name, offset) => name === b.names[offset]);

function areEqual(a: AnyTable, b: AnyTable): boolean {
  const { columns } = materialized(b);
  return haveSameNames(a, b) && materialized(a).columns.every((column, offset) => isequal(column, columns[offset]));
}

function setNames(table: AnyTable, given: Value, allowsDuplicates: Value): Value {
  const names = valuesOf(given).map(nameIn);
  if (names.length !== table.names.length) throwArgumentError("Length of nms doesn't match length of x.");
  if (!allowsDuplicates && new Set(names).size < names.length) unsupported("the error for duplicate column names");
  storageOf(table).names = uniqueNames(names);
  return table;
}

function renamed(table: AnyTable, changes: readonly (readonly Value[])[]): Value {
  for (const [from, to] of changes.map((change) => change.map(nameIn))) {
    if (from !== to && table.names.includes(to)) {
      throwError(`Tried renaming ${from} to ${to}, when ${to} already exists in the Index.`);
    }
    table.names[columnOffset(table, sym(from))] = to;
  }
  return table;
}

function renaming(name: string, any: string, target: (table: AnyTable) => AnyTable): Definition {
  const byFunction = (t: AnyTable, f: Value) =>
    renamed(
      target(t),
      t.names.map((old) => [sym(old), call(f, sym(old))]),
    );
  return [
    method(`${name}(${any}, from::Symbol, to::Symbol)`, (t: AnyTable, from, to) => renamed(target(t), [[from, to]])),
    method(`${name}(${any}, from::Vector{Symbol}, to::Vector{Symbol})`, (t: AnyTable, from, to) =>
      renamed(target(t), elementsOf(zip(from, to)).map(elementsOf)),
    ),
    method(`${name}(${any}, changes::Union{AbstractDict,Vector})`, (t: AnyTable, changes) =>
      renamed(target(t), elementsOf(changes).map(elementsOf)),
    ),
    method(`${name}(${any}, f::Function)`, byFunction),
    method(`${name}(f::Function, ${any})`, (f, t: AnyTable) => byFunction(t, f)),
  ];
}

export function sideBySide(first: AnyTable, others: readonly Value[]): Table {
  const result = copyOf(first);
  for (const other of others) {
    const { names, columns } = isTable(other) ? materialized(other) : { names: ["x1"], columns: [other] };
    const added = uniqueNames([...result.names, ...names]).slice(result.names.length);
    if (!columns.every(isVector)) unsupported("joining this value to a table");
    added.forEach((name, offset) => assignColumn(result, sym(name), columns[offset]));
  }
  return result;
}

export function oneAfterAnother(tables: readonly AnyTable[]): Table {
  const [{ face, names }] = tables;
  if (!tables.every((table) => haveSameNames(table, tables[0]))) unsupported("`vcat` of tables with different columns");
  const parts = tables.map(materialized);
  const columns = names.map((_, offset) =>
    stackedColumns(
      face.flavour,
      parts.map((part) => part.columns[offset]),
    ),
  );
  return new Table(face, names, columns);
}

function completeRows(table: AnyTable): boolean[] {
  const columns = materialized(table).columns.map(plainCellsOf);
  return allBelow(table.rowCount).map((row) => columns.every((cells) => cells[row] !== undefined));
}

function repeatedRows(table: AnyTable, index: Value | undefined): boolean[] {
  const whole = materialized(table);
  const { columns } = index === undefined ? whole : whole.withColumns(columnOffsets(whole, index));
  const marks = new Array<boolean>(table.rowCount).fill(true);
  for (const first of firstsOf(numberRows(columns.map(plainCellsOf), table.rowCount))) marks[first] = false;
  return marks;
}

const rowsWhere = (table: AnyTable, marks: readonly boolean[], kept: boolean) =>
  materialized(table).withRows([...marks.keys()].filter((row) => marks[row] === kept));

const replaced = (table: Table, { columns }: Table) => Object.assign(table, { columns });

function deleteRows(table: Table, index: Value): Value {
  const deleted = new Set(rowOffsets(table, index));
  return replaced(table, table.withRows(allBelow(table.rowCount).filter((row) => !deleted.has(row))));
}

function pushRow(table: Table, row: readonly Value[]): void {
  if (row.length !== table.names.length) {
    throwArgumentError(`Length of iterable does not match ${table.face.name} column count.`);
  }
  try {
    table.columns.forEach((column, offset) => push(column, row[offset]));
  } catch (error) {
    throw error instanceof JuliaError ? unsupported("the error for a row that does not fit its table") : error;
  }
}

function appendRows(table: Table, other: AnyTable): Value {
  const { columns } = materialized(other);
  if (!haveSameNames(table, other)) throwError("Column names do not match");
  if (table.columns.some((column, offset) => elementTypeOf(column) !== elementTypeOf(columns[offset]))) {
    throwError("Column eltypes do not match");
  }
  table.columns.forEach((column, offset) => append(column, columns[offset]));
  return table;
}

function insertColumn(table: Table, position: number, value: Value, name: Value): Value {
  const column = isVector(value)
    ? value
    : repeatedColumn(table.face.flavour, value, table.columns.length ? table.rowCount : 1);
  const fits = table.columns.length === 0 || dimsOf(column)[0] === table.rowCount;
  if (!fits || position < 1 || position > table.names.length + 1 || table.names.includes(nameIn(name))) {
    unsupported("the error for a column that cannot be inserted");
  }
  table.names.splice(position - 1, 0, nameIn(name));
  table.columns.splice(position - 1, 0, column);
  return table;
}

function changeColumns(table: Table, offsets: readonly number[], change: (column: Value) => Value): Value {
  for (const offset of offsets)
    table.columns[offset] = nullableColumn(table.face.flavour, change(table.columns[offset]));
  return table;
}

export function editingMethods({ name, flavour }: Face): Definition {
  const [any, own] = [`t::Abstract${name}`, `t::${name}`];
  const drop = `${flavour.arrayPackage}.${flavour.drop}`;
  return [
    method(`nrow(${any})`, (t: AnyTable) => t.rowCount),
    ["ncol", "Base.length"].map((f) => method(`${f}(${any})`, (t: AnyTable) => t.names.length)),
    method(`Base.size(${any})`, (t: AnyTable) => tuple(t.rowCount, t.names.length)),
    method(
      `Base.size(${any}, d::Int)`,
      (t: AnyTable, d: number) =>
        [t.rowCount, t.names.length][d - 1] ?? throwArgumentError(`${name}s only have two dimensions`),
    ),
    method(`Base.ndims(${any})`, () => 2),
    method(
      `Base.isempty(${any})`,
      (t: AnyTable) => t.names.length === 0 || (t.rowCount === 0 && unsupported("`isempty` of a table without rows")),
    ),
    method(`eltypes(${any})`, (t: AnyTable) =>
      vectorOf(builtIn("Type") as Type, storageOf(t).columns.map(elementTypeOf)),
    ),
    ["==", "isequal"].map((f) => method(`Base.${f}(${any}, other::Abstract${name})`, areEqual)),
    method(`Base.hash(${any}, h::UInt)`, () => unsupported("the hash of a table")),

    method(`Base.names(${any})`, (t: AnyTable) => nameVector(t.names)),
    method(`names!(${any}, names::Vector{Symbol}; allow_duplicates::Bool=false)`, setNames),
    renaming("rename!", any, (t) => t),
    renaming("rename", any, copyOf),

    method(`Base.hcat(${any}, others...)`, sideBySide),
    method(`Base.vcat(${any}, others::Abstract${name}...)`, (t: AnyTable, others: AnyTable[]) =>
      others.length ? oneAfterAnother([t, ...others]) : t,
    ),
    method(`Base.insert!(${own}, position::Int, column, name::Symbol)`, insertColumn),
    method(`Base.delete!(${own}, columns)`, deleteColumns),
    method(`Base.empty!(${own})`, (t: Table) => deleteColumns(t, builtIn(":"))),
    method(`Base.merge!(${own}, others::Abstract${name}...)`, (t: Table, others: AnyTable[]) => {
      for (const { names, columns } of others.map(materialized)) {
        names.forEach((each, offset) => assignColumn(t, sym(each), columns[offset]));
      }
      return t;
    }),
    method(`nullable!(${own}, columns)`, (t: Table, index) =>
      changeColumns(t, columnOffsets(t, index), (same) => same),
    ),
    method(`categorical!(${own}, columns::Union{Int,Symbol,Vector}=_)`, (t: Table, index?: Value) => {
      const isText = (offset: number) => isSubtype(elementTypeOf(t.columns[offset]), AbstractString);
      const offsets = index === undefined ? allBelow(t.names.length).filter(isText) : columnOffsets(t, index);
      return changeColumns(t, offsets, (column) => categorical(column, true));
    }),

    procedure(`Base.push!(${own}, row::Union{Tuple,AbstractVector})`, (t: Table, row) => pushRow(t, elementsOf(row))),
    procedure(`Base.push!(${own}, row::AbstractDict)`, (t: Table, row) => {
      const keyFor = (column: string) =>
        [sym(column), column].find((key) => haskey(row, key)) ?? unsupported("the error for a row that lacks a column");
      pushRow(
        t,
        t.names.map((column) => getindex(row, keyFor(column))),
      );
    }),
    method(`Base.append!(${own}, other::Abstract${name})`, appendRows),
    method(`deleterows!(${own}, rows)`, deleteRows),
    method(`completecases(${any})`, (t: AnyTable) => bitArrayOf(completeRows(t))),
    method(`${drop}(${any})`, (t: AnyTable) => rowsWhere(t, completeRows(t), true)),
    method(`${drop}!(${own})`, (t: Table) => replaced(t, rowsWhere(t, completeRows(t), true))),
    method(`nonunique(${any}, columns=_)`, (t: AnyTable, index?: Value) => vectorOf(Bool, repeatedRows(t, index))),
    method(`Base.unique(${any}, columns=_)`, (t: AnyTable, index?: Value) =>
      rowsWhere(t, repeatedRows(t, index), false),
    ),
    method(`Base.unique!(${own}, columns=_)`, (t: Table, index?: Value) =>
      replaced(t, rowsWhere(t, repeatedRows(t, index), false)),
    ),
  ];
}
