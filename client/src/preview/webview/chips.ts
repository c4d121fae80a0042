import { obstacleTo } from "../../../../shared/src/table/choices";
import type { Filter } from "../../../../shared/src/table/query";
import { counted } from "../../../../shared/src/wording";
import { toggleColumn } from "./arranging";
import { button, element, redrawer } from "./dom";
import type { Model } from "./model";

interface Chip {
  readonly label: string;
  /** What a click does. */
  readonly action: string;
  /** Why it does not apply to the version on show. */
  readonly obstacle?: string;
  remove(): void;
}

const mostHiddenChips = 6;

function describeFilter(filter: Filter<string>): string {
  if ("value" in filter) return `${filter.column} ${filter.test} ${filter.value || '""'}`;
  return `${filter.column} is ${filter.test === "missing" ? "missing" : "not missing"}`;
}

/** The choices that the grid's headings do not show. */
export function chipsOf(model: Model): Chip[] {
  const { state, choices } = model;
  const { filters = [], flaggedOnly, sort } = choices.asked;
  const obstacle = (choice: { column: string }) =>
    state?.progress === 1 ? obstacleTo(choice, state.columns) : undefined;
  const chips: Chip[] = filters.map((filter, index) => ({
    ...{ label: describeFilter(filter), action: "Remove the filter", obstacle: obstacle(filter) },
    remove: () => model.ask({ filters: filters.toSpliced(index, 1) }),
  }));
  if (flaggedOnly)
    chips.push({ label: "flagged rows", action: "Remove the filter", remove: () => model.ask({ flaggedOnly: false }) });
  if (sort && (obstacle(sort) || choices.hidden.includes(sort.column))) {
    const label = `${sort.column} ${sort.descending ? "↓" : "↑"}`;
    chips.push({
      label,
      action: "Remove the sort",
      obstacle: obstacle(sort),
      remove: () => model.ask({ sort: undefined }),
    });
  }
  const hidden = choices.hidden.filter((name) => state?.columns.some((column) => column.name === name));
  for (const name of hidden.slice(-mostHiddenChips)) {
    chips.push({ label: `${name} hidden`, action: "Undo", remove: () => toggleColumn(model, "hidden", name) });
  }
  if (hidden.length > mostHiddenChips) {
    chips.push({
      label: `${counted(hidden.length, "column")} hidden`,
      action: "Undo",
      remove: () => model.choose({ hidden: [] }),
    });
  }
  return chips;
}

export function createChips(model: Model): HTMLElement {
  const root = element("span", { className: "chips" });
  const redraw = redrawer(root);
  model.onChange(() => {
    const chips = chipsOf(model);
    redraw(chips, () =>
      chips.map(({ label, action, obstacle, remove }) =>
        button(label, remove, {
          className: obstacle ? "chip invalid" : "chip",
          title: obstacle ? `Not applied: ${obstacle}` : action,
          ariaLabel: `${action} ${label}${obstacle ? ", which is not applied" : ""}`,
        }),
      ),
    );
  });
  return root;
}
