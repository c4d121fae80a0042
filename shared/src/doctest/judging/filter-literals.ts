import { captureOf, fromByteString, toByteString, type TranslatedPattern, translatePcre } from "../../pcre";
import { type StringLiteral, type Token, tokenize } from "../../syntax/tokens";
import type { JuliaVersion } from "../../version";
import { argumentsOf, closerOf, type Expression, statementsOf } from "../reading/julia-expressions";
import { decodeString } from "../reading/string-literals";

/** A filter that we can apply without an engine. */
export interface Filter {
  /** As written. */
  readonly code: string;
  matches(text: string): boolean;
  apply(text: string): string;
}

/** Text to insert, and the numbers of groups. */
type Substitution = readonly (string | number)[];

const SUBSTITUTION_PART = /\\g<(\w+)>|\\(\d+)|\\([^])|[^\\]+/g;
const SUBSTITUTION_ESCAPES: Readonly<Record<string, string>> = { "\\": "\\", n: "\n", t: "\t", r: "\r" };

/** The filters that a Julia expression lists, if it consists of literals alone and their patterns can be translated. */
export function readFilters(code: string, version: JuliaVersion): Filter[] | undefined {
  const filters = itemsOf(tokenize(code)).map((item) => readFilter(code, item, version));
  return filters.every((filter) => filter !== undefined) ? filters : undefined;
}

/** The items of `[…]` or `Regex[…]`, or the whole where there is no vector. */
function itemsOf(tokens: readonly Token[]): Expression[] {
  const open = /^(Regex|Any|String)$/.test(tokens[0]?.text) ? 1 : 0;
  if (tokens[open]?.text !== "[" || closerOf(tokens, open) !== tokens.length - 1) return [tokens];
  const inner = tokens.slice(open + 1, -1);
  return inner.some(({ text }) => text === ",") ? argumentsOf(inner) : statementsOf(inner);
}

function readFilter(source: string, tokens: Expression, version: JuliaVersion): Filter | undefined {
  if (tokens.length !== 1 && (tokens.length !== 3 || tokens[1].text !== "=>")) return undefined;
  const valueOf = (literal: StringLiteral | undefined) =>
    literal?.closed && literal.interpolations.length === 0 ? decodeString(source, literal).text : undefined;
  const code = source.slice(tokens[0].start, tokens[tokens.length - 1].end);
  const { literal } = tokens[0];
  const value = valueOf(literal);
  if (!literal || value === undefined) return undefined;
  if (isPlain(literal) && tokens.length === 1) {
    return { code, matches: (text) => text.includes(value), apply: (text) => text.replaceAll(value, "") };
  }
  const pattern = literal.prefix === "r" ? translatePcre(value, literal.suffix, version) : undefined;
  if (!pattern || "refused" in pattern) return undefined;
  if (tokens.length === 1) return patternFilter(code, pattern, []);
  const right = tokens[2].literal;
  const replacement = valueOf(right);
  if (!right || replacement === undefined) return undefined;
  if (isPlain(right)) return patternFilter(code, pattern, [replacement]);
  const substitution = right.prefix === "s" ? readSubstitution(replacement, pattern) : undefined;
  return substitution && patternFilter(code, pattern, substitution);
}

function isPlain({ prefix }: StringLiteral): boolean {
  return prefix === "" || prefix === "raw";
}

function readSubstitution(text: string, pattern: TranslatedPattern): Substitution | undefined {
  const parts: (string | number)[] = [];
  for (const [whole, name, digits, escaped] of text.matchAll(SUBSTITUTION_PART)) {
    const reference: string | undefined = name ?? digits;
    if (reference === undefined) {
      const part: string | undefined = escaped === undefined ? whole : SUBSTITUTION_ESCAPES[escaped];
      if (part === undefined) return undefined;
      parts.push(part);
      continue;
    }
    const group = /^\d+$/.test(reference) ? Number(reference) : pattern.groupNames.get(reference);
    if (group === undefined || group > pattern.groupCount || (group > 0 && !pattern.exactCaptures)) return undefined;
    parts.push(group);
  }
  return parts;
}

function patternFilter(code: string, pattern: TranslatedPattern, substitution: Substitution): Filter {
  const regex = new RegExp(pattern.source, `${pattern.flags}g`);
  const encode = (text: string) => (pattern.bytes ? toByteString(text) : text);
  const parts = substitution.map((part) => (typeof part === "string" ? encode(part) : part));
  return {
    code,
    matches: (text) => encode(text).search(regex) >= 0,
    apply(text) {
      const subject = encode(text);
      let result = "";
      let done: number | undefined;
      for (const match of subject.matchAll(regex)) {
        // Julia, unlike JavaScript, ignores an empty match that touches the previous one.
        if (match[0] === "" && match.index === done) continue;
        result += subject.slice(done ?? 0, match.index);
        result += parts.map((part) => (typeof part === "string" ? part : (captureOf(match, part) ?? ""))).join("");
        done = match.index + match[0].length;
      }
      result += subject.slice(done ?? 0);
      return pattern.bytes ? fromByteString(result) : result;
    },
  };
}
