// Files each definition under a key, and works out which topics each key needs.
import type { Definition, Guarded, Leaf, MethodDefinition, Topic } from "./definitions";
import { declaredName, outline, type ownerOf } from "./outline";

export const CONSTRUCTORS = "#constructors";
export const callsKey = (typeKey: string): string => `${typeKey}#call`;
export const exportsKey = (module: string): string => `${module}.#exports`;

/** Plain data, so that the build can compute it once and start-up need not run any topic. */
export interface Catalogue {
  /** For each key, such as `Base.sum`, the positions of the topics to load when it is first needed. */
  readonly topics: Readonly<Record<string, readonly number[]>>;
  /** The keys that name a declared type. */
  readonly types: readonly string[];
  /** The keys that name any other value but a function. */
  readonly constants: readonly string[];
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

export const isMethod = (definition: Leaf): definition is MethodDefinition =>
  definition.kind === "method" || definition.kind === "absent";

export function getOrAdd<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/** Resolves the names that topics write into keys. */
export class Keys {
  private readonly scopes = new Map<string, string[]>();
  /** @param requirements For each package, the packages whose names it may use. */
  constructor(
    readonly types: ReadonlySet<string>,
    private readonly requirements: ReadonlyMap<string, readonly string[]>,
  ) {}

  /** The modules in which a name written in `module` is looked for, in order. */
  scopesOf(module: string): string[] {
    return getOrAdd(this.scopes, module, () => {
      const parts = module.split(".");
      const enclosing = parts.map((_, index) => parts.slice(0, parts.length - index).join("."));
      return [...new Set([...enclosing, ...(this.requirements.get(parts[0]) ?? []), "Base"])];
    });
  }

  /** The key of a declared type that is written so in `module`. */
  typeKey(module: string, written: string): string | undefined {
    return [...this.scopesOf(module).map((scope) => `${scope}.${written}`), written].find((key) => this.types.has(key));
  }

  methodKey(module: string, { qualifier, name, callee }: ReturnType<typeof ownerOf>): string {
    if (callee) return callee.isSelector ? CONSTRUCTORS : callsKey(this.typeKey(module, callee.head!)!);
    if (!qualifier) return `${module}.${name}`;
    const root = qualifier.slice(0, qualifier.indexOf("."));
    return `${root === "Base" || root === "Core" || this.requirements.has(root) ? "" : "Base."}${qualifier}${name}`;
  }
}

export function keyOfValue(module: string, definition: Exclude<Leaf, MethodDefinition>): string {
  if (definition.kind === "exported") return exportsKey(module);
  return `${module}.${definition.kind === "type" ? declaredName(definition.declaration) : definition.name}`;
}

/** A method that needs a value of a declared type cannot apply before that type is loaded, so it is loaded with it. */
export function buildCatalogue(all: readonly Topic[], requirements: ReadonlyMap<string, readonly string[]>): Catalogue {
  const contents = all.map(({ module, define }) => ({
    module,
    leaves: flatten(define()).map((filed) => filed.definition),
  }));
  const keysOf = (...kinds: Leaf["kind"][]) =>
    contents.flatMap(({ module, leaves }) =>
      leaves.flatMap((leaf) => (!isMethod(leaf) && kinds.includes(leaf.kind) ? [keyOfValue(module, leaf)] : [])),
    );
  const types = keysOf("type");
  const keys = new Keys(new Set(types), requirements);
  const topics: Record<string, number[]> = {};
  contents.forEach(({ module, leaves }, position) => {
    const need = (key: string) => (topics[key] ??= []).at(-1) !== position && topics[key].push(position);
    for (const leaf of leaves) {
      if (!isMethod(leaf)) {
        need(keyOfValue(module, leaf));
        continue;
      }
      const shape = outline(leaf.signature);
      const heads = [shape.callee, ...shape.required].flatMap((parameter) => parameter?.head ?? []);
      const gates = heads.flatMap((head) => keys.typeKey(module, head) ?? []);
      const key = keys.methodKey(module, shape);
      topics[key] ??= [];
      // A package's own type is a closer gate than one of Base.
      need(gates.find((gate) => gate.startsWith(`${module}.`)) ?? gates[0] ?? key);
    }
  });
  return { topics, types, constants: keysOf("constant", "variable") };
}
