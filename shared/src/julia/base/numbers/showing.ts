// Printing integers and floats.
import { procedure, topic } from "../../registry/definitions";
import { Any, Bool, Float16, Missing, Nothing } from "../../runtime/core-types";
import { Output } from "../../runtime/output";
import { isSubtype } from "../../runtime/subtype";
import { isTypeLike, type TypeLike, unionMembers } from "../../runtime/types";
import { typeOf, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { writeText } from "../../show/printing";
import { BigFloat } from "./big-float";
import { formatFloat, positional, scientificMantissa, significantDigits, trimmed } from "./float-text";
import { fractionOfDyadic } from "./fractions";
import { bigintOf, numberOf, widthOf } from "./primitives";

export const isCompact = (io: Value): boolean => io instanceof Output && io.property("compact") === true;

/** Whether the container being shown has already said that its elements have this type. */
export function isTypeImplied(io: Value, type: TypeLike): boolean {
  const known = (io instanceof Output && io.property("typeinfo")) || Any;
  if (!isTypeLike(known)) return false;
  const members = unionMembers(known);
  const present = members.filter((member) => member !== Missing && member !== Nothing);
  if (present.length !== 1 || !isSubtype(present[0], type)) return false;
  return members.length === 1 || has("typeinfoSeesThroughMissing");
}

const isBareZero = (x: Value) => typeOf(x) === Float16 && numberOf(x) === 0 && !has("float16ZeroIsTyped");

function floatText(io: Value, x: Value): string {
  const [type, compact] = [typeOf(x), isCompact(io)];
  const isTyped = widthOf(type) < 64 && !compact && !isTypeImplied(io, type) && !isBareZero(x);
  return formatFloat(numberOf(x), type, { isCompact: compact, isTyped, isShown: true });
}

const boolText = (io: Value, x: Value) => String(isTypeImplied(io, Bool) && has("boolsShownAsDigits") ? Number(x) : x);
const hexText = (x: Value) =>
  `0x${bigintOf(x)
    .toString(16)
    .padStart(widthOf(typeOf(x)) / 4, "0")}`;

function bigFloatText(x: BigFloat, isShort: boolean): string {
  if (!x.isRegular) return formatFloat(x.outline);
  const count = isShort ? 6 : 1 + Math.ceil(x.precision * Math.log10(2));
  const decimal = trimmed(significantDigits(fractionOfDyadic(x), count));
  const { exponent } = decimal;
  const hasZeroLeft = decimal.digits.length === 1 && exponent < 0 && exponent > -5 && !has("bigFloatsTrimmed");
  const suffix = `e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
  return (
    (x.outline < 0 ? "-" : "") +
    (exponent > -5 && exponent < 6
      ? positional(decimal) + (hasZeroLeft ? "0" : "")
      : scientificMantissa(decimal) + suffix)
  );
}

export const showing = topic("Base", () => [
  procedure("show(io::IO, x::Bool)", (io, x) => writeText(io, boolText(io, x))),
  procedure("show(io::IO, x::Union{BitSigned,BigInt})", (io, x) => writeText(io, String(bigintOf(x)))),
  procedure("show(io::IO, x::BitUnsigned)", (io, x) => writeText(io, hexText(x))),
  procedure("show(io::IO, x::IEEEFloat)", (io, x) => writeText(io, floatText(io, x))),
  procedure("print(io::IO, x::Bool)", (io, x) => writeText(io, String(x))),
  procedure("print(io::IO, x::BitUnsigned)", (io, x) => writeText(io, String(bigintOf(x)))),
  procedure("print(io::IO, x::IEEEFloat)", (io, x) =>
    writeText(io, formatFloat(numberOf(x), typeOf(x), { isCompact: isCompact(io) })),
  ),
  procedure("show(io::IO, x::BigFloat)", (io, x: BigFloat) => writeText(io, bigFloatText(x, isCompact(io)))),
  procedure("print(io::IO, x::BigFloat)", (io, x: BigFloat) => writeText(io, bigFloatText(x, false))),
]);
