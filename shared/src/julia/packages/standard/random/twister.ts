// Saito and Matsumoto's dSFMT-19937, behind `MersenneTwister`. It makes 52 bits at a time, which Julia hands out through
// one cache as floats and narrow integers, and through another as wide integers.
import { tabulate } from "../../../base/arrays/helpers";
import { widthOf } from "../../../base/numbers/primitives";
import { Float32, Float64 } from "../../../runtime/core-types";
import type { DataType } from "../../../runtime/types";
import { has } from "../../../runtime/version-table";
import { notReproduced, SeededSource } from "./seeded";

/** The state is this many 64-bit words, and two more that every step feeds back. */
const WORDS = 382;
const PICK_UP = 234;
const MASKS = [0x000ffafffffffb3fn, 0x000ffdfffc90fffdn];
const FIXES = [0x90014964b32f4329n, 0x3b8d12ac548a7c7an];
const PARITIES = [0x3d84e1ac0dc82880n, 1n];
const MANTISSA = 2n ** 52n - 1n;
const FEWEST_BULK_DEVIATES = 13;
const CACHED_FLOATS = 1002;
/** In words of 128 bits. */
const CACHED_INTEGERS = 501;
/** The shifts by which one spare word fills the gaps above the mantissas of four others. */
const FILLING_SHIFTS = [48n, 36n, 24n, 12n];

const paired = (low: bigint, high: bigint) => low | (high << 64n);
const inPairs = (halves: readonly bigint[]) =>
  tabulate(halves.length / 2, (at) => paired(halves[2 * at], halves[2 * at + 1]));
const filledFrom = (word: bigint, spare: bigint, shift: bigint) => BigInt.asUintN(128, word ^ (spare << shift));

function stateFrom(key: readonly number[]): BigUint64Array {
  const halves = new Uint32Array(2 * (WORDS + 2)).fill(0x8b8b8b8b);
  const [size, lag] = [halves.length, 11];
  const mixed = (x: number, factor: number) => Math.imul(x ^ (x >>> 27), factor);
  for (let step = 0; step < 2 * size; step++) {
    const [here, before, middle, beyond] = [0, size - 1, (size - lag) >> 1, (size + lag) >> 1].map(
      (by) => (step + by) % size,
    );
    if (step < size) {
      const r = mixed(halves[here] ^ halves[middle] ^ halves[before], 1664525);
      halves[middle] += r;
      halves[here] = r + (step === 0 ? key.length : (key[step - 1] ?? 0) + here);
      halves[beyond] += halves[here];
    } else {
      const r = mixed((halves[here] + halves[middle] + halves[before]) | 0, 1566083941);
      halves[middle] ^= r;
      halves[here] = r - here;
      halves[beyond] ^= halves[here];
    }
  }
  const state = new BigUint64Array(halves.buffer).map((x, index) =>
    index < WORDS ? (x & MANTISSA) | (0x3ffn << 52n) : x,
  );
  // The period is full only if this parity is odd.
  const checked = [0, 1].map((side) => (state[WORDS + side] ^ FIXES[side]) & PARITIES[side]).reduce((a, b) => a ^ b);
  if (checked.toString(2).replaceAll("0", "").length % 2 === 0) state[WORDS + 1] ^= 1n;
  return state;
}

export class TwisterSource extends SeededSource {
  private index = 0;
  private hasAdvanced = false;
  /** Both caches are read from the end. The integers are halves of 64 bits. */
  private floats: bigint[] = [];
  private integers: bigint[] = [];

  constructor(private readonly state: BigUint64Array) {
    super();
  }

  get isUnused(): boolean {
    return !this.hasAdvanced;
  }

  static from(key: readonly number[]): TwisterSource {
    return new TwisterSource(stateFrom(key));
  }

  /** Replaces the next two words. */
  private advance(): void {
    this.hasAdvanced = true;
    const { state, index } = this;
    const fedBack = [state[WORDS + 1], state[WORDS]];
    fedBack.forEach((other, side) => {
      const old = state[index + side];
      state[WORDS + side] = (old << 19n) ^ (other >> 32n) ^ (other << 32n) ^ state[(index + PICK_UP + side) % WORDS];
      state[index + side] = (state[WORDS + side] >> 12n) ^ (state[WORDS + side] & MASKS[side]) ^ old;
    });
  }

