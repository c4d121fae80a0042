// What the language itself provides: identity, types of values, fields, `eval`.
import { evaluateAtRunTime } from "../../registry/code";
import { before, constant, internalType, method, procedure, since, topic } from "../../registry/definitions";
import { macro } from "../../registry/macros";
import { inAge } from "../../runtime/ages";
import { apply, builtInFunction } from "../../runtime/calls";
import { SelectorName } from "../../runtime/core-types";
import { throwError, throwTypeError } from "../../runtime/errors";
import { expr } from "../../runtime/expr";
import { fieldIndex, getField, setField } from "../../runtime/fields";
import { assignGlobal, isGlobalDefined } from "../../runtime/globals";
import { isIdentical } from "../../runtime/identity";
import { fieldNamesOf, fieldTypesOf, Vararg } from "../../runtime/instantiate";
import { isBitsType, isOpaque } from "../../runtime/layout";
import type { Keywords } from "../../runtime/method-table";
import { Module } from "../../runtime/module";
import { printed, stdout } from "../../runtime/output";
import { assertType, convert, truth } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { isa, isSubtype } from "../../runtime/subtype";
import { DataType, isType, isTypeLike, type Type } from "../../runtime/types";
import { nothing, Struct, Sym, Tuple, typeOf, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { world } from "../../runtime/world";

const fieldKey = (field: Value) => (field instanceof Sym ? field.name : (field as number));

function typeArgument(value: Value, inFunction: string): Type {
  if (isType(value)) return value;
  return isTypeLike(value)
    ? unsupported("a type variable here")
    : throwTypeError(inFunction, "", SelectorName.wrapper, value);
}

function setProperty(object: Value, { name }: Sym, value: Value): Value {
  if (object instanceof Module) {
    if (!has("globalsSetFromOutside")) throwError("cannot assign variables in other modules");
    if (!object.binding(name).isOwned) unsupported("creating a global in another module");
    assignGlobal(object.binding(name), value);
    return value;
  }
  if (typeof object === "object" && object.setField?.(name, value)) return value;
  const converted = convert(fieldTypesOf(typeOf(object))[fieldIndex(object, name)], value, "setfield!");
  setField(object, name, converted);
  return converted;
}

function isFieldDefined(object: Value, field: string | number): boolean {
  if (object instanceof Module) return isGlobalDefined(object, String(field));
  const type = typeOf(object);
  if (isOpaque(type)) unsupported(`the fields of a ${type.name.name}`);
  const index = typeof field === "string" ? fieldNamesOf(type).indexOf(field) : field - 1;
  return object instanceof Struct
    ? object.fields[index] !== undefined
    : index >= 0 && index < fieldTypesOf(type).length;
}

export const builtins = topic("Base", () => [
  constant("nothing", () => nothing),
  constant("Int", "Int64"),
  constant("UInt", "UInt64"),
  constant("Cvoid", "Nothing"),
  constant("Vararg", () => Vararg),
  constant("NTuple", "Tuple{Vararg{T,N}} where {N,T}"),
  constant("Bottom", "Union{}"),
  constant("Callable", "Union{Function,Type}"),
  internalType("struct IterationState end"),

  method("===(a, b)", isIdentical),
  method("!==(a, b)", (a, b) => !isIdentical(a, b)),
  constant("≡", "==="),
  constant("≢", "!=="),
  method("typeof(x)", typeOf),
  method("isa(x, type)", (x, type) => isa(x, typeArgument(type, "isa"))),
  method("<:(a, b)", (a, b) => isSubtype(typeArgument(a, "<:"), typeArgument(b, "<:"))),
  method(">:(a, b)", (a, b) => isSubtype(typeArgument(b, "<:"), typeArgument(a, "<:"))),
  method("typeassert(x, type)", assertType),
  method("tuple(xs...)", (xs: Value[]) => new Tuple(xs)),
  method("ifelse(condition::Bool, a, b)", (condition, a, b) => (condition ? a : b)),
  before("ifelseIsGeneric", method("ifelse(condition::Union{Int,Missing,Nothing}, a, b)", truth)),
  // For the prelude: `new`, and giving up.
  method("new_value(type::DataType, fields...)", (type: DataType, fields: Value[]) => new Struct(type, fields)),
  method("refuse(what::String)", unsupported),
  method("Nothing()", () => nothing),

  method("getfield(x, field::Union{Symbol,Int})", (x, field) => getField(x, fieldKey(field))),
  method(
    "setfield!(x, field::Union{Symbol,Int}, value)",
    (x, field, value) => (setField(x, fieldKey(field), value), value),
  ),
  method("getproperty(x, name::Symbol)", (x, name: Sym) => getField(x, name.name)),
  method("getproperty(x::Tuple, index::Int)", (x, index: number) => getField(x, index)),
  method("setproperty!(x, name::Symbol, value)", setProperty),
  method("isdefined(x, field::Union{Symbol,Int})", (x, field) => isFieldDefined(x, fieldKey(field))),

  method("inferencebarrier(x)", (x) => x),
  method("compilerbarrier(setting::Symbol, x)", (_, x) => x),
  procedure("donotdelete(xs...)", () => {}),
  method("invokelatest(f, args...; keywords...)", (f: Value, args: Value[], keywords: Keywords) =>
    inAge(world.latestAge, () => apply(f, args, keywords)),
  ),

  // A type of the program's own has only the methods that the program gave it.
]);

export const coreModule = topic("Core", () => [
  since(
    "bindingPartitions",
    macro("@latestworld()", () => expr("latestworld")),
  ),
  method("sizeof(x)", (x) =>
    isBitsType(isType(x) ? x : typeOf(x)) ? builtInFunction("sizeof")(x) : unsupported("this size"),
  ),
  method("eval(m::Module, code)", (m: Module, code) =>
    m.isBuiltIn ? unsupported("`eval` in a built-in module") : evaluateAtRunTime(code, m),
  ),
  procedure("println(xs...)", (xs: Value[]) => stdout.write(`${xs.map((x) => printed(x)).join("")}\n`)),
]);
