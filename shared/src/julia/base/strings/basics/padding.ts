// Fitting a string to a width.
import { method, topic } from "../../../registry/definitions";
import { throwArgumentError } from "../../../runtime/errors";
import { toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { type Char, tuple, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { checkSize } from "../../../runtime/world";
import { charWidth, textWidth } from "../characters/unicode";
import { charsOf, textOfChars } from "../../../runtime/utf8";
import { concatenated, textOf } from "../text";

const measure = (text: string) => (has("paddingByWidth") ? textWidth(text) : charsOf(text).length);

/** What `lpad` and `rpad` add to a text. */
export function paddingFor(text: string, width: Value, filler: Value): string {
  const lacking = toIndex(width) - measure(text);
  if (lacking <= 0) return "";
  checkSize(lacking);
  const unit = textOf(filler);
  const [size, chars] = [measure(unit), charsOf(unit)];
  if (size === 0 || (lacking % size > 0 && size !== chars.length)) unsupported("padding with characters of this width");
  return unit.repeat(Math.floor(lacking / size)) + textOfChars(chars.slice(0, lacking % size));
}

type Side = "start" | "end";

/** The two ends of a text that does not fit, taken in turn while there is room. A side that is ahead waits for a turn. */
export function keptEnds(text: string, room: number, sides: readonly Side[]): [start: string, end: string] {
  const chars = charsOf(text);
  const kept: Record<Side, Char[]> = { start: [], end: [] };
  const widths = { start: 0, end: 0 };
  for (let turn = 0; ; turn++) {
    const side = sides[turn % sides.length];
    if (sides.some((other) => widths[other] < widths[side])) continue;
    const char = side === "start" ? chars[kept.start.length] : chars[chars.length - 1 - kept.end.length];
    widths[side] += charWidth(char.code);
    if (widths.start + widths.end > room) return [textOfChars(kept.start), textOfChars(kept.end.reverse())];
    kept[side].push(char);
  }
}

function truncated(string: Value, maxWidth: Value, replacement: Value, sides: readonly Side[]): string {
  const [text, width] = [textOf(string), toIndex(maxWidth)];
  if (width < 0) throwArgumentError(`maxwidth ${width} should be non-negative`);
  if (textWidth(text) <= width) return text;
  return keptEnds(text, width - textWidth(textOf(replacement)), sides).join(textOf(replacement));
}

/** Spaces for tabs, which stop at every multiple of `tabWidth`. */
function expandTabs(line: string, tabWidth: number): string {
  return line.split("\t").reduce((done, part) => done + " ".repeat(tabWidth - ([...done].length % tabWidth)) + part);
}

function unindent(string: Value, indent: number, tabWidth: number): string {
  if (indent === 0) return textOf(string);
  if (indent < 0 || tabWidth < 1) unsupported("this indentation");
  const cut = (line: string) => expandTabs(line, tabWidth).replace(/^ +/, (blanks) => blanks.slice(indent));
  return textOf(string).split("\n").map(cut).join("\n");
}

function indentation(string: Value, tabWidth: number): Value {
  const [blanks] = /^[ \t]*/.exec(textOf(string))!;
  return tuple(expandTabs(blanks, tabWidth).length, blanks === textOf(string));
}

const PADDING = "s, width::Integer, filler::Union{AbstractChar,AbstractString}=' '";
const TRUNCATING = "s::AbstractString, width::Integer, replacement::Union{AbstractChar,AbstractString}='…'";

export const padding = topic("Base", () => [
  method(`lpad(${PADDING})`, (s, width, filler) => {
    const text = concatenated([s]);
    return paddingFor(text, width, filler) + text;
  }),
  method(`rpad(${PADDING})`, (s, width, filler) => {
    const text = concatenated([s]);
    return text + paddingFor(text, width, filler);
  }),
  method(`rtruncate(${TRUNCATING})`, (s, width, replacement) => truncated(s, width, replacement, ["start"])),
  method(`ltruncate(${TRUNCATING})`, (s, width, replacement) => truncated(s, width, replacement, ["end"])),
  method(`ctruncate(${TRUNCATING}; prefer_left::Bool=true)`, (s, width, replacement, prefersStart) =>
    truncated(s, width, replacement, prefersStart ? ["start", "end"] : ["end", "start"]),
  ),
  method("unindent(s::AbstractString, indent::Int; tabwidth::Int=8)", unindent),
  method("indentation(s::AbstractString; tabwidth::Int=8)", indentation),
]);
