import { Worker } from "node:worker_threads";
import { Caller } from "../../../shared/src/table/caller";
import {
  notOpen,
  type TableEvent,
  type TableRequestParams,
  type TableRequests,
} from "../../../shared/src/table/protocol";

interface Reader {
  readonly worker: Worker;
  readonly caller: Caller<TableRequests, TableEvent>;
}

/** A cap makes the collector work before the heap grows, and a table past it costs its own worker alone. */
const resourceLimits = { maxOldGenerationSizeMb: 256, maxYoungGenerationSizeMb: 24 };

/** The open tables, each in a worker of its own. */
export class Tables {
  private readonly readers = new Map<string, Reader>();

  constructor(
    private readonly workerPath: string,
    private readonly onEvent: (table: string, event: TableEvent) => void,
  ) {}

  async request(call: TableRequestParams): Promise<unknown> {
    const { table, method } = call;
    if (method === "close") {
      const reader = this.readers.get(table);
      // Its own turn comes first, so that a save under way removes its draft.
      await reader?.caller.send(call).catch(() => undefined);
      await reader?.worker.terminate();
      return null;
    }
    const reader = this.readers.get(table) ?? (method === "open" ? this.start(table) : undefined);
    if (!reader) throw new Error(notOpen);
    return reader.caller.send(call);
  }

  private start(table: string): Reader {
    const worker = new Worker(this.workerPath, { resourceLimits });
    const caller = new Caller<TableRequests, TableEvent>(
      (message) => worker.postMessage(message),
      (event) => this.onEvent(table, event),
    );
    let cause = "the table was closed";
    worker.on("message", (reply) => caller.receive(reply));
    worker.on("error", (error: NodeJS.ErrnoException) => {
      const isFull = error.code === "ERR_WORKER_OUT_OF_MEMORY";
      cause = isFull
        ? `the table needs more than the limit of ${resourceLimits.maxOldGenerationSizeMb} MB`
        : error.message;
      this.onEvent(table, { kind: "failed", message: cause });
    });
    worker.on("exit", () => {
      this.readers.delete(table);
      caller.failAll(new Error(cause));
    });
    const reader = { worker, caller };
    this.readers.set(table, reader);
    return reader;
  }
}
