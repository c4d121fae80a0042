// Integer division and remainders, in every rounding mode.
import { constant, method, since, topic } from "../../registry/definitions";
import { builtInFunction } from "../../runtime/calls";
import { BigIntType, Float32, Float64 } from "../../runtime/core-types";
import { raise } from "../../runtime/errors";
import { isequal } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import type { DataType } from "../../runtime/types";
import { tuple, typeOf, type Value } from "../../runtime/values";
import { has, mayHave } from "../../runtime/version-table";
import { onFloats, withAFloat } from "./arithmetic";
import { fractionOf, roundedQuotient, type Rounding, roundToFloat } from "./fractions";
import {
  afterPromotion,
  div,
  haveOneType,
  isEqual,
  isNegative,
  isZero,
  minus,
  mod,
  over,
  plus,
  promoted,
  rem,
  times,
} from "./operations";
import {
  bigintOf,
  commonType,
  fits,
  integerType,
  isSignedType,
  makeInteger,
  roundHalfEven,
  roundToType,
  smallestOf,
  widthOf,
  withSignOf,
} from "./primitives";
import { isInteger, isRational } from "./reals";
import { WHOLE } from "./rounding";
import { commonRoundingOf, modeNamed, roundingOf } from "./rounding-modes";

/** Of a signed and an unsigned operand, one decides whether the result is signed. */
function resultType(a: Value, b: Value, deciding: Value): DataType {
  const type = commonType(a, b);
  return type === BigIntType || typeof a === "boolean" || typeof b === "boolean"
    ? type
    : integerType(widthOf(type), isSignedType(typeOf(deciding)));
}

function divisor(b: Value): bigint {
  return bigintOf(b) || raise("DivideError");
}

const isMixed = (a: Value, b: Value) => isSignedType(typeOf(a)) !== isSignedType(typeOf(b));

function divideIntegers(a: Value, b: Value, mode: Rounding): Value {
  const type = resultType(a, b, a);
  const quotient = roundedQuotient(bigintOf(a), divisor(b), mode);
  if (fits(type, quotient)) return makeInteger(type, quotient);
  if (!isMixed(a, b)) raise("DivideError");
  return mode === "ToZero" ? makeInteger(type, quotient) : unsupported("a negative quotient of an unsigned integer");
}

function integerRemainder(a: Value, b: Value, mode: Rounding): Value {
  const [x, y] = [bigintOf(a), divisor(b)];
  const isDirected = mode === "ToZero" || mode === "Down";
  if (!isDirected && !(isSignedType(typeOf(a)) && isSignedType(typeOf(b))))
    unsupported("this remainder of unsigned integers");
  if (!isDirected && commonType(a, b) !== BigIntType && y === smallestOf(commonType(a, b)))
    unsupported("this remainder by the least integer");
  if (mode === "Down" && isMixed(a, b) && !fits(resultType(a, b, b), y + (x % y)))
    unsupported("a modulus by so large an unsigned integer");
  return makeInteger(resultType(a, b, mode === "Down" ? b : a), x - y * roundedQuotient(x, y, mode));
}

function floatModulus(x: number, y: number): number {
  const remainder = x % y;
  if (Math.abs(y) === Infinity && x * y < 0) unsupported("a modulus by an infinity of the other sign");
  return remainder === 0 ? withSignOf(0, y) : remainder > 0 === y > 0 ? remainder : remainder + y;
}

function floatRemainder(x: number, y: number, type: DataType, mode: Rounding): number {
  if (mode === "ToZero") return x % y;
  if (mode === "Down" || mode === "Up") return floatModulus(x, mode === "Down" ? y : -y);
  if (mode === "FromZero") return floatModulus(x, x < 0 === y < 0 ? -y : y);
  if (mode !== "Nearest") unsupported("a remainder in this rounding mode");
  if (Math.abs(y) === Infinity) unsupported("the nearest remainder by an infinity");
  if (!(Math.abs(x % y) > 0)) return x % y;
  const [a, b] = [fractionOf(x), fractionOf(y)];
  const [n, d] = [a.n * b.d, b.n * a.d];
  return roundToFloat(type, { n: n - d * roundedQuotient(n, d, mode), d: a.d * b.d });
}

