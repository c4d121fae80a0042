import type { Runner } from "../../../shared/src/doctest/runner";
import type { Engines } from "./engine-choice";
import type { FileSettings } from "./settings";

/** The engines as the checker of one file sees them. `file` is absolute. */
export async function runnerFor(engines: Engines, file: string, settings: FileSettings): Promise<Runner> {
  const { engine: choice, juliaVersion, environment } = settings;
  const version = await engines.targetVersion(juliaVersion);
  return {
    version,
    versionGuessed: !juliaVersion && (await engines.findJulia()).kind === "missing",
    embeddedOnly: choice === "embedded",
    embedded: engines.embedded,
    check: (attempt) => engines.check({ ...attempt, file, environment, version, choice }),
  };
}
