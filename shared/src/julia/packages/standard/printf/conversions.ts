// The text of one argument under one `%` specification.
import { BigFloatType } from "../../../base/numbers/big-float";
import { fixedDigits, significantDigits } from "../../../base/numbers/float-text";
import {
  absolute,
  binaryExponent,
  decimalFraction,
  type Fraction,
  fractionOf,
  roundedQuotient,
  scaled,
} from "../../../base/numbers/fractions";
import { hasSignBit } from "../../../base/numbers/primitives";
import { exactOf, isHardwareFloat, isInteger, isRational, toBigInt, toNumber } from "../../../base/numbers/reals";
import { textWidth } from "../../../base/strings/characters/unicode";
import { asChar } from "../../../base/strings/text";
import { builtIn, builtInFunction } from "../../../runtime/calls";
import { BigIntType } from "../../../runtime/core-types";
import { printed, shown } from "../../../runtime/output";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import type { TypeLike } from "../../../runtime/types";
import { isAscii } from "../../../runtime/utf8";
import { Char, Float, typeOf, type Value } from "../../../runtime/values";
import { has, mayHave } from "../../../runtime/version-table";
import { checkSize } from "../../../runtime/world";

export interface Specification {
  readonly flags: string;
  readonly width: number;
  readonly precision?: number;
  readonly letter: string;
}

const MOST_DIGITS = 1000;

/** Releases before the rewrite count columns in some places and characters in others. */
function measure(text: string): number {
  const [columns, characters] = [textWidth(text), [...text].length];
  return columns === characters || has("printfCountsColumns")
    ? columns
    : unsupported("padding text whose width is not its length");
}

function padded(prefix: string, body: string, { flags, width }: Specification, mayUseZeros: boolean): string {
  checkSize(width);
  const room = Math.max(0, width - prefix.length - (width && measure(body)));
  if (flags.includes("-")) return prefix + body + " ".repeat(room);
  return mayUseZeros && flags.includes("0") ? prefix + "0".repeat(room) + body : " ".repeat(room) + prefix + body;
}

const signOf = (isNegative: boolean, { flags }: Specification) =>
  isNegative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";

function text(value: Value, spec: Specification): string {
  const isCharacter = /c/i.test(spec.letter);
  if (isCharacter && !(value instanceof Char) && !isInteger(value)) unsupported("`%c` of such a value");
  const whole = isCharacter ? printed(asChar(value)) : spec.flags.includes("#") ? shown(value) : printed(value);
  if (spec.precision !== undefined && textWidth(whole) !== [...whole].length)
    unsupported("cutting text whose width is not its length");
  if (!isCharacter && spec.precision !== undefined && !isAscii(whole) && !has("printfRewritten"))
    unsupported("cutting text that is not ASCII in this version");
  return padded("", [...whole].slice(0, isCharacter ? 1 : spec.precision).join(""), spec, false);
}

function integer(value: bigint, spec: Specification): string {
  const { letter, flags, precision } = spec;
  const base = letter === "o" ? 8 : /x/i.test(letter) ? 16 : 10;
  const isMarked = flags.includes("#") && base !== 10;
  if (
    precision !== undefined &&
    (!has("printfRewritten") || flags.includes("0") || precision === 0 || (isMarked && base === 8))
  ) {
    unsupported("this precision for an integer");
  }
  const digits = absolute(value)
    .toString(base)
    .padStart(precision ?? 0, "0");
  const prefix = signOf(value < 0n, spec) + (isMarked ? (base === 8 ? "0" : `0${letter}`) : "");
  return padded(prefix, letter === "X" ? digits.toUpperCase() : digits, spec, true);
}

/** Before the rewrite, a tie was rounded away from zero. */
function leaning(x: Fraction): Fraction {
  const scale = decimalFraction(1n, 2 * MOST_DIGITS).n;
  return has("printfRewritten") || x.n === 0n ? x : { n: absolute(x.n) * scale + 1n, d: x.d * scale };
}

const withPoint = (whole: string, fraction: string, isMarked: boolean) =>
  whole + (fraction || isMarked ? `.${fraction}` : "");

function fixed(x: Fraction, places: number, isMarked: boolean): string {
  const digits = String(fixedDigits(x, places)).padStart(places + 1, "0");
  return withPoint(digits.slice(0, digits.length - places), digits.slice(digits.length - places), isMarked);
}

