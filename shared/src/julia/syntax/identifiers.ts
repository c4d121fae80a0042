// What makes a name in the target version.
import { continuesName, startsName } from "../../syntax/identifiers";
import { TARGET } from "./target";

export { isKeyword } from "../../syntax/identifiers";

export const isIdentifierStart = (code: number): boolean => startsName(code, TARGET);
export const isIdentifierPart = (code: number): boolean => continuesName(code, TARGET);

/** As `Base.isidentifier`: keywords count, `true` and `false` do not. */
export function isIdentifier(name: string): boolean {
  if (name === "" || name === "true" || name === "false") return false;
  return [...name].every((char, index) => (index ? isIdentifierPart : isIdentifierStart)(char.codePointAt(0)!));
}
