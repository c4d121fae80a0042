import {
  framesAround,
  isAlwaysEvaluated,
  isBracket,
  modulesOf,
  type Span,
  type Token,
  tokenize,
} from "../../syntax/tokens";
import { LimitError } from "../limits";
import { argumentsOf, closerOf, type Expression } from "../reading/julia-expressions";

/** One use of `include` in a package's source, or the name of a page that it may read into a docstring. */
export interface Include {
  /** The literal end of the path, with `/`; absent where only running the code would tell. */
  readonly path?: string;
  /** `path` is all of it, from the folder of the including file. */
  readonly whole: boolean;
  /** The modules that the including file opens around it. */
  readonly modules: readonly string[];
  /** It stands in an `if` or a function, or after `&&` or `||`. */
  readonly conditional: boolean;
}

/** In prose, another word follows. */
const MAY_INCLUDE = /\binclude\b(?! +(?!end\b|as\b)[\w`])/;
const READS_A_PAGE = /\.md"/;
const MAY_MAKE_A_DOCSTRING = /@doc\b|\$\(read/;

export function includesIn(code: string): Include[] {
  const mayReadPages = READS_A_PAGE.test(code) && MAY_MAKE_A_DOCSTRING.test(code);
  if (!mayReadPages && !MAY_INCLUDE.test(code)) return [];
  try {
    const tokens = tokenize(code);
    const interpolatesFile = ({ start }: Span) => code.startsWith("$(read", start);
    const readsPages =
      mayReadPages && tokens.some((it) => it.text === "@doc" || it.literal?.interpolations.some(interpolatesFile));
    return tokens.flatMap(({ kind, text, within, literal }, at): Include[] => {
      const isInclude = kind === "word" && text === "include";
      const pages = readsPages && literal ? pagesNamedIn(tokens[at]) : [];
      if (!isInclude && pages.length === 0) return [];
      const frames = framesAround(within);
      const modules = modulesOf(frames);
      if (!isInclude) return pages.map((path) => ({ path, whole: false, modules, conditional: false }));
      const conditional =
        frames.some((frame) => !isBracket(frame) && !isAlwaysEvaluated(frame)) ||
        /^(&&|\|\||\?)$/.test(tokens[at - 1]?.text);
      return [{ ...pathAfter(tokens, at), modules, conditional }];
    });
  } catch (error) {
    if (error instanceof LimitError) return [{ whole: false, modules: [], conditional: false }];
    throw error;
  }
}

/** The string is a path, or interpolates code that has one. */
function pagesNamedIn({ text }: Token): string[] {
  return [...text.matchAll(/["/]([^"/$\n]+\.md)"/g)].map(([, name]) => name);
}

/** Reads `include("a/b.jl")`, `include(joinpath(@__DIR__, "a", "b.jl"))` and `include("$folder/b.jl")`. */
function pathAfter(tokens: readonly Token[], at: number): Pick<Include, "path" | "whole"> {
  const inner = tokens[at + 1]?.text === "(" ? tokens.slice(at + 2, closerOf(tokens, at + 1)) : [];
  const parts = inner[0]?.text === "joinpath" ? argumentsOf(inner.slice(2, -1)) : [inner];
  const literals = parts.filter(([first]) => first?.text !== "@__DIR__").map(plainString);
  if (literals.length > 0 && !literals.includes(undefined)) return { path: literals.join("/"), whole: true };
  const last = inner.findLast(({ kind }) => kind !== "close");
  return { path: last?.literal && /["/]([^"/$]+\.jl)"$/.exec(last.text)?.[1], whole: false };
}

function plainString(expression: Expression): string | undefined {
  return expression.length === 1 ? /^"([^"$\\]+)"$/.exec(expression[0].text)?.[1] : undefined;
}
