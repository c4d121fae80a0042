// How an output is spelt in a file.
import type { Block, Example, ParsedDocument } from "./model";
import { encodeLine } from "./reading/string-literals";

const WORD_CHARACTER = /[\p{L}\p{N}_!]/u;

/**
 * The lines of `output` as the block's literal has to spell them, with each interpolation of the old output kept.
 * Nothing if one of those no longer holds, or if the old output is generated.
 */
export function spell({ text }: ParsedDocument, block: Block, example: Example, output: string): string[] | undefined {
  const encode = (part: string) => part.split("\n").map((line) => encodeLine(line, block.quoting));
  let [spelt, done] = ["", 0];
  for (const { value, start, end } of example.fills ?? []) {
    const at = value.includes("\n") ? undefined : wholeOccurrence(output, value, done);
    if (at === undefined) return undefined;
    const code = text.slice(start, end);
    const runsOn = !code.endsWith(")") && WORD_CHARACTER.test(output[at + value.length] ?? "");
    spelt += encode(output.slice(done, at)).join("\n") + (runsOn ? `$(${code.slice(1)})` : code);
    done = at + value.length;
  }
  return output === "" ? [] : (spelt + encode(output.slice(done)).join("\n")).split("\n");
}

/** The first place from `from` on where `value` is not a mere part of a longer word or number. */
function wholeOccurrence(output: string, value: string, from: number): number | undefined {
  const joins = (a = "", b = "") => /^[\p{L}\p{N}_]{2}$|^\d\.$|^\.\d$/u.test(a + b);
  for (let at = output.indexOf(value, from); at >= 0 && value !== ""; at = output.indexOf(value, at + 1)) {
    if (!joins(output[at - 1], value[0]) && !joins(value.at(-1), output[at + value.length])) return at;
  }
  return undefined;
}
