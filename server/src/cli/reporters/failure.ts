import { differingRanges, shownOutput } from "../../../../shared/src/doctest/difference";
import type { Example, Result } from "../../../../shared/src/doctest/model";
import { CONTINUATION, PROMPT } from "../../../../shared/src/doctest/reading/examples";
import { counted } from "../../../../shared/src/wording";
import { shownPath } from "../../check/paths";
import { type Paint, printable } from "../terminal";

const MAX_LINES_OF_A_RUN = 40;
const MAX_UNCHANGED_LINES = 8;
/** A longer line wraps, and marks under it would point at nothing. */
const MAX_MARKED_LENGTH = 200;
const LINES_AROUND = 3;
const MAX_EDITS = 1000;

/** A heading, the input, a diff of the outputs that reads without colour, the frames of an error, and the notes. */
export async function describeFailure(result: Result, paint: Paint = (_, text) => text): Promise<string> {
  const { example, notes = [], frames = [], engine, cure } = result;
  const { run } = result.block;
  const legend = run ? `the ${run.role === "julia" ? "" : "@"}${run.role} block throws` : "- expected, + actual";
  return [
    `${paint("red", "failed")} ${paint("dim", `on the ${engine} engine (${legend})`)}`,
    ...(run
      ? throwOf(result, paint)
      : [
          ...abridged(inputOf(example), MAX_LINES_OF_A_RUN).map((line) => `  ${line}`),
          ...(await diffOf(example.expected, shownOutput(result), paint)),
        ]),
    ...frames.map(({ name, file, line }, depth) =>
      printable(`${depth === 0 ? "thrown in" : "called by"} ${name} at ${shownPath(file)}:${line}`),
    ),
    ...notes.map((note) => `${paint("bold", "note:")} ${printable(note)}`),
    ...(cure
      ? [`${paint("bold", "help:")} ${printable(`It passes with \`filter = [${cure.join(", ")}]\` on the fence.`)}`]
      : []),
  ].join("\n");
}

/** The code of a block around the expression that threw, and the error. */
function throwOf({ example, actual = "", thrownAt }: Result, paint: Paint): string[] {
  const code = linesOf(example.input).map((line, at) => (at === thrownAt ? paint("bold", `> ${line}`) : `  ${line}`));
  const near =
    thrownAt === undefined ? code : code.slice(Math.max(0, thrownAt - LINES_AROUND), thrownAt + LINES_AROUND + 1);
  return [
    ...abridged(near, MAX_LINES_OF_A_RUN),
    ...abridged(linesOf(actual), MAX_LINES_OF_A_RUN).map((line) => paint("red", line)),
  ];
}

function linesOf(text: string): string[] {
  return text === "" ? [] : printable(text).split("\n");
}

function inputOf({ kind, input }: Example): string[] {
  const lines = linesOf(input);
  return kind === "script" ? lines : lines.map((line, index) => (index === 0 ? PROMPT : CONTINUATION) + line);
}

/** Leaves out the middle of a long run of lines. */
function abridged(lines: readonly string[], most: number): readonly string[] {
  if (lines.length <= most + 1) return lines;
  return [...lines.slice(0, most / 2), `(${counted(lines.length - most, "more line")})`, ...lines.slice(-most / 2)];
}

async function diffOf(expected: string, actual: string, paint: Paint): Promise<string[]> {
  const { diffArrays } = await import("diff");
  const [before, after] = [linesOf(expected), linesOf(actual)];
  const mark = (sign: "-" | "+", lines: readonly string[]) =>
    abridged(lines, MAX_LINES_OF_A_RUN).map((line) => paint(sign === "-" ? "red" : "green", `${sign} ${line}`));
  // Only in an error does space at the end of a line count.
  const comparator = /^ERROR: /m.test(actual) ? undefined : (a: string, b: string) => a.trimEnd() === b.trimEnd();
  const changes = before.length && after.length && diffArrays(before, after, { comparator, maxEditLength: MAX_EDITS });
  const orNothing = (lines: readonly string[]) => (lines.length > 0 ? lines : ["(no output)"]);
  if (!changes) return [...mark("-", orNothing(before)), ...mark("+", orNothing(after))];
  const { widthOf } = await import("../table-render");
  return changes.flatMap(({ added, removed, value }, at) => {
    if (!added && !removed) return abridged(value, MAX_UNCHANGED_LINES).map((line) => `  ${line}`);
    const other = changes[added ? at - 1 : at + 1];
    const lines = mark(added ? "+" : "-", value);
    const isPaired = (added ? other?.removed : other?.added) && other.value.length === value.length;
    if (!isPaired || value.length > MAX_UNCHANGED_LINES) return lines;
    return lines.flatMap((line, index) => {
      const carets = caretsUnder(value[index], other.value[index], widthOf);
      return carets === "" ? line : [line, paint("yellow", `? ${carets}`)];
    });
  });
}

function caretsUnder(line: string, other: string, widthOf: (text: string) => number): string {
  if (line.length > MAX_MARKED_LENGTH || line.includes("\t")) return "";
  return differingRanges(line, other).reduce(
    (carets, [start, end]) =>
      carets.padEnd(widthOf(line.slice(0, start))) + "^".repeat(Math.max(1, widthOf(line.slice(start, end)))),
    "",
  );
}
