// What Unicode says of a character, from the JavaScript engine's own tables.
import { eastAsianWidth } from "get-east-asian-width";
import { unsupported } from "../../../runtime/signals";
import { charsOf } from "../../../runtime/utf8";
import { isUnsettled } from "./unsettled";

/** In the order of `Base.Unicode.category_code`. */
export const CATEGORIES = {
  Cn: "Other, not assigned",
  Lu: "Letter, uppercase",
  Ll: "Letter, lowercase",
  Lt: "Letter, titlecase",
  Lm: "Letter, modifier",
  Lo: "Letter, other",
  Mn: "Mark, nonspacing",
  Mc: "Mark, spacing combining",
  Me: "Mark, enclosing",
  Nd: "Number, decimal digit",
  Nl: "Number, letter",
  No: "Number, other",
  Pc: "Punctuation, connector",
  Pd: "Punctuation, dash",
  Ps: "Punctuation, open",
  Pe: "Punctuation, close",
  Pi: "Punctuation, initial quote",
  Pf: "Punctuation, final quote",
  Po: "Punctuation, other",
  Sm: "Symbol, math",
  Sc: "Symbol, currency",
  Sk: "Symbol, modifier",
  So: "Symbol, other",
  Zs: "Separator, space",
  Zl: "Separator, line",
  Zp: "Separator, paragraph",
  Cc: "Other, control",
  Cf: "Other, format",
  Cs: "Other, surrogate",
  Co: "Other, private use",
  In: "Invalid, too high",
  Ma: "Malformed, bad data",
} as const;

export type Category = keyof typeof CATEGORIES;

const tests = new Map<string, RegExp>();
const categories = new Map<number, Category>();

export function hasProperty(code: number, property: string): boolean {
  if (!tests.has(property)) tests.set(property, new RegExp(`\\p{${property}}`, "u"));
  return code >= 0 && code <= 0x10ffff && tests.get(property)!.test(String.fromCodePoint(code));
}

/** @param code Negative for a malformed character. */
export function categoryOf(code: number): Category {
  if (code < 0) return "Ma";
  if (code > 0x10ffff) return "In";
  if (!categories.has(code)) {
    if (isUnsettled(code)) unsupported("a character that depends on the version of Unicode");
    const [unassigned, ...assigned] = (Object.keys(CATEGORIES) as Category[]).slice(0, -2);
    categories.set(code, assigned.find((category) => hasProperty(code, category)) ?? unassigned);
  }
  return categories.get(code)!;
}

export function isPrintable(code: number): boolean {
  return code >= 0 && code < 0x80 ? code >= 0x20 && code < 0x7f : /^([LNPS].|M[nce]|Zs)$/.test(categoryOf(code));
}

export function isSpace(code: number): boolean {
  if (code < 0xa0) return code === 0x20 || code === 0x85 || (code >= 9 && code <= 13);
  return hasProperty(code, "Zs");
}

const SOFT_HYPHEN = 0xad;

export function charWidth(code: number): number {
  if (code >= 0 && code < 0x80) return Number(isPrintable(code));
  if (code < 0 || code === SOFT_HYPHEN) return 1;
  const category = categoryOf(code);
  if (category === "In") unsupported("the width of an invalid character");
  if (/^(M.|Z[lp]|C[cfs])$/.test(category)) return 0;
  return category === "Cn" ? 1 : eastAsianWidth(code);
}

/** `textwidth`: the columns that a text takes in a terminal. */
export function textWidth(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : charsOf(text).reduce((sum, { code }) => sum + charWidth(code), 0);
}
