// Numbering values, and rows of them, so that those that are `isequal` share a number.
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
  return cells.every(hasNativeKey)
    ? numberBy(cells.length, new Map<unknown, number>(), (at) => nativeKey(cells[at]))
    : numberBy<Value>(cells.length, new HashTable<number>(), (at) => cells[at]);
}

export function numberRows(columns: readonly (readonly Cell[])[], length: number): Numbering {
  if (columns.length === 0) return { ids: new Int32Array(length), count: Math.min(length, 1) };
  return columns
    .map(numberCells)
    .reduce((a, b) => numberBy(length, new Map<number, number>(), (at) => a.ids[at] * b.count + b.ids[at]));
}

/** For each number, the offsets of the items that have it. */
export function membersOf({ ids, count }: Numbering, from = 0, to = ids.length): number[][] {
  const members = Array.from({ length: count }, (): number[] => []);
  for (let at = from; at < to; at++) members[ids[at]].push(at - from);
  return members;
}

export function distinct<T extends Cell>(cells: readonly T[]): T[] {
  return membersOf(numberCells(cells)).map(([first]) => cells[first]);
}
