// The names that Julia source defines, by its tokens. It serves navigation alone, and never decides a verdict.
import { LimitError } from "../../../../shared/src/doctest/limits";
import type { Span } from "../../../../shared/src/doctest/model";
import { closerOf, continuesAfter } from "../../../../shared/src/doctest/reading/julia-expressions";
import { framesAround, type Token, tokenize } from "../../../../shared/src/syntax/tokens";
import { decodeString, INTERPOLATED } from "../../../../shared/src/doctest/reading/string-literals";

export interface Definition {
  readonly name: string;
  readonly kind: "function" | "macro" | "type" | "module" | "constant" | "variable";
  /** Of the name. */
  readonly span: Span;
  /** The line that defines it. */
  readonly header: string;
  readonly docstring?: string;
}

export interface Names {
  readonly definitions: readonly Definition[];
  readonly exported: readonly string[];
}

/** `mention` is a name or a signature that stands alone, as below a docstring. */
type Head = { readonly token: Token; readonly kind: Definition["kind"] | "mention" };

const KEYWORDS: ReadonlyMap<string, Definition["kind"]> = new Map([
  ["function", "function"],
  ["macro", "macro"],
  ["struct", "type"],
  ["type", "type"],
  ["module", "module"],
  ["baremodule", "module"],
]);
const MODIFIERS = new Set(["const", "global", "mutable", "abstract", "primitive"]);
const CONTROL = /^(if|elseif|else|for|while|let|begin|end|quote|try|catch|return|using|import|local)$/;
const GLOBAL_FRAMES = new Set(["module", "baremodule", "begin", "if"]);

export function namesIn(code: string): Names {
  const tokens = tokensOrNone(code);
  const definitions: Definition[] = [];
  const exported: string[] = [];
  let docstring: string | undefined;
  for (const statement of globalStatements(tokens)) {
    if (statement[0].text === "export") {
      exported.push(...statement.slice(1).flatMap(({ kind, text }) => (/word|macro/.test(kind) ? text : [])));
    }
    const literal = statement.length === (statement[0].text === "@doc" ? 2 : 1) && statement.at(-1)?.literal;
    for (const { token, kind } of literal ? [] : headsOf(statement)) {
      if (kind === "mention" && docstring === undefined) continue;
      const header = code.slice(statement[0].start, statement[statement.length - 1].end).split(/\r?\n/, 1)[0];
      const known = kind === "mention" ? "function" : kind;
      definitions.push({ name: nameOf({ token, kind }), kind: known, span: token, header, docstring });
    }
    docstring = literal ? decodeString(code, literal).text.replaceAll(INTERPOLATED, "…") : undefined;
  }
  return { definitions, exported };
}

/** The name that a docstring before `code` would document. */
export function subjectOf(code: string): string | undefined {
  const [head] = headsOf(globalStatements(tokensOrNone(code))[0] ?? []);
  return head && nameOf(head);
}

const nameOf = ({ token, kind }: Head) => (kind === "macro" ? `@${token.text}` : token.text);

function tokensOrNone(code: string): Token[] {
  try {
    return tokenize(code);
  } catch (error) {
    if (error instanceof LimitError) return [];
    throw error;
  }
}

/** Each statement of a global scope, up to the end of its first line and of the brackets that are open there. */
function globalStatements(tokens: readonly Token[]): Token[][] {
  const statements: Token[][] = [];
  let current: Token[] | undefined;
  let isAtStart = true;
  tokens.forEach((token, index) => {
    const isInBrackets = /^[([{]$/.test(token.within?.opener ?? "");
    if (!isInBrackets && (token.text === ";" || (token.kind === "newline" && !continuesAfter(tokens, index)))) {
      [current, isAtStart] = [undefined, true];
    } else if (isAtStart) {
      isAtStart = false;
      const isGlobal = framesAround(token.within).every(({ opener }) => GLOBAL_FRAMES.has(opener));
      if (isGlobal) statements.push((current = [token]));
    } else current?.push(token);
  });
  return statements;
}

function headsOf(statement: readonly Token[]): Head[] {
  const text = (index: number): string | undefined => statement[index]?.text;
  /** The last name of `A.B.c` or `Base.:+`. */
  const pastQualifiers = (from: number) => {
    let at = from;
    while (text(at + 1) === "." && statement[at + 2]) at += text(at + 2) === ":" && statement[at + 3] ? 3 : 2;
    return at;
  };
  let at = 0;
  const isMacroCall = () => statement[pastQualifiers(at)]?.kind === "macro" && statement[pastQualifiers(at) + 1];
  while (isMacroCall() || MODIFIERS.has(text(at) ?? "")) at = pastQualifiers(at) + 1;
  const keyword = KEYWORDS.get(text(at) ?? "");
  const declares = keyword !== undefined && statement[at + 1]?.kind === "word";
  const last = pastQualifiers(declares ? at + 1 : at);
  const token = statement[last];
  if (!token || (token.kind !== "word" && text(last - 1) !== ":") || CONTROL.test(token.text)) return [];
  if (declares) return [{ token, kind: keyword }];
  if (token.text === "function" || token.text === "export") return [];

  const equals = statement.findIndex((it, index) => index > last && it.text === "=" && it.within === token.within);
  if (equals < 0) return [{ token, kind: "mention" }];
  const opener = text(last + 1) === "{" ? closerOf(statement, last + 1) + 1 : last + 1;
  if (text(opener) === "(") return [{ token, kind: "function" }];
  const targets = statement.slice(at, text(last + 1) === "::" || text(last + 1) === "{" ? last + 1 : equals);
  if (!targets.every((it, index) => (index % 2 ? it.text === "," : it.kind === "word"))) return [];
  const kind = text(at - 1) === "const" ? "constant" : "variable";
  return targets.flatMap((it): Head | [] => (it.kind === "word" ? { token: it, kind } : []));
}
