import { TableError } from "../../../shared/src/table/dialect";
import type { SortKey } from "../../../shared/src/table/values";
import { ScratchFile } from "./scratch-file";

interface Block {
  readonly keys: SortKey[];
  readonly rows: number[];
}

/** A sorted run in the merge: its present block, the place in it, and how to get the next blocks. */
interface Run {
  block: Block;
  at: number;
  readonly later: (() => Block)[];
}

const blocksPerRun = 128;
/** The merge holds one block of each run. Reaching the limit of the heap instead would end the whole process. */
const mergeMegabytes = 96;
export const weightOf = (key: SortKey) => (typeof key === "string" ? 40 + 2 * key.length : 24);

/** A stable sort of rows by key in bounded memory: runs that outgrow `runBytes` go to a temporary file and are merged. */
export class Sorter {
  private keys: SortKey[] = [];
  private rows: number[] = [];
  private weight = 0;
  private mergeWeight = 0;
  private readonly runs: Run[] = [];
  private readonly scratch = new ScratchFile("sorting");
  count = 0;

  constructor(
    private readonly descending: boolean,
    private readonly runBytes = 6 << 20,
  ) {}

  /** Rows are added in ascending order, and no key is NaN. */
  add(key: SortKey, row: number): void {
    if (this.weight >= this.runBytes) this.endRun((block) => this.scratch.store(block));
    this.keys.push(key);
    this.rows.push(row);
    this.weight += weightOf(key);
    this.count++;
  }

  /** Visits all in order, and calls `pause` now and then with the share that is done. */
  async drain(visit: (key: SortKey, row: number) => void, pause: (share: number) => Promise<void>): Promise<void> {
    if (this.keys.length > 0) this.endRun((block) => () => block);
    // A sorted array is a heap.
    const heap = this.runs.sort((a, b) => (this.precedes(a, b) ? -1 : 1));
    const step = 32_768;
    for (let done = 0; heap.length > 0; done += step) {
      await pause(done / this.count);
      this.merge(heap, step, visit);
    }
  }

  dispose(): void {
    this.scratch.dispose();
  }

  private merge(heap: Run[], count: number, visit: (key: SortKey, row: number) => void): void {
    for (let i = 0; i < count && heap.length > 0; i++) {
      let run = heap[0];
      visit(run.block.keys[run.at], run.block.rows[run.at]);
      if (++run.at === run.block.keys.length) {
        const load = run.later.shift();
        if (load) [run.block, run.at] = [load(), 0];
        else run = heap.pop() ?? run;
        if (heap.length === 0) return;
      }
      let hole = 0;
      for (let child = 1; child < heap.length; hole = child, child = 2 * child + 1) {
        if (child + 1 < heap.length && this.precedes(heap[child + 1], heap[child])) child++;
        if (this.precedes(run, heap[child])) break;
        heap[hole] = heap[child];
      }
      heap[hole] = run;
    }
  }

  private precedes(a: Run, b: Run): boolean {
    const order = this.compare(a.block.keys[a.at], b.block.keys[b.at]);
    return order === 0 ? a.block.rows[a.at] < b.block.rows[b.at] : order < 0;
  }

  private compare(a: SortKey, b: SortKey): number {
    if (a !== b) return a < b !== this.descending ? -1 : 1;
    // As in Julia, -0.0 comes before 0.0.
    return a !== 0 || Object.is(a, b) ? 0 : Object.is(a, -0) !== this.descending ? -1 : 1;
  }

  private endRun(keep: (block: Block) => () => Block): void {
    const { keys, rows } = this;
    const order = keys.map((_, i) => i).sort((a, b) => this.compare(keys[a], keys[b]));
    const blockLength = Math.ceil(order.length / blocksPerRun);
    const later: Run["later"] = [];
    let heaviest = 0;
    for (let start = 0; start < order.length; start += blockLength) {
      const part = order.slice(start, start + blockLength);
      heaviest = Math.max(
        heaviest,
        part.reduce((sum, i) => sum + weightOf(keys[i]), 0),
      );
      later.push(keep({ keys: part.map((i) => keys[i]), rows: part.map((i) => rows[i]) }));
    }
    if ((this.mergeWeight += heaviest) > mergeMegabytes * 2 ** 20) {
      throw new TableError(
        `sorting this column needs more than the limit of ${mergeMegabytes} MB; its cells are too long`,
      );
    }
    this.runs.push({ block: later[0](), at: 0, later: later.slice(1) });
    [this.keys, this.rows, this.weight] = [[], [], 0];
  }
}
