// Operations on the bits of numbers.
import { constant, method, since, topic } from "../../registry/definitions";
import { builtInFunction } from "../../runtime/calls";
import { BigIntType, Bool, Int64 } from "../../runtime/core-types";
import { unsupported } from "../../runtime/signals";
import type { DataType, Type } from "../../runtime/types";
import { typeOf, type Value } from "../../runtime/values";
import { concrete } from "./conversion";
import { bitLength, shifted } from "./fractions";
import { hasOtherBits } from "./not-a-number";
import { afterPromotion } from "./operations";
import {
  bigintOf,
  commonType,
  floatBits,
  floatFromBits,
  isFloatType,
  makeFloat,
  makeInteger,
  numberOf,
} from "./primitives";

const storedWidth = (type: DataType) => type.name.traits.bits!;

/** The bits of a `Bool`, a fixed-width integer or a hardware float, as an unsigned integer. */
function bitsOf(x: Value): bigint {
  const type = typeOf(x);
  return isFloatType(type) ? floatBits(type, numberOf(x)) : BigInt.asUintN(storedWidth(type), bigintOf(x));
}

export function fromBits(type: DataType, bits: bigint): Value {
  if (!isFloatType(type))
    return type === Bool && bits > 1n ? unsupported("an invalid `Bool`") : makeInteger(type, bits);
  return makeFloat(type, floatFromBits(type, bits));
}

export const visibleBits = (x: Value): bigint =>
  hasOtherBits(x) ? BigInt.asUintN(storedWidth(typeOf(x)), -1n) : bitsOf(x);

const bitText = (x: Value) =>
  visibleBits(x)
    .toString(2)
    .padStart(storedWidth(typeOf(x)), "0");
const fromText = (like: Value, text: string) => fromBits(typeOf(like), BigInt(`0b${text}`));
const leading = (digit: string, text: string) =>
  text.includes(digit === "0" ? "1" : "0") ? text.indexOf(digit === "0" ? "1" : "0") : text.length;
const reversed = (text: string) => [...text].reverse().join("");
const count = (digit: string, text: string) => text.split(digit).length - 1;
const swapBytes = (x: Value) => fromText(x, bitText(x).match(/.{8}/g)!.reverse().join(""));

function shiftLeft(x: Value, by: bigint, isLogical = false): Value {
  const type = typeof x === "boolean" ? Int64 : typeOf(x);
  if (type === BigIntType) return makeInteger(type, shifted(bigintOf(x), Number(by)));
  return makeInteger(type, shifted(isLogical ? bitsOf(x) : bigintOf(x), Math.max(-128, Math.min(128, Number(by)))));
}

function rotate(x: Value, by: Value): Value {
  const text = bitText(x);
  const cut = Number(BigInt.asUintN(8, bigintOf(by))) % text.length;
  return fromText(x, text.slice(cut) + text.slice(0, cut));
}

function reinterpret(type: Type, x: Value): Value {
  if (storedWidth(concrete(type)) !== storedWidth(typeOf(x))) unsupported("`reinterpret` to a type of another size");
  return fromBits(concrete(type), visibleBits(x));
}

function positiveBits(x: Value): string {
  return bigintOf(x) > 0n
    ? bigintOf(x).toString(2)
    : unsupported("counting the bits of a `BigInt` that is not positive");
}

const bitwise = (name: string, operation: (x: bigint, y: bigint) => bigint) => [
  method(`${name}(a::KnownInteger, b::KnownInteger)`, (a, b) =>
    makeInteger(commonType(a, b), operation(bigintOf(a), bigintOf(b))),
  ),
  method(`${name}(a::Integer, b::Integer)`, afterPromotion(name)),
  method(`${name}(x::Integer)`, (x) => x),
];

const [not, and, or] = ["~", "&", "|"].map(builtInFunction);

export const bits = topic("Base", () => [
  method("&(a::Bool, b::Bool)", (a, b) => a && b),
  method("|(a::Bool, b::Bool)", (a, b) => a || b),
  bitwise("&", (x, y) => x & y),
  bitwise("|", (x, y) => x | y),
  bitwise("xor", (x, y) => x ^ y),
  method("~(x::KnownInteger)", (x) => makeInteger(typeOf(x), ~bigintOf(x))),
  method("nand(xs...)", (xs: Value[]) => not(and(...xs))),
  method("nor(xs...)", (xs: Value[]) => not(or(...xs))),
  constant("⊻", "xor"),
  constant("⊼", "nand"),
  constant("⊽", "nor"),
  method("<<(x::KnownInteger, by::KnownInteger)", (x, by) => shiftLeft(x, bigintOf(by))),
  method(">>(x::KnownInteger, by::KnownInteger)", (x, by) => shiftLeft(x, -bigintOf(by))),
  method(">>>(x::KnownInteger, by::KnownInteger)", (x, by) => shiftLeft(x, -bigintOf(by), true)),

  method("count_ones(x::BitInteger)", (x) => count("1", bitText(x))),
  method("count_zeros(x::BitInteger)", (x) => count("0", bitText(x))),
  method("leading_zeros(x::BitInteger)", (x) => leading("0", bitText(x))),
  method("leading_ones(x::BitInteger)", (x) => leading("1", bitText(x))),
  method("trailing_zeros(x::BitInteger)", (x) => leading("0", reversed(bitText(x)))),
  method("trailing_ones(x::BitInteger)", (x) => leading("1", reversed(bitText(x)))),
  method("count_ones(x::BigInt)", (x) => count("1", positiveBits(x))),
  method("trailing_zeros(x::BigInt)", (x) => leading("0", reversed(positiveBits(x)))),
  method("trailing_ones(x::BigInt)", (x) => leading("1", reversed(positiveBits(x)))),
  since(
    "topSetBit",
    method("top_set_bit(x::BitInteger)", (x) => bitLength(bitsOf(x))),
  ),
  method("bitreverse(x::BitInteger)", (x) => fromText(x, reversed(bitText(x)))),
  method("bitrotate(x::BitInteger, by::KnownInteger)", rotate),
  ["bswap", "hton", "ntoh"].map((name) => method(`${name}(x::Union{BitInteger,IEEEFloat})`, swapBytes)),
  ["htol", "ltoh"].map((name) => method(`${name}(x::Number)`, (x) => x)),
  method("bitstring(x::MachineReal)", bitText),
  method("reinterpret(type::Type{<:MachineReal}, x::MachineReal)", reinterpret),
]);
