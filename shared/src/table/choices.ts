/**
 * What the user chose for a table. Columns go by name, so that it holds for every version of the file. Nothing here is
 * dropped when it stops fitting: it is set aside, and applies again when the file allows.
 */
import type { ColumnReading } from "./column-readings";
import type { ColumnType, Overrides } from "./dialect";
import { parseOperand } from "./operand";
import type { Filter, Query } from "./query";
import type { Column } from "./table";
import { cite } from "./warning";

/** `madeFor` is the type that the column had when the filter was set. */
export type ChosenFilter = Filter<string> & { readonly madeFor: ColumnType };

export interface Asked extends Query<string> {
  readonly filters?: readonly ChosenFilter[];
}

export interface Choices {
  readonly overrides: Overrides;
  readonly readings: readonly ColumnReading[];
  readonly asked: Asked;
  readonly hidden: readonly string[];
  readonly pinned: readonly string[];
  /** Columns that it does not name come last. */
  readonly order: readonly string[];
  readonly widths: readonly (readonly [name: string, pixels: number])[];
}

export const noChoices: Choices = {
  overrides: {},
  readings: [],
  asked: {},
  hidden: [],
  pinned: [],
  order: [],
  widths: [],
};

const placeOf = (name: string, columns: readonly Column[]) => columns.findIndex((column) => column.name === name);

const widened: Partial<Record<ColumnType, ColumnType>> = { Int64: "Float64", Date: "DateTime", Missing: "String" };
const isAlike = (a: ColumnType, b: ColumnType) => (widened[a] ?? a) === (widened[b] ?? b);

/** Why a filter or a sort does not apply to these columns, if it does not. */
export function obstacleTo(choice: ChosenFilter | { column: string }, columns: readonly Column[]): string | undefined {
  const column = columns[placeOf(choice.column, columns)];
  if (!column) return `there is no column ${cite(choice.column)} now`;
  if (!("value" in choice) || choice.test === "contains" || column.type === "Missing") return undefined;
  const fits = isAlike(column.type, choice.madeFor) && parseOperand(choice.value, column.type) !== undefined;
  return fits ? undefined : `${cite(column.name)} is now ${column.type}, not ${choice.madeFor}`;
}

/** As much of `asked` as applies to these columns. */
export function queryFor({ search, filters = [], flaggedOnly, sort }: Asked, columns: readonly Column[]): Query {
  return {
    search: search || undefined,
    flaggedOnly: flaggedOnly || undefined,
    filters: filters
      .filter((filter) => !obstacleTo(filter, columns))
      .map((filter) => ({ ...filter, column: placeOf(filter.column, columns) })),
    sort: sort && !obstacleTo(sort, columns) ? { ...sort, column: placeOf(sort.column, columns) } : undefined,
  };
}

export function withReading(readings: readonly ColumnReading[], change: ColumnReading): ColumnReading[] {
  const reading = { ...readings.find(({ name }) => name === change.name), ...change };
  const others = readings.filter(({ name }) => name !== change.name);
  return reading.type || reading.dateFormat ? [...others, reading] : others;
}

/** Adds overrides that were made for these columns. Those by a column's place become readings by its name. */
export function withOverrides(choices: Choices, more: Overrides, columns: readonly Column[]): Choices {
  const { types = {}, dateFormats = {}, ...overrides } = { ...choices.overrides, ...more };
  const changes = columns.flatMap(({ name }, i) => [
    ...(types[i] ? [{ name, type: types[i] }] : []),
    ...(dateFormats[i] ? [{ name, dateFormat: dateFormats[i] }] : []),
  ]);
  return { ...choices, overrides, readings: changes.reduce(withReading, choices.readings) };
}

/** The places of the columns that are shown, from left to right. */
export function arrange({ hidden, pinned, order }: Choices, columns: readonly Column[]): number[] {
  const [isHidden, isPinned] = [new Set(hidden), new Set(pinned)];
  const ranks = new Map(order.map((name, rank) => [name, rank]));
  const rankOf = (i: number) => ranks.get(columns[i].name) ?? order.length + i;
  const pinOf = (i: number) => Number(isPinned.has(columns[i].name));
  return [...columns.keys()]
    .filter((i) => !isHidden.has(columns[i].name))
    .sort((a, b) => pinOf(b) - pinOf(a) || rankOf(a) - rankOf(b));
}

/** Moves a column to where `target` is shown. It is then pinned if that one is. */
export function withMove(choices: Choices, name: string, target: string, columns: readonly Column[]): Choices {
  const order = [...new Set([...choices.order, ...columns.map((column) => column.name)])];
  const shown = arrange(choices, columns).map((i) => columns[i].name);
  const goesRight = shown.indexOf(name) < shown.indexOf(target);
  order.splice(order.indexOf(name), 1);
  order.splice(order.indexOf(target) + Number(goesRight), 0, name);
  const pinned = choices.pinned.filter((other) => other !== name);
  return { ...choices, order, pinned: pinned.includes(target) ? [...pinned, name] : pinned };
}
