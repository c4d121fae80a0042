// How the REPL shows a long string: without its middle.
import { procedure, topic } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { Output, show } from "../../../runtime/output";
import { toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { charsOf, encode } from "../../../runtime/utf8";
import { Tuple, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { textWidth } from "../characters/unicode";
import { spelledOut } from "../text";
import { quoted } from "./escaping";
import { keptEnds } from "./padding";

const QUOTES = 2;
const gap = (bytes: number) => ` ⋯ ${bytes} bytes ⋯ `;

/** One line in a collection, and seven otherwise. */
function columnsFor(io: Output): number {
  const columns = Math.max(20, toIndex((builtInFunction("displaysize")(io) as Tuple).items[1]));
  return columns * (io.property("typeinfo") === undefined ? 7 : 1) - QUOTES;
}

/** `undefined` where leaving out the middle would save too little. */
function elided(text: string, room: number): string | undefined {
  const size = encode(text).length;
  const [start, end] = keptEnds(text, room - textWidth(gap(100 * size)), ["start", "end"]);
  const middle = text.slice(start.length, text.length - end.length);
  const saved = encode(middle).length;
  const cost = encode(gap(saved)).length;
  const isWorthwhile = saved >= 4 * cost || Math.min(saved, textWidth(middle)) >= cost;
  return isWorthwhile ? quoted(start) + gap(saved) + quoted(end) : undefined;
}

function displayString(io: Output, _: Value, string: Value): void {
  const room = io.property("limit") === true && has("longStringsElided") ? columnsFor(io) : Infinity;
  const text = room < Infinity ? spelledOut(string) : "";
  const mayBeCut = encode(text).length > room && Math.max(charsOf(text).length, textWidth(text)) > room - gap(0).length;
  if (!mayBeCut) return void show(io, string);
  if (typeof string !== "string" || io.property("color") === true || !has("stringsElidedByWidth")) {
    unsupported("showing a string that Julia may shorten");
  }
  io.write((textWidth(text) > room && elided(text, room)) || quoted(text));
}

export const eliding = topic("Base", () => [procedure("show(io::IO, ::PlainText, s::AbstractString)", displayString)]);
