import { accessSync, constants, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, dirname, isAbsolute, join, resolve } from "node:path";
import type { Remedy } from "../../../../shared/src/doctest/remedy";
import { compareVersions, formatVersion, parseVersion, type JuliaVersion } from "../../../../shared/src/version";
import { commandWords } from "./command-words";

/** The first release with the REPL's soft scope, which the driver relies on. */
const OLDEST_DRIVEN_VERSION: JuliaVersion = { major: 1, minor: 5 };
const VERSION_QUERY_TIMEOUT_MS = 20_000;

export interface FoundJulia {
  readonly kind: "found";
  readonly executable: string;
  /** What precedes Julia's own arguments: a juliaup channel such as `+1.10`, and the user's flags. */
  readonly args: readonly string[];
  readonly version: JuliaVersion;
  readonly source: "configured" | "PATH" | "juliaup";
}

export interface MissingJulia {
  readonly kind: "missing";
  /** A lower-case phrase that ends in what mends it. */
  readonly reason: string;
  readonly remedy: Remedy;
}

export type JuliaSearch = FoundJulia | MissingJulia;

export interface SearchOptions {
  /** A path, a name on the PATH, or either with a juliaup channel and flags. When given, no other Julia is considered. */
  readonly configured?: string;
  /** Whether `julia --version` may be run where the installation's folders do not tell the version. */
  readonly mayExecute: boolean;
  readonly env: NodeJS.ProcessEnv;
}

type Candidate = Omit<FoundJulia, "kind" | "version"> & { readonly version?: JuliaVersion };

/** Finds the preferred Julia, or with `wanted` the preferred one of that version that the driver can run in. */
export async function findJulia(options: SearchOptions, wanted?: JuliaVersion): Promise<JuliaSearch> {
  const { configured, env } = options;
  if (wanted && compareVersions(wanted, OLDEST_DRIVEN_VERSION) < 0) {
    return missing(`the julia engine needs Julia ${formatVersion(OLDEST_DRIVEN_VERSION)} or later`);
  }
  const others = new Set<string>();
  for (const candidate of configured ? configuredJulia(configured, env) : installedJulias(env)) {
    const version =
      candidate.version ?? versionFromLayout(candidate) ?? (options.mayExecute ? await ask(candidate) : undefined);
    if (!version) continue;
    if (!wanted || compareVersions(version, wanted) === 0) return { ...candidate, kind: "found", version };
    others.add(formatVersion(version));
  }
  const channel = wanted ? formatVersion(wanted) : "release";
  const found = [...others].join(", ");
  if (configured && found) return missing(`${configured} is Julia ${found}, but the target version is ${channel}`);
  if (configured) return missing(`${configured} is not a Julia that can be run; correct the path`);
  const command = `juliaup add ${channel}`;
  if (found) return missing(`Julia ${channel} was not found, only ${found}`, "install it with", command);
  return missing("Julia was not found", "install juliaup (https://julialang.org/install), then", command);
}

function missing(cause: string, advice?: string, command?: string): MissingJulia {
  const reason = command ? `${cause}; ${advice} \`${command}\`` : cause;
  return { kind: "missing", reason, remedy: { kind: "install-julia", cause, command } };
}

function configuredJulia(setting: string, env: NodeJS.ProcessEnv): Candidate[] {
  const [command, ...args] = commandWords(setting);
  const path = command.replace(/^~(?=[\\/])/, () => homedir());
  const places = /[\\/]/.test(path) ? [resolve(path), resolve(path, "bin", "julia")] : onPath(path, env);
  return executables(places)
    .slice(0, 1)
    .map((executable) => ({ executable, args, source: "configured" }));
}

function* installedJulias(env: NodeJS.ProcessEnv): Generator<Candidate> {
  for (const executable of executables(onPath("julia", env))) yield { executable, args: [], source: "PATH" };
  yield* juliaupInstallations(env);
}

/** Relative entries are skipped: they would let the folder being checked supply the executable. */
function onPath(name: string, env: NodeJS.ProcessEnv): string[] {
  return (env.PATH ?? "")
    .split(delimiter)
    .map((folder) => folder.replace(/^"(.*)"$/, "$1")) // Windows allows quotes around an entry.
    .filter((folder) => isAbsolute(folder))
    .map((folder) => join(folder, name));
}

function executables(paths: readonly string[]): string[] {
  const spellings = process.platform === "win32" ? paths.flatMap((path) => [`${path}.exe`, path]) : paths;
  return spellings.filter((path) => {
    try {
      // A Windows app alias, such as juliaup's, can be run but not examined.
      if (process.platform !== "win32" || !path.endsWith(".exe")) {
        if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
      }
      accessSync(path, constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

interface JuliaupConfig {
  readonly Default?: string;
  readonly InstalledChannels?: Record<string, { readonly Version?: string }>;
  readonly InstalledVersions?: Record<string, { readonly Path: string; readonly BinaryPath?: string }>;
}

/** What juliaup has installed: its default first, then the newest. */
function juliaupInstallations(env: NodeJS.ProcessEnv): Candidate[] {
  const folder = join(env.JULIAUP_DEPOT_PATH || join(homedir(), ".julia"), "juliaup");
  try {
    const config = JSON.parse(readFileSync(join(folder, "juliaup.json"), "utf8")) as JuliaupConfig;
    const preferred = config.InstalledChannels?.[config.Default ?? ""]?.Version;
    return Object.entries(config.InstalledVersions ?? {})
      .sort(([a], [b]) => +(b === preferred) - +(a === preferred) || b.localeCompare(a, "en", { numeric: true }))
      .flatMap(([name, { Path, BinaryPath }]) =>
        executables([resolve(folder, BinaryPath ?? join(Path, "bin", "julia"))]).map((executable): Candidate => {
          return { executable, args: [], version: parseVersion(name), source: "juliaup" };
        }),
      );
  } catch {
    return [];
  }
}

/** An installation keeps its standard library in `share/julia/stdlib/vX.Y`, which spares starting a process. */
function versionFromLayout({ executable, args }: Candidate): JuliaVersion | undefined {
  try {
    const real = realpathSync(executable);
    if (channelOf(args).length > 0 || !/[\\/]bin[\\/]julia(\.exe)?$/.test(real)) return undefined;
    const folders = readdirSync(join(dirname(real), "..", "share", "julia", "stdlib"));
    return folders.length === 1 ? parseVersion(folders[0]) : undefined;
  } catch {
    return undefined;
  }
}

function channelOf(args: readonly string[]): string[] {
  return args.slice(0, 1).filter((arg) => arg.startsWith("+"));
}

async function ask({ executable, args }: Candidate): Promise<JuliaVersion | undefined> {
  const { execFile } = await import("node:child_process");
  const options = { timeout: VERSION_QUERY_TIMEOUT_MS, windowsHide: true };
  const answer = new Promise<string>((done) =>
    execFile(executable, [...channelOf(args), "--version"], options, (_error, stdout) => done(stdout)),
  );
  return parseVersion(/^julia version (\S+)/m.exec(await answer.catch(() => ""))?.[1] ?? "");
}
