import { messageOf } from "../wording";
import type { Call, Numbered, Params, Reply, Result } from "./protocol";

/** The asking end of a `postMessage` channel. */
export class Caller<Requests, Event> {
  private readonly pending = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  private nextId = 0;

  constructor(
    private readonly post: (message: Numbered<Requests>) => void,
    private readonly onEvent: (event: Event) => void,
  ) {}

  call<M extends keyof Requests>(method: M, params: Params<Requests, M>): Promise<Result<Requests, M>> {
    return this.send({ method, params } as Call<Requests>) as Promise<Result<Requests, M>>;
  }

  send(call: Call<Requests>): Promise<unknown> {
    const id = this.nextId++;
    return new Promise((resolve, reject) => {
      this.pending.set(id, { resolve, reject });
      this.post({ ...call, id });
    });
  }

  receive(reply: Reply<Event>): void {
    if ("event" in reply) return this.onEvent(reply.event);
    const waiting = this.pending.get(reply.id);
    this.pending.delete(reply.id);
    if (reply.error === undefined) waiting?.resolve(reply.result);
    else waiting?.reject(new Error(reply.error));
  }

  /** The other end is gone. */
  failAll(error: Error): void {
    for (const { reject } of this.pending.values()) reject(error);
    this.pending.clear();
  }
}

/** The answering end: what to post back for the request numbered `id`. */
export async function replyTo(id: number, answer: () => unknown): Promise<Reply<never>> {
  try {
    return { id, result: await answer() };
  } catch (error) {
    return { id, error: messageOf(error) };
  }
}