/** The remainder of two floats of one type, which old releases find otherwise when rounding up. */
function roundedRemainder(x: number, y: number, type: DataType, mode: Rounding): number {
  const rounded = (value: number) => roundToType(type, value);
  const isExact = mode !== "Up" || has("exactRemainderUp");
  return rounded(isExact ? floatRemainder(x, y, type, mode) : x - rounded(y * Math.ceil(rounded(x / y))));
}

function divideFloats(x: number, y: number, type: DataType, mode: Rounding): number {
  const byRemainder = () =>
    roundHalfEven(roundToType(type, roundToType(type, x - roundedRemainder(x, y, type, mode)) / y));
  const isWidened = type !== Float64 && mayHave("narrowQuotientsWidened");
  if (isWidened === false) return byRemainder();
  const widened = WHOLE[mode](roundToType(type === Float32 ? Float64 : Float32, x / y));
  return isWidened || Object.is(widened, byRemainder()) ? widened : unsupported("this quotient in this version");
}

const floatsIn = (operation: typeof divideFloats, mode: Rounding) =>
  onFloats((x, y, type) => operation(x, y, type, mode));

/** For floats of one type, old releases negate a floor, which can give the other zero. */
function ceilingQuotient(a: Value, b: Value): Value {
  return haveOneType(a, b) && !has("exactRemainderUp")
    ? minus(floatsIn(divideFloats, "Down")(minus(a), b))
    : floatsIn(divideFloats, "Up")(a, b);
}

const [fld, mod1, fld1, first, length] = ["fld", "mod1", "fld1", "first", "length"].map(builtInFunction);

function modulusFromOne(a: Value, b: Value): Value {
  const [x, y] = promoted(a, b);
  const modulus = mod(x, y);
  return isZero(modulus) ? y : modulus;
}

/** Releases differ in the order of these steps, which matters only where they round. */
function quotientFromOne(a: Value, b: Value): Value {
  const rest = mod1(a, b);
  const quotient = fld(plus(minus(a, rest), b), b);
  return isequal(quotient, fld(minus(plus(a, b), rest), b)) ? quotient : unsupported("`fld1` at a rounding boundary");
}

function divideReals(a: Value, b: Value, mode: Value): Value {
  if (haveOneType(a, b)) unsupported("integer division of this type");
  const terms = [a, b].map((x) => (isRational(x) ? x.fields[0] : x));
  if (terms.every(isInteger) && isMixed(terms[0], terms[1])) unsupported("dividing a signed and an unsigned rational");
  return div(...promoted(a, b), mode);
}

function remainderOfReals(a: Value, b: Value, mode: Value): Value {
  const rounding = remainderMode(mode);
  if (rounding === "ToZero") return rem(a, b);
  const isDown = rounding === "Down" || (rounding === "FromZero" && isNegative(a) !== isNegative(b));
  if (rounding !== "Nearest") return mod(a, isDown ? b : minus(b));
  // Releases find the quotient in two ways.
  const quotient = div(a, b, mode);
  const isAgreed = isEqual(quotient, builtInFunction("round")(over(a, b)));
  return isAgreed ? minus(a, times(b, quotient)) : unsupported("the nearest remainder at a rounding boundary");
}

function remainderMode(mode: Value): Rounding {
  return roundingOf(mode).includes("Ties") ? unsupported("a remainder in this rounding mode") : commonRoundingOf(mode);
}

