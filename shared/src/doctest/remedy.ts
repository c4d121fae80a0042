/** One step that would get unchecked examples checked. */
export interface Remedy {
  readonly kind: "install-julia" | "instantiate" | "run-make" | "trust";
  /** Completes "… are unchecked because". */
  readonly cause: string;
  /** A shell command that takes the step, where there is one. */
  readonly command?: string;
  /** The step changes a project file, so that until one changes it is known not to have been taken. */
  readonly changesProject?: boolean;
}

export const RUN_MAKE: Remedy = {
  kind: "run-make",
  cause: "docs/make.jl was read, but not run",
  command: "jldoctest check --run-make",
};

/** A reason for a doubt that running `docs/make.jl` would settle. */
export function untilMakeIsRun(reason: string): { reason: string; remedy: Remedy } {
  return { reason: `${reason}; --run-make can tell`, remedy: RUN_MAKE };
}
