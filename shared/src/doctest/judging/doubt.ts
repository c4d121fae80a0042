import type { Doubt } from "../engine";
import type { Status } from "../model";

const NUMBER = /(-?\d+\.\d+(?:[ef][-+]?\d+)?)/;
const SLACK = 4;
/** Runs whose numbers differ by more than this share are no matter of rounding. */
const ROUNDING_SHARE = 1e-4;

/** Judges an expected output that not every run printed. `runs[0]` is the engine's best guess. */
export function weighDoubt(source: Doubt["source"], runs: readonly string[], expected: string): Status {
  if (source === "guess") return weighGuess(runs, expected);
  const resembles = source === "digits" ? roundingOf(runs) : source === "order" ? permutationOf(runs) : undefined;
  if (resembles) return expected === runs[0] ? "passed" : resembles(expected) ? "unchecked" : "failed";
  return contradictsEveryRun(runs, expected) ? "failed" : "unchecked";
}

/** The same for an expected error, which may stop anywhere. */
export function weighDoubtfulError(source: Doubt["source"], runs: readonly string[], expected: string): Status {
  const status = weighDoubt(source, runs, expected);
  const shared = sharedBeginning(runs);
  if (!shared.startsWith(expected) && !expected.startsWith(shared)) return "failed";
  return status === "failed" && expected.length < runs[0].length ? "unchecked" : status;
}

/** The whole lines that all runs begin with, or failing that the plain words; a number may agree by luck. */
function sharedBeginning(runs: readonly string[]): string {
  if (runs.length < 2) return "";
  const [first] = runs;
  let length = 0;
  while (length < first.length && runs.every((run) => run[length] === first[length])) length++;
  if (runs.every((run) => run.length === length)) return first;
  const shared = first.slice(0, length);
  const lines = shared.slice(0, shared.lastIndexOf("\n") + 1);
  return lines || (/^(?:[\p{L}:]+ )*/u.exec(shared)?.[0] ?? "");
}

/** Where the runs are permutations of each other: a test for one more. */
function permutationOf(runs: readonly string[]): ((text: string) => boolean) | undefined {
  const items = (text: string) => {
    const parts = text.split(/[\n,()[\]{}]/).map((item) => item.trim().replace(/\s+/g, " "));
    return parts.sort().join("\n");
  };
  const wanted = items(runs[0]);
  const resembles = (text: string) => items(text) === wanted;
  return runs.every(resembles) ? resembles : undefined;
}

/** The floating-point numbers of a text, and the rest without the space that aligns them. */
function numbersOf(text: string): { numbers: string[]; rest: string } {
  const parts = text.split(NUMBER);
  const rest = parts.filter((_, index) => index % 2 === 0).map((part) => part.replace(/ +/g, ""));
  return { numbers: parts.filter((_, index) => index % 2 === 1), rest: rest.join("#") };
}

function valueOf(number: string): number {
  return Number(number.replace("f", "e"));
}

/** Where the runs differ in last digits alone: a test for a text that does too. */
function roundingOf(runs: readonly string[]): ((text: string) => boolean) | undefined {
  const readings = runs.map(numbersOf);
  const [first] = readings;
  if (readings.some(({ rest }) => rest !== first.rest)) return undefined;
  const precision = /Float32|\df-?\d/.test(runs[0]) ? 2 ** -23 : 2 ** -52;
  const tolerances: number[] = [];
  for (const [index, number] of first.numbers.entries()) {
    const values = readings.map(({ numbers }) => valueOf(numbers[index]));
    const size = Math.abs(valueOf(number));
    const spread = Math.max(...values) - Math.min(...values);
    if (!(spread <= size * ROUNDING_SHARE)) return undefined;
    tolerances.push(SLACK * (spread + size * precision));
  }
  return (text) => {
    const { numbers, rest } = numbersOf(text);
    const isClose = (number: string, at: number) =>
      Math.abs(valueOf(number) - valueOf(first.numbers[at])) <= tolerances[at];
    return rest === first.rest && numbers.every(isClose);
  };
}

function contradictsEveryRun(runs: readonly string[], expected: string): boolean {
  if (runs.length < 2) return false;
  if (runs.every((run) => run === runs[0])) return true;
  // A few runs may agree on a count by luck.
  const headingOf = (text: string) => text.split("\n", 1)[0].replace(/^\d+(?=-element)|\d+ (entr|element)\w+/, "");
  const heading = headingOf(runs[0]);
  return heading.endsWith(":") && runs.every((run) => headingOf(run) === heading) && headingOf(expected) !== heading;
}

function weighGuess(runs: readonly string[], expected: string): Status {
  // Matching one of two truth values is no evidence for the guess.
  const isTossUp = runs.includes("true") && runs.includes("false");
  if (expected === runs[0] && !isTossUp) return "passed";
  return contradictsGuesses(runs, expected) ? "failed" : "unchecked";
}

/** A text without the element types of its collections, or the alignment that depends on them. */
function withoutElementTypes(text: string): string {
  let rest = text;
  for (let previous = ""; rest !== previous;) {
    previous = rest;
    rest = rest.replace(/(\{[^{}]*)\{[^{}]*\}/g, "$1");
  }
  return rest
    .replace(/\b(Array|Vector|Matrix|Set|Channel)\{[^{}]*\}/g, "$1")
    .replace(/[\w.]+(\{[^{}]*\})?\[/g, "[")
    .replace(/^ +| +(?= )/gm, "");
}

/** The runs make each guess in turn, with `Any` for a guessed element type. They may vary in order and digits too. */
function contradictsGuesses(runs: readonly string[], expected: string): boolean {
  const [texts, wanted] = [[...new Set(runs.map(withoutElementTypes))], withoutElementTypes(expected)];
  const showsTypeElsewhere = new Set(texts.map((text) => /\bAny\b/.test(text))).size > 1;
  const pairs = texts.flatMap((first, index) => texts.slice(index + 1).map((second) => [first, second]));
  const resembles = pairs.some((pair) => (permutationOf(pair) ?? roundingOf(pair))?.(wanted));
  return !showsTypeElsewhere && !texts.includes(wanted) && !resembles;
}
