import { parameterKey } from "./intern";
import { unsupported } from "./signals";
import { isType, VarargType } from "./types";
import { Bits, Char, Float, Struct, Tuple, type Value } from "./values";
import { vary } from "./world";

function areAllIdentical(a: readonly (Value | undefined)[], b: readonly (Value | undefined)[]): boolean {
  return a.every((item, i) => item === b[i] || (item !== undefined && b[i] !== undefined && isIdentical(item, b[i])));
}

/** Two NaNs that were computed apart may differ in their signs, which JavaScript does not keep. */
const haveSameBits = (a: number | bigint, b: number | bigint) =>
  Object.is(a, b) && (!Number.isNaN(a) || vary("arbitrary", "the bits of a NaN") % 2 === 0);

/** `===` */
export function isIdentical(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || a.type !== b.type) return false;
  if (a instanceof Float) return haveSameBits(a.value, (b as Float).value);
  if (a instanceof Char) return a.code === (b as Char).code;
  if (a instanceof Tuple) return areAllIdentical(a.items, (b as Tuple).items);
  if (isType(a) || a instanceof VarargType) return parameterKey(a) === parameterKey(b);
  if (a.type.name.traits.mutable) return false;
  if (a instanceof Bits) return haveSameBits(a.value, (b as Bits).value);
  if (a instanceof Struct) return areAllIdentical(a.fields, (b as Struct).fields);
  return a.isIdenticalTo?.(b) ?? unsupported(`\`===\` on a ${a.type.name.name}`);
}
