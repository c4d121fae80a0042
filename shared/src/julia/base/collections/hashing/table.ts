// An open-addressed table whose keys land in the slots that they have in Julia's `Dict`, so that they iterate alike.
import { isIdentical } from "../../../runtime/identity";
import { isequal } from "../../../runtime/protocols";
import type { Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { checkSize, tick, vary } from "../../../runtime/world";
import { permuted } from "../common";
import { hashForTable, identityHash } from "./guesses";
import { hashOf } from "./hash";

const SMALLEST = 16;
const LONGEST_PROBE = 16;
/** Beyond this many keys, a table grows by less. */
const LARGE = 64_000;
const [EMPTY, DELETED] = [-1, -2];

const slotsFor = (count: number) => (count < SMALLEST ? SMALLEST : 2 ** (32 - Math.clz32(count - 1)));

export class HashTable<T> {
  count = 0;
  keys = new Array<Value | undefined>(SMALLEST);
  values = new Array<T | undefined>(SMALLEST);
  /** Why the order may not be Julia's. */
  doubt?: string;
  /** For each slot, the low bits of its key's hash, or that it is empty or was emptied. */
  private marks = new Int32Array(SMALLEST).fill(EMPTY);
  private deleted = 0;
  private longestProbe = 0;

  /** @param isByIdentity Keys are compared with `===`, not `isequal`. */
  constructor(readonly isByIdentity = false) {
    if (isByIdentity) this.doubt = "the order of an identity table depends on addresses";
    else if (!has("versionOne")) this.doubt = "hashing before Julia 1.0 is not modelled";
  }

  get capacity(): number {
    return this.marks.length;
  }

  /** Whether the order depends on which key came first. */
  get hasCollisions(): boolean {
    return this.longestProbe > 0;
  }

  copy(): HashTable<T> {
    const copies = { keys: this.keys.slice(), values: this.values.slice(), marks: this.marks.slice() };
    return Object.assign(new HashTable<T>(this.isByIdentity), this, copies);
  }

  private markOf(key: Value, willStay: boolean): number {
    const { hash, isExact } = hashForTable(() => (this.isByIdentity ? identityHash(key) : hashOf(key)));
    if (willStay && !isExact) this.doubt ??= "the order of these keys depends on hashes that are not modelled";
    return Number(hash & 0x3fffffffn);
  }

  private search(key: Value, mark: number): number {
    const mask = this.capacity - 1;
    for (let probe = 0; probe <= this.longestProbe; probe++) {
      const slot = (mark + probe) & mask;
      if (this.marks[slot] === EMPTY) break;
      if (this.marks[slot] !== mark) continue;
      const other = this.keys[slot]!;
      if (this.isByIdentity ? isIdentical(key, other) : key === other || isequal(key, other)) return slot;
    }
    return -1;
  }

  /** The key's slot, or -1. */
  find(key: Value): number {
    return this.count ? this.search(key, this.markOf(key, false)) : -1;
  }

  get(key: Value): T | undefined {
    const slot = this.find(key);
    return slot < 0 ? undefined : this.values[slot];
  }

  /** A key that is there already gives way to the equal one. */
  set(key: Value, value: T): void {
    const mark = this.markOf(key, true);
    const slot = this.search(key, mark);
    if (slot < 0) return this.insert(key, value, mark);
    this.keys[slot] = key;
    this.values[slot] = value;
  }

  /** The value under a key, which `make` gives the first time. `make` must leave the table alone. */
  getOrAdd(key: Value, make: () => T): T {
    const mark = this.markOf(key, true);
    const slot = this.search(key, mark);
    if (slot >= 0) return this.values[slot]!;
    const value = make();
    this.insert(key, value, mark);
    return value;
  }

  /** The first slot from a mark on that holds no key, or -1 if that is too far on. */
  private vacancy(mark: number, limit: number): number {
    const mask = this.capacity - 1;
    for (let probe = 0; probe < limit; probe++) {
      if (this.marks[(mark + probe) & mask] >= 0) continue;
      this.longestProbe = Math.max(this.longestProbe, probe);
      return (mark + probe) & mask;
    }
    return -1;
  }

  private insert(key: Value, value: T, mark: number): void {
    const allowed = this.doubt ? Infinity : Math.max(LONGEST_PROBE, this.capacity >> 6, this.longestProbe + 2);
    const slot = this.vacancy(mark, allowed);
    if (slot < 0) {
      this.resize(this.capacity * (this.count > LARGE ? 2 : 4));
      return this.insert(key, value, mark);
    }
    if (this.marks[slot] === DELETED && has("tombstonesCleared")) this.deleted--;
    this.place(slot, key, value, mark);
    this.count++;
    if (this.isCrowded()) this.resize(this.count * (this.count > LARGE ? 2 : 4));
  }

  private isCrowded(): boolean {
    if (this.deleted && has("tombstonesCleared")) return 3 * (this.count + this.deleted) > 2 * this.capacity;
    return 3 * this.count > 2 * this.capacity || 4 * this.deleted >= 3 * this.capacity;
  }

  private place(slot: number, key: Value | undefined, value: T | undefined, mark: number): void {
    this.marks[slot] = mark;
    this.keys[slot] = key;
    this.values[slot] = value;
  }

  resize(slots: number): void {
    checkSize(slots);
    const { marks, keys, values } = this;
    this.allocate(slotsFor(slots));
    this.longestProbe = 0;
    marks.forEach(
      (mark, slot) => mark >= 0 && this.place(this.vacancy(mark, Infinity), keys[slot], values[slot], mark),
    );
    tick();
  }

  private allocate(capacity: number): void {
    this.marks = new Int32Array(capacity).fill(EMPTY);
    this.keys = new Array<Value | undefined>(capacity);
    this.values = new Array<T | undefined>(capacity);
    this.deleted = 0;
  }

  /** `sizehint!` */
  reserve(count: number, mayShrink: boolean): void {
    const roomy = slotsFor(Math.ceil(1.5 * Math.max(count, this.count)));
    if (roomy === this.capacity) return;
    if (!has("sizeHintsLeaveRoom")) {
      if (count > this.capacity) this.resize(Math.max(count, (5 * this.capacity) >> 2));
    } else if (roomy > this.capacity || (mayShrink && has("sizeHintsShrink"))) this.resize(roomy);
  }

  doubtSize(): void {
    this.doubt ??= "the order depends on the size of the table, which is not modelled here";
  }

  deleteAt(slot: number): void {
    const mask = this.capacity - 1;
    this.place(slot, undefined, undefined, DELETED);
    this.count--;
    this.deleted++;
    if (!has("tombstonesCleared") || this.marks[(slot + 1) & mask] !== EMPTY) return;
    for (let at = slot; this.marks[at] === DELETED; at = (at - 1) & mask) {
      this.marks[at] = EMPTY;
      this.deleted--;
    }
  }

  clear(): void {
    this.allocate(this.capacity);
    this.count = 0;
  }

  /** Steps through the slots that hold a key, and ends with -1. Keys may be deleted meanwhile. */
  slots(): () => number {
    let order: number[] | undefined;
    if (this.doubt && this.count > 1) {
      const filled = [...this.marks.keys()].filter((slot) => this.marks[slot] >= 0);
      order = permuted(filled, vary("order", this.doubt));
    }
    let position = 0;
    return () => {
      while (position < (order ?? this.marks).length) {
        const slot = order ? order[position++] : position++;
        if (this.marks[slot] >= 0) return slot;
      }
      return -1;
    };
  }
}

/** A test that holds for each value, by `isequal`, the first time that it is given it. */
export function firstSighting(): (value: Value) => boolean {
  const seen = new HashTable<true>();
  return (value) => {
    const before = seen.count;
    seen.getOrAdd(value, () => true);
    return seen.count > before;
  };
}
