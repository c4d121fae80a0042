import { type ColumnType, TableError } from "./dialect";
import { readableAs } from "./kinds";
import { parseOperand } from "./operand";
import type { RecordReader } from "./records";
import { flagOf } from "./row-flags";
import type { Column, Table } from "./table";
import { type SortKey, toSortKey } from "./values";
import { cite } from "./warning";

export type Comparison = "==" | "!=" | "<" | "<=" | ">" | ">=";

/** As in Julia, a comparison with a missing cell is never true. */
export type Filter<Key = number> =
  | { readonly column: Key; readonly test: "missing" | "present" }
  /** The value is written as Julia would print it. */
  | { readonly column: Key; readonly test: Comparison | "contains"; readonly value: string };

/** Which rows to show, and in what order. Columns go by their places in one version of the table, or by name. */
export interface Query<Key = number> {
  /** Text that some cell holds, in either letter case. */
  readonly search?: string;
  readonly filters?: readonly Filter<Key>[];
  readonly flaggedOnly?: boolean;
  /** Equal values keep the file's order. NaN and then missing values come last, in both directions. */
  readonly sort?: { readonly column: Key; readonly descending: boolean };
}

export const hasTests = ({ search, filters = [], flaggedOnly }: Query<unknown>) =>
  Boolean(search || filters.length > 0 || flaggedOnly);

export const isPlain = (query: Query<unknown>) => !hasTests(query) && !query.sort;

export type RowTest = (record: RecordReader) => boolean;

/** The test that a row must pass, or `undefined` where all do. */
export function compileQuery(table: Table, query: Query): RowTest | undefined {
  const columns = table.columns();
  const tests = (query.filters ?? []).map((filter) => compileFilter(table, columnAt(columns, filter.column), filter));
  if (query.flaggedOnly) tests.push((record) => flagOf(record, table.width) !== undefined);
  if (query.search) tests.push(compileSearch(table, columns, query.search.toLowerCase()));
  return tests.length > 1 ? (record) => tests.every((test) => test(record)) : tests[0];
}

export function columnAt(columns: readonly Column[], index: number): Column {
  if (!columns[index]) throw new TableError(`the table has no column ${index + 1}`);
  return columns[index];
}

export function sortKeyAt(table: Table, record: RecordReader, column: number, type: ColumnType): SortKey | null {
  const value = table.cells.value(record, column, type);
  return value === null ? null : toSortKey(value);
}

// `<=` and `>=` compare a bigint with a number by value, which `===` does not.
const comparisons: Readonly<Record<Comparison, (a: SortKey, b: SortKey) => boolean>> = {
  "==": (a, b) => Object.is(a, b) || (a <= b && a >= b),
  "!=": (a, b) => !comparisons["=="](a, b),
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

function compileFilter(table: Table, { name, type }: Column, filter: Filter): RowTest {
  const { cells } = table;
  const { column } = filter;
  if (!("value" in filter)) {
    const wantsPresent = filter.test === "present";
    return (record) => ((cells.kind(record, column) & readableAs[type]) !== 0) === wantsPresent;
  }
  if (filter.test === "contains") {
    const needle = filter.value.toLowerCase();
    return (record) => cells.printed(record, column, type)?.toLowerCase().includes(needle) ?? false;
  }
  const operand = parseOperand(filter.value, type);
  if (operand === undefined)
    throw new TableError(`${cite(filter.value)} cannot be compared with ${type} in ${cite(name)}`);
  const compare = comparisons[filter.test];
  return (record) => {
    const key = sortKeyAt(table, record, column, type);
    return key !== null && compare(key, operand);
  };
}

function compileSearch(table: Table, columns: readonly Column[], needle: string): RowTest {
  const { delimiter, quote, escape, groupMark, dateFormats } = table.dialect;
  const mayCrossCells = [...delimiter.toLowerCase(), quote, escape].some((mark) => mark && needle.includes(mark));
  const isWritten = (record: RecordReader) =>
    mayCrossCells
      ? record.texts().some((text) => text.toLowerCase().includes(needle))
      : record.codec.decode(record.units, record.start, record.end).toLowerCase().includes(needle);
  // A value may be shown otherwise than it is written: 1,5 as 1.5, or T as true.
  const mayBeReworded = ({ type }: Column, index: number) => {
    if (type === "Bool") return "true false".includes(needle);
    if (type === "Int64") return groupMark !== "" && /^[-\d]+$/.test(needle);
    if (type === "Float64") return /^[-\d.e]+$/.test(needle) && (groupMark !== "" || /[.e]/.test(needle));
    if (type === "String" || type === "Missing") return false;
    return /^[-\d.:t]+$/.test(needle) && (index in dateFormats || /[t:]/.test(needle));
  };
  const reworded = columns.flatMap((column, index) => (mayBeReworded(column, index) ? [index] : []));
  const isShown = (record: RecordReader, index: number) =>
    table.cells.printed(record, index, columns[index].type)?.toLowerCase().includes(needle);
  return (record) => isWritten(record) || reworded.some((index) => isShown(record, index));
}
