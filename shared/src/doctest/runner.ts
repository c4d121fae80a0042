import type { JuliaVersion } from "../version";
import type { Engine, EngineName, Outcome, SandboxRequest } from "./engine";

/** The outcomes of the engine that had the last word on a sandbox. */
export interface Run {
  readonly engine: EngineName;
  readonly outcomes: readonly Outcome[];
}

/** Chooses an engine for each sandbox, and queues the sandboxes that it cannot run at once. */
export interface Runner {
  /** Tells runners apart whose verdicts may differ, for the cache: "embedded", or "auto /usr/bin/julia /pkg/docs". */
  readonly id: string;
  readonly version: JuliaVersion;
  /** Nobody chose `version`, so an output that is right for another one is no failure. */
  readonly versionGuessed: boolean;
  /** Where present, a failed sandbox is tried on it as other versions of Julia. */
  readonly embedded?: Engine;
  /** Rejects only when `signal` aborts. */
  run(
    request: SandboxRequest,
    passesInFull: (outcomes: readonly Outcome[]) => boolean,
    signal?: AbortSignal,
  ): Promise<Run>;
}
