// What a block is called in a list of tests.
import type { Block, ParsedDocument } from "../../../shared/src/doctest/model";
import { lastAtOrBefore } from "../../../shared/src/doctest/reading/source";
import { subjectOf } from "./names/definitions";

const FENCE_OR_HEADING = /^[ \t>]*(`{3,}|~{3,})(.*)|^ {0,3}#{1,6} +(.*)/gm;
const END_OF_STRING = { triple: /(?<!\\)"""/g, single: /(?<!\\)"/g };
const LOADS_A_PACKAGE = /^(using|import) [^;]*;?\s*/;
const LONGEST_HEAD = 200;

/** Gives the name that a block's docstring documents, or the heading above it. */
export function titlesIn({ text, language, literate }: ParsedDocument): (block: Block) => string | undefined {
  if (language === "julia") return (block) => bindingOf(text, block);
  const headings = headingsOf(literate ? text.replace(/^#[# ]?/gm, (mark) => " ".repeat(mark.length)) : text);
  const starts = headings.map(({ start }) => start);
  return ({ span }) => (starts[0] < span.start ? headings[lastAtOrBefore(starts, span.start)].title : undefined);
}

/** The first line of input that does more than load a package. */
export function gistOf({ examples }: Block): string {
  for (const { inputLines } of examples) {
    for (const { text } of inputLines) {
      const gist = text.trim().replace(LOADS_A_PACKAGE, "");
      if (gist) return gist;
    }
  }
  return examples[0]?.input.trim().split("\n", 1)[0] ?? "(no example)";
}

function headingsOf(text: string): { start: number; title: string }[] {
  const headings = [];
  let open: string | undefined;
  for (const { index, 1: fence, 2: info, 3: heading } of text.matchAll(FENCE_OR_HEADING)) {
    if (open) open = fence === open && info.trim() === "" ? undefined : open;
    else if (fence) open = info.includes("`") ? undefined : fence;
    else headings.push({ start: index, title: plain(heading) });
  }
  return headings;
}

function plain(heading: string): string {
  return shortHead(heading)
    .replace(/\[([^\]]*)\]\([^)]*\)/g, "$1")
    .replace(/`| #+\s*$/g, "")
    .trim();
}

const shortHead = (text: string, from = 0) => text.slice(from, from + LONGEST_HEAD);

/** The text comes first, so that a test keeps its name whether or not Julia has loaded the package. */
function bindingOf(text: string, { span, quoting, docstring }: Block): string | undefined {
  const loaded = typeof docstring?.loaded === "object" ? docstring.loaded.binding : undefined;
  if (quoting === "none" || docstring?.isShared) return loaded;
  const end = END_OF_STRING[quoting.endsWith("triple") ? "triple" : "single"];
  end.lastIndex = span.end;
  return (end.test(text) ? subjectOf(shortHead(text, end.lastIndex)) : undefined) ?? loaded;
}
