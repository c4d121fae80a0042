// `RoundingMode` values, to and from their names.
import { typeNamed } from "../../registry/type-handles";
import { unsupported } from "../../runtime/signals";
import { singleton, sym, type Sym, typeOf, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import type { Rounding } from "./fractions";

const RoundingMode = typeNamed("RoundingMode");

const modes: Partial<Record<Rounding, Value>> = {};

export const modeNamed = (name: Rounding): Value => (modes[name] ??= singleton(RoundingMode.of(sym(name))));
export const roundingOf = (mode: Value): Rounding => (typeOf(mode).params[0] as Sym).name as Rounding;

/** The mode of a quotient, or of rounding anything but a `BigFloat`, for which `RoundFromZero` came late. */
export function commonRoundingOf(mode: Value): Rounding {
  const rounding = roundingOf(mode);
  return rounding !== "FromZero" || has("hardwareRoundsFromZero")
    ? rounding
    : unsupported("`RoundFromZero` in this version");
}

/** The mode of a conversion to a float type, for which ties can only go to even. */
export function conversionRoundingOf(mode: Value): Rounding {
  return /Ties|From/.test(roundingOf(mode)) ? unsupported("converting in this rounding mode") : roundingOf(mode);
}
