// Julia adds or multiplies many floats in an order that the processor decides, so the last digits may differ.
import { Float32 } from "../../../runtime/core-types";
import { Bits, Float, Struct, type Value } from "../../../runtime/values";
import { vary } from "../../../runtime/world";

const isInexact = (x: Value): boolean =>
  x instanceof Float ||
  (x instanceof Bits && x.type === Float32) ||
  (x instanceof Struct && !x.type.name.isUserDefined && x.fields.some(isInexact));

function partsOf(x: Value): number[] {
  if (x instanceof Struct) return x.fields.flatMap(partsOf);
  return [x instanceof Float || x instanceof Bits ? Number(x.value) : Number(x)];
}

function shifted(x: Value, scale: number, steps: number): Value {
  if (x instanceof Float) return new Float(x.value + steps * scale * 2 ** -52);
  if (x instanceof Struct)
    return new Struct(
      x.type,
      x.fields.map((part) => shifted(part, scale, steps)),
    );
  return x instanceof Bits && x.type === Float32
    ? new Bits(Float32, Math.fround(Number(x.value) + steps * scale * 2 ** -23))
    : x;
}

/** The result as it is if every order gives it, and else marked as doubtful in its last digits. */
export function inAnyOrder(result: Value, terms: readonly Value[], isProduct: boolean): Value {
  if (!isInexact(result)) return result;
  let [scale, isCoarse] = [isProduct ? 1 : 0, true];
  for (const term of terms) {
    for (const part of term instanceof Float ? [term.value] : partsOf(term)) {
      scale = isProduct ? scale * Math.abs(part) : scale + Math.abs(part);
      isCoarse &&= Number.isInteger(isProduct ? part : part * 256);
    }
  }
  if (!Number.isFinite(scale) || (isCoarse && scale < (result instanceof Float ? 2 ** 44 : 2 ** 15))) return result;
  const run = vary("digits", "the order in which Julia adds many floats depends on the processor");
  return run === 0 ? result : shifted(result, scale, (run % 2 ? 4 : -4) * run);
}
