import type { ParsedDocument, Result, TextEdit } from "./model";
import { encodeLine } from "./reading/string-literals";

/** The edit that puts the filters which cure a failure on the fence of its block. */
export function addFilter({ text }: ParsedDocument, { cure, block }: Result): TextEdit | undefined {
  const fence = text.slice(block.fence.start, block.fence.end).trimEnd();
  // A generated block has no fence in the file.
  if (!cure || block.transcript || block.docstring?.isShared || !fence.startsWith(block.delimiter)) return undefined;
  const spelt = (code: string) => encodeLine(code, block.quoting);
  const own = block.options.filters;
  if (own === undefined) {
    const end = block.fence.start + fence.replace(/,$/, "").length;
    const value = cure.length > 1 ? `[${cure.join(", ")}]` : cure[0];
    return {
      start: end,
      end: block.fence.start + fence.length,
      text: spelt(`${fence.includes(";") ? "," : ";"} filter = ${value}`),
    };
  }
  const key = /[;,]\s*filter\s*=\s*/.exec(fence);
  const start = key ? block.fence.start + key.index + key[0].length : undefined;
  if (start === undefined || !text.startsWith(spelt(own), start)) return undefined;
  return { start, end: start + spelt(own).length, text: spelt(joined(own, cure)) };
}

function joined(own: string, added: readonly string[]): string {
  const items = /^\[(r"[^;]*?),?\s*\]$/.exec(own)?.[1] ?? (own.startsWith('r"') ? own : undefined);
  // Semicolons join a list just as they join a single filter.
  return items === undefined ? `[${[own, ...added].join("; ")}]` : `[${[items, ...added].join(", ")}]`;
}
