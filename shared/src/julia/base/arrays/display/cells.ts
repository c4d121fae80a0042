// The text of one element of a displayed array, and the point at which it lines up with its column.
import { builtInFunction } from "../../../runtime/calls";
import { Integer, NumberType, PairName, Real } from "../../../runtime/core-types";
import { isBitsType } from "../../../runtime/layout";
import { displayed, type Output, shown } from "../../../runtime/output";
import { toIndex } from "../../../runtime/protocols";

import { isa } from "../../../runtime/subtype";
import { JuliaArray, Struct, type Tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { known } from "../../known-types";
import { partContext } from "../../tuples/tuples";

const [textwidth, alignment] = ["textwidth", "alignment"].map(builtInFunction);

export interface Cell {
  readonly text: string;
  /** The widths before and after the point of alignment. */
  readonly left: number;
  readonly right: number;
}

export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const [characters, width] = [[...text].length, toIndex(textwidth(text))];
  return characters === width || has("columnsMeasuredByWidth") ? width : characters;
}

/** A pair lines up between the two characters of its arrow. */
function pairPoint({ fields: [first], type }: Struct, text: string, io: Output): number {
  if (text.startsWith("Pair{")) return 0;
  const firstText = shown(first, partContext(io, io, type, 0));
  const brackets = known.Pair.isTypeOf(first) && !firstText.startsWith("Pair{") ? 2 : 0;
  return firstText.length + brackets + (io.property("compact") === true ? 1 : 2);
}

function alignmentPoint(value: Value, text: string, io: Output): number {
  if (value instanceof Struct && value.type.name === PairName) return pairPoint(value, text, io);
  if (!isa(value, NumberType)) return 0;
  if (known.Rational.isTypeOf(value)) return text.includes("//") ? text.indexOf("//") + 1 : text.length;
  if (known.Irrational.isTypeOf(value)) return text.length;
  if (known.Complex.isTypeOf(value)) return /^.*[^ef][+-]/.exec(text)?.[0].length ?? text.length;
  const point = isa(value, Integer) || !isa(value, Real) ? -1 : text.search(/[.ef]/i);
  return point < 0 ? text.length : point;
}

export function measure(value: Value, io: Output): [left: number, right: number] {
  const text = shown(value, io);
  const point = alignmentPoint(value, text, io);
  return [widthOf(text.slice(0, point)), widthOf(text.slice(point))];
}

export function cellOf(value: Value | undefined, io: Output): Cell {
  if (value === undefined) return { text: "#undef", left: 3, right: 3 };
  if (typeof value === "number") return { text: String(value), left: String(value).length, right: 0 };
  const [left, right] = typeOf(value).isTransient
    ? (alignment(io, value) as Tuple).items.map(toIndex)
    : measure(value, io);
  return { text: cellText(value, io), left, right };
}

/** An element is displayed as at the prompt if that takes one line, as a nested array's display never does. */
function cellText(value: Value, io: Output): string {
  const isTall = value instanceof JuliaArray && value.data.length > 0 && isBitsType(value.elementType);
  if (isTall || !has("elementsDisplayedInFull")) return shown(value, io);
  const text = displayed(value, io);
  return text.includes("\n") ? shown(value, io) : text;
}
