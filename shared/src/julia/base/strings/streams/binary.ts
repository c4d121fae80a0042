// Plain values as the bytes that a little-endian machine holds.
import { Bool } from "../../../runtime/core-types";
import { fieldTypesOf } from "../../../runtime/instantiate";
import { isBitsType } from "../../../runtime/layout";
import { unsupported } from "../../../runtime/signals";
import { DataType } from "../../../runtime/types";
import { byteArrayOf, type ByteString, byteStringOf } from "../../../runtime/utf8";
import { Struct, typeOf, type Value } from "../../../runtime/values";
import { fromBits, visibleBits } from "../../numbers/bits";
import { isFloatType, isIntegerType } from "../../numbers/primitives";

const isNumber = (type: DataType) => type.name.traits.bits !== undefined && (isIntegerType(type) || isFloatType(type));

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
  const bits = visibleBits(value);
  return byteStringOf(Array.from({ length: size }, (_, index) => Number(BigInt.asUintN(8, bits >> BigInt(8 * index)))));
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
  const bits = byteArrayOf(bytes).reduceRight((high, low) => (high << 8n) | BigInt(low), 0n);
  return type === Bool ? bits !== 0n : fromBits(type, bits);
}
