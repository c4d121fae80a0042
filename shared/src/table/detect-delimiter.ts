import { findHeader } from "./detect-header";
import { type Dialect, type Overrides, overridden } from "./dialect";
import { looksTyped, type Sample, type SampleRow, usualWidth } from "./sample";

/** Of two that split a file equally well, the one that is rarer in text comes first. */
const usual = ["\t", ";", "|", ","];
/** These stand in ordinary text and in times, so they must split every row alike. */
const unusual: Overrides[] = [{ delimiter: " " }, { delimiter: " ", ignoreRepeated: true }, { delimiter: ":" }];

/** `base` with the delimiter that splits the sample best. With `mayHaveTitle`, rows above the header do not count. */
export function detectDelimiter(sample: Sample, base: Dialect, mayHaveTitle: boolean): Dialect {
  const splits = usual.flatMap((delimiter) => {
    if (delimiter === base.quote || !sample.head.includes(delimiter.charCodeAt(0))) return [];
    const rows = sample.rows({ ...base, delimiter });
    const score = scoreSplit(rows, mayHaveTitle ? findHeader(rows) : 0, base.quote);
    return score ? [{ delimiter, ...score }] : [];
  });
  if (splits.length > 0) {
    const evenest = splits.reduce((best, split) => (isBetter(split, best) ? split : best));
    // One comma in each date splits evenly, but leaves the values that ragged rows of semicolons set apart.
    const finer = splits.find(
      (split) => split.leastWidth > evenest.width && split.typedShare >= evenest.typedShare + 0.25,
    );
    return { ...base, delimiter: (finer ?? evenest).delimiter };
  }
  const candidates = unusual.map((overrides) => overridden(base, overrides));
  return candidates.find((dialect) => splitsEvenly(sample.rows(dialect), dialect, mayHaveTitle)) ?? base;
}

interface Score {
  readonly evenness: number;
  readonly typedShare: number;
  readonly width: number;
  /** The cells of the narrowest row, or 0 if the split cuts through quotes. */
  readonly leastWidth: number;
}

function scoreSplit(all: readonly SampleRow[], header: number, quote: string): Score | undefined {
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
  const cutsQuotes = quote !== "" && cells.some((cell) => cell.includes(quote));
  const leastWidth = cutsQuotes ? 0 : Math.min(...rows.map((row) => row.cells.length));
  return { evenness: Math.round(50 * evenness), typedShare, width, leastWidth };
}

function isBetter(score: Score, other: Score): boolean {
  return (score.evenness - other.evenness || score.typedShare - other.typedShare || score.width - other.width) > 0;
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
