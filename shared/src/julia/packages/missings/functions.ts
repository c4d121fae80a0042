// Missings.jl: arrays that allow missing values, and functions that handle them.
import { constant, exported, internalType, method, procedure, record, topic } from "../../registry/definitions";
import { typeNamed } from "../../registry/type-handles";
import { nonMissingType } from "../../base/missing/propagation";
import { apply, builtIn, builtInFunction, call } from "../../runtime/calls";
import { AbstractArrayName, Missing } from "../../runtime/core-types";
import { applyType } from "../../runtime/instantiate";
import type { Keywords } from "../../runtime/method-table";
import { eltypeOf, isless, truth } from "../../runtime/protocols";
import { JuliaError, unsupported } from "../../runtime/signals";
import { dispatchTypeOf } from "../../runtime/subtype";
import type { TypeLike } from "../../runtime/types";
import { unionOf } from "../../runtime/unions";
import { type JuliaArray, missing, Struct, Tuple, typeOf, type Value, vectorOf } from "../../runtime/values";
import { elementsOf } from "../../runtime/iteration";

const [PassMissing, EmptyMissing, MissingSmallest] = ["PassMissing", "EmptyMissing", "MissingSmallest"].map((name) =>
  typeNamed(`Missings.${name}`),
);
const [convert, fill, unique, sort] = ["convert", "fill!", "unique", "sort"].map(builtInFunction);

const withElementType = (type: TypeLike, array: Value) => convert(applyType(AbstractArrayName.wrapper, [type]), array);

function filledWithMissing(type: TypeLike, dims: Value): Value {
  return fill(call(applyType(builtIn("Array"), [unionOf([type, Missing])]), builtIn("undef"), dims), missing);
}

/** The distinct values, in order if they have one. */
function levels(collection: Value, skipsMissing: Value): Value {
  const elements = elementsOf(unique(collection));
  const present = elements.filter((element) => element !== missing);
  const type = nonMissingType(eltypeOf(collection));
  let ordered: Value;
  try {
    ordered = sort(vectorOf(type, present));
  } catch (thrown) {
    if (!(thrown instanceof JuliaError)) throw thrown;
    unsupported("the levels of values that have no order");
  }
  if (skipsMissing || present.length === elements.length) return ordered;
  return vectorOf(eltypeOf(collection), [...(ordered as JuliaArray).data, missing]);
}

const missingFirst = (a: Value, b: Value, compare: (a: Value, b: Value) => Value) =>
  b !== missing && (a === missing || compare(a, b));

export const missingsFunctions = topic("Missings", () => [
  exported(`allowmissing disallowmissing ismissing missing missings Missing MissingException levels coalesce passmissing
    nonmissingtype skipmissings emptymissing missingsmallest`),
  ["ismissing", "missing", "Missing", "MissingException", "coalesce", "nonmissingtype"].map((name) =>
    constant(name, () => builtIn(name)),
  ),

  method("missings(dims::Tuple{Vararg{Int}})", (dims) => filledWithMissing(Missing, dims)),
  method("missings(dims::Int...)", (dims: Value[]) => filledWithMissing(Missing, new Tuple(dims))),
  method("missings(type::Type, dims::Tuple{Vararg{Int}})", filledWithMissing),
  method("missings(type::Type, dims::Int...)", (type: TypeLike, dims: Value[]) =>
    filledWithMissing(type, new Tuple(dims)),
  ),
  method("allowmissing(array::AbstractArray)", (array) => withElementType(unionOf([eltypeOf(array), Missing]), array)),
  method("disallowmissing(array::AbstractArray)", (array) => withElementType(nonMissingType(eltypeOf(array)), array)),
  method("levels(array::AbstractArray; skipmissing::Bool=true)", levels),

  record("struct PassMissing{F} <: Function; f::F; end"),
  method("passmissing(f)", (f) => new Struct(PassMissing.of(dispatchTypeOf(f)), [f])),
  method("(g::PassMissing)(args...)", ({ fields: [f] }: Struct, args: Value[]) =>
    args.includes(missing) ? missing : apply(f, args),
  ),
  procedure("Base.show(io::IO, ::PlainText, g::PassMissing)", () => unsupported("showing the result of `passmissing`")),

  internalType("struct EmptyMissing <: Function; f; end"),
  method("emptymissing(f)", (f) => EmptyMissing.make(f)),
  method(
    "(g::EmptyMissing)(collection, args...; keywords...)",
    ({ fields: [f] }: Struct, collection: Value, args: Value[], keywords: Keywords) =>
      truth(builtInFunction("isempty")(collection)) ? missing : apply(f, [collection, ...args], keywords),
  ),

  record("struct MissingSmallest{T}; lt::T; end"),
  method("missingsmallest(lt)", (lt) => new Struct(MissingSmallest.of(typeOf(lt)), [lt])),
  method("missingsmallest(a, b)", (a, b) => missingFirst(a, b, isless)),
  method("(order::MissingSmallest)(a, b)", ({ fields: [lt] }: Struct, a: Value, b: Value) =>
    missingFirst(a, b, (x, y) => call(lt, x, y)),
  ),
]);
