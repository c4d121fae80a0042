export const columnTypes = ["Int64", "Float64", "Bool", "Date", "DateTime", "Time", "String", "Missing"] as const;
export type ColumnType = (typeof columnTypes)[number];

/** Everything that decides how bytes become a table. Most fields are a keyword of `CSV.read`. */
export interface Dialect {
  /** A WHATWG label, such as `utf-8`, `utf-16le` or `windows-1252`. */
  readonly encoding: string;
  readonly delimiter: string;
  /** A run of delimiters counts as one, as in columns aligned with spaces. */
  readonly ignoreRepeated: boolean;
  /** Empty when nothing quotes. */
  readonly quote: string;
  /** What precedes a quote inside a quoted cell. */
  readonly escape: string;
  /** What ends a row. `lf` covers CRLF; with `lf` or `cr`, the other character alone is text. */
  readonly lineEnd: "any" | "lf" | "cr";
  /** Lines that start with it are skipped. Empty when there are no comments. */
  readonly comment: string;
  /** The 1-based line of the column names, or 0 when there is none. */
  readonly header: number;
  /** The 1-based line before which no data is read. */
  readonly skipTo: number;
  /** The count of lines at the end that are not read, blank ones included. */
  readonly footerSkip: number;
  readonly ignoreEmptyRows: boolean;
  readonly stripWhitespace: boolean;
  readonly decimal: string;
  /** What separates thousands. Empty when nothing does. */
  readonly groupMark: string;
  readonly missingStrings: readonly string[];
  /** Julia date formats, by 0-based column. */
  readonly dateFormats: Readonly<Record<number, string>>;
  /** A year of two digits lies in the hundred years that start with this one. */
  readonly firstYear: number;
  /** Forced types, by 0-based column. A cell that does not fit is missing, with a warning. */
  readonly types: Readonly<Record<number, ColumnType>>;
}

export type Overrides = Partial<Dialect>;

export const defaultDialect: Dialect = {
  encoding: "utf-8",
  delimiter: ",",
  ignoreRepeated: false,
  quote: '"',
  escape: '"',
  lineEnd: "any",
  comment: "",
  header: 1,
  skipTo: 1,
  footerSkip: 0,
  ignoreEmptyRows: true,
  stripWhitespace: false,
  decimal: ".",
  groupMark: "",
  missingStrings: [""],
  dateFormats: {},
  firstYear: 1969,
  types: {},
};

/** The input cannot be read as a table. The message names the cause, for the user. */
export class TableError extends Error {}

export const limits = {
  rowBytes: 16 * 1024 * 1024,
  columns: 100_000,
} as const;

/** Applies overrides, of which an `undefined` one is no override. */
export function overridden(base: Dialect, overrides: Overrides): Dialect {
  const given: Overrides = Object.fromEntries(Object.entries(overrides).filter(([, value]) => value !== undefined));
  return { ...base, ...(given.quote !== undefined && { escape: given.quote }), ...given };
}

export function validateDialect(dialect: Dialect): void {
  const { delimiter, quote, escape, decimal, groupMark, header, skipTo, footerSkip, firstYear } = dialect;
  const need = (holds: boolean, message: string) => {
    if (!holds) throw new TableError(message);
  };
  const isOneAscii = (text: string) => /^[!-~]$/.test(text);
  need(delimiter !== "" && !/[\r\n]/.test(delimiter), "the delimiter cannot be empty or hold a line break");
  need(quote === "" || (isOneAscii(quote) && isOneAscii(escape)), "a quote or its escape is one ASCII character");
  need(quote === "" || !delimiter.includes(quote), "the delimiter cannot hold the quote character");
  need(isOneAscii(decimal), "the decimal mark is one ASCII character");
  need(groupMark !== decimal, "the thousands mark must differ from the decimal mark");
  need(Number.isInteger(header) && header >= 0, "the header is a line number, or 0 for none");
  need(Number.isInteger(skipTo) && skipTo >= 0, "the first line of data is a line number");
  need(Number.isInteger(footerSkip) && footerSkip >= 0, "the footer is a count of lines");
  need(Number.isInteger(firstYear) && firstYear >= 0 && firstYear <= 9900, "the first year is at most 9900");
}
