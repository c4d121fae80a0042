// A table in a frame of box-drawing characters.
import { widthOf } from "../../../base/arrays/display/cells";
import { accessOf, elementTypeOf } from "../../../base/arrays/helpers";
import { isString } from "../../../base/strings/text";
import { type Definition, method, procedure } from "../../../registry/definitions";
import { builtIn, builtInFunction } from "../../../runtime/calls";
import { Int64 } from "../../../runtime/core-types";
import { asOutput, type Output, printed, shown, stdout, withContext } from "../../../runtime/output";
import { toIndex } from "../../../runtime/protocols";
import type { Type } from "../../../runtime/types";
import { encode } from "../../../runtime/utf8";
import { Sym, type Tuple, typeOf, type Value, vectorOf } from "../../../runtime/values";
import { world } from "../../../runtime/world";
import { levelOf, plainCellsOf } from "../categorical-arrays/categorical-array";
import { unwrapped } from "../nullables/optional";
import type { Grouping } from "./grouping";
import { allBelow } from "./selection";
import { type AnyTable, type Face, materialized, nameVector, storageOf, Table } from "./table";

const displaysize = builtInFunction("displaysize");

/** The summary, the header, its rule, and the prompts before and after. */
const LINES_BESIDE_ROWS = 5;

interface Text {
  readonly text: string;
  readonly width: number;
}

interface Layout {
  readonly label: string;
  readonly isAbridged: boolean;
  /** Columns that do not fit the screen go into further frames. */
  readonly isSplit: boolean;
}

const measured = (text: string): Text => ({ text, width: widthOf(text) });

function cellText({ flavour }: Face, element: Value | undefined, io: Output): Text {
  if (element === undefined) return measured("#undef");
  const cell = levelOf(unwrapped(element));
  if (cell === undefined) return measured(flavour.nullText);
  const isText = isString(cell) || cell instanceof Sym;
  // While the package was in use, `show` of a date was the same as `print`.
  const isDate = typeOf(cell).name.module.name === "Dates";
  const text = isText || isDate ? printed(cell) : shown(cell, withContext(io, { compact: true }));
  // The package measures all but bare text in bytes, and so misaligns it.
  return isText && cell === element ? measured(text) : { text, width: encode(text).length };
}

/** The rows that are shown, and before which of them the others are left out. */
function shownRows(count: number, height: number): { rows: number[]; gap?: number } {
  const room = height - LINES_BESIDE_ROWS;
  if (count <= room) return { rows: allBelow(count) };
  const half = Math.max(2, Math.floor(room / 2));
  return { rows: [...allBelow(half - 1), ...allBelow(half).map((at) => count - half + at)], gap: half - 1 };
}

const widest = (column: readonly Text[]) => column.reduce((most, { width }) => Math.max(most, width), 0);

function frame(columns: readonly (readonly Text[])[], gap: number | undefined): string {
  const widths = columns.map(widest);
  const [header, ...lines] = columns[0].map((_, line) => {
    const cells = columns.map((column, at) => column[line].text + " ".repeat(widths[at] - column[line].width));
    return `│ ${cells.join(" │ ")} │`;
  });
  if (gap !== undefined) lines.splice(gap, 0, "⋮");
  return [header, `├${widths.map((width) => "─".repeat(width + 2)).join("┼")}┤`, ...lines].join("\n");
}

function framesOf(table: AnyTable, io: Output, { label, isAbridged, isSplit }: Layout): string {
  const [height, screenWidth] = (displaysize(io) as Tuple).items.map(toIndex);
  const { rows, gap } = shownRows(table.rowCount, isAbridged ? height : Infinity);
  if (rows.length === 0) return "";
  const sources = table instanceof Table ? rows : rows.map((row) => table.rows[row]);
  const numbers = [label, ...rows.map((row) => String(row + 1))].map(measured);
  const frames = [[numbers]];
  let used = widest(numbers) + 4;
  storageOf(table).columns.forEach((column, offset) => {
    const access = accessOf(column);
    const texts = [measured(table.names[offset]), ...sources.map((row) => cellText(table.face, access.peek(row), io))];
    used += widest(texts) + 3;
    if (isSplit && used > screenWidth && offset > 0) {
      frames.push([numbers]);
      used = widest(numbers) + 4 + widest(texts) + 3;
    }
    frames.at(-1)!.push(texts);
  });
  return frames.map((columns) => frame(columns, gap)).join("\n\n");
}

/** The name of a type as the prompt shows it, also where the stream does not say in which module. */
export const typeText = (type: Value, io: Output): string =>
  shown(type, withContext(io, { module: io.property("module") ?? world.sandbox }));

const summaryOf = (table: AnyTable, io: Output) =>
  `${table.rowCount}×${table.names.length} ${typeText(table.type, io)}`;

function tableText(table: AnyTable, io: Output, isWhole = false): string {
  return `${summaryOf(table, io)}\n${framesOf(table, io, { label: "Row", isAbridged: !isWhole, isSplit: !isWhole })}`;
}

function columnsText(table: AnyTable, io: Output): string {
  const { face, names, columns } = materialized(table);
  const nulls = columns.map((column) => plainCellsOf(column).filter((cell) => cell === undefined).length);
  const facts = [
    nameVector(names),
    vectorOf(builtIn("Type") as Type, columns.map(elementTypeOf)),
    vectorOf(Int64, nulls),
  ];
  const layout = { label: "Col #", isAbridged: false, isSplit: true };
  return `${summaryOf(table, io)}\n${framesOf(new Table(face, ["Name", "Eltype", "Missing"], facts), io, layout)}`;
}

function groupsText(grouping: Grouping, io: Output): string {
  const { length } = grouping.groups;
  const ends = [
    ...(length > 0 ? [`First Group:\n${tableText(grouping.viewAt(1), io)}`] : []),
    ...(length > 1 ? [`Last Group:\n${tableText(grouping.viewAt(length), io)}`] : []),
  ];
  return `${typeText(grouping.type, io)}  ${length} groups with keys: ${printed(grouping.index)}\n${ends.join("\n⋮\n")}`;
}

/** A function that writes a text about its argument, to a stream or to standard output. */
export function writer<T extends Value>(
  name: string,
  parameter: string,
  text: (x: T, io: Output) => string,
): Definition {
  return [
    procedure(`${name}(io::IO, ${parameter})`, (io: Value, x: T) => asOutput(io).write(text(x, asOutput(io)))),
    procedure(`${name}(${parameter})`, (x: T) => stdout.write(text(x, stdout))),
  ];
}

export function displayMethods({ name }: Face): Definition {
  const any = `t::Abstract${name}`;
  return [
    method(`Base.summary(${any})`, (t: AnyTable) => summaryOf(t, stdout)),
    writer<AnyTable>("Base.show", any, tableText),
    writer<AnyTable>("showall", any, (t, io) => tableText(t, io, true)),
    writer("showcols", any, columnsText),
    writer("Base.show", `g::Grouped${name}`, groupsText),
  ];
}
