import { counted } from "../wording";
import { compileDateFormat, hasShortYear } from "./date-format";
import type { Dialect } from "./dialect";
import { identifiers, Kind, kindOfText, numbers, readableAs, typeOfKinds } from "./kinds";
import { clearMarkers, type ColumnTally, type Example } from "./tally";
import { cite, type Fix, type Warning } from "./warning";

export interface TalliedColumn {
  readonly index: number;
  readonly name: string;
  readonly tally: ColumnTally;
}

const explainedColumns = 20;

/** Says why a column that looks typed is text, and what else in the cells deserves a look. */
export function explainColumns(columns: readonly TalliedColumn[], dialect: Dialect): Warning[] {
  const warnings = [...explainMarkers(columns, dialect), ...explainPadding(columns, dialect)];
  warnings.push(...columns.flatMap((column) => explainDateFormat(column, dialect) ?? []));
  let explained = 0;
  for (const column of columns) {
    const warning = explainType(column, dialect) ?? explainSerialDates(column);
    if (warning) warnings.push(warning);
    if (warning && ++explained === explainedColumns) break;
  }
  return warnings;
}

function explainMarkers(columns: readonly TalliedColumn[], dialect: Dialect): Warning[] {
  const found = new Map<string, { count: number; line: number; name: string }>();
  for (const { name, tally } of columns) {
    const isTypedOtherwise = !["String", "Missing"].includes(tally.typeWithoutMarkers);
    for (const { text, line, count } of tally.forced ? [] : tally.markers.values()) {
      if (!isTypedOtherwise && !clearMarkers.includes(text)) continue;
      const seen = found.get(text) ?? { count: 0, line, name };
      found.set(text, { ...(line < seen.line ? { line, name } : seen), count: seen.count + count });
    }
  }
  return [...found].map(([text, { count, line, name }]) => ({
    kind: "missing-marker",
    line,
    message: `${cite(text)} may mean missing, but is read as text: ${counted(count, "cell")}, first on line ${line} in ${cite(name)}.`,
    fixes: [{ label: `Read ${text} as missing`, overrides: { missingStrings: [...dialect.missingStrings, text] } }],
  }));
}

function explainPadding(columns: readonly TalliedColumn[], dialect: Dialect): Warning[] {
  const padded = columns.flatMap(({ tally }) => tally.padded ?? []).sort((a, b) => a.line - b.line);
  if (dialect.stripWhitespace || padded.length === 0) return [];
  const { line, text } = padded[0];
  const count = padded.reduce((sum, each) => sum + each.count, 0);
  const message = `Spaces around text are kept: ${counted(count, "cell")}, first ${cite(text)} on line ${line}.`;
  const fixes = [{ label: "Strip spaces", overrides: { stripWhitespace: true } }];
  return [{ kind: "padded-text", line, message, fixes }];
}

/** What came of a date format that the user gave, where that is not plain to see. */
function explainDateFormat({ index, name, tally }: TalliedColumn, dialect: Dialect): Warning | undefined {
  const format = dialect.dateFormats[index];
  if (format === undefined) return undefined;
  const [misfit] = tally.texts;
  if (misfit) {
    const short = format.replace(/y+/i, "yy");
    const fitsShort = short !== format && compileDateFormat(short)(misfit.text.trim()) !== undefined;
    const message = `Column ${cite(name)} is read as text: ${cite(misfit.text)} on line ${misfit.line} does not fit the date format ${cite(format)}${fitsShort ? ", whose year has four digits" : ""}.`;
    const fixes = fitsShort ? [dateFix(index, short)] : [];
    return { kind: "date-format", column: name, line: misfit.line, message, fixes };
  }
  if (!hasShortYear(format)) return undefined;
  const { firstYear } = dialect;
  const message = `Column ${cite(name)}: a year of two digits is read as one from ${firstYear} to ${firstYear + 99}.`;
  const fixes = [1900, 2000]
    .filter((year) => year !== firstYear)
    .map((year) => ({ label: `Read as ${year} to ${year + 99}`, overrides: { firstYear: year } }));
  return { kind: "century", column: name, message, fixes };
}

