// What may be told of a type: the library declares some of Julia's types with other fields, or under other names.
import { fieldTypesOf } from "../../runtime/instantiate";
import { isOpaque } from "../../runtime/layout";
import { unsupported } from "../../runtime/signals";
import { DataType, type TypeLike, unwrap } from "../../runtime/types";

/** Their fields or parameters differ between releases. */
const UNSTEADY = /^(Fix|MethodError|InexactError|UndefVarError|StepRangeLen|LinRange|ReinterpretArray)$/;

/** A data type that Julia has under the same name, with the same supertype and mutability. */
export function declared(type: TypeLike): DataType {
  const body = unwrap(type);
  if (!(body instanceof DataType)) unsupported("this question about a union");
  return body.name.traits.internal ? unsupported("a type that Julia keeps to itself") : body;
}

export const isSteady = ({ name }: DataType): boolean => name.isUserDefined || !UNSTEADY.test(name.name);

/** A type that has Julia's own fields. */
export function withKnownFields(type: TypeLike): DataType {
  const body = declared(type);
  const isEmpty = !body.name.isUserDefined && /^(String|Symbol)$/.test(body.name.name);
  return (isOpaque(body) && !isEmpty) || !isSteady(body) ? unsupported(`the fields of a ${body.name.name}`) : body;
}

/** Refuses an immutable type that holds, at any depth, one whose fields are hidden from us. */
export function withKnownLayout(type: TypeLike, outer: readonly TypeLike[] = []): TypeLike {
  if (!(type instanceof DataType) || !type.isConcrete || outer.includes(type)) return type;
  if (declared(type).name.traits.mutable) return type;
  for (const field of fieldTypesOf(withKnownFields(type))) withKnownLayout(field, [...outer, type]);
  return type;
}
