import type { Runner } from "../../../shared/src/doctest/runner";
import { EMBEDDED_PATIENCE_MS, type Engines } from "./engine-choice";
import type { FileSettings } from "./settings";

/** The engines as the checker of one file sees them. `file` is absolute. */
export async function runnerFor(engines: Engines, file: string, settings: FileSettings): Promise<Runner> {
  const { engine: choice, juliaVersion, environment } = settings;
  const version = await engines.targetVersion(juliaVersion);
  const versionGuessed = !juliaVersion && (await engines.findJulia()).kind === "missing";
  // Where the version is known, trying others gives only a note, which is not worth a long wait.
  const mostMs = versionGuessed ? Infinity : EMBEDDED_PATIENCE_MS;
  return {
    version,
    versionGuessed,
    embeddedOnly: choice === "embedded",
    embedded: {
      name: "embedded",
      run: (request, signal) =>
        engines.embedded.run({ ...request, timeoutMs: Math.min(request.timeoutMs, mostMs) }, signal),
    },
    check: (attempt) => engines.check({ ...attempt, file, environment, version, choice }),
  };
}
