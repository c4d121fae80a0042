// From 1.6 a type is shown by an exported alias that its own module has for it: `Vector{Int64}`.
import { builtIn } from "../runtime/calls";
import { freeVariablesOf, parameterKey } from "../runtime/intern";
import { Base, Core, type Module } from "../runtime/module";
import type { Output } from "../runtime/output";
import { unsupported } from "../runtime/signals";
import {
  DataType,
  isType,
  type Type,
  type TypeLike,
  TypeVar,
  UnionAll,
  unionMembers,
  type UnionType,
  unwrap,
} from "../runtime/types";
import type { Value } from "../runtime/values";
import { qualifiedName } from "./names";

export interface Alias {
  readonly name: string;
  readonly params: readonly Value[];
  readonly variables: readonly TypeVar[];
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

function candidatesFor(type: DataType | UnionType): { name: string; module: Module; value: Type }[] {
  const names = unionMembers(type).flatMap((member) =>
    unwrap(member) instanceof DataType ? [(unwrap(member) as DataType).name] : [],
  );
  const own = [...new Set(names.map(({ module }) => module))].flatMap((module) => {
    if (module.isBuiltIn) return [];
    const constants = [...module.bindings.values()].filter(({ isConst, value }) => isConst && isType(value));
    const aliases = constants.filter(({ name, value }) => (unwrap(value as Type) as DataType).name?.name !== name);
    return aliases.map(({ name, value }) => ({ name, module, value: value as Type }));
  });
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
    // Whether Julia picks a program's own alias depends on what its module exports, and on the release.
    if (!module.isBuiltIn) unsupported("a type for which the program has an alias");
    return [
      { name: qualifiedName(name, module, value, io), variables, params: variables.map((each) => found.get(each)!) },
    ];
  });
  return matching[0];
}
