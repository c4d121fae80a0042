// Numeric literals.
import { operatorSpelled } from "./operators";
import { unsupported } from "./parse-error";
import type { Source } from "./source";
import { CoreMacro, Expr, expr, type Node, Numeral } from "./tree";

const digits = (digit: string) => `${digit}+(?:_${digit}+)*`;
const DEC = digits("\\d");
const HEX = digits("[\\da-fA-F]");
const DECIMAL = new RegExp(`(?:${DEC}(?:\\.(?!\\.)(?:${DEC})?)?|\\.${DEC})(?:[eEf][-+\u2212]?\\d+)?`, "y");
const HEXADECIMAL = new RegExp(`0x(?:${HEX})?(?:\\.(?!\\.)(?:${HEX})?)?(?:[pP][-+]?\\d+)?`, "y");
const OCTAL_OR_BINARY = new RegExp(`0[ob](?:${DEC})?`, "y");
const WIDE_LITERAL_MACROS = ["@int128_str", "@uint128_str", "@big_str"];

/** A literal beyond 64 bits is a call of a macro on its text. */
const wide = (macro: string, text: string) => expr("macrocall", new CoreMacro(macro), null, text);

export function isNumberLiteral(value: Node): boolean {
  if (typeof value !== "object") return typeof value === "number" || typeof value === "bigint";
  if (!(value instanceof Expr)) return value instanceof Numeral;
  return value.args[0] instanceof CoreMacro && WIDE_LITERAL_MACROS.includes(value.args[0].macro);
}

function signedInteger(text: string): Node {
  if (text.length < 16) return Number(text) || 0;
  const value = BigInt(text);
  if (BigInt.asIntN(64, value) === value) return value;
  return wide(BigInt.asIntN(128, value) === value ? "@int128_str" : "@big_str", text);
}

/** The type is as wide as the digits, leading zeros included. */
function unsignedInteger(source: Source, text: string, start: number): Node {
  const value = BigInt(text);
  const count = text.length - 2;
  const octalBits = () => (count - 1) * 3 + (text[2] === "0" ? 1 : Number(text[2]).toString(2).length);
  const bits = text[1] === "x" ? count * 4 : text[1] === "b" ? count : octalBits();
  if (bits <= 32) return new Numeral(bits <= 8 ? "UInt8" : bits <= 16 ? "UInt16" : "UInt32", Number(value));
  if (bits <= 64) return new Numeral("UInt64", value);
  if (bits <= 128) return wide("@uint128_str", text);
  if (source.has("bigUnsignedLiterals")) return wide("@big_str", text);
  throw source.error("literal too large for UInt128", start);
}

function hexadecimalFloat(text: string): number {
  const [mantissa, exponent] = text.slice(2).split(/p/i);
  const [whole, fraction = ""] = mantissa.split(".");
  const scale = Number(exponent) - 4 * fraction.length;
  // In two steps, as the power alone may be out of range.
  const half = Math.trunc(scale / 2);
  const significand = Number(BigInt(`0x${whole}${fraction}`));
  return significand === 0 ? 0 : significand * 2 ** half * 2 ** (scale - half);
}

function float(source: Source, text: string, start: number, isNegative: boolean): Node {
  const isHexadecimal = text.startsWith("0x");
  const isSingle = !isHexadecimal && text.includes("f");
  const double = isHexadecimal ? hexadecimalFloat(text) : Number(text.replace("f", "e"));
  const value = isSingle ? Math.fround(double) : double;
  if (value === Infinity) throw source.error(`overflow in numeric constant "${text}"`, start);
  if (value === 0 && (isHexadecimal ? /^0x[0.]*[^0.pP]/ : /^[0.]*[1-9]/).test(text)) {
    unsupported("a float literal that underflows to zero");
  }
  return new Numeral(isSingle ? "Float32" : "Float64", isNegative ? -value : value);
}

/** Refuses what may not touch a number: `1.0.2`, `1.+x`, `1.x`. */
function checkFollower(source: Source, written: string, start: number): void {
  const end = start + written.length;
  const next = source.text[end] ?? "";
  const canBeDotted = (char = "") => char === "." || (char !== "" && operatorSpelled(`.${char}`) !== undefined);
  if (/^[\d._]+$/.test(written) && source.match(/[eEf][-+]/y, end))
    throw source.error("invalid numeric constant", start);
  if (written.endsWith(".")) {
    if (canBeDotted(next) || next === "'")
      throw source.error(`invalid syntax "${written}${next}"; add space(s) to clarify`, start);
    if (next !== "" && (source.startsName(end) || '([{@`"'.includes(next))) {
      throw source.error(`numeric constant "${written}" cannot be implicitly multiplied`, start);
    }
  } else if (next === "." && !canBeDotted(source.text[end + 1])) {
    const error = source.exactError(`invalid numeric constant "${written}."`, start);
    const isPlain =
      /^\d+\.\d+$/.test(written) && !/[-+]/.test(source.text[start - 1] ?? "") && source.text[end + 1] !== "'";
    if (!isPlain) throw source.error(error.message, start);
    throw source.withReport(error, written.length + 1, "invalid numeric constant");
  }
}

/** @param isNegative Whether a minus sign before `start` belongs to the literal. */
export function readNumber(source: Source, start: number, isNegative: boolean): { value: Node; end: number } {
  const prefixed =
    source.text[start] === "0" && (source.match(HEXADECIMAL, start) || source.match(OCTAL_OR_BINARY, start));
  const written = prefixed || source.match(DECIMAL, start);
  const end = start + written.length;
  const touchesName = prefixed && source.startsName(end);
  const touchesDot =
    /^(0[ob]|\.\d+$)/.test(written) && source.match(/\.(?!\.)/y, end) && !source.has("juliaSyntaxParser");
  if (
    touchesName ||
    touchesDot ||
    (prefixed && !/^0(b[01_]+|o[0-7_]+|x[\da-f_]+|x\.?[\da-f][\da-f_.]*p.*)$/i.test(written))
  ) {
    throw source.error(`invalid numeric constant "${written}"`, start);
  }
  checkFollower(source, written, start);
  if (written.includes("\u2212") && !source.has("lookalikeOperators")) throw source.error("invalid character", start);
  const text = written.replaceAll("_", "").replace("\u2212", "-");
  if ((prefixed ? /p/i : /[.ef]/i).test(text)) return { value: float(source, text, start, isNegative), end };
  if (!prefixed) return { value: signedInteger(isNegative ? `-${text}` : text), end };
  return { value: unsignedInteger(source, text, start), end };
}
