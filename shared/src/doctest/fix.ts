import { isSyntaxError } from "./judging/error-tails";
import type { ParsedDocument, Result, TextEdit } from "./model";
import { ambiguityOf } from "./reading/ambiguity";
import { CONTINUATION, OUTPUT_MARKER, PROMPT } from "./reading/examples";
import { lineEndAt } from "./reading/source";
import { spell } from "./writing-outputs";

/** Why the output of a failed example cannot be written as its expected output. Nothing, if it can. */
export function whyUnfixable(document: ParsedDocument, result: Result): string | undefined {
  const { replacement, example, block } = result;
  if (result.status !== "failed") return "it did not fail";
  if (block.run) return "the block throws, and has no output to replace";
  const ambiguity = ambiguityOf(example, result.actual ?? "");
  if (ambiguity) return `${ambiguity.cause} (line ${ambiguity.problem.line})`;
  const warning = document.problems.find(({ span }) => block.span.start <= span.start && span.start <= block.span.end);
  if (warning) return `its block has a warning on line ${warning.line}, which may be the cause`;
  if (isUndefinedName(result.actual ?? "") && !/^ERROR/m.test(example.expected)) {
    return "a name is undefined, which most likely means that a setup or a `using` is missing";
  }
  // What stands as its output may be the rest of its input.
  if (isSyntaxError(result.actual ?? "") && /^(?!ERROR)[^]/.test(example.expected)) return "its input does not parse";
  if (replacement === undefined) return "its output is not known for sure";
  if (block.docstring?.isShared) return "its text makes several docstrings";
  if (!spell(document, block, example, replacement)) return "the part that differs is generated or interpolated";
  const lines = replacement.split("\n");
  if (/[\r\0]|\p{Cs}/u.test(replacement)) return "its output holds a character that a page cannot";
  if (lines.some((line) => line.startsWith(PROMPT))) return "a line of its output would read as a prompt";
  const closesBlock = (line: string) => /^(`+|~+)/.exec(line)?.[0] === block.delimiter;
  if (lines.some(closesBlock)) return "a line of its output would close the block; use a longer fence";
  if (example.kind === "repl" && replacement.startsWith(CONTINUATION)) return "its output would read as input";
  if (example.kind === "script" && replacement.startsWith("\n"))
    return "a script's output cannot start with an empty line";
  const endsLine = (offset: number) => /[\r\n]/.test(document.text[offset]);
  return endsLine(example.outputAnchor) && endsLine(example.span.end)
    ? undefined
    : "its line ends are written as escapes";
}

function isUndefinedName(output: string): boolean {
  return /^ERROR: (LoadError: )*UndefVarError/m.test(output);
}

/** The edit that makes a failed example expect what it printed. It also inserts an output that is missing. */
export function acceptOutput(document: ParsedDocument, result: Result): TextEdit | undefined {
  const { replacement, example, block } = result;
  if (replacement === undefined || whyUnfixable(document, result)) return undefined;
  const { outputAnchor: start, span } = example;
  const lines = spell(document, block, example, replacement) ?? [];
  const touchesMarker = example.kind === "script" && document.text.endsWith(OUTPUT_MARKER, start);
  if (touchesMarker && example.expected === "") lines.unshift("");
  const lineEnd = lineEndAt(document.text, start);
  // Two empty lines in a row would end a list, so the second keeps its indentation.
  const write = (line: string, index: number) =>
    line === "" && lines[index - 1] !== "" ? block.prefix.trimEnd() : block.prefix + line;
  return { start, end: span.end, text: lines.map((line, index) => lineEnd + write(line, index)).join("") };
}

export function acceptAll(document: ParsedDocument, results: readonly Result[]): TextEdit[] {
  const edits = results.flatMap((result) => acceptOutput(document, result) ?? []);
  // A file that is loaded into two modules has each example twice.
  return [...new Map(edits.map((edit) => [edit.start, edit])).values()];
}

/** The edits must not overlap. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = "";
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}
