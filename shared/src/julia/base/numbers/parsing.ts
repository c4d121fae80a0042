// `parse` and `tryparse` of numbers, and the literals too wide for 64 bits.
import { method, since, topic } from "../../registry/definitions";
import { macro, template } from "../../registry/macros";
import { call } from "../../runtime/calls";
import { BigIntType, Bool, Float16, Float32, Int128, UInt128 } from "../../runtime/core-types";
import { throwArgumentError } from "../../runtime/errors";
import { printed, shown } from "../../runtime/output";
import { convert, toIndex } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import type { DataType, Type } from "../../runtime/types";
import { Char, nothing, type Value } from "../../runtime/values";
import { tick } from "../../runtime/world";
import { BigFloat, bigFloatSettings, BigFloatType } from "./big-float";
import { settingsFrom } from "./big-float-arithmetic";
import { complexOf } from "./complex";
import { concrete } from "./conversion";
import { alphabetFor } from "./digits";
import { decimalFraction, roundToFloat, scaled } from "./fractions";
import { minus } from "./operations";
import { fits, isFloatType, isIntegerType, isSignedType, makeFloat, makeInteger } from "./primitives";
import { type Exact, throwOverflow } from "./reals";

/** What `parse` throws and `tryparse` does not. */
class Failure {
  constructor(readonly raise: () => never) {}
}

const invalid = (message: () => string) => new Failure(() => throwArgumentError(message()));
const unmodelled = () => new Failure(() => unsupported("the text of this parsing error"));

function digitValue(character: string, base: number): number {
  const value = alphabetFor(base).indexOf(
    base > 36 ? character : character.replace(/[A-Z]/, (letter) => letter.toLowerCase()),
  );
  return value < 0 ? Infinity : value;
}

function checkedBase(base: Value | undefined): number | undefined {
  const radix = base === undefined || base === nothing ? undefined : toIndex(base);
  if (radix !== undefined && (radix < 2 || radix > 62))
    throwArgumentError(`invalid base: base must be 2 ≤ base ≤ 62, got ${radix}`);
  return radix;
}

const PREFIXES: Record<string, number> = { "0b": 2, "0o": 8, "0x": 16 };

function readInteger(type: DataType, text: string, given?: number): Value | Failure {
  const [, sign, unsigned] = (isSignedType(type) ? /^\s*([+-]?)\s*(.*)$/s : /^\s*()(.*)$/s).exec(text)!;
  if (unsigned === "")
    return type === BigIntType ? unmodelled() : invalid(() => "input string is empty or only contains whitespace");
  const prefixed =
    given === undefined && Object.hasOwn(PREFIXES, unsigned.slice(0, 2)) ? PREFIXES[unsigned.slice(0, 2)] : undefined;
  const base = given ?? prefixed ?? 10;
  const body = unsigned.slice(prefixed ? 2 : 0);
  if (body === "")
    return type === BigIntType ? unmodelled() : invalid(() => `premature end of integer: ${shown(text)}`);
  const [, digits, rest] = type === BigIntType ? ["", body.replace(/\s/g, ""), ""] : /^(.\S*)\s*(.*)$/s.exec(body)!;
  let value = 0n;
  for (const character of digits) {
    tick();
    const digit = digitValue(character, base);
    if (digit >= base) {
      if (type === BigIntType) return invalid(() => `invalid BigInt: ${shown(text)}`);
      return invalid(
        () => `invalid base ${base} digit ${shown(new Char(character.codePointAt(0)!))} in ${shown(text)}`,
      );
    }
    value = value * BigInt(base) + BigInt(sign === "-" ? -digit : digit);
    if (!fits(type, value)) return new Failure(() => throwOverflow(`overflow parsing ${shown(text)}`));
  }
  return rest === "" ? makeInteger(type, value) : invalid(() => `extra characters after whitespace in ${shown(text)}`);
}

function readBool(text: string): Value | Failure {
  const word = text.trim();
  if (["true", "false", "1", "0"].includes(word)) return word === "true" || word === "1";
  if (word === "")
    return invalid(() => (text === "" ? "input string is empty" : "input string only contains whitespace"));
  return /^[+-]?\d/.test(word) && !/^[2-9]$/.test(text)
    ? unsupported("parsing this as a `Bool`")
    : invalid(() => `invalid Bool representation: ${shown(text)}`);
}

