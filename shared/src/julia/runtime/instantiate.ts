// Making types from types: parameters applied and substituted, supertypes and fields derived.
import {
  Any,
  AnyTuple,
  ArrayName,
  NamedTupleName,
  SelectorName,
  TupleName,
  UnionAllType,
  UnionTypeType,
} from "./core-types";
import { throwError, throwTypeError } from "./errors";
import { freeVariablesOf, intern, unionAllOf, wrapInVariables } from "./intern";
import { unsupported } from "./signals";
import { isSubtype } from "./subtype";
import {
  Bottom,
  DataType,
  isTypeLike,
  type Type,
  type TypeLike,
  TypeVar,
  UnionAll,
  UnionType,
  unwrap,
  VarargType,
} from "./types";
import { unionOf } from "./unions";
import { JuliaArray, type Sym, Tuple, type Value } from "./values";
import { has } from "./version-table";

export type Substitution = ReadonlyMap<TypeVar, Value>;

/** `Vararg` before its parameters are applied. */
export const Vararg = new VarargType(Any);
const LONGEST_TUPLE_TYPE = 10_000;

/** `Tuple{params...}` */
export function tupleType(params: readonly Value[]): DataType {
  const last = params.at(-1);
  if (!(last instanceof VarargType) || typeof last.count !== "number") return intern(TupleName, params);
  if (last.count < 0 || last.count > LONGEST_TUPLE_TYPE) unsupported(`a tuple type of length ${last.count}`);
  return intern(TupleName, [...params.slice(0, -1), ...new Array<Value>(last.count).fill(last.element)]);
}

/** `Type{type}` */
export function selectorOf(type: TypeLike): DataType {
  if (type instanceof DataType || type instanceof UnionAll)
    return (type.cachedSelector ??= intern(SelectorName, [type]));
  return intern(SelectorName, [type]);
}

export function substitute(value: Value, values: Substitution): Value {
  if (!freeVariablesOf(value).some((variable) => values.has(variable))) return value;
  const inner = (part: Value) => substitute(part, values);
  if (value instanceof TypeVar) return values.get(value)!;
  if (value instanceof VarargType) {
    return new VarargType(inner(value.element) as TypeLike, value.count === undefined ? undefined : inner(value.count));
  }
  if (value instanceof UnionType) return unionOf(value.members.map(inner) as TypeLike[]);
  if (value instanceof UnionAll) {
    // A fresh variable cannot capture one in the substituted values.
    const { name, lower, upper } = value.variable;
    const fresh = new TypeVar(name, inner(lower) as TypeLike, inner(upper) as TypeLike);
    return unionAllOf(fresh, substitute(value.body, new Map([...values, [value.variable, fresh]])) as TypeLike);
  }
  const { name, params } = value as DataType;
  return name === TupleName ? tupleType(params.map(inner)) : intern(name, params.map(inner));
}

function checkBounds(owner: UnionAll, param: Value): void {
  const { variable } = owner;
  if (freeVariablesOf(param).length || freeVariablesOf(variable.upper).length) return;
  if (freeVariablesOf(variable.lower).length) return;
  const fits = isTypeLike(param)
    ? isSubtype(variable.lower, param) && isSubtype(param, variable.upper)
    : variable.upper === Any;
  if (fits) return;
  const body = unwrap(owner);
  const isDeclaredAsInJulia =
    body instanceof DataType && (body.name.isUserDefined || /^(?:Complex|Rational|UnitRange)$/.test(body.name.name));
  const declared = isDeclaredAsInJulia && body.name.variables.find(({ name }) => name === variable.name);
  if (!declared || freeVariablesOf(declared.upper).length) unsupported("a type parameter outside its bounds");
  throwTypeError(body.name.name, variable.name, variable, param);
}

function throwTooManyParameters(base: Value): never {
  const body = isTypeLike(base) ? unwrap(base) : undefined;
  // The library may declare a type with fewer parameters than Julia's has.
  const isComplete =
    body instanceof DataType ? body.name.isUserDefined || body.name.traits.bits || body.name === ArrayName : !body;
  if (!isComplete) unsupported("more parameters than a type has");
  if (!(base instanceof UnionAll)) throwTypeError("Type{...} expression", "", UnionAllType, base);
  return has("tooManyParametersExplained")
    ? unsupported("more parameters than a type has")
    : throwError("too many parameters for type");
}

