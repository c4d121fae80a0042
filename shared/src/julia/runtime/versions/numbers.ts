/** Numbers: their text, their errors, and functions that came later. */
export const numbersChanges = {
  /** `Bool[1, 0]` */
  boolsShownAsDigits: "1.1-1.2",
  /** `Union{Missing, Bool}[1, missing]` */
  typeinfoSeesThroughMissing: "1.10-1.11",
  /** `UInt(-1)` fails in `check_top_bit(UInt64, -1)`, and no longer in `check_top_bit(Int64, -1)`. */
  signErrorsNameTarget: "1.1-1.5",
  /** `UInt(-1)` fails in `convert(UInt64, -1)`. */
  signErrorsNameConvert: "1.11",
  /** `Float16` is no longer converted to `Float32` for every operation. */
  nativeFloat16: "1.6",
  topSetBit: "1.10",
  /** `round(Int8, 128.0)` fails in `Int8(128.0)`, and no longer in `trunc`. */
  roundingConverts: "1.11",
  /** `round(Float16, 1.5)` */
  roundingToFloatTypes: "1.11-1.12",
  exponentOfZeroMessage: "1.6-1.12",
} as const;
