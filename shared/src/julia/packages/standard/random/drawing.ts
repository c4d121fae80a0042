// `rand`, `randn`, `randexp` and their in-place forms.
import {
  accessOf,
  convertedArray,
  countOf,
  dimsOf,
  elementTypeOf,
  isArray,
  isBitArray,
  read,
  readDims,
  storeAll,
  tabulate,
} from "../../../base/arrays/helpers";
import { isFloatType, isIntegerType, makeFloat, makeInteger, roundToType } from "../../../base/numbers/primitives";
import { Complex, toBigInt } from "../../../base/numbers/reals";
import { isString } from "../../../base/strings/text";
import { type Definition, exported, method, topic } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction } from "../../../runtime/calls";
import {
  BigIntType,
  Bool,
  CharType,
  Float64,
  Int64,
  Integer,
  NumberType,
  UInt32,
  UInt64,
} from "../../../runtime/core-types";
import { throwArgumentError } from "../../../runtime/errors";
import { mentionsUserType } from "../../../runtime/intern";
import { elementsOf } from "../../../runtime/iteration";
import { eltypeOf } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import { DataType, isType, type TypeLike } from "../../../runtime/types";
import { isAscii } from "../../../runtime/utf8";
import { Char, JuliaArray, Struct, Tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { defaultGenerator, sourceOf } from "./generators";
import { isOwnSubject, ownSampler } from "./samplers";
import { ArbitrarySource, type Distribution, type Source } from "./source";

const [AbstractRNG, AbstractUnitRange, AbstractSet, AbstractDict] = [
  "Random.AbstractRNG",
  "AbstractUnitRange",
  "AbstractSet",
  "AbstractDict",
].map(typeNamed);

interface Sampler {
  readonly type: TypeLike;
  one(): Value;
  /** For a whole `Array` of the type. */
  many?(count: number): Value[] | undefined;
}

/** For a draw whose method in Julia we do not reproduce. */
export function unseeded(source: Source, what: string): Source {
  return source instanceof ArbitrarySource ? source : unsupported(`${what} from a seeded generator`);
}

function complexPart(type: Value): DataType | undefined {
  const part = type instanceof DataType ? type.params[0] : undefined;
  return part instanceof DataType && Complex.of(part) === type ? part : undefined;
}

const SURROGATES = 0x800;

function ofType(source: Source, type: Value): Sampler {
  if (!(type instanceof DataType)) unsupported("a random value of this type");
  if (isFloatType(type)) {
    const make = (x: number) => makeFloat(type, x);
    return { type, one: () => make(source.unit(type)), many: (count) => source.units?.(type, count).map(make) };
  }
  if (isIntegerType(type) && type !== BigIntType) {
    const make = (bits: bigint) => makeInteger(type, bits);
    return { type, one: () => make(source.bits(type)), many: (count) => source.manyBits?.(type, count).map(make) };
  }
  if (type === CharType) {
    const one = () => {
      const code = Number(unseeded(source, "a `Char`").below(BigInt(0x110000 - SURROGATES), UInt32));
      return new Char(code < 0xd800 ? code : code + SURROGATES);
    };
    return { type, one };
  }
  const part = ofType(source, complexPart(type) ?? unsupported("a random value of this type"));
  const many = () => void unseeded(source, "an array of complex numbers");
  return { type, one: () => new Struct(type, [part.one(), part.one()]), many };
}

function nonEmpty(count: bigint): bigint {
  return count > 0n
    ? count
    : throwArgumentError(`${has("emptyDrawsReworded") ? "collection" : "range"} must be non-empty`);
}

function ofCollection(source: Source, collection: Value): Sampler {
  const type = eltypeOf(collection);
  if (AbstractUnitRange.includes(collection) && type instanceof DataType && isIntegerType(type)) {
    const [least, most] = ["first", "last"].map((end) => toBigInt(builtInFunction(end)(collection)));
    const count = nonEmpty(most - least + 1n);
    return { type, one: () => makeInteger(type, least + source.below(count, type)) };
  }
  if (isArray(collection)) {
    const access = accessOf(collection);
    const count = nonEmpty(BigInt(countOf(access.dims)));
    return { type, one: () => read(access, Number(source.below(count, Int64))) };
  }
  const isListed =
    collection instanceof Tuple
      ? has("randomFromTuple")
      : isString(collection) || AbstractSet.includes(collection) || AbstractDict.includes(collection);
  if (!isListed) unsupported("drawing from this kind of value");
  const elements = elementsOf(collection);
  const count = BigInt(elements.length) || unsupported("drawing from this empty collection");
  if (typeof collection !== "string" || !isAscii(collection)) unseeded(source, "an element of this collection");
  return { type, one: () => elements[Number(source.below(count, Int64))] };
}

export function samplerOf(source: Source, from: Value): Sampler {
  return isType(from) ? ofType(source, from) : ofCollection(source, from);
}

function ofDistribution(source: Source, type: Value, distribution: Distribution): Sampler {
  if (type instanceof DataType && isFloatType(type)) {
    const make = (x: number) => makeFloat(type, x);
    const many = (count: number) => (type === Float64 ? source.deviates?.(distribution, count).map(make) : undefined);
    return { type, one: () => make(source.deviate(distribution)), many };
  }
  const part = complexPart(type);
  if (!part || !isFloatType(part) || distribution !== "normal") unsupported("a random value of this type");
  const draw = () => makeFloat(part, roundToType(part, source.deviate(distribution)) * roundToType(part, Math.SQRT1_2));
  return { type: type as DataType, one: () => new Struct(type as DataType, [draw(), draw()]) };
}

const drawAll = (sampler: Sampler, count: number) => sampler.many?.(count) ?? tabulate(count, () => sampler.one());

const isSize = (value: Value) => isa(value, Integer);
const isShape = (value: Value) => value instanceof Tuple && value.items.every((item) => typeof item === "number");

function split(args: readonly Value[]): [Source, Value[]] {
  const hasGenerator =
    args.length > 0 && typeof args[0] === "object" && !isType(args[0]) && AbstractRNG.includes(args[0]);
  return [sourceOf(hasGenerator ? args[0] : undefined), args.slice(Number(hasGenerator))];
}

function sample(sampler: Sampler, sizes: readonly Value[]): Value {
  if (sizes.length === 0) return sampler.one();
  if (!sizes.every(isSize) && !(sizes.length === 1 && isShape(sizes[0]))) unsupported("these sizes of a random array");
  const dims = readDims(sizes);
  return convertedArray(sampler.type, drawAll(sampler, countOf(dims)), dims);
}

function uniform(args: Value[]): Value {
  const [source, rest] = split(args);
  if (rest.length === 0 || isSize(rest[0])) return sample(ofType(source, Float64), rest);
  if (isa(rest[0], NumberType)) unsupported("drawing from a number");
  if (typeOf(rest[0]).isTransient || (isType(rest[0]) && mentionsUserType(rest[0]))) {
    const generator = rest.length < args.length ? args[0] : defaultGenerator();
    if (isOwnSubject(rest[0])) return sample(ownSampler(generator, rest[0], rest.length > 1), rest.slice(1));
  }
  return sample(samplerOf(source, rest[0]), rest.slice(1));
}

const distributed = (distribution: Distribution) => (args: Value[]) => {
  const [source, rest] = split(args);
  const isTyped = rest.length > 0 && isType(rest[0]);
  return sample(ofDistribution(source, isTyped ? rest[0] : Float64, distribution), rest.slice(Number(isTyped)));
};

/** A `BitArray` is filled 64 elements at a time. */
export function randomBits(source: Source, count: number): boolean[] {
  if (source instanceof ArbitrarySource) return tabulate(count, () => source.bits(Bool) === 1n);
  const chunks = source.manyBits!(UInt64, Math.ceil(count / 64));
  return tabulate(count, (i) => ((chunks[i >> 6] >> BigInt(i & 63)) & 1n) === 1n);
}

function fill(array: Value, source: Source, sampler: Sampler): Value {
  const count = countOf(dimsOf(array));
  const isPlain = array instanceof JuliaArray && array.elementType === sampler.type;
  if (!isPlain && sampler.many) unseeded(source, "filling this kind of array");
  return storeAll(array, isBitArray(array) && sampler.many ? randomBits(source, count) : drawAll(sampler, count));
}

/** A method with an optional generator before its other parameters. */
export function withGenerator(
  name: string,
  parameters: string,
  body: (source: Source, ...args: never[]) => Value,
): Definition {
  return [
    method(`${name}(${parameters})`, (...args: never[]) => body(sourceOf(undefined), ...args)),
    method(`${name}(rng::AbstractRNG, ${parameters})`, (rng: Value, ...args: never[]) => body(sourceOf(rng), ...args)),
  ];
}

export const baseDrawing = topic("Base", () => [
  method("rand(args...)", uniform),
  method("randn(args...)", distributed("normal")),
]);

export const drawing = topic("Random", () => [
  exported("rand! randn! randexp randexp!"),
  method("randexp(args...)", distributed("exponential")),
  withGenerator("rand!", "a::AbstractArray", (source, a: Value) => fill(a, source, ofType(source, elementTypeOf(a)))),
  withGenerator("rand!", "a::AbstractArray, from", (source, a: Value, from: Value) =>
    fill(a, source, samplerOf(source, from)),
  ),
  (["normal", "exponential"] as const).map((distribution) =>
    withGenerator(distribution === "normal" ? "randn!" : "randexp!", "a::AbstractArray", (source, a: Value) =>
      fill(a, source, ofDistribution(source, elementTypeOf(a), distribution)),
    ),
  ),
]);
