// The unexported functions on the fields of a float's bits, and on sums and products carried in two floats.
import { method, topic } from "../../registry/definitions";
import { call } from "../../runtime/calls";
import { unsupported } from "../../runtime/signals";
import { DataType, type Type } from "../../runtime/types";
import { tuple, typeOf, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { fromBits, visibleBits } from "./bits";
import { concrete } from "./conversion";
import { absolute, type Fraction, fractionOf, roundToFloat, signOf } from "./fractions";
import { abs, isFiniteNumber, isLess, isZero, minus, oftype, over, plus, times } from "./operations";
import { floatBits, formatOf, integerType, makeFloat, makeInteger, numberOf, widthOf } from "./primitives";

const widthOfFraction = (type: DataType) => formatOf(type).precision - 1;
const bitsAs = (type: DataType, bits: bigint) => makeInteger(integerType(widthOf(type), false), bits);

const FACTS: Readonly<Record<string, (type: DataType) => Value>> = {
  uinttype: (type) => integerType(widthOf(type), false),
  significand_bits: widthOfFraction,
  exponent_bits: (type) => widthOf(type) - formatOf(type).precision,
  exponent_bias: (type) => formatOf(type).mostExponent,
  exponent_max: (type) => formatOf(type).mostExponent + Number(!has("largestExponentIsFinite")),
  exponent_raw_max: (type) => 2 * formatOf(type).mostExponent + 1,
  sign_mask: (type) => bitsAs(type, floatBits(type, -0)),
  exponent_mask: (type) => bitsAs(type, floatBits(type, Infinity)),
  significand_mask: (type) => bitsAs(type, (1n << BigInt(widthOfFraction(type))) - 1n),
};

/** The rounded result of an operation on finite floats, and the rounded rest of its exact result. */
const inTwoFloats =
  (rounded: (x: Value, y: Value) => Value, exact: (x: Fraction, y: Fraction) => Fraction) => (x: Value, y: Value) => {
    const high = rounded(x, y);
    if (![x, y, high].every((each) => isFiniteNumber(each) && !isZero(each)))
      unsupported("this with a zero or an infinity");
    const [whole, taken] = [exact(fractionOf(numberOf(x)), fractionOf(numberOf(y))), fractionOf(numberOf(high))];
    const rest = { n: whole.n * taken.d - taken.n * whole.d, d: whole.d * taken.d };
    return tuple(high, makeFloat(typeOf(x), roundToFloat(typeOf(x), rest)));
  };

/** Dekker's sum of a float and a smaller one. */
function quickSum(large: Value, small: Value): Value {
  const high = plus(large, small);
  return tuple(high, plus(minus(large, high), small));
}

const withoutLowBits = (x: Value, count: number) =>
  fromBits(typeOf(x), (visibleBits(x) >> BigInt(count)) << BigInt(count));

/** An integer as a float that has only the upper half of its digits, and the rest. */
function splitInteger(type: Type, n: Value): Value {
  const high = withoutLowBits(call(type, n), Math.ceil(formatOf(concrete(type)).precision / 2));
  return tuple(high, call(type, minus(n, oftype(n, high))));
}

const PAIR = "(x::T, y::T) where T<:Union{Float32,Float64}";

export const floatLayout = topic("Base", () => [
  Object.entries(FACTS).map(([name, fact]) =>
    method(`${name}(type::Type{<:IEEEFloat})`, (type: Type) => fact(concrete(type))),
  ),
  method(`canonicalize2${PAIR}`, (x, y) => quickSum(x, y)),
  method(`add12${PAIR}`, (x, y) => (isLess(abs(x), abs(y)) ? quickSum(y, x) : quickSum(x, y))),
  method(
    `mul12${PAIR}`,
    inTwoFloats(times, (x, y) => ({ n: x.n * y.n, d: x.d * y.d })),
  ),
  method(
    `div12${PAIR}`,
    inTwoFloats(over, (x, y) => ({ n: x.n * y.d * BigInt(signOf(y.n)), d: x.d * absolute(y.n) })),
  ),
  method("truncbits(x::IEEEFloat, count::Int)", (x: Value, count: number) =>
    count >= 0 && count < 64 ? withoutLowBits(x, count) : unsupported("this count of bits"),
  ),
  method("splitprec(type::Type{<:IEEEFloat}, n::BitSigned)", splitInteger),
]);
