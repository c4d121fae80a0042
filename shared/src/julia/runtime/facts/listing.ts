// What a real release of Julia has: its names, and the signatures of its methods.
import { Any, IO, SelectorName, TupleName } from "../core-types";
import { Base, Core, type Module } from "../module";
import { Bottom, DataType, isTypeLike, type TypeName, UnionType, unwrap, VarargType } from "../types";
import type { Value } from "../values";
import { has, hasArrived, isTarget } from "../version-table";
import { type Lineage, ListedMethod } from "./listed-method";
import { readSpelled, type Spelled, valueAt } from "./spelling";
import { type ListedRelease, storedEntry } from "./store";

export interface Entry {
  readonly kind: "function" | "type" | "callable" | "value";
  /** Where it is listed, which for an alias is not where it was looked up. */
  readonly path: string;
  /** The name of the module that defines a function or a type. */
  readonly owner?: string;
  readonly parameterCount: number;
  readonly supertype?: string;
  readonly rows: readonly string[];
}

/** As the tables spell it: without `Base.`, except where a package has the module's name. */
export function pathIn(module: Module, name: string): string {
  if (module === Base || module === Core) return name;
  return `${module.path.replace(/^Base\.(?!Unicode$)/, "")}.${name}`;
}

const KINDS = new Set(["Type", "DataType", "UnionAll", "Union", "Core.TypeofBottom"]);

/** The library's streams stand for a terminal or a buffer, which are all one to the functions that print. */
const isOwnStream = ({ traits, layout }: TypeName) => Boolean(traits.internal) && layout.supertype === IO;

export class Listing {
  private readonly entries = new Map<string, Entry | undefined>();
  private readonly methods = new Map<string, readonly ListedMethod[]>();
  private readonly abbreviations = new Map<string, Spelled>();
  private readonly lineages = new WeakMap<TypeName, Lineage | undefined>();

  constructor(readonly release: ListedRelease) {}

  entry(path: string): Entry | undefined {
    if (this.entries.has(path)) return this.entries.get(path);
    const [heading, ...rows] = storedEntry(this.release, path) ?? [];
    const [kind, owner, count, supertype] = heading?.split(" ") ?? [];
    const entry =
      kind === "alias"
        ? (this.entry(owner) ?? ({ kind: "value", path, parameterCount: 0, rows } as const))
        : kind === undefined
          ? undefined
          : { kind: kind as Entry["kind"], path, owner, parameterCount: Number(count), supertype, rows };
    this.entries.set(path, entry);
    return entry;
  }

  /** The methods of a function, the constructors of a type, or for `Type()` what calls its instances. Best first. */
  methodsAt(path: string): readonly ListedMethod[] {
    let methods = this.methods.get(path);
    if (!methods) {
      methods = (this.entry(path)?.rows ?? []).map((row) => new ListedMethod(row, this.expand));
      this.methods.set(path, methods);
    }
    return methods;
  }

  private readonly expand = (abbreviation: string): Spelled => {
    let spelled = this.abbreviations.get(abbreviation);
    if (!spelled) {
      [spelled] = readSpelled(storedEntry(this.release, abbreviation)![0], this.expand);
      this.abbreviations.set(abbreviation, spelled);
    }
    return spelled;
  };

  /** Where one of the library's types or functions is listed, if this release has it in the same form. */
  pathOf(typeName: TypeName): string | undefined {
    const { name, module, functionName, traits, variables, wrapper, layout } = typeName;
    if (functionName === ":") return "Colon()";
    if (traits.internal) return undefined;
    const entry = this.entry(pathIn(module, functionName ?? name)) ?? this.entry(`LinearAlgebra.${name}`);
    if (functionName !== undefined) return entry?.kind === "function" ? entry.path : undefined;
    const isAlike = entry?.kind === "type" && (entry.parameterCount <= variables.length || typeName === TupleName);
    const hasSameParent = () => this !== newest || entry!.supertype === this.pathOf(layout.supertype.name);
    return isAlike && (typeName === Any.name || hasSameParent()) && valueAt(entry.path) === wrapper
      ? entry.path
      : undefined;
  }

  /** An abstract type that a later release put above some of this one's. */
  private predates(name: TypeName): boolean {
    return this !== newest && Boolean(name.traits.abstract) && newest.pathOf(name) !== undefined;
  }

