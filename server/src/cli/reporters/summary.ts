import type { Result } from "../../../../shared/src/doctest/model";
import type { Remedy } from "../../../../shared/src/doctest/remedy";
import { counted } from "../../../../shared/src/wording";
import { shownPath } from "../../check/paths";
import { blocksNotRunIn, breaksStrictness, type FileReport, summarise } from "../../check/report";
import { printable } from "../terminal";
import type { ReportOptions } from "./reporter";

const REASONS_SHOWN = 10;
const REMEDIES_SHOWN = 3;

/** The unchecked examples by reason, then the counts. */
export function summaryOf(reports: readonly FileReport[], options: ReportOptions): string[] {
  const { paint, isShard } = options;
  const strict = breaksStrictness(reports);
  const { passed, failed, unchecked } = summarise(reports);
  const results = reports.flatMap((report) => report.results);
  const problems = reports.flatMap((report) => report.problems);
  const errors = problems.filter(({ severity }) => severity === "error").length;
  const fixed = results.filter((result) => result.fixed).length;
  const partial = results.filter((result) => result.partial).length;
  const cached = results.filter((result) => result.cached).length;
  const assumed = results.filter((result) => result.assumed).length;
  const tolerated = results.filter((result) => result.tolerated).length;
  const files = reports.filter((report) => report.results.length + report.problems.length > 0).length;
  const notRun = blocksNotRunIn(reports);
  const offer =
    notRun > 0
      ? [
          `${counted(notRun, "@example, @repl or @setup block")} not run; --example-blocks runs ${notRun === 1 ? "it" : "them"}.`,
        ]
      : [];
  if (files === 0) return [`No doctests found in ${counted(reports.length, "file")}.`, ...offer];

  const highlight = (count: number, colour: "red" | "green" | "yellow", text: string) =>
    count > 0 ? paint(colour, text) : text;
  const details = [
    fixed > 0 && `${fixed} just fixed`,
    cached > 0 && `${cached} from the cache`,
    partial > 0 && `${partial} up to the stack trace`,
    assumed > 0 && `${assumed} on a guess`,
    tolerated > 0 && `${tolerated} by a tolerance that Documenter lacks`,
  ].filter(Boolean);
  const counts = [
    highlight(passed, "green", `${passed} passed`) + (details.length > 0 ? ` (${details.join(", ")})` : ""),
    highlight(failed, "red", `${failed} failed`),
    highlight(unchecked, "yellow", `${unchecked} unchecked`),
    errors > 0 && paint("red", counted(errors, "error")),
    problems.length > errors && paint("yellow", counted(problems.length - errors, "warning")),
  ];
  const advice = [
    ...offer,
    !results.some(({ notes }) => notes?.some((note) => note.startsWith("Not fixed"))) &&
      results.some(({ replacement }) => replacement !== undefined) &&
      "Where the actual output is right, --fix writes it.",
    unchecked > 0 && passed + failed === 0 && !isShard && "No example could be checked, which counts as a failure.",
    (passed + failed > 0 || isShard === true) && strict && "With --strict, an unchecked example counts as a failure.",
    ...remediesFor(results).map((line) => paint("yellow", printable(line))),
  ];
  return [
    ...uncheckedByReason(reports, options),
    `${counts.filter(Boolean).join(", ")} in ${counted(files, "file")}`,
    ...advice.filter((line) => line !== false),
  ];
}

/** The steps that would get most of the unchecked examples checked, the greatest last. */
function remediesFor(results: readonly Result[]): string[] {
  const counts = new Map<string, { remedy: Remedy; count: number }>();
  for (const { remedy } of results) {
    const key = remedy?.command ?? remedy?.cause ?? "";
    if (remedy)
      counts.set(key, { remedy: counts.get(key)?.remedy ?? remedy, count: (counts.get(key)?.count ?? 0) + 1 });
  }
  const greatest = [...counts.values()].sort((a, b) => a.count - b.count).slice(-REMEDIES_SHOWN);
  return greatest.flatMap(({ remedy: { cause, command }, count }) => {
    const finding = `${counted(count, "example")} ${count === 1 ? "is" : "are"} unchecked because ${cause}.`;
    return command ? [`${finding} To mend that, run:`, `  ${command}`] : finding;
  });
}

function uncheckedByReason(reports: readonly FileReport[], { paint, verbose }: ReportOptions): string[] {
  const places = new Map<string, string[]>();
  for (const { path, results } of reports) {
    const file = printable(shownPath(path));
    for (const { status, reason = "", example } of results) {
      const place = `${file}:${example.line}`;
      if (status === "unchecked" && !places.get(reason)?.push(place)) places.set(reason, [place]);
    }
  }
  if (places.size === 0) return [];
  const groups = [...places].sort(([, a], [, b]) => b.length - a.length);
  const listsAll = verbose || breaksStrictness(reports);
  const width = String(groups[0][1].length).length + 2;
  const lines = groups.slice(0, listsAll ? undefined : REASONS_SHOWN).flatMap(([reason, at]) => {
    const heading = `${String(at.length).padStart(width)}  ${printable(reason).replaceAll("\n", " ")}`;
    if (listsAll) return [heading, ...at.map((place) => `${" ".repeat(width + 4)}${place}`)];
    return `${heading} ${paint("dim", `(${at[0]}${at.length > 1 ? ", …" : ""})`)}`;
  });
  const hidden = listsAll ? 0 : groups.length - REASONS_SHOWN;
  const rest = hidden > 0 ? [`  and ${counted(hidden, "more reason")}; --verbose lists all`] : [];
  return [paint("yellow", "Unchecked:"), ...lines, ...rest, ""];
}
