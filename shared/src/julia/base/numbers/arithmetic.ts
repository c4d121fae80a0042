// `+ - * /` on the primitive numbers, and their fallbacks for any number.
import { type Definition, method, topic } from "../../registry/definitions";
import { Bool, Float64, Int64 } from "../../runtime/core-types";
import type { DataType } from "../../runtime/types";
import { Float, typeOf, type Value } from "../../runtime/values";
import { checkSize } from "../../runtime/world";
import { asFloat } from "./conversion";
import { absolute, bitLength } from "./fractions";
import { afterPromotion, conj, float, over, promoted } from "./operations";
import { bigintOf, commonType, makeFloat, makeInteger, numberOf, withSignOf } from "./primitives";

/** The methods of `name` for a hardware float and any machine number, in either order. `rest` continues the signature. */
export function withAFloat(name: string, body: (a: Value, b: Value, ...rest: never[]) => Value, rest = ""): Definition {
  return [
    method(`${name}(a::IEEEFloat, b::MachineReal${rest})`, body),
    method(`${name}(a::MachineInteger, b::IEEEFloat${rest})`, body),
  ];
}

/** Promotes both operands to one hardware float type, and rounds the result to it. */
export function onFloats(operation: (x: number, y: number, type: DataType) => number): (a: Value, b: Value) => Value {
  return (a, b) => {
    if (a instanceof Float && b instanceof Float) return new Float(operation(a.value, b.value, Float64));
    const type = commonType(a, b);
    return makeFloat(type, operation(asFloat(type, a), asFloat(type, b), type));
  };
}

function onIntegers(
  small: (x: number, y: number) => number,
  large: (x: bigint, y: bigint) => bigint,
  forBools: DataType,
) {
  return (a: Value, b: Value): Value => {
    if (typeof a === "number" && typeof b === "number") {
      const result = small(a, b);
      if (Number.isSafeInteger(result)) return result + 0;
    }
    const type = commonType(a, b);
    return makeInteger(type === Bool ? forBools : type, large(bigintOf(a), bigintOf(b)));
  };
}

const LARGE = 1n << 65536n;

function product(x: bigint, y: bigint): bigint {
  if (absolute(x) > LARGE && absolute(y) > LARGE) checkSize(bitLength(x) + bitLength(y));
  return x * y;
}

const addFloats = onFloats((x, y) => x + y);
const multiplyFloats = onFloats((x, y) => x * y);

/** `false` is a strong zero: it leaves `-0.0` as it is, and silences `NaN`. */
const add = (a: Value, b: Value) => (a === false ? b : b === false ? a : addFloats(a, b));
function multiply(a: Value, b: Value): Value {
  const other = a === false ? b : b === false ? a : undefined;
  return other === undefined ? multiplyFloats(a, b) : makeFloat(typeOf(other), withSignOf(0, numberOf(other)));
}

function negate(x: Value): Value {
  return typeof x === "number" || typeof x === "boolean" ? 0 - Number(x) : makeInteger(typeOf(x), -bigintOf(x));
}

export const arithmetic = topic("Base", () => [
  method(
    "+(a::KnownInteger, b::KnownInteger)",
    onIntegers(
      (x, y) => x + y,
      (x, y) => x + y,
      Int64,
    ),
  ),
  method(
    "-(a::KnownInteger, b::KnownInteger)",
    onIntegers(
      (x, y) => x - y,
      (x, y) => x - y,
      Int64,
    ),
  ),
  method(
    "*(a::KnownInteger, b::KnownInteger)",
    onIntegers((x, y) => x * y, product, Bool),
  ),
  method("/(a::MachineInteger, b::MachineInteger)", (a, b) => new Float(numberOf(a) / numberOf(b))),
  method("/(a::Integer, b::Integer)", (a, b) => over(...promoted(a, b).map((x) => float(x)))),
  withAFloat("+", add),
  withAFloat(
    "-",
    onFloats((x, y) => x - y),
  ),
  withAFloat("*", multiply),
  withAFloat(
    "/",
    onFloats((x, y) => x / y),
  ),
  method("-(x::KnownInteger)", negate),
  method("-(x::IEEEFloat)", (x) => makeFloat(typeOf(x), -numberOf(x))),
  method("+(x::Bool)", (x) => Number(x)),

  ["+", "-", "*", "/"].map((name) => method(`${name}(a::Number, b::Number)`, afterPromotion(name))),
  ["+", "*"].map((name) => method(`${name}(x::Number)`, (x) => x)),
  method("\\(a::Number, b::Number)", (a, b) => conj(over(conj(b), conj(a)))),
]);
