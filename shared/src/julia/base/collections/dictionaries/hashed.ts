// The value behind every dictionary and set that hashes its keys.
import { type Definition, method } from "../../../library/definitions";
import { Bool, Int16, Int32, Int8, Nothing, UInt16, UInt32, UInt8 } from "../../../runtime/core-types";
import { throwArgumentError } from "../../../runtime/errors";
import type { Cursor } from "../../../runtime/method-table";
import { shown } from "../../../runtime/output";
import { convert, isequal, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import { type DataType, type TypeLike, unionMembers } from "../../../runtime/types";
import type { JuliaObject, Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { HashTable } from "../hashing/table";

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
  if (!(target instanceof Hashed)) return;
  const { table } = target;
  const { capacity } = table;
  const isFresh = table.count === 0 && target.type.name.name === "Set";
  target.reserve(table.count + more, !has("shrinkKeyword"));
  // Which of them make room, and for how many, is confirmed for later releases only where a new set is filled.
  if (!isFresh && table.capacity !== capacity && has("roomMadeAnew")) table.doubtSize();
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
