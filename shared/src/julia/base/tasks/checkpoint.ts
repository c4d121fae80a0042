// A record of all the mutable state that can be reached from some roots, which can be compared with it or put back.
import { Box, Func } from "../../runtime/functions";
import { Binding, Module } from "../../runtime/module";
import { isTypeLike, VarargType } from "../../runtime/types";
import { Bits, Char, Float, type JuliaObject, Struct, Sym, Tuple } from "../../runtime/values";
import { World } from "../../runtime/world";

/** Tasks, channels and locks. Their state belongs to the scheduler, and no checkpoint looks into it. */
export abstract class Scheduled {}

const MOST_CELLS = 100_000;

const isInert = (item: object) =>
  [Float, Bits, Char, Sym, VarargType, Scheduled, WeakMap].some((kind) => item instanceof kind) || isTypeLike(item);

/** What a value that cannot change leads to. */
function fixedParts(item: object): readonly unknown[] | undefined {
  if (item instanceof Tuple) return item.items;
  if (item instanceof Func) return item.captures;
  if (item instanceof Struct && !item.type.name.traits.mutable) return item.fields;
  if (!(item instanceof Module)) return undefined;
  return item.isBuiltIn ? [] : [...item.bindings.values()].filter(({ origin }) => !origin);
}

function contentsOf(item: object): unknown[] {
  if (Array.isArray(item)) return item.slice();
  if (item instanceof Binding) return [item.value];
  if (item instanceof World) return [item.interruptions, item.gensymCount];
  if (item instanceof Map) return [...item].flat();
  return item instanceof Set || ArrayBuffer.isView(item) ? [...(item as Set<unknown>)] : Object.entries(item).flat();
}

function putBack(item: object, contents: readonly unknown[]): void {
  if (Array.isArray(item)) {
    item.length = contents.length;
    contents.forEach((each, index) => (item[index] = each));
  } else if (item instanceof Binding) Object.assign(item, { value: contents[0] });
  else if (item instanceof World) [item.interruptions, item.gensymCount] = contents as number[];
  else if (ArrayBuffer.isView(item)) (item as Uint8Array).set(contents as number[]);
  else if (item instanceof Set) {
    item.clear();
    contents.forEach((each) => item.add(each));
  } else {
    const entries = contents.flatMap((key, index) => (index % 2 ? [] : [[key, contents[index + 1]] as const]));
    if (item instanceof Map) {
      item.clear();
      for (const [key, value] of entries) item.set(key, value);
    } else Object.assign(item, Object.fromEntries(entries));
  }
}

export class Checkpoint {
  private readonly records = new Map<object, unknown[]>();
  /** False if the state was too large, or some of it is hidden in a JavaScript closure. */
  isComplete = true;
  size = 0;

  constructor(roots: readonly unknown[] = []) {
    const pending = [...roots];
    const seen = new Set<object>();
    while (pending.length && this.isComplete) {
      const item = pending.pop();
      if (typeof item === "function") this.isComplete = false;
      if (typeof item !== "object" || item === null || seen.has(item) || isInert(item)) continue;
      seen.add(item);
      const parts = fixedParts(item) ?? this.record(item);
      if ((this.size += parts.length) > MOST_CELLS) this.isComplete = false;
      // The keys of a sandbox's states are the functions that made them.
      else for (const part of parts) if (!(item instanceof Map && typeof part === "function")) pending.push(part);
    }
  }

  private record(item: object): unknown[] {
    const contents = contentsOf(item);
    this.records.set(item, contents);
    return contents;
  }

  /** The Julia values and captured variables that this holds and `earlier` does not. */
  newerThan(earlier: Checkpoint): object[] {
    const isOfProgram = (item: object) => item instanceof Box || (item as Partial<JuliaObject>).type !== undefined;
    return [...this.records.keys()].filter((item) => !earlier.records.has(item) && isOfProgram(item));
  }

  holds(item: object): boolean {
    return this.records.has(item);
  }

  get isCurrent(): boolean {
    const isSame = ([item, old]: [object, unknown[]]) => {
      const now = contentsOf(item);
      return now.length === old.length && now.every((each, index) => Object.is(each, old[index]));
    };
    return this.isComplete && [...this.records].every(isSame);
  }

  /** @param undo Gets what is overwritten, unless it has an earlier record of it. */
  restore(undo?: Checkpoint): void {
    for (const [item, contents] of this.records) {
      if (undo && !undo.holds(item)) undo.record(item);
      putBack(item, contents);
    }
  }
}
