import { eastAsianWidth } from "get-east-asian-width";
import type { Overrides } from "../../../shared/src/table/dialect";
import type { Summary } from "../../../shared/src/table/summary";
import type { Column } from "../../../shared/src/table/table";
import { isNumeric } from "../../../shared/src/table/values";
import type { Warning } from "../../../shared/src/table/warning";
import { counted, formatCount } from "../../../shared/src/wording";

const widestCell = 40;

/** Control characters in a file must not drive the terminal or reorder a line. */
export function visible(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    const escaped = JSON.stringify(character).slice(1, -1);
    return escaped === character ? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}` : escaped;
  });
}

const characterWidth = (character: string) =>
  /[\p{M}\p{Cf}]/u.test(character) ? 0 : eastAsianWidth(character.codePointAt(0) ?? 0);
export const widthOf = (text: string) => [...text].reduce((sum, character) => sum + characterWidth(character), 0);

function clipped(text: string): string {
  const shown = visible(text.slice(0, 10 * widestCell));
  if (widthOf(shown) <= widestCell) return shown;
  let [kept, width] = ["", 0];
  for (const character of shown) {
    if ((width += characterWidth(character)) >= widestCell) break;
    kept += character;
  }
  return `${kept}…`;
}

interface Strip {
  readonly head: readonly string[];
  readonly cells: readonly string[];
  readonly alignsRight?: boolean;
}

/** Lays strips side by side, as many as fit in `width`. The first one labels the rows. */
function layOut(strips: readonly Strip[], width: number): { text: string; omitted: number } {
  const padded: string[][] = [];
  const widths: number[] = [];
  let used = 2;
  for (const { head, cells, alignsRight } of strips) {
    const texts = [...head, ...cells].map(clipped);
    const widest = texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
    if ((used += widest + 2) > width && padded.length > 1) break;
    const gap = (text: string) => " ".repeat(widest - widthOf(text));
    padded.push(texts.map((text) => (alignsRight ? gap(text) + text : text + gap(text))));
    widths.push(widest);
  }
  const line = (row: number) => {
    const [label, ...cells] = padded.map((strip) => strip[row]);
    return ` ${label} │ ${cells.join("  ")}`.trimEnd();
  };
  const lines = padded[0].map((_, row) => line(row));
  const rest = widths.slice(1).reduce((sum, each) => sum + each + 2, 0);
  lines.splice(strips[0].head.length, 0, `${"─".repeat(widths[0] + 2)}┼${"─".repeat(rest)}`);
  return { text: `${lines.join("\n")}\n`, omitted: strips.length - padded.length };
}

const typeLabel = ({ type, missing }: Column) => (missing > 0 && type !== "Missing" ? `${type}?` : type);

export function renderRows(
  columns: readonly Column[],
  rows: readonly (readonly (string | null)[])[],
  rowCount: number,
  width: number,
): string {
  const size = `${counted(rowCount, "row")} × ${counted(columns.length, "column")}\n`;
  if (columns.length === 0) return size;
  // Text that reads "missing" is quoted, to tell it from a missing cell.
  const shown = (cell: string | null) => (cell === "missing" ? '"missing"' : (cell ?? "missing"));
  const strips = columns.map((column, i) => ({
    head: [column.name, typeLabel(column)],
    cells: rows.map((row) => shown(row[i])),
    alignsRight: isNumeric(column.type),
  }));
  const numbers = { head: ["Row", ""], cells: rows.map((_, i) => String(i + 1)), alignsRight: true };
  const { text, omitted } = layOut([numbers, ...strips], width);
  const left = [
    rowCount > rows.length && `${counted(rowCount - rows.length, "more row")} (--rows)`,
    omitted > 0 && `${counted(omitted, "more column")} (--json)`,
  ].filter(Boolean);
  return size + text + (left.length > 0 ? `… ${left.join(" and ")}\n` : "");
}

export function renderSummaries(columns: readonly Column[], summaries: readonly Summary[], width: number): string {
  const statistic = (name: "mean" | "std" | "min" | "q25" | "median" | "q75" | "max"): Strip => ({
    head: [name],
    cells: summaries.map((summary) => summary[name] ?? ""),
  });
  const strips: Strip[] = [
    { head: ["variable"], cells: columns.map(({ name }) => name) },
    { head: ["eltype"], cells: columns.map(typeLabel) },
    { head: ["nmissing"], cells: summaries.map(({ missing }) => formatCount(missing)), alignsRight: true },
    { head: ["nunique"], cells: summaries.map(({ unique }) => formatCount(unique)), alignsRight: true },
    ...(["mean", "min", "median", "max", "std", "q25", "q75"] as const).map(statistic),
  ];
  const { text, omitted } = layOut(strips, width);
  return text + (omitted > 0 ? `… ${counted(omitted, "more statistic")} (--json)\n` : "");
}

export function renderWarning({ kind, message, fixes = [] }: Warning, columns: readonly Column[]): string {
  const hints = fixes.map(({ label, overrides }) => `  ${visible(`${label}: ${flagsOf(overrides, columns)}`)}\n`);
  if (kind === "encoding") hints.push("  Choose an encoding: --encoding NAME\n");
  return `warning: ${visible(message)}\n${hints.join("")}`;
}

function flagsOf(overrides: Overrides, columns: readonly Column[]): string {
  const flag = (name: string, value: string | number) =>
    `--${name} ${/^[\w.,/=:-]+$/.test(`${value}`) ? value : `'${`${value}`.replaceAll("'", "'\\''")}'`}`;
  const { header, skipTo = 1, decimal, groupMark, missingStrings = [], dateFormats = {} } = overrides;
  return [
    overrides.delimiter && flag("delimiter", overrides.delimiter),
    header !== undefined && flag("header", header),
    skipTo > 1 && flag("skip-to", skipTo),
    overrides.footerSkip && flag("footer-skip", overrides.footerSkip),
    overrides.quote === "" && "--quote none",
    overrides.firstYear && flag("first-year", overrides.firstYear),
    overrides.comment && flag("comment", overrides.comment),
    decimal && flag("decimal", decimal),
    groupMark && flag("group-mark", groupMark),
    overrides.stripWhitespace && "--strip-whitespace",
    overrides.ignoreEmptyRows === false && "--keep-blank-lines",
    ...missingStrings.filter(Boolean).map((text) => flag("missing", text)),
    ...Object.entries(dateFormats).map(([i, format]) => flag("date-format", `${columns[Number(i)].name}=${format}`)),
  ]
    .filter(Boolean)
    .join(" ");
}
