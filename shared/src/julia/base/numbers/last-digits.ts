// Julia's mathematical functions are its own, and may round the last digit either way.
import type { DataType } from "../../runtime/types";
import type { Value } from "../../runtime/values";
import { vary } from "../../runtime/world";
import { type Dyadic, fractionOfDyadic, roundToFloat } from "./fractions";
import { exactWithin } from "./precise";
import { floatBits, formatOf, makeFloat, numberOf, roundToType, stepFloat } from "./primitives";
import { isHardwareFloat } from "./reals";

const REASON = "the last digit of a mathematical function";

/** A best guess in the first run, and its neighbours in the later ones. */
export function doubted(type: DataType, guess: number, ulps = 1): Value {
  const x = roundToType(type, guess);
  if (x === 0 || !Number.isFinite(x)) return makeFloat(type, x);
  const run = vary("digits", REASON);
  if (run === 0) return makeFloat(type, x);
  // After one run down and one up, results move apart, so that their errors do not always cancel.
  const isDown = run === 1 || (run > 2 && ((floatBits(type, x) * 0x9e3779b97f4a7c15n) >> BigInt(58 + run)) % 2n === 0n);
  return makeFloat(type, stepFloat(type, x, BigInt(isDown ? -ulps : ulps)));
}

/** As `doubted`, for a result that was computed by other steps than Julia's. */
export function doubtedValue(x: Value, ulps = 1): Value {
  return isHardwareFloat(x) ? doubted(x.type, numberOf(x), ulps) : x;
}

export const nearestFloat = (type: DataType, x: Dyadic): number => roundToFloat(type, fractionOfDyadic(x));

/** The float nearest to a true value. It is in doubt unless it is that value. */
export function fromTrueValue(type: DataType, x: Dyadic, ulps = 1): Value {
  const nearest = nearestFloat(type, x);
  return exactWithin(x, formatOf(type).precision) ? makeFloat(type, nearest) : doubted(type, nearest, ulps);
}

/** A message whose wording in the target version is a guess: it may pass, and cannot fail. */
export function guessedWording(text: string): string {
  const run = vary("arbitrary", "the wording of this error in this version");
  return run === 0 ? text : String(run);
}
