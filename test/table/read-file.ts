import { detectDialect } from "../../shared/src/table/detect";
import { juliaCall } from "../../shared/src/table/julia-call";
import { bufferSource } from "../../shared/src/table/source";
import { Table } from "../../shared/src/table/table";

/** All that the preview would show of a file. */
export function readFile(content, overrides = {}, chunkSize?, path = "t.csv") {
  const source = bufferSource(Buffer.from(content));
  const detection = detectDialect(source, overrides);
  const table = new Table(source, detection.dialect, chunkSize);
  table.scan();
  const columns = table.columns();
  const cursor = table.cursor(chunkSize);
  const eachRow = (read) => Array.from({ length: table.rowCount }, (_, row) => read(cursor.moveTo(row)));
  const warnings = [...detection.warnings, ...table.warnings()];
  return {
    julia: juliaCall(table, { path }),
    dialect: detection.dialect,
    columns,
    names: columns.map(({ name }) => name),
    types: columns.map(({ type }) => type),
    rows: eachRow((record) => columns.map(({ type }, i) => table.cells.printed(record, i, type))),
    texts: eachRow((record) => record.texts()),
    lines: eachRow((record) => record.line),
    warnings,
    warned: warnings.map(({ kind, line }) => (line ? `${kind}@${line}` : kind)),
  };
}
