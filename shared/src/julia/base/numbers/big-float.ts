// The values of `BigFloat`, and the precision and rounding that a sandbox has chosen for them.
import { typeNamed } from "../../registry/type-handles";
import type { DataType } from "../../runtime/types";
import { sandboxState } from "../../runtime/world";
import { bitLength, type Dyadic, type Fraction, type Rounding, roundToBits, signOf } from "./fractions";

export const BigFloatType = typeNamed("BigFloat");

export const bigFloatSettings = sandboxState((): { precision: number; rounding: Rounding } => ({
  precision: 256,
  rounding: "Nearest",
}));

export class BigFloat implements Dyadic {
  /** @param outline The value itself for a zero, an infinity or `NaN`; else its sign, as ±1. */
  private constructor(
    readonly mantissa: bigint,
    readonly exponent: number,
    readonly precision: number,
    readonly outline: number,
  ) {}

  /** A zero, an infinity or `NaN`. */
  static special(value: number, { precision } = bigFloatSettings()): BigFloat {
    return new BigFloat(0n, 0, precision, value);
  }

  /** `x * 2^scale`, rounded. */
  static rounded(x: Fraction, scale = 0, { precision, rounding } = bigFloatSettings()): BigFloat {
    const { mantissa, exponent } = roundToBits(x, precision, rounding);
    return new BigFloat(mantissa, mantissa === 0n ? 0 : exponent + scale, precision, signOf(mantissa));
  }

  static of({ mantissa, exponent }: Dyadic, settings = bigFloatSettings()): BigFloat {
    return BigFloat.rounded({ n: mantissa, d: 1n }, exponent, settings);
  }

  get type(): DataType {
    return BigFloatType.of();
  }

  get isFinite(): boolean {
    return Number.isFinite(this.outline);
  }

  /** Finite and not zero. */
  get isRegular(): boolean {
    return this.mantissa !== 0n;
  }

  /** The `e` for which `2^e <= |x| < 2^(e+1)`. */
  get magnitude(): number {
    return bitLength(this.mantissa) + this.exponent - 1;
  }
}
