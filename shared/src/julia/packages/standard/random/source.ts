// Where random values come from, and the source that stands for every generator whose seed is unknown.
import { formatOf, isSignedType, widthOf } from "../../../base/numbers/primitives";
import type { DataType } from "../../../runtime/types";
import { hiddenDraws, vary } from "../../../runtime/world";

export type Distribution = "normal" | "exponential";

/** A source with a known seed is unsupported for any draw that it cannot make just as Julia's generator does. */
export interface Source {
  /** The bits of an integer type, unsigned. */
  bits(type: DataType): bigint;
  /** A float in [0, 1). */
  unit(type: DataType): number;
  /** An offset into a range of integers of some type. */
  below(count: bigint, type: DataType): bigint;
  /** As `below`, by the method that shuffling uses: rejecting draws of the bits in a mask. */
  position(count: number, mask: number): number;
  deviate(distribution: Distribution): number;
  /** What fills an `Array` of floats or integers, where that differs from one draw after another. */
  units?(type: DataType, count: number): number[];
  manyBits?(type: DataType, count: number): bigint[];
  deviates?(distribution: Distribution, count: number): number[];
  copy(): Source;
}

const [LOWEST_RUN, HIGHEST_RUN] = [1, 2];
/** After so many extreme draws come as many ordinary ones, so that a loop that rejects the extreme ends. */
const EXTREME_DRAWS = 1000;

/** Gives other values in each run, and in two runs the most extreme ones, so that no likely outcome looks certain. */
export class ArbitrarySource implements Source {
  private draws = 0;

  /** @param mayBeSeeded Code that we do not see may have given it a seed. */
  constructor(
    private readonly stream: number,
    private readonly mayBeSeeded: boolean,
  ) {}

  /** A fraction in [0, 1). */
  private next(): number {
    const run = vary("arbitrary", "random numbers");
    const draw = this.draws++;
    if (this.mayBeSeeded) hiddenDraws().count++;
    if (Math.floor(draw / EXTREME_DRAWS) % 2 === 0) {
      if (run === LOWEST_RUN) return 0;
      if (run === HIGHEST_RUN) return 1 - 2 ** -53;
    }
    const seed = scramble(scramble(this.stream) + run);
    return ((scramble(seed + 2 * draw) >>> 11) * 2 ** 32 + scramble(seed + 2 * draw + 1)) / 2 ** 53;
  }

  bits(type: DataType): bigint {
    const count = 1n << BigInt(widthOf(type));
    // Counting from the least value makes the extremes those of a signed type too.
    return this.below(count) ^ (isSignedType(type) ? count / 2n : 0n);
  }

  unit(type: DataType): number {
    const scale = 2 ** formatOf(type).precision;
    return Math.floor(this.next() * scale) / scale;
  }

  below(count: bigint): bigint {
    const fraction = BigInt(this.next() * 2 ** 53);
    if (fraction === 2n ** 53n - 1n) return count - 1n;
    return count > 2n ** 53n ? fraction ** 5n % count : (fraction * count) >> 53n;
  }

  position(count: number): number {
    return Math.floor(this.next() * count);
  }

  deviate(distribution: Distribution): number {
    const u = this.next();
    if (distribution === "exponential") return -Math.log1p(-u);
    // Tukey's approximation of the inverse distribution function, with tails that reach far.
    return u === 0 ? -8.3 : u > 1 - 2 ** -52 ? 8.3 : 4.91 * (u ** 0.14 - (1 - u) ** 0.14);
  }

  copy(): Source {
    return Object.assign(new ArbitrarySource(this.stream, this.mayBeSeeded), { draws: this.draws });
  }
}

function scramble(word: number): number {
  word = Math.imul((word + 0x9e3779b9) ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return (word ^ (word >>> 16)) >>> 0;
}
