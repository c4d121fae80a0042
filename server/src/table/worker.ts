/** The thread that reads one table, so that a scan never delays a doctest and closing it frees all it held. */
import { parentPort } from "node:worker_threads";
import { replyTo } from "../../../shared/src/table/caller";
import type { Numbered, Reply, TableEvent, TableRequests } from "../../../shared/src/table/protocol";
import { TableReader } from "./reader";

const post = (reply: Reply<TableEvent>) => parentPort?.postMessage(reply);
const reader = new TableReader((event) => post({ event }));

parentPort?.on("message", async (request: Numbered<TableRequests>) =>
  post(await replyTo(request.id, () => reader.answer(request))),
);
