/** The value that a filter compares cells with. */
import { groupMarks } from "./cells";
import { compileDateFormat } from "./date-format";
import { type ColumnType, type Dialect, TableError } from "./dialect";
import { kindOfText, readableAs } from "./kinds";
import { isNumeric, parseRational, parseValue, type SortKey, toSortKey } from "./values";
import { cite } from "./warning";

/** Reads text as Julia prints values, to compare it with a column of `type`. */
export function parseOperand(written: string, type: ColumnType): SortKey | undefined {
  if (type === "String" || type === "Missing") return toSortKey(written);
  const text = written.trim();
  const kind = kindOfText(text);
  if (!isNumeric(type)) return kind & readableAs[type] ? toSortKey(parseValue(text, type)) : undefined;
  if (type === "Int64" && /^[-+]?\d+$/.test(text)) return toSortKey(parseValue(text, type));
  return kind & readableAs.Float64 ? toSortKey(parseValue(text, "Float64")) : parseRational(text);
}

const examples: Partial<Record<ColumnType, string>> = {
  Bool: "true or false",
  Date: "a date such as 2024-01-31",
  DateTime: "a date and time such as 2024-01-31T10:30",
  Time: "a time such as 10:30",
};

/**
 * Rewrites what a user typed as Julia would print it. The file's own notation comes first, and then the grid's.
 *
 * @throws TableError if it is no value for that column, or could be two.
 */
export function plainOperand(typed: string, type: ColumnType, column: number, dialect: Dialect): string {
  if (type === "String" || type === "Missing") return typed;
  const text = typed.trim();
  const format = dialect.dateFormats[column];
  const inFileNotation = isNumeric(type)
    ? plainNumber(text, dialect)
    : format && compileDateFormat(format, dialect.firstYear)(text);
  const plain = [inFileNotation, text].find((each) => each && parseOperand(each, type) !== undefined);
  if (plain) return isNumeric(type) ? plain : String(parseValue(plain, type));
  const expected = examples[type] ?? `a number such as 1${dialect.decimal}5`;
  throw new TableError(`${cite(text)} is not ${expected}${format ? ` or in the format ${format}` : ""}`);
}

function plainNumber(text: string, dialect: Dialect): string | undefined {
  const { decimal, groupMark } = dialect;
  if (decimal !== "." && groupMark !== "." && /^[-+]?[1-9]\d{0,2}\.\d{3}$/.test(text)) {
    const readings = `${text.replace(".", decimal)} or ${text.replace(".", "")}`;
    throw new TableError(`${cite(text)} could mean ${readings}; type one of these`);
  }
  const marks = groupMarks(dialect);
  // No one groups the thousands of 0.125 or 1234.567.
  const isGrouped = marks && /^[-+]?[1-9]\d{0,2}\D/.test(text);
  const ungrouped = isGrouped ? text.replace(marks, "") : text;
  return kindOfText(ungrouped, decimal) & readableAs.Float64 ? ungrouped.replace(decimal, ".") : undefined;
}
