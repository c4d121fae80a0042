// Base's commonest functions on Int64, Float64 and plain arrays. Each gives `undefined` to leave the call to dispatch.
import { isIdentical } from "./identity";
import { Float, intRange, JuliaArray, Tuple, type Value } from "./values";

// A switch over these costs less than calling a closure for each.
export const enum Binary {
  Add,
  Subtract,
  Multiply,
  Divide,
  Less,
  Greater,
  AtMost,
  AtLeast,
  Equal,
  Unequal,
  Rem,
  Div,
  Mod,
  Min,
  Max,
  Range,
  Identical,
  Distinct,
  Index,
}

export const enum Unary {
  Negate,
  Not,
  Abs,
  Sqrt,
  IsEven,
  IsOdd,
  Length,
}

export const BINARY: ReadonlyMap<string, Binary> = new Map([
  ["+", Binary.Add],
  ["-", Binary.Subtract],
  ["*", Binary.Multiply],
  ["/", Binary.Divide],
  ["<", Binary.Less],
  [">", Binary.Greater],
  ["<=", Binary.AtMost],
  [">=", Binary.AtLeast],
  ["==", Binary.Equal],
  ["!=", Binary.Unequal],
  ["%", Binary.Rem],
  ["rem", Binary.Rem],
  ["÷", Binary.Div],
  ["div", Binary.Div],
  ["mod", Binary.Mod],
  ["min", Binary.Min],
  ["max", Binary.Max],
  [":", Binary.Range],
  ["===", Binary.Identical],
  ["!==", Binary.Distinct],
  ["getindex", Binary.Index],
]);

export const UNARY: ReadonlyMap<string, Unary> = new Map([
  ["-", Unary.Negate],
  ["!", Unary.Not],
  ["abs", Unary.Abs],
  ["sqrt", Unary.Sqrt],
  ["iseven", Unary.IsEven],
  ["isodd", Unary.IsOdd],
  ["length", Unary.Length],
]);

const whole = (result: number) => (Math.abs(result) <= Number.MAX_SAFE_INTEGER ? result : undefined);

/** V8 divides far faster when it can see that both are small and positive. */
export const remainder = (a: number, b: number) =>
  a >= 0 && b > 0 && (a | 0) === a && (b | 0) === b ? (a | 0) % (b | 0) : (a % b) + 0;

function onIntegers(operation: Binary, a: number, b: number): Value | undefined {
  switch (operation) {
    case Binary.Add:
      return whole(a + b);
    case Binary.Subtract:
      return whole(a - b);
    case Binary.Multiply:
      return a === 0 || b === 0 ? 0 : whole(a * b);
    case Binary.Divide:
      return new Float(a / b);
    case Binary.Less:
      return a < b;
    case Binary.Greater:
      return a > b;
    case Binary.AtMost:
      return a <= b;
    case Binary.AtLeast:
      return a >= b;
    case Binary.Equal:
    case Binary.Identical:
      return a === b;
    case Binary.Unequal:
    case Binary.Distinct:
      return a !== b;
    case Binary.Rem:
      return b === 0 ? undefined : remainder(a, b);
    case Binary.Div:
      return b === 0 ? undefined : (a - remainder(a, b)) / b + 0;
    case Binary.Mod:
      return a >= 0 && b > 0 ? remainder(a, b) : undefined;
    case Binary.Min:
      return a < b ? a : b;
    case Binary.Max:
      return a < b ? b : a;
    case Binary.Range:
      return intRange(a, b);
    default:
      return undefined;
  }
}

function onFloats(operation: Binary, a: number, b: number): Value | undefined {
  switch (operation) {
    case Binary.Add:
      return new Float(a + b);
    case Binary.Subtract:
      return new Float(a - b);
    case Binary.Multiply:
      return new Float(a * b);
    case Binary.Divide:
      return new Float(a / b);
    case Binary.Less:
      return a < b;
    case Binary.Greater:
      return a > b;
    case Binary.AtMost:
      return a <= b;
    case Binary.AtLeast:
      return a >= b;
    case Binary.Equal:
      return a === b;
    case Binary.Unequal:
      return a !== b;
    default:
      return undefined;
  }
}

export function binaryShortcut(operation: Binary, a: Value, b: Value): Value | undefined {
  if (typeof a === "number" && typeof b === "number") return onIntegers(operation, a, b);
  if (operation === Binary.Index) {
    if (typeof b !== "number") return undefined;
    return a instanceof JuliaArray ? a.data[b - 1] : a instanceof Tuple ? a.items[b - 1] : undefined;
  }
  if (operation >= Binary.Identical) return isIdentical(a, b) === (operation === Binary.Identical);
  if (a instanceof Float) {
    if (b instanceof Float) return onFloats(operation, a.value, b.value);
    return typeof b === "number" ? onFloats(operation, a.value, b) : undefined;
  }
  return typeof a === "number" && b instanceof Float ? onFloats(operation, a, b.value) : undefined;
}

export function unaryShortcut(operation: Unary, a: Value): Value | undefined {
  if (operation === Unary.Not) return typeof a === "boolean" ? !a : undefined;
  if (operation === Unary.Length) return a instanceof JuliaArray ? a.data.length : undefined;
  const isInteger = typeof a === "number";
  if (!isInteger && !(a instanceof Float)) return undefined;
  const x = isInteger ? a : a.value;
  switch (operation) {
    case Unary.Negate:
      return isInteger ? 0 - x : new Float(-x);
    case Unary.Abs:
      return isInteger ? Math.abs(x) : new Float(Math.abs(x));
    case Unary.Sqrt:
      return x >= 0 ? new Float(Math.sqrt(x)) : undefined;
    default:
      return isInteger ? ((x & 1) === 0) === (operation === Unary.IsEven) : undefined;
  }
}

/** Where `array[row, column]` lies in a matrix, or -1. */
export function offsetInMatrix(array: JuliaArray, row: Value, column: Value): number {
  const { dims } = array;
  if (dims.length !== 2 || typeof row !== "number" || typeof column !== "number") return -1;
  return row >= 1 && row <= dims[0] && column >= 1 && column <= dims[1] ? row - 1 + (column - 1) * dims[0] : -1;
}
