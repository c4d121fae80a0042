// What kind of type a type is, and where it stands in the hierarchy.
import { method, topic } from "../../registry/definitions";
import { Nothing, SelectorName, TupleName } from "../../runtime/core-types";
import { supertypeOfAll } from "../../runtime/instantiate";
import { freeVariablesOf, wrapInVariables } from "../../runtime/intern";
import { isBitsType, isSingletonType } from "../../runtime/layout";
import { unsupported } from "../../runtime/signals";
import { isSubtype } from "../../runtime/subtype";
import {
  DataType,
  isTypeLike,
  kinds,
  type TypeLike,
  type TypeTraits,
  type TypeVar,
  UnionAll,
  unionMembers,
  UnionType,
  unwrap,
  VarargType,
} from "../../runtime/types";
import { unionOf } from "../../runtime/unions";
import { anyVector, sym, typeOf, type Value } from "../../runtime/values";
import { rebuiltTypes } from "../../runtime/intern";
import { declared, withKnownLayout } from "./declarations";

function hasTraits(type: Value, test: (traits: TypeTraits) => unknown): boolean {
  return isTypeLike(type) && unwrap(type) instanceof DataType && Boolean(test(declared(type).name.traits));
}

export function variablesOf(type: TypeLike): TypeVar[] {
  return type instanceof UnionAll ? [type.variable, ...variablesOf(type.body)] : [];
}

const isConcrete = (type: Value) => type instanceof DataType && type.isConcrete;
const isBits = (type: Value) => type instanceof DataType && isBitsType(withKnownLayout(type));
const isMutable = (value: Value) => hasTraits(typeOf(value), ({ mutable }) => mutable);

function isDispatchLeaf(type: Value): boolean {
  if (!(type instanceof DataType)) return false;
  if (type.name === SelectorName) return type.freeVariables.length === 0;
  return type.isConcrete && ![kinds.dataType, kinds.union, kinds.unionAll].includes(type);
}

function supertype(type: DataType | UnionAll): TypeLike {
  declared(type);
  const above = supertypeOfAll(type);
  if (above !== declared(above).name.wrapper) rebuiltTypes.add(above);
  return above;
}

export const typeQueries = topic("Base", () => [
  method("supertype(type::Union{DataType,UnionAll})", supertype),
  method("nameof(type::Union{DataType,UnionAll})", (type: TypeLike) => {
    const { name } = declared(type);
    const isNamed = name.functionName === undefined || (name.isUserDefined && (name.wrapper as DataType).instance);
    return isNamed ? sym(name.name) : unsupported("the name of a function's type");
  }),
  method("isabstracttype(type)", (type) => hasTraits(type, ({ abstract }) => abstract)),
  method("isprimitivetype(type)", (type) => hasTraits(type, ({ bits }) => bits)),
  method("isstructtype(type)", (type) => hasTraits(type, ({ abstract, bits }) => !abstract && !bits)),
  method("ismutabletype(type::Union{DataType,UnionAll})", (type) => hasTraits(type, ({ mutable }) => mutable)),
  method("isconcretetype(type)", isConcrete),
  method("isbitstype(type)", isBits),
  method("isbits(x)", (x) => isBits(typeOf(x))),
  method("ismutable(x)", isMutable),
  method("isimmutable(x)", (x) => !isMutable(x)),
  method("issingletontype(type)", (type) => type instanceof DataType && isSingletonType(withKnownLayout(type))),
  method("isvarargtype(type)", (type) => type instanceof VarargType),
  method(
    "isdispatchtuple(type)",
    (type) => type instanceof DataType && type.name === TupleName && type.params.every(isDispatchLeaf),
  ),
  method("isbitsunion(type)", (type) => type instanceof UnionType && type.members.every((member) => isBits(member))),
  method("isType(type)", (type) => type instanceof DataType && type.name === SelectorName),
  method("has_free_typevars(type)", (type) => freeVariablesOf(type).length > 0),

  method("unwrap_unionall(type)", (type) => (type instanceof UnionAll ? unwrap(type) : type)),
  method("rewrap_unionall(body::Type, like::Type)", (body: TypeLike, like: TypeLike) =>
    wrapInVariables(variablesOf(like), body),
  ),
  method("uniontypes(type::Type)", (type: TypeLike) => anyVector([...unionMembers(type)])),
  method("typesplit(type::Type, removed::Type)", (type: TypeLike, removed: TypeLike) =>
    unionOf(unionMembers(type).filter((member) => !isSubtype(member, removed))),
  ),
  method("nonnothingtype(type::Union)", (type: UnionType) => unionOf(type.members.filter((each) => each !== Nothing))),
]);
