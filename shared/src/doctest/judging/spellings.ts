// How Julia's releases spell the same thing. This names a version where the embedded engine cannot run the example.
import { compareVersions, formatVersion, type JuliaVersion } from "../../version";
import type { Pair } from "./filtering";

export const OTHER_VERSION = "The expected output is right for Julia";

/** From Julia 1.`minor` on, a text has `newer` where it had `older`. */
type Change = readonly [minor: number, newer: RegExp, older: string | ((...parts: string[]) => string)];

const NESTED = String.raw`(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*`;

/** Newest first. */
const changes = (): Change[] => [
  [12, /FieldError: type (?:\w+\.)*(\S+) has no field `([^`]+)`.*/g, "type $1 has no field $2"],
  [11, /(UndefVarError: `[^`]+` not defined) in .*(\n(Suggestion|Hint): .*)*/g, "$1"],
  [11, /\nThe function `[^`]+` exists, but no method is defined for this combination of argument types\./g, ""],
  [9, /UndefVarError: `([^`]+)`/g, "UndefVarError: $1"],
  [6, new RegExp(String.raw`\b(Bit)?(Vector|Matrix)(?:\{(${NESTED})\}|\b(?!\{))`, "g"), asArray],
  [6, new RegExp(String.raw`\{${NESTED}\}`, "g"), (parameters) => parameters.replaceAll(", ", ",")],
];

function asArray(whole: string, bit: string | undefined, alias: string, element: string | undefined): string {
  const rank = alias === "Vector" ? 1 : 2;
  return bit ? `BitArray{${rank}}` : element === undefined ? whole : `Array{${element},${rank}}`;
}

/** `text` as the releases before 1.`minor` have it. */
function before(minor: number, text: string): string {
  let older = text;
  for (const [since, newer, old] of changes()) {
    // Aliases nest, and one round rewrites the outermost.
    for (let round = 0; since >= minor && round < 3; round++) older = older.replace(newer, old as string);
  }
  return older;
}

export function noteSpelling({ expected, actual }: Pair, target: JuliaVersion): string | undefined {
  const minor = [...new Set(changes().map(([since]) => since))].find(
    (it) => before(it, expected) === before(it, actual),
  );
  if (minor === undefined) return undefined;
  const hasChange = compareVersions(target, { major: 1, minor }) >= 0;
  // The side that has the newer spelling must be the one that the target explains.
  const [newer, older] = hasChange ? [actual, expected] : [expected, actual];
  if (before(minor, older) !== before(minor + 1, older) || before(minor, newer) === newer) return undefined;
  const releases = hasChange ? `before 1.${minor}` : `1.${minor} and later`;
  return `${OTHER_VERSION} ${releases}, by its spelling; the target is ${formatVersion(target)}.`;
}
