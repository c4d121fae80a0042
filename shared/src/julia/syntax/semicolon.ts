import { Unsupported } from "../runtime/signals";
import { ParseError } from "./parse-error";
import { Parser } from "./parser";
import { parseLine } from "./statements";

/** Whether the last token is a semicolon, which keeps the REPL from showing the value. Comments do not count. */
export function endsWithSemicolon(text: string): boolean {
  if (!text.includes(";")) return false;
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
