// `CSV.write`. A file that it writes stays in the sandbox's memory.
import { writeCell } from "../../../../table/write";
import { isArray, tabulate, valuesOf } from "../../../base/arrays/helpers";
import { createdFile } from "../../../base/strings/files/overlay";
import { isString, textOf } from "../../../base/strings/text";
import type { Keywords } from "../../../runtime/method-table";
import { asOutput, printed } from "../../../runtime/output";
import { encode } from "../../../runtime/utf8";
import type { Value } from "../../../runtime/values";
import { plainCellsOf } from "../categorical-arrays/categorical-array";
import type { Table } from "../data-tables/table";
import { Options, refuse } from "./options";

export function writeTable(target: Value, table: Table, keywords: Keywords): void {
  const options = new Options(keywords, "delim header missingstring null append");
  const delimiter = options.text("delim") ?? ",";
  const nullText = options.text("missingstring", "null") ?? "";
  const isAppended = options.flag("append") ?? false;
  const header = options.value("header") ?? !isAppended;
  const names = isArray(header) ? valuesOf(header).map((name) => printed(name)) : table.names;
  if (isArray(header) ? names.length !== table.names.length : typeof header !== "boolean") refuse("header");

  const columns = table.columns.map(plainCellsOf);
  const lines = tabulate(table.rowCount, (row) =>
    columns.map((cells) => (cells[row] === undefined ? nullText : writeCell(printed(cells[row]), delimiter))),
  );
  if (header !== false) lines.unshift(names.map((name) => writeCell(name, delimiter)));
  // A reader would skip a blank line, and so lose a row of a table with one column.
  const text = lines.map((line) => `${line.join(delimiter) || '""'}\n`).join("");
  if (!isString(target)) return asOutput(target).write(text);
  const file = createdFile(textOf(target), isAppended);
  file.bytes = (isAppended ? file.bytes : "") + encode(text);
}
