import { evidentEncoding } from "../unicode";
import { canonicalEncoding, codecFor } from "./codec";
import { detectDelimiter } from "./detect-delimiter";
import { detectEncoding } from "./detect-encoding";
import { findHeader, findUnits } from "./detect-header";
import { defaultDialect, type Dialect, type Overrides, overridden } from "./dialect";
import { withoutFooter } from "./footer";
import { looksTyped, Sample, type SampleRow } from "./sample";
import type { ByteSource } from "./source";
import { cite, type Fix, type Warning } from "./warning";

export interface Detection {
  readonly dialect: Dialect;
  /** The line ends among the first rows. */
  readonly lineEnds: readonly ("LF" | "CRLF" | "CR")[];
  /** The guesses that the user should know of. */
  readonly warnings: readonly Warning[];
}

const codeFence = "```";

/** Finds, from the start of a file, each part of its dialect that `overrides` leave open. */
export function detectDialect(source: ByteSource, overrides: Overrides = {}): Detection {
  const whole = new Sample(source);
  const warnings: Warning[] = [];
  const encoding = chooseEncoding(whole.head, overrides.encoding, warnings);
  const { footerSkip = 0 } = overrides;
  const sample =
    footerSkip > 0 ? new Sample(withoutFooter(source, { ...defaultDialect, encoding, footerSkip })) : whole;
  const codec = codecFor(encoding);
  const units = codec.toUnits(new Uint8Array(sample.head));
  const text = codec.decode(units, 0, units.length).replace(/^\ufeff/, "");

  const declared = /^"?sep=([^\r\n"])"?[\t,;]*[\r\n]/i.exec(text)?.[1];
  const start = overridden(defaultDialect, declared ? { delimiter: declared, header: 2, skipTo: 2 } : {});
  const comment = text.startsWith(codeFence) ? codeFence : "";
  let dialect = { ...overridden({ ...start, comment }, overrides), encoding };
  if (comment && overrides.comment === undefined) {
    warnings.push({ kind: "preamble", line: 1, message: "Line 1 is a Markdown code fence; fences are skipped." });
  }
  const mayHaveTitle = overrides.header === undefined;
  if (!declared && overrides.delimiter === undefined) {
    dialect = detectDelimiter(sample, dialect, mayHaveTitle);
    if (dialect.delimiter === "," && dialect.header > 0 && isColumnOfDecimalCommas(sample.rows(dialect))) {
      dialect = { ...dialect, delimiter: ";" };
      const message = "The header has one name, so the commas below it are read as decimal marks.";
      warnings.push({ kind: "numbers", message, fixes: [{ label: "Split at commas", overrides: { delimiter: "," } }] });
    }
    if (dialect.delimiter === " " && isPlainText(sample.rows(dialect))) {
      const message = "Every line has the same number of words, so spaces are read as separators.";
      const fixes = [{ label: "Read one column", overrides: { delimiter: ",", ignoreRepeated: false } }];
      warnings.push({ kind: "separator", message, fixes });
    }
  }
  if (overrides.quote === undefined && overrides.escape === undefined) dialect = detectQuoting(sample, dialect, text);

  const all = sample.rows(dialect);
  const headerIndex = mayHaveTitle ? findHeader(all) : 0;
  const rows = all.slice(headerIndex);
  if (headerIndex > 0) warnings.push(preambleWarning(all[0], rows[0].line));
  const mayHaveUnits = dialect.header > 0 && overrides.skipTo === undefined;
  const found: Overrides = {
    skipTo: mayHaveUnits ? skipUnits(rows, headerIndex > 0, warnings) : undefined,
    header: mayHaveTitle ? rows[0]?.line : undefined,
    stripWhitespace: dialect.header > 0 && rows.length > 0 && isPadded(rows[0]),
    decimal: overrides.decimal ?? detectDecimal(sample, headerIndex + Math.min(dialect.header, 1), dialect, warnings),
  };
  dialect = { ...overridden(overridden(dialect, found), overrides), escape: dialect.escape, encoding };
  return { dialect, lineEnds: lineEndsOf(text, dialect.quote), warnings };
}

function chooseEncoding(head: Uint8Array, wanted: string | undefined, warnings: Warning[]): string {
  if (wanted !== undefined) {
    const evident = evidentEncoding(head);
    // The name UTF-16 alone leaves the byte order to the file.
    return /^utf-?16$/i.test(wanted) && evident?.startsWith("utf-16") ? evident : canonicalEncoding(wanted);
  }
  const { encoding, isGuess } = detectEncoding(head);
  if (isGuess) {
    const message = `The file is not UTF-8. Its encoding is guessed to be ${encoding}; if letters look wrong, choose another.`;
    warnings.push({ kind: "encoding", message });
  }
  return encoding;
}

function isColumnOfDecimalCommas([header, ...rows]: readonly SampleRow[]): boolean {
  if (header?.cells.length !== 1 || rows.every(({ cells }) => cells.length === 1)) return false;
  return rows.every(({ cells }) => /^-?\d+(,\d+)?$/.test(cells.join(",")));
}

