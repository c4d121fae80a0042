// Equal types without free variables are one object, so `===` compares them and they can key a cache.
import { world } from "./context";
import { Unsupported } from "./signals";
import {
  Bottom,
  DataType,
  type TypeLike,
  type TypeName,
  TypeVar,
  UnionAll,
  UnionType,
  unwrap,
  VarargType,
} from "./types";
import type { Value } from "./values";

const NO_VARIABLES: readonly TypeVar[] = [];
const lasting = new Map<string, DataType | UnionType>();

export function freeVariablesOf(value: Value | undefined): readonly TypeVar[] {
  if (value instanceof DataType || value instanceof UnionAll || value instanceof UnionType) return value.freeVariables;
  if (value instanceof TypeVar) return [value];
  if (value instanceof VarargType) return freeVariablesOfAll([value.element, value.count]);
  return NO_VARIABLES;
}

function freeVariablesOfAll(values: readonly (Value | undefined)[]): readonly TypeVar[] {
  let found = NO_VARIABLES;
  for (let i = 0; i < values.length; i++) {
    const more = freeVariablesOf(values[i]);
    if (more.length) found = found.length ? [...new Set(found.concat(more))] : more;
  }
  return found;
}

export function mentionsUserType(value: Value): boolean {
  if (typeof value !== "object") return false;
  if (value instanceof DataType) return value.isTransient;
  if (value instanceof UnionType) return value.members.some(mentionsUserType);
  if (value instanceof UnionAll) return mentionsUserType(value.body) || mentionsUserType(value.variable);
  if (value instanceof TypeVar) return mentionsUserType(value.upper);
  if (value instanceof VarargType) return mentionsUserType(value.element);
  return value.type.isTransient;
}

/** Text that two type parameters share exactly when they are equal, up to the names of bound variables. */
export function parameterKey(value: Value, bound: readonly TypeVar[] = NO_VARIABLES): string {
  if (typeof value !== "object") return `#${value}`;
  const all = (values: readonly Value[]) => values.map((item) => parameterKey(item, bound));
  if (value instanceof DataType) {
    return value.freeVariables.length ? `${value.name.id}{${all(value.params)}}` : `${value.id}`;
  }
  if (value instanceof UnionType) return value.freeVariables.length ? `(${all(value.members).sort()})` : `${value.id}`;
  if (value instanceof TypeVar) return bound.includes(value) ? `$${bound.lastIndexOf(value)}` : `${value.id}`;
  if (value instanceof UnionAll) {
    if (value.freeVariables.length === 0) return (value.cachedKey ??= unionAllKey(value, NO_VARIABLES));
    return unionAllKey(value, bound);
  }
  if (value instanceof VarargType) return `...${all([value.element, value.count ?? "any"])}`;
  if (value === Bottom) return "0";
  const key = value.parameterKey?.();
  if (key === undefined) throw new Unsupported(`a ${value.type.name.name} as a type parameter`);
  return key;
}

function unionAllKey({ variable, body }: UnionAll, bound: readonly TypeVar[]): string {
  const bounds = `${parameterKey(variable.lower, bound)}<${parameterKey(variable.upper, bound)}`;
  return `[${bounds}|${parameterKey(body, [...bound, variable])}]`;
}

function remembered<T extends DataType | UnionType>(key: string, isTransient: boolean, make: () => T): T {
  const table = isTransient ? world.transientTypes : lasting;
  let type = table.get(key) as T | undefined;
  if (!type) table.set(key, (type = make()));
  return type;
}

/** `name{params...}`, with no check of the parameters. */
export function intern(name: TypeName, params: readonly Value[]): DataType {
  const free = freeVariablesOfAll(params);
  const isTransient = name.isUserDefined || params.some(mentionsUserType);
  if (free.length) return new DataType(name, params, free, false, isTransient);
  let key = `${name.id}`;
  for (let i = 0; i < params.length; i++) key += `,${parameterKey(params[i])}`;
  return remembered(key, isTransient, () => {
    const isTuple = name.name === "Tuple" && !name.isUserDefined;
    const isConcrete = isTuple ? params.every((item) => item instanceof DataType && item.isConcrete) : true;
    return new DataType(name, params, NO_VARIABLES, isConcrete && !name.traits.abstract, isTransient);
  });
}

export function internUnion(members: readonly TypeLike[]): UnionType {
  const free = freeVariablesOfAll(members);
  if (free.length) return new UnionType(members, free);
  const key = `U${members.map((member) => parameterKey(member)).sort()}`;
  return remembered(key, members.some(mentionsUserType), () => new UnionType(members, NO_VARIABLES));
}

/** `body where variable`, which is `body` itself when the variable does not occur. */
export function unionAllOf(variable: TypeVar, body: TypeLike): TypeLike {
  if (body === variable) return variable.upper;
  const inBody = freeVariablesOf(body);
  if (!inBody.includes(variable)) return body;
  const others = inBody.filter((other) => other !== variable);
  return new UnionAll(variable, body, freeVariablesOfAll([...others, variable.lower, variable.upper]));
}

export function wrapInVariables(variables: readonly TypeVar[], body: TypeLike): TypeLike {
  return variables.reduceRight((inner, variable) => unionAllOf(variable, inner), body);
}

/** Whether a type is all that its name stands for, as `Array` is and `Vector` is not. */
export function isWholeType(type: UnionAll): boolean {
  const body = unwrap(type);
  return body instanceof DataType && parameterKey(type) === parameterKey(body.name.wrapper);
}

/** Before 1.7, a type that was put together anew is shown with its variables, though it equals the one of that name. */
export const rebuiltTypes = new WeakSet<TypeLike>();
