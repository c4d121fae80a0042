import type { Dialect } from "./dialect";
import type { Column } from "./table";

const named: Readonly<Record<string, string>> = { "\t": "\\t", "\n": "\\n", "\r": "\\r" };

function escaped(text: string, special: RegExp): string {
  const control = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(special, "\\$&").replace(/\p{Cc}/gu, (character) => named[character] ?? control(character));
}

const string = (text: string) => `"${escaped(text, /[\\"$]/g)}"`;
const character = (text: string) => ([...text].length === 1 ? `'${escaped(text, /[\\']/g)}'` : string(text));

/** Julia code that reads the file at `path` into the table that `dialect` gave. */
export function juliaCall(path: string, dialect: Dialect, columns: readonly Column[]): string {
  const dictionary = (entry: (column: Column, index: number) => string | undefined | false) => {
    const pairs = columns.flatMap((column, index) => {
      const value = entry(column, index);
      return value ? [`${string(column.name)} => ${value}`] : [];
    });
    return pairs.length > 0 && `Dict(${pairs.join(", ")})`;
  };
  const { quote, escape, missingStrings, header, skipTo } = dialect;
  const keywords: Record<string, string | false> = {
    delim: character(dialect.delimiter),
    ignorerepeated: dialect.ignoreRepeated && "true",
    quoted: quote === "" && "false",
    quotechar: quote !== "" && quote !== '"' && character(quote),
    escapechar: quote !== "" && escape !== '"' && character(escape),
    comment: dialect.comment !== "" && string(dialect.comment),
    header: header !== 1 && (header === 0 ? "false" : String(header)),
    skipto: skipTo > header + 1 && String(skipTo),
    ignoreemptyrows: !dialect.ignoreEmptyRows && "false",
    stripwhitespace: dialect.stripWhitespace && "true",
    decimal: dialect.decimal !== "." && character(dialect.decimal),
    groupmark: dialect.groupMark !== "" && character(dialect.groupMark),
    missingstring:
      missingStrings.length === 0
        ? "nothing"
        : missingStrings.some(Boolean) && `[${missingStrings.map(string).join(", ")}]`,
    types: dictionary(({ departure }, i) => dialect.types[i] ?? (departure === "identifiers" && "String")),
    dateformat: dictionary(({ departure }, i) => {
      const format = dialect.dateFormats[i] ?? (departure === "spaced-date-times" && "yyyy-mm-dd HH:MM:SS.s");
      return format && string(format);
    }),
  };
  const isUtf8 = dialect.encoding === "utf-8";
  const needsDates = Object.values(dialect.types).some((type) => /Date|Time/.test(type));
  const packages = ["CSV", "DataFrames", ...(needsDates ? ["Dates"] : []), ...(isUtf8 ? [] : ["StringEncodings"])];
  const input = isUtf8 ? string(path) : decoded(path, dialect.encoding);
  const options = Object.entries(keywords).flatMap(([name, value]) => (value ? [`${name}=${value}`] : []));
  return `using ${packages.join(", ")}\ndf = CSV.read(${input}, DataFrame; ${options.join(", ")})\n`;
}

/** The WHATWG names that stand for a Windows superset of what iconv means by them. */
const iconvNames: Readonly<Record<string, string>> = { shift_jis: "CP932", "euc-kr": "CP949", "windows-874": "CP874" };

function decoded(path: string, encoding: string): string {
  return `IOBuffer(decode(read(${string(path)}), ${string(iconvNames[encoding] ?? encoding.toUpperCase())}))`;
}
