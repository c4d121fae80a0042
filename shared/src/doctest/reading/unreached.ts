import type { Language, Problem, Span } from "../model";
import { LineIndex } from "./source";

/** Neither code in a sentence, nor a string that holds a header alone. */
const DOCTEST_FENCE = /^([ \t>#*+-]*|.*?")(?:`{3,}|~{3,}) *jldoctest(?![^`\r\n]*`|[ \w;]*(?:\\n)?")/gm;

/** Warns of each `jldoctest` fence that lies outside all that was read or warned of. */
export function warnOfUnreachedFences(text: string, language: Language, explained: readonly Span[]): Problem[] {
  const spans = explained.toSorted((a, b) => a.start - b.start);
  const problems: Problem[] = [];
  let index: LineIndex | undefined;
  let [next, reach] = [0, 0];
  for (const { 0: whole, 1: before, index: at } of text.matchAll(DOCTEST_FENCE)) {
    const span = { start: at + before.length, end: at + whole.length };
    while (next < spans.length && spans[next].start < span.end) reach = Math.max(reach, spans[next++].end);
    if (reach > span.start || (language === "markdown" && before.endsWith('"'))) continue;
    const message = `Documenter does not see this block, so it is not checked: ${causeOf(before, language)}.`;
    problems.push({ severity: "warning", message, line: (index ??= new LineIndex(text)).lineAt(span.start), span });
  }
  return problems;
}

function causeOf(before: string, language: Language): string {
  if (language === "markdown") return "its indentation or marks make it plain text";
  return before.trimStart().startsWith("#")
    ? "it stands in a comment"
    : "it stands in no docstring, or is indented too far";
}
