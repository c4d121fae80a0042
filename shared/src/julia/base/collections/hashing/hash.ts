// `hash`, with Julia's own values for numbers, characters, strings, symbols, and tuples and pairs of them.
import { method, topic } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { UInt64 } from "../../../runtime/core-types";
import { getField } from "../../../runtime/fields";
import { elementsOf } from "../../../runtime/iteration";
import { printed } from "../../../runtime/output";
import { convert, isequal } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isType } from "../../../runtime/types";
import { bitsOfChar } from "../../../runtime/utf8";
import { Bits, type Char, Float, Struct, Sym, type Tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { coordinatesOf, dimsOf } from "../../arrays/helpers";
import { firstTwo } from "../common";
import { guessed, identityHash, likely } from "./guesses";
import { bitsOfFloat, mixBits, murmur, u64 } from "./mixing";

const [baseHash, toFloat, toBigInt, isinteger, real, imag] = [
  "hash",
  "Float64",
  "BigInt",
  "isinteger",
  "real",
  "imag",
].map(builtInFunction);

const SEEDS = {
  string: 0x71e729fd56419c81n,
  symbol: 0xcafe8881n,
  char: 0xd4d64234n,
  tuple: 0x77cfa1eef01bca90n,
  imaginary: 0x32a7a07f3e7cd1f9n,

  index: 0xd60ca92f8284b8b0n,
  set: 0x852ada37cfe8e0cen,
  dictionary: 0x6d35bb51952d5539n,
};

/** The integers that are hashed as machine words. */
const INTEGERS = { from: -(2n ** 63n), to: 2n ** 64n };

const boxed = (hash: bigint) => new Bits(UInt64, hash);
const unboxed = (hash: Value) => (convert(UInt64, hash) as Bits).value as bigint;

function hashInteger(value: bigint, seed: bigint): bigint {
  if (value < INTEGERS.from || value >= INTEGERS.to) {
    const nearest = Number(value);
    return hashFloat(nearest, seed, !Number.isFinite(nearest) || BigInt(nearest) !== value);
  }
  if (has("integersHashedByBits")) return u64(mixBits(value) - 3n * seed);
  return mixBits(3n * (value < 0n ? -value : value) + bitsOfFloat(Number(value)) - seed);
}

/** @param isRounded The number is not the float itself, and Julia hashes it in another way. */
function hashFloat(value: number, seed: bigint, isRounded = false): bigint {
  const bits = bitsOfFloat(value);
  if (isRounded) return guessed(bits + seed);
  if (Number.isNaN(value)) return mixBits(bits) ^ seed;
  const isInRange = value >= -(2 ** 63) && value < 2 ** 64;
  if (isInRange && Number.isInteger(value) && !Object.is(value, -0)) return hashInteger(BigInt(value), seed);
  if (has("integersHashedByBits")) return u64(mixBits(bits) - 3n * seed);
  return isInRange ? mixBits(3n * BigInt(Math.trunc(Math.abs(value))) + bits - seed) : guessed(bits + seed);
}

function hashReal(x: Value, seed: bigint): bigint {
  if (typeOf(x).name.isUserDefined) unsupported("hashing a number of the program's own type");
  const nearest = toFloat(x) as Float;
  if (isequal(nearest, x)) return hashFloat(nearest.value, seed);
  if (isinteger(x) !== true) return hashFloat(nearest.value, seed, true);
  return hashInteger(BigInt((x instanceof Bits ? x : (toBigInt(x) as Bits)).value), seed);
}

function hashString(text: string, seed: bigint): bigint {
  const start = u64(seed + SEEDS.string);
  return u64(murmur(text, start & 0xffffffffn) + start);
}

const symbolHashes = new WeakMap<Sym, bigint>();

/** `hash(symbol)` */
function symbolHash(symbol: Sym): bigint {
  if (!symbolHashes.has(symbol)) symbolHashes.set(symbol, mixBits(-oldSymbolId(symbol)));
  return symbolHashes.get(symbol)!;
}

const oldSymbolId = ({ name }: Sym) => murmur(name, SEEDS.symbol) ^ 0xaaaaaaaaaaaaaaaan;
const symbolId = (symbol: Sym) => (has("symbolHashIsItsId") ? symbolHash(symbol) : oldSymbolId(symbol));

function hashSymbol(symbol: Sym, seed: bigint): bigint {
  return has("symbolHashIsItsId")
    ? likely(mixBits(3n * seed - symbolHash(symbol)))
    : mixBits(3n * seed - oldSymbolId(symbol));
}

const hashChar = (char: Char, seed: bigint) => mixBits(((BigInt(bitsOfChar(char)) + SEEDS.char) << 32n) ^ seed);

/** `hash(value, seed)` */
function hashWith(value: Value, seed: bigint): bigint {
  if (typeof value !== "object")
    return typeof value === "string" ? hashString(value, seed) : hashInteger(BigInt(value), seed);
  return value instanceof Float ? hashFloat(value.value, seed) : unboxed(baseHash(value, boxed(seed)));
}

/** `hash(value)` */
export function hashOf(value: Value): bigint {
  if (value instanceof Sym) return symbolHash(value);
  return typeof value !== "object" || value instanceof Float ? hashWith(value, 0n) : unboxed(baseHash(value));
}

const hashAll = (values: readonly Value[], seed: bigint) =>
  values.reduceRight<bigint>((hash, x) => hashWith(x, hash), seed);

const hashInOrder = (values: readonly Value[], seed: bigint) =>
  values.reduce<bigint>((hash, x) => hashWith(x, hash), seed);

/** A built-in type may have an `==` of its own, which its hash must not contradict. */
function hashAnyOther(value: Value, seed: bigint): bigint {
  const { name } = typeOf(value);
  if (name.isUserDefined || isType(value) || value instanceof Bits) return guessed(identityHash(value) + seed);
  const parts = value instanceof Struct && !name.traits.mutable ? value.fields : [];
  return guessed(hashAll(parts, seed) + murmur(name.name, 0n));
}

function hashUnordered(hashes: readonly bigint[], start: bigint, seed: bigint): bigint {
  return hashInteger(
    hashes.reduce((all, each) => all ^ each, start),
    seed,
  );
}

function hashEntry(entry: Value): bigint {
  const [key, value] = firstTwo(entry);
  return hashWith(key, hashOf(value));
}

function hashComplex(z: Value, seed: bigint): bigint {
  return hashWith(real(z), seed ^ hashWith(imag(z), SEEDS.imaginary) ^ hashWith(0, SEEDS.imaginary));
}

const hashing = <T extends Value>(type: string, hash: (value: T, seed: bigint) => bigint) =>
  method(`hash(x::${type}, seed::UInt64)`, (x: T, seed: Bits) => boxed(hash(x, seed.value as bigint)));

export const hashes = topic("Base", () => [
  method("hash(x)", (x) => baseHash(x, boxed(0n))),
  method("hash(x::Symbol)", (x: Sym) => boxed(symbolHash(x))),
  hashing("Any", hashAnyOther),
  hashing("Union{Int64,Bool,Float64,String}", hashWith),
  hashing("Real", hashReal),
  hashing("Complex", hashComplex),
  hashing("Char", hashChar),
  hashing("AbstractString", (text, seed) => hashString(printed(text), seed)),
  hashing("Symbol", hashSymbol),
  hashing("Tuple", ({ items }: Tuple, seed) => hashAll(items, u64(seed + SEEDS.tuple))),
  hashing("Pair", ({ fields: [first, second] }: Struct, seed) => hashWith(second, hashWith(first, seed))),
  hashing("Expr", (e, seed) => guessed(hashAll([getField(e, "head"), getField(e, "args")], seed))),
  hashing("AbstractArray", (a, seed) => guessed(hashAll([...dimsOf(a), ...elementsOf(a)], seed))),
  hashing("CartesianIndex", (index, seed) => hashInOrder(coordinatesOf(index), u64(seed + SEEDS.index))),
  hashing("AbstractSet", (set, seed) => hashUnordered(elementsOf(set).map(hashOf), SEEDS.set, seed)),
  hashing("AbstractDict", (d, seed) => hashUnordered(elementsOf(d).map(hashEntry), SEEDS.dictionary, seed)),

  method("objectid(x)", (x) => boxed(x instanceof Sym ? symbolId(x) : guessed(identityHash(x)))),
]);
