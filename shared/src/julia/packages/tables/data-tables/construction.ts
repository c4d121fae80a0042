// The table types, their constructors, and conversions between tables and arrays.
import { dimsOf, readDims, tabulate, valuesOf } from "../../../base/arrays/helpers";
import { sortStably } from "../../../base/collections/sorting/merge-sort";
import { type Definition, method, opaqueType, type } from "../../../registry/definitions";
import { builtIn, builtInFunction } from "../../../runtime/calls";
import { Any } from "../../../runtime/core-types";
import { throwError } from "../../../runtime/errors";
import { elementsOf } from "../../../runtime/iteration";
import type { Keywords } from "../../../runtime/method-table";
import { printed } from "../../../runtime/output";
import { getindex, isless, promoteTypes } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { Bottom, isType, type Type, type TypeLike } from "../../../runtime/types";
import { Sym, sym, typeOf, type Value } from "../../../runtime/values";
import { vary } from "../../../runtime/world";
import { CategoricalArray } from "../categorical-arrays/categorical-array";
import { distinct } from "../keys";
import { askedValueType, concatenated, toPlainArray } from "../nullable-arrays/arrays";
import {
  cellsOf,
  convertedCells,
  nullArray,
  type OptionalArray,
  optionalArrayOf,
} from "../nullable-arrays/optional-array";
import { unwrapped, wrappedType } from "../nullables/optional";
import { isVector } from "./columns";
import { assignColumn } from "./indexing";
import { type AnyTable, defaultNames, type Face, materialized, Table } from "./table";

const [keys, haskey, similar, copy] = ["keys", "haskey", "similar", "copy"].map(builtInFunction);

export const nameIn = (value: Value): string =>
  value instanceof Sym ? value.name : unsupported("a column name that is no Symbol");

export function tableOf(face: Face, entries: Iterable<readonly [string, Value]>): Table {
  const table = new Table(face, [], []);
  for (const [name, value] of entries) assignColumn(table, sym(name), value);
  return table;
}

function fromColumns(face: Face, columns: Value[], given: Value | undefined): Table {
  const names = given === undefined ? defaultNames(columns.length) : valuesOf(given).map(nameIn);
  const isRectangular = columns.every((column) => isVector(column) && dimsOf(column)[0] === dimsOf(columns[0])[0]);
  if (!isRectangular || names.length !== columns.length) unsupported("columns that do not make a table");
  return new Table(face, names, columns);
}

function ofNulls(face: Face, types: Value[], names: Value | undefined, rowCount: Value): Table {
  const columns = types.map((type) =>
    isType(type)
      ? nullArray(face.flavour, wrappedType(type) ?? type, readDims([rowCount]))
      : unsupported("an element type that is no type"),
  );
  return fromColumns(face, columns, names);
}

function fromRecords(face: Face, records: readonly Value[], given: Value | undefined): Table {
  const names = given === undefined ? distinct(records.flatMap((each) => elementsOf(keys(each)))) : valuesOf(given);
  if (given === undefined && names.length > 1 && vary("order", "the order of a Set of column names") % 2)
    names.reverse();
  const columns = names.map((name) => {
    const cells = records.map((each) => (haskey(each, name) ? unwrapped(getindex(each, name)) : undefined));
    const found = cells.reduce<TypeLike>(
      (type, cell) => (cell === undefined ? type : promoteTypes(type, typeOf(cell))),
      Bottom,
    );
    const type = found === Bottom ? Any : found;
    return optionalArrayOf(face.flavour, type, convertedCells(type, cells));
  });
  return new Table(face, names.map(nameIn), columns);
}

export function fromMatrix(face: Face, matrix: Value): Table {
  const columns = tabulate(dimsOf(matrix)[1], (offset) => getindex(matrix, builtIn(":"), offset + 1));
  return fromColumns(face, columns, undefined);
}

function fromDictionary(face: Face, dictionary: Value): Table {
  const names = sortStably(elementsOf(keys(dictionary)), isless);
  const columns = names.map((name) => getindex(dictionary, name));
  fromColumns(face, columns, undefined);
  return tableOf(
    face,
    names.map((name, offset) => [printed(name), columns[offset]]),
  );
}

