// `convert` and the promotion machinery. The rules themselves stand with their types.
import { before, method, since, topic } from "../../registry/definitions";
import { builtInFunction } from "../../runtime/calls";
import { AbstractString, Missing, Nothing, StringType, SymbolType } from "../../runtime/core-types";
import { throwError } from "../../runtime/errors";
import { isForeignType, throwMethodError } from "../../runtime/method-errors";
import { shown } from "../../runtime/output";
import { promoteTypes } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { isa, isSubtype } from "../../runtime/subtype";
import { Bottom, type Type, type TypeLike, unionMembers } from "../../runtime/types";
import { joinTypes, unionOf, widenTypes } from "../../runtime/unions";
import { Float, Sym, Tuple, typeOf, type Value } from "../../runtime/values";

const convert = builtInFunction("convert");
const promoteRule = builtInFunction("promote_rule");

const isAbsence = (type: TypeLike) => type === Missing || type === Nothing;
const withoutAbsence = (type: TypeLike) => unionOf(unionMembers(type).filter((member) => !isAbsence(member)));

function promoteTwo(a: TypeLike, b: TypeLike): TypeLike {
  if (a === b || b === Bottom) return a;
  if (a === Bottom) return b;
  // `Missing` and `Nothing` stay beside whatever the rest promotes to.
  const absences = [a, b].flatMap(unionMembers).filter(isAbsence);
  if (absences.length) return unionOf([...absences, promoteTypes(withoutAbsence(a), withoutAbsence(b))]);
  const [forward, backward] = [promoteRule(a, b), promoteRule(b, a)] as TypeLike[];
  return forward === Bottom && backward === Bottom ? joinTypes(a, b) : promoteTypes(forward, backward);
}

function promote(values: readonly Value[]): Tuple {
  const types = values.map(typeOf);
  const type = types.reduce<TypeLike>(promoteTypes, Bottom);
  const promoted = values.map((value) => convert(type, value));
  if (types.some((each) => each !== types[0]) && promoted.every((value, index) => typeOf(value) === types[index])) {
    const names = types.map((each) => shown(each));
    throwError(
      `promotion of types ${names.slice(0, -1).join(", ")} and ${names.at(-1)} failed to change any arguments`,
    );
  }
  return new Tuple(promoted);
}

function convertToUnion(type: TypeLike, value: Value): Value {
  if (isa(value, type)) return value;
  const rest = withoutAbsence(type);
  if (rest !== type) return convert(rest, value);
  const isHopeless = unionMembers(type).some(
    (member) => member === StringType || member === SymbolType || isForeignType(member),
  );
  const isPlain = typeof value !== "object" || value instanceof Float || value instanceof Sym;
  return isHopeless && isPlain && !unionMembers(type).every((member) => isSubtype(member, AbstractString))
    ? throwMethodError(convert.value(), type, value)
    : unsupported("converting to a union");
}

export const conversion = topic("Base", () => [
  method("convert(::Type{T}, x::T) where T", (_, x) => x),
  method("convert(type::Union, x)", convertToUnion),
  since(
    "absenceConversionsExplained",
    method("convert(type::Union{Type{Nothing},Type{Missing}}, x)", (type: Type, x) =>
      isa(x, type)
        ? x
        : throwError(`cannot convert a value to ${type === Nothing ? "nothing" : "missing"} for assignment`),
    ),
  ),
  // No listing says so before 1.0.
  before(
    "versionOne",
    method("convert(type::Type{<:Union{Number,String}}, x::Missing)", (type, x) =>
      throwMethodError(convert.value(), type, x),
    ),
  ),
  method("cconvert(type::Type{<:Number}, x::Number)", (type, x) => convert(type, x)),
  method("oftype(x, y)", (x, y) => convert(typeOf(x), y)),

  method("promote_rule(::Type, ::Type)", () => Bottom),
  method("promote_type(a::Type, b::Type)", promoteTwo),
  method("promote_type(types::Type...)", (types: Type[]) => types.reduce<TypeLike>(promoteTypes, Bottom)),
  method("promote_typeof(xs...)", (xs: Value[]) => xs.map(typeOf).reduce<TypeLike>(promoteTypes, Bottom)),
  method("promote(xs...)", promote),
  method("typejoin(types::Type...)", (types: Type[]) => types.reduce<TypeLike>(joinTypes, Bottom)),
  method("promote_typejoin(a::Type, b::Type)", widenTypes),
]);
