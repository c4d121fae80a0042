// Seeded, slightly damaged programs: most are nearly Julia, which is where a parser goes wrong.
import { readFileSync } from "node:fs";
import { join } from "node:path";

const PIECES = [
  ..." \n,;()[]{}:.'\"`@$=+-*^<&!?~\\#√_",
  ..."x 1 2.5 0x1 e -> :: ... .. <: .+ && => end begin for if in where do else function let var true".split(" "),
  ...[" ", " ", "\n", " for ", " end", " in ", " where ", " x", " -", " = ", "(x)", "#= =#"],
];

export function mutations(count, seed) {
  const sources = readFileSync(join(__dirname, "sources.txt"), "utf8").trim().split("\n");
  let state = seed;
  const below = (limit) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);
  const pick = (items) => items[below(items.length)];
  const source = () => pick(sources).replaceAll("⏎", "\n");
  return Array.from({ length: count }, () => {
    const tokens = source().match(/\w+|[^]/gu);
    for (let edits = 1 + below(2); edits > 0; edits--) {
      tokens.splice(below(tokens.length + 1), below(2), pick(["", pick(PIECES), pick(PIECES), source()]));
    }
    return tokens.join("");
  });
}
