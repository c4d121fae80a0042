import type { ColumnType } from "./dialect";
import { isNumeric } from "./values";

/** One cell of a delimited file, quoted only where reading it back needs that. */
export function writeCell(text: string, delimiter = ","): string {
  return text.includes(delimiter) || /["\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A spreadsheet would run this cell. A negative number stays a number. */
export function startsFormula(text: string, type: ColumnType): boolean {
  return /^[\s\p{Cc}"]*[-=+@＝＋－＠]/u.test(text) && !(isNumeric(type) && /^-\d[\d.e+-]*$/.test(text));
}

/** One cell for pasting into a spreadsheet. What could start a formula gets the apostrophe that marks plain text. */
export function spreadsheetCell(text: string | null, type: ColumnType): string {
  if (text === null) return "";
  // Some spreadsheets split pasted text at tabs and line breaks even inside quotes.
  const defused = text.replace(/(?<=[\t\r\n])(?=[ "]*[-=+@＝＋－＠])/g, "'");
  return writeCell(startsFormula(text, type) ? `'${defused}` : defused, "\t");
}