  /** The bits of the next floats in [1, 2), past the cache. */
  private generate(count: number): bigint[] {
    return tabulate(count, () => {
      if (this.index % 2 === 0) this.advance();
      const bits = this.state[this.index];
      this.index = (this.index + 1) % WORDS;
      return bits;
    });
  }

  private refill(): void {
    if (this.floats.length === 0) this.floats = this.generate(CACHED_FLOATS).reverse();
  }

  private cachedFloat(): bigint {
    this.refill();
    return this.floats.pop()!;
  }

  protected mantissa(): number {
    return Number(this.cachedFloat() & MANTISSA);
  }

  protected mantissas(count: number): number[] | undefined {
    return count >= FEWEST_BULK_DEVIATES && has("twisterDeviatesInBulk") ? this.batch(count) : undefined;
  }

  /** A long array bypasses the cache, but for its last few elements. */
  private manyFloats(count: number): bigint[] {
    const direct = count - 2 - (count % 2);
    const start = direct >= WORDS ? this.generate(direct) : [];
    if (start.length === 0) this.refill();
    return start.concat(tabulate(count - start.length, () => this.cachedFloat()));
  }

  private batch(count: number): number[] {
    return this.manyFloats(count).map((bits) => Number(bits & MANTISSA));
  }

  /** Words of 128 random bits. Each round spends its first words on the gaps of the last, and draws them anew. */
  private manyWords(count: number): bigint[] {
    const words: bigint[] = [];
    let [fresh, unfilled] = [count, count];
    for (;;) {
      inPairs(this.manyFloats(2 * fresh)).forEach((word, at) => (words[at] = word));
      if (unfilled < 5) break;
      for (fresh = 0; unfilled - fresh >= 5; fresh++) {
        for (const shift of FILLING_SHIFTS) words[--unfilled] = filledFrom(words[unfilled], words[fresh], shift);
      }
    }
    if (unfilled === 0) return words;
    if (this.floats.length < 2) this.floats = [];
    const [high, low] = [this.cachedFloat(), this.cachedFloat()];
    return words.map((word, at) => (at < unfilled ? filledFrom(word, paired(low, high), BigInt(12 * (at + 1))) : word));
  }

  private wordsForCache(): bigint[] {
    if (!has("twisterCountsDraws")) return this.manyWords(CACHED_INTEGERS);
    const words = inPairs(this.generate(2 * (CACHED_INTEGERS + Math.ceil(CACHED_INTEGERS / 4))));
    return tabulate(CACHED_INTEGERS, (at) =>
      filledFrom(words[at], words[CACHED_INTEGERS + (at >> 2)], FILLING_SHIFTS[at % 4]),
    );
  }

  private cachedInteger(): bigint {
    if (this.integers.length === 0)
      this.integers = this.wordsForCache().flatMap((word) => [BigInt.asUintN(64, word), word >> 64n]);
    return this.integers.pop()!;
  }

  bits(type: DataType): bigint {
    const width = widthOf(type);
    if (width < 64) return BigInt.asUintN(width, this.cachedFloat());
    if (width === 64) return this.cachedInteger();
    if (this.integers.length % 2) notReproduced();
    const high = this.cachedInteger();
    return paired(this.cachedInteger(), high);
  }

  unit(type: DataType): number {
    if (type === Float32) return (this.mantissa() % 2 ** 23) / 2 ** 23;
    return type === Float64 ? this.mantissa() / 2 ** 52 : notReproduced();
  }

  units(type: DataType, count: number): number[] {
    return type === Float64 ? this.batch(count).map((bits) => bits / 2 ** 52) : notReproduced();
  }

  manyBits(type: DataType, count: number): bigint[] {
    const width = widthOf(type);
    if (width === 1) notReproduced();
    const perWord = 128 / width;
    const words = this.manyWords(Math.floor(count / perWord));
    return tabulate(count, (at) => {
      const word = words[Math.floor(at / perWord)];
      return word === undefined ? this.bits(type) : BigInt.asUintN(width, word >> BigInt((at % perWord) * width));
    });
  }

  copy(): TwisterSource {
    return Object.assign(new TwisterSource(this.state), this, {
      state: this.state.slice(),
      floats: [...this.floats],
      integers: [...this.integers],
    });
  }
}
