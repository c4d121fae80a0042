import type { Filter } from "../../../../shared/src/table/query";
import { counted } from "../../../../shared/src/wording";
import { button, element, redrawer } from "./dom";
import { describeDialect } from "./format-form";
import type { Model } from "./model";

const typingMs = 200;

export interface ToolbarActions {
  goToRow(row: number): void;
  focusGrid(): void;
}

/** Search, go to row, the buttons that fold `format` and `warnings` out, and a chip for each filter. */
export function createToolbar(model: Model, actions: ToolbarActions, format: HTMLElement, warnings: HTMLElement) {
  const search = element("input", { type: "search", className: "search", placeholder: "Search", ariaLabel: "Search" });
  let timer: number | undefined;
  search.oninput = () => {
    clearTimeout(timer);
    timer = window.setTimeout(() => {
      timer = undefined;
      void model.ask({ search: search.value });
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
  const copyAsJulia = () => model.attempt(model.host.call("copyAsJulia", null), "Copied the CSV.read call");
  const juliaButton = button("Copy as Julia", copyAsJulia, { title: "Copy the CSV.read call that gives this table" });
  const chips = element("span", { className: "chips" });
  const redrawChips = redrawer(chips);

  model.onChange(() => {
    const { state, query, failure } = model;
    if (timer === undefined) search.value = query.search ?? "";
    formatButton.textContent = state?.detection && !failure ? describeDialect(state.detection) : "Format";
    formatButton.hidden = state ? !state.detection : !failure;
    juliaButton.hidden = !state?.detection || failure !== undefined;
    warningsButton.hidden = !state?.warnings.length || failure !== undefined;
    warningsButton.textContent = counted(state?.warnings.length ?? 0, "warning");
    const chip = (label: string, remove: () => void) =>
      button(label, remove, { className: "chip", ariaLabel: `Remove the filter ${label}` });
    const { filters = [], flaggedOnly } = query;
    redrawChips([filters, flaggedOnly], () => [
      ...filters.map((filter, index) =>
        chip(describeFilter(filter, state?.columns[filter.column]?.name ?? ""), () =>
          model.ask({ filters: filters.toSpliced(index, 1) }),
        ),
      ),
      flaggedOnly && chip("flagged rows", () => model.ask({ flaggedOnly: false })),
    ]);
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
  return element("div", { className: "toolbar" }, search, goTo, chips, warningsButton, formatButton, juliaButton);
}

function describeFilter(filter: Filter, name: string): string {
  if ("value" in filter) return `${name} ${filter.test} ${filter.value || '""'}`;
  return `${name} is ${filter.test === "missing" ? "missing" : "not missing"}`;
}
