// The exception types, and throwing.
import { internalType, method, procedure, record, since, topic, type } from "../../registry/definitions";
import { iterable } from "../../registry/iterables";
import { typeNamed } from "../../registry/type-handles";
import { builtInFunction } from "../../runtime/calls";
import { UInt64 } from "../../runtime/core-types";
import { exception, throwError } from "../../runtime/errors";
import { cursorOver } from "../../runtime/iteration";
import type { MethodErrorValue } from "../../runtime/method-errors";
import { type Output, printed } from "../../runtime/output";
import { JuliaError, unsupported } from "../../runtime/signals";
import {
  anyVector,
  Bits,
  JuliaArray,
  namedTuple,
  nothing,
  Struct,
  type Sym,
  Tuple,
  type Value,
} from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { vary, world } from "../../runtime/world";
import { showDefault } from "../../show/values";
import { ManualMethodError } from "./method-errors";

const [Backtrace, ExceptionStack] = ["Backtrace", "ExceptionStack"].map(typeNamed);
const listIn = (composite: Struct) => (composite.fields[0] as JuliaArray).data;

function rethrow(other: Value | undefined): never {
  const handled =
    world.exceptions.at(-1) ??
    throwError(`rethrow(${other === undefined ? "" : "exc"}) not allowed outside a catch block`);
  throw new JuliaError(other ?? handled, true);
}

function throwValue(value: Value): never {
  throw new JuliaError(value);
}

/** Julia's fields of an exception whose own differ between releases, or between the places that throw it. */
function fieldsInJulia(error: Struct): Value[] | undefined {
  const [first, second] = error.fields;
  switch (error.type.name.name) {
    case "InexactError":
      return has("exceptionFieldsChanged") ? [first, new Tuple(error.fields.slice(1))] : error.fields;
    case "UndefVarError":
      return has("exceptionFieldsChanged") ? undefined : [first];
    case "MethodError": {
      if ((error as MethodErrorValue).keywords) return undefined;
      const age = error instanceof ManualMethodError ? -1 : 0x6d00 + vary("arbitrary", "the age of the world");
      return [first, second, new Bits(UInt64, BigInt.asUintN(64, BigInt(age)))];
    }
    default: {
      const isUsual =
        first instanceof Tuple || typeof first === "string"
          ? typeof second === "number"
          : first instanceof JuliaArray && second instanceof Tuple;
      return isUsual ? error.fields : undefined;
    }
  }
}

function inexactProperty(error: Struct, { name }: Sym): Value {
  return (
    fieldsInJulia(error)![["func", "args"].indexOf(name)] ??
    unsupported("the error for a field that an InexactError lacks")
  );
}

function showFields(io: Output, error: Struct): void {
  showDefault(io, new Struct(error.type, fieldsInJulia(error) ?? unsupported("showing the fields of this exception")));
}

export const exceptions = topic("Base", () => [
  ["ErrorException", "ArgumentError", "AssertionError", "OverflowError", "DimensionMismatch", "MissingException"].map(
    (name) => [
      record(`struct ${name} <: Exception; msg::AbstractString; end`),
      // Those of `Core` fail in a `convert` of its own.
      method(`${name}(::Union{Number,Symbol})`, () => unsupported("the error for a message that is no string")),
    ],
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
  since("exceptionFieldsChanged", method("getproperty(e::InexactError, name::Symbol)", inexactProperty)),
  method("UndefVarError(name::Symbol)", (name) => exception("UndefVarError", name, nothing)),
  method("MethodError(f, args::Tuple)", (f, args: Tuple) => new ManualMethodError(f, args.items)),
  method("TypeError(name::Symbol, expected::Type, got)", (name, expected, got) =>
    exception("TypeError", name, "", expected, got),
  ),
  procedure("show(io::IO, e::Union{BoundsError,InexactError,UndefVarError,MethodError})", showFields),
  method("throw(x)", throwValue),
  method("error(parts...)", (parts: Value[]) => throwError(printed(builtInFunction("string")(...parts)))),
  method("rethrow(e=_)", rethrow),
  internalType("struct Backtrace end"),
  ["backtrace()", "catch_backtrace()"].map((each) => method(each, () => Backtrace.make())),
  since(
    "exceptionStack",
    internalType("struct ExceptionStack; entries::Vector{Any}; end"),
    method("current_exceptions()", () =>
      ExceptionStack.make(
        anyVector(world.exceptions.map((each) => namedTuple(["exception", "backtrace"], [each, Backtrace.make()]))),
      ),
    ),
    ["length", "lastindex"].map((name) =>
      method(`${name}(stack::ExceptionStack)`, (stack: Struct) => listIn(stack).length),
    ),
    method(
      "getindex(stack::ExceptionStack, index::Int)",
      (stack: Struct, index: number) => listIn(stack)[index - 1] ?? unsupported("this entry"),
    ),
    iterable("ExceptionStack", (stack: Struct) => cursorOver(listIn(stack))),
  ),
  method("showerror(io::IO, e, trace; backtrace::Bool=true)", (io, e, _, isListed) =>
    isListed ? unsupported("printing a backtrace") : builtInFunction("showerror")(io, e),
  ),
]);