/** A zero, an infinity and `NaN` are a `number`. */
function readReal(text: string): Exact | undefined {
  const [, sign, body] = /^\s*([+-]?)(.*?)\s*$/s.exec(text.toLowerCase())!;
  const unit = sign === "-" ? -1 : 1;
  if (/^(inf|infinity|nan)$/.test(body)) return body === "nan" ? NaN : unit * Infinity;
  const isHex = body.startsWith("0x");
  const [, whole, part = "", exponent = "0"] =
    (isHex ? /^0x([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?$/ : /^(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/).exec(body) ??
    [];
  if (whole === undefined || whole + part === "") return undefined;
  const digits = BigInt(unit) * BigInt((isHex ? "0x" : "") + whole + part);
  if (digits === 0n) return unit * 0;
  return isHex
    ? scaled({ n: digits, d: 1n }, Number(exponent) - 4 * part.length)
    : decimalFraction(digits, Number(exponent) - part.length);
}

const cannotParse = (type: Value, text: string) => invalid(() => `cannot parse ${shown(text)} as ${shown(type)}`);

function readFloat(type: DataType, text: string): Value | Failure {
  const exact = readReal(text);
  if (exact === undefined) return cannotParse(type, text);
  if (typeof exact === "number") return makeFloat(type, exact);
  const value = roundToFloat(type === Float16 ? Float32 : type, exact);
  return value === 0 || !Number.isFinite(value) ? cannotParse(type, text) : makeFloat(type, value);
}

function readBigFloat(text: string, settings = bigFloatSettings()): Value | Failure {
  const exact = readReal(text);
  if (exact === undefined)
    return /@|0b/i.test(text) ? unsupported("this notation for a `BigFloat`") : cannotParse(BigFloatType.of(), text);
  return typeof exact === "number" ? BigFloat.special(exact, settings) : BigFloat.rounded(exact, 0, settings);
}

function readComplex(partType: Type, text: string): Value | Failure {
  const [, body, unit] = /^\s*(.*?)(im|i|j)?\s*$/s.exec(text)!;
  const [, re, sign, im] = /^(.*?[^eE])([+-])(.*)$/s.exec(body) ?? [];
  if (/0[xob]/.test(body)) unsupported("a prefix in a complex number");
  if (sign !== undefined && unit === undefined) return invalid(() => "missing imaginary unit");
  const parts = (sign !== undefined ? [re, im] : unit === undefined ? [body, "0"] : ["0", body]).map((part) =>
    read(partType, part),
  );
  if (parts.some((part) => part instanceof Failure)) return unmodelled();
  return complexOf(parts[0] as Value, sign === "-" ? minus(parts[1] as Value) : (parts[1] as Value));
}

function read(type: Type, text: string, base?: Value): Value | Failure {
  const target = concrete(type);
  if (isIntegerType(target) && target !== Bool) return readInteger(target, text, checkedBase(base));
  if (base !== undefined || target.name.isUserDefined) unsupported("this use of `parse`");
  if (target === Bool) return readBool(text);
  if (isFloatType(target)) return readFloat(target, text);
  if (target.name.name === "Complex") return readComplex(target.params[0] as Type, text);
  return target === BigFloatType.of() ? readBigFloat(text) : unsupported(`parsing a ${target.name.name}`);
}

const orThrow = (result: Value | Failure) => (result instanceof Failure ? result.raise() : result);
const orNothing = (result: Value | Failure) => (result instanceof Failure ? nothing : result);

function parseCharacter(type: Type, character: Char, base: Value): Value {
  const radix = checkedBase(base)!;
  const digit = character.code < 0 ? Infinity : digitValue(String.fromCodePoint(character.code), radix);
  if (digit === Infinity) throwArgumentError(`invalid digit: ${shown(character)}`);
  return digit < radix ? convert(type, digit) : throwArgumentError(`invalid base ${radix} digit ${shown(character)}`);
}

function parseRational(type: Type, text: Value): Value {
  const [, numerator, denominator = "1"] = /^([^/]*)(?:\/\/?(.*))?$/s.exec(printed(text))!;
  const parts = [numerator, denominator].map((part) => orThrow(read(concrete(type).params[0] as Type, part)));
  return call(type, ...parts);
}

function bigLiteral(text: string): Value {
  const hasSeparators = text.includes("_");
  const bare = text.replace(/(?<=.)_(?=.)/g, "");
  const integer = readInteger(BigIntType, bare);
  if (!(integer instanceof Failure)) return integer;
  const fraction = readBigFloat(bare);
  if (!(fraction instanceof Failure))
    return hasSeparators ? unsupported("separators in a `BigFloat` literal") : fraction;
  return template("throw(ArgumentError($message))", {
    message: `invalid number format ${text} for BigInt or BigFloat`,
  });
}

export const parsing = topic("Base", () => [
  method("parse(type::Type{<:Number}, text::AbstractString; base::Union{Nothing,Int}=_)", (type: Type, text, base) =>
    orThrow(read(type, printed(text), base)),
  ),
  method("tryparse(type::Type{<:Number}, text::AbstractString; base::Union{Nothing,Int}=_)", (type: Type, text, base) =>
    orNothing(read(type, printed(text), base)),
  ),
  since("rationalsAreParsed", method("parse(type::Type{<:Rational}, text::AbstractString)", parseRational)),
  method("parse(type::Type{<:Integer}, character::Char; base::Int=10)", parseCharacter),
  method("BigFloat(text::AbstractString, mode::RoundingMode=_; precision::Integer=_)", (text, mode, precision) =>
    orThrow(readBigFloat(printed(text), settingsFrom(mode, precision))),
  ),
  macro("@int128_str(text::String)", (text: string) => orThrow(readInteger(Int128, text))),
  macro("@uint128_str(text::String)", (text: string) => orThrow(readInteger(UInt128, text))),
  macro("@big_str(text::String)", bigLiteral),
]);
