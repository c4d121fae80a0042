// Small wrappers of one value: `Ref`, `Some` and `Val`.
import { method, procedure, record, topic, type } from "../../registry/definitions";
import { typeNamed } from "../../registry/type-handles";
import { Any, ValName } from "../../runtime/core-types";
import { raise, throwArgumentError } from "../../runtime/errors";
import { newStruct } from "../../runtime/fields";
import { applyType, selectorOf } from "../../runtime/instantiate";
import { type Output, show, withContext } from "../../runtime/output";
import { convert } from "../../runtime/protocols";
import type { DataType, Type, TypeLike } from "../../runtime/types";
import { nothing, singleton, type Struct, tuple, typeOf, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";

const [RefValue, Some] = ["RefValue", "Some"].map(typeNamed);

const contents = (reference: Struct) => reference.fields[0] ?? raise("UndefRefError");

function firstPresent(values: readonly Value[]): Value {
  const found = values.find((value) => value !== nothing) ?? throwArgumentError("No value arguments present");
  return Some.includes(found) ? (found as Struct).fields[0] : found;
}

function showSome(io: Output, some: Struct): void {
  if (io.property("typeinfo") === some.type) return void show(withContext(io, { typeinfo: Any }), some.fields[0]);
  io.write("Some(");
  show(io, some.fields[0]);
  io.write(")");
}

export const references = topic("Base", () => [
  type("abstract type Ref{T} end"),
  record("mutable struct RefValue{T} <: Ref{T}; x::T; end"),
  method("Ref(x)", (x) => newStruct(RefValue.of(typeOf(x)), [x])),
  method("Ref{T}(x) where T", (x, T) => newStruct(RefValue.of(T), [x])),
  method("Ref{T}() where T", (T) => newStruct(RefValue.of(T), [])),
  method("convert(::Type{Ref{T}}, x::Union{Number,String,Symbol}) where T", (_, x, T) =>
    newStruct(RefValue.of(T), [x]),
  ),
  method("getindex(r::RefValue)", contents),
  method("setindex!(r::RefValue{T}, x) where T", (r: Struct, x, T: TypeLike) => ((r.fields[0] = convert(T, x)), r)),
  method("isassigned(r::RefValue)", (r: Struct) => r.fields[0] !== undefined),
  method("iterate(r::RefValue)", (r: Struct) => tuple(contents(r), nothing)),
  method("iterate(r::RefValue, state)", () => nothing),
  method("length(r::RefValue)", () => 1),
  ["size", "axes"].map((name) => method(`${name}(r::RefValue)`, () => tuple())),
  method("ndims(r::Union{RefValue,Type{<:Ref}})", () => 0),
  method("eltype(::Type{<:Ref{T}}) where T", (_, T) => T),

  record("struct Some{T}; value::T; end"),
  method("Some(type::Type)", (type: Type) =>
    newStruct(Some.of(has("fixedTypesPrecise") ? selectorOf(type) : typeOf(type)), [type]),
  ),
  procedure("show(io::IO, x::Some)", showSome),
  method("something(xs...)", firstPresent),
  method("convert(type::Type{Some{T}}, x::Some) where T", (type: DataType, x: Struct) => newStruct(type, x.fields)),
  method("notnothing(x)", (x) => (x === nothing ? throwArgumentError("nothing passed to notnothing") : x)),
  method("isnothing(x)", (x) => x === nothing),

  method("Val(x)", (x) => singleton(applyType(ValName.wrapper, [x]) as DataType)),
  method("(type::Type{Val{x}})() where x", (type: DataType) => singleton(type)),
]);
