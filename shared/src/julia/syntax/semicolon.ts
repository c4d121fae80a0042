import { ParseError, Refusal } from "../../syntax/parse-error";
import { Parser } from "../../syntax/parser";
import { parseLine } from "../../syntax/statements";
import { Unsupported } from "../runtime/signals";
import { has } from "../runtime/version-table";
import { TARGET } from "./target";

/** Whether a semicolon keeps the REPL from showing the value. It long took the last one, even in a string or a comment. */
export function endsWithSemicolon(text: string): boolean {
  if (!text.includes(";")) return false;
  const rest = text.slice(text.lastIndexOf(";") + 1).replace(/#=[^]*?(?:=#|$)|#.*/g, "");
  const isLast = isLastTokenSemicolon(text);
  return isLast === (rest.trim() === "") || has("semicolonsInCommentsIgnored") ? isLast : !isLast;
}

function isLastTokenSemicolon(text: string): boolean {
  const p = new Parser(text, 0, { dialect: TARGET });
  try {
    // Only parsing tells `a'; # '` from a character, or a quote in an interpolation from the end of its string.
    while (p.skipNewlines().kind !== "end of input") parseLine(p);
    return text[p.position - 1] === ";";
  } catch (error) {
    const isUnreadable = error instanceof ParseError || error instanceof Refusal || error instanceof Unsupported;
    if (isUnreadable) return /;\s*(#.*\s*)?$/.test(text);
    throw error;
  }
}
