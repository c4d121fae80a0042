/** Code that gives, with CSV.jl 0.10, the table that we show. */
import { hasShortYear } from "./date-format";
import type { ColumnType } from "./dialect";
import { character, string, strings } from "./julia-text";
import { type ShownView, viewLines } from "./julia-view";
import { Kind } from "./kinds";
import type { Column, Table } from "./table";
import { isNumeric } from "./values";

export interface Origin {
  readonly path: string;
  readonly isPacked?: boolean;
  /** For an editor's text, which we got decoded. */
  readonly savedEncoding?: string;
}

/** How CSV.jl is to read a column, and the function of a cell that then makes it what we show. */
interface Plan {
  readonly name: string;
  readonly type?: ColumnType;
  readonly dateFormat?: string;
  readonly mend?: string;
}

/** `table` is scanned to its end. */
export function juliaCall(table: Table, origin: Origin, view: ShownView = {}): string {
  const columns = table.columns();
  const plans = columns.map((column, index) => planOf(table, column, index));
  const { input, packages } = inputOf(table, origin);
  if (columns.some(({ type }) => /Date|Time/.test(type))) packages.unshift("Dates");
  const options = Object.entries(keywordsOf(table, plans)).flatMap(([name, value]) =>
    value ? [`${name}=${value}`] : [],
  );
  const lines = [
    `using ${["CSV", "DataFrames", ...packages].join(", ")}`,
    ...caveatsOf(table),
    `df = CSV.read(${input}, DataFrame; ${options.join(", ")})`,
    ...plans.flatMap(({ name, mend }) =>
      mend ? [`df[!, ${string(name)}] = passmissing(${mend}).(df[!, ${string(name)}])`] : [],
    ),
    ...viewLines(view, columns),
  ];
  return `${lines.join("\n")}\n`;
}

/** Every type is passed: unasked, CSV.jl reads `2024-01` and `1-4` as dates, and `1F3` and `007` as numbers. */
function planOf({ dialect, tallies, layout }: Table, { name, type }: Column, index: number): Plan {
  const { kinds, hasDisguisedMissing, hasFineTime, forced } = tallies[index];
  const dateFormat = dialect.dateFormats[index];
  // The column may get values later.
  if (type === "Missing") return { name, type: forced };
  if (type === "String") {
    const markers = dialect.missingStrings.filter(Boolean);
    const tests = [
      dialect.missingStrings.includes("") && "isempty(x)",
      markers.length > 0 && `strip(x) in ${strings(markers)}`,
    ];
    return {
      name,
      type,
      mend: hasDisguisedMissing ? `x -> ${tests.filter(Boolean).join(" || ")} ? missing : x` : undefined,
    };
  }
  if (type === "Time" && hasFineTime && dateFormat === undefined) {
    const time = "Time(m[1]) + Nanosecond(parse(Int, rpad(m[2], 9, '0')))";
    return {
      name,
      type: "String",
      mend: `x -> (m = match(r"(\\d+:[\\d:]+)\\.?(\\d*)", x); isnothing(m) ? missing : ${time})`,
    };
  }
  if (isNumeric(type) && dialect.groupMark === " " && !layout.isAscii) {
    const plain = `replace(x, r"[\\s\\xa0\\N{U+202F}]" => "", ${character(dialect.decimal)} => '.')`;
    return { name, type: "String", mend: `x -> something(tryparse(${type}, ${plain}), missing)` };
  }
  if (dateFormat !== undefined && /Date|Time/.test(type)) {
    const [first, century] = [dialect.firstYear % 100, dialect.firstYear - (dialect.firstYear % 100)];
    const added = first === 0 ? century : `year(x) < ${first} ? ${century + 100} : ${century}`;
    const mend = hasShortYear(dateFormat) ? `x -> year(x) < 100 ? x + Year(${added}) : x` : undefined;
    return { name, type, dateFormat, mend };
  }
  if (type !== "DateTime" || !(kinds & Kind.spacedDateTime)) return { name, type };
  if (!(kinds & Kind.dateTime)) return { name, type, dateFormat: "yyyy-mm-dd HH:MM:SS.s" };
  return { name, type: "String", mend: "x -> something(tryparse(DateTime, replace(strip(x), ' ' => 'T')), missing)" };
}

const firstQuoteFault = ({ flags }: Table) => flags.firstLineOf("unclosed-quote") ?? flags.firstLineOf("stray-quote");
/** Where no quote does its work, the faulty ones are plain text to CSV.jl too. */
const isUnquoted = (table: Table) =>
  table.dialect.quote === "" || (!table.met.hasMetQuotes && !!firstQuoteFault(table));

