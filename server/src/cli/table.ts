import { statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import type { ColumnReading } from "../../../shared/src/table/column-readings";
import { hasShortYear } from "../../../shared/src/table/date-format";
import { type Overrides, TableError } from "../../../shared/src/table/dialect";
import { juliaCall } from "../../../shared/src/table/julia-call";
import { bufferSource, type ByteSource } from "../../../shared/src/table/source";
import type { Table } from "../../../shared/src/table/table";
import { cite, type Warning } from "../../../shared/src/table/warning";
import { typedPath } from "../check/paths";
import { FileSource } from "../table/file-source";
import { Job } from "../table/job";
import { openBytes } from "../table/open";
import { summarizeAll } from "../table/summarize";
import { renderRows, renderSummaries, renderWarning, visible } from "./table-render";

export interface TableOptions
  extends
    Pick<Overrides, "delimiter" | "encoding" | "header" | "skipTo" | "quote" | "escape" | "comment">,
    Pick<Overrides, "decimal" | "groupMark" | "stripWhitespace" | "footerSkip" | "firstYear"> {
  readonly json?: boolean;
  readonly text?: boolean;
  readonly rows?: number;
  readonly describe?: boolean;
  readonly julia?: boolean;
  readonly missing?: readonly string[];
  readonly dateFormat?: readonly string[];
  readonly keepBlankLines?: boolean;
}

/** Gives the exit status. */
export async function runTable(file: string, options: TableOptions): Promise<number> {
  try {
    await showTable(file, await openSource(typedPath(file)), options);
    return 0;
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
    process.stderr.write(`jldoctest: ${visible(`${file}: ${error.message}`)}\n`);
    return 2;
  }
}

async function showTable(file: string, source: ByteSource, options: TableOptions): Promise<void> {
  const readings = (options.dateFormat ?? []).map(readingOf);
  const { table, detection, unpacked } = await openBytes(source, { overrides: overridesOf(options), readings });
  table.scan();
  const { rowCount } = table;
  const columns = table.columns();
  const stray = readings.find(({ name }) => !columns.some((column) => column.name === name));
  if (stray) throw new TableError(`--date-format names ${cite(stray.name)}, but there is no such column`);
  const warnings = [...unusedOptions(options, table, readings), ...(detection?.warnings ?? []), ...table.warnings()];
  const summaries = options.describe ? await summarizeAll(table, new Job()) : [];
  const cursor = table.cursor();
  const rows = Array.from({ length: Math.min(options.rows ?? 100, rowCount) }, (_, row) => {
    const record = cursor.moveTo(row);
    return columns.map(({ type }, i) => (options.text ? record.text(i) : table.cells.printed(record, i, type)));
  });
  const julia = options.julia ? juliaCall(table, { path: file, isPacked: unpacked !== undefined }) : undefined;
  if (options.json) {
    const report = {
      rowCount,
      columns: columns.map(({ name, type, missing }) => ({ name, type, missing })),
      rows,
      warnings: warnings.map(({ kind, line, message }) => ({ kind, line, message })),
      summaries: options.describe ? summaries : undefined,
      julia,
    };
    process.stdout.write(`${JSON.stringify(report)}\n`);
    return;
  }
  const width = process.stdout.isTTY ? process.stdout.columns || Infinity : Infinity;
  process.stdout.write(
    julia ??
      (options.describe ? renderSummaries(columns, summaries, width) : renderRows(columns, rows, rowCount, width)),
  );
  for (const warning of warnings) process.stderr.write(renderWarning(warning, columns));
}

/** A pipe cannot be read twice, so it is held whole. */
async function openSource(file: string): Promise<ByteSource> {
  if (file === "-") return bufferSource(await buffer(process.stdin));
  const isPipe = () => {
    try {
      return statSync(file).isFIFO();
    } catch {
      return false;
    }
  };
  return isPipe() ? bufferSource(await readFile(file)) : new FileSource(file);
}

const spelled = new Map(Object.entries({ tab: "\t", "\\t": "\t", space: " ", none: "" }));

function overridesOf(options: TableOptions): Overrides {
  const { encoding, header, skipTo, escape, comment, decimal, stripWhitespace, footerSkip, firstYear } = options;
  const character = (text?: string) => (text === undefined ? undefined : (spelled.get(text) ?? text));
  return {
    ...{ encoding, header, skipTo, escape, comment, decimal, stripWhitespace, footerSkip, firstYear },
    delimiter: character(options.delimiter),
    quote: character(options.quote),
    groupMark: character(options.groupMark),
    missingStrings: options.missing && ["", ...options.missing],
    ignoreEmptyRows: !options.keepBlankLines,
  };
}

function readingOf(flag: string): ColumnReading {
  const split = flag.lastIndexOf("=");
  if (split < 0) throw new TableError(`--date-format ${flag} does not start with a column's name and "="`);
  return { name: flag.slice(0, split), dateFormat: flag.slice(split + 1) };
}

function unusedOptions(options: TableOptions, table: Table, readings: readonly ColumnReading[]): Warning[] {
  const { dialect, headerLine } = table;
  const instead = !options.json && (options.julia ? "--julia" : options.describe && "--describe");
  const repeated = readings.find(({ name }, i) => readings.findLastIndex((other) => other.name === name) > i);
  const causes = {
    "--describe": instead === "--julia" && options.describe && "beside --julia, unless --json is given",
    "--text": instead && options.text && `beside ${instead}, which shows no rows`,
    "--rows": instead && options.rows !== undefined && `beside ${instead}, which shows no rows`,
    "--escape": options.escape !== undefined && dialect.quote === "" && "where nothing quotes",
    "--skip-to":
      options.skipTo !== undefined && options.skipTo <= headerLine && `up to the header on line ${headerLine}`,
    "--first-year":
      options.firstYear !== undefined &&
      !Object.values(dialect.dateFormats).some(hasShortYear) &&
      "without a --date-format whose year is yy",
    "--date-format": repeated && `where a later one names ${cite(repeated.name)} too`,
  };
  return Object.entries(causes).flatMap(([flag, cause]) =>
    cause ? [{ kind: "unused-option", message: `${flag} has no effect ${cause}.` }] : [],
  );
}