  private lineageOfName(name: TypeName): Lineage | undefined {
    if (name === Any.name) return { paths: new Set() };
    if (this.lineages.has(name)) return this.lineages.get(name);
    const above = this.lineageOfName(name.layout.supertype.name);
    const path = name.isUserDefined ? undefined : this.pathOf(name);
    // A function that is not listed is named by no signature, but an unlisted type may be ours for one that is.
    const isKnown =
      path !== undefined ||
      name.isUserDefined ||
      name.functionName !== undefined ||
      this.predates(name) ||
      isOwnStream(name);
    const own = path === undefined ? [] : [path.replace("()", "")];
    const lineage = above && isKnown ? { paths: new Set([...above.paths, ...own]) } : undefined;
    this.lineages.set(name, lineage);
    return lineage;
  }

  /** Nothing for a type that this release lacks, or has in another form: its methods cannot be told from the table. */
  lineageOf(type: DataType): Lineage | undefined {
    if (type.name !== SelectorName) return this.knowsAll(type.params) ? this.lineageOfName(type.name) : undefined;
    const [subject] = type.params;
    if (!this.knowsAll([subject])) return undefined;
    const body = isTypeLike(subject) ? unwrap(subject) : Bottom;
    const isNominal = body instanceof DataType && body.name !== SelectorName;
    return { paths: KINDS, subject: isNominal ? this.lineageOfName(body.name) : undefined };
  }

  private knowsAll(params: readonly Value[]): boolean {
    return params.every((param) => {
      const type = param instanceof VarargType ? param.element : isTypeLike(param) ? unwrap(param) : undefined;
      if (type instanceof UnionType) return this.knowsAll(type.members);
      return !(type instanceof DataType) || (this.lineageOfName(type.name) !== undefined && this.knowsAll(type.params));
    });
  }

  /** The paths that list methods for calling a value of this type, nearest first. */
  familiesOf(callee: DataType): string[] | undefined {
    const { name } = callee;
    if (name.functionName !== undefined) {
      const path = this.pathOf(name);
      return path === undefined ? undefined : [path];
    }
    const lineage = this.lineageOf(callee);
    const paths = name === SelectorName ? lineage?.subject?.paths : lineage?.paths;
    return paths && [...paths].reverse().map((path) => (name === SelectorName ? path : `${path}()`));
  }

  /** Julia's methods that fit a call, best first, or nothing where the table cannot tell. */
  matching(callee: DataType, args: readonly DataType[], withKeywords: boolean): ListedMethod[] | undefined {
    const families = this.familiesOf(callee);
    const lineages = [callee, ...args].map((type) => this.lineageOf(type));
    // The oldest release does not say which methods with default arguments take keywords.
    if (!families || lineages.includes(undefined) || (withKeywords && this === oldest)) return undefined;
    if (args.some(({ name }) => isOwnStream(name)) && !/show|print|summary|alignment/.test(families[0]))
      return undefined;
    const possible = families.flatMap((path) =>
      this.methodsAt(path).filter(
        (method) =>
          method.takes(args.length) &&
          (method.acceptsKeywords || !withKeywords) &&
          lineages.every((lineage, position) => method.mayAccept(position, lineage!)),
      ),
    );
    if (possible.some(({ isVague }) => isVague)) return undefined;
    return possible.filter(({ signature }) => signature.match(callee, args));
  }
}

const [oldest, middle, newest] = (["1.5", "1.10", "1.12"] as const).map((release) => new Listing(release));

/** The target's own listing, or else those on either side of it. Only what they agree on is known. */
export function listings(): readonly Listing[] {
  const own = [newest, middle, oldest].find(({ release }) => isTarget(release));
  if (own) return [own];
  if (hasArrived(middle.release)) return [newest, middle];
  return hasArrived(oldest.release) ? [middle, oldest] : has("versionOne") ? [oldest] : [];
}

/** What the listings around the target agree on; `undefined` where they differ, or there are none. */
export function agreedOn<T>(ask: (listing: Listing) => T): T | undefined {
  const [first, ...others] = listings().map(ask);
  return others.every((answer) => answer === first) ? first : undefined;
}

export const isNewestTarget = (): boolean => isTarget(newest.release);

/** Whether the target's method for a call calls the same functions as the newest release's, which the prelude follows. */
export function callsAsNewest(callee: DataType, args: readonly DataType[], withKeywords: boolean): boolean {
  const called = (listing: Listing) => {
    const paths = listing.matching(callee, args, withKeywords)?.[0]?.calls.map(({ path }) => path);
    return paths && [...new Set(paths)].sort().join();
  };
  return listings().every((listing) => listing === newest || called(listing) === called(newest));
}