function toMatrix(table: AnyTable, asked?: TypeLike): OptionalArray {
  const { face, columns, rowCount } = materialized(table);
  if (columns.length === 0 || columns.some((column) => column instanceof CategoricalArray)) {
    unsupported("converting this table to an array");
  }
  const { valueType, values } = concatenated(face.flavour, columns);
  const type = asked ?? valueType;
  return optionalArrayOf(face.flavour, type, convertedCells(type, values), [rowCount, columns.length]);
}

function toPlainMatrix(type: Type, table: AnyTable): Value {
  const { face, names, columns } = materialized(table);
  const incomplete = columns.findIndex((column) => cellsOf(column).includes(undefined));
  if (incomplete >= 0) {
    throwError(`cannot convert a ${face.name} containing null values to array (found for column ${names[incomplete]})`);
  }
  return toPlainArray(face.flavour, type, toMatrix(table));
}

export function constructionMethods(face: Face): Definition {
  const { name, flavour } = face;
  const any = `t::Abstract${name}`;
  const toOptionalMatrix = (type: Type, t: AnyTable) => toMatrix(t, askedValueType(type, 2));
  const withEachColumn = (t: AnyTable, make: (column: Value) => Value) =>
    new Table(
      face,
      t.names,
      materialized(t).columns.map((column) => make(column)),
    );
  return [
    type(`abstract type Abstract${name} end`),
    opaqueType(`mutable struct ${name} <: Abstract${name} end`),
    opaqueType(`struct Sub${name}{T<:AbstractVector{Int}} <: Abstract${name} end`),

    method(`${name}(; columns...)`, (columns: Keywords) => tableOf(face, columns)),
    method(`${name}(columns::AbstractVector, names::AbstractVector{Symbol}=_)`, (columns: Value, names?: Value) =>
      fromColumns(face, valuesOf(columns), names),
    ),
    method(`${name}(type::Type, nrows::Integer, ncols::Integer)`, (type, rowCount, columnCount) =>
      ofNulls(
        face,
        tabulate(readDims([columnCount])[0], () => type),
        undefined,
        rowCount,
      ),
    ),
    method(`${name}(types::Vector, names::Vector, nrows::Integer)`, (types, names, rowCount) =>
      ofNulls(face, valuesOf(types), names, rowCount),
    ),
    method(`${name}(types::Vector, nrows::Integer)`, (types, rowCount) =>
      ofNulls(face, valuesOf(types), undefined, rowCount),
    ),
    method(`${name}(ds::Vector{<:AbstractDict}, names::Vector{Symbol}=_)`, (records: Value, names?: Value) =>
      fromRecords(face, valuesOf(records), names),
    ),
    method(`${name}(A::Matrix)`, (A) => fromMatrix(face, A)),
    method(`${name}(d::Dict)`, (d) => fromDictionary(face, d)),
    method(`Base.convert(::Type{${name}}, A::Matrix)`, (_, A) => fromMatrix(face, A)),
    method(`Base.convert(::Type{${name}}, d::Dict)`, (_, d) => fromDictionary(face, d)),

    method(`Base.convert(type::Type{<:Array}, ${any})`, toPlainMatrix),
    method(`(type::Type{<:Array})(${any})`, toPlainMatrix),
    method(`Base.convert(type::Type{<:${flavour.name}Array}, ${any})`, toOptionalMatrix),
    method(`(type::Type{<:${flavour.name}Array})(${any})`, toOptionalMatrix),

    method(`Base.copy(t::${name})`, (t: Table) => withEachColumn(t, (column) => column)),
    method(`Base.deepcopy(t::${name})`, (t: Table) =>
      withEachColumn(t, (column) =>
        cellsOf(column).some(isMutable) ? unsupported("a deep copy of mutable cells") : copy(column),
      ),
    ),
    method(`Base.similar(${any}, nrows::Int=_)`, (t: AnyTable, rowCount?: Value) =>
      withEachColumn(t, (column) => similar(column, rowCount ?? t.rowCount)),
    ),
  ];
}

const isMutable = (cell: Value | undefined) =>
  typeof cell === "object" && !(cell instanceof Sym) && Boolean(cell.type.name.traits.mutable);
