// Blackman and Vigna's xoshiro256++.
import { tabulate } from "../../../base/arrays/helpers";
import { widthOf } from "../../../base/numbers/primitives";
import { Float32, Float64, UInt64 } from "../../../runtime/core-types";
import type { DataType } from "../../../runtime/types";
import { has } from "../../../runtime/version-table";
import { notReproduced, SeededSource } from "./seeded";

const word = (x: bigint) => BigInt.asUintN(64, x);
const rotated = (x: bigint, by: bigint) => word(x << by) | (x >> (64n - by));
const unitFrom = (bits: bigint) => Number(bits >> 11n) / 2 ** 53;

/** An array is filled by this many generators in turn, whose states are draws times these factors. */
const LANES = 8;
const LANE_FACTORS = [0x02011ce34bce797fn, 0x5a94851fb48a6e05n, 0x3688cf5d48899fa7n, 0x867b4bb4c42e5661n];
const FEWEST_BULK_DEVIATES = 7;

export class XoshiroSource extends SeededSource {
  constructor(public state: readonly bigint[]) {
    super();
  }

  private next(): bigint {
    const [a, b, c, d] = this.state;
    this.state = [a ^ d ^ b, b ^ c ^ a, c ^ a ^ word(b << 17n), rotated(d ^ b, 45n)];
    return word(rotated(word(a + d), 23n) + a);
  }

  bits(type: DataType): bigint {
    const width = widthOf(type);
    if (width > 64) return (this.next() << 64n) | this.next();
    return BigInt.asUintN(width, this.next() >> BigInt(64 - Math.max(8, width)));
  }

  unit(type: DataType): number {
    if (type === Float32) return Number(this.next() >> 40n) / 2 ** 24;
    return type === Float64 ? unitFrom(this.next()) : notReproduced();
  }

  manyBits(type: DataType, count: number): bigint[] {
    if (widthOf(type) !== 64) notReproduced();
    const inLanes = count - (count % LANES);
    const states = inLanes ? LANE_FACTORS.map((factor) => tabulate(LANES, () => word(factor * this.next()))) : [];
    const lanes = tabulate(LANES, (lane) => new XoshiroSource(states.map((words) => words[lane])));
    return tabulate(count, (index) => (index < inLanes ? lanes[index % LANES] : this).next());
  }

  units(type: DataType, count: number): number[] {
    return this.manyBits(type, count).map(unitFrom);
  }

  protected mantissa(): number {
    return Number(this.next() >> 12n);
  }

  protected mantissas(count: number): number[] | undefined {
    const isInBulk = count >= FEWEST_BULK_DEVIATES && has("xoshiroDeviatesInBulk");
    return isInBulk ? this.manyBits(UInt64, count).map((bits) => Number(bits >> 12n)) : undefined;
  }

  copy(): XoshiroSource {
    return new XoshiroSource(this.state);
  }
}
