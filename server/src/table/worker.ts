/** The thread that reads one table, so that a scan never delays a doctest and closing it frees all it held. */
import { parentPort } from "node:worker_threads";
import { replyTo } from "../../../shared/src/table/caller";
import { TableError } from "../../../shared/src/table/dialect";
import type { Call, Numbered, Reply, TableEvent, TableRequests } from "../../../shared/src/table/protocol";
import { TableSession } from "./session";

const post = (reply: Reply<TableEvent>) => parentPort?.postMessage(reply);
let session: TableSession | undefined;
let version = 0;

function answer({ method, params }: Call<TableRequests>): unknown {
  if (method === "open") {
    session?.dispose();
    session = undefined;
    session = new TableSession(params.source, params.overrides, ++version, (event) => post({ event }));
    return session.state();
  }
  if (!session) throw new TableError("the table is not open");
  switch (method) {
    case "rows":
      return session.rows(params.start, params.count);
    case "view":
      return session.view(params);
    case "summary":
      return session.summary(params.column);
    case "locate":
      return session.locate(params.index);
    case "copy":
      return session.copy(params.range, params.withNames);
    case "cancel":
      session.cancel(params.task);
      return null;
    default:
      throw new TableError(`there is no request "${method}"`);
  }
}

parentPort?.on("message", async (request: Numbered<TableRequests>) =>
  post(await replyTo(request.id, () => answer(request))),
);
