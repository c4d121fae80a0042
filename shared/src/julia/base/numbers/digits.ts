// The digits of integers in any base.
import { method, topic } from "../../registry/definitions";
import { builtInFunction } from "../../runtime/calls";
import { Unsigned } from "../../runtime/core-types";
import { elementsOf } from "../../runtime/iteration";
import { convert, eltypeOf, toIndex } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { isa } from "../../runtime/subtype";
import { DataType, type TypeLike } from "../../runtime/types";
import { int64, typeOf, type Value, vectorOf } from "../../runtime/values";
import { checkSize, tick } from "../../runtime/world";
import { absolute, roundedQuotient } from "./fractions";
import { bigintOf, fits, isIntegerType } from "./primitives";
import { toBigInt } from "./reals";

const UPPER = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
/** Up to base 36 the letters are small; beyond it the capitals come first. */
export const alphabetFor = (base: number): string => `0123456789${base > 36 ? UPPER : ""}${UPPER.toLowerCase()}`;

/** The least significant first, and none for zero. In a positive base they have the sign of `n`. */
function digitsOf(n: bigint, base: bigint): bigint[] {
  if (absolute(base) < 2n) unsupported("digits in a base below 2");
  const digits: bigint[] = [];
  while (n !== 0n) {
    tick();
    const quotient = roundedQuotient(n, base, base > 0n ? "ToZero" : "Up");
    digits.push(n - quotient * base);
    n = quotient;
  }
  return digits;
}

function padded(n: Value, base: Value, length: number): bigint[] {
  checkSize(length);
  const digits = digitsOf(bigintOf(n), toBigInt(base));
  while (digits.length < length) digits.push(0n);
  return digits;
}

function integerText(x: Value, base: Value | undefined, pad: Value | undefined): string {
  if (base === undefined && pad === undefined) return String(typeof x === "object" ? bigintOf(x) : x);
  const [n, radix] = [bigintOf(x), toIndex(base ?? 10)];
  if (Math.abs(radix) > 62) unsupported("digits in a base above 62");
  if (radix < 0 && isa(x, Unsigned)) unsupported("an unsigned number in a negative base");
  const alphabet = alphabetFor(Math.abs(radix));
  const digits = padded(x, radix, toIndex(pad ?? 1)).map((digit) => alphabet[Number(absolute(digit))]);
  return (n < 0n && radix > 0 ? "-" : "") + digits.reverse().join("");
}

function countDigits(n: Value, base: Value): number {
  return base === 10 && bigintOf(n) !== 0n
    ? String(absolute(bigintOf(n))).length
    : digitsOf(bigintOf(n), toBigInt(base)).length;
}

/** Julia refuses a type that cannot hold every digit of the base. */
function checkRoom(type: TypeLike, n: Value, base: Value): void {
  if (!(type instanceof DataType) || !isIntegerType(type)) unsupported("digits of this type");
  const extreme = (absolute(toBigInt(base)) - 1n) * (bigintOf(n) < 0n ? -1n : 1n);
  if (!fits(type, extreme)) unsupported("the error for a type too small for the base");
}

function digitVector(type: TypeLike, n: Value, base: Value, pad: Value): Value {
  checkRoom(type, n, base);
  return vectorOf(
    type,
    padded(n, base, toIndex(pad)).map((digit) => convert(type, int64(digit))),
  );
}

function fillWithDigits(array: Value, n: Value, base: Value): Value {
  checkRoom(eltypeOf(array), n, base);
  const indices = elementsOf(builtInFunction("eachindex")(array));
  const digits = padded(n, base, indices.length);
  indices.forEach((at, position) => builtInFunction("setindex!")(array, int64(digits[position]), at));
  return array;
}

export const integerDigits = topic("Base", () => [
  method("string(n::KnownInteger; base::Integer=_, pad::Integer=_)", integerText),
  method("string(n::Integer)", () => unsupported("`string` of an integer of the program's own")),
  method("ndigits(n::KnownInteger; base::Integer=10, pad::Integer=1)", (n, base, pad) =>
    Math.max(countDigits(n, base), toIndex(pad)),
  ),
  method("ndigits0z(n::KnownInteger, base::Integer=10)", countDigits),
  method("digits(n::KnownInteger; base::Integer=10, pad::Integer=1)", (n, base, pad) =>
    digitVector(typeOf(base), n, base, pad),
  ),
  method("digits(type::Type{<:Integer}, n::KnownInteger; base::Integer=10, pad::Integer=1)", digitVector),
  method("digits!(array::AbstractVector{<:Integer}, n::KnownInteger; base::Integer=10)", fillWithDigits),
]);