function scientific(x: Fraction, places: number, isMarked: boolean): string {
  const { digits, exponent } = significantDigits(x, places + 1);
  return `${withPoint(digits[0], digits.slice(1), isMarked)}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

function general(x: Fraction, precision: number, isMarked: boolean): string {
  if (isMarked && mayHave("printfRewritten")) unsupported("`%#g` in this version");
  const count = Math.max(precision, 1);
  const { exponent } = significantDigits(x, count);
  const full =
    exponent < -4 || exponent >= count ? scientific(x, count - 1, true) : fixed(x, count - 1 - exponent, true);
  return isMarked ? full : full.replace(/\.(\d*?)0*(?=e|$)/, (_, kept: string) => kept && `.${kept}`);
}

function hexadecimal(x: Fraction, places: number | undefined): string {
  const exponent = x.n === 0n ? 0 : binaryExponent(x);
  const count = places ?? 13;
  const { n, d } = scaled(x, 4 * count - exponent);
  const digits = roundedQuotient(absolute(n), d, "Nearest")
    .toString(16)
    .padStart(count + 1, "0");
  const isTie = (2n * n) % d === 0n && n % d !== 0n;
  if (isTie || digits[0] === "2" || exponent < -1022) unsupported("this rounding of a hexadecimal float");
  const fraction = places === undefined ? digits.slice(1).replace(/0+$/, "") : digits.slice(1);
  return `0x${withPoint(digits[0], fraction, false)}p${exponent < 0 ? "" : "+"}${exponent}`;
}

function hexadecimalFloat(value: Value, spec: Specification): string {
  if (!(value instanceof Float) || !Number.isFinite(value.value) || /[0#]/.test(spec.flags))
    unsupported("this use of `%a`");
  const body = hexadecimal(fractionOf(value.value), spec.precision);
  return padded(signOf(hasSignBit(value.value), spec), spec.letter === "A" ? body.toUpperCase() : body, spec, false);
}

/** Other reals are formatted as the nearest `Float64`, or in some versions exactly: both must agree. */
function readings(value: Value): (Fraction | number)[] {
  if (isHardwareFloat(value) || BigFloatType.includes(value)) return [exactOf(value)];
  if (isInteger(value)) return [exactOf(value), fractionOf(toNumber(value))];
  const isKnown =
    (isRational(value) && typeOf(value.fields[0]) !== BigIntType) || isa(value, builtIn("Irrational") as TypeLike);
  return isKnown && Number.isFinite(toNumber(value))
    ? [fractionOf(toNumber(value))]
    : unsupported("formatting such a value as a number");
}

function real(value: Value, spec: Specification): string {
  const { letter, flags, precision = 6 } = spec;
  const layout = /f/i.test(letter) ? fixed : /e/i.test(letter) ? scientific : general;
  const texts = readings(value).map((x) => {
    if (typeof x === "number") {
      if (flags.includes("0") || (Number.isNaN(x) && signOf(false, spec)))
        unsupported("these flags for what is not finite");
      return padded(signOf(x < 0, spec), Number.isNaN(x) ? "NaN" : "Inf", spec, false);
    }
    const body = layout(
      isHardwareFloat(value) || !BigFloatType.includes(value) ? leaning(x) : x,
      precision,
      flags.includes("#"),
    );
    if (layout === general && (precision === 0 || (spec.width && body.includes("e"))) && !has("printfRewritten"))
      unsupported("this width or precision of `%g` in this version");
    return padded(
      signOf(hasSignBit(toNumber(value)), spec),
      /[EG]/.test(letter) ? body.toUpperCase() : body,
      spec,
      true,
    );
  });
  return texts.every((each) => each === texts[0]) ? texts[0] : unsupported("formatting so large an integer as a float");
}

export function convertArgument(value: Value, spec: Specification): string {
  const { letter, precision } = spec;
  if (precision !== undefined && precision > MOST_DIGITS) unsupported("so high a precision");
  if (/[sc]/i.test(letter)) return text(value, spec);
  if (/a/i.test(letter)) return hexadecimalFloat(value, spec);
  if (/[efg]/i.test(letter))
    return real(
      typeOf(value).name.isUserDefined && has("printfRewritten") ? builtInFunction("Printf.tofloat")(value) : value,
      spec,
    );
  if (isRational(value)) return integer(toBigInt(builtInFunction("Integer")(value)), spec);
  if (isInteger(value)) return integer(toBigInt(value), spec);
  const isRounded =
    /[diu]/.test(letter) && isHardwareFloat(value) && precision === undefined && !spec.flags.includes("#");
  return isRounded
    ? real(value, { ...spec, letter: "f", precision: 0 })
    : unsupported(`\`%${letter}\` of such a value`);
}
