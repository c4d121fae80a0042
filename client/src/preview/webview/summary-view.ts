import type { Summary } from "../../../../shared/src/table/summary";
import { counted, formatCount } from "../../../../shared/src/wording";
import { bar, button, element, percentage } from "./dom";
import { cellContent } from "./grid-cells";

/** The figures of `describe`, and a histogram or the commonest values. A click on a value calls `keepOnly`. */
export function summaryContent(summary: Summary, keepOnly: (value: string) => void): HTMLElement[] {
  const { rowCount, missing, nans, unique, histogram, commonest } = summary;
  const figures = {
    rows: formatCount(rowCount),
    nmissing: missing > 0 ? `${formatCount(missing)} (${percentage(missing, rowCount)})` : "0",
    NaN: nans > 0 ? formatCount(nans) : undefined,
    nunique: formatCount(unique),
    ...Object.fromEntries((["mean", "std", "min", "q25", "median", "q75", "max"] as const).map((k) => [k, summary[k]])),
  };
  const list = Object.entries(figures).flatMap(([name, value]) =>
    value === undefined ? [] : [element("dt", {}, name), element("dd", { title: value }, cellContent(value).text)],
  );
  return [
    ...(histogram ? histogramContent(histogram) : [commonestContent(commonest, keepOnly)]),
    element("dl", {}, ...list),
  ];
}

function histogramContent(bins: NonNullable<Summary["histogram"]>): HTMLElement[] {
  const tallest = Math.max(...bins.map(({ count }) => count));
  const [from, to] = [bins[0].from, bins[bins.length - 1].to];
  const bars = bins.map(({ from, to, count }) =>
    element("span", { title: `${from} to under ${to}: ${counted(count, "row")}` }, bar(count / tallest, "height")),
  );
  return [
    element("div", { className: "histogram", role: "img", ariaLabel: `Histogram from ${from} to ${to}` }, ...bars),
    element("div", { className: "axis" }, element("span", {}, from), element("span", {}, to)),
  ];
}

function commonestContent(values: Summary["commonest"], keepOnly: (value: string) => void): HTMLElement {
  const items = values.map(({ value, count }) =>
    element(
      "li",
      {},
      button(cellContent(value).text, () => keepOnly(value), { className: "link", title: `Show only ${value}` }),
      element("span", { className: "count" }, formatCount(count)),
      bar(count / values[0].count, "width"),
    ),
  );
  return element("ol", { className: "commonest", ariaLabel: "Commonest values" }, ...items);
}
