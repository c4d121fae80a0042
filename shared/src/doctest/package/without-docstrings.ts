import { framesAround, type Token, tokenize } from "../../syntax/tokens";
import { LimitError } from "../limits";

const DOCUMENTING_FRAMES = /^(module|baremodule|begin)$/;

/** Julia source without the text of its docstrings, so that two files which run alike give the same. */
export function withoutDocstrings(code: string): string {
  try {
    const tokens = tokenize(code);
    let [rest, done] = ["", 0];
    tokens.forEach(({ literal, start, end }, at) => {
      if (!literal?.closed || !isDocstring(tokens, at)) return;
      // What is interpolated runs, whatever becomes of its value.
      rest += code.slice(done, start) + literal.interpolations.map((it) => code.slice(it.start, it.end)).join("");
      done = tokens[at + 1].kind === "newline" ? tokens[at + 1].end : end;
    });
    return rest + code.slice(done);
  } catch (error) {
    if (error instanceof LimitError) return code;
    throw error;
  }
}

function isDocstring(tokens: readonly Token[], at: number): boolean {
  const { literal, within } = tokens[at];
  const documented: Token | undefined = tokens[at + (tokens[at + 1]?.kind === "newline" ? 2 : 1)];
  if (!documented || /^(newline|operator|close)$/.test(documented.kind) || documented.text === "end") return false;
  if (tokens[at - 1]?.text === "@doc") return /^(raw|doc|md|)$/.test(literal?.prefix ?? "");
  let before = at - 1;
  while (tokens[before]?.kind === "newline") before--;
  const startsStatement = at === 0 || (before < at - 1 && tokens[before]?.kind !== "operator");
  return (
    startsStatement &&
    literal?.prefix === "" &&
    framesAround(within).every(({ opener }) => DOCUMENTING_FRAMES.test(opener))
  );
}