function isPlainText(rows: readonly SampleRow[]): boolean {
  return rows.every(({ cells, quoted }) => !cells.some(looksTyped) && !quoted.includes(true));
}

function detectQuoting(sample: Sample, dialect: Dialect, text: string): Dialect {
  const count = (rows: SampleRow[], holds: (row: SampleRow) => boolean) => rows.filter(holds).length;
  const faults = (candidate: Dialect) => count(sample.rows(candidate), (row) => row.hasQuoteFault);
  if (text.includes('\\"')) {
    const escaped = { ...dialect, escape: "\\" };
    if (faults(escaped) < faults(dialect)) return escaped;
  }
  if (text.includes("'") && !text.includes('"') && !dialect.delimiter.includes("'")) {
    const single = { ...dialect, quote: "'", escape: "'" };
    const rows = sample.rows(single);
    const quotesMostRows = count(rows, (row) => row.quoted.includes(true)) >= Math.max(1, rows.length - 1);
    if (quotesMostRows && faults(single) === 0) return single;
  }
  return dialect;
}

/** Spaces around the names show a file laid out for the eye, whose cells are padded too. */
function isPadded({ cells, quoted }: SampleRow): boolean {
  return cells.some((cell, column) => !quoted[column] && cell !== cell.trim());
}

function detectDecimal(sample: Sample, firstRow: number, dialect: Dialect, warnings: Warning[]): string {
  if (dialect.groupMark === ".") return ",";
  // Between commas, a quoted "1,2" is as likely a list; the column's warning offers the decimal comma.
  if (dialect.groupMark === "," || dialect.delimiter === ",") return ".";
  const rows = sample.rows(dialect, Infinity).slice(firstRow);
  const cells = rows.flatMap(({ line, cells }) => cells.map((cell) => ({ line, text: cell.trim() })));
  const withComma = cells.filter(({ text }) => /^[-+]?\d+,\d+(e[-+]?\d+)?$/i.test(text));
  const withPoint = cells.filter(({ text }) => /^[-+]?\d*\.\d+(e[-+]?\d+)?$/i.test(text));
  const mayBeThousands = ({ text }: { text: string }) => /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/.test(text);

  if (withComma.length > 0 && !withComma.every(mayBeThousands)) {
    return withComma.length > withPoint.filter((cell) => !mayBeThousands(cell)).length ? "," : ".";
  }
  // Semicolons come from countries that write a decimal comma, where 1.234 may be over a thousand.
  if (dialect.delimiter !== ";" || !withPoint.every(mayBeThousands)) return ".";
  const [decimal, other, example] = withComma.length > 0 ? [",", ".", withComma[0]] : [".", ",", withPoint[0]];
  if (example) {
    const message = `${cite(example.text)} on line ${example.line} is read as a fraction, but its mark may separate thousands.`;
    const fixes = [{ label: "Read as thousands", overrides: { decimal: other, groupMark: decimal } }];
    warnings.push({ kind: "numbers", line: example.line, message, fixes });
  }
  return decimal;
}

function preambleWarning(first: SampleRow, header: number): Warning {
  const title = cite(first.cells.find((cell) => cell !== "") ?? "");
  const fixes: Fix[] = [{ label: `Use line ${first.line} as the header`, overrides: { header: first.line } }];
  if (first.cells[0].startsWith("#"))
    fixes.push({ label: "Skip every line that starts with #", overrides: { comment: "#" } });
  return {
    kind: "preamble",
    line: first.line,
    message: `The header is on line ${header}. What is above it, from ${title} on line ${first.line}, is taken as a title.`,
    fixes,
  };
}

/** The first line of data, if units above it are skipped. Only in an export with details above are they so unasked. */
function skipUnits(rows: readonly SampleRow[], followsDetails: boolean, warnings: Warning[]): number | undefined {
  const units = findUnits(rows);
  if (!units) return undefined;
  const [line, last, skipTo] = [1, units.count, units.count + 1].map((row) => rows[row].line);
  const [place, are] = last > line ? [`Lines ${line} to ${last}`, "are"] : [`Line ${line}`, "is"];
  const skips = followsDetails && units.isCertain;
  const message = skips
    ? `${place} ${are} taken as units, and skipped.`
    : `${place} may hold units, but ${are} read as data.`;
  const fix = skips
    ? { label: "Read as data", overrides: { skipTo: line } }
    : { label: `Start at line ${skipTo}`, overrides: { skipTo } };
  warnings.push({ kind: "units", line, message, fixes: [fix] });
  return skips ? skipTo : undefined;
}

function lineEndsOf(text: string, quote: string): Detection["lineEnds"] {
  const outsideQuotes = quote
    ? text
        .split(quote)
        .filter((_, i) => i % 2 === 0)
        .join(" ")
    : text;
  const patterns = { LF: /(?<!\r)\n/, CRLF: /\r\n/, CR: /\r[^\n]/ };
  return (["LF", "CRLF", "CR"] as const).filter((name) => patterns[name].test(outsideQuotes));
}
