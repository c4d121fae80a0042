// `RoundingMode` values, to and from their names.
import { typeNamed } from "../../library/type-handles";
import { singleton, sym, type Sym, typeOf, type Value } from "../../runtime/values";
import type { Rounding } from "./fractions";

const RoundingMode = typeNamed("RoundingMode");

const modes: Partial<Record<Rounding, Value>> = {};

export const modeNamed = (name: Rounding): Value => (modes[name] ??= singleton(RoundingMode.of(sym(name))));
export const roundingOf = (mode: Value): Rounding => (typeOf(mode).params[0] as Sym).name as Rounding;