/** Integers have a remainder for ties only together with their quotient. */
function quotientAndRemainder(a: Value, b: Value, mode: Value): Value {
  const quotient = div(a, b, mode);
  return tuple(quotient, isInteger(a) && isInteger(b) ? integerRemainder(a, b, roundingOf(mode)) : rem(a, b, mode));
}

const cld = builtInFunction("cld");
const QUOTIENTS = { div: "ToZero", fld: "Down", cld: "Up" } as const;
const REMAINDERS = { rem: "ToZero", mod: "Down" } as const;

export const division = topic("Base", () => [
  constant("÷", "div"),
  constant("%", "rem"),
  Object.entries(QUOTIENTS).map(([name, mode]) => [
    method(`${name}(a::KnownInteger, b::KnownInteger)`, (a, b) => divideIntegers(a, b, mode)),
    withAFloat(name, name === "cld" ? ceilingQuotient : floatsIn(divideFloats, mode)),
    method(`${name}(a::Real, b::Real)`, (a, b) => div(a, b, modeNamed(mode))),
  ]),
  Object.entries(REMAINDERS).map(([name, mode]) => [
    method(`${name}(a::KnownInteger, b::KnownInteger)`, (a, b) => integerRemainder(a, b, mode)),
    withAFloat(name, floatsIn(floatRemainder, mode)),
    method(`${name}(a::Real, b::Real)`, afterPromotion(name)),
  ]),
  method("mod(a::Int64, b::Int64)", (a, b) =>
    typeof a === "number" && typeof b === "number" && b !== 0 ? floatModulus(a, b) + 0 : integerRemainder(a, b, "Down"),
  ),
  since(
    "divisionInModes",
    method("div(a::KnownInteger, b::KnownInteger, mode::RoundingMode)", (a, b, mode) =>
      isMixed(a, b) && (isNegative(a) || isNegative(b) || resultType(a, b, a) !== commonType(a, b))
        ? unsupported("this quotient of a signed and an unsigned integer")
        : divideIntegers(a, b, commonRoundingOf(mode)),
    ),
    withAFloat(
      "div",
      (a, b, mode: Value) => floatsIn(divideFloats, commonRoundingOf(mode))(a, b),
      ", mode::RoundingMode",
    ),
    method("div(a::Real, b::Real, mode::RoundingMode)", divideReals),
    method("divrem(a::Real, b::Real, mode::RoundingMode)", quotientAndRemainder),
  ),
  method("rem(a::KnownInteger, b::KnownInteger, mode::RoundingMode)", (a, b, mode) =>
    integerRemainder(a, b, remainderMode(mode)),
  ),
  method("rem(a::T, b::T, mode::RoundingMode) where T<:IEEEFloat", (a, b, mode) =>
    floatsIn(roundedRemainder, remainderMode(mode))(a, b),
  ),
  method("rem(a::Real, b::Real, mode::RoundingMode)", remainderOfReals),

  method("divrem(a::Real, b::Real)", (a, b) => tuple(div(a, b), rem(a, b))),
  since(
    "remaindersFromQuotients",
    ["divrem", "fldmod"].map((name) => method(`${name}(a::Bool, b::Bool)`, (a, b) => tuple(div(a, b), 0))),
  ),
  method("fldmod(a::Real, b::Real)", (a, b) => tuple(fld(a, b), mod(a, b))),
  method("mod1(a::Real, b::Real)", modulusFromOne),
  method("fld1(a::Integer, b::Integer)", (a, b) => cld(...promoted(a, b))),
  method("fld1(a::Real, b::Real)", quotientFromOne),
  method("fldmod1(a::Real, b::Real)", (a, b) => tuple(fld1(a, b), mod1(a, b))),
  since(
    "modulusInRange",
    method("mod(i::Integer, range::OneTo)", (i, range) => mod1(i, length(range))),
    method("mod(i::Integer, range::AbstractUnitRange{<:Integer})", (i, range) =>
      plus(mod(minus(i, first(range)), length(range)), first(range)),
    ),
  ),
]);
