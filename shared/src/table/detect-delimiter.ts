import { findHeader } from "./detect-header";
import { type Dialect, type Overrides, overridden } from "./dialect";
import { looksTyped, type Sample, type SampleRow, usualWidth } from "./sample";

/** Of two that split a file equally well, the one that is rarer in text comes first. */
const usual = ["\t", ";", "|", ","];
/** These stand in ordinary text and in times, so they must split every row alike. */
const unusual: Overrides[] = [{ delimiter: " " }, { delimiter: " ", ignoreRepeated: true }, { delimiter: ":" }];

/** `base` with the delimiter that splits the sample best. With `mayHaveTitle`, rows above the header do not count. */
export function detectDelimiter(sample: Sample, base: Dialect, mayHaveTitle: boolean): Dialect {
  let best: { dialect: Dialect; score: number[] } | undefined;
  for (const delimiter of usual) {
    if (delimiter === base.quote || !sample.head.includes(delimiter.charCodeAt(0))) continue;
    const dialect = { ...base, delimiter };
    const rows = sample.rows(dialect);
    const score = scoreSplit(rows, mayHaveTitle ? findHeader(rows) : 0);
    if (score && (!best || isBetter(score, best.score))) best = { dialect, score };
  }
  if (best) return best.dialect;
  const candidates = unusual.map((overrides) => overridden(base, overrides));
  return candidates.find((dialect) => splitsEvenly(sample.rows(dialect), dialect, mayHaveTitle)) ?? base;
}

function scoreSplit(all: readonly SampleRow[], header: number): number[] | undefined {
  const rows = all.slice(header);
  if (rows.length === 0 || rows[0].cells.length === 1) return undefined;
  const width = usualWidth(rows);
  const even = rows.filter((row) => row.cells.length === width && !row.hasQuoteFault).length;
  const split = rows.filter((row) => row.cells.length > 1).length;
  // A comma in the name of a single column splits nothing else.
  if (rows.length > 2 && split === 1) return undefined;
  const cells = rows.slice(1, 20).flatMap((row) => row.cells.slice(0, 50));
  const typedShare = cells.filter(looksTyped).length / Math.max(1, cells.length);
  const evenness = (even + split + Math.min(header, 1) * (2 * header - 0.5)) / (2 * all.length);
  return [Math.round(50 * evenness), typedShare, width];
}

function isBetter(score: readonly number[], other: readonly number[]): boolean {
  const differing = score.findIndex((part, i) => part !== other[i]);
  return differing >= 0 && score[differing] > other[differing];
}

function splitsEvenly(all: readonly SampleRow[], dialect: Dialect, mayHaveTitle: boolean): boolean {
  const firstRow = mayHaveTitle ? all.findIndex((row) => !row.cells[0].startsWith("#")) : 0;
  const [header, ...rows] = all.slice(Math.max(firstRow, 0));
  if (rows.length === 0 || header.cells.length === 1 || header.cells.includes("")) return false;
  if (rows.some((row) => row.cells.length !== header.cells.length)) return false;
  if (dialect.delimiter === ":" && header.cells.some(looksTyped)) return false;
  const hasTypedColumn = header.cells.some((_, column) => rows.every((row) => looksTyped(row.cells[column])));
  return hasTypedColumn || header.cells.length > 2 || header.quoted.every(Boolean);
}
