import {
  type Frame,
  framesAround,
  isAlwaysEvaluated,
  isBracket,
  modulesOf,
  type StringLiteral,
  type Token,
  tokensOf,
} from "../../syntax/tokens";
import type { Docstring, Span } from "../model";
import { continuesAfter } from "./julia-expressions";

/** A string with a code fence in it. */
export interface DocstringLiteral extends Docstring {
  readonly literal: StringLiteral;
  readonly span: Span;
  /** Names it within its file by the code after it, so that edits to docstrings do not change this. */
  readonly key: string;
  /** It does not stand where a docstring would, though a program may still make one of it. */
  readonly isPlainString?: boolean;
  /** Why Julia does not take it for a docstring, though it looks like one. */
  readonly detached?: string;
}

const DOCUMENTING_FRAMES = new Set(["module", "baremodule", "begin", "quote"]);
const MARKDOWN_PREFIXES = new Set(["", "raw", "doc", "md"]);
const BLOCK_ENDS = new Set(["end", "else", "elseif", "catch", "finally"]);
const MAY_HOLD_EXAMPLES = /```|~~~/;
/** How many tokens on either side of a string can bear on whether it is a docstring. */
const TOKENS_BEFORE = 100;
const TOKENS_AFTER = 3;
const FOLLOWING_CODE = /\s{0,200}(.{0,200})/y;
const LINE_START = /(?<=\n[ \t]*)/y;
const LINE_END = /[ \t]*[\r\n]/y;

/** The strings of a Julia file that hold a code fence. */
export function findFencedLiterals(code: string): DocstringLiteral[] {
  const found: DocstringLiteral[] = [];
  // A window, because all the tokens of a large file would take a hundred times its size.
  const window: Token[] = [];
  const twins = new Map<string, number>();
  let documenting: Set<string> | undefined;
  const documents = (name: string) => (documenting ??= namesOfDocstrings(code)).has(name);
  const consider = (index: number) => {
    if (index < 0) return;
    const { literal, text, start, end } = window[index];
    if (!literal?.closed || !MAY_HOLD_EXAMPLES.test(text)) return;
    FOLLOWING_CODE.lastIndex = end;
    const following = FOLLOWING_CODE.exec(code)?.[1] ?? "";
    const ordinal = twins.get(following) ?? 0;
    twins.set(following, ordinal + 1);
    const span = { start, end: literal.content.start };
    found.push({ literal, span, key: `${ordinal} ${following}`, ...roleOf(window, index, literal, documents) });
  };
  for (const token of tokensOf(code)) {
    if (window.length > 10 * TOKENS_BEFORE) window.splice(0, window.length - TOKENS_BEFORE);
    consider(window.push(token) - 1 - TOKENS_AFTER);
  }
  for (let index = window.length - TOKENS_AFTER; index < window.length; index++) consider(index);
  return found;
}

type Role = Omit<DocstringLiteral, "literal" | "span" | "key">;

const PLAIN_STRING: Role = { modules: [], isPlainString: true };

function roleOf(
  tokens: readonly Token[],
  index: number,
  literal: StringLiteral,
  documents: (name: string) => boolean,
): Role {
  const { within } = tokens[index];
  if (!MARKDOWN_PREFIXES.has(literal.prefix)) return PLAIN_STRING;
  const constant = constantAt(tokens, index);
  if (constant !== undefined && documents(constant)) {
    const frames = framesAround(within);
    return { modules: modulesOf(frames), untested: whyUntested(frames, undefined) };
  }
  const explicit = followsDocMacro(tokens, index);
  if (!explicit && !isWholeStatement(tokens, index)) return PLAIN_STRING;
  const detached = (explicit ? undefined : whyMacroIsNeeded(literal, within)) ?? whyUnattached(tokens, index);
  const frames = framesAround(explicit && isBracket(within) ? within?.parent : within);
  const [documented, name] = documentedBy(tokens, index);
  // A module holds its own docstring.
  const modules = [...modulesOf(frames), ...(name && /^(bare)?module$/.test(documented.text) ? [name.text] : [])];
  const untested = whyUntested(frames, documented);
  return { modules, untested, detached };
}

/** The `NAME` of `const NAME = "…"`. */
function constantAt(tokens: readonly Token[], index: number): string | undefined {
  const [keyword, name, equals, , next] = index < 3 ? [] : tokens.slice(index - 3, index + 2);
  const isConstant = keyword?.text === "const" && name.kind === "word" && equals.text === "=";
  return isConstant && next?.kind === "newline" ? name.text : undefined;
}

/** The names that follow `@doc`, or that a string interpolates on a line of their own as a docstring would. */
function namesOfDocstrings(code: string): Set<string> {
  const names = new Set<string>();
  let followsMacro = false;
  for (const { kind, text, literal } of tokensOf(code)) {
    if (followsMacro && kind === "word") names.add(text);
    followsMacro = text === "@doc" || (followsMacro && (text === "(" || text === "$"));
    for (const { start, end } of literal?.interpolations ?? []) {
      LINE_START.lastIndex = start;
      LINE_END.lastIndex = end;
      if (!LINE_START.test(code) || !LINE_END.test(code)) continue;
      names.add(code[start + 1] === "(" ? code.slice(start + 2, end - 1) : code.slice(start + 1, end));
    }
  }
  return names;
}

/** `@doc "…"`, `@doc("…", f)`, `@Base.doc "…"` or `@doc Markdown.doc"…"`. */
function followsDocMacro(tokens: readonly Token[], index: number): boolean {
  let before = tokens[index - 1]?.text === "." ? index - 3 : index - 1;
  while (tokens[before]?.kind === "newline" && isBracket(tokens[before].within)) before--;
  if (tokens[before]?.text === "(") before--;
  const isQualified = tokens[before]?.text === "doc" && /^@(Base|Core|Docs)$/.test(tokens[before - 2]?.text);
  return tokens[before]?.text === "@doc" || isQualified;
}

function isWholeStatement(tokens: readonly Token[], index: number): boolean {
  if (isBracket(tokens[index].within) || tokens[index + 1]?.text === "*") return false;
  const previous: Token | undefined = tokens[index - 1];
  if (previous?.kind === "newline") return !continuesAfter(tokens, index - 1);
  return !previous || previous.text === ";" || previous.text === "begin" || previous.text === "quote";
}

function whyMacroIsNeeded({ prefix }: StringLiteral, within: Frame | undefined): string | undefined {
  if (within?.opener === "struct") return "it documents a field";
  if (within && !DOCUMENTING_FRAMES.has(within.opener))
    return `inside \`${within.opener}\` it needs \`@doc\` before it`;
  return prefix === "" ? undefined : `a \`${prefix}\` string needs \`@doc\` before it`;
}

/** The first two tokens of what follows the string. */
function documentedBy(tokens: readonly Token[], index: number): Token[] {
  const first = index + (tokens[index + 1]?.kind === "newline" ? 2 : 1);
  return tokens.slice(first, first + 2);
}

function whyUntested(frames: readonly Frame[], documented: Token | undefined): string | undefined {
  // Julia keeps these apart from the docstrings of any module.
  if (documented?.literal?.prefix === "kw") return "Documenter does not test the docstring of a keyword";
  return frames.every(isAlwaysEvaluated) ? undefined : "the docstring stands in code that may not be evaluated";
}

function whyUnattached(tokens: readonly Token[], index: number): string | undefined {
  if (isBracket(tokens[index].within)) return undefined;
  const [next] = documentedBy(tokens, index);
  if (!next || BLOCK_ENDS.has(next.text)) return "nothing follows it";
  return next.kind === "newline" ? "an empty line or a comment parts it from what it documents" : undefined;
}
