// A run in which everything passed is one result too. While its inputs stay, no file need even be parsed.
import { delimiter, dirname, isAbsolute, join } from "node:path";
import { foldersUpFrom } from "../paths";
import { CONFIGURATION_FILE, type Projects } from "../projects";
import type { FileReport } from "../report";
import type { Target } from "../targets";
import { CacheFile } from "./cache-file";
import type { JuliaFinder } from "./dependencies";
import { digestOf } from "./digests";
import type { Input } from "./inputs";
import { isWorthCaching, Memory, type Shelf } from "./memory";

/** What decides how files are read and who runs them. The inputs of each verdict come on top. */
function inputsOfRun(targets: readonly Target[], projects: Projects): Input[] {
  const folders = new Set(targets.flatMap(({ path }) => [...foldersUpFrom(dirname(path))]));
  const roots = new Set([...folders].flatMap((folder) => projects.packageRootOf(folder) ?? []));
  const julias = (process.env.PATH ?? "")
    .split(delimiter)
    .filter(isAbsolute)
    .flatMap((it) => [join(it, "julia"), join(it, "julia.exe")]);
  const files = [...targets.map(({ path }) => path), ...[...folders].map((it) => join(it, CONFIGURATION_FILE))];
  return [
    ...files.map((path): Input => ({ kind: "path", path })),
    { kind: "files", paths: julias },
    ...[...roots].map((root): Input => ({ kind: "package", root, part: "all" })),
  ];
}

export interface Run {
  readonly targets: readonly Target[];
  readonly projects: Projects;
  readonly engines: JuliaFinder;
  /** All that was asked for, as plain data. */
  readonly flags: object;
  /** With none, the cache file is read and written. */
  readonly shelf?: Shelf;
}

/** Gives the reports, and all that they depended on. */
export async function checkRemembering(run: Run, check: (memory: Memory) => Promise<FileReport[]>) {
  const { targets, projects, engines, flags } = run;
  const shelf = run.shelf ?? new CacheFile(process.cwd());
  const memory = new Memory(shelf, engines);
  const { LINES, COLUMNS, PATH } = process.env;
  const asked = { ...flags, reporter: undefined, verbose: undefined, cache: undefined };
  const key = digestOf(JSON.stringify(["run", asked, targets, LINES, COLUMNS, PATH]));
  const kept = shelf.store.get<FileReport[]>(key, memory.inputs);
  if (kept) return { reports: kept.value, used: kept.inputs };

  memory.dependOn(inputsOfRun(targets, projects));
  const reports = await check(memory);
  // Loading a package may have brought more files to light.
  memory.dependOn(reports.map(({ path }) => ({ kind: "path", path })));
  const { used } = memory;
  if (shelf instanceof CacheFile) {
    if (reports.every(isClean)) shelf.store.set(key, { value: reports.map(forReplay), inputs: used });
    shelf.save();
  }
  return { reports, used };
}

function isClean({ results, problems, isIncomplete }: FileReport): boolean {
  const passed = results.every((result) => isWorthCaching(result) && !result.fixed);
  return passed && !isIncomplete && problems.every(({ severity }) => severity === "warning");
}

/** No report needs the lines of an example that passed, or the other examples of its block. */
function forReplay(report: FileReport): FileReport {
  const results = report.results.map(({ example, block, ...verdict }) => ({
    ...verdict,
    cached: verdict.status === "passed" || undefined,
    example: { ...example, inputLines: [], expectedLines: [], ambiguities: undefined },
    block: { ...block, examples: [], meta: {}, options: {} },
  }));
  return { ...report, results };
}
