import type { Row, TableState } from "../../../../shared/src/table/protocol";
import type { Query } from "../../../../shared/src/table/query";
import { flagDescriptions } from "../../../../shared/src/table/row-flags";
import { formatCount } from "../../../../shared/src/table/warning";
import { bar, button, element, percentage } from "./dom";

type ShownColumn = TableState["columns"][number];

export const isNumeric = ({ type }: ShownColumn) => type === "Int64" || type === "Float64";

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
    { className: "heading", title: `${name}\n${label}, ${formatCount(missing)} missing\nClick to sort` },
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

const ruler = document.createElement("canvas").getContext("2d");

/** Makes `textWidth` measure in the font of `cells`. */
export function measureLike(cells: HTMLElement): void {
  const { fontSize, fontFamily } = getComputedStyle(cells);
  if (ruler) ruler.font = `${fontSize} ${fontFamily}`;
}

export function textWidth(text: string): number {
  if (!ruler) return 8 * text.length;
  return Math.ceil(ruler.measureText(text).width);
}

/** Wide enough for the heading and the rows at hand, within reason. */
export function fittingWidth(column: ShownColumn, cells: readonly (string | null)[], most: number): number {
  const heading = Math.max(1.1 * textWidth(column.name) + 34, 0.85 * textWidth(column.label) + (column.missing && 78));
  const widest = Math.max(heading, ...cells.map((cell) => textWidth(cell?.slice(0, 200) ?? "missing")));
  return Math.ceil(Math.min(most, Math.max(64, widest + 20)));
}
