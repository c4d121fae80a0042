import { Unsupported } from "../runtime/signals";
import { has } from "../runtime/version-table";
import { ParseError } from "./parse-error";
import { Parser } from "./parser";
import { parseLine } from "./statements";

/** Whether a semicolon keeps the REPL from showing the value. It long took the last one, even in a string or a comment. */
export function endsWithSemicolon(text: string): boolean {
  if (!text.includes(";")) return false;
  const rest = text.slice(text.lastIndexOf(";") + 1).replace(/#=[^]*?(?:=#|$)|#.*/g, "");
  const isLast = isLastTokenSemicolon(text);
  return isLast === (rest.trim() === "") || has("semicolonsInCommentsIgnored") ? isLast : !isLast;
}

function isLastTokenSemicolon(text: string): boolean {
  const p = new Parser(text, 0, {});
  try {
    // Only parsing tells `a'; # '` from a character, or a quote in an interpolation from the end of its string.
    while (p.skipNewlines().kind !== "end of input") parseLine(p);
    return text[p.position - 1] === ";";
  } catch (error) {
    if (error instanceof ParseError || error instanceof Unsupported) return /;\s*(#.*\s*)?$/.test(text);
    throw error;
  }
}
