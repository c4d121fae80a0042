import { join } from "node:path";
import { checkDocument, problemsOfForm, type VerdictCache } from "../../../shared/src/doctest/check";
import type { Engine, EngineName } from "../../../shared/src/doctest/engine";
import type { Block, Problem, SandboxResult } from "../../../shared/src/doctest/model";
import type { Attempt, Runner } from "../../../shared/src/doctest/runner";
import { formatVersion } from "../../../shared/src/version";
import { problemsOfPackage } from "../check/package-problems";
import type { Projects } from "../check/projects";
import { juliaInputsOf } from "../check/results/dependencies";
import { runnerFor } from "../check/runner";
import type { FileSettings } from "../check/settings";
import { Surveys } from "../check/surveys";
import { timeGuard } from "../check/time-guard";
import { abortable } from "../engines/abort";
import { unchecked } from "../engines/outcomes";
import type { EmbeddedAnswers } from "./embedded-answers";
import { AskedPages } from "./example-blocks";
import { JuliaRecorder, keyOfLastRun, type LastRun, recall, scopeOf } from "./julia-answers";
import { type Client, keyOf } from "./lsp-client";
import { type CheckedPage, type Page, parse, type Subject } from "./page";
import { Results } from "./results";
import { Session } from "./session";
import { withoutKnockOnFailures } from "./typing";
import { caveatsOfUnsavedCode } from "./unsaved";

/** What an example may take while the user types, unless the editor's settings say otherwise. */
const TYPING_TIMEOUT_MS = 5000;
/** After this long, a check shows the verdicts that it has, so that one slow example does not hold up the page. */
const INTERIM_MS = 250;

export const AWAITS_JULIA = "the engine is set to julia, which runs on a save or on demand";
const AWAITS_TRUST = "the engine is set to julia, which runs only in a trusted workspace";

export interface CheckOptions {
  /** Only the sandboxes that hold one of these blocks. A demand may find more blocks than the text showed. */
  readonly select?: (page: Page) => Iterable<Block>;
  readonly signal: AbortSignal;
  /** Called now and then in a slow check, with the verdicts so far. */
  readonly onInterim?: (page: CheckedPage) => void;
}

export interface DemandOptions extends CheckOptions {
  /** Outranks the configured engine. */
  readonly engine?: EngineName;
  readonly onProgress?: (done: number, all: number) => void;
}

/** The only door from the language server to the engines, so the rules on when Julia may run are all here. */
export class Checker {
  readonly results = new Results();
  private readonly asked = new AskedPages();
  private readonly sessions = new Map<string | undefined, Session>();

  constructor(
    private readonly client: Client,
    private readonly projects: Projects,
  ) {}

  /** Adds what Julia last told of a file and its package, as far as that still holds. Julia is not asked. */
  async withLastRun(subject: Subject, settings: FileSettings): Promise<Subject> {
    const file = fileOf(subject, settings);
    if (!this.results.store.peek(keyOfLastRun(file))) return { ...subject, settings };
    const juliaScope = scopeOf(file, await this.juliaFor(subject, settings));
    const last = this.results.get<LastRun>(keyOfLastRun(file));
    if (last?.scope !== juliaScope) return { ...subject, settings, juliaScope, outdated: true };
    const { loaded, scriptObstacle } = last;
    const overrides = { ...subject.request.overrides, ...(scriptObstacle && { runMake: false }) };
    const known = await this.projects.settingsFor(subject.path, { ...subject.request, overrides, loaded });
    return { ...subject, settings: { ...known, scriptObstacle }, juliaScope };
  }

  /** The verdicts as the store has them. The embedded engine fills the gaps, and Julia is never started. */
  async derive(page: Page, options: CheckOptions): Promise<CheckedPage> {
    const { settings, parsed } = page;
    if (!settings || (parsed.blocks.length === 0 && !page.juliaScope)) return checked(page, [], "");
    const session = this.sessionFor(page);
    const answers = session.embeddedAnswers(keyOf(page.document.uri));
    answers.beginCheck();
    const cache = page.juliaScope === undefined ? answers.judgements() : undefined;
    return session.enlist(options.signal, async (signal) =>
      check(page, settings, await this.typingRunner(session, answers, page, settings), {
        ...options,
        signal,
        cache,
        select: this.asked.narrow(options.select),
      }),
    );
  }

