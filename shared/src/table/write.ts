import type { ColumnType } from "./dialect";

/** One cell of a delimited file, quoted only where reading it back needs that. */
export function writeCell(text: string, delimiter = ","): string {
  return text.includes(delimiter) || /["\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * One cell for pasting into a spreadsheet. Text that could start a formula there gets the apostrophe by which
 * spreadsheets mark plain text; a negative number stays a number.
 */
export function spreadsheetCell(text: string | null, type: ColumnType): string {
  if (text === null) return "";
  const isNumber = (type === "Int64" || type === "Float64") && /^-\d[\d.e+-]*$/.test(text);
  const startsFormula = /^[\s\p{Cc}"]*[-=+@＝＋－＠]/u.test(text);
  // Some spreadsheets split pasted text at tabs and line breaks even inside quotes.
  const defused = text.replace(/(?<=[\t\r\n])(?=[ "]*[-=+@＝＋－＠])/g, "'");
  return writeCell(startsFormula && !isNumber ? `'${defused}` : defused, "\t");
}
