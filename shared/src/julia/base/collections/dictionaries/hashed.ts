// The value behind every dictionary and set that hashes its keys.
import { type Definition, method } from "../../../registry/definitions";
import { Bool, Int16, Int32, Int8, Nothing, UInt16, UInt32, UInt8 } from "../../../runtime/core-types";
import { throwArgumentError } from "../../../runtime/errors";
import type { Cursor } from "../../../runtime/method-table";
import { shown } from "../../../runtime/output";
import { convert, isequal, toIndex } from "../../../runtime/protocols";
import { unsupported, Unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import { DataType, type TypeLike, unionMembers } from "../../../runtime/types";
import type { JuliaObject, Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { inferredElementOf } from "../../arrays/helpers";
import { HashTable } from "../hashing/table";
import { hasLength } from "../iterators/wrapper";

function countOfValues(type: TypeLike): number {
  if (type === Bool || type === Nothing) return type === Bool ? 2 : 1;
  return [Int8, UInt8, Int16, UInt16, Int32, UInt32].includes(type as DataType)
    ? 2 ** (type as DataType).name.traits.bits!
    : Infinity;
}

export class Hashed {
  constructor(
    readonly type: DataType,
    readonly table = new HashTable<Value>(type.name.name.startsWith("Id")),
  ) {}

  get keyType(): TypeLike {
    return this.type.params[0] as TypeLike;
  }

  /** The key as it is stored. */
  admit(key: Value): Value {
    if (isa(key, this.keyType)) return key;
    const converted = this.table.isByIdentity ? undefined : convert(this.keyType, key);
    if (converted !== undefined && isequal(converted, key)) return converted;
    const text = shown(key);
    if (text.length > 20 || has("keyTypeErrors")) unsupported("the error for this key of the wrong type");
    return throwArgumentError(`${text} is not a valid key for type ${shown(this.keyType)}`);
  }

  /** `sizehint!`, for no more keys than their type has. */
  reserve(count: number, mayShrink: boolean): void {
    const most = unionMembers(this.keyType).reduce((sum, type) => sum + countOfValues(type), 0);
    this.table.reserve(Math.min(count, most), mayShrink);
  }

  cursor(element: (key: Value, value: Value) => Value): Cursor {
    const { table } = this;
    const next = table.slots();
    return () => {
      const slot = next();
      return slot < 0 ? undefined : element(table.keys[slot]!, table.values[slot]!);
    };
  }

  /** Removes a key, and gives what was under it. */
  remove(key: Value): Value | undefined {
    const slot = this.table.find(key);
    if (slot < 0) return undefined;
    const value = this.table.values[slot];
    this.table.deleteAt(slot);
    return value;
  }

  /** A `Set` is an immutable wrapper of a table. */
  isIdenticalTo(other: JuliaObject): boolean {
    return this.table === (other as Hashed).table;
  }

  copy(): Hashed {
    return new Hashed(this.type, this.table.copy());
  }
}

/** The room that `merge!`, `union!` and their kin make before they add to a table. */
export function makeRoom(target: Value, more: number): void {
  if (target instanceof Hashed) target.reserve(target.table.count + more, !has("shrinkKeyword"));
}

/** A table holds this many keys before its size depends on how it was filled. */
const FITS_SMALLEST_TABLE = 10;

/** Julia sizes a table for the `count` elements of a generator only if it can infer their type. */
export function makeRoomIfInferred(target: Hashed, generator: Value, count: number): void {
  if (count <= FITS_SMALLEST_TABLE || !hasLength(generator)) return;
  try {
    const inferred = inferredElementOf(generator);
    if (inferred instanceof DataType && inferred.isConcrete) makeRoom(target, count);
  } catch (thrown) {
    if (!(thrown instanceof Unsupported)) throw thrown;
    target.table.doubtSize();
  }
}

/** The methods that a hashed dictionary and a hashed set have alike. */
export const tableMethods = (name: string): Definition => [
  method(`length(x::${name})`, (x: Hashed) => x.table.count),
  method(`isempty(x::${name})`, (x: Hashed) => x.table.count === 0),
  method(`copy(x::${name})`, (x: Hashed) => x.copy()),
  method(`empty!(x::${name})`, (x: Hashed) => (x.table.clear(), x)),
  method(`delete!(x::${name}, key)`, (x: Hashed, key) => (x.remove(key), x)),
  method(
    `sizehint!(x::${name}, n::Integer; shrink::Bool=true)`,
    (x: Hashed, n, shrink: boolean) => (x.reserve(toIndex(n), shrink), x),
  ),
  method(`rehash!(x::${name})`, (x: Hashed) => (x.table.resize(x.table.capacity), x)),
];
