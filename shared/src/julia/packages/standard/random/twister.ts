// Saito and Matsumoto's dSFMT-19937, behind `MersenneTwister`. It makes floats; Julia's wide integers are not reproduced.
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
  constructor(
    private readonly state: BigUint64Array,
    private index = 0,
  ) {
    super();
  }

  static from(key: readonly number[]): TwisterSource {
    return new TwisterSource(stateFrom(key));
  }

  /** Replaces the next two words. */
  private advance(): void {
    const { state, index } = this;
    const fedBack = [state[WORDS + 1], state[WORDS]];
    fedBack.forEach((other, side) => {
      const old = state[index + side];
      state[WORDS + side] = (old << 19n) ^ (other >> 32n) ^ (other << 32n) ^ state[(index + PICK_UP + side) % WORDS];
      state[index + side] = (state[WORDS + side] >> 12n) ^ (state[WORDS + side] & MASKS[side]) ^ old;
    });
  }

  protected mantissa(): number {
    if (this.index % 2 === 0) this.advance();
    const bits = Number(this.state[this.index] & MANTISSA);
    this.index = (this.index + 1) % WORDS;
    return bits;
  }

  protected mantissas(count: number): number[] | undefined {
    return count >= FEWEST_BULK_DEVIATES && has("twisterDeviatesInBulk") ? this.batch(count) : undefined;
  }

  /** A longer array bypasses Julia's cache of floats, and so changes the order of the stream. */
  private batch(count: number): number[] {
    return count > WORDS + 1 ? notReproduced() : tabulate(count, () => this.mantissa());
  }

  bits(type: DataType): bigint {
    return widthOf(type) > 32 ? notReproduced() : BigInt.asUintN(widthOf(type), BigInt(this.mantissa()));
  }

  override below(): bigint {
    return notReproduced();
  }

  unit(type: DataType): number {
    if (type === Float32) return (this.mantissa() % 2 ** 23) / 2 ** 23;
    return type === Float64 ? this.mantissa() / 2 ** 52 : notReproduced();
  }

  units(type: DataType, count: number): number[] {
    return type === Float64 ? this.batch(count).map((bits) => bits / 2 ** 52) : notReproduced();
  }

  manyBits(): bigint[] {
    return notReproduced();
  }

  copy(): TwisterSource {
    return new TwisterSource(this.state.slice(), this.index);
  }
}
