import { type Command, InvalidArgumentError } from "commander";
import type { TableOptions } from "./table";

function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError("Expected a whole number, 0 or more.");
  return Number(text);
}

const repeated = (text: string, earlier: string[] = []) => [...earlier, text];

export function addTableCommand(program: Command): void {
  program
    .command("table")
    .description("show a CSV file as a table, typed as Julia would read it")
    .argument("<file>", "a delimited text file, gzipped or not, or - for standard input")
    .option("--json", "print JSON")
    .option("--text", "show every cell as it is written")
    .option("--rows <n>", "how many rows to show (default: 100)", wholeNumber)
    .option("--describe", "summarise each column instead of showing rows")
    .option("--julia", "print the CSV.read call that gives this table")
    .optionsGroup("Overrides of what is detected:")
    .option("--delimiter <c>", "what separates cells: a character, tab or space")
    .option("--encoding <name>", "such as utf-8, utf-16le, windows-1252 or shift_jis")
    .option("--header <n>", "the line of the column names, or 0 for none", wholeNumber)
    .option("--skip-to <n>", "the first line of data", wholeNumber)
    .option("--footer-skip <n>", "how many lines to skip at the end", wholeNumber)
    .option("--quote <c>", "the quote character, or none")
    .option("--escape <c>", "what precedes a quote inside quotes")
    .option("--comment <text>", "skip lines that start with this")
    .option("--decimal <c>", "the decimal mark")
    .option("--group-mark <c>", "what separates thousands")
    .option("--missing <text>", "also read this as missing (repeatable)", repeated)
    .option("--date-format <column=format>", "such as when=dd/mm/yyyy (repeatable)", repeated)
    .option("--first-year <year>", "the earliest year that two digits mean (default: 1969)", wholeNumber)
    .option("--strip-whitespace", "drop the spaces around text")
    .option("--no-strip-whitespace", "keep the spaces around text and names")
    .option("--keep-blank-lines", "read a blank line as a row of missing values")
    .action(async (file: string, options: TableOptions) => {
      const { runTable } = await import("./table");
      process.exitCode = await runTable(file, options);
    });
}
