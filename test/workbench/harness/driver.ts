import { once } from "node:events";
import { createServer, type Socket } from "node:net";
import { createInterface } from "node:readline";
import type * as vscode from "vscode";

export type Action<Argument, Value> = (api: typeof vscode, argument: Argument) => Value | Thenable<Value>;

/** The test's end of the socket that the extension in `driver/` connects to. */
export class Driver {
  private readonly server = createServer();
  private readonly waiting = new Map<number, (reply: { value?: unknown; error?: string }) => void>();
  private readonly connected: Promise<Socket>;
  private nextId = 0;

  constructor(readonly socketPath: string) {
    this.server.listen(socketPath).unref();
    this.connected = once(this.server, "connection").then(([socket]) => {
      createInterface({ input: socket })
        .on("error", () => {})
        .on("line", (line) => {
          const reply = JSON.parse(line);
          this.waiting.get(reply.id)?.(reply);
          this.waiting.delete(reply.id);
        });
      return socket;
    });
  }

  async evaluate<Argument, Value>(action: Action<Argument, Value>, argument?: Argument): Promise<Value> {
    const socket = await this.connected;
    const id = this.nextId++;
    socket.write(`${JSON.stringify({ id, source: String(action), argument })}\n`);
    return new Promise((resolve, reject) =>
      this.waiting.set(id, ({ value, error }) => (error ? reject(new Error(error)) : resolve(value as Value))),
    );
  }

  close() {
    this.server.close();
  }
}
