// Hashes that only Julia knows. Ours keep the contract with `isequal`, and whatever shows them is in doubt.
import { parameterKey } from "../../../runtime/intern";
import { isType } from "../../../runtime/types";
import { Bits, Char, Float, Struct, Sym, Tuple, typeOf, type Value } from "../../../runtime/values";
import { sandboxState, vary } from "../../../runtime/world";
import { bitsOfFloat, mixBits, murmur, u64 } from "./mixing";

let guessCount = 0;
let tableDepth = 0;

/** Notes that a hash may not be Julia's. A table hides it, and doubts and varies its own order instead. */
export function likely(hash: bigint): bigint {
  guessCount++;
  const run = tableDepth === 0 ? vary("arbitrary", "a hash value that is not modelled") : 0;
  return run === 0 ? hash : mixBits(hash + BigInt(run));
}

/** For a hash that is our own. */
export const guessed = (hash: bigint): bigint => likely(mixBits(hash));

/** Computes a hash that no program will see, and says whether it is Julia's. */
export function hashForTable(compute: () => bigint): { hash: bigint; isExact: boolean } {
  const before = guessCount;
  tableDepth++;
  try {
    return { hash: compute(), isExact: guessCount === before };
  } finally {
    tableDepth--;
  }
}

const addresses = sandboxState(() => ({ known: new WeakMap<object, bigint>(), last: 0n }));

function addressOf(object: object): bigint {
  const state = addresses();
  if (!state.known.has(object)) state.known.set(object, mixBits(++state.last));
  return state.known.get(object)!;
}

const combined = (parts: readonly (Value | undefined)[], seed: bigint) =>
  parts.reduce<bigint>((hash, part) => mixBits(3n * hash + (part === undefined ? 0n : identityHash(part))), seed);

/** Equal for values that are `===`. */
export function identityHash(value: Value): bigint {
  if (typeof value !== "object") return typeof value === "string" ? murmur(value, 1n) : mixBits(BigInt(value));
  if (value instanceof Sym) return murmur(value.name, 2n);
  if (value instanceof Float) return mixBits(bitsOfFloat(value.value));
  if (value instanceof Char) return mixBits(BigInt(value.code) << 8n);
  if (value instanceof Tuple) return combined(value.items, 3n);
  if (isType(value)) return murmur(parameterKey(value) ?? "", 4n);
  const { name } = typeOf(value);
  if (name.traits.mutable) return addressOf(value);
  const kind = murmur(name.name, 5n);
  if (value instanceof Bits) return mixBits(u64(kind + bitsOfFloat(Number(value.value))));
  return value instanceof Struct ? combined(value.fields, kind) : kind;
}
