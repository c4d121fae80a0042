// A Literate.jl script as the page that is made of it: comments are Markdown, and code stands in `@example` blocks.
import type { Fill } from "../model";
import { dropStart, isBlank, lastAtOrBefore, type Line, type Source, splitLines } from "./source";

const FENCE = "`".repeat(8);
const NOT_FOR_MARKDOWN = /^#(src|!md|nb|jl)|#(src|!md|nb|jl)$/;
const FOR_MARKDOWN = /^#(?:md|!nb|!jl) /;
const FOR_MARKDOWN_AT_END = / #(?:md|!nb|!jl)$/;
const COMMENT = /^[ \t]*#(?: |$)/;
const BREAK = /^[ \t]*#([-+])/;
const PROSE_BRACKETS = [
  [/^#=+$/, /^=+#$/],
  [/^md"""$/, /^"""$/],
];

interface Chunk {
  readonly isCode: boolean;
  readonly lines: Line[];
  /** A later chunk completes its code. */
  continues?: boolean;
}

export function literateSource(script: string): Source {
  const { chunks, dropped } = chunksOf(splitLines(script));
  const page: (Line & { readonly isAdded?: boolean })[] = [];
  for (const { isCode, lines, continues } of chunks) {
    const last = lines[lines.length - 1];
    const closing = (text: string) => ({ text, at: last.at + last.text.length, isAdded: true });
    if (isCode)
      page.push({
        text: `${FENCE}@example script${continues ? "; continued = true" : ""}`,
        at: lines[0].at,
        isAdded: true,
      });
    for (const line of lines) page.push(line);
    if (isCode && !continues && /;\s*(#[^"]*)?$/.test(last.text)) page.push(closing("nothing # hide"));
    if (isCode) page.push(closing(FENCE));
    page.push(closing(""));
  }
  let length = 0;
  const starts = page.map(({ text }) => (length += text.length + 1) - text.length - 1);
  return {
    text: page.map(({ text }) => `${text}\n`).join(""),
    quoting: "none",
    isInComments: true,
    // No output is rewritten across such a line, which would be lost.
    fills: dropped.map(({ at, text }): Fill => ({ start: at, end: at + text.length, value: "\n" })),
    offsetOf(index) {
      const row = lastAtOrBefore(starts, index);
      const { at, text, isAdded } = page[row] ?? { at: 0, text: "" };
      return isAdded ? at : at + Math.min(index - (starts[row] ?? 0), text.length);
    },
  };
}

function chunksOf(lines: readonly Line[]): { chunks: Chunk[]; dropped: Line[] } {
  const chunks: Chunk[] = [];
  const dropped: Line[] = [];
  const add = (isCode: boolean, line: Line) => {
    if (chunks.at(-1)?.isCode !== isCode) chunks.push({ isCode, lines: [] });
    chunks[chunks.length - 1].lines.push(line);
  };
  let closer: RegExp | undefined;
  for (const whole of lines) {
    const opened = closer ? undefined : PROSE_BRACKETS.find(([opener]) => opener.test(whole.text));
    if (opened || closer?.test(whole.text)) {
      closer = opened?.[1];
      dropped.push(whole);
    } else if (NOT_FOR_MARKDOWN.test(closer ? `# ${whole.text}` : whole.text)) dropped.push(whole);
    else {
      const untagged = { ...whole, text: whole.text.replace(FOR_MARKDOWN_AT_END, "").trimEnd() };
      const line = closer ? untagged : dropStart(untagged, FOR_MARKDOWN.exec(whole.text)?.[0].length ?? 0);
      const [mark, comment] = closer ? [undefined, ""] : [BREAK.exec(line.text)?.[1], COMMENT.exec(line.text)?.[0]];
      if (mark === undefined) add(comment === undefined, dropStart(line, comment?.length ?? 0));
      else {
        const code = chunks.findLast(({ isCode }) => isCode);
        if (mark === "+" && code) code.continues = true;
        chunks.push({ isCode: mark === "+" || (chunks.at(-1)?.isCode ?? true), lines: [] });
        dropped.push(whole);
      }
    }
  }
  const filled = chunks.map((chunk) => {
    const [first, last] = [
      chunk.lines.findIndex((it) => !isBlank(it)),
      chunk.lines.findLastIndex((it) => !isBlank(it)),
    ];
    return { ...chunk, lines: chunk.lines.slice(first, last + 1) };
  });
  return { chunks: filled.filter((chunk) => chunk.lines.length > 0), dropped };
}
