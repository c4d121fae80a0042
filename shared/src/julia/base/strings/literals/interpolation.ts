// Reading the code after a `$` in the text that a macro was given.
import { unsupported } from "../../../runtime/signals";
import type { Value } from "../../../runtime/values";
import { ParseError, parseExpression } from "../../../syntax";
import { isIdentifierPart, isIdentifierStart } from "../../../syntax/identifiers";

/** A name or something in brackets, and the position after it. */
export function readInterpolation(text: string, start: number): { code: Value; end: number } {
  let end = start;
  for (const char of text.slice(start)) {
    if (!(end === start ? isIdentifierStart : isIdentifierPart)(char.codePointAt(0)!)) break;
    end += char.length;
  }
  if (end > start) return { code: parseExpression(text.slice(start, end)), end };
  const closer = { "(": ")", "[": "]" }[text[start]];
  while (closer && (end = text.indexOf(closer, end) + 1) > 0) {
    try {
      return { code: parseExpression(text.slice(start, end)), end };
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
    }
  }
  return unsupported("this interpolation");
}
