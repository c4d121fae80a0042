// The operators of most loops, on integers. They look alike, but V8 specializes a closure by its source text.
import { Binary, remainder } from "../runtime/shortcuts";
import type { Value } from "../runtime/values";
import type { Code, Frame } from "./frame";
import { atHand, type Operand } from "./operands";

export type General = (frame: Frame, a: Value, b: Value) => Value;

const isSafe = (result: number) => result <= Number.MAX_SAFE_INTEGER && result >= Number.MIN_SAFE_INTEGER;

/** `name` must still be bound to `expected`. `general` takes any other operands. */
export function hotOperator(
  operation: Binary,
  left: Operand,
  right: Operand,
  name: { readonly value?: Value },
  expected: Value,
  general: General,
): Code | undefined {
  const [first, second] = [left.code, right.code];
  switch (operation) {
    case Binary.Add:
      return (frame) => {
        const a = atHand(left, frame) ?? first(frame);
        const b = atHand(right, frame) ?? second(frame);
        return typeof a === "number" && typeof b === "number" && name.value === expected && isSafe(a + b)
          ? a + b
          : general(frame, a, b);
      };
    case Binary.Subtract:
      return (frame) => {
        const a = atHand(left, frame) ?? first(frame);
        const b = atHand(right, frame) ?? second(frame);
        return typeof a === "number" && typeof b === "number" && name.value === expected && isSafe(a - b)
          ? a - b
          : general(frame, a, b);
      };
    case Binary.Multiply:
      return (frame) => {
        const a = atHand(left, frame) ?? first(frame);
        const b = atHand(right, frame) ?? second(frame);
        return typeof a === "number" &&
          typeof b === "number" &&
          name.value === expected &&
          a > 0 &&
          b > 0 &&
          isSafe(a * b)
          ? a * b
          : general(frame, a, b);
      };
    case Binary.Less:
      return (frame) => {
        const a = atHand(left, frame) ?? first(frame);
        const b = atHand(right, frame) ?? second(frame);
        return typeof a === "number" && typeof b === "number" && name.value === expected ? a < b : general(frame, a, b);
      };
    case Binary.Equal:
      return (frame) => {
        const a = atHand(left, frame) ?? first(frame);
        const b = atHand(right, frame) ?? second(frame);
        return typeof a === "number" && typeof b === "number" && name.value === expected
          ? a === b
          : general(frame, a, b);
      };
    case Binary.Rem:
      return (frame) => {
        const a = atHand(left, frame) ?? first(frame);
        const b = atHand(right, frame) ?? second(frame);
        return typeof a === "number" && typeof b === "number" && name.value === expected && b !== 0
          ? remainder(a, b)
          : general(frame, a, b);
      };
    default:
      return undefined;
  }
}
