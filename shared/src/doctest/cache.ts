import type { Judgement } from "./judging/sandbox";

const DEFAULT_CAPACITY = 8_000_000;

/** Judgements by the content of their sandboxes. Past its capacity, in characters, the least recently used go. */
export class VerdictCache {
  private readonly entries = new Map<string, { readonly judgement: Judgement; readonly size: number }>();
  private size = 0;

  constructor(private readonly capacity = DEFAULT_CAPACITY) {}

  get(key: string): Judgement | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    this.entries.delete(key);
    this.entries.set(key, entry);
    return entry.judgement;
  }

  set(key: string, judgement: Judgement): void {
    this.remove(key);
    const size = key.length + JSON.stringify(judgement).length;
    if (size > this.capacity) return;
    this.entries.set(key, { judgement, size });
    this.size += size;
    for (const oldest of this.entries.keys()) {
      if (this.size <= this.capacity) break;
      this.remove(oldest);
    }
  }

  clear(): void {
    this.entries.clear();
    this.size = 0;
  }

  private remove(key: string): void {
    this.size -= this.entries.get(key)?.size ?? 0;
    this.entries.delete(key);
  }
}
