// One stable sort serves for all of Julia's algorithms. Where theirs is not stable, the order of ties is in doubt.
import type { Value } from "../../../runtime/values";
import { isIdentical } from "../../../runtime/identity";
import { tick, vary } from "../../../runtime/world";
import { permuted } from "../common";

/** Every algorithm of Julia's sorts this many elements by insertion, which is stable. */
export const SORTED_BY_INSERTION = 10;

function insertionSort<T>(items: T[], from: number, to: number, less: (a: T, b: T) => boolean): void {
  for (let next = from + 1; next < to; next++) {
    const item = items[next];
    let at = next;
    for (; at > from && less(item, items[at - 1]); at--) items[at] = items[at - 1];
    items[at] = item;
  }
}

/** Sorts in place, with one comparison where JavaScript's sort would need two. */
export function sortStably<T>(items: T[], less: (a: T, b: T) => boolean, from = 0, to = items.length): T[] {
  tick();
  if (to - from <= SORTED_BY_INSERTION) {
    insertionSort(items, from, to, less);
    return items;
  }
  const middle = (from + to) >>> 1;
  sortStably(items, less, from, middle);
  sortStably(items, less, middle, to);
  const left = items.slice(from, middle);
  for (let [i, j, at] = [0, middle, from]; i < left.length; at++) {
    items[at] = j < to && less(items[j], left[i]) ? items[j++] : left[i++];
  }
  return items;
}

/** Reverses, in the later runs of a sandbox, each run of sorted elements that tie without being identical. */
export function doubtTies(sorted: Value[], less: (a: Value, b: Value) => boolean): Value[] {
  for (let start = 0, end = 1; start < sorted.length; start = end++) {
    while (end < sorted.length && !less(sorted[end - 1], sorted[end])) end++;
    const ties = sorted.slice(start, end);
    if (ties.every((tie) => isIdentical(tie, ties[0]))) continue;
    permuted(ties, vary("order", "this sort is not stable")).forEach((tie, i) => (sorted[start + i] = tie));
  }
  return sorted;
}
