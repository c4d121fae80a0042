import type { Configured } from "./configuration";
import { ENGINE_MODES } from "./settings";

/** What an editor says of a key of `jldoctest.toml`. */
export interface KeyNote {
  readonly meaning: string;
  /** A value, as it is written. */
  readonly example: string;
  readonly choices?: readonly string[];
  /** It cannot stand in both places. */
  readonly only?: "top" | "override";
}

const flag = (meaning: string): KeyNote => ({ meaning, example: "true", choices: ["true", "false"] });

export const KEY_NOTES: Record<keyof Configured | "cache" | "include" | "exclude" | "files" | "overrides", KeyNote> = {
  version: { meaning: "The Julia that the outputs are written for.", example: '"1.12"' },
  engine: { meaning: "What runs the examples.", example: '"auto"', choices: ENGINE_MODES.map((it) => `"${it}"`) },
  timeout: { meaning: "The seconds that each example may take.", example: "60" },
  project: { meaning: "The folder of the Julia environment.", example: '"docs"' },
  strict: flag("An unchecked example counts as a failure."),
  cache: { ...flag("Keep passes between runs, and run only what has changed."), only: "top" },
  "run-make": flag("Run docs/make.jl up to makedocs, and check there."),
  "repl-blocks": flag("Also check the julia and julia-repl blocks that have prompts."),
  "julia-blocks": flag("Also run the julia blocks that have no prompts. One that throws fails."),
  "example-blocks": flag("Also run @example, @repl and @setup blocks, and the code of Literate scripts."),
  literate: flag("Whether these Julia files are Literate.jl scripts, where docs/make.jl does not show it."),
  setup: { meaning: "Julia code that runs before each doctest, as a DocTestSetup does.", example: '"using Dates"' },
  filters: { meaning: "Patterns whose matches are left out of both outputs.", example: "['\\d+ seconds']" },
  rtol: { meaning: "The share by which a floating-point number may differ. Documenter has none.", example: "1e-9" },
  atol: { meaning: "The amount by which a floating-point number may differ. Documenter has none.", example: "1e-12" },
  "ignore-order": flag("Accept the entries of dictionaries and sets in any order, which Documenter does not."),
  displaysize: { meaning: "The rows and columns to which Julia cuts a long output.", example: "[24, 80]" },
  include: { meaning: "Globs of the files to check.", example: '["docs/src", "src"]', only: "top" },
  exclude: { meaning: "Globs of the files to leave out.", example: '["docs/src/drafts"]', only: "top" },
  overrides: { meaning: "Other values for some files.", example: '[[overrides]]\nfiles = ["README.md"]' },
  files: { meaning: "Globs of the files that this override is for.", example: '["README.md"]', only: "override" },
};
