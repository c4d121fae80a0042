import { builtInFunction } from "./calls";
import { IntRange } from "./core-types";
import { findTarget, targetOf } from "./dispatch";
import type { Cursor } from "./method-table";
import { unsupported } from "./signals";
import { JuliaArray, nothing, Struct, Tuple, type Value } from "./values";
import { raise } from "./errors";
import { getindex } from "./protocols";
import { checkSize, tick } from "./world";

const iterate = builtInFunction("iterate");

/** Reads the list as it is at each step, so that it may grow meanwhile. */
export function cursorOver(items: readonly Value[]): Cursor {
  let index = 0;
  return () => (index < items.length ? (items[index++] ?? raise("UndefRefError")) : undefined);
}

/** The ends of a `UnitRange{Int}` that JavaScript's numbers can count through. */
export function smallRangeEnds(value: Value): readonly [number, number] | undefined {
  if (!(value instanceof Struct) || value.type !== IntRange) return undefined;
  const [start, stop] = value.fields;
  return typeof start === "number" && typeof stop === "number" ? [start, stop] : undefined;
}

/** The first element, the step and the last element of a range of `Int`s that JavaScript's numbers can count through. */
function smallRangeParts(value: Value): readonly [number, number, number] | undefined {
  const ends = smallRangeEnds(value);
  if (ends) return [ends[0], 1, ends[1]];
  if (!(value instanceof Struct) || value.type.name.name !== "StepRange" || value.type.isTransient) return undefined;
  const [start, step, stop] = value.fields;
  return typeof start === "number" && typeof step === "number" && typeof stop === "number"
    ? [start, step, stop]
    : undefined;
}

export function risingRangeParts(value: Value): readonly [number, number, number] | undefined {
  const parts = smallRangeParts(value);
  return parts && parts[1] > 0 ? parts : undefined;
}

function counting([start, step, stop]: readonly [number, number, number]): Cursor {
  let next = start;
  return () => {
    const element = next;
    next += step;
    return (step > 0 ? element <= stop : element >= stop) ? element : undefined;
  };
}

/** Steps through any iterable, calling a user's `iterate` exactly as a `for` loop does. */
export function cursorOf(iterable: Value): Cursor {
  if (iterable instanceof JuliaArray) return cursorOver(iterable.data);
  if (iterable instanceof Tuple) return cursorOver(iterable.items);
  const parts = smallRangeParts(iterable);
  if (parts) return counting(parts);
  const { cursor } = targetOf(iterate.value(), [iterable]).method;
  if (cursor) return cursor(iterable);
  let state: Value | undefined;
  return () => {
    const step = state === undefined ? iterate(iterable) : iterate(iterable, state);
    if (step === nothing) return undefined;
    if (step instanceof Tuple && step.items.length < 2) unsupported("an `iterate` that gives no state");
    state = step instanceof Tuple ? step.items[1] : getindex(step, 2);
    return step instanceof Tuple ? step.items[0] : getindex(step, 1);
  };
}

/** Stops early, and returns true, when `visit` returns true. */
export function forEach(iterable: Value, visit: (element: Value) => boolean | void): boolean {
  const next = cursorOf(iterable);
  for (let element = next(); element !== undefined; element = next()) {
    tick();
    if (visit(element) === true) return true;
  }
  return false;
}

/** A fresh list of the elements. */
export function elementsOf(iterable: Value): Value[] {
  // Whether Julia first asks such a value for its length or for an element differs from caller to caller.
  if (!findTarget(iterate.value(), [iterable])) unsupported("the error for a value that cannot be iterated");
  const elements: Value[] = [];
  forEach(iterable, (element) => checkSize(elements.push(element)));
  return elements;
}
