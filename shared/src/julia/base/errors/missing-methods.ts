// Mistaken calls that documentation likes to show, for which no release of Julia has a method.
import { absent, topic } from "../../library/definitions";
import { NumberType } from "../../runtime/core-types";
import { Func } from "../../runtime/functions";
import { isForeign } from "../../runtime/method-errors";
import { isa } from "../../runtime/subtype";
import { missing, nothing, Sym, type Value } from "../../runtime/values";

const isFunction = (x: Value) => x instanceof Func && x.name !== ":";
const isName = (x: Value) => x instanceof Sym || isFunction(x);
const isScalar = (x: Value) => isName(x) || typeof x === "string" || isa(x, NumberType);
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
  ["sin", "cos", "tan", "sqrt", "exp", "abs", "length"].map((name) => [
    absent(`${name}()`),
    absent(`${name}(::Union{Int,Float64}, ::Union{Int,Float64})`),
  ]),
]);
