import fc from "fast-check";

export function joined(parts: readonly string[], maxLength: number, separator = "") {
  return fc.array(fc.constantFrom(...parts), { maxLength, size: "max" }).map((chosen) => chosen.join(separator));
}

const PREFIXES = ["", "", "", "", " ", "  ", "    ", "      ", "> ", ">", "* ", "  - ", "1. ", "2) ", ">     ", "> * "];
const CONTENTS = ["", "", "", "```jldoctest", "```jldoctest", "```", "```", "````", "~~~", "~~~jldoctest", "``` x `"];
const PROSE = ["text", "julia> 1", "# Title", "!!! note", '!!! tip "A"', "[^a]: note", "<!--"];

/** Pages that mix containers and fences with no regard for sense. */
export const tangledPages = fc
  .array(fc.tuple(fc.constantFrom(...PREFIXES), fc.array(fc.constantFrom(...CONTENTS, ...PROSE), { maxLength: 5 })), {
    maxLength: 6,
  })
  .map((runs) =>
    runs
      .flatMap(([prefix, lines]) => lines.map((line, at) => (at > 0 ? prefix.replace(/[^>]/g, " ") : prefix) + line))
      .map((line) => `${line}\n`)
      .join(""),
  );