const dateFix = (index: number, format: string): Fix => ({
  label: `Read as ${format}`,
  overrides: { dateFormats: { [index]: format } },
});

function explainType({ index, name, tally }: TalliedColumn, dialect: Dialect): Warning | undefined {
  if (tally.unreadable) {
    const { line, text, count } = tally.unreadable;
    const message = `Column ${cite(name)}: ${counted(count, "cell")} cannot be ${tally.forced} and read as missing, first ${cite(text)} on line ${line}.`;
    return { kind: "unreadable-cell", line, message };
  }
  if (tally.forced || tally.typeWithoutMarkers !== "String") return undefined;
  if (index in dialect.dateFormats && tally.texts.length > 0) return undefined;
  const because = (kind: Warning["kind"], { line, text }: Example, cause: string, fixes: Fix[] = []): Warning => ({
    kind,
    line,
    message: `Column ${cite(name)} is read as text: ${cite(text)} on line ${line} ${cause}.`,
    ...(fixes.length > 0 && { fixes }),
  });
  const texts = tally.texts.map(({ text }) => text.trim());
  if (texts.length > 0) {
    const formats = dateFormatsOf(texts);
    if (formats.length > 0) {
      const cause = hasShortYear(formats[0])
        ? "may be a date whose century is not written"
        : formats.length > 1
          ? "is a date whose day or month may come first"
          : "is a date, but not in ISO form";
      return because(
        "dates",
        tally.texts[0],
        cause,
        formats.map((format) => dateFix(index, format)),
      );
    }
    const fixes = numberStylesOf(texts);
    if (fixes.length > 0) {
      const cause = `is a number with ${fixes.map((style) => style.name).join(", or with ")}`;
      const fix = ({ name, decimal, groupMark }: NumberStyle) => ({
        label: `Read with ${name}`,
        overrides: { decimal, groupMark },
      });
      return because("numbers", tally.texts[0], cause, fixes.map(fix));
    }
    const decoration = decorations.find(([, pattern]) => texts.every((text) => pattern.test(text)));
    if (decoration) return because("numbers", tally.texts[0], decoration[0]);
  }
  const misfit = misfitOf(tally);
  return misfit && because("mixed-types", misfit.example, `is not ${misfit.others}, as other cells are`);
}

/** A spreadsheet's date that lost its format is a count of days since 1900. Only the name tells it from a number. */
function explainSerialDates({ name, tally }: TalliedColumn): Warning | undefined {
  const examples = [...tally.examples.values()];
  if (tally.forced || !/(^|[^a-z])(date|datum|day|when)($|[^a-z])/i.test(name) || examples.length === 0)
    return undefined;
  if (!examples.every(({ text }) => /^[34]\d{4}([.,]\d+)?$/.test(text))) return undefined;
  const [{ line, text }] = examples;
  const message = `Column ${cite(name)} is read as numbers, but ${text} on line ${line} may be a spreadsheet's serial number for a date; export it formatted as a date.`;
  return { kind: "dates", line, message };
}

/** In a column that is mostly typed, the cell that spoils it. */
function misfitOf(tally: ColumnTally): { example: Example; others: string } | undefined {
  const typed = [...tally.examples.keys()].filter((kind) => kind !== Kind.text && kind !== Kind.blank);
  if (typed.length === 0 || 2 * tally.textCount > tally.present - tally.blanks) return undefined;
  if (tally.kinds & identifiers && tally.textCount > 0) return undefined;
  const type = typed[0] & numbers ? "Float64" : typeOfKinds(typed[0], typed[0]);
  const example = [...tally.examples].find(([kind]) => !(kind & (readableAs[type] | Kind.blank)))?.[1];
  return example && { example, others: type === "Float64" ? "a number" : `a ${type}` };
}

