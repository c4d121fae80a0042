// Shortcuts for Base's operators on Int64 and Float64. Each gives `undefined` to leave the call to dispatch.
import { isIdentical } from "../runtime/identity";
import { Float, intRange, JuliaArray, Tuple, type Value } from "../runtime/values";

export type Shortcut = (a: Value, b: Value) => Value | undefined;

const whole = (result: number) => (Number.isSafeInteger(result) ? result + 0 : undefined);

/** The operand as a float, if the other one is a float too. */
const real = (value: Value) => (value instanceof Float ? value.value : typeof value === "number" ? value : undefined);

function onFloats<T>(a: Value, b: Value, operation: (x: number, y: number) => T): T | undefined {
  const x = real(a);
  const y = real(b);
  return x === undefined || y === undefined ? undefined : operation(x, y);
}

const addFloats = (x: number, y: number) => new Float(x + y);
const subtractFloats = (x: number, y: number) => new Float(x - y);
const multiplyFloats = (x: number, y: number) => new Float(x * y);
const divideFloats = (x: number, y: number) => new Float(x / y);
const isLess = (x: number, y: number) => x < y;
const isAtMost = (x: number, y: number) => x <= y;
const isSame = (x: number, y: number) => x === y;
const isDifferent = (x: number, y: number) => x !== y;

/** V8 divides far faster when it can see that both are small and positive. */
const modulo = (a: number, b: number) =>
  a >= 0 && b > 0 && (a | 0) === a && (b | 0) === b ? (a | 0) % (b | 0) : (a % b) + 0;

const remainder: Shortcut = (a, b) =>
  typeof a === "number" && typeof b === "number" && b !== 0 ? modulo(a, b) : undefined;
const quotient: Shortcut = (a, b) =>
  typeof a === "number" && typeof b === "number" && b !== 0 ? (a - modulo(a, b)) / b + 0 : undefined;

export const shortcuts: ReadonlyMap<string, Shortcut> = new Map<string, Shortcut>([
  ["+", (a, b) => (typeof a === "number" && typeof b === "number" ? whole(a + b) : onFloats(a, b, addFloats))],
  ["-", (a, b) => (typeof a === "number" && typeof b === "number" ? whole(a - b) : onFloats(a, b, subtractFloats))],
  ["*", (a, b) => (typeof a === "number" && typeof b === "number" ? whole(a * b) : onFloats(a, b, multiplyFloats))],
  ["/", (a, b) => onFloats(a, b, divideFloats)],
  ["<", (a, b) => (typeof a === "number" && typeof b === "number" ? a < b : onFloats(a, b, isLess))],
  [">", (a, b) => (typeof a === "number" && typeof b === "number" ? a > b : onFloats(b, a, isLess))],
  ["<=", (a, b) => (typeof a === "number" && typeof b === "number" ? a <= b : onFloats(a, b, isAtMost))],
  [">=", (a, b) => (typeof a === "number" && typeof b === "number" ? a >= b : onFloats(b, a, isAtMost))],
  ["==", (a, b) => (typeof a === "number" && typeof b === "number" ? a === b : onFloats(a, b, isSame))],
  ["!=", (a, b) => (typeof a === "number" && typeof b === "number" ? a !== b : onFloats(a, b, isDifferent))],
  ["===", isIdentical],
  ["!==", (a, b) => !isIdentical(a, b)],
  ["%", remainder],
  ["rem", remainder],
  ["÷", quotient],
  ["div", quotient],
  [":", (a, b) => (typeof a === "number" && typeof b === "number" ? intRange(a, b) : undefined)],
  [
    "getindex",
    (a, b) => {
      if (typeof b !== "number") return undefined;
      return a instanceof JuliaArray ? a.data[b - 1] : a instanceof Tuple ? a.items[b - 1] : undefined;
    },
  ],
]);
