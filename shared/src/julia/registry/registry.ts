// Holds the topics, and makes a built-in value when its name is first looked up.
import { declaringType, defaultConstructors, readTypeDeclaration } from "../compile/type-definitions";
import type { Expr } from "../runtime/expr";
import { agreedOn, pathIn } from "../runtime/facts/listing";
import { genericFunction } from "../runtime/functions";
import { constructors, type Method, MethodTable } from "../runtime/method-table";
import { Base, Core, type LibraryView, Module } from "../runtime/module";
import { Unknowable } from "../runtime/signals";
import type { TypeName } from "../runtime/types";
import type { Value } from "../runtime/values";
import { has, hasArrived } from "../runtime/version-table";
import { moduleArrivals } from "../runtime/versions/base-names";
import { forgetAllDispatch, world } from "../runtime/world";
import { isExportedByBase, isExportedByCore } from "./base-exports";
import { buildCatalogue, type Catalogue, type Filed, flatten, getOrAdd } from "./catalogue";
import type { Package, Topic, TypeDefinition } from "./definitions";
import { sourceMethods } from "./source-methods";
import { callsKey, CONSTRUCTORS, exportsKey, keyOfValue, Keys } from "./keys";
import { MethodList, type MethodSource } from "./method-list";
import { evaluateIn, nativeMethods, parseLibrarySource } from "./native-methods";
import { headingOf } from "./outline";
import { Sifter } from "./sieves";

const LISTED = "#listed";

const holdsForTarget = ({ guards }: Filed) => guards.every(({ change, holds }) => has(change) === holds);

export class Registry implements MethodSource {
  readonly topics: readonly Topic[];
  readonly catalogue: Catalogue;
  readonly sifter: Sifter;
  private readonly keys: Keys;
  private readonly contents = new Map<number, readonly Filed[]>();
  /** What has been made for a key's methods, or for one definition. */
  private readonly made = new Map<string | Filed, Value>();
  private readonly typeNames = new Map<string, TypeName>();
  private readonly modules = new Map([Base, Core].map((module) => [module.name, module]));
  private readonly modulePaths: ReadonlySet<string>;
  private readonly scopes = new Map<string, Module>();

  constructor(
    base: readonly Topic[],
    readonly packages: readonly Package[],
    catalogue?: Catalogue,
  ) {
    this.topics = [...base, ...packages.flatMap((each) => each.topics)];
    this.keys = new Keys(packages);
    this.catalogue = catalogue ?? buildCatalogue(this.topics, this.keys);
    this.sifter = new Sifter(this.catalogue.sieves);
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
    return {
      find: (name) => this.findPath(path, name),
      findListed: (name) => this.findListed(pathIn(this.moduleAt(path), name)),
      exports,
      loadPackage: (name) => this.loadPackage(name),
    };
  }

  /** A function of Julia's for which we have no method. A program can still add its own, and call those. */
  private findListed(listedPath: string): Value | undefined {
    const path = agreedOn((listing) => listing.entry(listedPath)?.path);
    if (path === undefined || agreedOn((listing) => listing.entry(path)!.kind) !== "function") return undefined;
    const [, qualifier, name] = /^((?:[A-Z]\w*\.(?=.))*)(.*)/.exec(path)!;
    const module = qualifier ? this.findPath("Base", qualifier.slice(0, -1)) : Base;
    if (!(module instanceof Module)) return undefined;
    const make = () => genericFunction(name, module, this.methodList(path + LISTED));
    return this.findPath("Base", path) ?? getOrAdd(this.made, path + LISTED, make);
  }

  private exportsOf(path: string): string[] {
    const lists = this.valuesUnder(exportsKey(path)).filter(holdsForTarget);
    return lists.flatMap(({ definition }) => (definition.kind === "exported" ? definition.names.split(/\s+/) : []));
  }

  /** The module in which a topic's own source is evaluated. Unlike the public one, it sees all that the topic may name. */
  private scopeOf(path: string): Module {
    return getOrAdd(this.scopes, path, () => {
      const scope = new Module(path, undefined, true);
      const paths = this.keys.scopesOf(path);
      const find = (name: string) => {
        for (const each of paths) {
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
    if (Object.hasOwn(this.catalogue.values, key)) {
      const filed = this.valuesUnder(key).find(holdsForTarget);
      return filed && (this.made.get(filed) ?? this.make(filed, path, key));
    }
    if (!Object.hasOwn(this.catalogue.methods, key)) {
      return this.modulePaths.has(key) && hasArrived(moduleArrivals[key] ?? "0.0") ? this.moduleAt(key) : undefined;
    }
    return getOrAdd(this.made, key, () => genericFunction(name, this.moduleAt(path), this.methodList(key)));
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
      if (Object.hasOwn(this.catalogue.methods, callsKey(key)))
        name.methods = new MethodTable(this.methodList(callsKey(key)));
    };
    return evaluateIn(this.scopeOf(path), declaringType({ ...read, traits }, this.moduleAt(path), onNamed));
  }

  private methodList(key: string): MethodList {
    return new MethodList(this.catalogue.methods[key] ?? "[]", this);
  }

  private valuesUnder(key: string): readonly Filed[] {
    return (this.catalogue.values[key] ?? []).map((place) => this.filedAt(place[0], place[1]));
  }

  filedAt(topic: number, position: number): Filed {
    return getOrAdd(this.contents, topic, () => flatten(this.topics[topic].define()))[position];
  }

  compile(topic: number, filed: Filed): Method[] {
    const { module } = this.topics[topic];
    const { definition } = filed;
    if (definition.kind === "source") return sourceMethods(definition, this.scopeOf(module));
    if (definition.kind === "method")
      return nativeMethods(definition, headingOf(definition.signature), this.scopeOf(module));
    const key = keyOfValue(module, definition);
    if (!this.made.has(filed)) this.make(filed, module, key);
    return defaultConstructors(this.typeNames.get(key)!);
  }

  isActive(topic: number): boolean {
    const [root] = this.topics[topic].module.split(".");
    return root === "Base" || world.packages.has(root) || this.isAlwaysActive(root);
  }

  /** Documenter has loaded the standard library's methods, though not its names, before any example runs. */
  private isAlwaysActive(root: string): boolean {
    return this.packages.find(({ name }) => name === root)?.isStandard ?? true;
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
