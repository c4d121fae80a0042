// Holds the topics, and makes a built-in value when its name is first looked up.
import { declaringType, defaultConstructors, readTypeDeclaration } from "../compile/type-definitions";
import type { Expr } from "../runtime/expr";
import { genericFunction } from "../runtime/functions";
import { constructors, MethodTable } from "../runtime/method-table";
import { Base, Core, type LibraryView, Module } from "../runtime/module";
import { Unknowable } from "../runtime/signals";
import { DataType, isType, type TypeName, unionMembers, unwrap } from "../runtime/types";
import type { Value } from "../runtime/values";
import { has } from "../runtime/version-table";
import { forgetAllDispatch, world } from "../runtime/world";
import { isExportedByBase, isExportedByCore } from "./base-exports";
import {
  buildCatalogue,
  callsKey,
  type Catalogue,
  CONSTRUCTORS,
  exportsKey,
  type Filed,
  flatten,
  getOrAdd,
  isMethod,
  keyOfValue,
  Keys,
} from "./catalogue";
import type { MethodDefinition, Package, Topic, TypeDefinition } from "./definitions";
import { MethodList, PendingMethod, type Surroundings } from "./method-list";
import { evaluateIn, nativeMethods, parseLibrarySource } from "./native-methods";
import { ownerOf } from "./outline";

const holdsForTarget = ({ guards }: Filed) => guards.every(({ change, holds }) => has(change) === holds);

/** For each name in a module's signatures: the key of its declared type, else the nominal types that it covers, or "". */
type Heads = Map<string, string | readonly TypeName[]>;

export class Registry {
  readonly topics: readonly Topic[];
  readonly catalogue: Catalogue;
  private readonly keys: Keys;
  private readonly constantKeys: ReadonlySet<string>;
  private readonly loaded = new Set<number>();
  private readonly methods = new Map<string, PendingMethod[]>();
  private readonly values = new Map<string, Filed[]>();
  /** What has been made for a key's methods, or for one definition. */
  private readonly made = new Map<string | Filed, Value>();
  private readonly typeNames = new Map<string, TypeName>();
  private readonly heads = new Map<string, Heads>();
  private readonly modules = new Map([Base, Core].map((module) => [module.name, module]));
  private readonly modulePaths: ReadonlySet<string>;
  private readonly scopes = new Map<string, Module>();

  constructor(
    base: readonly Topic[],
    readonly packages: readonly Package[],
    catalogue?: Catalogue,
  ) {
    this.topics = [...base, ...packages.flatMap((each) => each.topics)];
    const requirements = new Map(packages.map(({ name, requires }) => [name, requires ?? []]));
    this.catalogue = catalogue ?? buildCatalogue(this.topics, requirements);
    this.keys = new Keys(new Set(this.catalogue.types), requirements);
    this.constantKeys = new Set(this.catalogue.constants);
    this.modulePaths = new Set(["Base", "Core", ...this.topics.map(({ module }) => module)]);
  }

  /** Connects the built-in modules and the table of constructors to this library. */
  install(): void {
    for (const module of [Base, Core]) module.library = this.viewOf(module.name);
    constructors.builtIn = this.methodList(CONSTRUCTORS);
  }

  moduleAt(path: string): Module {
    return getOrAdd(this.modules, path, () => {
      const dot = path.lastIndexOf(".");
      const module = new Module(path.slice(dot + 1), dot < 0 ? undefined : this.moduleAt(path.slice(0, dot)), true);
      module.library = this.viewOf(path);
      return module;
    });
  }

  private viewOf(path: string): LibraryView {
    const exports =
      path === "Base"
        ? isExportedByBase
        : path === "Core"
          ? isExportedByCore
          : (name: string) => this.exportsOf(path).includes(name);
    return { find: (name) => this.findPath(path, name), exports, loadPackage: (name) => this.loadPackage(name) };
  }

  private exportsOf(path: string): string[] {
    const lists = this.valuesUnder(exportsKey(path)).filter(holdsForTarget);
    return lists.flatMap(({ definition }) => (definition.kind === "exported" ? definition.names.split(/\s+/) : []));
  }

  /** The module in which a topic's own source is evaluated. Unlike the public one, it sees all that the topic may name. */
  private scopeOf(path: string): Module {
    return getOrAdd(this.scopes, path, () => {
      const scope = new Module(path, undefined, true);
      const find = (name: string) => {
        for (const each of this.keys.scopesOf(path)) {
          const value = this.findPath(each, name);
          if (value !== undefined) return value;
        }
        return undefined;
      };
      scope.library = { ...this.viewOf(path), find };
      return scope;
    });
  }

  private findPath(path: string, written: string): Value | undefined {
    const [, first, rest] = (written.includes(".") && /^([A-Z]\w*)\.(.+)$/.exec(written)) || [];
    if (first !== undefined) {
      const inner = this.findPath(path, first);
      return inner instanceof Module ? this.findPath(inner.path, rest) : undefined;
    }
    const own = this.findOwn(path, written);
    if (own !== undefined) return own;
    if (path === "Core")
      return isExportedByCore(written) || written.startsWith("@") ? this.findOwn("Base", written) : undefined;
    if (path !== "Base") return this.moduleAt(path).name === written ? this.moduleAt(path) : undefined;
    return Core.bindings.get(written)?.value ?? (this.modulePaths.has(written) ? this.moduleAt(written) : undefined);
  }