  /** Runs a page afresh, with whatever engine its settings allow. It is `outdated` if the disk changed under Julia. */
  async demand(read: Page, options: DemandOptions): Promise<CheckedPage> {
    if (!read.settings || read.settings.excluded) return checked(read, [], "");
    const session = this.sessionFor(read);
    const overrides = { ...read.request.overrides, ...(options.engine && { engine: options.engine }) };
    return session.enlist(options.signal, async (signal) => {
      const request = { ...read.request, overrides };
      const plain = await this.projects.settingsFor(read.path, request);
      const [file, unsurveyed] = [fileOf(read, plain), parse({ ...read, request, settings: plain })];
      const julia = plain.engine === "embedded" ? undefined : await this.juliaFor(read, plain);
      const recorder = new JuliaRecorder(this.results, file, unsurveyed, julia);
      try {
        signal.throwIfAborted();
        const settings = julia ? await abortable(this.survey(session, unsurveyed), signal, 0, () => {}) : plain;
        recorder.surveyed(settings);
        const page = parse({ ...read, settings });
        const runner = await runnerFor(session.engines, file, settings);
        const answers = session.embeddedAnswers(keyOf(page.document.uri));
        const recording = onEmbedded(runner, (engine) => answers.recording(engine));
        const recorded: Runner = { ...recording, check: (attempt) => recorder.record(recording, attempt) };
        this.asked.note(page, options.select?.(page));
        const select = this.asked.narrow(options.select);
        return { ...(await check(page, settings, recorded, { ...options, signal, select })), outdated: recorder.end() };
      } catch (error) {
        recorder.end();
        throw error;
      }
    });
  }

  /** The engines of a page's folder, for whoever wants to know which Julia they would use. */
  enginesFor(subject: Subject): Session["engines"] {
    return this.sessionFor(subject).engines;
  }

  /** Frees what only a view of the file would need. */
  release(uri: string): void {
    for (const session of this.sessions.values()) session.forget(keyOf(uri));
  }

  /** Ends every worker and process, and forgets all. A later check starts afresh. */
  async stop(): Promise<void> {
    const sessions = [...this.sessions.values()];
    this.sessions.clear();
    await Promise.all(sessions.map((session) => session.end()));
    this.results.store.entries.clear();
  }

  private async juliaFor(subject: Subject, settings: FileSettings) {
    const { engines } = this.sessionFor(subject);
    const version = await engines.targetVersion(settings.juliaVersion);
    return juliaInputsOf(engines, fileOf(subject, settings), { ...settings, engine: "auto" }, version);
  }

  /** Julia is restarted for an edited docstring only where the text alone does not tell the doctests. */
  private async survey({ engines }: Session, { path, request, parsed }: Page): Promise<FileSettings> {
    const ask = (exact: boolean) => new Surveys(engines, this.projects, exact).settingsFor(path, request);
    const mayGenerate = parsed.blocks.length === 0 && parsed.text.includes("jldoctest");
    if (parsed.language === "julia" && (mayGenerate || parsed.blocks.some(({ obstacle }) => obstacle)))
      return ask(true);
    const settings = await ask(false);
    return settings.placement?.generated.length ? ask(true) : settings;
  }

