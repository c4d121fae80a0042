import { checkDocument, problemsOfForm } from "../../../shared/src/doctest/check";
import type { ParsedDocument } from "../../../shared/src/doctest/model";
import { parseDocument } from "../../../shared/src/doctest/parse";
import type { Runner } from "../../../shared/src/doctest/runner";
import { languageOf } from "./discover";
import { type Checked, fixFailures } from "./fixing";
import { InputError } from "./input-error";
import { pathWithin } from "./paths";
import { CONFIGURATION_FILE, type Projects } from "./projects";
import type { FileReport } from "./report";
import { type Selection, selectProblems, Selector, type Shard } from "./selection";
import type { FileSettings, Overrides } from "./settings";
import { readSource, rewriteSource, type SourceFile, warningsAbout } from "./source-file";
import type { Target } from "./targets";
import { timeGuard } from "./time-guard";

export interface BatchOptions {
  readonly projects: Projects;
  readonly runnerFor: (file: string, settings: FileSettings) => Promise<Runner>;
  readonly overrides?: Overrides;
  readonly filter?: string;
  readonly shard?: Shard;
  readonly fix?: boolean;
  /** The reports of an earlier batch, which stand for the files whose text is the same. This batch adds its own. */
  readonly earlier?: Map<string, { readonly text: string; readonly report: FileReport }>;
  readonly onFile?: (report: FileReport) => void;
}

interface Job {
  readonly source: SourceFile;
  readonly settings: FileSettings;
  readonly parse: (text: string) => ParsedDocument;
  readonly document: ParsedDocument;
  readonly selection: Selection;
}

/** Enough to keep every engine busy, and few enough that memory does not grow with the number of files. */
const FILES_AT_ONCE = 32;

/** Checks files on disk, and gives their reports in the same order. A file that cannot be read costs that file alone. */
export async function checkFiles(targets: readonly Target[], options: BatchOptions): Promise<FileReport[]> {
  const selector = new Selector(options.filter, options.shard);
  const reports: Promise<FileReport>[] = [];
  for (const target of targets) {
    await reports[reports.length - FILES_AT_ONCE];
    const settings = await settingsOf(target, options);
    const isLeftOut = settings.excluded && !target.lines;
    const source = isLeftOut ? reportOfExclusion(target) : await readSource(target.path).catch(reportOfError);
    const report =
      "text" in source ? run(jobFor(target, source, settings, selector), options) : Promise.resolve(source);
    report.then(options.onFile, () => {});
    reports.push(report);
  }
  return Promise.all(reports);
}

function settingsOf({ path, folder, named }: Target, { projects, overrides }: BatchOptions): Promise<FileSettings> {
  const here = process.cwd();
  const root = projects.packageRootOf(folder);
  const isHere = pathWithin(here, path) !== undefined && (!root || pathWithin(here, root) !== undefined);
  return projects.settingsFor(path, { overrides, named, workspace: isHere ? here : (root ?? folder) });
}

function jobFor(target: Target, source: SourceFile, settings: FileSettings, selector: Selector): Job {
  const parse = (text: string) => parseDocument(text, languageOf(target.path) ?? "markdown", settings);
  const document = parse(source.text);
  return { source, settings, parse, document, selection: selector.select(target, document) };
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
  const { path, text } = job.source;
  const earlier = options.earlier?.get(path);
  if (earlier?.text === text) return earlier.report;
  const report = await checkAndFix(job, options);
  if (!report.results.some(({ fixed }) => fixed)) options.earlier?.set(path, { text, report });
  return report;
}

async function checkAndFix({ source, settings, selection, ...job }: Job, options: BatchOptions): Promise<FileReport> {
  const { path } = source;
  if (selection.blocks.size === 0) {
    const problems = problemsOfForm(job.document, settings.surroundings);
    return { path, results: [], problems: selectProblems(job.document, selection, problems) };
  }
  const runner = await options.runnerFor(path, settings);
  const check = async (document: ParsedDocument): Promise<Checked> => {
    const chosen = new Set(document.blocks.filter((_, number) => selection.blocks.has(number)));
    const { results, problems } = await checkDocument(document, settings.surroundings, runner, {
      select: (block) => chosen.has(block),
      guard: timeGuard,
    });
    return { document, results, problems: selectProblems(document, selection, problems) };
  };

  const before = await check(job.document);
  const after = options.fix ? await fixFailures(before, (text) => check(job.parse(text))) : before;
  try {
    if (after.document !== before.document) await rewriteSource(source, after.document.text);
    return { path, results: after.results, problems: [...warningsAbout(source), ...after.problems] };
  } catch (error) {
    const refusal = reportOfError(error);
    return { ...refusal, results: before.results, problems: [...refusal.problems, ...before.problems] };
  }
}
