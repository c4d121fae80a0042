import { ELLIPSIS } from "./judging/error-tails";
import type { Result, Span } from "./model";

/** What an example printed, with the stack frames of an error cut as a page would cut them. */
export function shownOutput({ replacement, actual }: Result): string {
  return replacement ?? actual ?? "";
}

/** Where to mark a failure: the expected lines that differ, or the input if no output is expected. Never none. */
export function differingSpans(result: Result): Span[] {
  const { inputLines, expectedLines } = result.example;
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

function spanOf({ start, end }: Span): Span {
  return { start, end };
}
