// The exception types, and throwing.
import { method, record, topic, type } from "../../library/definitions";
import { iterable } from "../../library/iterables";
import { cursorOver } from "../../runtime/iteration";
import { builtIn, call } from "../../runtime/calls";
import { exception, throwError } from "../../runtime/errors";
import { printed } from "../../runtime/output";
import { JuliaError, unsupported } from "../../runtime/signals";
import { anyVector, type JuliaArray, nothing, type Struct, type Tuple, type Value } from "../../runtime/values";
import { world } from "../../runtime/world";
import { ManualMethodError } from "./method-errors";

const listIn = (composite: Struct) => (composite.fields[0] as JuliaArray).data;

function throwValue(value: Value): never {
  throw new JuliaError(value);
}

export const exceptions = topic("Base", () => [
  ["ErrorException", "ArgumentError", "AssertionError", "OverflowError", "DimensionMismatch", "MissingException"].map(
    (name) => record(`struct ${name} <: Exception; msg::AbstractString; end`),
  ),
  [
    "DivideError",
    "UndefRefError",
    "StackOverflowError",
    "OutOfMemoryError",
    "InterruptException",
    "EOFError",
    "ReadOnlyMemoryError",
    "SegmentationFault",
  ].map((name) => record(`struct ${name} <: Exception end`)),
  record("struct KeyError <: Exception; key; end"),
  record("struct UndefKeywordError <: Exception; var::Symbol; end"),
  record("struct DomainError <: Exception; val; msg::AbstractString; end"),
  record("struct TypeError <: Exception; func::Symbol; context; expected; got; end"),
  record("struct LoadError <: Exception; file::AbstractString; line::Int; error; end"),
  record("struct FieldError <: Exception; type; field::Symbol; end"),
  record("struct InvalidStateException <: Exception; msg::String; state::Symbol; end"),
  record("struct CanonicalIndexError <: Exception; func::String; type; end"),
  record("struct StringIndexError <: Exception; string::AbstractString; index::Integer; end"),
  record("struct ConcurrencyViolationError <: Exception; msg::AbstractString; end"),
  record("struct InitError <: Exception; mod::Symbol; error; end"),
  record("struct CompositeException <: Exception; exceptions::Vector{Any}; end"),
  method("CompositeException()", () => exception("CompositeException", anyVector([]))),
  method("length(e::CompositeException)", (e: Struct) => listIn(e).length),
  method("push!(e::CompositeException, x)", (e: Struct, x) => (listIn(e).push(x), e.fields[0])),
  iterable("CompositeException", (e: Struct) => cursorOver(listIn(e))),
  type("struct BoundsError <: Exception; a; i; end"),
  type("struct InexactError <: Exception; func::Symbol; T; val; end"),
  type("struct UndefVarError <: Exception; var::Symbol; scope; end"),
  type("struct MethodError <: Exception; f; args; end"),

  method("AssertionError()", () => exception("AssertionError", "")),
  method("DimensionMismatch()", () => exception("DimensionMismatch", "")),
  method("DomainError(value)", (value) => exception("DomainError", value, "")),
  method("BoundsError(parts...)", (parts: Value[]) => exception("BoundsError", ...parts)),
  method("InexactError(name::Symbol, type, value)", (name, type, value) =>
    exception("InexactError", name, type, value),
  ),
  method("UndefVarError(name::Symbol)", (name) => exception("UndefVarError", name, nothing)),
  method("MethodError(f, args::Tuple)", (f, args: Tuple) => new ManualMethodError(f, args.items)),
  // Their fields differ between releases.
  method("show(io::IO, e::Union{BoundsError,InexactError,UndefVarError,MethodError,TypeError})", () =>
    unsupported("showing the fields of this exception"),
  ),

  method("throw(x)", throwValue),
  method("error(parts...)", (parts: Value[]) => throwError(printed(call(builtIn("string"), ...parts)))),
  method("rethrow(e=_)", (e: Value | undefined) =>
    world.exceptions.length ? throwValue(e ?? world.exceptions.at(-1)!) : unsupported("`rethrow` outside `catch`"),
  ),
]);
