// Plain values as the bytes that a little-endian machine holds.
import { Bool, Float32, Float64, Int128, Int64, Signed, UInt128, UInt64, Unsigned } from "../../../runtime/core-types";
import { fieldTypesOf } from "../../../runtime/instantiate";
import { isBitsType } from "../../../runtime/layout";
import { unsupported } from "../../../runtime/signals";
import { isSubtype } from "../../../runtime/subtype";
import { DataType } from "../../../runtime/types";
import { Bits, Float, int64, Struct, typeOf, type Value } from "../../../runtime/values";
import { byteArrayOf, type ByteString, byteStringOf } from "../../../runtime/utf8";

const isInteger = (type: DataType) =>
  !type.name.isUserDefined && [Signed, Unsigned].some((kind) => isSubtype(type, kind));
const isNumber = (type: DataType) =>
  type.name.traits.bits !== undefined && (isInteger(type) || [Bool, Float32, Float64].includes(type));

/** Only a struct of numbers of one size is free of padding, whose bytes are arbitrary. */
function fieldsOf(type: Value): DataType[] {
  const fields = type instanceof DataType && isBitsType(type) ? (fieldTypesOf(type) as DataType[]) : [];
  const isPacked = fields.length > 0 && fields.every((field) => isNumber(field) && sizeOf(field) === sizeOf(fields[0]));
  return isPacked ? fields : unsupported("the bytes of this type");
}

export function sizeOf(type: Value): number {
  return type instanceof DataType && isNumber(type)
    ? type.name.traits.bits! / 8
    : fieldsOf(type).reduce((sum, field) => sum + sizeOf(field), 0);
}

export function bytesOfValue(value: Value): ByteString {
  const type = typeOf(value);
  const size = sizeOf(type);
  if (!isNumber(type))
    return value instanceof Struct ? value.fields.map(bytesOfValue).join("") : unsupported("the bytes of this type");
  const number = value instanceof Float || value instanceof Bits ? value.value : (value as number | bigint | boolean);
  if (type !== Float32 && type !== Float64) {
    return byteStringOf(
      Array.from({ length: size }, (_, index) => Number(BigInt.asUintN(8, BigInt(number) >> BigInt(8 * index)))),
    );
  }
  if (Number.isNaN(number)) unsupported("the bytes of a NaN");
  const view = new DataView(new ArrayBuffer(size));
  view[type === Float32 ? "setFloat32" : "setFloat64"](0, number as number, true);
  return byteStringOf(new Uint8Array(view.buffer));
}

export function valueOfBytes(type: DataType, bytes: ByteString): Value {
  if (!isNumber(type)) {
    const fields = fieldsOf(type);
    const size = sizeOf(fields[0]);
    if (type.name.name === "Tuple") unsupported("the bytes of a tuple");
    return new Struct(
      type,
      fields.map((field, index) => valueOfBytes(field, bytes.slice(index * size, (index + 1) * size))),
    );
  }
  const array = byteArrayOf(bytes);
  if (type === Bool) return array[0] !== 0;
  if (type === Float64) return new Float(new DataView(array.buffer).getFloat64(0, true));
  if (type === Float32) return new Bits(type, new DataView(array.buffer).getFloat32(0, true));
  const unsigned = array.reduceRight((high, low) => (high << 8n) | BigInt(low), 0n);
  if (type === Int64) return int64(unsigned);
  const number = isSubtype(type, Signed) ? BigInt.asIntN(8 * bytes.length, unsigned) : unsigned;
  return new Bits(type, [UInt64, Int128, UInt128].includes(type) ? number : Number(number));
}
