// Runs the embedded engine from source, for tests.
import type { Outcome, SandboxRequest } from "../../shared/src/doctest/engine";
import { runSandbox } from "../../shared/src/julia";
import { parseVersion } from "../../shared/src/version";

export const host = { now: () => performance.now(), readFile: () => "outside" as const };

/** The outcome of each input, typed at successive prompts of one sandbox. */
export function outcomesOf(inputs: string[], version = "1.12", options: Partial<SandboxRequest> = {}): Outcome[] {
  const steps = inputs.map((code) => ({ kind: "repl" as const, code }));
  return runSandbox(
    { steps, version: parseVersion(version), directory: "/", openWorld: false, timeoutMs: 20_000, ...options },
    host,
  );
}

export const textOf = (outcome: Outcome) =>
  outcome.kind === "printed" ? outcome.text : `unchecked: ${outcome.reason}`;

/** What the last input prints. */
export const lastText = (inputs: string[], version?: string) => textOf(outcomesOf(inputs, version).at(-1));
