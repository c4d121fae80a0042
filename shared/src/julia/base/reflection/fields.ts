// The names and types of fields and properties.
import { method, since, topic } from "../../registry/definitions";
import { builtInFunction } from "../../runtime/calls";
import { NamedTupleName, TupleName } from "../../runtime/core-types";
import { throwArgumentError, throwBoundsError } from "../../runtime/errors";
import { throwNoField } from "../../runtime/fields";
import { fieldNamesOf, fieldTypesOf } from "../../runtime/instantiate";
import { wrapInVariables } from "../../runtime/intern";
import { printed } from "../../runtime/output";
import { unsupported } from "../../runtime/signals";
import { type DataType, isType, type TypeLike, VarargType } from "../../runtime/types";
import { Sym, sym, Tuple, typeOf, type Value } from "../../runtime/values";
import { withKnownFields } from "./declarations";
import { variablesOf } from "./type-queries";

const [propertynames, isIn] = ["propertynames", "in"].map(builtInFunction);

function countable(type: TypeLike): DataType {
  const body = withKnownFields(type);
  const isOpen =
    body.name.traits.abstract ||
    (body.name === TupleName && body.params.at(-1) instanceof VarargType) ||
    (body.name === NamedTupleName && !(body.params[0] instanceof Tuple));
  return isOpen ? throwArgumentError("type does not have a definite number of fields") : body;
}

/** Symbols, or for a tuple its positions. */
export function fieldKeys(type: TypeLike): Value[] {
  const body = countable(type);
  return body.name === TupleName ? body.params.map((_, index) => index + 1) : fieldNamesOf(body).map(sym);
}

/** From 1, or 0 if there is no such field. */
const positionOf = (type: TypeLike, name: Sym) =>
  withKnownFields(type).name.traits.abstract
    ? unsupported("the fields of an abstract type")
    : fieldKeys(type).indexOf(name) + 1;

function fieldType(type: TypeLike, field: Value): TypeLike {
  const body = withKnownFields(type);
  const position = field instanceof Sym ? positionOf(type, field) || throwNoField(body, field.name) : (field as number);
  const found = fieldTypesOf(body)[position - 1] as TypeLike | VarargType | undefined;
  if (found instanceof VarargType || (!found && (body !== type || !body.isConcrete))) unsupported("this field's type");
  return wrapInVariables(variablesOf(type), found ?? throwBoundsError(type, field));
}

function fieldName(type: TypeLike, position: number): Value {
  const keys = fieldKeys(type);
  if (position <= keys.length || countable(type).name === TupleName) {
    return keys[position - 1] ?? unsupported("the error for this field number");
  }
  const count = `${keys.length} field${keys.length === 1 ? "" : "s"}`;
  return throwArgumentError(`Cannot access field ${position} since type ${printed(type)} only has ${count}.`);
}

const ofValue = (value: Value) => (isType(value) ? unsupported("the fields of a type itself") : typeOf(value));

function propertiesOf(value: Value): Tuple {
  const { name } = typeOf(value);
  // The types of packages often list other properties than their fields.
  if (!name.isUserDefined && !/^(Base|Core)\b/.test(name.module.path)) unsupported(`the properties of a ${name.name}`);
  return new Tuple(fieldKeys(ofValue(value)));
}

export const fields = topic("Base", () => [
  since(
    "versionOne",
    method("fieldnames(type::Type)", (type: TypeLike) => new Tuple(fieldKeys(type))),
    method("nfields(x)", (x) => fieldKeys(ofValue(x)).length),
  ),
  method("fieldcount(type::Type)", (type: TypeLike) => fieldKeys(type).length),
  method("fieldname(type::Type, position::Int)", fieldName),
  method("fieldtype(type::Type, field::Union{Symbol,Int})", fieldType),
  method(
    "fieldtypes(type::Type)",
    (type: TypeLike) => new Tuple(fieldKeys(type).map((_, index) => fieldType(type, index + 1))),
  ),
  method("hasfield(type::Type, name::Symbol)", (type: TypeLike, name: Sym) => positionOf(type, name) > 0),
  method(
    "fieldindex(type::Type, name::Symbol, mustExist::Bool=true)",
    (type: TypeLike, name: Sym, mustExist) =>
      positionOf(type, name) || (mustExist ? throwNoField(countable(type), name.name) : 0),
  ),
  method("isconst(type::Type, field::Union{Symbol,Int})", (type: TypeLike, field) => {
    const { traits, constFields } = countable(type).name;
    const key = field instanceof Sym ? field : fieldKeys(type)[(field as number) - 1];
    if (!fieldKeys(type).includes(key)) unsupported("`isconst` of a field that does not exist");
    return !traits.mutable || constFields.has((key as Sym).name);
  }),

  method(
    "isfieldatomic(type::Type, name::Symbol)",
    (type: TypeLike, { name }: Sym) => countable(type).name.atomicFields?.has(name) ?? false,
  ),
  method("propertynames(x)", propertiesOf),
  method("propertynames(x, includesPrivate::Bool)", (x) => propertynames(x)),
  method("hasproperty(x, name::Symbol)", (x, name) => isIn(name, propertynames(x))),
]);
