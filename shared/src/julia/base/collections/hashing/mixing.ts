// The two published hash functions that Julia builds on: Thomas Wang's for 64 bits, and MurmurHash3 (x64, 128 bits).
import { encode } from "../../../runtime/utf8";

export const u64 = (value: bigint): bigint => BigInt.asUintN(64, value);

export function mixBits(bits: bigint): bigint {
  let key = u64(u64(bits) * 0x1fffffn - 1n);
  key = u64((key ^ (key >> 24n)) * 265n);
  key = u64((key ^ (key >> 14n)) * 21n);
  return u64((key ^ (key >> 28n)) * 0x80000001n);
}

const C1 = 0x87c37b91114253d5n;
const C2 = 0x4cf5ad432745937fn;

const rotate = (value: bigint, by: bigint) => u64(value << by) | (value >> (64n - by));
const scrambleLow = (word: bigint) => u64(rotate(u64(word * C1), 31n) * C2);
const scrambleHigh = (word: bigint) => u64(rotate(u64(word * C2), 33n) * C1);

function finish(value: bigint): bigint {
  value = u64((value ^ (value >> 33n)) * 0xff51afd7ed558ccdn);
  value = u64((value ^ (value >> 33n)) * 0xc4ceb9fe1a85ec53n);
  return value ^ (value >> 33n);
}

let scratch = new Uint8Array(256);
let words = new DataView(scratch.buffer);

/** Writes a string's bytes to `scratch`, with a block of zeros after them, and gives their number. */
function load(text: string): number {
  const bytes = encode(text);
  if (scratch.length < bytes.length + 16) {
    scratch = new Uint8Array(2 * bytes.length + 16);
    words = new DataView(scratch.buffer);
  }
  for (let at = 0; at < bytes.length; at++) scratch[at] = bytes.charCodeAt(at);
  scratch.fill(0, bytes.length, bytes.length + 16);
  return bytes.length;
}

/** The second half of the digest of a string's bytes. */
export function murmur(text: string, seed: bigint): bigint {
  const length = load(text);
  let [low, high, at] = [seed, seed, 0];
  for (; at + 16 <= length; at += 16) {
    low = u64((rotate(low ^ scrambleLow(words.getBigUint64(at, true)), 27n) + high) * 5n + 0x52dce729n);
    high = u64((rotate(high ^ scrambleHigh(words.getBigUint64(at + 8, true)), 31n) + low) * 5n + 0x38495ab5n);
  }
  low ^= scrambleLow(words.getBigUint64(at, true)) ^ BigInt(length);
  high ^= scrambleHigh(words.getBigUint64(at + 8, true)) ^ BigInt(length);
  low = u64(low + high);
  high = u64(high + low);
  return u64(finish(low) + finish(high) * 2n);
}

export function bitsOfFloat(value: number): bigint {
  words.setFloat64(0, value);
  return Number.isNaN(value) ? 0x7ff8000000000000n : words.getBigUint64(0);
}
