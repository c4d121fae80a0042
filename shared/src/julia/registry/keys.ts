// The keys under which definitions are filed, such as `Base.sum`.
import { type SourceDefinition, type Leaf, type MethodDefinition, type Package } from "./definitions";
import { declaredName, type Outline } from "./outline";

export const CONSTRUCTORS = "#constructors";
export const callsKey = (typeKey: string): string => `${typeKey}#call`;
export const exportsKey = (module: string): string => `${module}.#exports`;

export function keyOfValue(module: string, definition: Exclude<Leaf, MethodDefinition | SourceDefinition>): string {
  if (definition.kind === "exported") return exportsKey(module);
  return `${module}.${definition.kind === "type" ? declaredName(definition.declaration) : definition.name}`;
}

/** Resolves the names that topics write into keys. */
export class Keys {
  constructor(private readonly packages: readonly Package[]) {}

  /** The modules in which a name written in `module` is looked for, in order. */
  scopesOf(module: string): string[] {
    const parts = module.split(".");
    const enclosing = parts.map((_, index) => parts.slice(0, parts.length - index).join("."));
    const required = this.packages.find(({ name }) => name === parts[0])?.requires ?? [];
    return [...new Set([...enclosing, ...required, "Base"])];
  }

  /** The keys that a name written in `module` may stand for, in order. */
  candidatesFor(module: string, written: string): string[] {
    return [...this.scopesOf(module).map((scope) => `${scope}.${written}`), written];
  }

  functionKey(module: string, { qualifier, name }: Outline): string {
    if (!qualifier) return `${module}.${name}`;
    const root = qualifier.slice(0, qualifier.indexOf("."));
    const isRooted = root === "Base" || root === "Core" || this.packages.some((each) => each.name === root);
    return `${isRooted ? "" : "Base."}${qualifier}${name}`;
  }
}
