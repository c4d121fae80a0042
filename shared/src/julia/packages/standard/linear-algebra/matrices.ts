// Reading and building matrices by row and column, both counted from 0.
import { convertedArray, dimsOf, elementTypeOf, tabulate, throwMismatch, valuesOf } from "../../../base/arrays/helpers";
import { NumberType } from "../../../runtime/core-types";
import { unsupported } from "../../../runtime/signals";
import { isSubtype } from "../../../runtime/subtype";
import { DataType, type TypeLike } from "../../../runtime/types";
import type { JuliaArray, Value } from "../../../runtime/values";

export type Cell = (row: number, column: number) => Value;

/** The elements as they are now. A vector is one column. */
export function cellsOf(matrix: Value): Cell {
  const [[rows], values] = [dimsOf(matrix), valuesOf(matrix)];
  return (row, column) => values[row + column * rows];
}

export function matrixOf(type: TypeLike, [rows, columns]: readonly number[], cell: Cell): JuliaArray {
  const values = tabulate(rows * columns, (offset) => cell(offset % rows, Math.floor(offset / rows)));
  return convertedArray(type, values, [rows, columns]);
}

export const dense = (matrix: Value): JuliaArray =>
  convertedArray(elementTypeOf(matrix), valuesOf(matrix), dimsOf(matrix));

export function everyCell(matrix: Value, holds: (x: Value, row: number, column: number) => boolean): boolean {
  const [rows] = dimsOf(matrix);
  return valuesOf(matrix).every((x, offset) => holds(x, offset % rows, Math.floor(offset / rows)));
}

export function sideOf(matrix: Value): number {
  const [rows, columns] = dimsOf(matrix);
  return rows === columns ? rows : throwMismatch(`matrix is not square: dimensions are (${rows}, ${columns})`);
}

export function numberTypeIn(array: Value): DataType {
  const type = elementTypeOf(array);
  return type instanceof DataType && type.isConcrete && isSubtype(type, NumberType)
    ? type
    : unsupported("linear algebra on elements that are not numbers of one type");
}
