import { LimitError } from "./limits";
import { closerOf } from "./reading/julia-expressions";
import { type Frame, isAlwaysEvaluated, isBracket, type Token, tokenize } from "./reading/julia-tokens";

/** One use of `include` in a package's source. */
export interface Include {
  /** The name of the file, without its folders; absent where only running the code would tell. */
  readonly name?: string;
  /** It stands in an `if` or a function, or after `&&` or `||`. */
  readonly conditional: boolean;
}

export function includesIn(code: string): Include[] {
  if (!/\binclude\b/.test(code)) return [];
  try {
    const tokens = tokenize(code);
    return tokens.flatMap(({ kind, text, within }, at) => {
      if (kind !== "word" || text !== "include") return [];
      return {
        name: nameAfter(tokens, at),
        conditional: isConditional(within) || /^(&&|\|\||\?)$/.test(tokens[at - 1]?.text),
      };
    });
  } catch (error) {
    if (error instanceof LimitError) return [{ conditional: false }];
    throw error;
  }
}

function isConditional(innermost: Frame | undefined): boolean {
  for (let frame = innermost; frame; frame = frame.parent) {
    if (!isBracket(frame) && !isAlwaysEvaluated(frame)) return true;
  }
  return false;
}

/** Reads `include("a/b.jl")` and `include(joinpath(folder, "b.jl"))`. */
function nameAfter(tokens: readonly Token[], at: number): string | undefined {
  if (tokens[at + 1]?.text !== "(") return undefined;
  const last = tokens.slice(at + 2, closerOf(tokens, at + 1)).findLast(({ kind }) => kind !== "close");
  return last?.literal && /["/]([^"/$]+\.jl)"$/.exec(last.text)?.[1];
}
