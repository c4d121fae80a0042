import { setImmediate } from "node:timers/promises";
import { Model } from "../../client/src/preview/webview/model";
import { TableReader } from "../../server/src/table/reader";
import { Caller, replyTo } from "../../shared/src/table/caller";
import { PATIENCE_MS, until } from "../workbench/harness/until";

/** The preview's model joined to its reader, without an editor. Each message takes a turn to arrive, as a copy. */
export function openPreview(path, { memory = { choices: null }, stored = undefined, onOpen = (_version) => {} } = {}) {
  const later = (message, deliver) => void setImmediate(structuredClone(message)).then(deliver);
  const toPage = (reply) => later(reply, (copy) => host.receive(copy));
  const reader = new TableReader((event) => toPage({ event }));
  const answers = {
    open(params) {
      onOpen(params.version);
      return reader.answer({ method: "open", params: { ...params, source: { kind: "file", path } } });
    },
    copy: (params) => void (preview.clipboard = reader.answer({ method: "copy", params })),
    copyAsJulia: async (params) =>
      void (preview.clipboard = await reader.answer({ method: "julia", params: { ...params, path: "t.csv" } })),
    async save(params) {
      const target = await preview.saveDialog;
      return { name: target, rowCount: await reader.answer({ method: "save", params: { ...params, path: target } }) };
    },
    recall: () => memory.choices,
    remember: (choices) => void (memory.choices = JSON.parse(JSON.stringify(choices))),
  };
  const answer = (call) => (answers[call.method] ? answers[call.method](call.params) : reader.answer(call));
  const host = new Caller(
    (request) => later(request, async (call) => toPage(await replyTo(call.id, () => answer(call)))),
    (event) => model.receive(event),
  );
  const model = new Model(host);
  model.viewport = [0, 20];
  model.onChange(() => void model.shown?.rows.want(...model.viewport));
  const started = model.start(stored);

  const preview = {
    model,
    reader,
    clipboard: undefined,
    saveDialog: undefined,
    /** The rows in sight, as the grid would draw them; `undefined` for one that has not arrived. */
    rows() {
      const [top, bottom] = model.viewport;
      const length = Math.max(0, Math.min(bottom, model.rowCount) - top);
      return Array.from({ length }, (_, i) => model.shown.rows.get(top + i)).map(
        (row) => row && model.columns.map((column) => row.cells[column]),
      );
    },
    async settled() {
      await started;
      for (const start = Date.now(); !model.follower.isSettled || model.follower.isBehind; await setImmediate()) {
        if (Date.now() - start > PATIENCE_MS) throw new Error("the preview never came to rest");
      }
      await model.shown?.rows.want(...model.viewport);
      return preview.rows();
    },
    /** Waits for the watcher too. */
    shows: (rows) =>
      until(`the rows ${JSON.stringify(rows)}`, () => JSON.stringify(preview.rows()) === JSON.stringify(rows)),
    async close() {
      await preview.settled();
      await reader.answer({ method: "close", params: null });
    },
  };
  return preview;
}
