// Going through a table by row or by column.
import { tabulate, widenedArray } from "../../../base/arrays/helpers";
import { type Definition, internalType, method, opaqueType, procedure } from "../../../registry/definitions";
import { iterable } from "../../../registry/iterables";
import { call } from "../../../runtime/calls";
import { cursorOver } from "../../../runtime/iteration";
import { asOutput, printed } from "../../../runtime/output";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import { type Sym, sym, tuple, type Value } from "../../../runtime/values";
import { tableOf } from "./construction";
import { assign, columnOf, select } from "./indexing";
import { type AnyTable, type Face, nameVector } from "./table";

class Row {
  constructor(
    readonly table: AnyTable,
    readonly position: number,
  ) {}

  get type(): DataType {
    return this.table.face.types.row.of(this.table.type);
  }

  entries(): [Sym, Value][] {
    return this.table.names.map((name) => [sym(name), select(this.table, this.position, sym(name))]);
  }

  getField(name: string): Value | undefined {
    return name === "row" ? this.position : undefined;
  }
}

/** What `eachrow` and `eachcol` give. */
class Sequence {
  constructor(
    readonly table: AnyTable,
    readonly isByRow: boolean,
  ) {}

  get type(): DataType {
    return this.table.face.types.sequence.of();
  }

  get length(): number {
    return this.isByRow ? this.table.rowCount : this.table.names.length;
  }

  at(position: number): Value {
    return this.isByRow ? new Row(this.table, position) : columnOf(this.table, position);
  }

  /** A column comes with its name. */
  items(): Value[] {
    const named = (offset: number) => tuple(sym(this.table.names[offset]), this.at(offset + 1));
    return tabulate(this.length, (offset) => (this.isByRow ? this.at(offset + 1) : named(offset)));
  }
}

function mapped(f: Value, sequence: Sequence): Value {
  const { face, names } = sequence.table;
  const results = tabulate(sequence.length, (offset) => call(f, sequence.at(offset + 1)));
  return sequence.isByRow
    ? widenedArray(results)
    : tableOf(
        face,
        names.map((name, offset) => [name, results[offset]]),
      );
}

function rowText(row: Row): string {
  const width = Math.max(...row.table.names.map((name) => name.length)) + 2;
  const lines = row.entries().map(([{ name }, value]) => `${name.padEnd(width)}${printed(value)}\n`);
  return `${row.table.face.name}Row (row ${row.position})\n${lines.join("")}`;
}

export function rowMethods({ name }: Face): Definition {
  const [any, row] = [`t::Abstract${name}`, `r::${name}Row`];
  return [
    opaqueType(`struct ${name}Row{T<:Abstract${name}} end`),
    method(`${name}Row(${any}, row::Int)`, (t: AnyTable, position: number) => new Row(t, position)),
    method(`Base.getindex(${row}, column::Union{Int,Symbol})`, (r: Row, column) => select(r.table, r.position, column)),
    method(`Base.setindex!(${row}, x, column::Union{Int,Symbol})`, (r: Row, x, column) =>
      assign(r.table, x, r.position, column),
    ),
    method(`Base.names(${row})`, (r: Row) => nameVector(r.table.names)),
    method(`Base.length(${row})`, (r: Row) => r.table.names.length),
    ["==", "isequal"].map((f) => method(`Base.${f}(${row}, other::${name}Row)`, () => unsupported("comparing rows"))),
    iterable(`${name}Row`, (r: Row) => cursorOver(r.entries().map((entry) => tuple(...entry)))),
    procedure(`Base.show(io::IO, ${row})`, (io, r: Row) => asOutput(io).write(rowText(r))),

    internalType("struct TableIterator end"),
    method(`Base.eachrow(${any})`, (t: AnyTable) => new Sequence(t, true)),
    method(`Base.eachcol(${any})`, (t: AnyTable) => new Sequence(t, false)),
    method("Base.length(s::TableIterator)", (s: Sequence) => s.length),
    method("Base.getindex(s::TableIterator, i::Int)", (s: Sequence, i: number) => s.at(i)),
    method("Base.map(f::Function, s::TableIterator)", mapped),
    iterable("TableIterator", (s: Sequence) => cursorOver(s.items())),
  ];
}
