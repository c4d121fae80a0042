import { resolve } from "node:path";
import { parseDocument } from "../../../shared/src/doctest/parse";
import type { JuliaVersion } from "../../../shared/src/version";
import { checkFiles } from "../check/batch";
import { languageOf } from "../check/discover";
import { Engines } from "../check/engine-choice";
import { InputError } from "../check/input-error";
import { kindOf, readIfPresent, typedPath } from "../check/paths";
import { Projects } from "../check/projects";
import { breaksStrictness, type FileReport, summarise } from "../check/report";
import type { Memory, Shelf } from "../check/results/memory";
import { runnerFor } from "../check/runner";
import type { Shard } from "../check/selection";
import type { EngineMode, Overrides } from "../check/settings";
import { Surveys } from "../check/surveys";
import { resolveTargets, type Target } from "../check/targets";
import type { WorkerThread } from "../engines/embedded/worker-thread";
import { Progress } from "./progress";
import { loadReporter, type ReporterName } from "./reporters/reporter";
import { paintFor } from "./terminal";

export interface CheckFlags {
  readonly engine?: EngineMode;
  readonly juliaVersion?: JuliaVersion;
  readonly julia?: string;
  readonly project?: string;
  readonly reporter: ReporterName;
  readonly fix?: boolean;
  readonly strict?: boolean;
  readonly watch?: boolean;
  readonly filter?: string;
  readonly shard?: Shard;
  readonly jobs?: number;
  readonly timeout?: number;
  readonly replBlocks?: boolean;
  readonly juliaBlocks?: boolean;
  readonly exampleBlocks?: boolean;
  readonly runMake?: boolean;
  readonly cache?: boolean;
  readonly verbose?: boolean;
}

/** Gives the exit status. */
export async function runCheck(written: readonly string[], flags: CheckFlags, thread?: WorkerThread): Promise<number> {
  const paths = written.length > 0 ? written : ["."];
  const project = flags.project === undefined ? undefined : resolve(typedPath(flags.project));
  if (project && !kindOf(project)) throw new InputError("There is no such Julia environment.", project);
  if (flags.runMake && flags.engine === "embedded")
    throw new InputError("--run-make needs Julia, not --engine embedded.");
  const progress = new Progress();
  const engines = new Engines({
    julia: flags.julia,
    project,
    jobs: flags.jobs,
    thread,
    longLived: flags.watch,
    onProgress: (activity) => progress.setActivity(activity),
    onNotice: (message) => progress.say(message),
  });
  try {
    const wantsJulia = flags.engine === "julia" || flags.runMake || (flags.julia && flags.engine !== "embedded");
    if (wantsJulia) await requireJulia(engines, flags);
    const check = (shelf?: Shelf) => checkOnce(paths, flags, engines, progress, shelf);
    if (!flags.watch) return (await check()).status;
    return await (await import("./watch")).watch(paths, async (shelf) => (await check(shelf)).used);
  } finally {
    await engines.dispose();
  }
}

async function requireJulia(engines: Engines, { engine, juliaVersion }: CheckFlags): Promise<void> {
  const julia = await engines.findJulia(engine === "julia" ? juliaVersion : undefined);
  if (julia.kind === "missing") throw new InputError(julia.reason);
}

/** Gives the exit status, and with a shelf all that the check depended on. */
async function checkOnce(
  paths: readonly string[],
  flags: CheckFlags,
  engines: Engines,
  progress: Progress,
  shelf?: Shelf,
) {
  const { filter, shard, fix, verbose = false } = flags;
  const projects = new Projects();
  const targets = await resolveTargets(paths, projects);
  const check = (memory?: Memory) => {
    progress.start(() => examplesIn(targets));
    return checkFiles(targets, {
      projects,
      surveys: new Surveys(engines, projects, true, memory),
      runnerFor: (file, settings) => runnerFor(engines, file, settings),
      overrides: overridesOf(flags),
      filter,
      shard,
      fix,
      memory,
      progress,
    }).finally(() => progress.stop());
  };
  const remembers =
    shelf || (flags.cache ?? (targets[0] && (await projects.configurationOf(targets[0].folder))?.cache));
  const { reports, used } = remembers
    ? await (
        await import("../check/results/whole-run")
      ).checkRemembering({ targets, projects, engines, flags, shelf }, check)
    : { reports: await check(), used: [] };
  if (filter !== undefined && !shard && reports.every(({ results }) => results.length === 0)) {
    progress.say(`No block's path, label or input holds "${filter}".`);
  }
  const status = exitStatusOf(reports, shard !== undefined);
  process.exitCode = status;
  const reporter = await loadReporter(flags.reporter);
  process.stdout.write(
    await reporter(reports, { isShard: shard !== undefined, verbose, paint: paintFor(process.stdout) }),
  );
  return { status, used };
}

function overridesOf(flags: CheckFlags): Overrides {
  const {
    engine,
    juliaVersion,
    timeout: timeoutSeconds,
    replBlocks,
    juliaBlocks,
    exampleBlocks,
    strict,
    runMake,
  } = flags;
  return { engine, juliaVersion, timeoutSeconds, replBlocks, juliaBlocks, exampleBlocks, strict, runMake };
}

/** By reading alone. */
function examplesIn(targets: readonly Target[]): Map<string, number> {
  const blocksOf = (path: string) => parseDocument(readIfPresent(path) ?? "", languageOf(path) ?? "markdown").blocks;
  return new Map(targets.map(({ path }) => [path, blocksOf(path).flatMap(({ examples }) => examples).length]));
}

function exitStatusOf(reports: readonly FileReport[], isShard: boolean): number {
  if (reports.some((report) => report.inaccessible)) return 2;
  const { passed, failed, unchecked } = summarise(reports);
  const malformed = reports.some(({ problems }) => problems.some(({ severity }) => severity === "error"));
  // Another shard may have checked some.
  const checkedNone = unchecked > 0 && passed === 0 && !isShard;
  return failed > 0 || malformed || checkedNone || breaksStrictness(reports) ? 1 : 0;
}
