// The entries of dictionaries and sets in an output, whose order is that of their hashes.
import { mapNumbers } from "./numbers";

const HEADING = /^([^{]*)(?:\{.*)? with \d+ (?:entries|elements)(?:\. (?:Keys|Values))?:$/;
const TOKEN = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\[^'\n]*'?)'|[\p{L}\p{N}_!.]+|, |[^]/gu;
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/** Whether the name of a type is that of a dictionary or a set which promises no order. */
function isUnordered(name: string, kind: RegExp): boolean {
  return kind.test(name) && !/Ordered|Sorted|Little|Bit|Immutable|Array|Vector/.test(name);
}

/** `text` with those entries in a fixed order, whether they stand one to a line or between brackets. */
export function withSortedEntries(text: string): string {
  const lines = text.split("\n").map(sortedInline);
  for (const { from, to } of listingsIn(lines))
    sorted(lines.slice(from, to)).forEach((it, at) => (lines[from + at] = it));
  return lines.join("\n");
}

/** The lines that stand one to an entry. */
export function listedEntries(text: string): string[] {
  const lines = text.split("\n");
  return listingsIn(lines).flatMap(({ from, to }) => lines.slice(from, to));
}

function listingsIn(lines: readonly string[]): { from: number; to: number }[] {
  const listings = [];
  for (let at = 0; at < lines.length; at++) {
    if (!isUnordered(HEADING.exec(lines[at])?.[1] ?? "", /(Dict|Set)$/)) continue;
    const from = at + 1;
    while (lines[at + 1]?.startsWith("  ")) at++;
    listings.push({ from, to: at + 1 });
  }
  return listings;
}

/** Last digits and padding have no say, as they may differ too. */
function sorted(entries: readonly string[]): string[] {
  const keyed = entries.map((entry) => {
    const rough = mapNumbers(entry, (value) => value.toExponential(3)).replace(/ +/g, " ");
    return { entry, key: `${rough}\n${entry}` };
  });
  return keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ entry }) => entry);
}

/** What stands between two brackets. */
interface Group {
  readonly opener: string;
  /** The type that is written before it. */
  readonly callee: string;
  readonly isUnordered: boolean;
  readonly items: string[];
}

function sortedInline(line: string): string {
  if (!/Dict|Set/.test(line)) return line;
  const open: Group[] = [{ opener: "", callee: "", isUnordered: false, items: [""] }];
  let name = "";
  for (const [token] of line.matchAll(TOKEN)) {
    const group = open[open.length - 1];
    if (Object.hasOwn(CLOSERS, token)) {
      const holdsSet = token === "[" && group.opener === "(" && isUnordered(group.callee, /Set$/);
      const unordered = holdsSet || (token === "(" && isUnordered(name, /Dict$/));
      open.push({ opener: token, callee: name, isUnordered: unordered, items: [""] });
      name = "";
    } else if (token === CLOSERS[group.opener]) {
      open.pop();
      append(open, group.opener + (group.isUnordered ? sorted(group.items) : group.items).join(", ") + token);
      name = token === "}" ? group.callee : "";
    } else {
      if (token === ", ") group.items.push("");
      else append(open, token);
      name = token.startsWith('"') ? "" : token;
    }
  }
  return open.map(({ opener, items }) => opener + items.join(", ")).join("");
}

function append(open: readonly Group[], text: string): void {
  const { items } = open[open.length - 1];
  items[items.length - 1] += text;
}
