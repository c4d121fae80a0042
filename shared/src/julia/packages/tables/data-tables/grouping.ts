// Splitting a table into groups of rows, applying a function to each, and combining the results.
import { isArray, rankOf, widenedArray } from "../../../base/arrays/helpers";
import { type Definition, internalType, method, opaqueType } from "../../../registry/definitions";
import { iterable } from "../../../registry/iterables";
import { builtInFunction, call } from "../../../runtime/calls";
import { Func } from "../../../runtime/functions";
import { cursorOver, elementsOf } from "../../../runtime/iteration";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import { Tuple, type Value } from "../../../runtime/values";
import { plainCellsOf } from "../categorical-arrays/categorical-array";
import { firstsOf, type Groups, groupsOf, listed, numberRows } from "../keys";
import { toOptionalArray } from "../nullable-arrays/optional-array";
import { wrappedType } from "../nullables/optional";
import { isVector } from "./columns";
import { fromMatrix, tableOf } from "./construction";
import { oneAfterAnother, sideBySide } from "./editing";
import { columnOffsets, indicesIn } from "./selection";
import { sortedRows } from "./sorting";
import { type AnyTable, type Face, isTable, materialized, nameVector, storageOf, Table, TableView } from "./table";

const [vect, vcat] = ["vect", "vcat"].map(builtInFunction);

export class Grouping {
  /**
   * @param index The key columns as the program named them, and `keys` their offsets.
   * @param groups The rows of each group, as offsets in `table`.
   */
  constructor(
    readonly table: Table,
    readonly index: Value,
    readonly keys: readonly number[],
    readonly groups: Groups,
  ) {}

  get type(): DataType {
    return this.table.face.types.grouped.of();
  }

  viewAt(position: number): TableView {
    return new TableView(
      this.table,
      (position > 0 ? this.groups.at(position - 1) : undefined) ??
        unsupported("the error for a group that is not there"),
    );
  }

  views(): TableView[] {
    return listed(this.groups).map((rows) => new TableView(this.table, rows));
  }
}

/** `map(f, groups)`: a table for each group. */
class Applied {
  constructor(
    readonly grouping: Grouping,
    readonly results: readonly AnyTable[],
  ) {}

  get type(): DataType {
    return this.grouping.table.face.types.applied.of();
  }
}

/** The rows that agree in all columns, in the order in which they first appear or in that of their values. */
export function groupedRows(keys: Table, isSorted: boolean): Groups {
  const numbering = numberRows(keys.columns.map(plainCellsOf), keys.rowCount);
  const groups = groupsOf(numbering);
  return isSorted ? sortedRows(keys.withRows(firstsOf(numbering))).map((id) => groups.at(id)!) : groups;
}

function groupBy(table: AnyTable, index: Value, isSorted: Value): Grouping {
  const keys = columnOffsets(table, index);
  const keyTable = storageOf(table).withColumns(keys);
  const groups =
    table instanceof Table
      ? groupedRows(keyTable, isSorted === true)
      : listed(groupedRows(keyTable.withRows(table.rows), isSorted === true)).map((rows) =>
          rows.map((row) => table.rows[row]),
        );
  return new Grouping(storageOf(table), isVector(index) ? index : vect(index), keys, groups);
}

function resultAsTable(face: Face, result: Value): AnyTable {
  if (isTable(result)) return result;
  return isArray(result) && rankOf(result) === 2 ? fromMatrix(face, result) : tableOf(face, [["x1", result]]);
}

function applied(f: Value, grouping: Grouping, inputs: readonly AnyTable[] = grouping.views()): Applied {
  return new Applied(
    grouping,
    inputs.map((input) => resultAsTable(input.face, call(f, input))),
  );
}

function combine({ grouping: { table, keys, groups }, results }: Applied): Table {
  if (results.length === 0) unsupported("combining no groups");
  const keyRows = results.flatMap(({ rowCount }, at) => new Array<number>(rowCount).fill(groups.at(at)![0]));
  return sideBySide(table.withColumns(keys).withRows(keyRows), [oneAfterAnother(results)]);
}

