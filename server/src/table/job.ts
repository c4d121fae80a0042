import { setImmediate } from "node:timers/promises";
import type { RecordReader } from "../../../shared/src/table/records";
import type { Table } from "../../../shared/src/table/table";

export class Cancelled extends Error {}

const reportEveryMs = 100;
const sliceBytes = 1 << 19;

/** Long work that takes turns with requests for rows, reports its progress and can be cancelled. */
export class Job {
  /** Settles when the job is cancelled. */
  readonly cancellation: Promise<void>;
  private announceCancellation?: () => void;
  private isCancelled = false;
  private reportedAt = performance.now();

  constructor(private readonly report?: (fraction: number) => void) {
    this.cancellation = new Promise((resolve) => (this.announceCancellation = resolve));
  }

  cancel(): void {
    this.isCancelled = true;
    this.announceCancellation?.();
  }

  /** @throws Cancelled */
  async pause(fraction: number): Promise<void> {
    await setImmediate();
    if (this.isCancelled) throw new Cancelled();
    if (performance.now() - this.reportedAt < reportEveryMs) return;
    this.reportedAt = performance.now();
    this.report?.(fraction);
  }

  /** Visits every row in order, as the first `share` of this job. */
  async eachRow(table: Table, share: number, visit: (record: RecordReader, row: number) => void): Promise<void> {
    const cursor = table.cursor();
    // Apart from the loop that awaits, so that it is optimised as the plain loop it is.
    const slice = (from: number) => {
      const stop = cursor.moveTo(from).consumed + sliceBytes;
      let row = from;
      for (let consumed = 0; row < table.rowCount && consumed < stop; row++) {
        const record = cursor.moveTo(row);
        consumed = record.consumed;
        visit(record, row);
      }
      return row;
    };
    for (let row = 0; row < table.rowCount; row = slice(row)) await this.pause((share * row) / table.rowCount);
  }
}
