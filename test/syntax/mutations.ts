// Seeded, slightly damaged programs: most are nearly Julia, which is where a parser goes wrong.
import { recordedTrees } from "./recorded-trees";

const PIECES = [
  ..." \n,;()[]{}:.'\"`@$=+-*^<&!?~\\#√_",
  ..."x 1 2.5 0x1 e -> :: ... .. <: .+ && => end begin for if in where do else function let var true".split(" "),
  ...[" ", " ", "\n", " for ", " end", " in ", " where ", " x", " -", " = ", "(x)", "#= =#"],
];

export function mutations(count, seed) {
  const sources = recordedTrees().map(({ source }) => source);
  let state = seed;
  const below = (limit) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);
  const pick = (items) => items[below(items.length)];

  return Array.from({ length: count }, () => {
    const tokens = pick(sources).match(/\w+|[^]/gu);
    for (let edits = 1 + below(2); edits > 0; edits--) {
      tokens.splice(below(tokens.length + 1), below(2), pick(["", pick(PIECES), pick(PIECES), pick(sources)]));
    }
    return tokens.join("");
  });
}
