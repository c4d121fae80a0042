import { LimitError, MAX_NESTING } from "../limits";
import { dropStart, isBlank, type Line, type Source, splitLines } from "./source";

/** A code fence. Without `closing`, Julia's Markdown reads it as ordinary text. */
export interface Fence {
  /** From the first backtick on. */
  readonly opening: Line;
  /** What follows the backticks, trimmed. */
  readonly info: Line;
  readonly delimiter: string;
  /** It is indented further than the text around it. */
  readonly indented: boolean;
  readonly body: readonly Line[];
  readonly closing?: Line;
  /** The fences after it do not pair up, as if `closing` were meant to open a block. */
  mayLackClosing?: boolean;
  /** For an unclosed fence: the last line of the page, list item, quote or admonition that holds it. */
  readonly lastLine: Line;
}

/** Lines that are read as Markdown of their own, and the index of the first line after them. */
interface Container {
  readonly parts: readonly Line[][];
  readonly next: number;
}

const OPENING_FENCE = /^([ \t]*)(`{3,}|~{3,})/;
const HEADER = /^ {0,3}#{1,6}( |$)/;
const QUOTE_MARK = /^ {0,3}> ?/;
const ADMONITION = /^!!! \s*[a-z]+( ".*")?\s*$/s;
const FOOTNOTE = /^\[\^\w+\]:/;
const INDENT = /^( {4}|\t)/;
const LIST_MARKS = [/^ {0,3}[*+-]( |$)/, /^ {0,3}\d+\.( |$)/, /^ {0,3}\d+\)( |$)/];

/**
 * The code fences that Julia's Markdown sees, in order. It differs from CommonMark: an opening fence may be indented at
 * will, but the closing one starts its line and has the same length; containers have no lazy lines; HTML is plain text.
 */
export function findFences(source: Source): Fence[] {
  const fences: Fence[] = [];
  scan(splitLines(source.text), 0);
  return fences;

  function scan(lines: Line[], depth: number): void {
    if (depth > MAX_NESTING && lines.length > 0) {
      const message = `Lists, quotes and admonitions are nested deeper than the limit of ${MAX_NESTING} levels.`;
      throw new LimitError(message, source.offsetOf(lines[0].at));
    }
    const neverClosed = new Set<string>();
    let inParagraph = false;
    /** The last fence that names a language. Those after it are bare, so each may be a closing one out of step. */
    let lastNamed: Fence | undefined;
    for (let index = 0; index < lines.length;) {
      const line = lines[index];
      const fence = fenceAt(lines, index, neverClosed);
      if (fence) fences.push(fence);
      if (fence?.info.text) lastNamed = fence;
      if (fence && lastNamed && isOutOfStep(fence)) lastNamed.mayLackClosing = true;
      const container: Container | undefined = fence?.closing
        ? { parts: [], next: index + fence.body.length + 2 }
        : containerAt(lines, index, inParagraph);
      for (const part of container?.parts ?? []) scan(part, depth + 1);
      const prose: Line | undefined = fence?.closing
        ? dropStart(fence.closing, fence.delimiter.length)
        : container
          ? undefined
          : line;
      inParagraph = prose !== undefined && !isBlank(prose) && !HEADER.test(prose.text);
      index = container?.next ?? index + 1;
      // In looking for another quote mark, Julia takes a short indentation off the line that follows a quote.
      if (QUOTE_MARK.test(line.text) && index < lines.length) {
        lines[index] = dropStart(lines[index], /^ {1,3}(?! )/.exec(lines[index].text)?.[0].length ?? 0);
      }
    }
  }
}

/** It never ends, or it ends at what looks like the start of a block. */
function isOutOfStep({ closing, delimiter }: Fence): boolean {
  return !closing || /^\s*[\w@]/.test(closing.text.slice(delimiter.length));
}

function fenceAt(lines: readonly Line[], index: number, neverClosed: Set<string>): Fence | undefined {
  const match = OPENING_FENCE.exec(lines[index].text);
  if (!match) return undefined;
  const [, indent, delimiter] = match;
  const opening = dropStart(lines[index], indent.length);
  const rest = dropStart(opening, delimiter.length);
  if (rest.text.includes(delimiter[0])) return undefined;
  const info = { text: rest.text.trim(), at: rest.at + rest.text.length - rest.text.trimStart().length };
  const fence = { opening, info, delimiter, indented: indent !== "", lastLine: lines[lines.length - 1] };
  for (let end = index + 1; end < lines.length && !neverClosed.has(delimiter); end++) {
    const { text } = lines[end];
    if (text.startsWith(delimiter) && text[delimiter.length] !== delimiter[0]) {
      return { ...fence, body: lines.slice(index + 1, end), closing: lines[end] };
    }
  }
  neverClosed.add(delimiter);
  return { ...fence, body: [] };
}

function containerAt(lines: readonly Line[], index: number, inParagraph: boolean): Container | undefined {
  const { text } = lines[index];
  if (text === "") return undefined;
  const listMark = LIST_MARKS.find((mark) => mark.test(text));
  if (listMark) return listAt(lines, index, listMark);
  if (QUOTE_MARK.test(text)) return quoteAt(lines, index);
  if (ADMONITION.test(text)) return indentedFrom(lines, index + 1);
  if (inParagraph || isBlank(lines[index])) return undefined;
  if (FOOTNOTE.test(text)) return indentedFrom(lines, index + 1);
  if (INDENT.test(text)) return { parts: [], next: indentedFrom(lines, index).next };
  return undefined;
}

function quoteAt(lines: readonly Line[], start: number): Container {
  const content: Line[] = [];
  for (let index = start; index < lines.length; index++) {
    const mark = QUOTE_MARK.exec(lines[index].text);
    if (!mark) break;
    content.push(dropStart(lines[index], mark[0].length));
  }
  return { parts: [content], next: start + content.length };
}

function indentedFrom(lines: readonly Line[], start: number): Container {
  const content: Line[] = [];
  for (let index = start; index < lines.length; index++) {
    const line = lines[index];
    const indent = INDENT.exec(line.text);
    if (!indent && !isBlank(line)) break;
    content.push(dropStart(line, indent ? indent[0].length : line.text.length));
  }
  return { parts: [content], next: start + content.length };
}

/** The first item's mark fixes the indentation of every item, and two empty lines end the list. */
function listAt(lines: readonly Line[], start: number, mark: RegExp): Container {
  const indent = " ".repeat(mark.exec(lines[start].text)?.[0].length ?? 0);
  const items: Line[][] = [];
  let next = start;
  for (; next < lines.length; next++) {
    const line = lines[next];
    if (line.text === "" && lines[next - 1].text === "") break;
    if (line.text === "" || line.text.startsWith(indent)) {
      items[items.length - 1].push(dropStart(line, indent.length));
      continue;
    }
    const found = mark.exec(line.text);
    if (!found) break;
    items.push([dropStart(line, found[0].length)]);
  }
  return { parts: items, next };
}
