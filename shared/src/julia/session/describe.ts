// What an editor shows of a value beside its output: its type, and its cells if it is a table or a matrix.
import { partOf, type ValueDescription, type ValueTable } from "../../doctest/value-description";
import { accessOf, LazyArray } from "../base/arrays/common/access";
import { elementTypeOf } from "../base/arrays/common/types";
import { printed, shown, type Output } from "../runtime/output";
import { JuliaArray, missing, typeOf, type Value } from "../runtime/values";

/** A package's table type implements this to be opened in the grid. */
export interface Tabular {
  readonly rowCount: number;
  /** Its first rows, if it is large. */
  asTable(): ValueTable;
}

const MOST_CELLS = 200_000;
const MOST_COLUMNS = 2000;

/** Reading the elements of a user's array, even through a view, would run code that Julia does not run. */
function isWhollyBuiltIn(array: Value): boolean {
  if (array instanceof LazyArray && array.parent !== undefined) return isWhollyBuiltIn(array.parent);
  return !typeOf(array).name.isUserDefined;
}

function matrixAsTable(matrix: Value, context: Output): ValueTable {
  const access = accessOf(matrix);
  const [height, width] = access.dims;
  const type = shown(elementTypeOf(matrix), context);
  const cell = (value: Value | undefined) =>
    value === missing ? null : value === undefined ? "#undef" : printed(value, context);
  const columns = Array.from({ length: Math.min(width, MOST_COLUMNS) }, (_, i) => ({ name: String(i + 1), type }));
  const length = Math.min(height, Math.floor(MOST_CELLS / Math.max(1, columns.length)));
  const rows = Array.from({ length }, (_, row) => columns.map((_, column) => cell(access.peek(row + column * height))));
  return partOf({ rows: height, columns: width }, { columns, rows });
}

function tableOf(value: Value, context: Output): ValueTable | undefined {
  if (typeof value === "object" && "asTable" in value) {
    const tabular = value as unknown as Tabular;
    const table = tabular.asTable();
    return partOf({ rows: tabular.rowCount, columns: table.columns.length }, table);
  }
  const isMatrix = (value instanceof JuliaArray || value instanceof LazyArray) && value.dims.length === 2;
  return isMatrix && isWhollyBuiltIn(value) ? matrixAsTable(value, context) : undefined;
}

export function describeValue(value: Value, text: string, context: Output): ValueDescription {
  const table = tableOf(value, context);
  return { type: shown(typeOf(value), context), shown: text, ...(table && { table }) };
}
