// Between byte strings and Julia's `UInt8` values.
import { UInt8 } from "../../../runtime/core-types";
import { elementsOf } from "../../../runtime/iteration";
import { unsupported } from "../../../runtime/signals";
import { Bits, type JuliaArray, type Value, vectorOf } from "../../../runtime/values";
import { type ByteString, byteStringOf } from "../../../runtime/utf8";

const known: Bits[] = [];

export const byte = (value: number): Bits => (known[value] ??= new Bits(UInt8, value));

export const byteVector = (bytes: ByteString): JuliaArray =>
  vectorOf(
    UInt8,
    Array.from(bytes, (char) => byte(char.charCodeAt(0))),
  );

function numberOfByte(value: Value): number {
  return value instanceof Bits && value.type.name.traits.bits === 8
    ? Number(value.value) & 0xff
    : unsupported("an element that is not a byte");
}

export const bytesIn = (collection: Value): ByteString => byteStringOf(elementsOf(collection).map(numberOfByte));

export const hexOf = (value: number, digits: number): string => value.toString(16).padStart(digits, "0");
