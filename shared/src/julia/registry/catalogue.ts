// Where each definition stands in the topics, and which calls each method may accept.
import {
  type Definition,
  type SourceDefinition,
  type Guarded,
  type Leaf,
  type MethodDefinition,
  type Topic,
  type ValueDefinition,
} from "./definitions";
import { callsKey, CONSTRUCTORS, keyOfValue, type Keys } from "./keys";
import { declaredName, outline, type Outline } from "./outline";
import { ANY_VALUE, SieveBuilder, type Sieves } from "./sieves";

/** A topic's position in the library, and a definition's position in that topic. */
export type Place = readonly [topic: number, position: number];

/** `mostArguments` is -1 for any number. The sieves are for the callee and for each required argument. */
export type MethodRow = readonly [...place: Place, isGeneric: number, mostArguments: number, ...sieves: number[]];

/** Plain data, so that the build can compute it once and a check runs only the topics whose definitions it uses. */
export interface Catalogue {
  /** For each key that names a type, a constant or a list of exports: its definitions. */
  readonly values: Readonly<Record<string, readonly Place[]>>;
  /** For each other key: its `MethodRow[]`, in JSON, since a check reads few of them. */
  readonly methods: Readonly<Record<string, string>>;
  readonly sieves: Sieves;
}

export interface Filed {
  readonly definition: Leaf;
  readonly guards: readonly Guarded[];
}

export function flatten(definitions: readonly Definition[], guards: readonly Guarded[] = []): Filed[] {
  return definitions.flatMap((definition): Filed[] => {
    if (!("kind" in definition)) return flatten(definition, guards);
    return definition.kind === "guarded"
      ? flatten(definition.definitions, [...guards, definition])
      : [{ definition, guards }];
  });
}

export const isMethod = (definition: Leaf): definition is MethodDefinition | SourceDefinition =>
  definition.kind === "method" || definition.kind === "source";

export function getOrAdd<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/** A record's declaration also stands for its default constructors. */
function signatureOf(leaf: Leaf): string | undefined {
  if (isMethod(leaf)) return leaf.signature;
  return leaf.kind === "type" && leaf.fidelity === "record"
    ? `${declaredName(leaf.declaration)}(fields...)`
    : undefined;
}

export function buildCatalogue(topics: readonly Topic[], keys: Keys): Catalogue {
  const leaves = topics.flatMap(({ module, define }, topic) =>
    flatten(define()).map(({ definition }, position) => ({ module, definition, place: [topic, position] as const })),
  );
  const values = new Map<string, Place[]>();
  const types = new Set<string>();
  const aliases = new Map<string, ValueDefinition[]>();
  for (const { module, definition, place } of leaves) {
    if (isMethod(definition)) continue;
    const key = keyOfValue(module, definition);
    getOrAdd(values, key, () => []).push(place);
    if (definition.kind === "type") types.add(key);
    else if (definition.kind !== "exported") getOrAdd(aliases, key, () => []).push(definition);
  }

  const keyOfMethod = (module: string, shape: Outline) => {
    if (!shape.callee) return keys.functionKey(module, shape);
    if (shape.callee.isSelector) return CONSTRUCTORS;
    return callsKey(keys.candidatesFor(module, shape.callee.head!).find((key) => types.has(key))!);
  };
  const sieves = new SieveBuilder(keys, types, aliases);
  const rows = new Map<string, MethodRow[]>();
  for (const { module, definition, place } of leaves) {
    const signature = signatureOf(definition);
    if (signature === undefined) continue;
    const shape = outline(signature);
    getOrAdd(rows, keyOfMethod(module, shape), () => []).push([
      ...place,
      Number(definition.kind === "source" && definition.isGeneric === true),
      Number.isFinite(shape.mostArguments) ? shape.mostArguments : -1,
      shape.callee ? sieves.sieveFor(module, shape.callee) : ANY_VALUE,
      ...shape.required.map((parameter) => sieves.sieveFor(module, parameter)),
    ]);
  }
  const methods = Object.fromEntries([...rows].map(([key, list]) => [key, JSON.stringify(list)]));
  return { values: Object.fromEntries(values), methods, sieves: sieves.finish() };
}
