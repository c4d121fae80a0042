// Mistaken calls that documentation likes to show, for which no release of Julia has a method.
import { absent, topic } from "../../library/definitions";
import { NumberType } from "../../runtime/core-types";
import { Func } from "../../runtime/functions";
import { isForeign, isForeignType } from "../../runtime/method-errors";
import { isa } from "../../runtime/subtype";
import type { Type } from "../../runtime/types";
import { missing, nothing, Sym, typeOf, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";

const isFunction = (x: Value) => x instanceof Func && x.name !== ":";
const isName = (x: Value) => x instanceof Sym || isFunction(x);
const isScalar = (x: Value) => isName(x) || typeof x === "string" || isa(x, NumberType);
/** A number of the program's own whose only built-in supertype is `Number`. */
function isBareNumber(x: Value): boolean {
  let type = typeOf(x);
  while (type.name.isUserDefined) type = type.name.layout.supertype;
  return type === NumberType;
}

const each = (signatures: string[], holds?: (...args: Value[]) => boolean) =>
  signatures.map((signature) => absent(signature, holds));

export const missingMethods = topic("Base", () => [
  each(["iterate(x)", "length(x)", "size(x)", "getindex(x, index)", "lastindex(x)"], (x) => isName(x) || x === missing),
  each(["setindex!(x, value, index)", "push!(x, value)"], isFunction),
  each(
    ["+", "-", "*", "/", "isless"].map((name) => `${name}(a, b)`),
    (a, b) => (isName(a) || isName(b)) && isScalar(a) && isScalar(b),
  ),
  each(
    ["copy(x)", "similar(x)", "ndims(x)", "pop!(x)", "haskey(x, key)", "get(x, key, default)", "reverse(x)", "one(x)"],
    (x) => isForeign(x),
  ),
  each(["uppercase(x)", "lowercase(x)", "split(x)", "strip(x)"], (x) => x === nothing || isa(x, NumberType)),

  absent("parse(::Type{<:Union{Int,Float64}}, ::Union{Int,Float64,Nothing})"),
  absent("zero(::Union{Type{String},Type{Symbol}})"),
  each(
    ["adjoint(x)", "transpose(x)", "!(x)", "~(x)", "+(x)", "inv(x)", "String(x)", "empty!(x)", "close(x)"],
    isForeign,
  ),
  each(["typemin(type::Type)", "typemax(type::Type)", "instances(type::Type)"], (type) => isForeignType(type as Type)),
  each(
    ["&(a, b)", "|(a, b)", "isapprox(a, b)"],
    (a, b) => (isForeign(a) && (isForeign(b) || isScalar(b))) || (isScalar(a) && isForeign(b)),
  ),
  each(["-(x::Number)", "isless(x::Number, y::Number)"], (...args) => args.every(isBareNumber)),
  each(["+", "-", "*"].map((name) => `${name}(a::Union{Enum,Int}, b::Union{Enum,Int})`)),
  absent("convert(::Type{Int}, ::Union{Enum,Tuple})"),
  absent("convert(::Union{Type{Function},Type{<:Pair},Type{<:Dict}}, ::Union{Int,Float64,String,Symbol})"),
  each(["+", "-"].map((name) => `${name}(a::Tuple, b::Union{Tuple,Int,Float64})`)),
  each(["*(a::Tuple, b::Union{Tuple,Int,Float64})", "*(a::Union{Int,Float64}, b::Tuple)"]),
  each(["copy(x::Union{Tuple,NamedTuple})", "size(x::NamedTuple)", "getindex(t::Tuple, key::Union{Symbol,String})"]),
  each(["getindex(x::NamedTuple, key::String)", "push!(x::NamedTuple, value)", "Tuple(a, b, rest...)"]),
  each(
    [
      "Int64()",
      "Float64()",
      "String()",
      "Int64(::Union{Symbol,Array,Tuple})",
      "Float64(::Union{Symbol,Array,Tuple})",
      "Char(::String)",
    ],
    () => has("constructorsDoNotConvert"),
  ),
  ["sin", "cos", "tan", "sqrt", "exp", "abs", "length"].map((name) => [
    absent(`${name}()`),
    absent(`${name}(::Union{Int,Float64}, ::Union{Int,Float64})`),
  ]),
]);
