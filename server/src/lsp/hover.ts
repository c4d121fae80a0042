import { type Hover, MarkupKind, type Position } from "vscode-languageserver";
import type { Result } from "../../../shared/src/doctest/model";
import { type CheckedPage, linesOf, rangeOf, touches } from "./page";
import { engineOf, excerpt, shorten } from "./wording";

/** The verdict on the example under the cursor, with its value and type or the reason why it is unchecked. */
export function hover(page: CheckedPage, position: Position): Hover | null {
  const line = linesOf(page.document, { start: position, end: position });
  const result = page.results.find(({ example }) => touches(example.span, line));
  if (!result) return null;

  const { value, status, example } = result;
  const parts = [verdict(page, result)];
  const shown = value?.shown || (status === "unchecked" ? result.actual : undefined);
  if (shown) parts.push(codeBlock(excerpt(shown)));
  if (value) parts.push(`Type: ${code(shorten(value.type, 300))}`);
  // A failure's notes are in its diagnostic, which the editor shows alongside.
  if (status !== "failed") parts.push(...(result.notes ?? []).map(prose));
  const span = { start: Math.max(line.start, example.span.start), end: Math.min(line.end, example.span.end) };
  return { contents: { kind: MarkupKind.Markdown, value: parts.join("\n\n") }, range: rangeOf(page.document, span) };
}

function verdict(page: CheckedPage, result: Result): string {
  const engine = `(${engineOf(result, page)})`;
  if (result.status === "failed") return `**Failed** ${engine}`;
  if (result.status === "unchecked") return `**Unchecked** ${engine}: ${prose(result.reason ?? "no reason is known")}`;
  const limits = [
    result.partial && "Stack frames and candidate methods were not compared.",
    result.assumed && `It rests on a guess: ${prose(result.assumed)}.`,
  ].filter(Boolean);
  return `**Passed** ${engine}${limits.length > 0 ? `. ${limits.join(" ")}` : ""}`;
}

function backticksAround(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return "`".repeat(Math.max(least, longest + 1));
}

export function codeBlock(text: string): string {
  const fence = backticksAround(text, 3);
  return `${fence}text\n${text}\n${fence}`;
}

function code(text: string): string {
  const ticks = backticksAround(text, 1);
  const pad = ticks.length > 1 ? " " : "";
  return `${ticks}${pad}${text.replace(/\s+/g, " ")}${pad}${ticks}`;
}

/** Keeps `code` as code, and lets nothing else in the text become markup. */
function prose(text: string): string {
  return text
    .replace(/\s+/g, " ")
    .replace(/`([^`]+)`(?!`)|[\\`*_[\]<>&~#|$]/g, (match, inner?: string) => (inner ? match : `\\${match}`));
}
