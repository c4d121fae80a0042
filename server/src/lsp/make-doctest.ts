import type { Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { TextEdit } from "../../../shared/src/doctest/model";
import { OUTPUT_MARKER, PROMPT } from "../../../shared/src/doctest/reading/examples";
import { linesOf } from "./page";

const FENCE = /^([\s>]*)(`{3,}|~{3,})\s*([^`]*)$/;
const JULIA_INFO = /^(julia|julia-repl)\s*$/;

interface Fenced {
  readonly first: number;
  readonly last: number;
  readonly prefix: string;
  readonly delimiter: string;
  readonly info: string;
}

const lineEnd = /\r\n|\r|\n/;

function fencedBlockAt(lines: readonly string[], line: number): Fenced | undefined {
  let open: Omit<Fenced, "last"> | undefined;
  for (let index = 0; index < lines.length && (open || index <= line); index++) {
    const [, prefix, delimiter, info] = FENCE.exec(lines[index]) ?? [];
    if (!delimiter) continue;
    if (!open) open = { first: index, prefix, delimiter, info };
    else if (delimiter.startsWith(open.delimiter) && info === "") {
      if (index >= line) return { ...open, last: index };
      open = undefined;
    }
  }
}

export function juliaBlockAt(document: TextDocument, line: number): boolean {
  return JULIA_INFO.test(fencedBlockAt(document.getText().split(lineEnd), line)?.info ?? "");
}

/** Rewrites the `julia` block at `range`, or else the selected text, as a doctest. Outputs are for the caller to add. */
export function makeDoctest(document: TextDocument, range: Range): TextEdit | undefined {
  const text = document.getText();
  const lines = text.split(lineEnd);
  const fenced = fencedBlockAt(lines, range.start.line);
  if (fenced && fenced.info !== "" && !JULIA_INFO.test(fenced.info)) return undefined;
  if (!fenced && document.getText(range).trim() === "") return undefined;

  const first = fenced?.first ?? range.start.line;
  const last = fenced?.last ?? range.end.line - (range.end.character === 0 ? 1 : 0);
  const { body, prefix, before, after } = fenced
    ? { body: lines.slice(first + 1, last), prefix: fenced.prefix, before: "", after: "" }
    : selected(
        lines.slice(first, last + 1),
        range.start.character,
        last < range.end.line ? Infinity : range.end.character,
      );
  const code = body.map((line) => (line.startsWith(prefix) ? line.slice(prefix.length) : line.replace(/^[\s>]*/, "")));
  while (code.at(-1)?.trim() === "") code.pop();
  while (code[0]?.trim() === "") code.shift();
  if (code.length === 0 || (!fenced && code.some((line) => FENCE.test(line)))) return undefined;

  const delimiter = fenced?.delimiter ?? "```";
  const block = [`${delimiter}jldoctest`, ...asExample(code), delimiter];
  const parted = [...(before ? [before, ""] : []), ...block, ...(after ? ["", after] : [])];
  return {
    ...linesOf(document, { start: { line: first, character: 0 }, end: { line: last, character: 0 } }),
    text: parted.map((line) => (line ? prefix + line : prefix.trimEnd())).join(lineEnd.exec(text)?.[0] ?? "\n"),
  };
}

/** Cuts a selection out of its lines, with the backticks of inline code. The text on either side stays prose. */
function selected(lines: readonly string[], from: number, to: number) {
  const [head, tail] = [lines[0].slice(0, from), lines[lines.length - 1].slice(to)];
  const [margin] = /^[\s>]*/.exec(lines[0]) ?? [""];
  const startsLine = head.length <= margin.length;
  const whole = lines.join("\n");
  let [before, code, after] = [
    head.slice(margin.length),
    whole.slice(startsLine ? margin.length : from, whole.length - tail.length),
    tail,
  ];
  if (before.endsWith("`") && after.startsWith("`"))
    [before, after] = [before.replace(/`+$/, ""), after.replace(/^`+/, "")];
  else code = /^(`+)([^`]+)\1$/.exec(code.trim())?.[2] ?? code;
  const body = (margin + code.trimStart()).split("\n");
  const prefix = startsLine && !margin.includes(">") ? commonIndent(body) : margin;
  // A full stop or a comma would stand alone below the block.
  return { body, prefix, before: before.trimEnd(), after: after.replace(/^[.,;:]?(\s+|$)/, "") };
}

/** A session stays as it is, one line gets a prompt, and more become a script. */
function asExample(code: readonly string[]): readonly string[] {
  if (code.some((line) => line.startsWith(PROMPT) || line.trimEnd() === OUTPUT_MARKER)) return code;
  return code.length === 1 ? [PROMPT + code[0]] : [...code, "", OUTPUT_MARKER, ""];
}

function commonIndent(lines: readonly string[]): string {
  const indents = lines.filter((line) => line.trim()).map((line) => line.slice(0, line.search(/\S/)));
  return indents.reduce((shortest, indent) => (indent.length < shortest.length ? indent : shortest), indents[0] ?? "");
}
