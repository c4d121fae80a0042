import type { JuliaVersion } from "../version";
import type { Engine, SandboxRequest } from "./engine";

export type NamedRequest = readonly [sandbox: string | undefined, request: SandboxRequest];

/** Where a sandbox stands among the others of its file, which matters to an engine that runs them in one process. */
export interface Position {
  /** Names it within its file, across edits. */
  readonly sandbox?: string;
  /** The same object for all the sandboxes of one check of the file. */
  readonly pass?: object;
  /** It stands in a page, so it may rest on any sandbox before it. */
  readonly isInPage?: boolean;
  /** All files must go through one process. */
  readonly inOneProcess?: boolean;
  /** The sandboxes before it that may change the process. */
  readonly earlier?: () => readonly NamedRequest[];
}

/** One sandbox to check. `T` is what becomes of its outcomes. */
export interface Attempt<T> extends Position {
  /** Where there is a Julia, the embedded engine need not be tried. */
  readonly needsJulia?: boolean;
  /** The caller will try again whatever an interpreting Julia leaves in doubt. */
  readonly mayBeInterpreted?: boolean;
  /** Called once for each engine that has a say. */
  readonly run: (engine: Engine) => Promise<T>;
  readonly passedInFull: (result: T) => boolean;
}

/** Chooses the engine for each sandbox of one file, and queues those that it cannot run at once. */
export interface Runner {
  readonly version: JuliaVersion;
  /** Nobody chose `version`, so an output that is right for another one is no failure. */
  readonly versionGuessed: boolean;
  /** It never asks Julia. Only then is a cached verdict good enough, as Julia's depend on the package's source. */
  readonly embeddedOnly: boolean;
  /** Where present, a failed sandbox is tried on it as other versions of Julia. */
  readonly embedded?: Engine;
  /** Gives the result of the engine that has the last word. */
  check<T>(attempt: Attempt<T>): Promise<T>;
}
