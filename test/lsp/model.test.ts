import { block, labelled } from "./editor";
import { playAndCompare, sessions, type World } from "./model";

const reads = (expected: string) => block('julia> read("data.txt", String)', `"${expected}"`);
const sums = (x: number) => labelled("one", `julia> x = ${x};`) + labelled("one", "julia> x + 1", "2");
const SLOW = block("julia> sum(i % 7 for i in 1:300_000)", "899998");
const VECTOR = block("julia> typeof([1])", "Vector{Int64}");

const WORLD: World = {
  options: { settings: { juliaVersion: "" }, env: { PATH: "", HOME: "" } },
  pauseEvery: 8,
  texts: {
    "docs/a.md": [reads("old"), reads("new"), `Text.\n\n${SLOW}${reads("old")}`, "No example."],
    "docs/b.md": [sums(1) + reads("new"), sums(2), VECTOR + reads("old"), block("julia>1", "1")],
    "docs/data.txt": ["old", "new", "other"],
    "src/c.jl": [`"""\n${VECTOR}"""\nf() = 1\n`, `"""\n${sums(3)}"""\nf() = 1\n`],
    "jldoctest.toml": ['version = "1.12"\n', 'version = "1.5"\n', "version = \n", 'exclude = ["**/b.md"]\n'],
  },
};

describe("after any edits, saves, renames, deletions, changes on disk and cancellations", () => {
  const [seed, count] = [process.env.MODEL_SEED ?? 20, process.env.MODEL_SESSIONS ?? 3].map(Number);
  sessions(seed, count, 40).forEach((events, number) => {
    it(`every view is what a fresh server gives (session ${number})`, () => playAndCompare(WORLD, events)).timeout(
      180_000,
    );
  });
});
