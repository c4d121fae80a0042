import { join } from "node:path";
import { Engines, type EnginesOptions } from "../../server/src/check/engine-choice";
import type { Outcome, SandboxRequest, Step } from "../../shared/src/doctest/engine";
import { NEWEST_MODELLED_VERSION } from "../../shared/src/version";

/** A sandbox in which a bare string is what follows a prompt. */
export function requestOf(steps: readonly (string | Step)[], more: Partial<SandboxRequest> = {}): SandboxRequest {
  return {
    steps: steps.map((step) => (typeof step === "string" ? { kind: "repl", code: step } : step)),
    version: NEWEST_MODELLED_VERSION,
    directory: "/",
    openWorld: false,
    timeoutMs: 60_000,
    ...more,
  };
}

/** Each step's text, or `unchecked: ` and the reason. */
export function textsOf(outcomes: readonly Outcome[]) {
  return outcomes.map((outcome) => (outcome.kind === "printed" ? outcome.text : `unchecked: ${outcome.reason}`));
}

/**
 * Checks one example under `auto`, with an embedded engine that answers `embedded`. It passes in full when it prints
 * "right". Tells which engine had the last word, what it said, and what the user was told.
 */
export async function lastWord(options: EnginesOptions, request: SandboxRequest, embedded: Outcome) {
  const notices: string[] = [];
  const engines = new Engines(
    { ...options, onNotice: (message) => notices.push(message) },
    { name: "embedded", run: async () => [embedded], dispose: async () => {} },
  );
  const verdict = await engines
    .check({
      file: join(request.directory, "page.md"),
      version: request.version,
      choice: "auto",
      run: async (engine) => `${engine.name}: ${textsOf(await engine.run(request))}`,
      passedInFull: (result) => result.endsWith(": right"),
    })
    .finally(() => engines.dispose());
  return [verdict, ...notices];
}

export const printed = (text: string, ...packages: string[]): Outcome => ({
  kind: "printed",
  text,
  threw: false,
  packages,
});

export const lacking = (name: string): Outcome => ({ kind: "unchecked", reason: `no ${name}`, missingPackage: name });
