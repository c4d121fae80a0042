// What Julia prints after an error's message, and the embedded engine cannot.
import { compareVersions, type JuliaVersion } from "../../version";
import type { Printed } from "../engine";

export type Continuation = NonNullable<Printed["continues"]>;

export const STACKTRACE = "Stacktrace:";
export const ELLIPSIS = "[...]";
const CANDIDATES = "Closest candidates are:";

const FRAME = /^ +\[\d+\](?: .*)?$/;
const AFTER_FRAME =
  /^ +@(?: .*)?$|^ *\.\.\. \(the last \d+ lines are repeated|^--- the (?:above|last) \d+ lines are repeated/;
/** Before 0.6, frames follow the message at once. */
const OLD_FRAME = /^ in .+ at \S+(?: \[inlined\])?(?: \(repeats \d+ times\))?$|^ \.\.\.$/;
const CANDIDATE = /^ {2}\S|^ {3,}@ |^ {2,}\.\.\.$/;
/** What was being loaded. It follows the frames, or the message where there are none. */
const LOADING = /^(?:in expression starting at |while loading |during initialization of module )/;
const OTHER_ERROR = /^(?:caused by| {4}nested task error: )/;
const HINT_OPENINGS = [
  "For element-wise ",
  "Maybe you forgot to use an operator",
  "String concatenation is performed with",
  "You may have intended to ",
  "You might have used a 2d row vector",
  "Note the difference between 1d column vector",
  "You can convert to a column vector",
  "You attempted to index the type",
  "Are you trying to index into an array?",
  "Use square brackets [] for indexing",
  "In case you're trying to index into the array",
  "In case you are trying to index into",
  "This may have arisen from a call to the constructor",
  "since type constructors fall back to convert methods",
  "Finding the minimum of an iterable",
  "Finding the maximum of an iterable",
  "This error has been manually thrown",
  "This method may not support any kwargs",
  "This method does not support all of the given keyword arguments",
  "You may need to implement the `length`",
  "Did you mean to access dict values",
  "Available properties: ",
  "Suggestion: ",
  "Hint: ",
  "    - Also ",
];

export function hasStacktraceHeading(version: JuliaVersion): boolean {
  return compareVersions(version, { major: 0, minor: 6 }) >= 0;
}

/** Whether Julia could print `lines` after the message, and perhaps more. The last line may stop anywhere. */
export function canFollowMessage(lines: readonly string[], continues: Continuation, version: JuliaVersion): boolean {
  let part: "hints" | "candidates" | "stacktrace" | "frames" = "hints";
  for (const [index, line] of lines.entries()) {
    const isLast = index === lines.length - 1;
    const reads = (heading: string) => line === heading || (isLast && heading.startsWith(line));
    const beforeFrames: boolean = part === "hints" || part === "candidates";
    if ((part !== "stacktrace" && LOADING.test(line)) || (part === "frames" && OTHER_ERROR.test(line))) return true;
    if (beforeFrames && reads(STACKTRACE)) part = "stacktrace";
    else if (beforeFrames ? !hasStacktraceHeading(version) && OLD_FRAME.test(line) : FRAME.test(line))
      part = beforeFrames ? part : "frames";
    else if (!beforeFrames) {
      if (!(part === "frames" && AFTER_FRAME.test(line)) && line !== "") return false;
    } else if (continues === "stacktrace") return false;
    else if (part === "hints" && reads(CANDIDATES)) part = "candidates";
    else if (line !== "" && !isHint(line) && !(part === "candidates" && CANDIDATE.test(line))) return false;
  }
  return true;
}

/** A frame or a candidate that was pasted from a session. Documenter's inputs come from `none`. */
export function namesTheRepl(text: string): boolean {
  return /(?: at |^ +@ .*)(?:\.[/\\])?REPL\[\d+\]/m.test(text);
}

export function isSyntaxError(output: string): boolean {
  return /^ERROR: (LoadError: )?(syntax:|(Base\.)?(Meta\.)?ParseError)/.test(output);
}

/** The first line of the error in an output, without `ERROR: `. */
export function errorLineOf(output: string): string {
  return /^ERROR: (.*)/m.exec(output)?.[1] ?? output.split("\n", 1)[0];
}

function isHint(line: string): boolean {
  return HINT_OPENINGS.some((opening) => line.startsWith(opening));
}

/** Splits an error's text where the candidates or the stack frames begin; `tail` starts with a line end. */
export function splitAtTail(text: string): { message: string; tail: string } {
  const lines = text.split("\n");
  const starts = (line: string) => line === STACKTRACE || line === CANDIDATES || OLD_FRAME.test(line);
  const first = lines.findIndex((line, index) => index > 0 && starts(line));
  const message = first < 0 ? text : lines.slice(0, first).join("\n").trimEnd();
  return { message, tail: text.slice(message.length) };
}

/** Tails of the usual shapes, to see what a filter would do with the real one. */
export function typicalTails(continues: Continuation): string[] {
  const frames = [
    `\n${STACKTRACE}\n [1] top-level scope\n   @ none:1`,
    `\n${STACKTRACE}\n [1] top-level scope at none:1`,
  ];
  if (continues === "stacktrace") return frames;
  return [
    `\n\n${CANDIDATES}\n  f(!Matched::Any)\n   @ Main none:1\n${frames[0]}`,
    `\n${CANDIDATES}\n  f(!Matched::Any) at none:1${frames[1]}`,
    ...frames,
  ];
}
