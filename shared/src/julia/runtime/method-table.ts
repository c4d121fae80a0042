import { Any } from "./core-types";
import { tupleType } from "./instantiate";
import { wrapInVariables } from "./intern";
import { MethodIndex } from "./method-index";
import type { Module } from "./module";
import { isSubtype, matchType } from "./subtype";
import { type DataType, type TypeLike, type TypeVar, VarargType } from "./types";
import type { Sym, Value } from "./values";
import { epochs, world } from "./world";

export type Keywords = ReadonlyMap<string, Value>;
/** The values of a method's `where` variables for one call; `undefined` where the arguments leave one open. */
export type Statics = readonly (Value | undefined)[];
/** A method bound to one list of argument types. `this` is the value being called. */
export type Entry = (this: Value, ...args: Value[]) => Value;
/** Gives the next element of an iteration, or `undefined` at its end. */
export type Cursor = () => Value | undefined;

export class Signature {
  /** `Tuple{callee, params...} where variables` */
  readonly type: TypeLike;

  /** @param callee The type of the value being called; `Any` where the method's table already says it all. */
  constructor(
    readonly variables: readonly TypeVar[],
    readonly callee: TypeLike,
    readonly params: readonly (TypeLike | VarargType)[],
  ) {
    this.type = wrapInVariables(variables, tupleType([callee, ...params]));
  }

  match(callee: DataType, args: readonly DataType[]): Statics | undefined {
    const { params, variables } = this;
    const isVariadic = params.at(-1) instanceof VarargType;
    if (isVariadic ? args.length < params.length - 1 : args.length !== params.length) return undefined;
    if (variables.length === 0 && !isVariadic) {
      const fits = args.every((arg, index) => isSubtype(arg, params[index] as TypeLike));
      return fits && isSubtype(callee, this.callee) ? variables : undefined;
    }
    const solution = matchType(tupleType([this.callee === Any ? Any : callee, ...args]), this.type);
    return solution && variables.map((variable) => solution.get(variable));
  }
}

/** Where and how a program wrote a method. */
export interface MethodOrigin {
  readonly module: Module;
  readonly name: string;
  readonly file: Value;
  readonly line: number;
  readonly parameterNames: readonly string[];
  /** As they are written: a name, or a tuple of names. Unset for a default constructor. */
  readonly parameterTargets?: readonly (Value | undefined)[];
  readonly keywordNames: readonly string[];
  /** The expanded body, if the method has no keywords or return type. */
  readonly plainBody?: Value;
  /** The outer variables that it uses, in the order of a closure's boxes. */
  readonly captured?: readonly { readonly name: Sym; readonly isHeldByValue: boolean }[];
}

export interface Method {
  readonly signature: Signature;
  readonly acceptsKeywords: boolean;
  bind(statics: Statics, argumentTypes: readonly DataType[], keywords?: Keywords): Entry;
  /** Unset for a built-in method. */
  readonly origin?: MethodOrigin;
  /** The age of the world from which a global method is visible. */
  definedAt?: number;
  /** The method with the same signature that older code still calls. */
  replaces?: Method;
  /** For a native method: it makes just the calls that Julia's makes. */
  readonly isFaithful?: boolean;
  /** For a built-in `iterate`: a faster way to the same elements. */
  readonly cursor?: (iterable: Value) => Cursor;
}

/** A native method is written in TypeScript, and a generic one in Julia. */
export type MethodKind = "native" | "generic";

/** The built-in methods of a table. Only those that may apply to a call are ever parsed. */
export interface BuiltInMethods {
  candidates(kind: MethodKind, callee: DataType, args: readonly DataType[]): Method[];
}

export interface Target {
  readonly method: Method;
  readonly statics: Statics;
  readonly entry: Entry;
}

export interface CacheNode {
  next?: WeakMap<DataType, CacheNode>;
  target?: Target;
  keywordTarget?: Target;
}

export class MethodTable {
  private own?: MethodIndex;
  private cacheRoot: CacheNode = {};
  private cacheEpoch = epochs.tables;

  /** A table with built-in methods is shared by all sandboxes, which keep their additions to it themselves. */
  constructor(public builtIn?: BuiltInMethods) {}

  private get added(): MethodIndex | undefined {
    return this.builtIn ? world.addedMethods.get(this) : this.own;
  }

  /** The methods that the running sandbox defined, oldest first. */
  get userMethods(): readonly Method[] {
    return this.added?.all ?? [];
  }

  get isExtended(): boolean {
    return this.added !== undefined;
  }

  get cache(): CacheNode {
    if (this.cacheEpoch !== epochs.tables) [this.cacheRoot, this.cacheEpoch] = [{}, epochs.tables];
    return this.cacheRoot;
  }

  /** Those of them that may fit a call, and that the running code sees. */
  visibleCandidates(callee: DataType, args: readonly DataType[]): readonly Method[] {
    const candidates = this.added?.candidates(callee, args) ?? [];
    if (world.age === world.latestAge) return candidates;
    const visible = (method?: Method): Method[] =>
      !method ? [] : (method.definedAt ?? 0) <= world.age ? [method] : visible(method.replaces);
    return candidates.flatMap(visible);
  }

  add(method: Method): void {
    const index = this.added ?? new MethodIndex();
    if (this.builtIn) world.addedMethods.set(this, index);
    else this.own = index;
    index.add(method);
    this.forget();
  }

  forget(): void {
    this.cacheRoot = {};
    epochs.calls++;
  }
}

/** The methods that run when a type is called. The library gives it its built-in ones. */
export const constructors = new MethodTable();
