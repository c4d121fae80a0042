import "slickgrid/dist/styles/css/slick.grid.css";
import "./controls.css";
import "./grid.css";
import "./inspector.css";
import { Caller } from "../../../../shared/src/table/caller";
import type { Overrides } from "../../../../shared/src/table/dialect";
import { hasTests } from "../../../../shared/src/table/query";
import { formatCount } from "../../../../shared/src/wording";
import { button, element, redrawer } from "./dom";
import type { Host } from "./follower";
import { createFormatForm } from "./format-form";
import { Grid, type GridActions } from "./grid";
import { bindGridInput } from "./grid-input";
import { Inspector } from "./inspector";
import { Model } from "./model";
import { StatusBar } from "./status-bar";
import { createToolbar } from "./toolbar";
import { createWarningList } from "./warning-list";

declare function acquireVsCodeApi(): {
  postMessage(message: unknown): void;
  getState(): { overrides?: Overrides } | undefined;
  setState(state: object): void;
};

const vscode = acquireVsCodeApi();
const host: Host = new Caller(
  (message) => vscode.postMessage(message),
  (event) => model.receive(event),
);
const model = new Model(host);
window.addEventListener("message", ({ data }) => host.receive(data));

const actions: GridActions = {
  inspect: (name) => inspector.show(name),
  activeChanged: () => status.showActive(grid),
  sort(column) {
    const { sort } = model.choices.asked;
    const next =
      sort?.column !== column ? { column, descending: false } : !sort.descending && { column, descending: true };
    model.ask({ sort: next || undefined });
  },
};

async function goToRow(row: number): Promise<void> {
  const place = await model.attempt(host.call("locate", { ...model.shown?.at, index: row - 1 }));
  if (place === undefined) return;
  if (place < 0) return model.tell(`Row ${formatCount(row)} is not among these rows`, true);
  model.tell(undefined);
  grid.goTo(place);
  grid.focus();
}

/** What stands in for the rows when there are none. */
function createPlaceholder(): HTMLElement {
  const root = element("div", { className: "placeholder" });
  const redraw = redrawer(root);
  model.onChange(() => {
    const { state, failure, rowCount, shown } = model;
    const isBare = failure !== undefined || state?.columns.length === 0;
    const isEmpty = state?.progress === 1 && rowCount === 0;
    const empty = isBare
      ? "The file is empty."
      : hasTests(shown?.query ?? {})
        ? "No row matches."
        : "There are no rows.";
    const text = failure ? `This cannot be shown as a table: ${failure}.` : isEmpty ? empty : "";
    document.body.classList.toggle("bare", isBare);
    redraw(text, () => [text, failure !== undefined && button("Try again", () => model.receive({ kind: "changed" }))]);
  });
  return root;
}

const [format, warnings] = [createFormatForm(model), createWarningList(model)];
const toolbar = createToolbar(model, { goToRow, focusGrid: () => grid.focus() }, format, warnings);
const inspector = new Inspector(model, () => grid.focus());
const status = new StatusBar(model);
const stage = element("div", { className: "stage" }, createPlaceholder());
document.body.append(toolbar, format, warnings, element("main", {}, stage, inspector.root), status.root);
const grid = new Grid(stage, model, actions, document.currentScript?.nonce ?? "");
bindGridInput(grid, model, actions);
window.addEventListener("focus", () => document.activeElement === document.body && grid.focus());
if (document.hasFocus()) grid.focus();
model.changed();
const stored = vscode.getState()?.overrides;
void model.start(stored).then(() => {
  if (!stored) return;
  // The extension remembers them from now on.
  model.choose({});
  vscode.setState({});
});