/** `base{params...}` */
export function applyType(base: Value, params: readonly Value[]): Value {
  if (base !== UnionTypeType) params.forEach(requireKeptAsWritten);
  if (base === AnyTuple) return withoutBottom(tupleType(params));
  if (base === UnionTypeType) {
    const stray = params.find((param) => !isTypeLike(param));
    if (stray instanceof VarargType) unsupported("`Vararg` in a union");
    return stray === undefined
      ? unionOf(params as TypeLike[])
      : throwTypeError("Union", "", SelectorName.wrapper, stray);
  }
  if (base instanceof VarargType) {
    const [element, count] = base === Vararg ? params : [base.element, ...params];
    return isTypeLike(element) ? new VarargType(element, count) : unsupported("this form of Vararg");
  }
  let type = base;
  for (const param of params) {
    // `NTuple{0, T}` has lost `T` by now.
    if (base instanceof UnionAll && type === tupleType([]) && params[0] === 0 && params.length === 2) break;
    if (!(type instanceof UnionAll)) throwTooManyParameters(base);
    if (typeof param === "string" || param instanceof JuliaArray)
      throwTypeError("Type", "parameter", SelectorName.wrapper, param);
    checkBounds(type, param);
    type = substitute(type.body, new Map([[type.variable, param]]));
  }
  checkSupertypeBounds(type);
  return type instanceof DataType && type.name === TupleName ? withoutBottom(type) : type;
}

/** A tuple type that a program wrote. */
function withoutBottom(type: DataType): DataType {
  const last = type.params.at(-1);
  const endsInNone = last instanceof VarargType && last.element === Bottom;
  if ((!endsInNone && !type.params.includes(Bottom)) || !has("noBottomInTuples")) return type;
  if (type.params.includes(Bottom)) throwError("Tuple field type cannot be Union{}");
  return last instanceof VarargType && last.count === undefined
    ? tupleType(type.params.slice(0, -1))
    : unsupported("a tuple type with a counted `Vararg{Union{}}`");
}

export function requireKeptAsWritten(param: Value): void {
  if (isRespelled(param) && has("parametersNormalized")) unsupported("how Julia rewrites this type parameter");
}

/** Whether a type has a variable that could be done without. */
function isRespelled(type: Value): boolean {
  if (!(type instanceof UnionAll)) return false;
  const [{ variable }, body] = [type, unwrap(type)];
  const isTuple = body instanceof DataType && body.name === TupleName;
  const uses = isTuple ? body.params.filter((param) => freeVariablesOf(param).includes(variable)) : [];
  const isFixed = variable.upper instanceof DataType && variable.upper.isConcrete;
  const isElement = (param: Value) =>
    param === variable || (isFixed && param instanceof VarargType && param.element === variable);
  const isSpare = uses.length > 0 && uses.every(isElement) && (uses.length === 1 || isFixed);
  return isSpare || variable.lower === variable.upper || isRespelled(type.body);
}

/** A program's type may declare looser bounds than its supertype, whose own then still hold. */
function checkSupertypeBounds(type: Value): void {
  const body = isTypeLike(type) ? unwrap(type) : undefined;
  if (!(body instanceof DataType) || !body.name.isUserDefined) return;
  const { name, params } = supertypeOf(body);
  if (params.length) applyType(name.wrapper, params);
}

function ownSubstitution({ name, params }: DataType): Substitution {
  return new Map(name.variables.map((variable, index) => [variable, params[index]]));
}

export function supertypeOf(type: DataType): DataType {
  return (type.cachedSupertype ??= substitute(type.name.layout.supertype, ownSubstitution(type)) as DataType);
}

/** As `supertypeOf`, for a type that may have `where`s around it. */
export function supertypeOfAll(type: DataType | UnionAll): Type {
  if (type instanceof DataType) return supertypeOf(type);
  if (!(type.body instanceof DataType || type.body instanceof UnionAll)) unsupported("the supertype of a union");
  return wrapInVariables([type.variable], supertypeOfAll(type.body)) as Type;
}

/** Making a union asks how its members are stored, and a field's union may have the type itself as a member. */
export const beingLaidOut = new Set<DataType>();

export function fieldTypesOf(type: DataType): readonly TypeLike[] {
  if (type.cachedFieldTypes) return type.cachedFieldTypes;
  if (type.name === TupleName) return type.params as TypeLike[];
  if (type.name === NamedTupleName) {
    return type.params[1] instanceof DataType ? fieldTypesOf(type.params[1]) : fieldNamesOf(type).map(() => Any);
  }
  const values = ownSubstitution(type);
  beingLaidOut.add(type);
  try {
    return (type.cachedFieldTypes = type.name.layout.fieldTypes.map((field) => substitute(field, values) as TypeLike));
  } finally {
    beingLaidOut.delete(type);
  }
}

export function fieldNamesOf(type: DataType): readonly string[] {
  if (type.name !== NamedTupleName) return type.name.layout.fieldNames;
  const [names] = type.params;
  if (!(names instanceof Tuple)) unsupported("the fields of a named tuple type without names");
  return names.items.map((name) => (name as Sym).name);
}
