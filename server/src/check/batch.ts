import { checkDocument, problemsOfForm } from "../../../shared/src/doctest/check";
import type { ParsedDocument } from "../../../shared/src/doctest/model";
import { parseDocument } from "../../../shared/src/doctest/parse";
import type { Runner } from "../../../shared/src/doctest/runner";
import { languageOf } from "./discover";
import { type Checked, fixFailures } from "./fixing";
import { InputError } from "./input-error";
import { coversPackage, targetsOfLoaded } from "./loaded-targets";
import { PackageProblems } from "./package-problems";
import { kindOf, pathWithin, shownPath } from "./paths";
import { CONFIGURATION_FILE, type Projects, type SettingsRequest } from "./projects";
import type { FileReport } from "./report";
import type { Memory } from "./results/memory";
import { type Selection, selectProblems, Selector, type Shard } from "./selection";
import type { FileSettings, LoadedPackage, Overrides } from "./settings";
import { readSource, rewriteSource, type SourceFile, warningsAbout } from "./source-file";
import { identityOf, type Target } from "./targets";
import { timeGuard } from "./time-guard";

export interface BatchOptions {
  readonly projects: Projects;
  /** Gives settings in place of `projects`, after asking Julia about a package. */
  readonly surveys?: Pick<Projects, "settingsFor">;
  readonly runnerFor: (file: string, settings: FileSettings) => Promise<Runner>;
  readonly overrides?: Overrides;
  readonly filter?: string;
  readonly shard?: Shard;
  readonly fix?: boolean;
  /** Earlier results, which stand where their inputs are the same. This batch adds its own. */
  readonly memory?: Memory;
  readonly progress?: { expect(file: string, examples: number): void; advance(examples: number): void };
}

interface Job {
  readonly target: Target;
  readonly source: SourceFile;
  readonly settings: FileSettings;
  readonly parse: (text: string) => ParsedDocument;
  readonly document: ParsedDocument;
  readonly selection: Selection;
}

/** Enough to keep every engine busy, and few enough that memory does not grow with the number of files. */
const FILES_AT_ONCE = 32;

/**
 * Checks files on disk, and gives their reports in the same order, followed by those of the files that loading a package
 * brought to light. A file that cannot be read costs that file alone.
 */
export async function checkFiles(targets: readonly Target[], options: BatchOptions): Promise<FileReport[]> {
  const selector = new Selector(options.filter, options.shard);
  const packageProblems = new PackageProblems();
  const queue = new TargetQueue(targets);
  const reports = new Map<Target, Promise<FileReport>>();
  const begun: Promise<unknown>[] = [];
  const readEarly = new Map<string, Promise<SourceFile | FileReport>>();
  const read = (path: string) => readEarly.get(path) ?? readSource(path).catch(reportOfError);
  // Julia loads the package while the pages before its source are read.
  const firstSource = targets.find(
    ({ path }) => /[\\/]src[\\/][^\\/]+\.jl$/.test(path) && !/[\\/]docs[\\/]src[\\/]/.test(path),
  );
  if (firstSource && options.surveys) settingsOf(firstSource, options).catch(() => {});
  for (let target; (target = queue.next());) {
    await begun[begun.length - FILES_AT_ONCE];
    const settings = await settingsOf(target, options);
    packageProblems.note(settings);
    if (settings.loaded && queue.takeInto(settings.loaded, target)) {
      // Each further process runs the script, which may write these again.
      for (const path of settings.loaded.call?.pages ?? []) readEarly.set(path, read(path));
      continue;
    }
    const isLeftOut = settings.excluded && !target.lines;
    // A script may have removed a page that it wrote before.
    const isGone = settings.loaded?.call && !target.named && !kindOf(target.path);
    if (isGone || (isLeftOut && !target.named)) continue;
    const source = isLeftOut ? reportOfExclusion(target) : await read(target.path);
    const report =
      "text" in source ? run(jobFor(target, source, settings, selector), options) : Promise.resolve(source);
    begun.push(report.catch(() => {}));
    reports.set(target, report);
  }
  return packageProblems.addTo(await Promise.all(queue.all.flatMap((target) => reports.get(target) ?? [])));
}

/** The files that are still to be checked. */
class TargetQueue {
  /** In the order of their reports. */
  readonly all: Target[];
  private waiting: Target[];
  private readonly seen = new Map<LoadedPackage, Set<string>>();

  constructor(targets: readonly Target[]) {
    this.all = [...targets];
    this.waiting = targets.toReversed();
  }

  next(): Target | undefined {
    return this.waiting.pop();
  }

