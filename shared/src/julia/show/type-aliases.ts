// From 1.6 a type is shown by an exported alias that its own module has for it: `Vector{Int64}`.
import { builtIn } from "../runtime/calls";
import { Any } from "../runtime/core-types";
import { freeVariablesOf, parameterKey } from "../runtime/intern";
import { Base, Core, type Module } from "../runtime/module";
import type { Output } from "../runtime/output";
import { unsupported } from "../runtime/signals";
import {
  Bottom,
  DataType,
  isType,
  type Type,
  type TypeLike,
  TypeVar,
  UnionAll,
  unionMembers,
  UnionType,
  unwrap,
} from "../runtime/types";
import type { Value } from "../runtime/values";
import { world } from "../runtime/world";
import { qualifiedName } from "./names";

export interface Alias {
  readonly name: string;
  readonly params: readonly Value[];
  readonly variables: readonly TypeVar[];
}

interface Candidate {
  readonly name: string;
  readonly module: Module;
  readonly value: Type;
}

/** Base's exported aliases, under the name of the type that each stands for. */
const BASE_ALIASES: Readonly<Record<string, readonly string[]>> = {
  Array: ["Vector", "Matrix"],
  AbstractArray: ["AbstractVector", "AbstractMatrix"],
  DenseArray: ["DenseVector", "DenseMatrix"],
  BitArray: ["BitVector", "BitMatrix"],
  Slices: ["RowSlices", "ColumnSlices"],
  GenericMemory: ["Memory"],
  Complex: ["ComplexF64", "ComplexF32", "ComplexF16"],
};

/** Fills `found` with the values of the alias's variables that make `pattern` the same as `type`. */
function unify(pattern: Value, type: Value, found: Map<TypeVar, Value>): boolean {
  if (pattern instanceof TypeVar) {
    if (!found.has(pattern)) found.set(pattern, type);
    return parameterKey(found.get(pattern)!) === parameterKey(type);
  }
  if (pattern instanceof DataType && type instanceof DataType && pattern.freeVariables.length) {
    const isAlike = pattern.name === type.name && pattern.params.length === type.params.length;
    return isAlike && pattern.params.every((param, index) => unify(param, type.params[index], found));
  }
  return parameterKey(pattern) === parameterKey(type);
}

function modulesOf(type: Value): Module[] {
  const body = isType(type) ? unwrap(type) : undefined;
  if (body instanceof UnionType) return body.members.flatMap(modulesOf);
  return body instanceof DataType && body.isTransient ? [body.name.module, ...body.params.flatMap(modulesOf)] : [];
}

/** Julia looks among the `names` of a module, which only for `Main` are more than the exported and public ones. */
function aliasesListedBy(module: Module): Candidate[] {
  if (module.isBuiltIn) return [];
  const names = module === world.main ? module.bindings.keys() : new Set([...module.exports, ...module.publicNames]);
  return [...names].flatMap((name) => {
    const { isConst, value } = module.binding(name);
    return isConst && isType(value) && (unwrap(value) as DataType).name?.name !== name ? [{ name, module, value }] : [];
  });
}

function candidatesFor(type: DataType | UnionType): Candidate[] {
  const names = unionMembers(type).flatMap((member) =>
    unwrap(member) instanceof DataType ? [(unwrap(member) as DataType).name] : [],
  );
  const own = [...new Set(modulesOf(type))].flatMap(aliasesListedBy);
  const isOfBase = names.every(({ module }) => module === Base || module === Core);
  if (names.length === 2 && isOfBase && names[0] === names[1] && BASE_ALIASES[names[0].name]) {
    unsupported("a union that Julia may show by an alias");
  }
  const base = names.length === 1 && isOfBase ? (BASE_ALIASES[names[0].name] ?? []) : [];
  return [...own, ...base.map((name) => ({ name, module: Base, value: builtIn(name) as Type }))];
}

export function findAlias(type: DataType | UnionType, io: Output): Alias | undefined {
  const matching = candidatesFor(type).flatMap(({ name, module, value }) => {
    const variables: TypeVar[] = [];
    for (let each: TypeLike = value; each instanceof UnionAll; each = each.body) variables.push(each.variable);
    const found = new Map<TypeVar, Value>();
    if (!unify(unwrap(value), type, found)) return [];
    // Julia gives up on an alias whose parameter has a type variable inside it.
    if ([...found.values()].some((param) => !(param instanceof TypeVar) && freeVariablesOf(param).length)) return [];
    const isPlain =
      type instanceof DataType && variables.every(({ lower, upper }) => lower === Bottom && upper === Any);
    if (!module.isBuiltIn && !isPlain) unsupported("a type for which the program exports a bounded alias or a union");
    return [
      { name: qualifiedName(name, module, value, io), variables, params: variables.map((each) => found.get(each)!) },
    ];
  });
  return matching.length > 1 ? unsupported("a type with several aliases") : matching[0];
}
