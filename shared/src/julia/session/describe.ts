// What an editor shows of a value beside its output: its type, and its cells if it is a table or a matrix.
import type { ValueDescription } from "../../doctest/engine";
import { printed, shown, type Output } from "../runtime/output";
import { JuliaArray, missing, typeOf, type Value } from "../runtime/values";

type Table = NonNullable<ValueDescription["table"]>;

/** A package's table type implements this to be opened in the grid. */
export interface Tabular {
  asTable(): Table;
}

const MOST_CELLS = 200_000;

function matrixAsTable({ dims: [rowCount, columnCount], data, elementType }: JuliaArray, context: Output): Table {
  const type = shown(elementType, context);
  const cell = (value: Value | undefined) =>
    value === missing ? null : value === undefined ? "#undef" : printed(value, context);
  const columns = Array.from({ length: columnCount }, (_, index) => ({ name: String(index + 1), type }));
  return {
    columns,
    rows: Array.from({ length: rowCount }, (_, row) => columns.map((_, column) => cell(data[row + column * rowCount]))),
  };
}

export function describeValue(value: Value, text: string, context: Output): ValueDescription {
  const description = { type: shown(typeOf(value), context), shown: text };
  if (typeof value === "object" && "asTable" in value)
    return { ...description, table: (value as unknown as Tabular).asTable() };
  const isMatrix = value instanceof JuliaArray && value.dims.length === 2 && value.data.length <= MOST_CELLS;
  return isMatrix ? { ...description, table: matrixAsTable(value, context) } : description;
}
