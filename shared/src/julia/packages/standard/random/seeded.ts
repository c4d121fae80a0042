// What the generators with a known seed have in common.
import { widthOf } from "../../../base/numbers/primitives";
import { Float64, UInt32, UInt64 } from "../../../runtime/core-types";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import { has } from "../../../runtime/version-table";
import type { Distribution, Source } from "./source";
import { deviateFrom } from "./ziggurat";

export const notReproduced = (): never => unsupported("this kind of draw from a seeded generator");

export abstract class SeededSource implements Source {
  abstract bits(type: DataType): bigint;
  abstract unit(type: DataType): number;
  abstract copy(): Source;
  /** 52 random bits. */
  protected abstract mantissa(): number;
  /** The bits for a whole array of deviates, if Julia draws them all first. */
  protected abstract mantissas(count: number): number[] | undefined;

  /** Lemire's method: the high half of a product, rejecting the few draws that would bias it. */
  below(count: bigint, type: DataType): bigint {
    if (widthOf(type) > 64 || widthOf(type) === 1 || !has("rangesDrawnByProducts")) notReproduced();
    const word = widthOf(type) > 32 ? UInt64 : UInt32;
    const modulus = 1n << BigInt(widthOf(word));
    for (;;) {
      const product = this.bits(word) * count;
      if (product % modulus >= modulus % count) return product / modulus;
    }
  }

  position(count: number, mask: number): number {
    for (;;) {
      const candidate = this.mantissa() % (mask + 1);
      if (candidate < count) return candidate;
    }
  }

  deviate(distribution: Distribution, bits = this.mantissa()): number {
    return deviateFrom(distribution, bits, () => this.unit(Float64)) ?? this.deviate(distribution);
  }

  deviates(distribution: Distribution, count: number): number[] {
    const bits = this.mantissas(count);
    return Array.from({ length: count }, (_, index) => this.deviate(distribution, bits?.[index]));
  }
}
