// A table stored by column, and a view of some of its rows. DataTables and DataValueTables are two faces of them.
import { dimsOf, elementTypeOf, tabulate } from "../../../base/arrays/helpers";
import { type TypeHandle, typeNamed } from "../../../registry/type-handles";
import { Int64, SymbolType } from "../../../runtime/core-types";
import { printed, shown, stdout, withContext } from "../../../runtime/output";
import type { DataType } from "../../../runtime/types";
import { type JuliaArray, sym, typeOf, type Value, vectorOf } from "../../../runtime/values";
import { world } from "../../../runtime/world";
import { plainCellsOf } from "../categorical-arrays/categorical-array";
import { DATA_VALUE, type Flavour, NULLABLE, wrappedType } from "../nullables/optional";
import { takeRows } from "./columns";

export interface Face {
  readonly package: string;
  /** `DataTable`, from which `AbstractDataTable`, `SubDataTable` and the others are named. */
  readonly name: string;
  readonly flavour: Flavour;
  readonly types: Readonly<Record<"table" | "view" | "grouped" | "applied" | "row" | "sequence" | "order", TypeHandle>>;
}

function face(name: string, flavour: Flavour): Face {
  const own = (type: string) => typeNamed(`${name}s.${type}`);
  const types = {
    table: own(name),
    view: own(`Sub${name}`),
    grouped: own(`Grouped${name}`),
    applied: own("GroupApplied"),
    row: own(`${name}Row`),
    sequence: own("TableIterator"),
    order: own("UserColOrdering"),
  };
  return { package: `${name}s`, name, flavour, types };
}

export const DATA_TABLES = face("DataTable", NULLABLE);
export const DATA_VALUE_TABLES = face("DataValueTable", DATA_VALUE);

const MOST_CELLS_IN_GRID = 200_000;

/** A name that is taken gets the first free suffix of `_1`, `_2`, … */
export function uniqueNames(names: readonly string[]): string[] {
  const [taken, seen] = [new Set(names), new Set<string>()];
  return names.map((name) => {
    if (!seen.has(name)) return (seen.add(name), name);
    let suffix = 1;
    while (taken.has(`${name}_${suffix}`)) suffix++;
    taken.add(`${name}_${suffix}`);
    return `${name}_${suffix}`;
  });
}

export class Table {
  names: string[];

  /** @param columns Vectors of one length, which the table shares with whoever else holds them. */
  constructor(
    readonly face: Face,
    names: readonly string[],
    public columns: Value[],
  ) {
    this.names = uniqueNames(names);
  }

  get type(): DataType {
    return this.face.types.table.of();
  }

  get rowCount(): number {
    return this.columns.length ? dimsOf(this.columns[0])[0] : 0;
  }

  /** A copy of the rows at these offsets. */
  withRows(rows: readonly number[]): Table {
    const columns = this.columns.map((column) => takeRows(this.face.flavour, column, rows));
    return new Table(this.face, this.names, columns);
  }

  /** The columns at these offsets, shared. */
  withColumns(offsets: readonly number[]): Table {
    return new Table(
      this.face,
      offsets.map((offset) => this.names[offset]),
      offsets.map((offset) => this.columns[offset]),
    );
  }

  /** The offsets of all columns but these. */
  otherColumns(offsets: readonly number[]): number[] {
    return [...this.names.keys()].filter((offset) => !offsets.includes(offset));
  }

  /** For the editor's grid, which gets the first rows of a table that is too large for it. */
  asTable() {
    const context = withContext(stdout, { module: world.sandbox, compact: true });
    const count = Math.min(this.rowCount, Math.floor(MOST_CELLS_IN_GRID / Math.max(1, this.columns.length)));
    const cells = this.withRows(tabulate(count, (row) => row)).columns.map(plainCellsOf);
    const typeText = (column: Value) => shown(wrappedType(elementTypeOf(column)) ?? elementTypeOf(column), context);
    return {
      columns: this.names.map((name, offset) => ({ name, type: typeText(this.columns[offset]) })),
      rows: tabulate(count, (row) => cells.map((column) => (column[row] === undefined ? null : printed(column[row])))),
    };
  }
}

export class TableView {
  readonly type: DataType;

  /** @param rows The offsets in the parent, which Julia keeps as `indices`. */
  constructor(
    readonly parent: Table,
    readonly rows: readonly number[],
    readonly indices: Value = positionVector(rows),
  ) {
    this.type = parent.face.types.view.of(typeOf(indices));
  }

  get face(): Face {
    return this.parent.face;
  }

  get names(): string[] {
    return this.parent.names;
  }

  get rowCount(): number {
    return this.names.length ? this.rows.length : 0;
  }

  getField(name: string): Value | undefined {
    return name === "parent" ? this.parent : name === "rows" ? this.indices : undefined;
  }

  asTable() {
    return materialized(this).asTable();
  }
}

export type AnyTable = Table | TableView;

export const isTable = (value: Value): value is AnyTable => value instanceof Table || value instanceof TableView;

/** The table that holds the columns. */
export const storageOf = (table: AnyTable): Table => (table instanceof Table ? table : table.parent);

/** A table itself, or a copy of what a view shows. */
export const materialized = (table: AnyTable): Table =>
  table instanceof Table ? table : table.parent.withRows(table.rows);

export const positionVector = (offsets: readonly number[]): JuliaArray =>
  vectorOf(
    Int64,
    offsets.map((offset) => offset + 1),
  );

export const nameVector = (names: readonly string[]): JuliaArray => vectorOf(SymbolType, names.map(sym));

/** `x1`, `x2`, … */
export const defaultNames = (count: number): string[] => tabulate(count, (offset) => `x${offset + 1}`);