const dateFormats = [
  ...["/", ".", "-"].flatMap((mark) => [`dd${mark}mm${mark}yyyy`, `mm${mark}dd${mark}yyyy`]),
  ...["yyyy/mm/dd", "yyyy.mm.dd", "yyyy-mm-dd", "d u yyyy", "d-u-yyyy", "d U yyyy", "u d, yyyy", "U d, yyyy"],
];

/** The formats that read all of `texts`, leaving out one that reads them just as an earlier one does. */
function dateFormatsOf(texts: readonly string[]): string[] {
  if (texts.some((text) => text.length >= 40)) return [];
  // Between points, only two digits in each part tell a date from the number of a release.
  const isShort = texts.every((text) => /^(\d\d?([-/ ])\w{1,3}\2|\d\d\.\d\d\.)\d\d( |$)/.test(text));
  if (!isShort && !texts.every((text) => /\d{4}/.test(text))) return [];
  const time = !texts.some((text) => text.includes(":")) ? "" : /m$/i.test(texts[0]) ? " I:MM:SS p" : " HH:MM:SS";
  const fitting = dateFormats
    .map((format) => (isShort ? format.replace("yyyy", "yy") : format) + time)
    .filter((format) => {
      const read = compileDateFormat(format);
      return texts.every((text) => kindOfText(read(text) ?? "") & readableAs.DateTime);
    });
  return /u/i.test(fitting[0] ?? "") ? fitting.slice(0, 1) : fitting;
}

interface NumberStyle {
  readonly name: string;
  readonly pattern: RegExp;
  readonly decimal: string;
  readonly groupMark: string;
}

const grouped = (name: string, groupMark: string, decimal: string): NumberStyle => {
  const mark = groupMark === " " ? "[ \u00a0\u202f]" : `[${groupMark}]`;
  const pattern = new RegExp(`^[-+]?([1-9]\\d{0,2}(${mark}\\d{3})+|\\d{1,3})([${decimal}]\\d+)?$`);
  return { name, pattern, decimal, groupMark };
};

const plainStyles: NumberStyle[] = [
  { name: "a decimal comma", pattern: /^[-+]?\d+,\d+(e[-+]?\d+)?$/i, decimal: ",", groupMark: "" },
  { name: "a decimal point", pattern: /^[-+]?\d+\.\d+(e[-+]?\d+)?$/i, decimal: ".", groupMark: "" },
];

const groupedStyles = [
  grouped("commas between thousands", ",", "."),
  grouped("points between thousands", ".", ","),
  grouped("spaces between thousands", " ", ","),
  grouped("spaces between thousands and a decimal point", " ", "."),
  grouped("apostrophes between thousands", "'", "."),
];

function numberStylesOf(texts: readonly string[]): NumberStyle[] {
  const fits = ({ pattern }: NumberStyle) => texts.every((text) => pattern.test(text));
  const isUsed = ({ groupMark }: NumberStyle) => texts.some((text) => text.replace(/\s/g, " ").includes(groupMark));
  return [...plainStyles.filter(fits), ...groupedStyles.filter((style) => fits(style) && isUsed(style)).slice(0, 1)];
}

const decorations: [cause: string, pattern: RegExp][] = [
  ["has a typographic minus sign", /^[\u2212\u2013][\d.,]+$/],
  ["is a negative number in brackets", /^\([\d.,]+\)$/],
  ["has its minus sign after the number", /^[\d.,]+-$/],
  ["has full-width digits", /^[-－]?[０-９][０-９．.,]*$/],
  ["is a number with a currency or unit", /^[-(]?\p{Sc} ?-?[\d.,]+\)?$|^-?[\d.,]+(\s?[\p{Sc}%‰]|\s[\p{L}°/²³]{1,4})$/u],
  ["is a spreadsheet's error", /^#[A-Z/0]+[!?]$/],
];