  private async typingRunner(
    session: Session,
    answers: EmbeddedAnswers,
    page: Page,
    settings: FileSettings,
  ): Promise<Runner> {
    const limitMs = page.editorSettings.overrides.timeoutSeconds === undefined ? TYPING_TIMEOUT_MS : Infinity;
    const plain = await runnerFor(session.engines, fileOf(page, settings), { ...settings, engine: "embedded" });
    const runner = onEmbedded(plain, (engine) =>
      answers.recalling({
        name: engine.name,
        run: (request, signal) => engine.run({ ...request, timeoutMs: Math.min(request.timeoutMs, limitMs) }, signal),
      }),
    );
    const reason = this.client.trusted ? AWAITS_JULIA : AWAITS_TRUST;
    const waiting: Engine = { name: "julia", run: async ({ steps }) => steps.map(() => unchecked(reason)) };
    const fill = <T>(attempt: Attempt<T>) =>
      settings.engine === "julia" ? attempt.run(waiting) : runner.check(attempt);
    const scope = page.juliaScope;
    if (scope === undefined) return { ...runner, check: fill };
    return { ...runner, check: async (attempt) => (await recall(this.results, scope, attempt)) ?? fill(attempt) };
  }

  private sessionFor(subject: Subject): Session {
    const existing = this.sessions.get(subject.folder);
    if (existing?.identity === Session.identityFor(subject, this.client)) return existing;
    if (existing) this.client.background(existing.end());
    const session = new Session(subject, this.client, this.results);
    session.engines.warmUp();
    this.sessions.set(subject.folder, session);
    return session;
  }
}

export function fileOf({ path, document }: Subject, settings: FileSettings): string {
  return path ?? join(settings.surroundings.directory, `${document.uri.replace(/\W/g, "-")}.md`);
}

/** `runner`, with the embedded engine wrapped wherever it is used. */
function onEmbedded(runner: Runner, wrap: (engine: Engine) => Engine): Runner {
  return {
    ...runner,
    embedded: runner.embedded && wrap(runner.embedded),
    check: (attempt) =>
      runner.check({ ...attempt, run: (engine) => attempt.run(engine.name === "embedded" ? wrap(engine) : engine) }),
  };
}

async function check(
  page: Page,
  settings: FileSettings,
  runner: Runner,
  options: DemandOptions & { readonly cache?: VerdictCache },
): Promise<CheckedPage> {
  const { select, signal, cache, onInterim, onProgress } = options;
  const wanted = select && new Set(select(page));
  const sandboxes = page.parsed.sandboxes.filter(({ blocks }) => !wanted || blocks.some((one) => wanted.has(one)));
  const selected = new Set(sandboxes.flatMap(({ blocks }) => blocks));
  const caveats = [...(settings.surroundings.caveats ?? []), ...caveatsOfUnsavedCode(page)];
  const version = formatVersion(runner.version);
  const done: SandboxResult[] = [];
  let shown = -1;
  const interim = setInterval(() => {
    if (done.length > shown && !signal.aborted) onInterim?.(checked(page, done, version));
    shown = done.length;
  }, INTERIM_MS);
  try {
    signal.throwIfAborted();
    onProgress?.(0, sandboxes.length);
    const { problems } = await checkDocument(page.parsed, { ...settings.surroundings, caveats }, runner, {
      signal,
      cache,
      describeValues: true,
      guard: timeGuard,
      select: (block) => selected.has(block),
      onSandbox: (result) => {
        done.push(result);
        onProgress?.(done.length, sandboxes.length);
      },
    });
    signal.throwIfAborted();
    return checked(page, done, version, problems);
  } finally {
    clearInterval(interim);
  }
}

function checked(
  page: Page,
  sandboxes: readonly SandboxResult[],
  juliaVersion: string,
  problems: readonly Problem[] = [
    ...problemsOfForm(page.parsed, page.settings?.surroundings),
    ...sandboxes.flatMap((sandbox) => sandbox.problems),
  ],
): CheckedPage {
  const results = sandboxes.flatMap((sandbox) => withoutKnockOnFailures(sandbox.results));
  const faults = sandboxes.flatMap((sandbox) => sandbox.sourceFaults ?? []);
  return {
    ...page,
    juliaVersion,
    results: results.sort((a, b) => a.example.span.start - b.example.span.start),
    problems,
    problemsElsewhere: [
      ...(page.settings ? problemsOfPackage(page.settings) : []),
      ...faults.map((fault) => ({ ...fault, severity: "error" as const })),
    ],
  };
}
