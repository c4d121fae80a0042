import { formatCount } from "../../../../shared/src/wording";
import { arrangingButtons } from "./arranging";
import { addFilter, filterForm, misfitOf, readingForm } from "./column-forms";
import { button, element, fill, redrawer } from "./dom";
import type { Shown } from "./follower";
import { oneLine } from "./grid-cells";
import type { Model } from "./model";
import { summaryContent } from "./summary-view";

/** The side panel of one column: its place, its filter, its summary and how it is read. */
export class Inspector {
  private readonly parts = Array.from({ length: 4 }, () => element("div"));
  private readonly redraws = this.parts.map(redrawer);
  private readonly summary = element("div", { className: "summary" });
  private readonly meter = element("progress", { max: 1, ariaLabel: "Summarising" });
  readonly root = element("aside", { className: "inspector", hidden: true, ariaLabel: "Column" });
  private name: string | undefined;
  /** What the summary on show, or under way, is of. */
  private summarised = "";

  constructor(
    private readonly model: Model,
    private readonly onClose: () => void,
  ) {
    this.root.append(...this.parts.slice(0, -1), this.summary, ...this.parts.slice(-1));
    model.onChange(() => this.update());
    this.root.onkeydown = ({ key }) => {
      if (key === "Escape") this.close();
    };
  }

  show(name: string): void {
    this.name = name;
    this.update();
    this.root.querySelector("select")?.focus();
  }

  private close(): void {
    this.name = undefined;
    this.summarised = "";
    this.cancel();
    this.update();
    this.onClose();
  }

  private cancel(): void {
    if (this.model.progress.has("summary"))
      void this.model.attempt(this.model.host.call("cancel", { task: "summary" }));
  }

  private update(): void {
    const { model } = this;
    const { state, shown, choices, progress } = model;
    const index = state?.columns.findIndex(({ name }) => name === this.name) ?? -1;
    const column = state?.columns[index];
    this.root.hidden = !column;
    if (!state || !shown || !column) return;
    const { name, label } = column;
    const { shownNames } = model;
    this.meter.value = progress.get("summary") ?? 0;
    // Each part by itself, so that a new version of the file does not wipe what is being typed.
    const [title, arranging, filter, reading] = this.redraws;
    title([name, label], () => [
      element(
        "header",
        {},
        element("h2", {}, oneLine(name)),
        element("span", { className: "type" }, label),
        button("×", () => this.close(), { className: "link close", ariaLabel: "Close" }),
      ),
    ]);
    arranging([name, shownNames.indexOf(name), shownNames.length, choices.pinned], () => [
      arrangingButtons(model, name),
    ]);
    filter(name, () => [filterForm(model, name)]);
    reading([name, choices.readings, misfitOf(model, name)], () => [state.detection && readingForm(model, name)]);
    const subject = JSON.stringify([name, shown.at.version, { ...shown.query, sort: undefined }]);
    if (subject === this.summarised) return;
    this.summarised = subject;
    void this.summarise(shown, index, name);
  }

  private async summarise(shown: Shown, column: number, name: string): Promise<void> {
    const { model, summarised } = this;
    const link = (label: string, action: () => void) => button(label, action, { className: "link" });
    const again = () => {
      this.summarised = "";
      this.update();
    };
    this.meter.value = 0;
    fill(
      this.summary,
      this.meter,
      link("Cancel", () => this.cancel()),
    );
    const summary = await model.working("summary", model.host.call("summary", { ...shown.at, column }));
    if (summarised !== this.summarised) return;
    if (!summary) return fill(this.summary, link("Summarise", again));
    const { rowCount, wholeRowCount, columns } = shown.reading.state;
    const part = wholeRowCount && `Of the first ${formatCount(rowCount)} of ${formatCount(wholeRowCount)} rows.`;
    fill(
      this.summary,
      !!part && element("p", {}, part),
      ...summaryContent(summary, (value) =>
        addFilter(model, { column: name, test: "==", value, madeFor: columns[column].type }),
      ),
    );
  }
}
