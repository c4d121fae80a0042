// Fitting a result to the precision that the sandbox has set.
import { BigFloat, bigFloatSettings } from "./big-float";
import type { Dyadic } from "./fractions";
import { exactWithin } from "./precise";

/** An approximation, rounded. If it stands for an exact value, directed rounding must not step past that. */
export function roundedBigFloat(x: Dyadic): BigFloat {
  return BigFloat.of(exactWithin(x, bigFloatSettings().precision) ?? x);
}
