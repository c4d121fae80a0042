// Missings.jl: iterators that replace missing values, refuse them, or skip them in several collections at once.
import { nonMissingType } from "../../base/missing/propagation";
import { type Definition, internalType, method, procedure, record, topic, type } from "../../registry/definitions";
import { iterable } from "../../registry/iterables";
import { typeNamed } from "../../registry/type-handles";
import { builtInFunction } from "../../runtime/calls";
import { AbstractArrayName } from "../../runtime/core-types";
import { raise, throwArgumentError } from "../../runtime/errors";
import { cursorOf } from "../../runtime/iteration";
import type { Cursor } from "../../runtime/method-table";
import { type Output, printed, shown } from "../../runtime/output";
import { convert, eltypeOf, getindex, lengthOf } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { isa } from "../../runtime/subtype";
import type { DataType } from "../../runtime/types";
import { missing, Struct, Tuple, typeOf, type Value } from "../../runtime/values";
import { tick } from "../../runtime/world";

const CompleteAt = typeNamed("Missings.CompleteAt");
const wrapper = (name: string, ...fields: Value[]) =>
  new Struct(typeNamed(`Missings.${name}`).of(...fields.map(typeOf)), fields);

/** An iterator with the shape of its source, which has `substitute` for each missing value. */
function substituting(name: string, substitute: (iterator: Struct, indices?: Value[]) => Value): Definition {
  const forward = (f: string, source: Value) => builtInFunction(f)(source);
  return [
    iterable(name, (iterator: Struct) => {
      const next = cursorOf(iterator.fields[0]);
      return () => {
        const element = next();
        return element === missing ? substitute(iterator) : element;
      };
    }),
    method(`Base.getindex(iterator::${name}, indices...)`, (iterator: Struct, indices: Value[]) => {
      const element = getindex(iterator.fields[0], ...indices);
      return element === missing ? substitute(iterator, indices) : element;
    }),
    method(`Base.eltype(iterator::${name})`, (iterator: Struct) => nonMissingType(eltypeOf(iterator.fields[0]))),
    ["length", "size", "axes", "eachindex", "keys"].map((f) =>
      method(`Base.${f}(iterator::${name})`, (iterator: Struct) => forward(f, iterator.fields[0])),
    ),
    ["IteratorSize", "IteratorEltype"].map((f) =>
      method(`(::Type{Base.${f}})(type::Type{<:${name}})`, ({ params }: DataType) => forward(f, params[0])),
    ),
  ];
}

function refuse(_: Struct, indices?: Value[]): never {
  raise(
    "MissingException",
    indices
      ? `the value at index ${shown(new Tuple(indices))} is missing`
      : "missing value encountered by Missings.fail",
  );
}

function skipTogether(collections: Value[]): Value {
  if (collections.length === 0) throwArgumentError("Must input one or more arguments");
  if (!collections.every((each) => isa(each, AbstractArrayName.wrapper) || each instanceof Tuple))
    unsupported("`skipmissings` of anything but arrays and tuples");
  if (new Set(collections.map(lengthOf)).size > 1) {
    if (collections.some((each) => each instanceof Tuple)) unsupported("`skipmissings` of these lengths");
    throwArgumentError("All arguments must have the same length");
  }
  return new Tuple(
    collections.map((each, index) => wrapper("SkipMissings", each, new Tuple(collections.toSpliced(index, 1)))),
  );
}

const allOf = ({ fields: [own, others] }: Struct) => [own, ...(others as Tuple).items];
const isCompleteAt = (iterator: Struct, index: Value) =>
  allOf(iterator).every((collection) => getindex(collection, index) !== missing);

function completeRows(iterator: Struct): Cursor {
  const cursors = allOf(iterator).map(cursorOf);
  return () => {
    for (; ; tick()) {
      const row = cursors.map((next) => next());
      if (!row.includes(missing)) return row[0];
    }
  };
}

function showSkipping(io: Output, _: Value, iterator: Struct): void {
  const [source] = iterator.fields;
  const type = `Missings.SkipMissings{${shown(typeOf(source), io)}}`;
  io.write(`${type}(${printed(source, io)}) comprised of ${allOf(iterator).length} iterators`);
}

export const missingsIterators = topic("Missings", () => [
  record("struct EachReplaceMissing{T,U}; x::T; replacement::U; end"),
  method("replace(source, replacement)", (source, replacement) =>
    wrapper("EachReplaceMissing", source, convert(eltypeOf(source), replacement)),
  ),
  substituting("EachReplaceMissing", (iterator) => iterator.fields[1]),

  record("struct EachFailMissing{T}; x::T; end"),
  method("fail(source)", (source) => wrapper("EachFailMissing", source)),
  substituting("EachFailMissing", refuse),

  type("struct SkipMissings{V,T}; x::V; others::T; end"),
  method("skipmissings(collections...)", skipTogether),
  iterable("SkipMissings", completeRows),
  method("(::Type{Base.IteratorSize})(::Type{<:SkipMissings})", () => builtInFunction("SizeUnknown")()),
  method("Base.eltype(type::Type{<:SkipMissings})", ({ params }: DataType) => nonMissingType(eltypeOf(params[0]))),
  method("Base.getindex(iterator::SkipMissings{<:AbstractArray}, index::Integer)", (iterator: Struct, index: Value) =>
    isCompleteAt(iterator, index)
      ? getindex(iterator.fields[0], index)
      : raise("MissingException", `the value at index ${shown(index)} is missing for some element`),
  ),
  ["eachindex", "keys"].map((f) =>
    method(`Base.${f}(iterator::SkipMissings{<:AbstractArray})`, (iterator: Struct) =>
      builtInFunction("Iterators.filter")(CompleteAt.make(iterator), builtInFunction(f)(iterator.fields[0])),
    ),
  ),
  internalType("struct CompleteAt <: Function; iterator; end"),
  method("(test::CompleteAt)(index)", (test: Struct, index: Value) => isCompleteAt(test.fields[0] as Struct, index)),
  procedure("Base.show(io::IO, ::PlainText, iterator::SkipMissings)", showSkipping),
]);
