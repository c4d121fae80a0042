import type { Caveat } from "../../../shared/src/doctest/model";
import { tokenize } from "../../../shared/src/syntax/tokens";
import { readIfPresent } from "../check/paths";
import type { Page } from "./page";

export const UNSAVED = "the file has changes to its code that are not saved, which Julia cannot see";

/** Julia loads a package from the disk, whereas its docstrings are read from the editor. */
export function caveatsOfUnsavedCode({ path, opened, parsed }: Page): Caveat[] {
  if (!opened || path === undefined || parsed.language !== "julia") return [];
  let differs: boolean | undefined;
  const when = () => (differs ??= !haveSameCode(parsed.text, readIfPresent(path) ?? ""));
  return [{ reason: UNSAVED, engine: "julia", when }];
}

function haveSameCode(a: string, b: string): boolean {
  const codeOf = (text: string) =>
    tokenize(text)
      .filter((token) => token.kind !== "newline" && !(token.literal && /```|~~~/.test(token.text)))
      .map((token) => token.text.replaceAll("\r", ""))
      .join(" ");
  return a === b || codeOf(a) === codeOf(b);
}
