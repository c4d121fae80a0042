import { hasTests } from "../../../../shared/src/table/query";
import { counted, formatCount } from "../../../../shared/src/wording";
import { button, element } from "./dom";
import type { Grid } from "./grid";
import { cellContent } from "./grid-cells";
import type { Model } from "./model";

/** The table's size, the work under way, the last notice and the active cell. */
export class StatusBar {
  private readonly size = element("span", { className: "size" });
  private readonly work = element("span");
  private readonly meter = element("progress", { max: 1, ariaLabel: "Progress" });
  private readonly cancel = button("Cancel", () => this.model.cancel(), { className: "link" });
  private readonly notice = element("span", { role: "status" });
  // The focus stays on the grid as a whole, so this is what a screen reader says of each cell.
  private readonly cell = element("span", { className: "cell", ariaLive: "polite" });
  private readonly source = button("", () => this.model.revealLine(this.line), {
    className: "link",
    title: "Open in the editor (Enter)",
  });
  readonly root = element("div", { className: "status" });
  private line = 0;

  constructor(private readonly model: Model) {
    this.root.append(this.size, this.work, this.meter, this.cancel, this.notice, this.cell, this.source);
    model.onChange(() => this.update());
    this.update();
  }

  showActive({ activeRow: row, selection }: Grid): void {
    const { state, columns } = this.model;
    const column = columns[selection.active.column];
    const name = state?.columns[column]?.name;
    const isShown = row !== undefined && name !== undefined;
    const text = isShown ? `${name}[${formatCount(row.index + 1)}] = ${cellContent(row.cells[column]).text}` : "";
    if (this.cell.textContent !== text) this.cell.textContent = this.cell.title = text;
    this.line = row?.line ?? 0;
    this.source.hidden = !isShown || !state?.detection || !!state.isPacked;
    this.source.textContent = `Line ${formatCount(this.line)}`;
  }

  private update(): void {
    const { state, shown, progress, notice, rowCount, isAsking } = this.model;
    const passing = shown && hasTests(shown.query) ? `${formatCount(rowCount)} of ` : "";
    const rows = state?.wholeRowCount
      ? `${passing ? "the" : "The"} first ${formatCount(state.rowCount)} of ${counted(state.wholeRowCount, "row")}`
      : counted(state?.rowCount ?? 0, "row");
    this.size.textContent = state ? `${passing}${rows} × ${counted(state.columns.length, "column")}` : "";
    const [work, fraction] = this.currentWork() ?? [];
    this.work.hidden = this.meter.hidden = work === undefined;
    this.work.textContent = work ?? "";
    this.meter.value = fraction ?? 0;
    this.cancel.hidden = !isAsking && !progress.has("save");
    this.notice.textContent = notice?.text ?? "";
    this.notice.className = notice?.isError ? "notice error" : "notice";
  }

  private currentWork(): [label: string, fraction: number] | undefined {
    const { follower, progress, choices } = this.model;
    const [saved, scanned] = [progress.get("save"), follower.latest?.state.progress ?? 0];
    if (saved !== undefined) return ["Saving", saved];
    if (follower.isBehind)
      return ["The file has changed. Reading it again", scanned < 1 ? scanned : (follower.selecting ?? 0)];
    if (follower.failure === undefined && scanned < 1) return ["Reading", scanned];
    return follower.selecting === undefined
      ? undefined
      : [choices.asked.sort ? "Sorting" : "Filtering", follower.selecting];
  }
}
