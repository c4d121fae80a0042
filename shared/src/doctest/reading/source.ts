import { LimitError, MAX_LINES } from "../limits";
import type { Fill, Quoting, SourceLine, Span } from "../model";

/** Markdown as Julia reads it: a page, or the value of a string literal. */
export interface Source {
  readonly text: string;
  readonly quoting: Quoting;
  /** Its lines are comments in the file, so a line that is added needs the mark too. */
  readonly isInComments?: boolean;
  /** Where in the file the character at `index` is written. Defined up to and including `text.length`. */
  offsetOf(index: number): number;
  /** The parts of `text` that the file does not spell. */
  readonly fills?: readonly Fill[];
}

/** A line, or the rest of one, that starts at index `at` of its source. */
export interface Line {
  readonly text: string;
  readonly at: number;
}

export function pageSource(text: string): Source {
  return { text, quoting: "none", offsetOf: (index) => index };
}

export function splitLines(text: string): Line[] {
  const lines: Line[] = [];
  let at = text.startsWith("\uFEFF") ? 1 : 0;
  for (const end of text.matchAll(/\r\n?|\n/g)) {
    if (lines.length === MAX_LINES) throw new LimitError(`The text has more lines than the limit of ${MAX_LINES}.`, 0);
    lines.push({ text: text.slice(at, end.index), at });
    at = end.index + end[0].length;
  }
  if (at < text.length) lines.push({ text: text.slice(at), at });
  return lines;
}

export function dropStart(line: Line, count: number): Line {
  const dropped = Math.min(count, line.text.length);
  return { text: line.text.slice(dropped), at: line.at + dropped };
}

export function isBlank(line: Line): boolean {
  return /^[ \t]*$/.test(line.text);
}

export function spanOf(source: Source, line: Line): Span {
  return { start: source.offsetOf(line.at), end: source.offsetOf(line.at + line.text.length) };
}

export function locate(source: Source, line: Line): SourceLine {
  return { text: line.text, ...spanOf(source, line) };
}

/** The position in a sorted list of the last number that does not exceed `value`, or 0. */
export function lastAtOrBefore(sorted: readonly number[], value: number): number {
  let low = 0;
  let high = sorted.length;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** Finds the lines of a file by offset. */
export class LineIndex {
  private readonly starts: number[];

  constructor(text: string) {
    this.starts = splitLines(text).map((line) => line.at);
  }

  /** 1-based. */
  lineAt(offset: number): number {
    return lastAtOrBefore(this.starts, offset) + 1;
  }

  startOfLineAt(offset: number): number {
    return this.starts[this.lineAt(offset) - 1] ?? 0;
  }
}

/** The line end that the text uses at `offset`. */
export function lineEndAt(text: string, offset: number): string {
  const lineEnd = /\r\n?|\n/g;
  lineEnd.lastIndex = offset;
  return lineEnd.exec(text)?.[0] ?? "\n";
}