  /** Adds what loading the package of `target` showed. True if that is news: `target` is then put back in line. */
  takeInto(loaded: LoadedPackage, target: Target): boolean {
    const folders = this.seen.get(loaded) ?? new Set();
    if (target.named || folders.has(target.folder)) return false;
    this.seen.set(loaded, folders.add(target.folder));
    const known = new Set(this.all.map(({ path }) => identityOf(path)));
    const added = targetsOfLoaded(loaded, target).filter(({ path }) => {
      const identity = identityOf(path);
      return !known.has(identity) && known.add(identity);
    });
    this.all.push(...added);
    // Pages share what the script has prepared, such as a seed, so they go in Documenter's order.
    const ranks = new Map(loaded.call?.pages.map((path, rank) => [path, rank]));
    const rankOf = ({ path }: Target) => ranks.get(path) ?? ranks.size;
    this.waiting = [target, ...this.waiting.reverse(), ...added].sort((a, b) => rankOf(a) - rankOf(b)).reverse();
    return true;
  }
}

function settingsOf(target: Target, options: BatchOptions): Promise<FileSettings> {
  const { path, folder, named, documentedBy } = target;
  const { projects, surveys = projects, overrides, shard, filter } = options;
  const here = process.cwd();
  const root = projects.packageRootOf(folder);
  const isHere = pathWithin(here, path) !== undefined && (!root || pathWithin(here, root) !== undefined);
  const isWholeRun = !shard && filter === undefined && coversPackage(target, root ?? folder);
  const request: SettingsRequest = {
    overrides,
    named,
    documentedBy,
    isWholeRun,
    workspace: isHere ? here : (root ?? folder),
  };
  return surveys.settingsFor(path, request);
}

function jobFor(target: Target, source: SourceFile, settings: FileSettings, selector: Selector): Job {
  const parse = (text: string) => parseDocument(text, languageOf(target.path) ?? "markdown", settings);
  const document = parse(source.text);
  return { target, source, settings, parse, document, selection: selector.select(target, document) };
}

function reportOfExclusion({ path }: Target): FileReport {
  const message = `It was not checked: ${CONFIGURATION_FILE} leaves it out.`;
  return { path, results: [], problems: [{ severity: "warning", message, line: 1 }] };
}

function reportOfError(error: unknown): FileReport {
  if (!(error instanceof InputError) || error.file === undefined) throw error;
  const problem = { severity: "error", message: error.message, line: error.line ?? 1 } as const;
  return { path: error.file, results: [], problems: [problem], inaccessible: true };
}

async function run(job: Job, options: BatchOptions): Promise<FileReport> {
  const blocksNotRun = job.selection.looseProblems ? job.document.blocksNotRun : undefined;
  return { ...(await checkAndFix(job, options)), strict: job.settings.strict, blocksNotRun };
}

async function checkAndFix({ source, settings, selection, ...job }: Job, options: BatchOptions): Promise<FileReport> {
  const { path } = source;
  const selected = job.document.blocks.filter((_, number) => selection.blocks.has(number));
  options.progress?.expect(path, selected.flatMap(({ examples }) => examples).length);
  const evaluatesMeta = selection.looseProblems && settings.engine !== "embedded" && job.document.metaBlocks?.length;
  if (selection.blocks.size === 0 && !evaluatesMeta) {
    const problems = problemsOfForm(job.document, settings.surroundings);
    return { path, results: [], problems: selectProblems(job.document, selection, problems) };
  }
  const runner = await options.runnerFor(path, settings);
  const check = async (document: ParsedDocument): Promise<Checked> => {
    const chosen = new Set(document.blocks.filter((_, number) => selection.blocks.has(number)));
    const checked = await checkDocument(document, settings.surroundings, runner, {
      select: (block) => chosen.has(block),
      guard: timeGuard,
      cache: await options.memory?.verdictsFor(path, document, settings, runner.version),
      onSandbox: ({ results }) => document === job.document && options.progress?.advance(results.length),
    });
    return { ...checked, document, problems: selectProblems(document, selection, checked.problems) };
  };

  const before = await check(job.document);
  const { sourceFaults } = before;
  const generated = settings.generatedFrom && `the page is generated from ${shownPath(settings.generatedFrom)}`;
  const refusal = job.target.documentedBy ? "it belongs to another package" : generated;
  const after = options.fix ? await fixFailures(before, (text) => check(job.parse(text)), refusal) : before;
  try {
    if (after.document !== before.document) await rewriteSource(source, after.document.text);
    return { path, results: after.results, problems: [...warningsAbout(source), ...after.problems], sourceFaults };
  } catch (error) {
    const refused = reportOfError(error);
    return { ...refused, results: before.results, problems: [...refused.problems, ...before.problems], sourceFaults };
  }
}
