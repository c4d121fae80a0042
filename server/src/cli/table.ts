import { statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { detectDialect } from "../../../shared/src/table/detect";
import { type Dialect, type Overrides, TableError } from "../../../shared/src/table/dialect";
import { juliaCall } from "../../../shared/src/table/julia-call";
import { bufferSource, type ByteSource } from "../../../shared/src/table/source";
import { Table } from "../../../shared/src/table/table";
import { typedPath } from "../check/paths";
import { fileSource } from "../table/file-source";
import { Job } from "../table/job";
import { summarize } from "../table/summarize";
import { renderRows, renderSummaries, renderWarning, visible } from "./table-render";

export interface TableOptions
  extends
    Pick<Overrides, "delimiter" | "encoding" | "header" | "skipTo" | "quote" | "escape" | "comment">,
    Pick<Overrides, "decimal" | "groupMark" | "stripWhitespace"> {
  readonly json?: boolean;
  readonly text?: boolean;
  readonly rows: number;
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
  const detection = detectDialect(source, overridesOf(options));
  const table = new Table(source, withDateFormats(source, detection.dialect, options.dateFormat ?? []));
  table.scan();
  const { rowCount, dialect } = table;
  const columns = table.columns();
  const warnings = [...detection.warnings, ...table.warnings()];
  const summaries = [];
  for (let column = 0; options.describe && column < columns.length; column++) {
    summaries.push(await summarize(table, column, undefined, new Job()));
  }
  const cursor = table.cursor();
  const rows = Array.from({ length: Math.min(options.rows, rowCount) }, (_, row) => {
    const record = cursor.moveTo(row);
    return columns.map(({ type }, i) => (options.text ? record.text(i) : table.cells.printed(record, i, type)));
  });
  const julia = options.julia ? juliaCall(file, dialect, columns) : undefined;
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
  return isPipe() ? bufferSource(await readFile(file)) : fileSource(file);
}

const spelled = new Map(Object.entries({ tab: "\t", "\\t": "\t", space: " ", none: "" }));

function overridesOf(options: TableOptions): Overrides {
  const { encoding, header, skipTo, escape, comment, decimal, stripWhitespace } = options;
  const character = (text?: string) => (text === undefined ? undefined : (spelled.get(text) ?? text));
  return {
    ...{ encoding, header, skipTo, escape, comment, decimal, stripWhitespace },
    delimiter: character(options.delimiter),
    quote: character(options.quote),
    groupMark: character(options.groupMark),
    missingStrings: options.missing && ["", ...options.missing],
    ignoreEmptyRows: !options.keepBlankLines,
  };
}

function withDateFormats(source: ByteSource, dialect: Dialect, flags: readonly string[]): Dialect {
  if (flags.length === 0) return dialect;
  const table = new Table(source, dialect);
  table.scan(Infinity, 1);
  const names = table.columns().map(({ name }) => name);
  const entries = flags.map((flag) => {
    const split = flag.lastIndexOf("=");
    const column = split < 0 ? -1 : names.indexOf(flag.slice(0, split));
    if (column < 0) throw new TableError(`--date-format ${flag} does not start with a column's name and "="`);
    return [column, flag.slice(split + 1)];
  });
  return { ...dialect, dateFormats: Object.fromEntries(entries) };
}
