// Text that Documenter takes for an output, but that its author may have meant as prose or as another example.
import type { Example, Problem } from "../model";
import type { BlockReader, Mend } from "./block-reader";
import type { Fence } from "./markdown";
import { isBlank, type Line } from "./source";

const FENCE_LIKE = /^[\s>]*(?:`{3,}|~{3,}|(?:`{1,2}|~{2})\s*$|'{3}\s*$|[´‘’]{3})/;
const PROMPT_LIKE = /^[\s\p{Cf}]*julia\s*>\s*/iu;
/** A heading or a comment, an admonition, or words that make a sentence. */
const PROSE_LIKE =
  /^(?:#+ \S|!!! |(?:[-*+>] )?[\p{Lu}`*[][^\n]*\p{Ll}{2} \p{Ll}+ \p{Ll}{2}|\p{L}.*[\p{Ll}\p{Lo}][.:!?。]$)/u;

export type Ambiguity = NonNullable<Example["ambiguities"]>[number];

/** `output` is all that follows an input. `isLast`: the closing fence ends it. */
export function ambiguitiesIn(
  reader: BlockReader,
  fence: Fence,
  output: readonly Line[],
  isLast: boolean,
): Ambiguity[] {
  const found: Ambiguity[] = [];
  const note = (line: Line, cause: string, advice: string, mend?: Mend) =>
    found.push({ text: line.text, cause, problem: warning(reader, line, cause, advice, mend) });
  const isError = output.some(({ text }) => text.startsWith("ERROR: "));
  const closeBefore = (index: number): Mend | undefined => {
    const last = output.slice(0, index).findLast((line) => !isBlank(line)) ?? lineBefore(fence, output[0]);
    const edits = [reader.insertAfter(last, fence.opening, [fence.delimiter])];
    return { title: "Close the block before this text", edits };
  };

  let prose: number | undefined;
  output.forEach((line, index) => {
    const prompt = PROMPT_LIKE.exec(line.text)?.[0];
    if (prompt !== undefined) {
      const mend = { title: "Mend the prompt", edits: [reader.replace({ text: prompt, at: line.at }, "julia> ")] };
      note(line, "a line of its output looks like a prompt", "A prompt starts its line with exactly `julia> `.", mend);
    } else if (FENCE_LIKE.test(line.text)) {
      const isBare = !/\w/.test(line.text);
      const mend = isBare
        ? { title: "Mend the closing fence", edits: [reader.replace(line, fence.delimiter)] }
        : closeBefore(prose ?? index);
      const advice = `Only ${fence.delimiter} at the start of a line closes this block.`;
      note(line, "a line of its output looks like a fence", advice, mend);
    } else if (prose === undefined && index > 0 && isBlank(output[index - 1]) && !isBlank(line)) {
      prose = index;
    }
  });
  if (found.length > 0) return found;

  if (isLast && fence.mayLackClosing && output.some((line) => !isBlank(line))) {
    const cause = "the fence that ends it seems to open another block";
    const problem = warning(reader, fence.closing ?? fence.opening, cause, "", closeBefore(prose ?? output.length));
    return [{ cause, problem }];
  }
  output.forEach((line, index) => {
    const startsParagraph = index > 0 && isBlank(output[index - 1]);
    if (!startsParagraph || !(isError ? /^#+ \S/ : PROSE_LIKE).test(line.text)) return;
    const advice = "All text between an input and the next prompt or the closing fence is output.";
    note(line, "a paragraph of its output looks like prose", advice);
  });
  return found;
}

function lineBefore({ body, opening }: Fence, line: Line): Line {
  return body[body.indexOf(line) - 1] ?? opening;
}

function warning(reader: BlockReader, line: Line, cause: string, advice: string, mend?: Mend): Problem {
  return reader.problemAt(
    "warning",
    line,
    `This example may not end where you meant: ${cause}. ${advice}`.trim(),
    mend,
  );
}

/** The ambiguity that stands in the way of replacing an output. A line that the example did print is none. */
export function ambiguityOf({ ambiguities = [] }: Example, actual: string): Ambiguity | undefined {
  const printed = new Set(actual.split("\n"));
  const paragraphs = actual.split(/\n\n(?=\S)/).length;
  const isProse = (it: Ambiguity) => it.cause.endsWith("prose");
  // An output that has paragraphs of its own may word them anew.
  const mayBeReworded = ambiguities.filter(isProse).length < paragraphs;
  return ambiguities.find((it) => !(it.text !== undefined && printed.has(it.text)) && !(isProse(it) && mayBeReworded));
}
