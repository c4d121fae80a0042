// What tables do with a column, whichever kind of vector it is.
import { accessOf, arrayLike, dimsOf, isArray, rankOf, read, tabulate } from "../../../base/arrays/helpers";
import { unsupported } from "../../../runtime/signals";
import { typeOf, type Value } from "../../../runtime/values";
import { CategoricalArray, plainCellsOf } from "../categorical-arrays/categorical-array";
import { distinct } from "../keys";
import { concatenated } from "../nullable-arrays/arrays";
import { OptionalArray, optionalArrayOf, toOptionalArray } from "../nullable-arrays/optional-array";
import { type Flavour, Optional } from "../nullables/optional";

/** In a list of row offsets, a row that has no source and is all null. */
export const NO_ROW = -1;

export const isVector = (value: Value): boolean => isArray(value) && rankOf(value) === 1;

/** A vector as a column that can hold nulls. */
export function nullableColumn(flavour: Flavour, vector: Value): OptionalArray | CategoricalArray {
  if (!(vector instanceof CategoricalArray)) return toOptionalArray(flavour, vector);
  return vector.isNullable ? vector : vector.withCells(vector.cells.slice(), true);
}

export function repeatedColumn(flavour: Flavour, value: Value, length: number): Value {
  if (isArray(value)) unsupported("an array that is no vector as a column");
  const [type, cell] = value instanceof Optional ? [value.valueType, value.value] : [typeOf(value), value];
  const cells = tabulate(length, () => cell);
  return optionalArrayOf(flavour, type, cells);
}

export function takeRows(flavour: Flavour, column: Value, rows: readonly number[]): Value {
  const [length] = dimsOf(column);
  if (rows.some((row) => row >= length)) unsupported("a row that its table no longer has");
  const source = rows.includes(NO_ROW) ? nullableColumn(flavour, column) : column;
  if (source instanceof CategoricalArray)
    return source.withCells(tabulate(rows.length, (at) => source.cells[rows[at]]));
  if (source instanceof OptionalArray) {
    const cells = tabulate(rows.length, (at) => (rows[at] === NO_ROW ? undefined : source.cellAt(rows[at])));
    return optionalArrayOf(source.flavour, source.valueType, cells);
  }
  const access = accessOf(source);
  const values = tabulate(rows.length, (at) => read(access, rows[at]));
  return arrayLike(source, values);
}

/** One column after another, as a column that can hold nulls. */
export function stackedColumns(flavour: Flavour, columns: readonly Value[]): Value {
  const categorical = columns.filter((column) => column instanceof CategoricalArray);
  if (categorical.length === 0) return concatenated(flavour, columns);
  const [first] = categorical;
  if (categorical.length < columns.length || categorical.some(({ pool }) => pool.levelType !== first.pool.levelType)) {
    unsupported("joining a categorical column to another kind");
  }
  const result = first.withCells(columns.flatMap(plainCellsOf), true);
  result.pool.levels = distinct(categorical.flatMap(({ pool }) => pool.levels));
  return result;
}
