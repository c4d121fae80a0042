// `skipmissing`: the other elements of a collection, under their own indices.
import { internalType, method, procedure, topic, type } from "../../registry/definitions";
import { iterable } from "../../registry/iterables";
import { typeNamed } from "../../registry/type-handles";
import { builtInFunction, call } from "../../runtime/calls";
import { raise } from "../../runtime/errors";
import { cursorOf, elementsOf } from "../../runtime/iteration";
import type { Cursor } from "../../runtime/method-table";
import { type Output, shown } from "../../runtime/output";
import { eltypeOf, getindex, truth } from "../../runtime/protocols";
import type { DataType } from "../../runtime/types";
import { missing, Struct, Tuple, typeOf, type Value, vectorOf } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { tick } from "../../runtime/world";
import { nonMissingType } from "./propagation";

const [SkipMissing, PresentKeys] = ["SkipMissing", "PresentKeys"].map(typeNamed);
const source = (skipping: Struct) => skipping.fields[0];

function isPresent(element: Value): boolean {
  const isOwn = typeOf(element).name.isUserDefined;
  return isOwn && has("skippingAsksIsMissing") ? !truth(builtInFunction("ismissing")(element)) : element !== missing;
}

function cursorWhere(collection: Value, isKept: (element: Value) => boolean): Cursor {
  const next = cursorOf(collection);
  return () => {
    for (let element = next(); element !== undefined; element = next()) {
      if (isKept(element)) return element;
      tick();
    }
    return undefined;
  };
}

function presentAt(skipping: Struct, indices: Value[]): Value {
  const element = getindex(source(skipping), ...indices);
  return !isPresent(element)
    ? raise("MissingException", `the value at index ${shown(new Tuple(indices))} is missing`)
    : element;
}

const presentKeys = (name: string) =>
  method(`${name}(x::SkipMissing)`, (x: Struct) => PresentKeys.make(source(x), builtInFunction(name)(source(x))));

export const skipping = topic("Base", () => [
  type("struct SkipMissing{T}; x::T; end"),
  method("skipmissing(collection)", (collection) => new Struct(SkipMissing.of(typeOf(collection)), [collection])),
  iterable("SkipMissing", (x: Struct) => cursorWhere(source(x), isPresent)),
  method("eltype(type::Type{<:SkipMissing})", (type: DataType) => nonMissingType(eltypeOf(type.params[0]))),
  method("IteratorSize(::Type{<:SkipMissing})", () => builtInFunction("SizeUnknown")()),
  method("IteratorEltype(type::Type{<:SkipMissing})", (type: DataType) =>
    builtInFunction("IteratorEltype")(type.params[0]),
  ),
  procedure("show(io::IO, x::SkipMissing)", (io: Output, x: Struct) =>
    io.write(`skipmissing(${shown(source(x), io)})`),
  ),
  method("getindex(x::SkipMissing, indices...)", presentAt),
  method("filter(f, x::SkipMissing)", (f, x) =>
    vectorOf(
      eltypeOf(x),
      elementsOf(x).filter((element) => truth(call(f, element))),
    ),
  ),

  internalType("struct PresentKeys; collection; keys; end"),
  ["keys", "eachindex"].map(presentKeys),
  iterable("PresentKeys", ({ fields: [collection, keys] }: Struct) =>
    cursorWhere(keys, (key) => isPresent(getindex(collection, key))),
  ),
  method("IteratorSize(::Type{PresentKeys})", () => builtInFunction("SizeUnknown")()),
  method("eltype(x::PresentKeys)", (x: Struct) => eltypeOf(x.fields[1])),
]);
