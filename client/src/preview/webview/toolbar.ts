import { isPlain } from "../../../../shared/src/table/query";
import { counted } from "../../../../shared/src/wording";
import { createChips } from "./chips";
import { button, element } from "./dom";
import { describeDialect } from "./format-form";
import type { Model } from "./model";

const typingMs = 200;

export interface ToolbarActions {
  goToRow(row: number): void;
  focusGrid(): void;
}

/** Search, go to row, the buttons that fold `format` and `warnings` out, the chips, and the ways out. */
export function createToolbar(model: Model, actions: ToolbarActions, format: HTMLElement, warnings: HTMLElement) {
  const search = element("input", { type: "search", className: "search", placeholder: "Search", ariaLabel: "Search" });
  let timer: number | undefined;
  search.oninput = () => {
    clearTimeout(timer);
    timer = window.setTimeout(() => {
      timer = undefined;
      model.ask({ search: search.value });
    }, typingMs);
  };
  search.onkeydown = ({ key }) => {
    if (key === "Enter" || key === "ArrowDown") actions.focusGrid();
  };

  const goTo = element("input", { className: "go-to", placeholder: "Go to row", ariaLabel: "Go to row" });
  goTo.onkeydown = ({ key }) => {
    if (key !== "Enter") return;
    const digits = goTo.value.replace(/[,_\s]/g, "");
    if (/^\d+$/.test(digits)) actions.goToRow(Number(digits));
    else model.tell("Type the number of a row", true);
  };

  const toggle = (target: HTMLElement, title: string) => {
    const control = button("", () => (control.ariaExpanded = `${!(target.hidden = !target.hidden)}`), { title });
    control.ariaExpanded = `${!target.hidden}`;
    return control;
  };
  const formatButton = toggle(format, "How the file is read");
  const warningsButton = toggle(warnings, "Show or hide the warnings");
  const juliaButton = button("Copy as Julia", () => model.copyAsJulia(false), {
    title: "Copy the CSV.read call that gives this table",
  });
  const viewButton = button("Copy View as Julia", () => model.copyAsJulia(true), {
    title: "Copy that call, and DataFrames code for the filters, the sort and the columns",
  });
  const saveButton = button("Save View…", () => model.save(), {
    title: "Save these rows and columns as a new CSV file",
  });
  const chips = createChips(model);

  model.onChange(() => {
    const { state, shown, choices, failure, columns } = model;
    if (timer === undefined) search.value = choices.asked.search ?? "";
    formatButton.textContent = state?.detection ? describeDialect(state.detection) : "Format";
    formatButton.hidden = state ? !state.detection : !failure;
    juliaButton.hidden = !state?.detection;
    const isRearranged = columns.some((index, place) => index !== place) || choices.hidden.length > 0;
    viewButton.hidden = juliaButton.hidden || (isPlain(shown?.query ?? {}) && !isRearranged);
    saveButton.hidden = columns.length === 0;
    warningsButton.hidden = !state?.warnings.length;
    warningsButton.textContent = counted(state?.warnings.length ?? 0, "warning");
  });

  document.addEventListener("keydown", (event) => {
    const isPlainControl = (event.ctrlKey || event.metaKey) && !event.shiftKey && !event.altKey;
    const input = isPlainControl && (event.key === "f" ? search : event.key === "g" && goTo);
    if (!input) return;
    event.preventDefault();
    event.stopPropagation();
    input.focus();
    input.select();
  });
  const buttons = element(
    "span",
    { className: "buttons" },
    warningsButton,
    formatButton,
    juliaButton,
    viewButton,
    saveButton,
  );
  return element("div", { className: "toolbar" }, search, goTo, buttons, chips);
}
