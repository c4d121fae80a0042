import { columnTypes } from "../../../../shared/src/table/dialect";
import type { Filter } from "../../../../shared/src/table/query";
import { button, choice, element, field, fill, redrawer } from "./dom";
import { oneLine } from "./grid-cells";
import type { Model } from "./model";
import { summaryContent } from "./summary-view";

const tests = Object.entries({
  "is missing": "missing",
  "is not missing": "present",
  contains: "contains",
  ...({ "==": "==", "!=": "!=", "<": "<", "<=": "<=", ">": ">", ">=": ">=" } as const),
} as const);

/** The side panel of one column: its filter, its summary and how it is read. */
export class Inspector {
  readonly root = element("aside", { className: "inspector", hidden: true, ariaLabel: "Column" });
  private readonly summary = element("div", { className: "summary" });
  private readonly meter = element("progress", { max: 1, ariaLabel: "Summarising" });
  private readonly redraw = redrawer(this.root);
  private column = -1;
  /** What the summary on show, or under way, is of. */
  private summarised = "";

  constructor(
    private readonly model: Model,
    private readonly onClose: () => void,
  ) {
    model.onChange(() => this.update());
    this.root.onkeydown = ({ key }) => {
      if (key === "Escape") this.close();
    };
  }

  show(column: number): void {
    this.column = column;
    this.update();
    this.root.querySelector("select")?.focus();
  }

  private close(): void {
    this.column = -1;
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
    const { state, failure, shownQuery, isSettling, progress } = this.model;
    const column = state?.columns[this.column];
    this.root.hidden = !column || failure !== undefined;
    if (!state || !column || failure) return;
    this.meter.value = progress.get("summary") ?? 0;
    this.redraw([this.column, column.name, column.label, state.detection?.dialect], () => [
      element(
        "header",
        {},
        element("h2", {}, oneLine(column.name)),
        element("span", { className: "type" }, column.label),
        button("×", () => this.close(), { className: "link close", ariaLabel: "Close" }),
      ),
      this.filterForm(),
      this.summary,
      state.detection && this.readingForm(),
    ]);
    const subject = JSON.stringify([this.column, state.version, { ...shownQuery, sort: undefined }]);
    if (subject !== this.summarised && !isSettling) void this.summarise((this.summarised = subject));
  }

  private addFilter(filter: Filter): void {
    const isReplaced = ({ column, test }: Filter) =>
      column === filter.column &&
      test !== "!=" &&
      (test === filter.test || test === "missing" || filter.test === "missing");
    void this.model.ask({ filters: [...(this.model.query.filters ?? []).filter((old) => !isReplaced(old)), filter] });
  }

  private filterForm(): HTMLElement {
    const { column } = this;
    let test: Filter["test"] = "missing";
    const value = element("input", { ariaLabel: "Value", hidden: true });
    const apply = () =>
      this.addFilter(
        test === "missing" || test === "present" ? { column, test } : { column, test, value: value.value },
      );
    const list = choice<Filter["test"]>(tests, test, (chosen) => {
      test = chosen;
      value.hidden = test === "missing" || test === "present";
    });
    list.ariaLabel = "Condition";
    value.onkeydown = ({ key }) => {
      if (key === "Enter") apply();
    };
    return element("div", { className: "filter" }, list, value, button("Filter", apply));
  }

  private readingForm(): HTMLElement {
    const { model, column } = this;
    const { types = {}, dateFormats = {} } = model.overrides;
    const withEntry = <T>(entries: Readonly<Record<number, T>>, value: T | "") => {
      const { [column]: _replaced, ...others } = entries;
      return value === "" ? others : { ...others, [column]: value };
    };
    const choices = [["Detected", ""] as const, ...columnTypes.map((type) => [type, type] as const)];
    const type = choice(choices, types[column] ?? "", (chosen) =>
      model.open({ ...model.overrides, types: withEntry(types, chosen) }),
    );
    const format = element("input", { value: dateFormats[column] ?? "", placeholder: "dd/mm/yyyy" });
    format.onchange = () => model.open({ ...model.overrides, dateFormats: withEntry(dateFormats, format.value) });
    return element("div", { className: "reading" }, field("Type", type), field("Date format", format));
  }

  private async summarise(subject: string): Promise<void> {
    const { model, column } = this;
    const link = (label: string, action: () => void) => button(label, action, { className: "link" });
    model.progress.set("summary", (this.meter.value = 0));
    fill(
      this.summary,
      this.meter,
      link("Cancel", () => this.cancel()),
    );
    const summary = await model.attempt(model.host.call("summary", { column }));
    if (subject !== this.summarised) return;
    model.progress.delete("summary");
    if (!summary)
      fill(
        this.summary,
        link("Summarise", () => this.summarise(subject)),
      );
    else fill(this.summary, ...summaryContent(summary, (value) => this.addFilter({ column, test: "==", value })));
  }
}
