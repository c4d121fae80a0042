import {
  Any,
  ArrayName,
  BigIntType,
  Bool,
  CharType,
  Float64,
  Int64,
  IntRange,
  Missing,
  NamedTupleName,
  Nothing,
  PairName,
  StringType,
  SymbolType,
  TupleName,
  ValName,
} from "./core-types";
import { intern, parameterKey } from "./intern";
import type { DataType, TypeLike } from "./types";

/**
 * - `number` and `bigint` are both `Int64`: a `bigint` only where the value is not a safe integer. Never `-0`.
 * - `boolean` is `Bool`.
 * - `string` is `String`. A byte that is not valid UTF-8 is the lone surrogate U+DC00 + byte.
 */
export type Value = number | bigint | boolean | string | JuliaObject;

/** Any class with a `type` is a Julia value, so a topic can keep its own data in its own form. */
export interface JuliaObject {
  readonly type: DataType;
  /** Gives the fields that Julia's own type has and that programs do use. */
  getField?(name: string): Value | undefined;
  /** Returns false for a field that cannot be set. */
  setField?(name: string, value: Value): boolean;
  /** For `===` on an immutable value that is no `Struct`. `other` has the same type. */
  isIdenticalTo?(other: JuliaObject): boolean;
  /** Lets the value be a type parameter. */
  parameterKey?(): string | undefined;
}

export function typeOf(value: Value): DataType {
  if (typeof value === "object") return value.type;
  return typeof value === "string" ? StringType : typeof value === "boolean" ? Bool : Int64;
}

/** Wraps to 64 bits and picks the canonical form. */
export function int64(value: bigint): number | bigint {
  const wrapped = BigInt.asIntN(64, value);
  const small = Number(wrapped);
  return Number.isSafeInteger(small) ? small : wrapped;
}

/** `Float64` */
export class Float {
  constructor(readonly value: number) {}

  get type(): DataType {
    return Float64;
  }

  parameterKey(): string {
    return `f${Object.is(this.value, -0) ? "-0" : this.value}`;
  }
}

/**
 * The other primitive numbers, `BigInt`, and enums. `value` is a `bigint` for `UInt64`, `Int128`, `UInt128` and
 * `BigInt`, else a `number`; for `Float32` and `Float16` it is already rounded to the type.
 */
export class Bits {
  constructor(
    readonly type: DataType,
    readonly value: number | bigint,
  ) {}

  parameterKey(): string | undefined {
    return this.type === BigIntType ? undefined : `b${this.type.id}:${this.value}`;
  }
}

export class Char {
  /** @param code The code point. A malformed character is negative: minus its bytes, left-aligned in 32 bits. */
  constructor(readonly code: number) {}

  get type(): DataType {
    return CharType;
  }

  parameterKey(): string {
    return `c${this.code}`;
  }
}

/** `Symbol`. Make one with `sym`. */
export class Sym {
  constructor(readonly name: string) {}

  get type(): DataType {
    return SymbolType;
  }

  parameterKey(): string {
    return JSON.stringify(this.name);
  }
}

const symbols = new Map<string, Sym>();

export function sym(name: string): Sym {
  let symbol = symbols.get(name);
  if (!symbol) symbols.set(name, (symbol = new Sym(name)));
  return symbol;
}

const itemKey = (item: Value) => (typeof item === "string" ? undefined : parameterKey(item));

function keyOfItems(prefix: string, items: readonly (Value | undefined)[]): string | undefined {
  const keys = items.map((item) => (item === undefined ? undefined : itemKey(item)));
  return keys.includes(undefined) ? undefined : `${prefix}(${keys})`;
}

export class Tuple {
  private cachedType?: DataType;

  constructor(readonly items: readonly Value[]) {}

  get type(): DataType {
    return (this.cachedType ??= tupleTypeOfValues(this.items));
  }

  parameterKey(): string | undefined {
    return keyOfItems("t", this.items);
  }
}

/** A tuple's type is asked for at every dispatch, so it is found along a trie and not by building a key. */
interface TupleTypeNode {
  type?: DataType;
  readonly next: WeakMap<DataType, TupleTypeNode>;
}
const tupleTypes: TupleTypeNode = { next: new WeakMap() };

function tupleTypeOfValues(items: readonly Value[]): DataType {
  let node = tupleTypes;
  for (const item of items) {
    const type = typeOf(item);
    let next = node.next.get(type);
    if (!next) node.next.set(type, (next = { next: new WeakMap() }));
    node = next;
  }
  return (node.type ??= intern(TupleName, items.map(typeOf)));
}

export const tuple = (...items: Value[]): Tuple => new Tuple(items);

/** An instance of a composite type, named tuples included. An unset field is `undefined`. */
export class Struct {
  constructor(
    readonly type: DataType,
    readonly fields: Value[],
  ) {}

  parameterKey(): string | undefined {
    return this.type.name.traits.mutable ? undefined : keyOfItems(`s${this.type.id}`, this.fields);
  }
}

/** The one instance of a type without fields, so that `===` in TypeScript works on it. */
export function singleton(type: DataType): Struct {
  return (type.instance ??= new Struct(type, [])) as Struct;
}

export const nothing = singleton(Nothing);
export const missing = singleton(Missing);

/** `Array` and `BitArray`: flat and column-major. An unset element is `undefined`. */
export class JuliaArray {
  /**
   * @param data Changed in place and never replaced, since `reshape` and `Expr` share it.
   * @param shape Omitted for a vector, whose length is that of `data`.
   */
  constructor(
    readonly type: DataType,
    readonly data: Value[],
    private readonly shape?: readonly number[],
  ) {}

  get dims(): readonly number[] {
    return this.shape ?? [this.data.length];
  }

  get elementType(): TypeLike {
    return this.type.name === ArrayName ? (this.type.params[0] as TypeLike) : Bool;
  }
}

/** The elements must already have the type. */
export function arrayOf(elementType: TypeLike, data: Value[], dims: readonly number[]): JuliaArray {
  return new JuliaArray(intern(ArrayName, [elementType, dims.length]), data, dims.length === 1 ? undefined : dims);
}

export function vectorOf(elementType: TypeLike, data: Value[]): JuliaArray {
  return new JuliaArray(intern(ArrayName, [elementType, 1]), data);
}

export const anyVector = (data: Value[]): JuliaArray => vectorOf(Any, data);

/** The named tuple type that was last made of each tuple type: a loop makes the same one again and again. */
const recentNamedTuples = new WeakMap<DataType, { names: readonly string[]; type: DataType }>();

export function namedTuple(names: readonly string[], values: readonly Value[]): Struct {
  const types = tupleTypeOfValues(values);
  let recent = recentNamedTuples.get(types);
  if (!recent?.names.every((name, index) => name === names[index])) {
    recent = { names: [...names], type: intern(NamedTupleName, [new Tuple(names.map(sym)), types]) };
    recentNamedTuples.set(types, recent);
  }
  return new Struct(recent.type, [...values]);
}

export function pair(first: Value, second: Value): Struct {
  return new Struct(intern(PairName, [typeOf(first), typeOf(second)]), [first, second]);
}

/** `start:stop` */
export function intRange(start: number, stop: number): Struct {
  return new Struct(IntRange, [start, Math.max(stop, start - 1)]);
}

/** `Val(parameter)` */
export function val(parameter: Value): Struct {
  return singleton(intern(ValName, [parameter]));
}
