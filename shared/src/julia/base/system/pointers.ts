// Pointers as values.
import { constant, method, procedure, topic, type } from "../../registry/definitions";
import { typeNamed } from "../../registry/type-handles";
import { call } from "../../runtime/calls";
import { Nothing, UInt64 } from "../../runtime/core-types";
import { type Output, shown } from "../../runtime/output";
import { unsupported } from "../../runtime/signals";
import type { DataType } from "../../runtime/types";
import { Bits, int64, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { vary } from "../../runtime/world";

export const Ptr = typeNamed("Ptr");

const hexadecimal = (address: bigint) => `0x${address.toString(16).padStart(16, "0")}`;
const addressOf = (value: Value) => BigInt(value instanceof Bits ? value.value : (value as number));
const pointer = (type: DataType, address: bigint) => new Bits(type, BigInt.asUintN(64, address));

/** Every digit that an allocation decides differs between two runs. */
export const madeUpAddress = (): string => hexadecimal(0x111111111111n * BigInt(1 + vary("arbitrary", "an address")));

const offset = (sign: bigint) => (p: Bits, bytes: Value) => pointer(p.type, addressOf(p) + sign * addressOf(bytes));

export const pointers = topic("Base", () => [
  type("primitive type Ptr{T} <: Ref{T} 64 end"),
  type("primitive type Cstring 64 end"),
  type("primitive type Cwstring 64 end"),
  constant("C_NULL", () => pointer(Ptr.of(Nothing), 0n)),
  method("(type::Type{Ptr{T}})(address::Union{Int,UInt,Ptr}=0) where T", (type: DataType, address) =>
    pointer(type, addressOf(address)),
  ),
  method("convert(type::Type{Ptr{T}}, address::Union{Int,UInt,Ptr}) where T", (type: DataType, address) =>
    addressOf(address) < 0 ? unsupported("a negative address") : pointer(type, addressOf(address)),
  ),
  method("UInt64(p::Ptr)", (p: Bits) => new Bits(UInt64, p.value)),
  method("Int64(p::Ptr)", (p: Bits) => int64(addressOf(p))),
  method("convert(type::Union{Type{Int},Type{UInt}}, p::Ptr)", (type, p) => call(type, p)),
  method("==(a::Ptr, b::Ptr)", (a: Bits, b: Bits) => a.value === b.value),
  method("isequal(a::Ptr, b::Ptr)", (a: Bits, b: Bits) => a.type === b.type && a.value === b.value),
  method("isless(a::Ptr{T}, b::Ptr{T}) where T", (a: Bits, b: Bits) => a.value < b.value),
  method("+(p::Ptr, bytes::Union{Int,UInt})", offset(1n)),
  method("-(p::Ptr, bytes::Union{Int,UInt})", offset(-1n)),
  method("-(a::Ptr, b::Ptr)", (a: Bits, b: Bits) => pointer(UInt64, addressOf(a) - addressOf(b))),
  procedure("show(io::IO, p::Ptr)", (io: Output, p: Bits) => {
    const [type, address] = [shown(p.type, io), hexadecimal(addressOf(p))];
    io.write(has("pointersShownAsCalls") ? `${type}(${address})` : `${type} @${address}`);
  }),
]);
