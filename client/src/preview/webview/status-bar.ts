import { counted, formatCount } from "../../../../shared/src/wording";
import { button, element } from "./dom";
import type { Grid } from "./grid";
import { cellContent } from "./grid-cells";
import { hasTests, type Model } from "./model";

/** The table's size, the work under way, the last notice and the active cell. */
export class StatusBar {
  private readonly size = element("span", { className: "size" });
  private readonly work = element("span");
  private readonly meter = element("progress", { max: 1, ariaLabel: "Progress" });
  private readonly cancel = button("Cancel", () => this.cancelView(), { className: "link" });
  private readonly notice = element("span", { role: "status" });
  // The focus stays on the grid as a whole, so this is what a screen reader says of each cell.
  private readonly cell = element("span", { className: "cell", ariaLive: "polite" });
  private readonly source = button("", () => this.reveal(), { className: "link", title: "Open in the editor (Enter)" });
  readonly root = element("div", { className: "status" });
  private line = 0;

  constructor(private readonly model: Model) {
    this.root.append(this.size, this.work, this.meter, this.cancel, this.notice, this.cell, this.source);
    model.onChange(() => this.update());
    this.update();
  }

  showActive({ activeRow: row, selection }: Grid): void {
    const { state, failure } = this.model;
    const { column } = selection.active;
    const name = state?.columns[column]?.name;
    const isShown = row !== undefined && name !== undefined && !failure;
    const text = isShown ? `${name}[${formatCount(row.index + 1)}] = ${cellContent(row.cells[column]).text}` : "";
    if (this.cell.textContent !== text) this.cell.textContent = this.cell.title = text;
    this.line = row?.line ?? 0;
    this.source.hidden = !isShown || !state?.detection;
    this.source.textContent = `Line ${formatCount(this.line)}`;
  }

  private update(): void {
    const { state, failure, progress, notice, rowCount, query, shownQuery } = this.model;
    const shown = failure ? undefined : state;
    const passing = hasTests(shownQuery) ? `${formatCount(rowCount)} of ` : "";
    this.size.textContent = shown
      ? `${passing}${counted(shown.rowCount, "row")} × ${counted(shown.columns.length, "column")}`
      : "";
    const isScanning = !failure && (state?.progress ?? 0) < 1;
    const fraction = isScanning ? (state?.progress ?? 0) : progress.get("view");
    this.work.hidden = this.meter.hidden = fraction === undefined;
    this.work.textContent = isScanning ? "Reading" : query.sort ? "Sorting" : "Filtering";
    this.meter.value = fraction ?? 0;
    this.cancel.hidden = !progress.has("view");
    this.notice.textContent = notice?.text ?? "";
    this.notice.className = notice?.isError ? "notice error" : "notice";
  }

  private cancelView(): void {
    void this.model.attempt(this.model.host.call("cancel", { task: "view" }));
  }

  private reveal(): void {
    void this.model.attempt(this.model.host.call("revealLine", { line: this.line }));
  }
}
