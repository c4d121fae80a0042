/** A view's filters, sort and columns, as DataFrames code on `df`. */
import type { ColumnType } from "./dialect";
import { string, strings } from "./julia-text";
import { parseOperand } from "./operand";
import { columnAt, type Filter, type Query } from "./query";
import type { Column } from "./table";
import { fromSortKey, printFloat } from "./values";

export interface ShownView {
  readonly query?: Query;
  /** The places of the columns that are shown, from left to right. */
  readonly columns?: readonly number[];
}

export function viewLines({ query = {}, columns: shown }: ShownView, columns: readonly Column[]): string[] {
  const { search, filters = [], flaggedOnly, sort } = query;
  const lines = filters.map((filter) => {
    const { name, type } = columnAt(columns, filter.column);
    return `subset!(df, ${string(name)} => ByRow(${predicate(filter, type)}); skipmissing=true)`;
  });
  if (search) {
    lines.push("# The grid's search also finds text as the file writes it, where that is not how Julia prints it.");
    lines.push(`filter!(row -> any(${holds(search)}, row), df)`);
  }
  if (flaggedOnly) lines.push("# The grid shows only the flagged rows, which Julia cannot tell from the others.");
  if (sort) {
    const { name, type, missing } = columnAt(columns, sort.column);
    // Reversing alone would put these first.
    const last = [missing > 0 && "!ismissing(x)", type === "Float64" && "!isequal(x, NaN)"].filter(Boolean);
    const by = last.length > 0 ? `, by=x -> (${last.join(", ")}, x)` : "";
    lines.push(`sort!(df, ${string(name)}${sort.descending ? `; rev=true${by}` : ""})`);
  }
  if (shown && (shown.length !== columns.length || shown.some((place, i) => place !== i))) {
    lines.push(`select!(df, ${strings(shown.map((place) => columnAt(columns, place).name))})`);
  }
  return lines;
}

const holds = (text: string) => `x -> !ismissing(x) && occursin(${string(text.toLowerCase())}, lowercase(string(x)))`;

function predicate(filter: Filter, type: ColumnType): string {
  if (!("value" in filter)) return filter.test === "missing" ? "ismissing" : "!ismissing";
  if (filter.test === "contains") return holds(filter.value);
  const operand = literal(filter.value, type);
  if (operand !== "NaN" || !["==", "!="].includes(filter.test)) return `${filter.test}(${operand})`;
  return `passmissing(${filter.test === "==" ? "" : "!"}isnan)`;
}

function literal(text: string, type: ColumnType): string {
  const value = fromSortKey(parseOperand(text, type) ?? text, type);
  const [, clock, fraction] = (type === "Time" && /^(.*)\.(\d{4,})$/.exec(String(value))) || [];
  if (fraction) return `Time(${string(clock)}) + Nanosecond(${Number(fraction.padEnd(9, "0"))})`;
  if (typeof value === "string")
    return type === "String" || type === "Missing" ? string(value) : `${type}(${string(value)})`;
  return typeof value === "number" && !Number.isSafeInteger(value) ? printFloat(value) : String(value);
}
