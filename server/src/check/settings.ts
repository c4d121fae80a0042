import type { Surroundings } from "../../../shared/src/doctest/model";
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
}

/** All that is known about how to check one file. */
export interface FileSettings {
  readonly engine: EngineMode;
  /** Absent when neither an override nor `jldoctest.toml` names it. */
  readonly juliaVersion?: JuliaVersion;
  /** The folder of the package that the file belongs to. */
  readonly packageRoot?: string;
  readonly replBlocks: boolean;
  /** `include` or `exclude` in `jldoctest.toml` leaves the file out. */
  readonly excluded: boolean;
  readonly surroundings: Surroundings;
}
