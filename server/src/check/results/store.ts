import type { Inputs, Seen } from "./inputs";

/** `value` is plain data. */
export interface Entry<T = unknown> {
  readonly value: T;
  readonly inputs: readonly Seen[];
}

const CAPACITY = 20_000;

/**
 * Results by what they were computed from. The key covers the text; the entry lists what was read from the disk, and is
 * given out only while all of that is unchanged. So nothing is ever cleared by hand.
 */
export class ResultStore {
  /** The most recently used last. */
  constructor(readonly entries = new Map<string, Entry>()) {}

  get<T>(key: string, inputs: Inputs): Entry<T> | undefined {
    const entry = this.peek<T>(key);
    if (!entry || !inputs.areUnchanged(entry.inputs)) return undefined;
    this.set(key, entry);
    return entry;
  }

  /** The entry even if its inputs have changed, for a view that shows it as outdated. */
  peek<T>(key: string): Entry<T> | undefined {
    return this.entries.get(key) as Entry<T> | undefined;
  }

  set(key: string, entry: Entry): void {
    this.entries.delete(key);
    this.entries.set(key, entry);
    if (this.entries.size > CAPACITY) this.entries.delete(this.entries.keys().next().value as string);
  }
}
