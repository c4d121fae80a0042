import type { Row, TableState } from "../../../../shared/src/table/protocol";
import type { Query } from "../../../../shared/src/table/query";
import { flagDescriptions } from "../../../../shared/src/table/row-flags";
import { formatCount } from "../../../../shared/src/wording";
import { bar, button, element, percentage } from "./dom";

/** Line breaks, controls and changes of direction become visible signs, so that a cell is one honest line. */
export function oneLine(text: string): string {
  return text.replace(/\r\n|[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (found) => {
    if (/[\r\n]/.test(found)) return "↵";
    return found === "\t" ? "→" : found < " " ? String.fromCharCode(0x2400 + found.charCodeAt(0)) : "\ufffd";
  });
}

export function cellContent(cell: string | null | undefined): { text: string; addClasses?: string; toolTip?: string } {
  if (cell === undefined) return { text: "" };
  if (cell === null) return { text: "missing", addClasses: "missing" };
  if (cell.trim() === "") return { text: `"${oneLine(cell)}"`, addClasses: "blank" };
  return { text: oneLine(cell), toolTip: cell.length > 12 ? cell : undefined };
}

export function rowNumberContent({ index, line, flag }: Row): ReturnType<typeof cellContent> {
  const text = formatCount(index + 1);
  return flag ? { text, addClasses: "flagged", toolTip: `Line ${line}: ${flagDescriptions[flag]}.` } : { text };
}

export function headerContent(state: TableState, index: number, query: Query, inspect: () => void): HTMLElement {
  const { name, label, missing } = state.columns[index];
  const sort = query.sort?.column === index ? query.sort : undefined;
  const isFiltered = query.filters?.some(({ column }) => column === index);
  const share = missing > 0 ? `${percentage(missing, state.rowCount)} missing` : "";
  const details = button("", inspect, {
    className: isFiltered ? "inspect filtered" : "inspect",
    title: "Summary and filter (Alt+Down)",
    ariaLabel: `Summary and filter of ${name}`,
    tabIndex: -1,
  });
  return element(
    "div",
    {
      className: "heading",
      draggable: true,
      title: `${name}\n${label}, ${formatCount(missing)} missing\nClick to sort, drag to move`,
    },
    element(
      "div",
      { className: "heading-line" },
      element("span", { className: "name" }, oneLine(name)),
      sort && element("span", { className: "sort" }, sort.descending ? "↓" : "↑"),
      details,
    ),
    element(
      "div",
      { className: "heading-line" },
      element("span", { className: "type" }, label),
      element("span", { className: "share" }, share),
    ),
    element("div", { className: "missing-share" }, bar(missing / state.rowCount, "width")),
  );
}
