// What every number answers: its identities, sign and size, and its part as a collection of one element.
import { method, since, topic } from "../../registry/definitions";
import { builtInFunction, call } from "../../runtime/calls";
import { Real } from "../../runtime/core-types";
import { raise, throwBoundsError } from "../../runtime/errors";
import { convert } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { isa } from "../../runtime/subtype";
import { type Type } from "../../runtime/types";
import { nothing, tuple, typeOf, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { concrete } from "./conversion";
import { absolute } from "./fractions";
import { hasOtherBits } from "./not-a-number";
import {
  abs,
  conj,
  isEqual,
  isFiniteNumber,
  isLess,
  isNan,
  isNegative,
  isZero,
  minus,
  oftype,
  one,
  over,
  plus,
  raised,
  real,
  times,
  zero,
} from "./operations";
import { bigintOf, hasSignBit, largestOf, makeFloat, makeInteger, numberOf, smallestOf } from "./primitives";

const [oneunit, typemin, typemax, trunc] = ["oneunit", "typemin", "typemax", "trunc"].map(builtInFunction);

const signOfReal = (x: Value) => (isLess(x, zero(x)) ? oftype(one(x), -1) : isLess(zero(x), x) ? one(x) : x);

function indexScalar(x: Value, indices: Value[]): Value {
  if (indices.every((index) => isEqual(index, 1))) return x;
  return has("scalarBoundsErrorsExplained") ? throwBoundsError(x, tuple(...indices)) : raise("BoundsError");
}

export const properties = topic("Base", () => [
  method("zero(type::Type{<:Number})", (type: Type) => convert(type, 0)),
  method("one(type::Type{<:Number})", (type: Type) => convert(type, 1)),
  method("zero(x::Number)", (x) => convert(typeOf(x), 0)),
  method("one(x::Number)", (x) => one(typeOf(x))),
  method("oneunit(type::Type)", (type) => call(type, one(type))),
  method("oneunit(x)", (x) => call(typeOf(x), one(x))),
  method("iszero(x)", (x) => isEqual(x, zero(x))),
  method("isone(x)", (x) => isEqual(x, one(x))),
  method("typemin(type::Type{<:MachineInteger})", (type: Type) =>
    makeInteger(concrete(type), smallestOf(concrete(type))),
  ),
  method("typemax(type::Type{<:MachineInteger})", (type: Type) =>
    makeInteger(concrete(type), largestOf(concrete(type))),
  ),
  method("typemin(type::Type{<:IEEEFloat})", (type: Type) => makeFloat(concrete(type), -Infinity)),
  method("typemax(type::Type{<:IEEEFloat})", (type: Type) => makeFloat(concrete(type), Infinity)),
  method("typemin(x::Real)", (x) => typemin(typeOf(x))),
  method("typemax(x::Real)", (x) => typemax(typeOf(x))),

  method("isnan(x::IEEEFloat)", (x) => Number.isNaN(numberOf(x))),
  method("isnan(x::AbstractFloat)", (x) => !isEqual(x, x)),
  method("isnan(x::Real)", () => false),
  since(
    "anyNumberIsClassified",
    method("isnan(x::Number)", () => false),
    method("isfinite(x::Number)", (x) =>
      isa(x, Real) ? unsupported("whether this real is finite") : isZero(minus(x, x)),
    ),
    method("isinf(x::Number)", (x) => !isNan(x) && !isFiniteNumber(x)),
  ),
  method("isfinite(x::AbstractFloat)", (x) => isZero(minus(x, x))),
  method("isfinite(x::IEEEFloat)", (x) => Number.isFinite(numberOf(x))),
  method("isfinite(x::Integer)", () => true),
  method("isinf(x::Real)", (x) => !isNan(x) && !isFiniteNumber(x)),
  method("isinteger(x::Integer)", () => true),
  method("isinteger(x::IEEEFloat)", (x) => Number.isInteger(numberOf(x))),
  method("isinteger(x::AbstractFloat)", (x) => isZero(minus(x, trunc(x)))),
  method("isreal(x::Real)", () => true),

  method("signbit(x::IEEEFloat)", (x) => hasSignBit(numberOf(x)) || hasOtherBits(x)),
  method("signbit(x::Real)", (x) => isLess(x, 0)),
  method("sign(x::Real)", signOfReal),
  method("sign(x::Number)", (x) => (isZero(x) ? over(x, abs(oneunit(x))) : over(x, abs(x)))),
  method("abs(x::KnownInteger)", (x) =>
    typeof x === "number" ? Math.abs(x) : makeInteger(typeOf(x), absolute(bigintOf(x))),
  ),
  method("abs(x::IEEEFloat)", (x) => makeFloat(typeOf(x), Math.abs(numberOf(x)))),
  method("abs(x::Real)", (x) => [x, minus(x)][Number(isNegative(x))]),
  method("abs2(x::Real)", (x) => times(x, x)),
  since(
    "anyNumberHasSquaredSize",
    method("abs2(x::Number)", (x) => raised(abs(x), 2)),
  ),
  method("flipsign(x::Real, y::Real)", (x, y) => [plus(x), minus(x)][Number(isNegative(y))]),
  method("copysign(x::Real, y::Real)", (x, y) => [minus(x), plus(x)][Number(isNegative(x) === isNegative(y))]),
  method("inv(x::Number)", (x) => over(one(x), x)),
  ["real", "conj"].map((name) => method(`${name}(x::Real)`, (x) => x)),
  method("imag(x::Real)", (x) => zero(x)),
  method("real(type::Type{<:Real})", (type) => type),
  method("real(type::Type{<:Number})", (type) => typeOf(real(zero(type)))),
  method("transpose(x::Number)", (x) => x),
  method("adjoint(x::Number)", (x) => conj(x)),
  method("copy(x::Number)", (x) => x),

  method("iterate(x::Number)", (x) => tuple(x, nothing)),
  method("iterate(::Number, state)", () => nothing),
  method("getindex(x::Number, indices::Integer...)", indexScalar),
  ["first", "last"].map((name) => method(`${name}(x::Number)`, (x) => x)),
  ["length", "firstindex", "lastindex"].map((name) => method(`${name}(::Number)`, () => 1)),
  ["size", "axes"].map((name) => method(`${name}(::Number)`, () => tuple())),
  ["size", "firstindex", "lastindex"].map((name) =>
    method(`${name}(::Number, dimension::Integer)`, (_, dimension) => {
      if (name !== "size" && !has("numbersIndexedByDimension")) unsupported(`\`${name}\` of a number in a dimension`);
      return isLess(dimension, 1) ? raise("BoundsError") : 1;
    }),
  ),
  method("axes(x::Number, dimension::Integer)", (x, dimension) =>
    builtInFunction("OneTo")(builtInFunction("size")(x, dimension)),
  ),
  method("keys(::Number)", () => builtInFunction("OneTo")(1)),
  method("ndims(::Union{Number,Type{<:Number}})", () => 0),
  method("eltype(type::Type{<:Number})", (type) => type),
  method("isempty(::Number)", () => false),
  method("in(x::Number, y::Number)", (x, y) => isEqual(x, y)),
]);
