// The methods that a sandbox has added to built-in functions, by the types of its own that they name.
import { Any } from "./core-types";
import type { Method } from "./method-table";
import { DataType, type TypeName, TypeVar, UnionAll, UnionType, VarargType } from "./types";
import type { Value } from "./values";
import { sandboxState } from "./world";

export interface Override {
  readonly method: Method;
  /** Shared by all that extend one function or one built-in type's constructor. */
  readonly extended: Extended;
}

export interface Extended {
  readonly name: TypeName;
  /** How often one of the sandbox's methods of it has run. */
  runs: number;
}

const overrides = sandboxState(() => ({
  byType: new Map<TypeName, Override[]>(),
  extended: new Map<TypeName, Extended>(),
}));

function ownNamesIn(value: Value | undefined, found = new Set<TypeName>()): Set<TypeName> {
  let parts: readonly Value[] = [];
  if (value instanceof DataType) {
    if (value.name.isUserDefined) found.add(value.name);
    if (value.isTransient) parts = value.params;
  } else if (value instanceof UnionType) parts = value.members;
  else if (value instanceof UnionAll) parts = [value.body];
  else if (value instanceof TypeVar) parts = [value.upper];
  else if (value instanceof VarargType) parts = [value.element];
  for (const part of parts) ownNamesIn(part, found);
  return found;
}

/** Takes note of a method, and gives it back with a count of its runs. `name` is that of the function's or the constructed type. */
export function noteOverride(method: Method, name: TypeName): Method {
  const { byType, extended: all } = overrides();
  const extended = all.get(name) ?? { name, runs: 0 };
  all.set(name, extended);
  const counted: Method = {
    ...method,
    bind(statics, types, keywords) {
      const entry = method.bind(statics, types, keywords);
      return function (...args) {
        extended.runs++;
        return entry.apply(this, args);
      };
    },
  };
  for (const own of ownNamesIn(method.signature.type)) {
    if (!byType.has(own)) byType.set(own, []);
    byType.get(own)!.push({ method: counted, extended });
  }
  return counted;
}

/** For each of the sandbox's types that these mention, and each supertype of one: those that name it, if any do. */
export function overridesConcerning(types: readonly DataType[]): (readonly Override[])[] {
  if (!types.some(({ isTransient }) => isTransient)) return [];
  const { byType } = overrides();
  const names = types.reduce((found, type) => ownNamesIn(type, found), new Set<TypeName>());
  for (const { layout } of names) if (layout.supertype !== Any) ownNamesIn(layout.supertype, names);
  return [...names].flatMap((name) => (byType.has(name) ? [byType.get(name)!] : []));
}
