// Random permutations, subsequences, strings and bits.
import {
  bitArrayOf,
  convertedArray,
  countOf,
  elementTypeOf,
  readDims,
  storeAll,
  tabulate,
  valuesOf,
} from "../../../base/arrays/helpers";
import { toNumber } from "../../../base/numbers/reals";
import { concatenated } from "../../../base/strings/text";
import { exported, topic } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { Bool, CharType, Float64, Int64 } from "../../../runtime/core-types";
import { throwArgumentError } from "../../../runtime/errors";
import { printed } from "../../../runtime/output";
import { lengthOf, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { type JuliaArray, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { tick } from "../../../runtime/world";
import { randomBits, samplerOf, unseeded, withGenerator } from "./drawing";
import { ArbitrarySource, type Source } from "./source";

const maskFor = (count: number) => 2 ** (32 - Math.clz32(count - 1)) - 1;

/** Swaps each element with an earlier one, or, unless one cycle is wanted, with itself. */
function mixedForwards<T>(source: Source, items: T[], isCycle = false): T[] {
  for (let i = 1; i < items.length; i++) {
    tick();
    const j = source.position(isCycle ? i : i + 1, Math.max(3, maskFor(i + 1)));
    [items[i], items[j]] = [items[j], items[i]];
  }
  return items;
}

function mixedBackwards<T>(source: Source, items: T[]): T[] {
  for (let i = items.length - 1; i > 0; i--) {
    tick();
    const j = source.position(i + 1, maskFor(Math.min(i + 2, items.length)));
    [items[i], items[j]] = [items[j], items[i]];
  }
  return items;
}

function shuffle(source: Source, array: Value): Value {
  if (elementTypeOf(array) === Bool) unseeded(source, "shuffling bits");
  const mixed = source instanceof ArbitrarySource || has("shufflingForwards") ? mixedForwards : mixedBackwards;
  return storeAll(array, mixed(source, valuesOf(array)));
}

function permutation(source: Source, count: number, isCycle: boolean): number[] {
  if (count < 0) unsupported("a permutation of negative length");
  return mixedForwards(
    source,
    tabulate(count, (index) => index + 1),
    isCycle,
  );
}

/** Below this probability Julia draws the gaps between the chosen elements instead. */
const SPARSE = 0.15;

function subsequence(source: Source, array: Value, probability: Value): Value[] {
  const p = toNumber(probability);
  if (!(p >= 0 && p <= 1)) throwArgumentError(`probability ${printed(probability)} not in [0,1]`);
  if (p === 0 || p === 1) return p ? valuesOf(array) : [];
  if (p <= SPARSE) unseeded(source, "so sparse a subsequence");
  return valuesOf(array).filter(() => source.unit(Float64) <= p);
}

const ALPHANUMERIC = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

function alphanumeric(source: Source, length: Value): string {
  return tabulate(
    readDims([length])[0],
    () => ALPHANUMERIC[Number(source.below(BigInt(ALPHANUMERIC.length), Int64))],
  ).join("");
}

function stringFrom(source: Source, alphabet: Value, length: Value): string {
  const sampler = samplerOf(source, alphabet);
  if (sampler.type !== CharType) unsupported("a random string of such elements");
  return concatenated(tabulate(readDims([length])[0], () => sampler.one()));
}

function bits(source: Source, sizes: readonly Value[]): Value {
  const dims = readDims(sizes);
  return bitArrayOf(randomBits(source, countOf(dims)), dims);
}

export const arranging = topic("Random", () => [
  exported("shuffle shuffle! randperm randperm! randcycle randcycle! randsubseq randsubseq! randstring bitrand"),
  withGenerator("shuffle!", "a::AbstractArray", shuffle),
  withGenerator("shuffle", "a::AbstractArray", (source, a: Value) =>
    shuffle(source, builtInFunction("copyto!")(builtInFunction("similar")(a), a)),
  ),
  Object.entries({ randperm: false, randcycle: true }).map(([name, isCycle]) => [
    withGenerator(name, "n::Integer", (source, n: Value) =>
      convertedArray(typeOf(n), permutation(source, toIndex(n), isCycle)),
    ),
    withGenerator(`${name}!`, "a::Array{<:Integer}", (source, a: Value) =>
      storeAll(a, permutation(source, lengthOf(a), isCycle)),
    ),
  ]),
  withGenerator("randsubseq", "a::AbstractArray, p::Real", (source, a: Value, p: Value) =>
    convertedArray(elementTypeOf(a), subsequence(source, a, p)),
  ),
  withGenerator(
    "randsubseq!",
    "target::Vector, a::AbstractArray, p::Real",
    (source, target: JuliaArray, a: Value, p: Value) => {
      const chosen = convertedArray(target.elementType, subsequence(source, a, p));
      return builtInFunction("append!")(builtInFunction("empty!")(target), chosen);
    },
  ),
  withGenerator("randstring", "n::Integer=8", alphanumeric),
  withGenerator("randstring", "alphabet::Union{AbstractString,AbstractArray,AbstractSet}, n::Integer=8", stringFrom),
  withGenerator("bitrand", "sizes::Integer...", bits),
  withGenerator("bitrand", "sizes::Dims", (source, sizes: Value) => bits(source, [sizes])),
]);