const functionsIn = (given: Value) => (given instanceof Tuple || isVector(given) ? elementsOf(given) : [given]);

function columnWise(given: Value, table: AnyTable): Value {
  const [functions, { columns, face }] = [functionsIn(given), materialized(table)];
  const results = columns.flatMap((column) => functions.map((f) => call(f, column)));
  const array = widenedArray(results, functions[0] === given ? [columns.length] : [functions.length, columns.length]);
  return wrappedType(array.elementType) ? toOptionalArray(face.flavour, array) : array;
}

function aggregated({ face, names, columns }: Table, given: Value): Table {
  const functions = functionsIn(given);
  const nameOf = (f: Value) =>
    (f instanceof Func && f.name) || unsupported("the column name for an anonymous function");
  return new Table(
    face,
    functions.flatMap((f) => names.map((name) => `${name}_${nameOf(f)}`)),
    functions.flatMap((f) => columns.map((column) => vcat(call(f, column)))),
  );
}

function aggregatedGroups(grouping: Grouping, functions: Value): Table {
  const { table, keys, groups } = grouping;
  const others = table.withColumns(table.otherColumns(keys));
  return combine(
    new Applied(
      grouping,
      listed(groups).map((rows) => aggregated(others.withRows(rows), functions)),
    ),
  );
}

export function groupingMethods({ name }: Face): Definition {
  const [any, grouped] = [`t::Abstract${name}`, `g::Grouped${name}`];
  const by = (t: AnyTable, index: Value, f: Value, sort: Value) => combine(applied(f, groupBy(t, index, sort)));
  return [
    opaqueType(`mutable struct Grouped${name} end`),
    internalType("struct GroupApplied end"),
    method(`groupby(${any}, columns; sort::Bool=false)`, groupBy),
    ["length", "lastindex"].map((f) => method(`Base.${f}(${grouped})`, (g: Grouping) => g.groups.length)),
    method(`Base.getindex(${grouped}, i::Int)`, (g: Grouping, i: number) => g.viewAt(i)),
    method(
      `Base.getindex(${grouped}, mask::AbstractVector{Bool})`,
      ({ table, index, keys, groups }: Grouping, mask) => {
        const kept = indicesIn(mask, groups.length).map((position) => groups.at((position as number) - 1)!);
        return new Grouping(table, index, keys, kept);
      },
    ),
    method(`Base.names(${grouped})`, (g: Grouping) => nameVector(g.table.names)),
    iterable(`Grouped${name}`, (g: Grouping) => cursorOver(g.views())),
    method(`Base.map(f::Function, ${grouped})`, (f, g: Grouping) => applied(f, g)),
    method("Base.map(f::Function, a::GroupApplied)", (f, a: Applied) => applied(f, a.grouping, a.results)),
    method("combine(a::GroupApplied)", combine),
    method(`by(${any}, columns, f::Function; sort::Bool=false)`, by),
    method(`by(f::Function, ${any}, columns; sort::Bool=false)`, (f, t: AnyTable, index, sort) =>
      by(t, index, f, sort),
    ),

    method(`colwise(f, ${any})`, columnWise),
    method(`colwise(f, ${grouped})`, (f, g: Grouping) => widenedArray(g.views().map((view) => columnWise(f, view)))),
    method(`aggregate(${any}, fs::Union{Function,Vector})`, (t: AnyTable, fs) => aggregated(materialized(t), fs)),
    method(`aggregate(${grouped}, fs::Union{Function,Vector})`, aggregatedGroups),
    method(`aggregate(${any}, columns, fs::Union{Function,Vector}; sort::Bool=false)`, (t: AnyTable, index, fs, sort) =>
      aggregatedGroups(groupBy(t, index, sort), fs),
    ),
  ];
}
