import { shownPath } from "../../check/paths";
import type { FileReport, ReportedResult } from "../../check/report";
import { printable } from "../terminal";
import { describeFailure } from "./failure";
import type { Reporter } from "./reporter";

interface TestCase {
  readonly line: number;
  readonly title: string;
  readonly outcome?: {
    readonly kind: "failure" | "error" | "skipped";
    readonly message: string;
    readonly text?: string;
  };
}

const MAX_TITLE_LENGTH = 80;

export const junitReport: Reporter = async (reports) => {
  const suites: string[] = [];
  const all: TestCase[][] = [];
  for (const report of reports) {
    if (report.results.length + report.problems.length === 0) continue;
    const cases = await casesOf(report);
    suites.push(suiteOf(report, cases));
    all.push(cases);
  }
  const opening = `<testsuites${attributes({ name: "jldoctest", ...countsOf(all.flat()) })}>`;
  return ['<?xml version="1.0" encoding="UTF-8"?>', opening, ...suites, "</testsuites>", ""].join("\n");
};

async function casesOf({ results, problems, strict = false }: FileReport): Promise<TestCase[]> {
  const cases = await Promise.all(results.map((result) => caseOf(result, strict)));
  for (const { line, severity, message } of problems) {
    if (severity === "error") cases.push({ line, title: "form", outcome: { kind: "error", message } });
  }
  return cases.sort((a, b) => a.line - b.line);
}

async function caseOf(result: ReportedResult, strict: boolean): Promise<TestCase> {
  const { example, status, reason } = result;
  const title = [...example.input.split("\n", 1)[0]].slice(0, MAX_TITLE_LENGTH).join("");
  const place = { line: example.line, title };
  if (status === "passed") return place;
  if (status === "unchecked") {
    return { ...place, outcome: { kind: strict ? "failure" : "skipped", message: `unchecked: ${reason}` } };
  }
  return {
    ...place,
    outcome: {
      kind: "failure",
      message: result.block.run ? "The block throws." : "The output differs.",
      text: await describeFailure(result),
    },
  };
}

function countsOf(cases: readonly TestCase[]) {
  const count = (kind: string) => cases.filter(({ outcome }) => outcome?.kind === kind).length;
  return { tests: cases.length, failures: count("failure"), errors: count("error"), skipped: count("skipped") };
}

function suiteOf({ path, problems }: FileReport, cases: readonly TestCase[]): string {
  const file = shownPath(path);
  const elements = cases.map(({ line, title, outcome }) => {
    const opening = `    <testcase${attributes({ name: `${file}:${line} ${title}`, classname: file, file, line })}`;
    if (!outcome) return `${opening}/>`;
    const { kind, message, text = "" } = outcome;
    return `${opening}>\n      <${kind}${attributes({ message })}>${escape(text)}</${kind}>\n    </testcase>`;
  });
  const warnings = problems.flatMap((it) => (it.severity === "warning" ? `${file}:${it.line}: ${it.message}` : []));
  if (warnings.length > 0) elements.push(`    <system-err>${escape(warnings.join("\n"))}</system-err>`);
  return [`  <testsuite${attributes({ name: file, ...countsOf(cases) })}>`, ...elements, "  </testsuite>"].join("\n");
}

function attributes(values: Readonly<Record<string, string | number>>): string {
  const quoted = (value: string | number) => escape(String(value)).replace(/["\t\n]/g, reference);
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${quoted(value)}"`)
    .join("");
}

/** XML has no way to write control characters, lone surrogates and two non-characters. */
function escape(text: string): string {
  const entities: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };
  return printable(text)
    .replace(/[\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD")
    .replace(/[&<>]/g, (char) => entities[char]);
}

function reference(char: string): string {
  return char === '"' ? "&quot;" : `&#${char.charCodeAt(0)};`;
}
