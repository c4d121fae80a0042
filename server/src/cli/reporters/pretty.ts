import { shownPath } from "../../check/paths";
import type { FileReport } from "../../check/report";
import { type Paint, printable } from "../terminal";
import { describeFailure } from "./failure";
import type { Reporter } from "./reporter";
import { summaryOf } from "./summary";

export const prettyReport: Reporter = async (reports, options) => {
  const sections: string[] = [];
  for (const report of reports) sections.push(await describeFile(report, options.paint));
  return `${sections.join("")}${summaryOf(reports, options).join("\n")}\n`;
};

async function describeFile({ path, results, problems }: FileReport, paint: Paint): Promise<string> {
  const file = printable(shownPath(path));
  const entries: { line: number; text: string }[] = [];
  const add = (line: number, text: string) =>
    entries.push({ line, text: `${paint("bold", `${file}:${line}:`)} ${text}\n` });
  for (const { line, severity, message } of problems) {
    add(
      line,
      `${paint(severity === "error" ? "red" : "yellow", `${severity}:`)} ${printable(message).replaceAll("\n", "\n  ")}\n`,
    );
  }
  for (const result of results) {
    if (result.fixed) add(result.example.line, paint("green", "fixed"));
    if (result.status !== "failed") continue;
    add(result.example.line, `${(await describeFailure(result, paint)).replaceAll("\n", "\n  ")}\n`);
  }
  entries.sort((a, b) => a.line - b.line);
  return entries.map(({ text }) => text).join("");
}
