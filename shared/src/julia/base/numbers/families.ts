// The names of families of number types, the C aliases, and the rules of promotion among primitive numbers.
import { constant, method, topic } from "../../registry/definitions";
import { builtIn, builtInFunction } from "../../runtime/calls";
import { BigIntType, Bool, Float16, Float32, Float64 } from "../../runtime/core-types";
import { convert } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { Bottom, DataType, type Type } from "../../runtime/types";
import { typeOf } from "../../runtime/values";
import { BigFloatType } from "./big-float";
import { integerType, isFloatType, isIntegerType, isSignedType, promotePrimitives, widthOf } from "./primitives";

const ALIASES = `Int=Int64 UInt=UInt64 Cchar=Int8 Cuchar=UInt8 Cshort=Int16 Cushort=UInt16 Cint=Int32 Cuint=UInt32
  Clong=Int64 Culong=UInt64 Clonglong=Int64 Culonglong=UInt64 Cintmax_t=Int64 Cuintmax_t=UInt64 Csize_t=UInt64
  Cssize_t=Int64 Cptrdiff_t=Int64 Cwchar_t=Int32 Cfloat=Float32 Cdouble=Float64 Cvoid=Nothing`;

const isPrimitive = (type: Type): type is DataType =>
  type instanceof DataType && (isFloatType(type) || isIntegerType(type));

function promoteRule(a: Type, b: Type): Type {
  if (a === Bool) return b;
  if (!isPrimitive(a) || !isPrimitive(b)) return Bottom;
  const isBigFloat = (a === BigIntType || b === BigIntType) && (isFloatType(a) || isFloatType(b));
  return isBigFloat ? BigFloatType.of() : promotePrimitives(a, b);
}

function widen(type: DataType): Type {
  if (!isPrimitive(type) || type === Bool) unsupported("widening this type");
  if (isFloatType(type)) return type === Float16 ? Float32 : type === Float32 ? Float64 : BigFloatType.of();
  return integerType(widthOf(type) * 2, isSignedType(type));
}

const widenType = builtInFunction("widen");

export const families = topic("Base", () => [
  ALIASES.split(/\s+/).map((alias) => {
    const [name, meaning] = alias.split("=");
    return constant(name, () => builtIn(meaning));
  }),
  constant("BitSigned", "Union{Int8,Int16,Int32,Int64,Int128}"),
  constant("BitUnsigned", "Union{UInt8,UInt16,UInt32,UInt64,UInt128}"),
  constant("BitInteger", "Union{BitSigned,BitUnsigned}"),
  constant("IEEEFloat", "Union{Float16,Float32,Float64}"),
  // Our own. Methods on these never compete with a program's methods on its own number types.
  constant("MachineInteger", "Union{Bool,BitInteger}"),
  constant("MachineReal", "Union{MachineInteger,IEEEFloat}"),
  constant("KnownInteger", "Union{MachineInteger,BigInt}"),
  constant("KnownReal", "Union{KnownInteger,IEEEFloat}"),

  method("promote_rule(a::Type{<:KnownReal}, b::Type{<:KnownReal})", promoteRule),
  method("promote_rule(::Type{Bool}, b::Type{<:Number})", (_, b) => b),
  method("promote_rule(::Type{BigInt}, ::Type{<:Integer})", () => BigIntType),
  method("promote_rule(::Type{BigInt}, ::Type{<:AbstractFloat})", () => BigFloatType.of()),

  method("widen(type::Type{<:KnownReal})", widen),
  method("widen(x::Number)", (x) => convert(widenType(typeOf(x)) as Type, x)),
]);
