import type { MethodTable } from "./method-table";
import type { Module } from "./module";
import type { Value } from "./values";

export type Type = DataType | UnionType | UnionAll | BottomType;
/** What can stand where a type is expected inside another type. */
export type TypeLike = Type | TypeVar;

let nextId = 1;

/** The types of types are themselves declared with these classes, so core-types.ts fills this in. */
export const kinds = {} as Record<
  "dataType" | "union" | "unionAll" | "bottom" | "typeVar" | "vararg" | "module",
  DataType
>;

/** The declared form of a type, in terms of its own type variables. */
export interface Layout {
  readonly supertype: DataType;
  readonly fieldNames: readonly string[];
  readonly fieldTypes: readonly TypeLike[];
}

export interface TypeTraits {
  readonly abstract?: boolean;
  readonly mutable?: boolean;
  /** The size of a primitive type. */
  readonly bits?: number;
  /** Built in, with fields that are not those of Julia's own type, so a program may not look at them. */
  readonly opaque?: boolean;
  /** Opaque, and its name or parameters are not Julia's either, so it is never printed. */
  readonly internal?: boolean;
}

/** What all instances of one declaration share: `Vector{Int}` and `Matrix{Bool}` have the name `Array`. */
export class TypeName {
  readonly id = nextId++;
  variables: readonly TypeVar[] = [];
  /** The type that the name is bound to: a `UnionAll` if it has parameters. */
  wrapper!: DataType | UnionAll;
  layout!: Layout;
  constFields: ReadonlySet<string> = new Set();
  atomicFields?: ReadonlySet<string>;
  /** A later definition took its name. */
  isSuperseded = false;
  /** For the type of a function: that function's name. */
  functionName?: string;
  /** The methods that run when an instance is called. */
  methods?: MethodTable;

  constructor(
    readonly name: string,
    readonly module: Module,
    readonly traits: TypeTraits,
  ) {}

  /** Declared by the sandbox, not by the library. */
  get isUserDefined(): boolean {
    return !this.module.isBuiltIn;
  }
}

export class DataType {
  readonly id = nextId++;
  /** Caches that instantiate.ts fills on first use. */
  cachedSupertype?: DataType;
  cachedFieldTypes?: readonly TypeLike[];
  cachedSelector?: DataType;
  /** The only value of a singleton type, once it has been made. */
  instance?: Value;

  constructor(
    readonly name: TypeName,
    readonly params: readonly Value[],
    readonly freeVariables: readonly TypeVar[],
    /** Only a concrete type has instances. */
    readonly isConcrete: boolean,
    /** Mentions a type that a sandbox declared. */
    readonly isTransient: boolean,
  ) {}

  get type(): DataType {
    return kinds.dataType;
  }
}

export class UnionType {
  readonly id = nextId++;

  /** Members are flattened, free of redundancy and in Julia's order: make one with `unionOf`. */
  constructor(
    readonly members: readonly TypeLike[],
    readonly freeVariables: readonly TypeVar[],
  ) {}

  get type(): DataType {
    return kinds.union;
  }
}

export class UnionAll {
  readonly id = nextId++;
  /** Spells the type with its variables numbered, so that types equal up to renaming share it. */
  cachedKey?: string;
  cachedSelector?: DataType;

  constructor(
    readonly variable: TypeVar,
    readonly body: TypeLike,
    readonly freeVariables: readonly TypeVar[],
  ) {}

  get type(): DataType {
    return kinds.unionAll;
  }
}

export class TypeVar {
  readonly id = nextId++;

  constructor(
    readonly name: string,
    readonly lower: TypeLike,
    readonly upper: TypeLike,
  ) {}

  get type(): DataType {
    return kinds.typeVar;
  }
}

/** `Vararg{T, N}`, the last parameter of a tuple type. A known `N` is spelled out when the tuple type is made. */
export class VarargType {
  constructor(
    readonly element: TypeLike,
    readonly count?: Value,
  ) {}

  get type(): DataType {
    return kinds.vararg;
  }
}

export class BottomType {
  readonly id = 0;

  get type(): DataType {
    return kinds.bottom;
  }
}

/** `Union{}` */
export const Bottom = new BottomType();

export function isType(value: unknown): value is Type {
  return value instanceof DataType || value instanceof UnionAll || value instanceof UnionType || value === Bottom;
}

export function isTypeLike(value: unknown): value is TypeLike {
  return isType(value) || value instanceof TypeVar;
}

/** The body under all `where`s. */
export function unwrap(type: TypeLike): Exclude<TypeLike, UnionAll> {
  while (type instanceof UnionAll) type = type.body;
  return type;
}

export function unionMembers(type: TypeLike): readonly TypeLike[] {
  return type instanceof UnionType ? type.members : type === Bottom ? [] : [type];
}
