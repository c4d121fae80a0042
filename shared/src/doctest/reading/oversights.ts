// Warnings about slips that Documenter passes over in silence, or misreads.
import type { BlockReader } from "./block-reader";
import { CONTINUATION, endOfInput, isPrompt, PROMPT } from "./examples";
import { isUnfinished } from "./julia-expressions";
import type { Fence } from "./markdown";
import { DOCTEST } from "./options";
import { dropStart, isBlank, type Line } from "./source";
import { editDistance } from "./spelling";

const LABELS_COMPARED = 50;
/** A block that opens by declaring a type or a module tells a story of its own. */
const STARTS_AFRESH = /^(julia> )?((mutable )?struct|abstract type|module) /;

export function warnOfUnclosedFence(reader: BlockReader, fence: Fence): void {
  const { info, opening, indented, delimiter, lastLine } = fence;
  if (!info.text.startsWith(DOCTEST)) return;
  if (indented) {
    const cause = "it is not closed, or is indented further than the text around it";
    reader.report("warning", opening, `Documenter skips this block: ${cause}.`);
    return;
  }
  const edit = reader.insertAfter(lastLine, opening, [delimiter]);
  const mend = { title: "Close the block", edits: [edit] };
  const message = `Documenter skips this block: no ${delimiter} closes it at the same indentation.`;
  reader.report("warning", opening, message, mend);
}

/** A block that lacks its closing fence ends at the opening fence of the next one. */
export function warnOfClosingFence(reader: BlockReader, fence: Fence, closing: Line): void {
  if (!dropStart(closing, fence.delimiter.length).text.trimStart().startsWith(DOCTEST)) return;
  const last = fence.body.findLast((line) => !isBlank(line)) ?? fence.opening;
  const mend = { title: "Close the earlier block", edits: [reader.insertAfter(last, closing, [fence.delimiter])] };
  const message = `Documenter skips this block: its fence closes the block on line ${reader.lineNumber(fence.opening)}.`;
  reader.report("warning", closing, message, mend);
}

/** A longer fence, or a block of Markdown, quotes a doctest on purpose. Any other has lost its end. */
export function warnOfSwallowedFences(reader: BlockReader, { body, delimiter, info, opening }: Fence): void {
  const quotes = !info.text.startsWith(DOCTEST) && (delimiter !== "```" || /^(markdown|md|julia|@)/.test(info.text));
  for (const line of quotes ? [] : body) {
    const inner = /^\s*(`{3,}|~{3,}) *jldoctest/.exec(line.text)?.[1];
    if (!inner || (inner[0] === delimiter[0] && inner.length < delimiter.length)) continue;
    const place = `the block that starts on line ${reader.lineNumber(opening)}`;
    reader.report("warning", line, `Documenter skips this block: it lies inside ${place}.`);
  }
}

/** Editors strip the seven spaces off an empty line, and the input then ends there. */
export function warnOfBrokenInput(reader: BlockReader, { body }: Fence): void {
  body.forEach((line, prompt) => {
    if (!isPrompt(line)) return;
    const start = endOfInput(body, prompt);
    let end = start;
    while (end < body.length && (isBlank(body[end]) || body[end].text.startsWith(CONTINUATION))) end++;
    const rest = body.slice(start, end);
    const gaps = rest.slice(0, rest.findLastIndex((it) => !isBlank(it)) + 1).filter(isBlank);
    const input = body.slice(prompt, start).map((it) => it.text.slice(PROMPT.length));
    if (gaps.length === 0 || !isUnfinished(input.join("\n"))) return;
    const mend = { title: "Indent the empty line", edits: gaps.map((gap) => reader.fill(gap, line, CONTINUATION)) };
    reader.report("warning", gaps[0], "The input ends at this empty line. Remove it, or give it seven spaces.", mend);
  });
}

export function warnOfLanguage(reader: BlockReader, { info }: Fence): void {
  const word = /^[^\s;]*/.exec(info.text)?.[0] ?? "";
  const plain = word.toLowerCase();
  if (editDistance(plain, DOCTEST, 2) > 2 && !/^(@|julia[-_]?)?doctests?$/.test(plain)) return;
  const place = { text: word, at: info.at };
  const mend = { title: `Write ${DOCTEST}`, edits: [reader.replace(place, DOCTEST)] };
  reader.report("warning", place, `Documenter does not test \`${word}\` blocks. Did you mean \`${DOCTEST}\`?`, mend);
}

/** `ex1` and `ex2`, or `sum_a` and `sum_b`, are a series and no slip. */
function looksLikeSlip(label: string, earlier: string): boolean {
  if (Math.min(label.length, earlier.length) < 3 || editDistance(label, earlier, 1) !== 1) return false;
  const stem = (name: string) => name.replace(/\d|(?<=[-_.])[a-zA-Z]$|(?<=[a-z])[A-Z]$/g, "");
  return stem(label) !== stem(earlier);
}

/** `labelled` lists the blocks of each label, in the order in which the labels appear. */
export function warnOfLabel(reader: BlockReader, labelled: ReadonlyMap<string, readonly Fence[]>): void {
  const labels = [...labelled.keys()];
  [...labelled].forEach(([label, fences], index) => {
    if (fences.length > 1 || STARTS_AFRESH.test(fences[0].body[0]?.text ?? "")) return;
    const meant = labels.slice(Math.max(0, index - LABELS_COMPARED), index).find((it) => looksLikeSlip(label, it));
    if (!meant) return;
    const { info } = fences[0];
    const place = { text: label, at: info.at + info.text.indexOf(label, DOCTEST.length) };
    const mend = { title: `Use the label ${meant}`, edits: [reader.replace(place, meant)] };
    const message = `The label \`${label}\` starts a new sandbox. Did you mean to continue \`${meant}\`?`;
    reader.report("warning", place, message, mend);
  });
}