  private findOwn(path: string, name: string): Value | undefined {
    const key = `${path}.${name}`;
    const known = this.made.get(key) ?? this.moduleAt(path).bindings.get(name)?.value;
    if (known !== undefined) return known;
    if (!Object.hasOwn(this.catalogue.topics, key)) return this.modulePaths.has(key) ? this.moduleAt(key) : undefined;
    // A function's topics wait for its first call.
    if (!this.keys.types.has(key) && !this.constantKeys.has(key)) {
      return getOrAdd(this.made, key, () => genericFunction(name, this.moduleAt(path), this.methodList(key)));
    }
    const filed = this.valuesUnder(key).find(holdsForTarget);
    return filed && (this.made.get(filed) ?? this.make(filed, path, key));
  }

  private make(filed: Filed, path: string, key: string): Value | undefined {
    const { definition } = filed;
    if (definition.kind === "type") return this.declareType(filed, definition, path, key);
    if (definition.kind !== "constant" && definition.kind !== "variable") return undefined;
    const { value } = definition;
    const result = typeof value === "string" ? evaluateIn(this.scopeOf(path), parseLibrarySource(value)) : value();
    if (definition.kind === "constant") this.made.set(filed, result);
    return result;
  }

  private declareType(filed: Filed, { declaration, fidelity }: TypeDefinition, path: string, key: string): Value {
    const read = readTypeDeclaration(parseLibrarySource(declaration) as Expr);
    const traits = {
      ...read.traits,
      ...(fidelity === "opaque" ? { opaque: true } : fidelity === "internal" ? { internal: true } : {}),
    };
    const onNamed = (name: TypeName) => {
      this.made.set(filed, name.wrapper);
      this.typeNames.set(key, name);
      if (Object.hasOwn(this.catalogue.topics, callsKey(key)))
        name.methods = new MethodTable(this.methodList(callsKey(key)));
    };
    const type = evaluateIn(this.scopeOf(path), declaringType({ ...read, traits }, this.moduleAt(path), onNamed));
    if (fidelity === "record") {
      const compile = () => defaultConstructors(this.typeNames.get(key)!);
      const definition: MethodDefinition = {
        kind: "method",
        signature: `${read.name.name}(fields...)`,
        body: () => type,
      };
      this.file(new PendingMethod(definition, filed.guards, { ...this.surroundingsOf(path), compile }), path);
    }
    return type;
  }

  private methodList(key: string): MethodList {
    let methods: PendingMethod[] | undefined;
    return new MethodList(() => (methods ??= (this.load(key), getOrAdd(this.methods, key, () => []))));
  }

  private valuesUnder(key: string): readonly Filed[] {
    this.load(key);
    return this.values.get(key) ?? [];
  }

  private load(key: string): void {
    for (const position of this.catalogue.topics[key] ?? []) {
      if (this.loaded.has(position)) continue;
      this.loaded.add(position);
      const { module, define } = this.topics[position];
      const surroundings = this.surroundingsOf(module);
      for (const filed of flatten(define())) {
        const { definition } = filed;
        if (isMethod(definition)) this.file(new PendingMethod(definition, filed.guards, surroundings), module);
        else getOrAdd(this.values, keyOfValue(module, definition), () => []).push(filed);
      }
    }
  }

  private file(method: PendingMethod, module: string): void {
    getOrAdd(this.methods, this.keys.methodKey(module, ownerOf(method.definition.signature)), () => []).push(method);
  }

  private surroundingsOf(module: string): Surroundings {
    const root = module.split(".")[0];
    const isAlwaysActive = this.isAlwaysActive(root);
    const heads = getOrAdd(this.heads, module, (): Heads => new Map());
    return {
      isLoaded: () => isAlwaysActive || world.packages.has(root),
      nominalTypes: (written) => this.nominalTypes(module, heads, written),
      compile: (definition, shape) => nativeMethods(definition, shape, this.scopeOf(module)),
    };
  }

  /** Documenter has loaded the standard library's methods, though not its names, before any example runs. */
  private isAlwaysActive(root: string): boolean {
    return this.packages.find(({ name }) => name === root)?.isStandard ?? true;
  }

  private nominalTypes(module: string, heads: Heads, written: string): readonly TypeName[] | undefined {
    const find = () => {
      const value = this.scopeOf(module).library!.find(written);
      const members = isType(value) && written !== "Union" ? unionMembers(unwrap(value)).map(unwrap) : [];
      return members.length && members.every((member) => member instanceof DataType)
        ? members.map(({ name }) => name)
        : "";
    };
    const found = heads.get(written) ?? getOrAdd(heads, written, () => this.keys.typeKey(module, written) ?? find());
    if (typeof found !== "string") return found;
    return found === "" ? undefined : this.typeNames.has(found) ? [this.typeNames.get(found)!] : [];
  }

  loadPackage(name: string): Module {
    const found = this.packages.find((each) => each.name === name);
    if (!found || found.isAvailable?.() === false) throw new Unknowable(`package ${name} is not built in`, name);
    this.activate(name);
    return this.moduleAt(name);
  }

  activate(name: string): void {
    if (this.isAlwaysActive(name) || world.packages.has(name)) return;
    world.packages.add(name);
    forgetAllDispatch();
    for (const required of this.packages.find((each) => each.name === name)?.requires ?? []) this.activate(required);
  }
}
