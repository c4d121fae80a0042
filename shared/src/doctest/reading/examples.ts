import type { Example, SourceLine } from "../model";
import { ambiguitiesIn } from "./ambiguity";
import type { BlockReader } from "./block-reader";
import type { Fence } from "./markdown";
import { dropStart, isBlank, type Line, locate, spanOf } from "./source";

export const PROMPT = "julia> ";
export const CONTINUATION = " ".repeat(PROMPT.length);
export const OUTPUT_MARKER = "# output";

const OTHER_PROMPT = /^(?:(?:\(.*\) )?pkg|shell|help\?)>|^julia>$/;
/** A key that switches the REPL's mode, or instructions for installing, which would change the user's environment. */
export const NO_EXAMPLE = /^\s*[\]?;]|\bPkg\.(add|develop|rm|update|activate|clone)\(|\bpkg"/;

export function isPrompt(line: Line): boolean {
  return line.text.startsWith(PROMPT);
}

/** The examples of a `jldoctest` block, or none with a problem that says why Documenter rejects it. */
export function readExamples(reader: BlockReader, fence: Fence): Example[] | undefined {
  const { body } = fence;
  if (body.some(isPrompt)) return isWellFormedSession(reader, body) ? readSession(reader, fence) : undefined;
  const marker = body.findIndex((line) => line.text === OUTPUT_MARKER);
  return marker < 0 ? reportNoExample(reader, fence) : [readScript(reader, fence, marker)];
}

/** The examples of a `julia` or `julia-repl` block, which may hold whatever a terminal showed. */
export function readTranscript(reader: BlockReader, fence: Fence): Example[] {
  const examples = readSession(reader, fence, (line) => OTHER_PROMPT.test(line.text));
  return examples.filter(({ input }) => !NO_EXAMPLE.test(input));
}

function readSession(reader: BlockReader, fence: Fence, endsOutput?: (line: Line) => boolean): Example[] {
  const { body } = fence;
  const examples: Example[] = [];
  for (let prompt = 0; prompt < body.length; prompt++) {
    if (!isPrompt(body[prompt])) continue;
    const output = endOfInput(body, prompt);
    let end = output;
    while (end < body.length && !isPrompt(body[end]) && !endsOutput?.(body[end])) end++;
    const input = body.slice(prompt, output).map((line) => dropStart(line, PROMPT.length));
    examples.push(example(reader, fence, "repl", body[prompt], input, output, end));
  }
  return examples;
}

export function endOfInput(body: readonly Line[], prompt: number): number {
  let end = prompt + 1;
  while (end < body.length && body[end].text.startsWith(CONTINUATION)) end++;
  return end;
}

function readScript(reader: BlockReader, fence: Fence, marker: number): Example {
  const { body } = fence;
  let output = marker + 1;
  while (body[output]?.text === "") output++;
  const input = withoutBlankEnd(body.slice(0, marker));
  const inputOrNothing = input.length > 0 ? input : [{ text: "", at: body[0].at }];
  return example(reader, fence, "script", body[0], inputOrNothing, output, body.length);
}

function withoutBlankEnd(lines: readonly Line[]): Line[] {
  return lines.slice(0, lines.findLastIndex((line) => line.text.trim() !== "") + 1);
}

/** Its output is the lines of the fence's body from `from` up to `to`. */
function example(
  reader: BlockReader,
  fence: Fence,
  kind: Example["kind"],
  first: Line,
  input: readonly Line[],
  from: number,
  to: number,
): Example {
  const { source } = reader;
  const output = fence.body.slice(from, to);
  const textOf = (lines: readonly SourceLine[]) => lines.map((line) => line.text).join("\n");
  const inputLines = input.map((line) => locate(source, line));
  const expectedLines = withoutBlankEnd(output).map((line) => locate(source, line));
  const outputAnchor = spanOf(source, fence.body[from - 1]).end;
  const end = expectedLines.at(-1)?.end ?? outputAnchor;
  const fills = source.fills?.filter((it) =>
    it.value.includes("\n") ? it.start <= end && outputAnchor <= it.end : it.start < end && outputAnchor < it.end,
  );
  const ambiguities = ambiguitiesIn(reader, fence, output, to === fence.body.length);
  return {
    kind,
    line: reader.lineNumber(first),
    span: { start: source.offsetOf(first.at), end },
    input: textOf(inputLines).trimEnd(),
    inputLines,
    expected: textOf(expectedLines).trimEnd(),
    expectedLines,
    outputAnchor,
    ...(fills?.length && { fills }),
    ...(ambiguities.length > 0 && { ambiguities }),
  };
}

function isWellFormedSession(reader: BlockReader, body: readonly Line[]): boolean {
  const problemsBefore = reader.problems.length;
  const preamble = body.slice(0, body.findIndex(isPrompt)).filter((line) => !line.text.startsWith("#"));
  const text = preamble.find((line) => !isBlank(line));
  if (text) {
    const message = "Only comments may precede the first `julia>` prompt. Start this line with `julia> ` or `#`.";
    const edits = [reader.replace({ text: "", at: text.at }, PROMPT)];
    const mend = /^\s|^julia>/.test(text.text) ? undefined : { title: "Add a prompt", edits };
    reader.report("error", text, message, mend ?? promptMend(reader, [text]));
  } else if (preamble.length > 0) {
    const mend = { title: "Remove the empty line", edits: preamble.map((line) => reader.remove(line)) };
    reader.report("error", preamble[0], "No empty line may precede the first `julia>` prompt. Remove it.", mend);
  }
  body.forEach((line, index) => {
    const next = isPrompt(line) ? endOfInput(body, index) : body.length;
    if (next === body.length || !isPrompt(body[next])) return;
    const mend = { title: "Insert an empty line", edits: [reader.insertAfter(body[next - 1], line, [""])] };
    reader.report("error", body[next], "An empty line must separate two `julia>` prompts. Insert one.", mend);
  });
  return reader.problems.length === problemsBefore;
}

/** Puts the space that is missing after `julia>`. */
function promptMend(reader: BlockReader, lines: readonly Line[]) {
  const unspaced = lines.filter((line) => /^julia>\S/.test(line.text));
  const edits = unspaced.map((line) => reader.replace({ text: "julia>", at: line.at }, PROMPT));
  return edits.length > 0 ? { title: "Put a space after the prompt", edits } : undefined;
}

function reportNoExample(reader: BlockReader, { body, opening, indented, delimiter }: Fence): undefined {
  const marker = body.find((line) => /^\s*#+\s*outputs?\s*(:\s*)?$/i.test(line.text));
  if (marker && !indented) {
    const mend = { title: `Write ${OUTPUT_MARKER}`, edits: [reader.replace(marker, OUTPUT_MARKER)] };
    return reader.report("error", marker, "This line must be exactly `# output`, with no other space or text.", mend);
  }
  if (indented && body.some((line) => line.text.trim() === delimiter)) {
    const message = "This block is indented further than the text around it, so Julia misses its end. Unindent it.";
    return reader.report("error", opening, message);
  }
  const prompt = body.find((line) => line.text.trimStart().startsWith("julia>"));
  if (prompt) {
    const message = "A prompt must start its line and be followed by a space: `julia> `.";
    return reader.report("error", prompt, message, promptMend(reader, body));
  }
  const last = withoutBlankEnd(body).at(-1);
  const mend = last && { title: "Add # output", edits: [reader.insertAfter(last, opening, ["", OUTPUT_MARKER])] };
  const message = "This block has nothing to check. Add `julia> ` prompts, or `# output` and the expected output.";
  return reader.report("error", opening, message, mend);
}
