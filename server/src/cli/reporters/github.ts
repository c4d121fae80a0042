import { pathWithin, shownPath } from "../../check/paths";
import { printable } from "../terminal";
import { describeFailure } from "./failure";
import type { Reporter } from "./reporter";
import { summaryOf } from "./summary";

/** Workflow commands, which GitHub shows beside the lines of a pull request. */
export const githubReport: Reporter = async (reports, options) => {
  const { GITHUB_WORKSPACE: checkout } = process.env;
  const lines: string[] = [];
  for (const { path, results, problems, strict } of reports) {
    const file = (checkout && pathWithin(checkout, path)) || shownPath(path);
    // Only ten are shown beside their lines. The log shows the message alone, so that starts with the place.
    const annotate = (level: string, line: number, title: string, message: string) => {
      const properties = `file=${property(file)},line=${line},title=${property(title)}`;
      lines.push(`::${level} ${properties}::${data(`${file}:${line}: ${message}`)}`);
    };
    for (const { severity, line, message } of problems) annotate(severity, line, "Doctest problem", message);
    for (const result of results) {
      const { status, example, reason = "" } = result;
      if (status === "failed") annotate("error", example.line, "Doctest failed", await describeFailure(result));
      if (status === "unchecked" && strict) annotate("error", example.line, "Doctest unchecked", reason);
    }
  }
  return `${[...lines, ...summaryOf(reports, options).map(inert)].join("\n")}\n`;
};

function data(text: string): string {
  return printable(text).replace(/[%\n]/g, encodeURIComponent);
}

function property(text: string): string {
  return data(text).replace(/[:,]/g, encodeURIComponent);
}

/** A reason or a path must not read as a command, in today's syntax or the older one. */
function inert(line: string): string {
  return line.replace(/^(\s*)::/gm, "$1: :").replaceAll("##[", "# #[");
}
