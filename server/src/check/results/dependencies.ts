// Which inputs the verdicts of one document have.
import { basename, resolve } from "node:path";
import type { ParsedDocument, Surroundings } from "../../../../shared/src/doctest/model";
import { formatVersion, type JuliaVersion } from "../../../../shared/src/version";
import { findEnvironment } from "../../engines/julia/environment";
import type { Engines } from "../engine-choice";
import { kindOf, pathWithin } from "../paths";
import type { FileSettings } from "../settings";
import type { Input } from "./inputs";

/** The Julia that would be asked about a file. */
export interface JuliaInputs {
  /** Tells it from any other Julia and environment. */
  readonly identity: unknown;
  /** All but the package itself. */
  readonly inputs: readonly Input[];
  readonly packageRoot?: string;
}

export type JuliaFinder = Pick<Engines, "usableJulia" | "project">;

/** Nothing where no Julia would be asked. */
export async function juliaInputsOf(
  engines: JuliaFinder,
  file: string,
  settings: FileSettings,
  version: JuliaVersion,
): Promise<JuliaInputs | undefined> {
  const julia = settings.engine === "embedded" ? undefined : await engines.usableJulia(version);
  if (julia?.kind !== "found") return undefined;
  const environment = findEnvironment(file, engines.project, settings.environment);
  const { project, package: owner, script } = environment;
  const packageRoot = owner?.root ?? settings.packageRoot;
  const projects = [project, packageRoot].flatMap((folder) => folder ?? []);
  const scripts = [...(script ? [script] : []), ...(settings.environment.testScripts ?? [])];
  return {
    identity: [julia.executable, julia.args, environment],
    inputs: [
      { kind: "julia", executable: julia.executable, version: formatVersion(version) },
      { kind: "environment", projects, except: packageRoot },
      ...scripts.map((path): Input => ({ kind: "path", path })),
    ],
    packageRoot,
  };
}

const QUOTED = /"([^"$\n\\]{1,255})"/g;
const MAY_WRITE = /\b(write|open|save|serialize|touch|mv|cp|rm|mkdir|mkpath)\w*\(/;

/** Julia does not tell what an example read. So every string that may name a file counts, if only to be absent. */
export function filesNamedIn(
  { blocks }: ParsedDocument,
  { directory, home = directory }: Pick<Surroundings, "directory" | "home">,
) {
  const code = blocks
    .flatMap(({ examples, options, meta }) => [meta.setup, options.setup, ...examples.map((it) => it.input)])
    .join("\n");
  const names = new Set([...code.matchAll(QUOTED)].map(([, name]) => name));
  // A block that is only run starts from a copy of its page's folder.
  const folders = [...new Set([directory, ...(blocks.some(({ run }) => run) ? [home] : [])])];
  const candidates = folders.flatMap((folder) => [...names].map((name) => ({ folder, name })));
  const paths = candidates.flatMap(({ folder, name }) => {
    const path = resolve(folder, name);
    const kind = kindOf(path);
    // A folder above, such as "/" or "..", would be all that there is.
    const isWorthIt = kind === "folder" ? pathWithin(folder, path) : kind === "file" || /\w\.[a-z]\w{0,7}$/i.test(name);
    return isWorthIt ? path : [];
  });
  // What the examples write is no reason to doubt the run that wrote it.
  const outputs = MAY_WRITE.test(code) ? paths.map((path) => basename(path)) : [];
  return { paths, outputs };
}
