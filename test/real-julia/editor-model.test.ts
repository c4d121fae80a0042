import { block } from "../lsp/editor";
import { playAndCompare, sessions, type World } from "../lsp/model";
import { JULIA } from "./harness";

const calls = (name: string, expected: number) => block(`julia> using Grove; Grove.${name}()`, `${expected}`);
/** The call into C keeps the embedded engine from answering. */
const documented = (name: string, value: number, expected: number) =>
  `"""\n${calls(name, expected)}"""\n${name}() = Int(ccall(:abs, Cint, (Cint,), ${value}))\n`;
const reads = (expected: string) =>
  block('julia> using Grove; Grove.oaks(); read("../data.txt", String)', `"${expected}"`);

const WORLD: World = {
  options: { trusted: true, settings: { juliaPath: JULIA, juliaVersion: "" } },
  pauseEvery: 12,
  texts: {
    "Project.toml": ['name = "Grove"\nuuid = "5b1c3a0e-6f0d-4c57-9a53-0d2f7c1e8b44"\nversion = "0.1.0"\n'],
    "src/Grove.jl": ['__precompile__(false)\nmodule Grove\ninclude("oaks.jl")\ninclude("elms.jl")\nend\n'],
    "src/oaks.jl": [documented("oaks", 1, 1), documented("oaks", 2, 1), documented("oaks", 1, 2)],
    "src/elms.jl": [documented("elms", 3, 3), documented("elms", 4, 3)],
    "docs/a.md": [calls("oaks", 1) + reads("old"), calls("elms", 3), `Text.\n\n${reads("new")}`],
    "data.txt": ["old", "new"],
  },
};

describe("with the real Julia, after any edits, saves, renames, deletions, changes on disk and cancellations", () => {
  const [seed, count] = [process.env.MODEL_SEED ?? 20, process.env.MODEL_SESSIONS ?? 1].map(Number);
  sessions(seed, count, 24).forEach((events, number) => {
    it(`every verdict is a fresh server's, or awaits Julia (session ${number})`, () => playAndCompare(WORLD, events));
  });
});
