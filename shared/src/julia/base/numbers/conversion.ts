// Constructors of the primitive numbers, and the functions that choose a type for a number.
import { method, since, topic } from "../../registry/definitions";
import { builtInFunction, call } from "../../runtime/calls";
import { BigIntType, Bool, Float16, Float32, Float64, Int64, UInt64 } from "../../runtime/core-types";
import { assertType, convert } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { isa } from "../../runtime/subtype";
import { DataType, type Type } from "../../runtime/types";
import { typeOf, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { BigFloatType } from "./big-float";
import { absolute, bitLength } from "./fractions";
import { float, zero } from "./operations";
import {
  bigintOf,
  fits,
  integerType,
  isSignedType,
  isUnsignedType,
  makeFloat,
  makeInteger,
  numberOf,
  widthOf,
} from "./primitives";
import { exactOf, isHardwareFloat, roundedTo, throwInexact } from "./reals";

function throwOutOfRange(type: DataType, x: Value): never {
  const from = typeOf(x);
  if (from === BigIntType && type !== Bool && widthOf(type) < 64) {
    return throwOutOfRange(type, convertInteger(integerType(64, isSignedType(type)), x));
  }
  if (type === Bool || from === BigIntType) throwInexact(type, x);
  const failsBySign = isSignedType(type) && isUnsignedType(from) && bitLength(bigintOf(x)) === widthOf(from);
  if (widthOf(type) < widthOf(from) && !failsBySign) throwInexact(type, x, "trunc");
  if (has("signErrorsNameConvert")) throwInexact(type, x, widthOf(type) === widthOf(from) ? "convert" : "trunc");
  throwInexact(has("signErrorsNameTarget") ? type : from, x, "check_top_bit");
}

/** `type(x)`, for built-in integers. */
function convertInteger(type: DataType, x: Value): Value {
  if (typeOf(x) === type) return x;
  const value = bigintOf(x);
  return fits(type, value) ? makeInteger(type, value) : throwOutOfRange(type, x);
}

/** `type(x)`, for a built-in float or rational. */
export function exactInteger(type: DataType, x: Value): Value {
  const exact = exactOf(x);
  const isExact = typeof exact !== "number" && exact.n % exact.d === 0n && fits(type, exact.n / exact.d);
  return isExact ? makeInteger(type, exact.n / exact.d) : throwInexact(type, x);
}

/** The value of a built-in integer or hardware float after conversion to a hardware float type. */
export function asFloat(type: DataType, x: Value): number {
  return type === Float64 || typeOf(x) === type ? numberOf(x) : roundedTo(type, x);
}

const withSignedness = (type: DataType, isSigned: boolean) => integerType(type === Bool ? 64 : widthOf(type), isSigned);

const toAbstractFloat = builtInFunction("AbstractFloat");

export const conversion = topic("Base", () => [
  method("convert(type::Type{<:Number}, x::Number)", (type: Type, x) =>
    isa(x, type) ? x : assertType(call(type, x), type),
  ),
  method("(::Type{T})(x::T) where T<:Number", (x) => x),
  method("(type::Type{<:KnownInteger})(x::KnownInteger)", (type: DataType, x) => convertInteger(concrete(type), x)),
  method("(type::Type{<:KnownInteger})(x::IEEEFloat)", (type: DataType, x) =>
    exactInteger(
      concrete(type),
      type === BigIntType
        ? makeFloat(Float64, numberOf(x))
        : typeOf(x) === Float16 && type !== Bool && !has("nativeFloat16")
          ? makeFloat(Float32, numberOf(x))
          : x,
    ),
  ),
  method("(type::Type{<:IEEEFloat})(x::KnownReal)", (type: DataType, x) => makeFloat(concrete(type), asFloat(type, x))),
  method("Integer(x::Integer)", (x) => x),
  ["Integer", "Signed"].map((name) => method(`${name}(x::IEEEFloat)`, (x) => exactInteger(Int64, x))),
  method("Unsigned(x::IEEEFloat)", (x) => exactInteger(UInt64, x)),
  method("Signed(x::KnownInteger)", (x) => convertInteger(withSignedness(typeOf(x), true), x)),
  method("Unsigned(x::MachineInteger)", (x) => convertInteger(withSignedness(typeOf(x), false), x)),
  method("AbstractFloat(x::MachineInteger)", (x) => makeFloat(Float64, numberOf(x))),
  method("AbstractFloat(x::BigInt)", (x) => call(BigFloatType.of(), x)),

  method("float(x::MachineReal)", (x) => (isHardwareFloat(x) ? x : makeFloat(Float64, numberOf(x)))),
  method("float(x::AbstractFloat)", (x) => x),
  method("float(x::Union{Number,String})", (x) => toAbstractFloat(x)),
  method("float(type::Type{<:Number})", (type) => typeOf(float(zero(type)))),
  method("float(type::Type{<:AbstractFloat})", (type) => type),
  method("big(x::Integer)", (x) => convert(BigIntType, x)),
  method("big(x::AbstractFloat)", (x) => convert(BigFloatType.of(), x)),
  method("big(::Type{<:Integer})", () => BigIntType),
  method("big(::Type{<:AbstractFloat})", () => BigFloatType.of()),

  method("rem(x::KnownInteger, type::Type{<:KnownInteger})", (x, type: DataType) =>
    makeInteger(concrete(type), bigintOf(x)),
  ),
  method("mod(x::KnownInteger, type::Type{<:KnownInteger})", (x, type: DataType) =>
    makeInteger(concrete(type), bigintOf(x)),
  ),
  ["signed", "unsigned"].map((name) => {
    const changed = (type: DataType) => withSignedness(concrete(type), name === "signed");
    return [
      method(`${name}(x::MachineInteger)`, (x) => makeInteger(changed(typeOf(x)), bigintOf(x))),
      since("moreMethodsOnNumbers", method(`${name}(type::Type{<:BitInteger})`, changed)),
    ];
  }),
  method("signed(x::BigInt)", (x) => x),
  method("uabs(x::BitInteger)", (x) => makeInteger(withSignedness(typeOf(x), false), absolute(bigintOf(x)))),
  method("hastypemax(type::Type{<:KnownInteger})", (type: Type) => concrete(type) !== BigIntType),
]);

/** `Type{<:Union{…}}` also admits the unions themselves. */
export function concrete(type: Type): DataType {
  return type instanceof DataType && type.isConcrete ? type : unsupported("a number of a type that is not concrete");
}
