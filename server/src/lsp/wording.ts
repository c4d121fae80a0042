import { shownOutput } from "../../../shared/src/doctest/difference";
import { errorLineOf } from "../../../shared/src/doctest/judging/error-tails";
import type { Result } from "../../../shared/src/doctest/model";
import { type CheckedPage, lacksOutput } from "./page";

const MOST_LINES = 24;
const MOST_COLUMNS = 240;
const INLINE_COLUMNS = 60;

export function shorten(line: string, columns: number): string {
  return line.length <= columns ? line : `${line.slice(0, columns - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** As much of an output as a pop-up can hold, from a little before line `focus`. */
export function excerpt(text: string, focus = 0): string {
  const lines = text.split("\n");
  const from = Math.max(0, Math.min(focus - 3, lines.length - MOST_LINES));
  const shown = lines.slice(from, from + MOST_LINES).map((line) => shorten(line, MOST_COLUMNS));
  const left = lines.length - from - shown.length;
  return [...(from ? [`[lines above: ${from}]`] : []), ...shown, ...(left ? [`[lines below: ${left}]`] : [])].join(
    "\n",
  );
}

export function engineOf({ engine }: Result, { juliaVersion }: CheckedPage): string {
  return engine === "julia" ? `Julia ${juliaVersion}` : `embedded engine, as Julia ${juliaVersion}`;
}

function fitsInline(text: string): boolean {
  return text.length <= INLINE_COLUMNS && !text.includes("\n");
}

/** The first line stands by itself, because that is all that lists and line ends show. */
export function headline(result: Result): string {
  const [expected, actual] = [result.example.expected, shownOutput(result)];
  if (result.block.run) return `This block throws: ${shorten(errorLineOf(actual), 2 * INLINE_COLUMNS)}`;
  if (actual === "") return "This example prints nothing.";
  if (lacksOutput(result)) return `The output is missing: ${fitsInline(actual) ? `\`${actual}\`` : "see below"}.`;
  if (fitsInline(expected) && fitsInline(actual)) return `Expected \`${expected}\`, but got \`${actual}\`.`;
  if (actual.startsWith("ERROR: ") && !expected.includes("ERROR")) {
    return `This example throws: ${shorten(actual.split("\n", 1)[0].slice("ERROR: ".length), 2 * INLINE_COLUMNS)}`;
  }
  return "The output differs from what is written.";
}

export function describeFailure(result: Result): string {
  const [expected, actual] = [result.example.expected, shownOutput(result)];
  const lines = [headline(result)];
  if (actual !== "" && !(fitsInline(expected) && fitsInline(actual))) {
    const actualLines = actual.split("\n");
    const differing = expected.split("\n").findIndex((line, index) => line !== actualLines[index]);
    const focus = differing < 0 ? result.example.expectedLines.length : differing;
    const quote = (text: string) => excerpt(text, focus).replace(/^/gm, "  ");
    if (expected !== "") lines.push("Expected:", quote(expected));
    lines.push("Actual:", quote(actual));
  }
  return [...lines, ...(result.notes ?? [])].join("\n");
}
