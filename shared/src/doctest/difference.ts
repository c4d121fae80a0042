import { ELLIPSIS } from "./judging/error-tails";
import type { Result, Span } from "./model";

/** What an example printed, with the stack frames of an error cut as a page would cut them. */
export function shownOutput({ replacement, actual }: Result): string {
  return replacement ?? actual ?? "";
}

/** Where to mark a failure: the expected lines that differ, or the input if no output is expected. Never none. */
export function differingSpans(result: Result): Span[] {
  const { inputLines, expectedLines } = result.example;
  if (result.thrownAt !== undefined && inputLines[result.thrownAt]) return [spanOf(inputLines[result.thrownAt])];
  if (expectedLines.length === 0) return [{ start: inputLines[0].start, end: inputLines[inputLines.length - 1].end }];
  const cut = expectedLines.findIndex((line, index) => index > 0 && line.text.startsWith(ELLIPSIS));
  const isError = /^ERROR: /m.test(result.actual ?? "");
  const lines = isError && cut > 0 ? expectedLines.slice(0, cut) : expectedLines;
  const expected = lines.map((line) => line.text.trimEnd());
  const actual = shownOutput(result).split("\n");

  let first = 0;
  while (first < expected.length && expected[first] === actual[first]) first++;
  // An error is compared up to its first difference.
  if (isError) return [spanOf(lines[Math.min(first, lines.length - 1)])];
  if (expected.length === actual.length && first < expected.length) {
    return lines.filter((_, index) => expected[index] !== actual[index]).map(spanOf);
  }
  let sharedEnd = 0;
  const most = Math.min(expected.length, actual.length) - first;
  while (sharedEnd < most && expected.at(-1 - sharedEnd) === actual.at(-1 - sharedEnd)) sharedEnd++;
  const differing = lines.slice(first, lines.length - sharedEnd);
  return (differing.length > 0 ? differing : [lines[Math.max(0, first - 1)]]).map(spanOf);
}

/** A range of a line, in UTF-16 code units. */
type Range = readonly [start: number, end: number];

const WORD = /[\p{L}\p{N}\p{M}_.]+| +|[^]/gu;

/** The characters of `line` that set it apart from `other`. None if it only lacks some, or has little in common with it. */
export function differingRanges(line: string, other: string): Range[] {
  const [words, others] = [line, other].map((text) => text.match(WORD) ?? []);
  let at = 0;
  // Word by word, as long as the two have the same build.
  const parts = words.length === others.length ? words.map((word, index) => [word, others[index]]) : [[line, other]];
  const ranges = parts.flatMap(([mine, theirs]): Range[] => {
    const [start, end] = trimmedAgainst(mine, theirs);
    at += mine.length;
    return start < end ? [[at - mine.length + start, at - mine.length + end]] : [];
  });
  const marked = ranges.reduce((sum, [start, end]) => sum + end - start, 0);
  return marked < line.trim().length ? ranges : [];
}

/** What is left of `text` without the start and the end that it shares with `other`. */
function trimmedAgainst(text: string, other: string): Range {
  const [mine, theirs] = [text, other].map((it) => it.match(/\P{M}\p{M}*|\p{M}+/gu) ?? []);
  let [first, last] = [0, 0];
  const most = Math.min(mine.length, theirs.length);
  while (first < most && mine[first] === theirs[first]) first++;
  while (first + last < most && mine.at(-1 - last) === theirs.at(-1 - last)) last++;
  const lengthOf = (count: number) => mine.slice(0, count).join("").length;
  return [lengthOf(first), lengthOf(mine.length - last)];
}

/** The characters to mark within the expected lines, where each has its counterpart in the output. */
export function differingCharacters(result: Result): Span[] {
  const { expectedLines } = result.example;
  const actual = shownOutput(result).split("\n");
  if (actual.length !== expectedLines.length) return [];
  return expectedLines.flatMap(({ text, start, end }, index) => {
    // Escapes shift the places.
    const ranges = end - start === text.length ? differingRanges(text.trimEnd(), actual[index]) : [];
    return ranges.map(([from, to]) => ({ start: start + from, end: start + to }));
  });
}

function spanOf({ start, end }: Span): Span {
  return { start, end };
}
