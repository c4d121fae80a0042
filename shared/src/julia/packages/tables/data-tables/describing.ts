// `describe` and `dump`: what each column holds.
import { dimsOf, elementTypeOf } from "../../../base/arrays/helpers";
import { type Definition, procedure } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { Float64, Real } from "../../../runtime/core-types";
import { asOutput, type Output, shown, stdout, withContext } from "../../../runtime/output";
import { convert } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isSubtype } from "../../../runtime/subtype";
import type { TypeLike } from "../../../runtime/types";
import { Float, typeOf, type Value, vectorOf } from "../../../runtime/values";
import { plainCellsOf } from "../categorical-arrays/categorical-array";
import { writeUnvouched } from "../common";
import { numberCells } from "../keys";
import { wrappedType } from "../nullables/optional";
import { typeText, writer } from "./display";
import { type AnyTable, type Face, materialized } from "./table";

const [mean, quantile] = ["Statistics.mean", "Statistics.quantile"].map(builtInFunction);

type Line = readonly [label: string, text: string | number];

const QUANTILES = ["Minimum", "1st Quartile", "Median", "3rd Quartile", "Maximum"];
const LABEL_WIDTH = 16;

function sixPlaces(value: number): string {
  return Math.abs(value) < 1e21 && !Object.is(value, -0) ? value.toFixed(6) : unsupported("describing these numbers");
}

function numberLines(values: readonly Value[], type: TypeLike, io: Output): Line[] {
  const floats = vectorOf(
    Float64,
    values.map((value) => convert(Float64, value)),
  );
  return [
    ["Mean", sixPlaces((mean(floats) as Float).value)],
    ...QUANTILES.map((label, at): Line => [label, sixPlaces((quantile(floats, new Float(at / 4)) as Float).value)]),
    ["Length", values.length],
    ["Type", typeText(type, io)],
  ];
}

function columnText(column: Value, io: Output): string {
  const [type, cells] = [elementTypeOf(column), plainCellsOf(column)];
  const inner = wrappedType(type);
  const present = cells.filter((cell) => cell !== undefined);
  if (cells.length === 0) unsupported("describing an empty column");
  const lines: Line[] = [];
  if (!isSubtype(inner ?? type, Real)) {
    lines.push(["Length", cells.length], ["Type", typeText(type, io)], ["Number Unique", numberCells(cells).count]);
  } else if (present.length > 0) lines.push(...numberLines(present, inner ?? type, io));
  else lines.push(["Type", typeText(type, io)]);
  const nulls = cells.length - present.length;
  if (inner) lines.push(["Number Missing", nulls], ["% Missing", sixPlaces((100 * nulls) / cells.length)]);
  return `Summary Stats:\n${lines.map(([label, text]) => `${`${label}:`.padEnd(LABEL_WIDTH)}${text}\n`).join("")}`;
}

function description(table: AnyTable, io: Output): string {
  const { names, columns } = materialized(table);
  return names.map((name, offset) => `${name}\n${columnText(columns[offset], io)}\n`).join("");
}

/** Under its first line the package dumps the private fields of each column, which we do not have. */
function dump(io: Output, table: AnyTable): void {
  const { names, columns, rowCount } = materialized(table);
  io.write(`${typeText(table.type, io)}  ${rowCount} observations of ${names.length} variables\n`);
  if (names.length === 0) return;
  const compact = withContext(io, { compact: true });
  const columnLine = (column: Value, offset: number) => {
    const first = plainCellsOf(column).slice(0, 10);
    const texts = first.map((cell) => (cell === undefined ? table.face.flavour.nullText : shown(cell, compact)));
    const more = dimsOf(column)[0] > first.length ? ", …" : "";
    return `  ${names[offset]}: ${typeText(typeOf(column), io)} [${texts.join(", ")}${more}]\n`;
  };
  writeUnvouched(io, "how a table's columns are dumped", () => columns.map(columnLine).join(""));
}

export function describingMethods({ name }: Face): Definition {
  const any = `t::Abstract${name}`;
  return [
    writer("describe", any, description),
    writer("describe", "v::AbstractVector", columnText),
    procedure(`Base.dump(${any})`, (t: AnyTable) => dump(stdout, t)),
    procedure(`Base.dump(io::IO, ${any})`, (io, t: AnyTable) => dump(asOutput(io), t)),
  ];
}
