// Numbering values, and rows of them, so that those that are `isequal` share a number.
import { tabulate } from "../../base/arrays/helpers";
import { HashTable } from "../../base/collections/hashing/table";
import { Float, Sym, type Value } from "../../runtime/values";
import { tick } from "../../runtime/world";
import type { Cell } from "./nullables/optional";

export interface Numbering {
  /** For each item its number, counting from 0 in the order of first sighting. */
  readonly ids: Int32Array;
  readonly count: number;
}

interface Index<Key> {
  get(key: Key): number | undefined;
  set(key: Key, id: number): unknown;
}

/** For integer keys, of which it is told the most. A `Map` of a million of them is several times slower. */
class IntegerIndex implements Index<number> {
  /** Pairs of a key and its id plus one, side by side so that a look-up touches memory once. */
  private readonly slots: Float64Array;
  private readonly shift: number;

  constructor(most: number) {
    this.shift = Math.clz32(2 * most + 1);
    this.slots = new Float64Array(2 * 2 ** (32 - this.shift));
  }

  private slotOf(key: number): number {
    const { slots } = this;
    const folded = key ^ Math.imul(key / 2 ** 32, 0x85ebca6b);
    let slot = 2 * (Math.imul(folded ^ (folded >>> 15), 0x9e3779b1) >>> this.shift);
    while (slots[slot + 1] !== 0 && slots[slot] !== key) slot = (slot + 2) % slots.length;
    return slot;
  }

  get(key: number): number | undefined {
    const stored = this.slots[this.slotOf(key) + 1];
    return stored === 0 ? undefined : stored - 1;
  }

  set(key: number, id: number): void {
    const slot = this.slotOf(key);
    this.slots[slot] = key;
    this.slots[slot + 1] = id + 1;
  }
}

function indexForIntegers(keys: readonly (number | undefined)[]): Index<number> {
  let [least, most] = [Infinity, -Infinity];
  for (const key of keys) {
    if (key === undefined) continue;
    least = Math.min(least, key);
    most = Math.max(most, key);
  }
  return indexForSpan(least, most, keys.length);
}

/** Integer keys that lie close together need no hashing, and so little memory that it stays in the cache. */
function indexForSpan(least: number, most: number, count: number): Index<number> {
  if (least > most || most - least > 4 * count) return new IntegerIndex(count);
  const ids = new Int32Array(most - least + 1).fill(-1);
  return {
    get: (key) => (ids[key - least] < 0 ? undefined : ids[key - least]),
    set: (key, id) => (ids[key - least] = id),
  };
}

function numberBy<Key>(length: number, index: Index<Key>, keyAt: (at: number) => Key | undefined): Numbering {
  const ids = new Int32Array(length);
  let [count, nullId] = [0, -1];
  for (let at = 0; at < length; at++) {
    tick();
    const key = keyAt(at);
    if (key === undefined) {
      ids[at] = nullId < 0 ? (nullId = count++) : nullId;
      continue;
    }
    const id = index.get(key);
    if (id === undefined) index.set(key, count);
    ids[at] = id ?? count++;
  }
  return { ids, count };
}

/** JavaScript's `Map` would take it for `0.0`, which Julia's `isequal` does not. */
const NEGATIVE_ZERO = {};

const hasNativeKey = (cell: Cell) =>
  typeof cell === "object" ? cell instanceof Float || cell instanceof Sym : typeof cell !== "bigint";

function nativeKey(cell: Cell): unknown {
  if (cell instanceof Float) return Object.is(cell.value, -0) ? NEGATIVE_ZERO : cell.value;
  return typeof cell === "boolean" ? Number(cell) : cell;
}

export function numberCells(cells: readonly Cell[]): Numbering {
  if (cells.every((cell) => cell === undefined || typeof cell === "number")) {
    return numberBy(cells.length, indexForIntegers(cells), (at) => cells[at]);
  }
  return cells.every(hasNativeKey)
    ? numberBy(cells.length, new Map<unknown, number>(), (at) => nativeKey(cells[at]))
    : numberBy<Value>(cells.length, new HashTable<number>(), (at) => cells[at]);
}

export function numberRows(columns: readonly (readonly Cell[])[], length: number): Numbering {
  if (columns.length === 0) return { ids: new Int32Array(length), count: Math.min(length, 1) };
  return columns
    .map(numberCells)
    .reduce((a, b) =>
      numberBy(length, indexForSpan(0, a.count * b.count, length), (at) => a.ids[at] * b.count + b.ids[at]),
    );
}

/** Lists of offsets. A plain array of them will do. */
export interface Groups {
  readonly length: number;
  at(id: number): readonly number[] | undefined;
}

/** For each number, the offsets of the first `end` items that have it. They are kept flat until asked for. */
export function groupsOf({ ids, count }: Numbering, end = ids.length): Groups {
  const starts = new Int32Array(count + 2);
  for (let at = 0; at < end; at++) starts[ids[at] + 2]++;
  for (let id = 2; id < starts.length; id++) starts[id] += starts[id - 1];
  const offsets = new Int32Array(end);
  for (let at = 0; at < end; at++) offsets[starts[ids[at] + 1]++] = at;
  return {
    length: count,
    at: (id) => (id < count ? tabulate(starts[id + 1] - starts[id], (k) => offsets[starts[id] + k]) : undefined),
  };
}

export const listed = (groups: Groups): (readonly number[])[] => tabulate(groups.length, (id) => groups.at(id)!);

/** For each number, the offset of the first item that has it. */
export function firstsOf({ ids }: Numbering): number[] {
  const firsts: number[] = [];
  ids.forEach((id, at) => id === firsts.length && firsts.push(at));
  return firsts;
}

export function distinct<T extends Cell>(cells: readonly T[]): T[] {
  return firstsOf(numberCells(cells)).map((first) => cells[first]);
}
