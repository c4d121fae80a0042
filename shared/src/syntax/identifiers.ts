// Which characters make a name, and which names are reserved.
import type { Dialect } from "./dialect";

const MATH_LETTERS = "⁺-⁾₊-₎℘℮⅀-⅄∂∅-∇∎-∑∞-∢∫-∳∿⊤⊥⊾-⋃◸-◿♯⟀⟁⟘⟙⦛-⦴⨀-⨆⨉-⨖⨛⨜゛゜𝛁𝛛𝛻𝜕𝜵𝝏𝝯𝞉𝞩𝟃𝟎-𝟡";
/** Symbols that are operators or are set aside for them: arrows above all. */
const NOT_LETTERS = "\\u2190-\\u21ff\\ufffc\\ufffd\\u233f\\u00a6\\u{1f8b2}";
const START = `(?![${NOT_LETTERS}])[_\\p{L}\\p{Nl}\\p{So}${MATH_LETTERS}]|(?!\\$)\\p{Sc}`;
const REST = `${START}|(?![\\^\`])[!\\p{M}\\p{Nd}\\p{No}\\p{Pc}\\p{Sk}′-‷⁗]`;

/** Compiling the Unicode classes takes milliseconds, which ASCII text never pays. */
let unicode: { start: RegExp; rest: RegExp } | undefined;
const unicodeClasses = () => (unicode ??= { start: new RegExp(START, "u"), rest: new RegExp(REST, "u") });

const isQuantifier = (code: number) => code === 0x2200 || code === 0x2203 || code === 0x2204;

export function startsName(code: number, dialect: Dialect): boolean {
  if (isQuantifier(code)) return dialect.has("quantifiersAreLetters");
  if (code >= 0x80) return unicodeClasses().start.test(String.fromCodePoint(code));
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
}

export function continuesName(code: number, dialect: Dialect): boolean {
  if (code >= 0x80 && !isQuantifier(code)) return unicodeClasses().rest.test(String.fromCodePoint(code));
  return startsName(code, dialect) || (code >= 48 && code <= 57) || code === 33;
}

/** The words that begin a construct. */
export const OPENING_KEYWORDS: ReadonlySet<string> = new Set(
  (
    "baremodule begin break const continue do export for function global if import let local macro module quote " +
    "return struct try using while"
  ).split(" "),
);

/** The words that end a block. */
export const CLOSING_KEYWORDS: ReadonlySet<string> = new Set(["end", "else", "elseif", "catch", "finally"]);

export function isKeyword(name: string): boolean {
  return OPENING_KEYWORDS.has(name) || CLOSING_KEYWORDS.has(name) || name === "true" || name === "false";
}
