// How many bytes values take, on a 64-bit machine.
import { method, topic } from "../../registry/definitions";
import { ArrayName, UInt64 } from "../../runtime/core-types";
import { throwBoundsError, throwError } from "../../runtime/errors";
import { fieldTypesOf } from "../../runtime/instantiate";
import { isBitsType } from "../../runtime/layout";
import { unsupported } from "../../runtime/signals";
import { Bottom, DataType, type TypeLike, UnionType } from "../../runtime/types";
import { Bits, JuliaArray, Struct, Tuple, typeOf, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { isOpaque } from "../../runtime/layout";
import { type Layout, layoutOf, packed } from "../arrays/wrappers/bytes";
import { declared, withKnownFields, withKnownLayout } from "./declarations";

const POINTER: Layout = { size: 8, alignment: 8, offsets: [] };

/** The room that a field or an array's element takes. */
function slotFor(type: TypeLike): Layout {
  if (isBitsType(withKnownLayout(type))) return layoutOf(type);
  const mayBeInline = (each: TypeLike) => each instanceof DataType && each.isConcrete && !each.name.traits.mutable;
  const isUnknown = type instanceof UnionType ? type.members.every(mayBeInline) : mayBeInline(type) || type === Bottom;
  return isUnknown ? unsupported("how Julia stores a value of this type") : POINTER;
}

function instanceLayout(type: TypeLike): Layout {
  const body = declared(type);
  if (body.name.traits.abstract && has("sizeErrorsNameTheType")) {
    throwError(`Abstract type ${body.name.name} does not have a definite size.`);
  }
  if (body !== type || !body.isConcrete || isOpaque(body)) unsupported(`the size of a ${body.name.name}`);
  return body.name.traits.bits ? layoutOf(body) : packed(fieldTypesOf(withKnownFields(body)).map(slotFor));
}

function sizeOfValue(value: Value): number {
  if (!(value instanceof JuliaArray)) {
    const isPlain = value instanceof Struct || value instanceof Tuple || typeOf(value).name.traits.bits;
    // A range is its fields, but Base's other arrays count their elements.
    const isWrapper = !typeOf(value).name.isUserDefined && /Array|Adjoint|Transpose/.test(typeOf(value).name.name);
    return isPlain && !isWrapper ? instanceLayout(typeOf(value)).size : unsupported("the size of this value");
  }
  const count = value.data.length;
  return value.type.name === ArrayName ? count * slotFor(value.elementType).size : 8 * Math.ceil(count / 64);
}

export const sizes = topic("Base", () => [
  method("sizeof(x)", sizeOfValue),
  method("sizeof(type::Type)", (type: TypeLike) => instanceLayout(type).size),
  method("fieldoffset(type::DataType, position::Int)", (type: DataType, position: number) => {
    const offset = instanceLayout(type).offsets[position - 1] ?? throwBoundsError(type, position);
    return new Bits(UInt64, BigInt(offset));
  }),
  method("elsize(array::Array)", (array: JuliaArray) => slotFor(array.elementType).size),
  method("elsize(::Type{<:Array{T}}) where T", (_, T: TypeLike) => slotFor(T).size),
  method("summarysize(x)", (x) =>
    isBitsType(typeOf(x)) ? sizeOfValue(x) : unsupported("the memory that a value with references takes"),
  ),
]);
