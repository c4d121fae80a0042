import { type DataType, kinds, type Type } from "./types";
import type { Value } from "./values";

/** A global name in one module. */
export class Binding {
  /** Unset while undefined, unknown, or borrowed from a variable of another module. */
  value?: Value;
  isConst = false;
  declaredType?: Type;
  /** Made this module's own by an assignment, a definition or `global`. */
  isOwned = false;
  /** From 1.8, an assignment makes it a variable of any type, even one that never runs. */
  isVariable = false;
  /** The binding that this one stands for, and whether `import` (which allows new methods) or `using` brought it. */
  origin?: { readonly binding: Binding; readonly by: "import" | "using" | "implicit" };
  /** Why the value cannot be known: an unchecked example may have changed it. */
  unknownBecause?: string;
  isReadByFunction = false;
  /** Two modules export the name, and Julia has warned of it. */
  isAmbiguous = false;

  constructor(
    readonly module: Module,
    readonly name: string,
  ) {}
}

export interface LibraryView {
  /** Takes a name or a dotted path. */
  find(path: string): Value | undefined;
  /** For a name that `find` lacks: the function that the target version has by that name. */
  findListed(name: string): Value | undefined;
  exports(name: string): boolean;

  /** Loads a built-in package into the running sandbox. Any other is unknowable. */
  loadPackage(name: string): Module;
}

export class Module {
  readonly bindings = new Map<string, Binding>();
  readonly exports = new Set<string>();
  readonly publicNames = new Set<string>();
  readonly usings: Module[] = [];
  /** For a built-in module: its values and exports, loaded when they are first named. */
  library?: LibraryView;

  constructor(
    readonly name: string,
    /** A top-level module has none. */
    readonly parent: Module | undefined,
    readonly isBuiltIn: boolean,
  ) {}

  get type(): DataType {
    return kinds.module;
  }

  /** `Base.Iterators` */
  get path(): string {
    return this.parent ? `${this.parent.path}.${this.name}` : this.name;
  }

  binding(name: string): Binding {
    let binding = this.bindings.get(name);
    if (!binding) this.bindings.set(name, (binding = new Binding(this, name)));
    return binding;
  }

  defineConstant(name: string, value: Value): void {
    Object.assign(this.binding(name), { value, isConst: true, isOwned: true, unknownBecause: undefined });
  }

  isExported(name: string): boolean {
    return this.library ? this.library.exports(name) : this.exports.has(name);
  }
}

export const Core = new Module("Core", undefined, true);
export const Base = new Module("Base", undefined, true);
