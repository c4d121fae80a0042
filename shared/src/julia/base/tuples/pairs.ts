// `a => b`
import { constant, method, procedure, topic } from "../../registry/definitions";
import { withCursor } from "../../registry/iterables";
import { PairName } from "../../runtime/core-types";
import { getField, newStruct } from "../../runtime/fields";
import { Func } from "../../runtime/functions";
import { intern } from "../../runtime/intern";
import { cursorOver } from "../../runtime/iteration";
import { type Output, show } from "../../runtime/output";
import { promoteTypes, toIndex } from "../../runtime/protocols";
import type { DataType, TypeLike } from "../../runtime/types";
import { unionOf } from "../../runtime/unions";
import { nothing, pair, Struct, tuple, typeOf, type Value } from "../../runtime/values";
import { showDefault } from "../../show/values";
import { isOperator } from "../../syntax/operators";
import { partContext } from "./tuples";

/** Whether a pair is shown with an arrow: its values, or its container, must tell its type. */
function isShownWithArrow(io: Output, p: Struct): boolean {
  return io.property("typeinfo") === p.type || p.fields.every((part, index) => typeOf(part) === p.type.params[index]);
}

function needsParentheses(io: Output, part: Value): boolean {
  if (part instanceof Func) return isOperator(part.name);
  return part instanceof Struct && part.type.name === PairName && isShownWithArrow(io, part);
}

function showPair(io: Output, p: Struct): void {
  if (!isShownWithArrow(io, p)) return showDefault(io, p);
  p.fields.forEach((part, index) => {
    const inner = partContext(io, io, p.type, index);
    const [open, close] = needsParentheses(inner, part) ? "()" : ["", ""];
    io.write((index === 0 ? "" : io.property("compact") === true ? "=>" : " => ") + open);
    show(inner, part);
    io.write(close);
  });
}

const stepFrom = (p: Struct, index: number) => (index <= 2 ? tuple(p.fields[index - 1], index + 1) : nothing);

export const pairs = topic("Base", () => [
  constant("=>", "Pair"),
  method("Pair(a, b)", pair),
  method("(type::Type{Pair{A,B}})(a, b) where {A,B}", (type: DataType, a, b) => newStruct(type, [a, b])),
  method("convert(type::Type{Pair{A,B}}, p::Pair) where {A,B}", (type: DataType, p: Struct) =>
    newStruct(type, p.fields),
  ),
  method("promote_rule(a::Type{Pair{A,B}}, b::Type{Pair{C,D}}) where {A,B,C,D}", (a: DataType, b: DataType) =>
    intern(
      PairName,
      a.params.map((param, index) => promoteTypes(param as TypeLike, b.params[index] as TypeLike)),
    ),
  ),
  method("length(p::Pair)", () => 2),
  method("firstindex(p::Pair)", () => 1),
  method("lastindex(p::Pair)", () => 2),
  method("first(p::Pair)", (p: Struct) => p.fields[0]),
  method("last(p::Pair)", (p: Struct) => p.fields[1]),
  method("getindex(p::Pair, index::Real)", (p, index) => getField(p, toIndex(index))),
  method("eltype(type::Type{Pair{A,B}}) where {A,B}", (type: DataType) => unionOf(type.params as TypeLike[])),
  method(
    "reverse(p::Pair)",
    (p: Struct) => new Struct(intern(PairName, p.type.params.toReversed()), p.fields.toReversed()),
  ),
  withCursor(
    method("iterate(p::Pair)", (p: Struct) => stepFrom(p, 1)),
    (p: Struct) => cursorOver(p.fields),
  ),
  method("iterate(p::Pair, index::Int)", stepFrom),
  procedure("show(io::IO, p::Pair)", showPair),
]);