/** Where CSV.jl would miscount the lines above the first row, or take them for a quoted cell, it must not see them. */
function droppedLines({ layout, dialect, tallies, width }: Table): number {
  const countsLines = dialect.header > 1 || dialect.skipTo > 1 || tallies.length > width;
  const isMisled = layout.hasOddQuoteAbove || (layout.hasBreakAbove && countsLines);
  return isMisled && layout.firstRowLine > 0 ? layout.firstRowLine - 1 : 0;
}

function keywordsOf(table: Table, plans: readonly Plan[]): Record<string, string | false> {
  const { dialect, layout } = table;
  const { quote, escape, missingStrings, header, footerSkip } = dialect;
  const dictionary = (entry: (plan: Plan) => string | undefined) => {
    const pairs = plans.flatMap((plan) => (entry(plan) ? [`${string(plan.name)} => ${entry(plan)}`] : []));
    return pairs.length > 0 && `Dict(${pairs.join(", ")})`;
  };
  // CSV.jl knows no name for a column that a long row adds, and so takes no type for it.
  const needsNames = plans.length > table.width || droppedLines(table) > 0;
  const skipTo = (needsNames ? layout.firstRowLine : dialect.skipTo) - droppedLines(table);
  // It counts the lines of a footer backwards, and there mistakes quotes and comments.
  const needsLimit = footerSkip > 0 && (table.body.hasOpenQuoteAfter || dialect.comment !== "" || escape !== quote);
  const isQuoted = !isUnquoted(table);
  return {
    delim: character(dialect.delimiter),
    ignorerepeated: dialect.ignoreRepeated && "true",
    quoted: !isQuoted && "false",
    quotechar: isQuoted && quote !== '"' && character(quote),
    escapechar: isQuoted && escape !== '"' && character(escape),
    comment: dialect.comment !== "" && string(dialect.comment),
    header: needsNames
      ? strings(plans.map(({ name }) => name))
      : header !== 1 && (header === 0 ? "false" : `${header}`),
    skipto: skipTo > (needsNames ? 1 : header + 1) && `${skipTo}`,
    footerskip: footerSkip > 0 && !needsLimit && `${footerSkip}`,
    limit: needsLimit && `${table.rowCount}`,
    ntasks: needsLimit && "1",
    ignoreemptyrows: !dialect.ignoreEmptyRows && "false",
    stripwhitespace: dialect.stripWhitespace && "true",
    decimal: dialect.decimal !== "." && character(dialect.decimal),
    groupmark: dialect.groupMark !== "" && character(dialect.groupMark),
    missingstring: missingStrings.length === 0 ? "nothing" : missingStrings.some(Boolean) && strings(missingStrings),
    types: dictionary(({ type }) => type),
    dateformat: dictionary(({ dateFormat }) => dateFormat && string(dateFormat)),
  };
}

/** The WHATWG names that stand for a Windows superset of what iconv means by them. */
const iconvNames: Readonly<Record<string, string>> = { shift_jis: "CP932", "euc-kr": "CP949", "windows-874": "CP874" };

function inputOf(table: Table, { path, isPacked, savedEncoding }: Origin): { input: string; packages: string[] } {
  const encoding = savedEncoding ?? table.dialect.encoding;
  const packages = [];
  const removals = [
    droppedLines(table) > 0 && `r"(*ANYCRLF)\\A(.*\\R){${droppedLines(table)}}" => ""`,
    // To CSV.jl, a line of spaces or the Ctrl+Z of DOS is a row.
    table.met.hasSkippedSpaces && `r"(*ANYCRLF)^[ ${table.dialect.delimiter === "\t" ? "" : "\\t"}\\x1a]+$"m => ""`,
  ].filter(Boolean);
  if (encoding === "utf-8" && removals.length === 0) return { input: string(path), packages: [] };
  let bytes = `read(${string(path)})`;
  if (isPacked) {
    packages.push("CodecZlib");
    bytes = `transcode(GzipDecompressor, ${bytes})`;
  }
  if (encoding !== "utf-8") packages.push("StringEncodings");
  const text =
    encoding === "utf-8"
      ? `String(${bytes})`
      : `decode(${bytes}, ${string(iconvNames[encoding] ?? encoding.toUpperCase())})`;
  return { input: `IOBuffer(${removals.length > 0 ? `replace(${text}, ${removals.join(", ")})` : text})`, packages };
}

/** What no keyword can make CSV.jl read as we do. */
function caveatsOf(table: Table): string[] {
  const [quote, bytes] = [!isUnquoted(table) && firstQuoteFault(table), table.flags.firstLineOf("stray-bytes")];
  return [
    quote && `# Mend the quote on line ${quote} first: CSV.jl will not keep it as text.`,
    bytes && `# Mend the bytes on line ${bytes} that are not UTF-8 first: CSV.jl will keep them as they are.`,
    table.dialect.lineEnd !== "any" && "# CSV.jl ends a row at every kind of line end.",
  ].filter((line) => typeof line === "string");
}
