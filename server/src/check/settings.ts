import type { Unchecked } from "../../../shared/src/doctest/engine";
import type { Survey } from "../../../shared/src/doctest/loaded";
import type { Surroundings } from "../../../shared/src/doctest/model";
import type { Placement } from "../../../shared/src/doctest/reading/placement";
import type { JuliaVersion } from "../../../shared/src/version";

export const ENGINE_MODES = ["auto", "embedded", "julia"] as const;
export type EngineMode = (typeof ENGINE_MODES)[number];

export const DEFAULT_TIMEOUT_SECONDS = 60;
export const MAX_TIMEOUT_SECONDS = 86_400;

/** What flags or an editor's settings say. Each outranks `jldoctest.toml`. */
export interface Overrides {
  readonly engine?: EngineMode;
  readonly juliaVersion?: JuliaVersion;
  readonly timeoutSeconds?: number;
  readonly replBlocks?: boolean;
  readonly juliaBlocks?: boolean;
  readonly exampleBlocks?: boolean;
  readonly strict?: boolean;
  readonly runMake?: boolean;
}

/** What decides the environment of a file in Julia, besides its place. */
export interface EnvironmentWishes {
  /** Absolute. */
  readonly project?: string;
  /** The scripts in `test/` that run the file's doctests, where the manual's do not. */
  readonly testScripts?: readonly string[];
  readonly runMake?: boolean;
  /** The folder of the package whose manual covers this file of another package. */
  readonly documentedBy?: string;
}

/** A survey, with its docstrings found in the files. */
export interface LoadedPackage extends Survey {
  readonly root: string;
  readonly placements: ReadonlyMap<string, Placement>;
}

/** All that is known about how to check one file. */
export interface FileSettings {
  readonly engine: EngineMode;
  /** Absent when neither an override nor `jldoctest.toml` names it. */
  readonly juliaVersion?: JuliaVersion;
  /** The folder of the package that the file belongs to. */
  readonly packageRoot?: string;
  /** That package is made of it. */
  readonly isSource: boolean;
  readonly environment: EnvironmentWishes;
  /** What Julia told about the package, and about this file of it. */
  readonly loaded?: LoadedPackage;
  readonly placement?: Placement;
  /** Why `docs/make.jl` was only read, though it was to be run. */
  readonly scriptObstacle?: Unchecked;
  readonly replBlocks: boolean;
  readonly juliaBlocks?: boolean;
  /** With "elsewhere", they are the concern of the script that the page is generated from. */
  readonly exampleBlocks?: boolean | "elsewhere";
  /** It is a Literate.jl script, and so a page. */
  readonly literate?: boolean;
  /** The Literate.jl script that it is written from. */
  readonly generatedFrom?: string;
  /** An unchecked example counts as a failure. */
  readonly strict: boolean;
  /** `include` or `exclude` in `jldoctest.toml` leaves the file out. */
  readonly excluded: boolean;
  readonly surroundings: Surroundings;
}
