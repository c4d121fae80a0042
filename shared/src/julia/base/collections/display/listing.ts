// The REPL's display of dictionaries and sets: a summary, then a line for each entry, cut to fit the screen.
import { procedure, topic } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction } from "../../../runtime/calls";
import { cursorOf } from "../../../runtime/iteration";
import { type Output, render, show, shown, withContext } from "../../../runtime/output";
import { lengthOf, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { type Struct, type Tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { tick } from "../../../runtime/world";
import { showNested } from "../../../show/values";
import { firstTwo } from "../common";
import { extentOf } from "../iterators/wrapper";

const [summary, showarg, displaysize, textwidth, keytype, valtype] = [
  ...["summary", "showarg", "displaysize", "textwidth", "keytype", "valtype"],
].map(builtInFunction);
const KeySet = typeNamed("KeySet");

const widthOf = (text: string) => (/^[ -~…⋮]*$/.test(text) ? text.length : toIndex(textwidth(text)));
const padded = (text: string, width: number) => text + " ".repeat(Math.max(0, width - widthOf(text)));

/** The first line, with an ellipsis if anything is left out to fit the width. */
function truncated(text: string, width: number): string {
  const [line] = text.split(/[\r\n]/);
  if (line === text && widthOf(text) <= width) return text;
  let kept = "";
  for (const character of line) {
    if (widthOf(kept + character) >= width) break;
    kept += character;
  }
  return `${kept}…`;
}

interface Screen {
  readonly columns: number;
  readonly elements: Value[];
  /** The last of the elements gives way to a `⋮`. */
  readonly isCut: boolean;
}

function fitToScreen(io: Output, collection: Value): Screen | undefined {
  const [height, columns] =
    io.property("limit") === true ? (displaysize(io) as Tuple).items.map(toIndex) : [Infinity, Infinity];
  if (height < 5) return void io.write(" …");
  const [next, elements] = [cursorOf(collection), new Array<Value>()];
  for (let element = next(); element !== undefined && elements.length < height - 4; element = next()) {
    elements.push(element);
    tick();
  }
  return { columns, elements, isCut: elements.length < lengthOf(collection) };
}

function listElements(io: Output, collection: Value, text: (element: Value) => string, cutMark: string): void {
  const screen = fitToScreen(io, collection);
  screen?.elements.forEach((element, index) => {
    const isLast = index === screen.elements.length - 1;
    const limited = (line: string) =>
      screen.columns === Infinity ? line : truncated(line, Math.max(4, screen.columns - 2));
    io.write(`\n  ${screen.isCut && isLast ? cutMark : limited(text(element))}`);
  });
}

function listEntries(io: Output, d: Value): void {
  const screen = fitToScreen(io, d);
  if (!screen) return;
  const inner = io.property("compact") === undefined ? withContext(io, { compact: true }) : io;
  const types = [keytype(d), valtype(d)];
  const rows = screen.elements.map((entry) =>
    firstTwo(entry).map((part, index) =>
      shown(part, has("entriesShownWithTypeInfo") ? withContext(inner, { typeinfo: types[index] }) : inner),
    ),
  );
  if (screen.columns === Infinity) return rows.forEach((row) => io.write(`\n  ${row.join(" => ")}`));

  if (rows.flat().some((text) => widthOf(text) !== [...text].length) && !has("entriesMeasuredByWidth"))
    unsupported("lining up wide characters in this version");
  const room = Math.max(12, screen.columns) - 6;
  const [widestKey, widestValue] = [0, 1].map((side) =>
    Math.min(room, Math.max(...rows.map((row) => widthOf(row[side])))),
  );
  const isCramped = widestKey > Math.max(Math.floor(room / 2), room - widestValue);
  const keyWidth = isCramped ? Math.max(Math.ceil(room / 3), room - widestValue) : widestKey;
  if (screen.isCut) rows[rows.length - 1] = ["⋮", "⋮"];
  for (const [key, value] of rows) {
    io.write(`\n  ${padded(truncated(key, keyWidth), keyWidth)} => ${truncated(value, room - keyWidth)}`);
  }
}

const displayWith = (list: (io: Output, collection: Value) => void) => (io: Output, _: Value, collection: Value) => {
  if (!has("setsListed") && (list !== listEntries || lengthOf(collection) === 0))
    unsupported("this display in this version");
  if (lengthOf(collection) === 0) return void show(io, collection);
  summary(io, collection);
  io.write(":");
  showNested(io, collection, (inner) => list(inner, collection), {});
};

function displayView(io: Output, _: Value, view: Value): void {
  const isEmpty = lengthOf(view) === 0;
  if (isEmpty && io.property("compact") === true) return void show(io, view);
  summary(io, view);
  if (isEmpty) return;
  io.write(KeySet.includes(view) ? ". Keys:" : ". Values:");
  listElements(io, view, (element) => shown(element, io), "⋮");
}

const summarising = (one: string, many: string) => (io: Output, collection: Value) => {
  const count = lengthOf(collection);
  const isDescribed = typeOf(collection).name.name === "Pairs" || typeOf(collection).isTransient;
  const title = isDescribed ? render((text) => showarg(text, collection, true), io) : shown(typeOf(collection), io);
  if (one === "entry" && extentOf(collection) !== "HasLength" && has("uncountedDictionaries"))
    return io.write(`${title}(...)`);
  io.write(`${title} with ${count} ${count === 1 ? one : many}`);
};

export const listings = topic("Base", () => [
  procedure("summary(io::IO, d::AbstractDict)", summarising("entry", "entries")),
  procedure("show(io::IO, ::PlainText, d::AbstractDict)", displayWith(listEntries)),
  procedure("summary(io::IO, set::AbstractSet)", summarising("element", "elements")),
  procedure(
    "show(io::IO, ::PlainText, set::AbstractSet)",
    displayWith((io, set) => listElements(io, set, (x) => shown(x, io), "⋮ ")),
  ),
  ["KeySet", "ValueIterator"].map((name) => [
    procedure(`summary(io::IO, view::${name})`, (io: Output, view: Struct) => {
      io.write(`${has("viewsShownUnqualified") ? "" : "Base."}${name} for a `);
      summary(io, view.fields[0]);
    }),
    procedure(`show(io::IO, ::PlainText, view::${name})`, displayView),
  ]),
]);
